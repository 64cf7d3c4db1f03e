import { expect, test } from "vitest";
import { E, PI, STEEL, STRIP, nu, off, run, walls } from "./shapes.js";

test.each([
  ["one rib", [[[0.5, 0], [0.5, 0.01]]]], // prettier-ignore
  ["a rib on each side", [[[0.5, 0], [0.5, 0.01]], [[0.5, 0], [0.5, -0.01]]]], // prettier-ignore
])("%s of foil along a thick cantilever leaves it Timoshenko's beam", async (_, ribs) => {
  // prettier-ignore
  const mesh = walls([...ribs, [[0, 0], [0.5, 0]], [[1, 0], [0.5, 0]]], 1, 1, 2);
  const thickness = 0.3;
  const { probes } = await run({
    ...STRIP,
    element: "tdnns-shell3",
    thickness,
    mesh,
    sections: [{ region: { where: "abs(z) > 1e-4" }, thickness: 1e-7 }],
    supports: [{ on: { where: "y < 1e-9" }, type: "clamped" }],
    loads: [{ traction: [0, 0, 1], on: { where: "y > 0.999 && abs(z) < 1e-9" } }],
    probes: [[0.25, 1, 0]],
  });
  expect(off(probes[0].uz, 4 / (E * thickness ** 3) + 1 / ((5 / 12) * E * thickness))).toBeLessThan(1e-5);
});

test("the sides of a wedge are planes through the axis, although its nodes are rounded", async () => {
  const round = (x: number) => Number(x.toFixed(5));
  const arc = Array.from({ length: 7 }, (_, k) =>
    [Math.cos(0.3 + k * (PI / 18)), Math.sin(0.3 + k * (PI / 18))].map(round),
  );
  const mesh = walls(
    arc.slice(1).map((end, k) => [arc[k], end]),
    1,
    1,
    3,
  );
  const model = { ...STEEL, mesh, supports: [{ on: "boundary", type: "symmetry" }], loads: [{ pressure: 1 }] };
  const { extremes } = await run(model);
  for (const { value } of [extremes.w.max, extremes.w.min])
    expect(off(Math.abs(value), (1 - nu * nu) / (E * STEEL.thickness))).toBeLessThan(0.03);
  await expect(run({ ...model, supports: [{ on: "boundary", type: "symmetry", normal: [0, 1, 0] }] })).rejects.toThrow(
    /supports\[0\]\.normal.*lies in no such plane/,
  );
});
