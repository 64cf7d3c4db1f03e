import { Segments, spot } from "../path.js";
import type { Raster } from "../view/raster.js";

/** How far, in pixels, an outline may stray from the dots. It has to pass over their steps. */
const TOLERANCE = 0.3;

/**
 * For each of the ascending levels, the outline of the visible region where some samples reach it, as path data. It is
 * traced between the dots of the raster (marching squares), so its size does not depend on that of the mesh.
 */
export function traceRegions(raster: Raster, samples: Float64Array, levels: readonly number[]): string[] {
  const { columns, rows, density, pieces } = raster;
  /** How many levels each dot reaches. The border reaches none, which closes every outline. */
  const reached = new Uint8Array(pieces.length);
  for (let row = 1, count = 0; row < rows - 1; row++) {
    for (let dot = row * columns + 1, end = dot + columns - 2; dot < end; dot++) {
      if (pieces[dot] < 0) continue;
      const value = raster.read(samples, dot);
      while (count < levels.length && value >= levels[count]) count++;
      while (count > 0 && value < levels[count - 1]) count--;
      reached[dot] = count;
    }
  }

  const crossing = (high: number, low: number, level: number): number => {
    const [above, below] = [raster.read(samples, high), pieces[low] < 0 ? NaN : raster.read(samples, low)];
    const isSmooth = reached[high] - reached[low] === 1 && below < levels[level] && levels[level] > -Infinity;
    const t = isSmooth ? (above - levels[level]) / (above - below) : 0.5;
    const [x, y] = [high % columns, Math.floor(high / columns)];
    return spot(
      (x + 0.5 + t * ((low % columns) - x)) / density,
      (y + 0.5 + t * (Math.floor(low / columns) - y)) / density,
    );
  };
  const outlines = levels.map(() => new Segments());
  for (let dot = 0; dot < pieces.length - columns - 1; dot++) {
    const own = reached[dot];
    if (own === reached[dot + 1] && own === reached[dot + columns] && own === reached[dot + columns + 1]) continue;
    const corners = [dot, dot + 1, dot + columns + 1, dot + columns];
    const counts = corners.map((corner) => reached[corner]);
    for (let level = Math.min(...counts), most = Math.max(...counts); level < most; level++) {
      for (let k = 0; k < 4; k++) {
        if (!(counts[k] > level && counts[(k + 1) % 4] <= level)) continue;
        let next = (k + 2) % 4;
        while (counts[next] <= level) next = (next + 1) % 4;
        const from = crossing(corners[k], corners[(k + 1) % 4], level);
        outlines[level].add(from, crossing(corners[next], corners[(next + 3) % 4], level));
      }
    }
  }
  return outlines.map((outline) => outline.toPath(TOLERANCE));
}
