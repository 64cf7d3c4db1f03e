import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { expectRate } from "../runtime/assembly/problems.js";

vi.spyOn(console, "log").mockReturnValue();
vi.spyOn(console, "table").mockReturnValue();

test("Poisson's equation takes 15 lines at most, and the plate of two materials 35", () => {
  const lines = (path: string) => readFileSync(`examples/${path}.ts`, "utf8").trimEnd().split("\n").length;
  expect(lines("equations/poisson")).toBeLessThanOrEqual(15);
  expect(lines("elements/two-material-plate")).toBeLessThanOrEqual(35);
});

test("Poisson's equation converges at the rate of quadratics", async () => {
  const { error } = await import("../../examples/equations/poisson.js");
  expectRate([4, 8].map(error), 3, 0.1);
});

test.each([
  ["Poisson on tetrahedra", () => import("../../examples/equations/poisson-tetrahedra.js"), 2, 3],
  ["advection and diffusion", () => import("../../examples/equations/advection-diffusion.js"), 16, 3],
  ["the interior-penalty plate", () => import("../../examples/equations/interior-penalty-plate.js"), 16, 4],
] as const)("%s converges at its element's rates", async (_, load, n, rate) => {
  const both = [n, 2 * n].map((await load()).errors);
  expectRate(
    both.map(({ L2 }) => L2),
    rate,
    0.15,
  );
  expectRate(
    both.map(({ H1 }) => H1),
    rate - 1,
    0.15,
  );
});

// The papers' tables have the full mesh, on which DOLFINx's values were found.
test("the neo-Hookean cantilever on a mesh half as fine is a little stiffer than DOLFINx's", async () => {
  const { bend } = await import("../../examples/equations/neo-hookean-cantilever.js");
  const { tip, residuals } = bend(3);
  for (const ratio of [tip[0] / -0.234706, tip[2] / -1.409184]) {
    expect(ratio).toBeGreaterThan(0.99);
    expect(ratio).toBeLessThan(1);
  }
  expect(residuals).toHaveLength(7);
});
