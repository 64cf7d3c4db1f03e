/** Whether an iteration has settled. Each field is judged alone, since fields differ in their units and their datum. */
import { type CellDofMap, quantitiesOf } from "../assembly/dof-map.js";
import { addTo } from "../mesh/mesh-data.js";
import { randomStream } from "../solver/random.js";
import { addTimes } from "./vectors.js";

/** A change of this part of each dof rounds every sum anew, and its square is lost in round-off. */
const PROBE = 1e-8;

/** A correction within this many times the measured round-off is round-off too. */
const MARGIN = 10;

/** The dofs of each field, apart for each order of derivative. */
function dofsByUnit(dofs: CellDofMap): number[][] {
  const groups = new Map<string, number[]>();
  for (let entity = 0; entity + 1 < dofs.entityStart.length; entity++) {
    const [start, quantities] = [dofs.entityStart[entity], quantitiesOf(dofs, entity)];
    for (let dof = start; dof < dofs.entityStart[entity + 1]; dof++) {
      const { field, derivative } = quantities[dof - start];
      addTo(groups, `${field} ${derivative.length}`, dof);
    }
  }
  return [...groups.values()];
}

const sizeIn = (group: readonly number[], x: Float64Array): number =>
  group.reduce((most, dof) => Math.max(most, Math.abs(x[dof])), 0);

const spreadIn = (group: readonly number[], x: Float64Array): number =>
  group.reduce((most, dof) => Math.max(most, Math.abs(x[dof] - x[group[0]])), 0);

/**
 * Whether the next correction of each field is within `tolerance` of how much that field varies, in `u` or at the start.
 * A field that is uniform, or zero, is corrected by round-off alone, which a second difference measures.
 */
export function hasSettled(
  dofs: CellDofMap,
  correctionAt: (u: Float64Array) => Float64Array,
  u: Float64Array,
  start: Float64Array,
  tolerance: number,
): boolean {
  const correction = correctionAt(u);
  const unsettled = dofsByUnit(dofs).filter(
    (group) => !(sizeIn(group, correction) <= tolerance * Math.max(spreadIn(group, u), spreadIn(group, start))),
  );
  if (unsettled.length === 0) return true;
  const random = randomStream();
  const probe = u.map((value) => PROBE * random() * value);
  const [ahead, behind] = [1, -1].map((sign) => correctionAt(addTimes(u.slice(), sign, probe)));
  const roundOff = addTimes(addTimes(ahead, 1, behind), -2, correction);
  return unsettled.every((group) => sizeIn(group, correction) <= MARGIN * sizeIn(group, roundOff));
}
