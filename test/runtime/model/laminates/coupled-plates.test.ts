import { describe, expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";
import { navier, stackOf, stiffnessOf } from "./navier.js";

const [H, PI] = [0.01, Math.PI];
const ratio = (found: number, expected: number) => Math.abs(found / expected - 1);
const plate = (changes: object = {}) =>
  ({
    mesh: { rectangle: { width: 1, height: 1, cells: [4, 4] } },
    layers: stackOf([0, 90], H),
    supports: [{ on: "boundary", type: "simple" }],
    loads: [{ pressure: "sin(pi * x) * sin(pi * y)" }],
    probes: [[0.5, 0.5]],
    ...changes,
  }) as Model & { analysis?: { type: "static" } };
const { w } = navier(stiffnessOf([0, 90], H), [1, 1], "cross");
const buckling = { type: "buckling", modes: 1 } as const;

describe("a coupled laminate as a plate model", () => {
  // Navier's square cross-ply plate has no membrane forces, so it does not matter that its edges slide.
  test("follows Navier's solution for cross-plies", async () => {
    const { probes, notes } = await solve(plate());
    expect(ratio(probes[0].w, w)).toBeLessThan(5e-3);
    expect(notes.join()).toMatch(/slide/);
    const { bucklingFactors } = await solve({ ...plate({ inPlane: { Nyy: -1 } }), analysis: buckling });
    expect(ratio(bucklingFactors[0], 1 / (w * PI * PI))).toBeLessThan(5e-3);
  });

  test("has Navier's angle-ply edges by inPlane.supports", async () => {
    const inPlane = { supports: [{ on: "boundary", type: "symmetry" }] };
    const { probes } = await solve(plate({ layers: stackOf([30, -30], H), inPlane }));
    expect(ratio(probes[0].w, navier(stiffnessOf([30, -30], H), [1, 1], "angle").w)).toBeLessThan(5e-3);
  });

  // Without Poisson's effect, a strip that is free to slide is a beam about its neutral axis.
  const layers = [1, 3].map((E) => ({ material: { E, nu: 0, density: 1 }, thickness: H / 2 }));
  const EI = H ** 3 / 6 - ((H * H) / 4) ** 2 / (2 * H);
  const strip = (changes: object) =>
    plate({
      mesh: { rectangle: { width: 1, height: 0.1, cells: [6, 1] } },
      layers,
      supports: [{ on: ["left", "right"], type: "simple" }],
      loads: [{ pressure: `${H * EI * PI ** 4} * sin(pi * x)` }],
      probes: [[0.5, 0.05]],
      ...changes,
    });

  test("needs nothing to stop its sliding, in any analysis", async () => {
    expect(ratio((await solve(strip({}))).probes[0].w, H)).toBeLessThan(1e-3);
    const { frequencies } = await solve({ ...strip({}), analysis: { type: "vibration", modes: 1 } });
    expect(ratio(frequencies[0], (PI / 2) * Math.sqrt(EI / H))).toBeLessThan(1e-3);
    const inPlane = { loads: [{ normalTraction: -1, on: ["left", "right"] }] };
    const { bucklingFactors } = await solve({ ...strip({ inPlane }), analysis: buckling });
    expect(ratio(bucklingFactors[0], PI * PI * EI)).toBeLessThan(1e-3);
    const { probes } = await solve({ ...strip({}), analysis: { type: "nonlinear", steps: 1 } });
    expect(ratio(probes[0].w, H)).toBeLessThan(2e-3);
  });

  test("lets no load lean on what stops its sliding", async () => {
    const pulled = { supports: [{ on: "left", type: "clamped" }], loads: [{ traction: [1, 0], on: "right" }] };
    await expect(solve(strip(pulled))).rejects.toMatchObject({ code: "mechanism", where: "inPlane.supports" });
    const inPlane = { supports: [{ on: "left", type: "displacement", ux: 0 }] };
    expect((await solve(strip({ ...pulled, inPlane }))).reactionX).toBeCloseTo(0.1, 9);
    const { loadX } = await solve({
      ...strip({ ...pulled, loads: [{ pressure: EI }] }),
      analysis: { type: "nonlinear", steps: 1 },
    });
    expect(Math.abs(loadX!)).toBe(0);
  });
});
