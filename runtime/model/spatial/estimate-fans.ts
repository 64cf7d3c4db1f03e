/** The cells around each vertex over which the true strains are smooth. */
import { following, preceding } from "../../mesh/surface/facets.js";
import type { Heat } from "./heat.js";
import type { PlacedLoad } from "./loads.js";
import type { Shell } from "./shell.js";
import { INSIDE } from "./site.js";

/** Fan f has the `corners` from `start[f]` up to `start[f + 1]`. A corner is a place in the mesh's `cells`. */
export interface Fans {
  readonly start: Int32Array;
  readonly corners: Int32Array;
  /** By corner: what its fan counts for in its cell. A cell takes the mean of the fullest of its three fans. */
  readonly shares: Float64Array;
}

/** So many cells decide a polynomial of the full degree. Each one fewer costs a degree. */
export const ENOUGH = 3;

/** A field is read just inside the middle of each side, and has a step if the two readings differ by this part. */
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
    if (scale.constant === undefined && differ(scale.at(t, INSIDE[side % 3]), scale.at(s, INSIDE[other % 3])))
      return true;
    if (!heat) return false;
    heat(t, INSIDE[side % 3], here);
    heat(s, INSIDE[other % 3], there);
    return differ(here[0], there[0]) || differ(here[1], there[1]);
  };
}

/** For each corner, the next one around its vertex; or -1 at a fold, a support, a load on a line, or a step. */
function nextCorners(shell: Shell, loads: readonly PlacedLoad[], heat?: Heat): Int32Array {
  const { cells, facetStart, facetSides, folds } = shell.mesh;
  const [isCut, hasStep, next] = [folds.slice(), stepFinder(shell, heat), new Int32Array(cells.length).fill(-1)];
  for (const { sketch } of [...shell.supports, ...loads]) for (const edge of sketch.edges ?? []) isCut[edge] = 1;
  for (let edge = 0; edge < isCut.length; edge++) {
    if (isCut[edge] || facetStart[edge + 1] - facetStart[edge] !== 2) continue;
    const side = facetSides[facetStart[edge]];
    const other = facetSides[facetStart[edge] + 1];
    // Two cells that run the same way along their edge have opposite normals.
    if (cells[following(side)] === cells[following(other)] || hasStep(side, other)) continue;
    next[following(side)] = preceding(other);
    next[following(other)] = preceding(side);
  }
  return next;
}

/** From the rank of each corner's fan. */
function sharesOf(ranks: Uint8Array): Float64Array {
  const shares = new Float64Array(ranks.length);
  for (let k = 0; k < ranks.length; k += 3) {
    const best = Math.max(ranks[k], ranks[k + 1], ranks[k + 2]);
    const count = +(ranks[k] === best) + +(ranks[k + 1] === best) + +(ranks[k + 2] === best);
    for (let i = k; i < k + 3; i++) if (ranks[i] === best) shares[i] = 1 / count;
  }
  return shares;
}

export function fansOf(shell: Shell, loads: readonly PlacedLoad[], heat?: Heat): Fans {
  const next = nextCorners(shell, loads, heat);
  const [hasBefore, ranks] = [new Uint8Array(next.length), new Uint8Array(next.length)];
  for (let corner = 0; corner < next.length; corner++) if (next[corner] >= 0) hasBefore[next[corner]] = 1;
  const [start, corners] = [[0], new Int32Array(next.length)];
  // The open fans from their first corners, and then the closed ones.
  for (let isClosed = 0, count = 0; isClosed < 2; isClosed++) {
    for (let first = 0; first < next.length; first++) {
      if (ranks[first] || hasBefore[first] !== isClosed) continue;
      const from = count;
      for (let corner = first; corner >= 0 && !ranks[corner]; corner = next[corner])
        ranks[(corners[count++] = corner)] = 1;
      for (let k = from; k < count; k++) ranks[corners[k]] = Math.min(ENOUGH, count - from);
      start.push(count);
    }
  }
  return { start: Int32Array.from(start), corners, shares: sharesOf(ranks) };
}
