/** The plies of a plate, a plane model or a shallow shell, whose strains follow from its forces and moments. */
import { latticeOf } from "../../mesh/cell-points.js";
import { signedArea } from "../../mesh/mesh.js";
import { type Zone, zoneFinder } from "../accuracy/survey.js";
import type { Piecewise } from "../projection.js";
import { isLarge } from "../scope.js";
import { type RigidInShear, warnOfNeglectedShear } from "../sections/neglected-shear.js";
import { plyStresses } from "../sections/ply-stresses.js";
import { type Sampled, sampleAt } from "../sections/properties.js";
import { extentOf, pointIn } from "../site.js";
import { type Body, isLaminated, layersOf } from "../structure/body.js";
import type { Prestress, Structure } from "../structure/structure.js";
import { spoils } from "./governing.js";
import type { CaseResult, Solution } from "./result.js";

/** What strains the plies, besides the forces and moments among the fields. */
export interface Straining {
  readonly rise?: Pick<Piecewise, "at">;
  readonly difference?: Piecewise;
  readonly inPlane?: Sampled;
}

/** Beyond this many triangles, their corners and midsides show where the extremes lie. */
const SMALL_MESH = 1000;

export function strainingOf(body: Body, loadCase: number, prestress?: Prestress): Straining {
  return {
    rise: body.stretching?.temperatures[loadCase] ?? body.solvedRise,
    difference: body.bending?.temperatures[loadCase],
    inPlane: prestress?.forces,
  };
}

/** Nothing for a model without `layers`. */
export function pliesOf(
  structure: Structure,
  evaluate: Solution["evaluate"],
  { rise, difference, inPlane }: Straining,
  zones: readonly Zone[],
): Pick<CaseResult, "plies"> {
  if (!isLaminated(structure)) return {};
  const { mesh, fields, probes } = structure;
  const [sections] = layersOf(structure);
  const places = ["Nxx", "Nyy", "Nxy", "Mxx", "Myy", "Mxy"].map((name) => fields.findIndex((f) => f.name === name));
  const [values, given, resultants] = [fields.length, 6, 6].map((length) => new Float64Array(length));

  function strainsAt(t: number, L: ArrayLike<number>, out: Float64Array): void {
    const { thermal, compliance } = sections.of(t).laminate!;
    const [T, dT] = [rise?.at(t, L) ?? 0, difference?.at(t, L) ?? 0];
    evaluate(t, L, values);
    if (inPlane) sampleAt(inPlane, t, L, given);
    for (let i = 0; i < 6; i++) {
      const heat = thermal ? thermal.uniform[i] * T + thermal.gradient[i] * dT : 0;
      resultants[i] = (places[i] < 0 ? 0 : values[places[i]]) + given[i] + heat;
    }
    for (let i = 0; i < 6; i++) {
      out[i] = 0;
      for (let j = 0; j < 6; j++) out[i] += compliance[i][j] * resultants[j];
    }
    out[6] = T;
    out[7] = dT;
  }

  const singular = zones.filter((zone) => spoils(zone, "Mxx"));
  const zonesAt = zoneFinder(singular);
  const cells = mesh.triangles.length / 3;
  const plies = plyStresses({
    cells,
    laminateIn: (t) => sections.of(t).laminate,
    strainsAt,
    probes: probes.map(({ locations }) => locations.map(({ triangle, L }) => ({ cell: triangle, L }))),
    samples: latticeOf(mesh.cell, cells > SMALL_MESH ? 2 : 4),
    placeOf: (t, L) => pointIn(mesh, t, L),
    isSingular: singular.length > 0 ? (t, L) => zonesAt(pointIn(mesh, t, L)).length > 0 : undefined,
  });
  return { plies };
}

/** For a load case, a mode or a step. */
export function judgeLaminates(structure: Structure, evaluate: Solution["evaluate"]): void {
  const { mesh, fields, bending, stretching, shears, warnings } = structure;
  if (!bending || shears || !isLaminated(structure)) return;
  const solution: RigidInShear = {
    cells: mesh.triangles.length / 3,
    fields,
    extent: extentOf(mesh),
    laminateIn: (t) => bending.of(t).laminate,
    areaOf: (t) => Math.abs(signedArea(mesh, t)),
    evaluate,
  };
  warnOfNeglectedShear(solution, warnings, stretching || isLarge(structure.model) ? "tdnns-shell3" : "tdnns3");
}
