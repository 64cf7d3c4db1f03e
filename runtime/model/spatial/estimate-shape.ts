/** The error of cells that turn too far for their degree. It leaves the strains smooth, so no fan sees it. */
import { cross, norm, plus, scaled } from "../../mesh/surface/vectors.js";
import { FRAME, densityOf } from "./estimate-strains.js";
import type { Shell } from "./shell.js";
import { EDGE_STEPS } from "./site.js";
import { tripleAt } from "./vectors.js";

/**
 * The relative error of a cell's energy: per square of the solid angle of its normals; and in bending, per `power` of the
 * angle through which a side turns. They are fitted to a sphere under pressure, and to a bent ring.
 */
const QUADRATIC = { bySolidAngle: 0.12, byTurn: 0.05, power: 4 };
const CUBIC = { bySolidAngle: 0, byTurn: 0.01, power: 8 };

/** With `isLarge`, the change of curvature is a true one, and turns the cells too. */
export function errorOfShape(
  { energy, element }: Shell,
  frames: Float64Array,
  strain: Float64Array,
  isLarge: boolean,
): number {
  const { rows, columns } = energy.layout;
  const { bySolidAngle, byTurn, power } = element.metadata.degrees.u > 2 ? CUBIC : QUADRATIC;
  // The normal's derivatives come from its values at the first three points.
  const [[a, b], [c, d]] = [1, 2].map((q) => [1, 2].map((k) => energy.points[q][k] - energy.points[0][k]));
  const [own, area] = [new Float64Array(rows), a * d - b * c];

  function errorIn(t: number): number {
    let ss = 0,
      sr = 0,
      rr = 0;
    const at = t * columns * FRAME;
    for (let i = at + 9; i < at + 12; i++) {
      const first = (frames[i + FRAME] - frames[i]) / area;
      const second = (frames[i + 2 * FRAME] - frames[i]) / area;
      ss += (d * first - b * second) ** 2;
      sr += (d * first - b * second) * (a * second - c * first);
      rr += (a * second - c * first) ** 2;
    }
    const turnSquared = Math.max(ss, rr, ss - 2 * sr + rr, isLarge ? changeOfTurn(t) ** 2 : 0);
    const ofAll = (bySolidAngle * Math.max(0, ss * rr - sr * sr)) / 4;
    const inStretching = Math.sqrt(ofAll);
    const inBending = Math.sqrt(ofAll + byTurn * turnSquared ** (power / 2));
    let sum = 0;
    for (let q = 0; q < columns; q++) {
      for (let i = 0; i < rows; i++) own[i] = (i < 3 ? inStretching : inBending) * strain[(t * rows + i) * columns + q];
      sum += energy.weights[t * columns + q] * densityOf(energy, t, q, own);
    }
    return sum;
  }

  /** The greatest along a side. The curvature is per area of the parameters. */
  function changeOfTurn(t: number): number {
    const [xx, yy, xy] = [3, 4, 5].map((i) => strain[(t * rows + i) * columns]);
    const [first, second] = [3, 6].map((k) => tripleAt(frames, t * columns * FRAME + k));
    const turns = EDGE_STEPS.map(
      ([s, r]) => Math.abs(s * s * xx + r * r * yy + s * r * xy) / norm(plus(scaled(s, first), second, r)),
    );
    return Math.max(...turns) * norm(cross(first, second));
  }

  let sum = 0;
  for (let t = 0; t < energy.cells; t++) sum += errorIn(t);
  return sum;
}
