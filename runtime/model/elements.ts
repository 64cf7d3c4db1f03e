import { COMPANIONS, ELEMENTS } from "../../generated/elements.js";
import type { Element } from "../element.js";
import { ModelError } from "../errors.js";
import { quote, suggest } from "../nearest.js";
import { refuseBeamsOn } from "./beams/elements.js";
import type { Model } from "./schema.js";
import { PLATE_SCOPE, type Scope, hasLaw, refuseOutOfScope } from "./scope.js";
import type { Theory } from "./structure/structure.js";

const DEFAULT_ELEMENT = "bell";
const DEFAULT_RUBBER_ELEMENT = "lagrange2";

/** For a plate's in-plane forces. Its stresses are quadratic, which is how the plates take them. */
export const DEFAULT_PLANE_ELEMENT = "lagrange3";

/** The theories that `solve` knows, by an element's `metadata.theory`. */
const THEORIES = new Map<string, () => Promise<{ theory: Theory; scope?: Scope }>>([
  ["kirchhoff-plate", () => import("./theories/kirchhoff-plate.js")],
  ["plane-stress", () => import("./theories/plane-stress.js")],
  ["shear-plate", () => import("./theories/shear-plate.js")],
  ["shallow-shell", () => import("./theories/shallow-shell.js")],
  ["curved-shell", () => import("./theories/curved-shell.js")],
  ["mixed-kirchhoff-plate", () => import("./theories/mixed-kirchhoff-plate.js")],
  ["mindlin-plate", () => import("./theories/mindlin-plate.js")],
  ["mixed-plane", () => import("./theories/mixed-plane.js")],
]);

/** The names of the shipped elements. */
export const elementNames: readonly string[] = [...ELEMENTS.keys()];

const joined = async (modules: Promise<object>[]): Promise<Element> =>
  Object.assign({}, ...(await Promise.all(modules))) as Element;

/** The kernels of a shipped law, or those that a shipped element has for large deformations, if there are any. */
export async function loadCompanion(name: string): Promise<Element | undefined> {
  const modules = COMPANIONS.get(name);
  return modules && joined(modules());
}

export const largeName = (element: string): string => `${element}-large`;

/** The elements that take large deformations. */
export const largeElementNames: readonly string[] = elementNames.filter((name) => COMPANIONS.has(largeName(name)));

/** A shipped element, with its SIMD kernels. */
export async function loadElement(name: string): Promise<Element> {
  const modules = ELEMENTS.get(name);
  if (modules) return joined(modules());
  throw new ModelError(
    "invalid-model",
    "element",
    `there is no element ${quote(name)}; ${suggest(name, elementNames)}`,
  );
}

/** A model's element; or its variant with transverse shear, if it has one and the model gives a shear thickness. */
export async function elementOf(model: Model): Promise<Element> {
  const { sections = [] } = model;
  const { element = hasLaw(model) ? DEFAULT_RUBBER_ELEMENT : DEFAULT_ELEMENT } = model;
  if (typeof element === "object") return element;
  const shears = [model, ...sections].some(({ shearThickness }) => shearThickness !== undefined);
  return loadElement(shears && ELEMENTS.has(`${element}-shear`) ? `${element}-shear` : element);
}

/** The theory of an element. Refuses any key of the model that the theory has no use for. */
export async function loadTheory({ metadata }: Element, model: Model): Promise<Theory> {
  if (metadata?.geometry) {
    const reason = `solve takes elements on straight triangles in the plane, and ${metadata.name} is not one; use it with the assembler`;
    throw new ModelError("unsupported", "element", reason);
  }
  const module = THEORIES.get(metadata?.theory ?? "");
  if (module) {
    const { theory, scope = PLATE_SCOPE } = await module();
    if (model.beams?.length) refuseBeamsOn(metadata);
    refuseOutOfScope(model, metadata, scope);
    return theory;
  }
  const known = [...THEORIES.keys()].join(", ");
  throw new ModelError(
    "unsupported",
    "element",
    `its theory is ${metadata?.theory ?? "not stated"}, and solve knows ${known}`,
  );
}
