/** The way onto the branch at a bifurcation. */
import { quantitiesOf } from "../../assembly/dof-map.js";
import { isFault } from "../../errors.js";
import { blend, dot } from "../vectors.js";
import type { Critical } from "./critical-points.js";
import type { Mechanics } from "./mechanics.js";
import { type Equilibria, type Position, moved } from "./path-points.js";

/** The first step goes about so far that the mode's stiffness changes by this part of what it was without loads. */
const STIFFENING = 0.1;
const SEARCHES = 8;

/** The mode, square to the path that it leaves. The path's measure takes in a fitting length of it. */
export function branchFrom(path: Equilibria, critical: Critical): Position {
  const { mode, after } = critical;
  path.measure.length = Math.max(path.measure.length, amplitudeOf(path, critical));
  const { product } = path.metric();
  const own = { unknowns: blend([sideOf(path.mechanics, mode), mode]), factor: 0 };
  return moved(own, -product(own, after.direction) / product(after.direction, after.direction), after.direction);
}

/** The sign that makes the mode's greatest value positive. */
function sideOf({ constraints: { dofs, expand } }: Mechanics, mode: Float64Array): number {
  const values = expand(mode);
  let peak = 0;
  for (let entity = 0; entity + 1 < dofs.entityStart.length; entity++) {
    const [start, quantities] = [dofs.entityStart[entity], quantitiesOf(dofs, entity)];
    for (let dof = start; dof < dofs.entityStart[entity + 1]; dof++)
      if (Math.abs(values[dof]) > Math.abs(peak) && !quantities[dof - start].derivative) peak = values[dof];
  }
  return peak < 0 ? -1 : 1;
}

/** A flat plate has not moved at all, so only its forces can tell how much of the mode is little, and how much is far. */
function amplitudeOf({ mechanics, measure, origin }: Equilibria, { mode, before }: Critical): number {
  const forces = mode.map((each, i) => measure.weights[i] * each);
  const flexibility = Math.abs(dot(forces, origin.factorised.solve(forces)));
  let amplitude = measure.length || 1;
  for (let k = 0; k < SEARCHES; k++) {
    let change = Infinity;
    try {
      const { unbalanced } = mechanics.state(blend([1, before.unknowns], [amplitude, mode]), before.state.amplitudes);
      change = (Math.abs(dot(mode, mechanics.constraints.reduce(unbalanced))) * flexibility) / amplitude;
    } catch (error) {
      if (!isFault(error, "numerical")) throw error;
    }
    amplitude *= Math.max(1e-3, Math.min(1e3, Math.sqrt(STIFFENING / change)));
    if (change > STIFFENING / 2 && change < 2 * STIFFENING) break;
  }
  return amplitude;
}
