import type { ElementMetadata } from "../element.js";
import { ModelError } from "../errors.js";
import type { Load, Model } from "./schema.js";
import type { Stepping } from "./schema/analysis.js";

/** The parts of a model that only some elements can use, and which elements those are. */
const FEATURES = {
  bending: "plates and shells",
  plate: "plates",
  stretching: "the plane elements and shells",
  plane: "the plane elements",
  prestress: "plates and shallow shells",
  shallow: "shallow shells",
  surface: "a shell of any shape",
  shear: "a plate element that has a variant with transverse shear",
} as const;

type Feature = keyof typeof FEATURES;

/** What a theory can use. Its module exports this as `scope`, unless it is that of a plate. */
export type Scope = readonly Feature[];

export const PLATE_SCOPE: Scope = ["bending", "plate", "prestress"];
export const PLANE_SCOPE: Scope = ["stretching", "plane"];

const NEEDS = new Map<string, Feature>(
  Object.entries({
    bending:
      "pressure temperatureDifference moment lineForce edgeMoment settlement deflection slope tension simple column " +
      "spring foundation",
    plate: "zeroNormalCurvature soft beams",
    stretching: "traction normalTraction bodyForce temperature ux uy un diaphragm displacement",
    plane: "plane",
    prestress: "inPlane buckling",
    shallow: "curvature membraneMaterial membraneThickness",
    surface: "surface",
    shear: "shearThickness",
  }).flatMap(([feature, words]) => words.split(" ").map((word) => [word, feature as Feature] as const)),
);

/** Throws, in the name of the first key that the element cannot honour. */
export function refuseOutOfScope(model: Model, { name, forms }: ElementMetadata, scope: Scope): void {
  function require(feature: Feature | undefined, where: string, what: string = "this"): void {
    if (feature === undefined || scope.includes(feature)) return;
    throw new ModelError("unsupported", where, `${what} is for ${FEATURES[feature]}, not for the element ${name}`);
  }
  function check(given: object, prefix: string): void {
    for (const [key, value] of Object.entries(given)) {
      if (value === undefined) continue;
      const where = prefix + key;
      require(NEEDS.get(key), where);
      if (key === "type") require(NEEDS.get(value), where, value);
      if (/^(m|membraneM)aterial$/.test(key) && "D" in value)
        require("plate", `${where}.D`, "a bending stiffness alone");
      if (/^(m|membraneM)aterial$/.test(key) && "law" in value) require("plane", `${where}.law`, "a hyperelastic law");
      if (!["force", "selfWeight", "traction", "bodyForce", "velocity"].includes(key)) continue;
      if (!Array.isArray(value)) require("bending", where, "a single number, which acts along w,");
      else require(value.length === 2 ? "stretching" : "surface", where, `a vector of ${value.length} components`);
    }
  }
  const checkAll = (list: readonly object[] | undefined, key: string): void =>
    list?.forEach((item, i) => check(item, `${key}[${i}].`));

  const { analysis, inPlane } = model;
  check(model, "");
  check(analysis ?? {}, "analysis.");
  if (analysis?.type === "transient") check(analysis.initial ?? {}, "analysis.initial.");
  for (const key of ["sections", "supports", "loads"] as const) checkAll(model[key], key);
  model.cases?.forEach(({ loads }, i) => checkAll(loads, `cases[${i}].loads`));
  for (const key of ["loads", "supports", "element"] as const) if (inPlane?.[key]) require("plate", `inPlane.${key}`);
  if (model.cuts && !scope.includes("plate") && !scope.includes("plane"))
    throw new ModelError(
      "unsupported",
      "cuts",
      `this is for plates and the plane elements, not for the element ${name}`,
    );
  if (lumpsMass(model) && !Object.hasOwn(forms, "lumpedMass")) {
    throw new ModelError("unsupported", "analysis.mass", `the element ${name} has only a consistent mass`);
  }
}

/** A model's load cases, each with the key of its loads. */
export function casesOf({ loads = [], cases }: Model): { name: string; loads: Load[]; where: string }[] {
  return (
    cases?.map((given, i) => ({ ...given, where: `cases[${i}].loads` })) ?? [{ name: "loads", loads, where: "loads" }]
  );
}

export function isStatic({ analysis }: Model): boolean {
  return (analysis?.type ?? "static") === "static";
}

/** The model's analysis, if it goes step by step. */
export function steppingOf({ analysis }: Model): Stepping | undefined {
  return analysis?.type === "nonlinear" || analysis?.type === "transient" ? analysis : undefined;
}

export const hasLaw = (model: Model): boolean =>
  [model, ...(model.sections ?? [])].some(({ material }) => material && "law" in material);

/** Whether the analysis takes large deformations. */
export function isLarge(model: Model): boolean {
  const { analysis } = model;
  return analysis?.type === "nonlinear" || (analysis?.type === "transient" && (analysis.nonlinear ?? hasLaw(model)));
}

/** Whether the loads act, as they do not in modes. */
export const isLoaded = (model: Model): boolean => isStatic(model) || steppingOf(model) !== undefined;

export const hasInertia = ({ analysis }: { analysis?: { type: string } }): boolean =>
  analysis?.type === "vibration" || analysis?.type === "transient";

export function lumpsMass({ analysis }: Model): boolean {
  return analysis !== undefined && "mass" in analysis && analysis.mass === "lumped";
}
