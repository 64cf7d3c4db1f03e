import { coordinatesByFactor } from "../cells.js";
import { ModelError } from "../errors.js";
import type { CellMap } from "./cell-map.js";
import { type Coordinates, latticeOf, middleOf } from "./cell-points.js";
import { FLAT } from "./conformity.js";
import { type Cells, cellCount, cellName } from "./mesh.js";
import { formatPoint, roundOff } from "./mesh-data.js";

/** A Jacobian whose samples are all within this ratio is taken not to vanish between them. */
const EVEN = 0.7;

/** The shortest step, in a cell's coordinates, of the search for its least Jacobian. */
const FINEST = 1e-4;

/** Refuses a cell that is flat or inverted anywhere. Gives the sign of each Jacobian, which is positive on a surface. */
export function checkJacobians(mesh: Cells, map: CellMap): Int8Array {
  const { cell, curved } = mesh;
  const degree = cell.dimension * map.geometry.degree - (cell.factors.length === 1 ? cell.dimension : 1);
  // A Jacobian of the first degree is least at a vertex.
  const steps = curved || degree > 1 ? degree + 1 : degree;
  const middle: Coordinates = middleOf(cell);
  const points = [middle, ...(steps > 0 ? latticeOf(cell, steps) : [])];
  const tables = points.map((L) => map.tabulate(L));
  const moves = coordinatesByFactor(cell).flatMap((own) =>
    own.flatMap((a) => own.flatMap((b) => (a === b ? [] : [[a, b]]))),
  );
  const { tangents, x } = map;
  const up = new Float64Array(3);

  /** The Jacobian where the map is, positive if the cell turns as in its middle. */
  const signed = (sign: number): number =>
    cell.dimension === 2 && up[0] * tangents[6] + up[1] * tangents[7] + up[2] * tangents[8] < 0
      ? -map.jacobian
      : sign * map.jacobian;

  function descend(L: Coordinates, sign: number): Coordinates {
    map.at(L);
    let low = signed(sign);
    for (let step = 0.5 / steps; step > FINEST;) {
      const before = low;
      for (const [from, to] of moves) {
        const shift = Math.min(step, L[from]);
        const next = L.map((part, i) => part + shift * (+(i === to) - +(i === from)));
        map.at(next);
        if (signed(sign) < low - 1e-9 * Math.abs(low)) [L, low] = [next, signed(sign)];
      }
      if (!(low < before)) step /= 2;
    }
    return L;
  }

  return new Int8Array(cellCount(mesh)).map((_, t) => {
    const sign = map.moveTo(t).atTabulated(tables[0]).jacobian < 0 ? -1 : 1;
    const size = map.size();
    const least = (FLAT * size + roundOff(Math.abs(x[0]) + Math.abs(x[2]), x[1])) * size ** (cell.dimension - 1);
    for (let i = 0; i < 3; i++) up[i] = tangents[6 + i];
    let [worst, low, high] = [middle, signed(sign), signed(sign)];
    for (let k = 1; k < tables.length; k++) {
      map.atTabulated(tables[k]);
      if (signed(sign) < low) [worst, low] = [points[k], signed(sign)];
      high = Math.max(high, signed(sign));
    }
    if (steps > 1 && low >= -least && low < EVEN * high) {
      map.at((worst = descend(worst, sign)));
      low = signed(sign);
    }
    if (low > least) return sign;
    const at = formatPoint(...map.at(worst).point());
    const reason =
      low < -least
        ? `is inverted: its Jacobian changes sign within it, near ${at}`
        : `is flat: it has no ${cell.dimension === 3 ? "volume" : "area"} at ${at}`;
    throw new ModelError("invalid-mesh", cellName(mesh, t), reason);
  });
}
