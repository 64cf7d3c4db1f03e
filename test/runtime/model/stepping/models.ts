import { type Model, type NonlinearResult, type TransientResult, solve } from "../../../../runtime/index.js";

export const [E, nu, h, alpha, density] = [2e5, 0.3, 0.01, 1e-5, 8];
export const [A, D] = [(E * h) / (1 - nu * nu), (E * h ** 3) / (12 * (1 - nu * nu))];
export const STEEL = { material: { E, nu, alpha, density }, thickness: h };
export const { PI } = Math;

export const rectangle = (width: number, height: number, ...cells: number[]) =>
  ({ rectangle: { width, height, cells } }) as Model["mesh"];

/** A slice of an infinitely wide plate of span 1, whose hinges cannot move apart. */
export const strip = (more: object, cells = 6) => ({
  ...STEEL,
  mesh: rectangle(1, 0.2, cells, 1),
  supports: [
    { on: ["left", "right"], type: "simple" },
    { on: ["bottom", "top"], type: "symmetry" },
  ],
  inPlane: { supports: [{ on: ["left", "right"], type: "clamped" }] },
  probes: [[0.5, 0.1]],
  ...more,
});

export const nonlinear = (model: object, analysis: object = {}, options?: object) =>
  solve(
    { ...model, analysis: { type: "nonlinear", ...analysis } } as never,
    options,
  ) as never as Promise<NonlinearResult>;

export const transient = (model: object, analysis: object, options?: object) =>
  solve(
    { ...model, analysis: { type: "transient", ...analysis } } as never,
    options,
  ) as never as Promise<TransientResult>;

/** The root of a function that changes sign between two bounds. */
export function root(f: (x: number) => number, low: number, high: number): number {
  for (let k = 0; k < 200; k++) {
    const middle = (low + high) / 2;
    if (f(middle) * f(low) > 0) low = middle;
    else high = middle;
  }
  return low;
}

export const off = (ours: number, theirs: number) => Math.abs(ours / theirs - 1);
