import { expect } from "vitest";
import { type MeshData, type Model, type StaticResult, rectangleMesh, solve } from "../../../../runtime/index.js";
import { randomStream } from "../../../../runtime/solver/random.js";
import { UNIT_PLATE, mapNodes } from "../../../../scripts/papers/plates.js";

export const C1 = ["argyris", "bell", "hct12", "hct9"];
export const ELEMENTS = [...C1, "morley", "trplt1"];
export const SIMPLE: Model["supports"] = [{ on: "boundary", type: "simple" }];
export const CLAMPED: Model["supports"] = [{ on: "boundary", type: "clamped" }];

export const grid = (n: number, m = n, width = 1, height = 1): MeshData =>
  rectangleMesh({ width, height, cells: [n, m] });

/** The unit square with its inner nodes moved. */
export function jittered(n: number): MeshData {
  const random = randomStream();
  return mapNodes(
    grid(n),
    (x, y) => [x, y].map((v) => (v % 1 === 0 ? v : v + (0.2 * random()) / n)) as [number, number],
  );
}

export function turn(degrees: number): (x: number, y: number) => [number, number] {
  const [c, s] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return (x, y) => [c * x - s * y, s * x + c * y];
}

/** A simply supported unit square with D = 1 under unit pressure, but for the given keys. */
export const plate = (changes: Partial<Model> = {}): Model => ({
  ...UNIT_PLATE,
  mesh: grid(6),
  supports: SIMPLE,
  loads: [{ pressure: 1 }],
  ...changes,
});

/** With D = 1, and neither Poisson's ratio nor expansion across it, a strip bends as a beam. */
export const strip = (changes: Partial<Model>): Model =>
  plate({
    material: { E1: 12, E2: 12, nu12: 0, G12: 6, density: 1, alpha1: 1, alpha2: 0 },
    mesh: grid(8, 2, 1, 0.25),
    ...changes,
  });

/**
 * A free strip of unit length and density, on a foundation too soft to bend it. Over the motions a + b x, a linear
 * thickness has its values at the two Gauss points as eigenvalues; rocking about the long axis moves its mean.
 */
export const SOFT_TAPER = {
  thickness: "2 - x",
  stiffness: 0.01,
  frequencies: [1, 0, -1].map((side) => Math.sqrt(0.01 / (1.5 + side / Math.sqrt(12))) / (2 * Math.PI)),
};

export const bend = (model: Model, options = {}): Promise<StaticResult> =>
  solve({ ...model, analysis: { type: "static" } }, options);

export function expectNear(ours: number, exact: number, part: number): void {
  expect(Math.abs(ours / exact - 1), `${ours} against ${exact}`).toBeLessThan(part);
}
