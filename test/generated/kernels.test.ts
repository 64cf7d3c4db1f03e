import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import * as bell from "../../generated/kernels/bell.js";
import { catalogue, companions } from "../../generator/catalogue.js";
import { gap, run, SCALENE } from "../generator/kernels.js";

const reference = JSON.parse(readFileSync("test/fixtures/element-matrices.json", "utf8"));
const D = reference.coefficients.stiffness;

describe.each(["argyris", "bell", "hct12", "hct9"])("%s", (name) => {
  test.each(Object.keys(reference.coefficients))("%s matches the independent reference", async (form) => {
    const module = await import(`../../generated/kernels/${name}.ts`);
    const [ours, theirs] = [run(module, form, reference.xy, reference.coefficients[form]), reference.expected[name][form]];
    expect(ours).toHaveLength(theirs.length);
    expect(gap(ours, theirs)).toBeLessThan(1e-9);
    expect(module[form]).toBe(module.kernels[form]);
  });

  test("a triangle of zero area gives a stiffness of NaN, and no exception", async () => {
    const K = run(await import(`../../generated/kernels/${name}.ts`), "stiffness", [0, 0, 1, 1, 2, 2], D);
    expect(K.every(Number.isNaN)).toBe(true);
  });
});

test.each(["012", "021", "102", "120", "201", "210"])("Bell's matrix in the vertex order %s is a permutation", (text) => {
  const order = [...text].map(Number);
  const K = run(bell, "stiffness", SCALENE, D);
  const original = (dof: number) => 6 * order[Math.floor(dof / 6)] + (dof % 6);
  const permuted = K.map((_, k) => K[18 * original(Math.floor(k / 18)) + original(k % 18)]);
  const xy = order.flatMap((vertex) => SCALENE.slice(2 * vertex, 2 * vertex + 2));
  expect(gap(run(bell, "stiffness", xy, D), permuted)).toBeLessThan(1e-13);
});

test("Bell's triangle reproduces a quartic, with its derivatives to third order", () => {
  // w = (1 + 2 x - y)^4, in the order w, w_x, w_y, w_xx, ...
  const jet = (x: number, y: number, order: number) =>
    [1, 4, 12, 24]
      .slice(0, order + 1)
      .flatMap((scale, k) => Array.from({ length: k + 1 }, (_, dy) => scale * 2 ** (k - dy) * (-1) ** dy * (1 + 2 * x - y) ** (4 - k)));
  const dofs = [0, 2, 4].flatMap((k) => jet(SCALENE[k], SCALENE[k + 1], 2));
  const L = [0.2, 0.7, 0.1];
  const [x, y] = [0, 1].map((axis) => L.reduce((total, part, k) => total + part * SCALENE[2 * k + axis], 0));
  expect(gap(run(bell, "field", SCALENE, [...L, ...dofs]), jet(x, y, 3))).toBeLessThan(1e-13);
});

test("kernel modules import nothing, and allocate only when they load", () => {
  for (const { name } of [...catalogue, ...companions]) {
    const lines = readFileSync(`generated/kernels/${name}.ts`, "utf8").split("\n");
    expect(lines.filter((line) => /^import |^ +[^ *].*\bnew /.test(line))).toEqual([]);
  }
});

test("a browser bundle of one element's stiffness holds nothing else", async () => {
  const { outputFiles } = await build({
    stdin: { contents: 'export { stiffness } from "./generated/kernels/argyris.ts"', resolveDir: "." },
    bundle: true,
    write: false,
    format: "esm",
  });
  const [{ text }] = outputFiles;
  expect(text).toContain("function stiffness(");
  expect(text).not.toMatch(/mass|pressure|thermal|buckling|tapered|edgeForce|metadata|WebAssembly|\bimport\b/i);
});
