import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { range } from "../../../generator/algebra/lists.js";
import { seededRandom } from "../../../generator/algebra/random.js";
import { printC } from "../../../generator/emit/c.js";
import { importGenerated } from "../../../generator/emit/compile.js";
import { simdDeclarations } from "../../../generator/emit/simd-module.js";
import { laidOut, moduleDeclarations, sourceFile, untypedDeclarations } from "../../../generator/emit/typescript.js";
import * as g from "../../../generator/index.js";
import type { Expression } from "../../../generator/program/expression.js";
import { constant, load } from "../../../generator/program/expression.js";
import { flatten } from "../../../generator/program/flatten.js";
import { link } from "../../../generator/program/link.js";
import { c, out, store } from "../../../generator/program/program.js";
import { batchedElement } from "../../../generator/verify/batches.js";
import type { Element } from "../../../runtime/element.js";
import { hasCompiler, withCKernels } from "../../../scripts/generator/c-kernels.js";
import { folderWith } from "../../scripts/sample.js";
import { gap, run, SCALENE } from "../kernels.js";

const INPUTS = [1.5, -0.375, 2.1, -7.3];
const OPERATORS = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  less: (a, b) => +(a < b),
} as const satisfies Record<string, (a: number, b: number) => number>;

/** A tree that nothing has folded, with its value. */
function randomTree(random: () => number, depth: number): [Expression, number] {
  const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)];
  if (depth === 0 || random() < 0.1) {
    const [literal, k] = [pick([-2, -0.1, 3, 1 / 3, -1e-7, 1e21, -1]), pick(range(4))];
    return random() < 0.5 ? [constant(literal), literal] : [load(c, k), INPUTS[k]];
  }
  const [[a, x], [b, y]] = [randomTree(random, depth - 1), randomTree(random, depth - 1)];
  const operator = pick(["add", "sub", "sub", "mul", "div", "div", "less", "neg", "abs", "sqrt"] as const);
  if (operator === "neg") return [{ tag: "neg", a }, -x];
  const [tree, value]: [Expression, number] =
    operator === "abs" || operator === "sqrt"
      ? [{ tag: "call", name: operator, a }, Math[operator](x)]
      : [{ tag: "binary", operator, a, b }, OPERATORS[operator](x, y)];
  return Number.isFinite(value) ? [tree, value] : [a, x];
}

const random = seededRandom(30507);
const trees = range(400).map(() => randomTree(random, 5));
const stores = trees.map(([tree], k) => store(out, k, tree));
const sizes = { xy: 6, c: INPUTS.length, out: trees.length };
const programs = [
  { name: "nested", summary: "", body: stores, sizes },
  { name: "flattened", summary: "", body: flatten("part", "", stores), sizes },
];
const layout = { rows: trees.length, columns: 1 };
const metadata = { name: "random", forms: { nested: layout, flattened: layout } } as unknown as Element["metadata"];

function expectExact(module: Element) {
  for (const { name } of programs) expect(run(module, name, SCALENE, INPUTS)).toEqual(trees.map(([, value]) => value));
}

test("random programs evaluate to the last bit in TypeScript, after layout", async () => {
  expect(programs[1].body.length).toBeGreaterThan(1);
  const source = await laidOut(
    sourceFile(
      [""],
      moduleDeclarations(link(programs), () => [""]),
    ),
  );
  expectExact({ metadata, kernels: (await importGenerated(source)) as Element["kernels"] });
});

test("random programs evaluate to the last bit in the JavaScript that is compiled in memory", async () => {
  const script = encodeURIComponent(untypedDeclarations(link(programs)).join("\n"));
  expectExact({ metadata, kernels: await import(/* @vite-ignore */ `data:text/javascript,${script}`) });
});

test("random programs evaluate to the last bit in WebAssembly", async () => {
  const module = await importGenerated(sourceFile([""], await simdDeclarations(programs)));
  expectExact(batchedElement({ ...module, metadata, kernels: {} }));
});

test.skipIf(!hasCompiler())("random programs evaluate to the last bit in C", () => {
  const { header, source } = printC("random", link(programs), [""], () => [""]);
  withCKernels(
    metadata,
    new Map([
      ["random.h", header],
      ["random.c", source],
    ]),
    expectExact,
  );
});

const declare = (words = "", name = "laplace") =>
  g.element({
    name: "quadratic",
    source: words,
    fields: { f: g.lagrange(2) },
    forms: {
      [name]: g.form({ k: g.varying(1) }, (u, v, { k }) => g.times(k, g.dot(g.grad(u.f), g.grad(v.f))), {
        summary: words,
      }),
    },
  });

const writtenModule = async (declared: g.DeclaredElement) =>
  (await importGenerated((await g.emit(declared)).get("quadratic.ts")!)) as Element;

test.each(["typescript", "wasm", "c", "latex"] as const)(
  "one form compiled twenty times gives the same %s",
  async (target) => {
    const texts = new Set<string>();
    for (const _ of range(20)) texts.add([...(await g.emit(declare(), target))].join());
    expect(texts.size).toBe(1);
  },
);

test("a user's words stay words in every target", async () => {
  const declared = declare("*/ throw 1; /* ??/\n#error \\input{x} $ % \u2028 @ts-nocheck `${x}`");
  const [plain, module] = await Promise.all([g.compile(declare()), g.compile(declared)]);
  const expected = run(plain, "laplace", SCALENE, [1, 2, 3]);
  expect(run(module, "laplace", SCALENE, [1, 2, 3])).toEqual(expected);
  const written = await writtenModule(declared);
  expect(run(written, "laplace", SCALENE, [1, 2, 3])).toEqual(expected);
  expect(written.metadata).toEqual(module.metadata);
  expect(Object.keys(written).concat("batch").sort()).toEqual(Object.keys(module).sort());
  expect((await g.emit(declared, "latex")).get("quadratic.tex")).not.toMatch(/\\input|#error| % /);
  if (!hasCompiler()) return;
  const inC = withCKernels(module.metadata, await g.emit(declared, "c"), (each) =>
    run(each, "laplace", SCALENE, [1, 2, 3]),
  );
  expect(gap(inC, expected)).toBeLessThan(1e-15);
});

test.skipIf(spawnSync("c++", ["--version"]).status !== 0)("the C source compiles as C++ too", async () => {
  const path = folderWith(Object.fromEntries(await g.emit(declare("", "operator"), "c")));
  const flags = ["-x", "c++", "-std=c++11", "-pedantic", "-Wall", "-Wextra", "-Werror", "-fsyntax-only"];
  const { status, stderr } = spawnSync("c++", [...flags, path("quadratic.c")], { encoding: "utf8" });
  expect([status, stderr]).toEqual([0, ""]);
});

test.each(["factors", "reference", "i", "e0x", "t0", "det", "geometryMap", "sqrt", "double"])(
  "a form may be called %s",
  async (name) => {
    const checks = await g.verify(declare("", name));
    expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  },
);
