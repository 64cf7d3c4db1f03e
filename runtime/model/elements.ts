import type { Element } from "../element.js";
import { ModelError } from "../errors.js";
import { quote, suggest } from "../nearest.js";
import type { Model } from "./schema.js";
import { PLATE_SCOPE, type Scope, refuseOutOfScope } from "./scope.js";
import type { Theory } from "./theory.js";

const DEFAULT_ELEMENT = "bell";

/** For a plate's in-plane forces. Its stresses are quadratic, which is how the plates take them. */
export const DEFAULT_PLANE_ELEMENT = "lagrange3";

/** The shipped elements, each as the modules that make it up. Only the one that a model asks for is loaded. */
const ELEMENTS = new Map<string, () => Promise<object>[]>([
  ["argyris", () => [import("../../generated/kernels/argyris.js"), import("../../generated/kernels/argyris.simd.js")]],
  ["bell", () => [import("../../generated/kernels/bell.js"), import("../../generated/kernels/bell.simd.js")]],
  ["hct12", () => [import("../../generated/kernels/hct12.js"), import("../../generated/kernels/hct12.simd.js")]],
  ["hct9", () => [import("../../generated/kernels/hct9.js"), import("../../generated/kernels/hct9.simd.js")]],
  ["morley", () => [import("../../generated/kernels/morley.js"), import("../../generated/kernels/morley.simd.js")]],
  ["trplt1", () => [import("../../generated/kernels/trplt1.js"), import("../../generated/kernels/trplt1.simd.js")]],
  [
    "trplt1-shear",
    () => [import("../../generated/kernels/trplt1-shear.js"), import("../../generated/kernels/trplt1-shear.simd.js")],
  ],
  [
    "lagrange1",
    () => [import("../../generated/kernels/lagrange1.js"), import("../../generated/kernels/lagrange1.simd.js")],
  ],
  [
    "lagrange2",
    () => [import("../../generated/kernels/lagrange2.js"), import("../../generated/kernels/lagrange2.simd.js")],
  ],
  [
    "lagrange3",
    () => [import("../../generated/kernels/lagrange3.js"), import("../../generated/kernels/lagrange3.simd.js")],
  ],
  ["hermite", () => [import("../../generated/kernels/hermite.js"), import("../../generated/kernels/hermite.simd.js")]],
  ["trim6", () => [import("../../generated/kernels/trim6.js"), import("../../generated/kernels/trim6.simd.js")]],
  [
    "shallow-shell",
    () => [import("../../generated/kernels/shallow-shell.js"), import("../../generated/kernels/shallow-shell.simd.js")],
  ],
  ["trshl", () => [import("../../generated/kernels/trshl.js"), import("../../generated/kernels/trshl.simd.js")]],
  ["curshl", () => [import("../../generated/kernels/curshl.js"), import("../../generated/kernels/curshl.simd.js")]],
  ["hhj1", () => [import("../../generated/kernels/hhj1.js"), import("../../generated/kernels/hhj1.simd.js")]],
  ["hhj2", () => [import("../../generated/kernels/hhj2.js"), import("../../generated/kernels/hhj2.simd.js")]],
  ["hhj3", () => [import("../../generated/kernels/hhj3.js"), import("../../generated/kernels/hhj3.simd.js")]],
  ["tdnns1", () => [import("../../generated/kernels/tdnns1.js"), import("../../generated/kernels/tdnns1.simd.js")]],
  ["tdnns2", () => [import("../../generated/kernels/tdnns2.js"), import("../../generated/kernels/tdnns2.simd.js")]],
  ["tdnns3", () => [import("../../generated/kernels/tdnns3.js"), import("../../generated/kernels/tdnns3.simd.js")]],
  [
    "tdnns-plane",
    () => [import("../../generated/kernels/tdnns-plane.js"), import("../../generated/kernels/tdnns-plane.simd.js")],
  ],
]);

/** The theories that `solve` knows, by an element's `metadata.theory`. */
const THEORIES = new Map<string, () => Promise<{ theory: Theory; scope?: Scope }>>([
  ["kirchhoff-plate", () => import("./theories/plate/kirchhoff.js")],
  ["plane-stress", () => import("./theories/membrane/plane-stress.js")],
  ["shear-plate", () => import("./theories/shell/shear-plate.js")],
  ["shallow-shell", () => import("./theories/shell/shallow-shell.js")],
  ["curved-shell", () => import("./theories/shell/curved-shell.js")],
  ["mixed-kirchhoff-plate", () => import("./theories/mixed/plate.js")],
  ["mindlin-plate", () => import("./theories/mixed/plate.js")],
  ["mixed-plane", () => import("./theories/mixed/plane.js")],
]);

/** The names of the shipped elements. */
export const elementNames: readonly string[] = [...ELEMENTS.keys()];

/** A shipped element, with its SIMD kernels. */
export async function loadElement(name: string): Promise<Element> {
  const modules = ELEMENTS.get(name);
  if (modules) return Object.assign({}, ...(await Promise.all(modules()))) as Element;
  throw new ModelError(
    "invalid-model",
    "element",
    `there is no element ${quote(name)}; ${suggest(name, elementNames)}`,
  );
}

/** A model's element; or its variant with transverse shear, if it has one and the model gives a shear thickness. */
export async function elementOf(model: Model): Promise<Element> {
  const { element = DEFAULT_ELEMENT, sections = [] } = model;
  if (typeof element === "object") return element;
  const shears = [model, ...sections].some(({ shearThickness }) => shearThickness !== undefined);
  return loadElement(shears && ELEMENTS.has(`${element}-shear`) ? `${element}-shear` : element);
}

/** The theory of an element. Refuses any key of the model that the theory has no use for. */
export async function loadTheory({ metadata }: Element, model: Model): Promise<Theory> {
  const module = THEORIES.get(metadata?.theory ?? "");
  if (module) {
    const { theory, scope = PLATE_SCOPE } = await module();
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
