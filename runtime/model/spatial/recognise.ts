import { IN_SPACE } from "../../../generated/elements.js";
import type { Element } from "../../element.js";
import { hasCoupledLayers } from "../sections/coupling.js";

type Keys = Readonly<Record<string, unknown>>;

const keysOf = (value: unknown): Keys => (typeof value === "object" && value !== null ? (value as Keys) : {});
const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const isTriple = (value: unknown): boolean => itemsOf(value).length === 3;

/** Whether anything but a laminate's coupling says that a model lies in space. It need not be valid. */
export function speaksOfSpace(input: unknown): boolean {
  const model = keysOf(input);
  const { element } = model;
  if (typeof element === "string") return IN_SPACE.has(element);
  if (element !== undefined) {
    const { metadata } = keysOf(element) as Partial<Element>;
    return metadata?.geometry?.dimension === 3 && metadata.theory !== undefined;
  }
  const mesh = keysOf(model.mesh);
  if (model.surface !== undefined || mesh.quadrilaterals !== undefined || isTriple(itemsOf(mesh.nodes)[0])) return true;
  const lists = [model.supports, model.loads, ...itemsOf(model.cases).map((each) => keysOf(each).loads)];
  const hasTriple = (item: unknown): boolean =>
    keysOf(item).uz !== undefined ||
    ["at", "force", "traction", "bodyForce", "selfWeight"].some((key) => isTriple(keysOf(item)[key]));
  return itemsOf(model.probes).some(isTriple) || lists.flatMap(itemsOf).some(hasTriple);
}

/** Whether a model, which need not be valid, is for an element in space. One that it names decides. */
export const isSpatial = (input: unknown): boolean =>
  speaksOfSpace(input) || (keysOf(input).element === undefined && hasCoupledLayers(input));
