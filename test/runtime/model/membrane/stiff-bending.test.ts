import { expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";

const beam = (element: string, cells: [number, number]) =>
  ({
    element,
    mesh: { rectangle: { width: 20, height: 1, cells } },
    material: { E: 12, nu: 0, density: 1, alpha: 1e-3 },
    thickness: 1,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ traction: [0, 1], on: "right" }],
  }) satisfies Model;
const stiff = ({ warnings }: { warnings: readonly string[] }) => warnings.filter((line) => /too stiff/.test(line));

/** Timoshenko: P L^3 / 3 E I + 6 P L / 5 G A. */
const TIP = 8000 / 3 + 4;

test.each<[string, [number, number], boolean]>([
  ["tdnns-plane", [10, 4], true],
  ["tdnns-plane", [10, 1], true],
  ["tdnns-plane", [20, 1], true],
  ["tdnns-plane", [40, 20], true],
  ["tdnns-plane", [80, 4], false],
  ["lagrange1", [80, 8], true],
  ["lagrange1", [240, 12], false],
  ["lagrange3", [10, 4], false],
])(
  "%s on %j cells is within 4 per cent of the beam, or warns and names a better element",
  async (element, cells, warns) => {
    const result = await solve(beam(element, cells));
    expect(Math.abs(result.at(20, 0.5).uy / TIP - 1) > 0.04).toBe(warns);
    expect(stiff(result)).toEqual(warns ? [expect.stringContaining("lagrange3")] : []);
  },
);

test.each(["tdnns-plane", "lagrange1"])("a large axial load does not hide the wrong sway of %s", async (element) => {
  const result = await solve({ ...beam(element, [20, 2]), loads: [{ traction: [-300, 1], on: "right" }] });
  expect(result.at(20, 0.5).uy / TIP).toBeLessThan(0.9);
  expect(stiff(result)).toHaveLength(1);
});

test("frequencies that are too high are warned of too", async () => {
  const result = await solve({ ...beam("tdnns-plane", [10, 4]), analysis: { type: "vibration", modes: 1 } });
  expect(result.frequencies[0]).toBeGreaterThan((1.2 * (1.8751 / 20) ** 2) / (2 * Math.PI));
  expect(stiff(result)).toHaveLength(1);
});

test.each(["tdnns-plane", "lagrange1"])("%s gives no warning where long triangles are exact", async (element) => {
  const mirrors: Model["supports"] = [{ on: ["left", "bottom"], type: "symmetry" }];
  const changes: Partial<Model>[] = [
    { supports: mirrors, loads: [{ traction: [1, 0], on: "right" }] },
    { supports: mirrors, loads: [{ temperature: 50 }] },
    { supports: [{ on: "left", type: "displacement", ux: "-0.01*y", uy: 1 }], loads: [] },
    { loads: [] },
  ];
  for (const change of changes) expect(stiff(await solve({ ...beam(element, [10, 4]), ...change }))).toEqual([]);
});
