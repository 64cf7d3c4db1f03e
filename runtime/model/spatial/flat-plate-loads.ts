/** The loads in the plane of a flat shell that stands for a plate. */
import { type Spectrum, bucklingSearch } from "../../analysis/eigenproblems.js";
import type { Equations } from "../../analysis/equations.js";
import { dot as workOf } from "../../analysis/vectors.js";
import type { CellDofMap } from "../../assembly/dof-map.js";
import type { CellArrays } from "../../assembly/integrate.js";
import { ModelError } from "../../errors.js";
import { CENTROID } from "../../mesh/mesh.js";
import { eliminate } from "../../mesh/small-systems.js";
import { cross, dot, plus, scaled } from "../../mesh/surface/vectors.js";
import type { Loaded } from "./energy.js";
import { strainTable, strainUnder } from "./heat.js";
import { type PlacedLoad, forcesAtRest, loadingOf } from "./loads.js";
import { interpolate } from "./nodes.js";
import type { Vector } from "./result.js";
import type { FieldSpec } from "./schema.js";
import { type Spot, createField, pointAt } from "./site.js";
import type { Hold } from "./rigid-supports.js";
import { AXES } from "./vectors.js";

/** Loads are in balance if their work in a rigid motion is this part of their size. */
const BALANCE = 1e-4;

/** Throws if loads do work in a motion in the plane that the holds leave free, and so would lean on what stops it. */
export function requireBalance(site: Loaded, holds: readonly Hold[], loads: readonly PlacedLoad[]): void {
  const origin = pointAt(site, { cell: 0, L: CENTROID });
  const motionsAt = (spot: Spot): Vector[] => [
    AXES[0],
    AXES[1],
    scaled(1 / site.size, cross(AXES[2], plus(pointAt(site, spot), origin, -1))),
  ];
  const rows = holds
    .filter(({ turns }) => !turns)
    .map(({ spot, direction }) => ({
      row: motionsAt(spot).map((each) => dot(each, direction)),
      value: 0,
      tolerance: 1e-6,
    }));
  const { free, basis } = eliminate(rows, 3, Infinity);
  const forces = forcesAtRest(site, loadingOf(site, loads));
  const works = [0, 1, 2].map((k) =>
    workOf(
      forces,
      interpolate(site, (spot) => motionsAt(spot)[k]),
    ),
  );
  const size = forces.reduce((sum, force) => sum + Math.abs(force), 0);
  const workIn = (motion: number): number =>
    works.reduce((sum, work, k) => sum + work * basis[k * free.length + motion], 0);
  if (free.every((_, motion) => Math.abs(workIn(motion)) <= BALANCE * size)) return;
  const reason =
    "the plate is free to slide or spin in its plane, whatever holds it in bending, and the loads there are not in balance";
  throw new ModelError("mechanism", "inPlane.supports", reason);
}

/** Finds the multiples of some membrane forces, of a sign, at which the plate buckles; undefined if they compress it nowhere. */
export function bucklingUnderForces(
  site: Loaded & { readonly springs: readonly CellArrays[] },
  equations: Equations<CellDofMap>,
  forces: readonly FieldSpec[],
): (sign: number, count: number) => Spectrum | undefined {
  const { energy, springs, sections } = site;
  const fields = ["Nxx", "Nyy", "Nxy"].map((key, i) => createField(site, forces[i], `inPlane.${key}`));
  let [least, greatest] = [0, 0];
  const strain = strainTable(site, (t, L, out, first) => {
    const [{ laminate, scale }, N] = [sections.of(t), fields.map(({ at }) => at(t, L))];
    const [mean, radius] = [(N[0] + N[1]) / 2, Math.hypot((N[0] - N[1]) / 2, N[2])];
    [least, greatest] = [Math.min(least, mean - radius), Math.max(greatest, mean + radius)];
    strainUnder(laminate, N).forEach((part, i) => (out[first + i] = part / scale.at(t, L) ** (i > 2 ? 2 : 1)));
    return true;
  });
  const search = bucklingSearch(equations, [energy.elastic(), ...springs], [energy.geometric(energy.stressOf(strain))]);
  return (sign, count) =>
    (sign > 0 ? -least : greatest) > 1e-10 * (greatest - least) ? search(sign, count) : undefined;
}
