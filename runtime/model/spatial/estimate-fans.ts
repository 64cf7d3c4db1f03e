/** The cells around each vertex over which the true strains are smooth. */
import type { Heat } from "./energy.js";
import type { PlacedLoad } from "./loads.js";
import type { Shell } from "./shell.js";

/** Fan f has the `corners` from `start[f]` up to `start[f + 1]`. A corner is a place in the mesh's `cells`. */
export interface Fans {
  readonly start: Int32Array;
  readonly corners: Int32Array;
}

/** A field is read just inside the middle of each side, and has a step if the two readings differ by this part. */
const INSIDE = [0, 1, 2].map((edge) => [0, 1, 2].map((k) => (k === edge ? 2e-7 : 0.5 - 1e-7)));
const STEP = 1e-3;

const differ = (a: number, b: number): boolean => Math.abs(a - b) > STEP * Math.abs(a + b);

/** Tells whether the section or the temperature has a step between two sides. */
function stepFinder({ sections }: Shell, heat?: Heat): (side: number, other: number) => boolean {
  const [here, there] = [new Float64Array(2), new Float64Array(2)];
  return (side, other) => {
    const t = (side / 3) | 0;
    const s = (other / 3) | 0;
    const { scale } = sections.of(t);
    if (sections.of(s) !== sections.of(t)) return true;
    if (differ(scale.at(t, INSIDE[side % 3]), scale.at(s, INSIDE[other % 3]))) return true;
    if (!heat) return false;
    heat(t, INSIDE[side % 3], here);
    heat(s, INSIDE[other % 3], there);
    return differ(here[0], there[0]) || differ(here[1], there[1]);
  };
}

/** No fan reaches across a fold, a support, a load on a line, or a step in the section or the temperature. */
export function fansOf(shell: Shell, loads: readonly PlacedLoad[], heat?: Heat): Fans {
  const { cells, facetStart, facetSides, folds, cell } = shell.mesh;
  const [isCut, hasStep] = [folds.slice(), stepFinder(shell, heat)];
  for (const { sketch } of [...shell.supports, ...loads]) for (const edge of sketch.edges ?? []) isCut[edge] = 1;
  const cornerOf = (side: number, end: number): number => side - (side % 3) + cell.edges[side % 3][end];

  /** For each corner, the next one around its vertex. */
  const [next, hasBefore] = [new Int32Array(cells.length).fill(-1), new Uint8Array(cells.length)];
  for (let edge = 0; edge < isCut.length; edge++) {
    if (isCut[edge] || facetStart[edge + 1] - facetStart[edge] !== 2) continue;
    const side = facetSides[facetStart[edge]];
    const other = facetSides[facetStart[edge] + 1];
    // Two cells that run the same way along their edge have opposite normals.
    if (cells[cornerOf(side, 0)] === cells[cornerOf(other, 0)] || hasStep(side, other)) continue;
    hasBefore[(next[cornerOf(side, 0)] = cornerOf(other, 1))] = 1;
    hasBefore[(next[cornerOf(other, 0)] = cornerOf(side, 1))] = 1;
  }

  const [start, corners, isTaken] = [[0], new Int32Array(cells.length), new Uint8Array(cells.length)];
  let count = 0;
  // The open fans from their first corners, and then the closed ones.
  for (let isClosed = 0; isClosed < 2; isClosed++) {
    for (let first = 0; first < cells.length; first++) {
      if (isTaken[first] || hasBefore[first] !== isClosed) continue;
      for (let corner = first; corner >= 0 && !isTaken[corner]; corner = next[corner])
        isTaken[(corners[count++] = corner)] = 1;
      start.push(count);
    }
  }
  return { start: Int32Array.from(start), corners };
}
