import { ModelError } from "../../errors.js";
import type { Point } from "../../mesh/mesh-data.js";
import { CENTROID, nodePoint, signedArea } from "../../mesh/mesh.js";
import type { Progress } from "../../progress.js";
import { lineworkOf } from "../accuracy/linework.js";
import { findSingularities } from "../accuracy/singular-points.js";
import { zonesOf } from "../accuracy/survey.js";
import { DEFAULT_PLANE_ELEMENT, loadElement, loadTheory } from "../elements.js";
import { placeModel } from "../placement.js";
import { statics } from "../results/load-cases.js";
import type { CaseResult } from "../results/result.js";
import type { Model, Support } from "../schema.js";
import { steppingOf } from "../scope.js";
import type { Site } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { System } from "../system.js";

/** Loads are in balance if supports against rigid motion take no more than this part of the forces in the plate. */
export const BALANCE = 1e-3;

/** A plate that keeps less than this part of its thermal energy expands freely, and its forces are round-off. */
const UNSTRESSED = 1e-10;

type Forces = NonNullable<Site["solvedForces"]>;

/** A plate's problem in its plane, on the same mesh, with warnings and notes of its own. Faults are named as the plate's keys. */
export async function withPlaneProblem<T>(
  site: Site,
  name: string,
  own: Pick<Model, "loads" | "supports" | "masses" | "analysis" | "tolerance">,
  work: (structure: Structure) => T,
): Promise<T> {
  const { mesh, material, thickness, layers, sections, corners } = site.model;
  const model: Model = {
    mesh,
    material,
    thickness,
    layers,
    sections: sections?.map((section) => ({ ...section, shearThickness: undefined })),
    corners: { curveAngle: corners?.curveAngle },
    ...own,
  };
  try {
    const element = await loadElement(name);
    const theory = await loadTheory(element, { ...model, plane: "stress" });
    const plane: Site = { ...site, model, element, warnings: new Set(), notes: new Set() };
    const problem = placeModel(plane);
    for (const note of plane.notes) site.notes.add(`inPlane.${note}`);
    return work(theory(problem));
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const { code, where, reason } = error;
    if (where === "plane") throw new ModelError(code, "inPlane.element", `${name} is not a plane element`);
    if (where.endsWith("material.D")) {
      const user = steppingOf(model) ? "a large deflection" : "inPlane";
      throw new ModelError(code, where, `says nothing of stretching, which ${user} needs`);
    }
    throw /^(loads|supports|element)/.test(where) ? new ModelError(code, `inPlane.${where}`, reason) : error;
  }
}

/** The site with the forces of the plane-stress problem that its model's `inPlane` states. */
export async function withSolvedForces(site: Site, progress?: Progress): Promise<Site> {
  const { inPlane, tolerance } = site.model;
  const { loads, supports, element: name = DEFAULT_PLANE_ELEMENT, ...forces } = inPlane!;
  const [given] = Object.entries(forces).find(([, value]) => value !== undefined) ?? [];
  if (given)
    throw new ModelError("invalid-model", `inPlane.${given}`, "give either the forces or the loads that cause them");
  if (!loads?.length && !supports?.length) throw new ModelError("invalid-model", "inPlane.loads", "is missing");
  const own = { tolerance, loads, supports: supports?.length ? supports : againstRigidMotion(site) };
  return withPlaneProblem(site, name, own, (plane) => {
    // Its stresses are not reported, so their peaks call for no warning.
    const structure = { ...plane, singularFields: [] };
    const system = new System(structure, progress);
    const lines = lineworkOf(structure);
    const zones = zonesOf(structure, findSingularities(structure, lines));
    const [{ result: solution, estimate }] = statics(system, { lines, zones });

    for (const warning of plane.warnings) site.warnings.add(`in the plane-stress solution, ${warning}`);
    site.notes.add(
      `the in-plane forces come from a plane-stress solution with ${name}, of ${system.constraints.size} dofs`,
    );
    const first = structure.fields.findIndex((field) => field.name === "Nxx");
    const values = new Float64Array(structure.fields.length);
    const isFree = solution.strainEnergy < UNSTRESSED * structure.loadings[0].energy;
    const solvedForces: Forces = (t, L, out) => {
      solution.evaluate(t, L, values);
      for (let i = 0; i < 3; i++) out[i] = isFree ? 0 : values[first + i];
    };
    if (!supports?.length && !loads!.every((load) => "temperature" in load))
      requireBalance(site, solution, solvedForces);
    // Under a force at a point the energy is infinite, and its error says nothing of the forces elsewhere.
    const isTelling = !isFree && (tolerance !== undefined || zones.every(({ kind }) => kind !== "point load"));
    const [solvedRise] = structure.stretching!.temperatures;
    return { ...site, solvedForces, solvedRise, solvedError: isTelling ? estimate : undefined };
  });
}

/** A pin at the first node, and a roller at the node farthest from it. */
function againstRigidMotion({ mesh }: Site): Support[] {
  const pin = nodePoint(mesh, 0);
  const distance = ([x, y]: Point): number => Math.hypot(x - pin[0], y - pin[1]);
  let roller = pin;
  for (let node = 1; node < mesh.nodes.length / 2; node++) {
    if (distance(nodePoint(mesh, node)) > distance(roller)) roller = nodePoint(mesh, node);
  }
  const across = Math.abs(roller[0] - pin[0]) > Math.abs(roller[1] - pin[1]) ? { uy: 0 } : { ux: 0 };
  return [
    { at: pin, type: "clamped" },
    { at: roller, type: "displacement", ...across },
  ];
}

function requireBalance({ mesh }: Site, { reactions, loadX = 0, loadY = 0 }: CaseResult, forcesAt: Forces): void {
  const forces = new Float64Array(3);
  let [sum, area] = [0, 0];
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    forcesAt(t, CENTROID, forces);
    const own = Math.abs(signedArea(mesh, t));
    sum += own * Math.hypot(...forces);
    area += own;
  }
  const taken = Math.max(...reactions.map(({ forceX = 0, forceY = 0 }) => Math.hypot(forceX, forceY)));
  if (taken <= (BALANCE * sum) / Math.sqrt(area)) return;
  const total = [loadX, loadY].map((force) => Number((Math.abs(force) < 1e-9 * taken ? 0 : force).toPrecision(4)));
  const cause = total.some((force) => force !== 0) ? `add up to (${total.join(", ")})` : "have a moment";
  throw new ModelError("mechanism", "supports", `is missing, and the loads are not in balance: they ${cause}`);
}
