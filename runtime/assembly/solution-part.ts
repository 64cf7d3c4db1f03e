/** Some quantities of a solution, read in the cells of any space. */
import { parametersOf } from "../cells.js";
import { ModelError } from "../errors.js";
import type { CellPoint } from "../mesh/cell-locator.js";
import { CellMap } from "../mesh/cell-map.js";
import { middleOf } from "../mesh/cell-points.js";
import { formatPoint } from "../mesh/mesh-data.js";
import type { SolutionPart } from "./coefficient-values.js";
import type { Discretisation } from "./discretisation.js";
import { type Evaluation, slopeOf } from "./evaluation.js";
import { type CellFunction, isOnRim, NUDGE, towards } from "./one-sided.js";

export function solutionPart(evaluation: Evaluation, places: readonly number[]): SolutionPart {
  const names = places.map((i) => evaluation.quantities[i].name);
  return {
    names,
    asCoefficient(space, _, components, where) {
      if (places.length === components) return sample(evaluation, places, space, where);
      const reason = `needs ${components} components, but the solution gives ${names.join(", ")}`;
      throw new ModelError("invalid-model", where, reason);
    },
    asGradient(space, _, where) {
      const axes = [..."xyz".slice(0, space.mesh.dimension)];
      const slopes = places.flatMap((i) => axes.map((axis) => slopeOf(evaluation, i, axis)));
      return slopes.includes(-1) ? undefined : sample(evaluation, slopes, space, where);
    },
  };
}

export function locateIn(space: Discretisation, point: readonly number[], where: string): CellPoint {
  const { dimension } = space.mesh;
  if (point.length !== dimension || !point.every(Number.isFinite))
    throw new ModelError("invalid-model", where, `needs ${dimension} finite coordinates, not (${point.join(", ")})`);
  const [found] = space.locate(point);
  if (found) return found;
  throw new ModelError("outside", where, `${formatPoint(...point)} is not on the solution's mesh`);
}

function sample(evaluation: Evaluation, places: readonly number[], other: Discretisation, where: string): CellFunction {
  const evaluate = other.mesh === evaluation.space.mesh ? evaluation.evaluate : across(evaluation, other, where);
  const out = new Float64Array(places.length);
  return (t, L) => {
    const all = evaluate(t, L);
    for (let i = 0; i < out.length; i++) out[i] = all[places[i]];
    return out;
  };
}

/** A point on the rim of another mesh's cell is read in the cell that lies on the same side of it. */
function across({ space, evaluate }: Evaluation, other: Discretisation, where: string): CellFunction {
  const [map, own] = [new CellMap(other.geometry), new CellMap(space.geometry)];
  const [middle, parameters] = [middleOf(other.mesh.cell), parametersOf(space.mesh.cell)];
  return (t, L) => {
    const point = map.moveTo(t).at(L).point();
    const inside = isOnRim(L) ? map.at(towards(L, middle, NUDGE)).point() : point;
    const [beside] = inside !== point && inside.length === space.mesh.dimension ? space.locate(inside) : [];
    const found = beside ?? locateIn(space, point, where);
    if (beside) {
      const { duals } = own.moveTo(found.cell).at(found.L);
      parameters.forEach(({ grows, shrinks }, k) => {
        const back = point.reduce((sum, part, i) => sum + duals[3 * k + i] * (part - inside[i]), 0);
        found.L[grows] += back;
        found.L[shrinks] -= back;
      });
    }
    return evaluate(found.cell, found.L);
  };
}
