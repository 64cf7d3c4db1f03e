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

test("the neo-Hookean cantilever moves as in DOLFINx, in as many iterations", async () => {
  const { bent } = await import("../../examples/equations/neo-hookean-cantilever.js");
  const { ux, uy, uz } = bent.at(5, 0.5, 0.5);
  [ux / -0.23470602, uy / 0.00003507, uz / -1.40918381].forEach((ratio) => expect(ratio).toBeCloseTo(1, 3));
  expect(bent.residuals.slice(0, -1).map((size) => Number(size.toPrecision(2)))).toEqual([
    0.28, 42, 4, 0.051, 0.0057, 5.8e-6,
  ]);
});
