/** Lines in space, without what is hidden of them. */
import type { Raster } from "./raster.js";
import type { Skin } from "./scene.js";

/** How far, in pixels, a line in a valley may be behind the dots around it. */
const SLACK = 1.5;
const MAX_TESTS = 2000;

const tenths = (pixels: number): number => Math.round(10 * pixels) / 10;

/** The visible parts of the lines between pairs of projected vertices, as path data. */
export function visiblePath(
  raster: Raster,
  screen: Float32Array,
  pairs: ArrayLike<number>,
  slack: number = SLACK,
): string {
  const { width, height } = raster.stage;
  let [path, pen] = ["", -1];
  for (let pair = 0; pair < pairs.length; pair += 2) {
    const a = 3 * pairs[pair];
    const b = 3 * pairs[pair + 1];
    const [x, y, z] = [screen[a], screen[a + 1], screen[a + 2]];
    const [dx, dy, dz] = [screen[b] - x, screen[b + 1] - y, screen[b + 2] - z];
    if (Math.max(x, x + dx) < 0 || Math.min(x, x + dx) > width) continue;
    if (Math.max(y, y + dy) < 0 || Math.min(y, y + dy) > height) continue;
    const tests = Math.min(MAX_TESTS, Math.ceil(Math.abs(dx) + Math.abs(dy)));
    for (let k = 0, from = -1; k <= tests; k++) {
      const t = (k + 0.5) / tests;
      const isSeen = k < tests && raster.shows(x + t * dx, y + t * dy, z + t * dz, slack);
      if (isSeen && from < 0) from = k;
      if (isSeen || from < 0) continue;
      if (from > 0 || pen !== a) path += `M${tenths(x + (from / tests) * dx)} ${tenths(y + (from / tests) * dy)}`;
      path += ` ${tenths(x + (k / tests) * dx)} ${tenths(y + (k / tests) * dy)}`;
      [from, pen] = [-1, k === tests ? b : -1];
    }
  }
  return path;
}

/** Four vertices for each side that two pieces share: its ends, and the third corner of each piece. */
export function hingesOf({ pieces, vertexOf, positions }: Skin): Int32Array {
  const hinges: number[] = [];
  const open = new Map<number, number>();
  for (let corner = 0; corner < pieces.length; corner++) {
    const first = corner - (corner % 3);
    const a = vertexOf[pieces[first + ((corner + 1) % 3)]];
    const b = vertexOf[pieces[first + ((corner + 2) % 3)]];
    const key = Math.min(a, b) * positions.length + Math.max(a, b);
    const other = open.get(key);
    if (other === undefined) open.set(key, vertexOf[pieces[corner]]);
    else hinges.push(a, b, other, vertexOf[pieces[corner]]);
  }
  return Int32Array.from(hinges);
}

/** The hinges at which the surface turns away from the eye, as pairs of vertices. */
export function silhouetteOf(hinges: Int32Array, screen: Float32Array): number[] {
  const side = (a: number, b: number, c: number): number =>
    (screen[3 * b] - screen[3 * a]) * (screen[3 * c + 1] - screen[3 * a + 1]) -
    (screen[3 * b + 1] - screen[3 * a + 1]) * (screen[3 * c] - screen[3 * a]);
  const pairs: number[] = [];
  for (let i = 0; i < hinges.length; i += 4) {
    const a = hinges[i];
    const b = hinges[i + 1];
    if (side(a, b, hinges[i + 2]) * side(a, b, hinges[i + 3]) > 0) pairs.push(a, b);
  }
  return pairs;
}
