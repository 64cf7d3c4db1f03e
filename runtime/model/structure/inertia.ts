import type { LocalArrays } from "../../assembly/integrate.js";
import { ModelError } from "../../errors.js";
import { CENTROID, CORNERS, signedArea } from "../../mesh/mesh.js";
import { lumpsMass } from "../scope.js";
import { type Sampled, property, requireProperty, sampleAt } from "../sections/properties.js";
import type { Sections } from "../sections/sections.js";
import { extentOf, pointIn } from "../site.js";
import { findMechanism } from "../supports/mechanism.js";
import { holdsOf } from "../supports/point-terms.js";
import { AXES } from "../supports/traces.js";
import { concentratedMasses, withAreaMasses } from "./added-masses.js";
import { layersOf, perMeshArea, term } from "./body.js";
import type { Hold, Structure } from "./structure.js";

/**
 * The mass, and roughly the square of the lowest circular frequency that the structure would have if it were free.
 * `isLoose` says that its supports leave a rigid motion free.
 */
export function inertiaOf(structure: Structure, isLoose: boolean): { mass: LocalArrays[]; eigenvalue: number } {
  const { mesh, model, bending, masses, mass, size = extentOf(mesh) } = structure;
  const [sections] = layersOf(structure);
  requireDensity(structure, sections);
  const perArea = massPerArea(structure);
  const concentrated = concentratedMasses(structure);
  const here = new Float64Array(1);
  let [stiffness, weight] = [0, concentrated.total];
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const { D, G } = sections.of(t);
    const [area, h] = [Math.abs(signedArea(mesh, t)), sections.h.at(t, CENTROID)];
    // A free beam has 4.73^4 = 500 EI / (m L^4), and a bar about E / (rho L^2).
    stiffness += area * h * (bending ? 500 * Math.min(D[0], D[3]) * (h / size) ** 2 : Math.min(G[0], G[3]));
    sampleAt(perArea, t, CENTROID, here);
    weight += area * here[0];
  }
  if (weight === 0) {
    const where = masses.length > 0 ? "masses" : `${sections.all[0].where}.density`;
    const reason = masses.length > 0 ? "are all zero, and the material has no mass" : "is zero";
    throw new ModelError("invalid-model", where, `${reason}, so nothing vibrates`);
  }
  if (isLoose && masses.length > 0) {
    refuseMasslessMotion(structure, sections, [
      holdsOf(structure, concentrated.terms),
      heavyCorners(structure, perArea),
    ]);
  }
  const m = perMeshArea(structure, perArea);
  const spread = lumpsMass(model)
    ? [term(structure, "lumpedMass", { m })]
    : (mass?.(m) ?? [term(structure, "mass", { m })]);
  return { mass: [...spread, ...concentrated.mass], eigenvalue: stiffness / weight / size ** 2 };
}

/** That of the material, and of the added masses that are spread. */
export const massPerArea = (structure: Structure): Sampled =>
  withAreaMasses(
    structure,
    property(layersOf(structure)[0], ({ density = 0 }) => [density], 1),
  );

/** With added masses, a material may go without a density. */
function requireDensity({ model, masses, notes }: Structure, sections: Sections): void {
  const lacking =
    masses.length > 0
      ? sections.all.filter((each) => !(each.laminate?.plies ?? [each]).some(({ density }) => density))
      : [];
  const purpose = model.analysis?.type === "transient" ? "a transient analysis" : "vibration";
  requireProperty({ ...sections, all: sections.all.filter((each) => !lacking.includes(each)) }, "density", purpose);
  for (const { where, density } of lacking) {
    if (density === undefined) notes.add(`${where} has no density, so it adds nothing to the masses`);
  }
}

/** A rigid motion that moves no mass has no frequency at all, not even zero. */
function refuseMasslessMotion(structure: Structure, { all }: Sections, holds: readonly Iterable<Hold>[]): void {
  const light = all.find(({ density }) => !density);
  if (!light || !findMechanism(structure, holds, [])) return;
  const cause = "the supports leave a rigid motion free, and the masses alone do not resist every such motion";
  throw new ModelError("invalid-model", `${light.where}.density`, `must be greater than 0 here: ${cause}`);
}

function* heavyCorners({ mesh, continuous }: Structure, perArea: Sampled): Generator<Hold> {
  const traces = continuous.filter(({ derivative }) => derivative === "");
  const here = new Float64Array(1);
  for (let triangle = 0; triangle < mesh.triangles.length / 3; triangle++) {
    sampleAt(perArea, triangle, CENTROID, here);
    if (here[0] === 0) continue;
    for (const L of CORNERS)
      for (const trace of traces) yield { triangle, at: pointIn(mesh, triangle, L), trace, frame: AXES };
  }
}
