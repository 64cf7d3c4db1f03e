/** Fibres and cores make a plate shear long before it looks thick. */
import { formatLength } from "../../mesh/allowance.js";
import { CENTROID } from "../../mesh/mesh.js";
import { between } from "../tensors.js";
import type { Laminate } from "./laminate.js";
import { inverse } from "./transverse-shear.js";

/** A homogeneous square plate has about this much at a thickness of a tenth of its side. */
const TELLING = 0.05;
/** Less than this part of the energy that its displacement could mean is that of a rigid motion or a free expansion. */
const UNSTRAINED = 1e-12;

const WANTED = ["Nxx", "Nyy", "Nxy", "Mxx", "Myy", "Mxy", "Qx", "Qy", "w", "u"];

/** A solution by an element that is rigid in shear. */
export interface RigidInShear {
  readonly cells: number;
  readonly fields: readonly { readonly name: string }[];
  /** The size of the structure. */
  readonly extent: number;
  laminateIn(cell: number): Laminate | undefined;
  areaOf(cell: number): number;
  evaluate(cell: number, L: ArrayLike<number>, out: Float64Array): void;
}

/** Warns, once for each laminate, if its shear forces would add much to its energy. `remedy` names an element that shears. */
export function warnOfNeglectedShear(solution: RigidInShear, warnings: Set<string>, remedy: string): void {
  const places = WANTED.map((name) => solution.fields.findIndex((field) => field.name === name));
  const values = new Float64Array(solution.fields.length);
  const energies = new Map<Laminate, { own: number; shear: number }>();
  for (let cell = 0; cell < solution.cells; cell++) {
    const laminate = solution.laminateIn(cell);
    if (!laminate?.S) continue;
    solution.evaluate(cell, CENTROID, values);
    const [area, here] = [solution.areaOf(cell), places.map((place) => (place < 0 ? 0 : values[place]))];
    const sum = energies.get(laminate) ?? { own: 0, shear: 0 };
    energies.set(laminate, sum);
    laminate.compliance.forEach((row, i) => row.forEach((entry, j) => (sum.own += area * here[i] * entry * here[j])));
    sum.own += (UNSTRAINED * area * laminate.ABD[3][3] * (here[8] ** 2 + here[9] ** 2)) / solution.extent ** 4;
    sum.shear += area * between(inverse(laminate.S), here.slice(6, 8));
  }
  for (const [{ where }, { own, shear }] of energies) {
    const start = `${where}: transverse shear`;
    if (!(shear > TELLING * own) || [...warnings].some((told) => told.startsWith(start))) continue;
    const part = formatLength((100 * shear) / own, 2);
    warnings.add(
      `${start}, which this element neglects, would add about ${part}% to this laminate's flexibility; use ${remedy}`,
    );
  }
}
