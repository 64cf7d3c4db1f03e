import { describe, expect, test } from "vitest";
import { type Model, loadElement, solve } from "../../../../runtime/index.js";
import { discMesh } from "../../../../scripts/papers/plates.js";
import { levy } from "./levy.js";
import { THICK, THIN, degreeOf, errorOf, expectRate, expectWithin, irregular, unitPlate } from "./models.js";

const { PI, sin, cos } = Math;
const STATIC = { analysis: { type: "static" } } as const;
const SIMPLE: Model["supports"] = [{ on: "boundary", type: "simple" }];

test("hhj1 has the stiffness of Morley's triangle", async () => {
  const xy = Float64Array.of(0.2, -0.1, 0.5, 1.3, 1.7, 0.4);
  const D = Float64Array.of(3, 0.7, 0.4, 2, -0.3, 1.1);
  const [mixed, morley] = [new Float64Array(36), new Float64Array(36)];
  (await loadElement("hhj1")).kernels.stiffness(xy, D, mixed);
  (await loadElement("morley")).kernels.stiffness(xy, D, morley);
  expect(Math.max(...morley)).toBeGreaterThan(1);
  mixed.forEach((entry, i) => expect(entry).toBeCloseTo(morley[i], 12));
});

test.each([...THIN, ...THICK])("%s, thin, converges at its rates under a sine load", async (element) => {
  const { plate } = unitPlate(element, 1e-4);
  const degree = degreeOf(element);
  const loads = [{ pressure: "sin(pi*x) * sin(pi*y)" }];
  const results = await Promise.all(
    [8, 16].map((n) => solve({ ...plate, ...STATIC, mesh: irregular([n, n]), supports: SIMPLE, loads })),
  );
  const errors = (field: string, size: number, shape: typeof sin): number[] =>
    results.map((result) => errorOf(result, field, (x, y) => size * shape(PI * x) * sin(PI * y)));
  expectRate(errors("w", 1 / (4 * PI ** 4), sin), degree + 1);
  expectRate(errors("Mxx", 1.3 / (4 * PI * PI), sin), degree);
  // A thin plate's shear forces are recovered, which gains an order.
  if (degree > 1) expectRate(errors("Qx", 1 / (2 * PI), cos), THICK.includes(element) ? degree - 1 : degree, 0.3);
  if (THICK.includes(element)) expectRate(errors("thetax", 1 / (4 * PI ** 3), cos), degree);
});

// Held along straight chords, the simply supported disc would converge to three quarters of this.
describe.each([
  ["simple", 5.3 / 1.3 / 64],
  ["clamped", 1 / 64],
] as const)("a %s disc of chords", (type, bending) => {
  test.each([...THIN, ...THICK])("converges at rate 2 with %s", async (element) => {
    const { plate, S } = unitPlate(element);
    const errors = [];
    for (const segments of [24, 48]) {
      const supports = [{ on: "boundary", type }];
      const result = await solve({ ...plate, ...STATIC, mesh: discMesh(segments), supports, loads: [{ pressure: 1 }] });
      errors.push(result.at(0, 0).w / (bending + 1 / (4 * S)) - 1);
    }
    expectRate(errors, 2);
  });
});

test("tdnns1 keeps its rate for a thick plate on unstructured meshes", async () => {
  const { plate, S } = unitPlate("tdnns1");
  const size = 1 / (4 * PI ** 4) + 1 / (2 * PI * PI * S);
  const errors = [];
  for (const n of [16, 32]) {
    const mesh = { outline: { rectangle: { width: 1, height: 1 } }, size: 1 / n };
    const loads = [{ pressure: "sin(pi*x) * sin(pi*y)" }];
    const result = await solve({ ...plate, ...STATIC, mesh, supports: SIMPLE, loads });
    errors.push(errorOf(result, "w", (x, y) => size * sin(PI * x) * sin(PI * y)));
  }
  expectRate(errors, 2);
});

test.each(["hhj3", "tdnns3"])("%s finds the circle behind a polygon whose sides are subdivided", async (element) => {
  const { plate, S } = unitPlate(element);
  const outline = Array.from({ length: 32 }, (_, i): [number, number] => [cos((i * PI) / 16), sin((i * PI) / 16)]);
  const mesh = { outline, size: 0.1 };
  const result = await solve({ ...plate, ...STATIC, mesh, supports: SIMPLE, loads: [{ pressure: 1 }] });
  expectWithin(0.005, result.at(0, 0).w, 5.3 / 1.3 / 64 + 1 / (4 * S));
});

// A thick plate costs the higher elements one order in the moments, as the theory of the method says.
describe.each(["soft", "free"] as const)("a thick plate with two %s edges", (type) => {
  test.each([
    ["tdnns1", 1],
    ["tdnns2", 1],
    ["tdnns3", 2],
  ])("converges to Levy's solution with %s", async (element, rate) => {
    const { plate, S } = unitPlate(element);
    const exact = levy(S, type);
    const supports = [...SIMPLE!, { on: ["bottom", "top"], type }];
    const loads = [{ pressure: "sin(pi*x)" }];
    const results = await Promise.all(
      [16, 32].map((n) => solve({ ...plate, ...STATIC, mesh: irregular([n, n]), supports, loads })),
    );
    const errors = (field: "w" | "Myy" | "Qy"): number[] =>
      results.map((result) => errorOf(result, field, (x, y) => exact(y - 0.5)[field] * sin(PI * x)));
    expectRate(errors("w"), 2 * rate, 0.4);
    expectRate(errors("Myy"), rate, 0.4);
    // The shear force keeps some of that order on meshes as regular as these.
    if (element !== "tdnns1") expectRate(errors("Qy"), rate + 0.5, 0.6);
  });
});

test.each([...THIN, ...THICK])("%s vibrates and buckles at its rate", async (element) => {
  const { plate, S } = unitPlate(element);
  const k2 = 2 * PI * PI;
  // Mindlin's frequency equation, with the rotary inertia I: (S k2 - x) (k2 + S - I x) = S^2 k2.
  const I = 0.2 ** 2 / 12;
  const b = k2 + S + I * S * k2;
  const squared = S < Infinity ? (b - Math.sqrt(b * b - 4 * I * S * k2 * k2)) / (2 * I) : k2 * k2;
  const errors: { frequency: number; factor: number }[] = [];
  for (const n of degreeOf(element) === 1 ? [8, 16] : [4, 8]) {
    const cells: [number, number] = [n, n];
    const model = { ...plate, mesh: { rectangle: { width: 1, height: 1, cells } }, supports: SIMPLE };
    const vibration = await solve({ ...model, analysis: { type: "vibration", modes: 1 } });
    const buckling = await solve({ ...model, inPlane: { Nxx: -1, Nyy: -1 }, analysis: { type: "buckling", modes: 1 } });
    const frequency = (2 * PI * vibration.frequencies[0]) / Math.sqrt(squared) - 1;
    errors.push({ frequency, factor: (buckling.bucklingFactors[0] * (1 + k2 / S)) / k2 - 1 });
  }
  const factors = errors.map(({ factor }) => factor);
  const twice = 2 * degreeOf(element);
  // In a thick plate the rate of the higher elements falls from 2 k to 2 k - 2 as the triangles get smaller than it is thick.
  if (S < Infinity && twice > 2) expectRate(factors, twice - 1, 1);
  else expectRate(factors, twice);
  // The errors of mass and stiffness are of opposite signs, so the frequency's has no steady rate. It is the smaller.
  for (const { frequency, factor } of errors) expect(Math.abs(frequency)).toBeLessThan(Math.abs(factor));
});
