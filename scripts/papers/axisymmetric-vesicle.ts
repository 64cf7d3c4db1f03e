/**
 * Vesicles of revolution with a mirror plane, by Ritz's method: a reference that shares nothing with the finite elements.
 * Along a meridian from the pole (s = 0) to the equator (s = pi/2), the tangent turns by s + sum of a_n sin(2 n s).
 */
import { Matrix, solve } from "ml-matrix";

const INTERVALS = 200;

/** The energy over 8 pi, and the reduced volume, once the shape is scaled to the area 4 pi. By Simpson's rule. */
function measure(a: readonly number[], H0: number): { energy: number; volume: number } {
  const h = Math.PI / 2 / INTERVALS;
  const angle = (s: number): number => a.reduce((sum, an, n) => sum + an * Math.sin(2 * (n + 1) * s), s);
  let [r, last, area, volume, total, squares] = [0, 0, 0, 0, 0, 0];
  for (let k = 1; k <= INTERVALS; k++) {
    const psi = angle(k * h);
    r += (h / 6) * (Math.cos(last) + 4 * Math.cos(angle((k - 0.5) * h)) + Math.cos(psi));
    last = psi;
    const turn = a.reduce((sum, an, n) => sum + 2 * (n + 1) * an * Math.cos(2 * (n + 1) * k * h), 1);
    const H = (turn + Math.sin(psi) / r) / 2;
    // The areas and volumes are in parts of the unit sphere's.
    const ring = (h / 3) * (k === INTERVALS ? 1 : k % 2 ? 4 : 2) * r;
    area += ring;
    volume += 1.5 * ring * r * Math.sin(psi);
    total += ring * H;
    squares += ring * H * H;
  }
  return { energy: squares - (2 * H0 * total) / Math.sqrt(area) + H0 ** 2, volume: volume / area ** 1.5 };
}

/** One step of Newton's method for the coefficients, which the volume's multiplier follows in x. By differences. */
function newtonStep(x: readonly number[], reducedVolume: number, H0: number): number[] {
  const h = 1e-4;
  function lagrangian(...moves: [number, number][]): number {
    const y = [...x];
    for (const [i, sign] of moves) y[i] += sign * h;
    const { energy, volume } = measure(y.slice(0, -1), H0);
    return energy + y.at(-1)! * (volume - reducedVolume);
  }
  const slope = (i: number, ...moves: [number, number][]): number =>
    (lagrangian([i, 1], ...moves) - lagrangian([i, -1], ...moves)) / (2 * h);
  const lower = x.map((_, i) => x.slice(0, i + 1).map((_, j) => (slope(i, [j, 1]) - slope(i, [j, -1])) / (2 * h)));
  const hessian = new Matrix(x.map((_, i) => x.map((_, j) => lower[Math.max(i, j)][Math.min(i, j)])));
  return solve(hessian, Matrix.columnVector(x.map((_, i) => -slope(i)))).to1DArray();
}

/** The bending energy over 8 pi on a branch, for the area 4 pi and the spontaneous mean curvature H0. */
export function ritzEnergy(
  branch: "prolate" | "oblate",
  reducedVolume: number,
  H0: number = 0,
  terms: number = 10,
): number {
  // The first term alone gives the volume, and the others join two at a time. At the sphere the multiplier is 3 - H0.
  let x = [0, 3 - H0];
  while (measure([x[0]], H0).volume > reducedVolume) x[0] += branch === "prolate" ? 0.01 : -0.01;
  for (let iteration = 0; iteration < 200; iteration++) {
    const step = newtonStep(x, reducedVolume, H0);
    const size = Math.hypot(...step.slice(0, -1));
    x = x.map((value, i) => value + step[i] * Math.min(1, 0.1 / size));
    if (size > 1e-3) continue;
    if (x.length <= terms) x.splice(-1, 0, ...(x.length === terms ? [0] : [0, 0]));
    else if (size < 1e-6) return measure(x.slice(0, -1), H0).energy;
  }
  throw new Error(`Ritz's method finds no ${branch} shape of the reduced volume ${reducedVolume}.`);
}
