import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { catalogue, companions, resultants } from "../../../generator/catalogue.js";
import { bell } from "../../../generator/elements/bell.js";
import { morley } from "../../../generator/elements/morley.js";
import { compile, importGenerated } from "../../../generator/emit/compile.js";
import * as g from "../../../generator/index.js";
import { batchedElement } from "../../../generator/verify/batches.js";
import { families, verifyFamilyMember } from "../../../generator/verify/families.js";
import type { Check } from "../../../generator/verify/check.js";
import { checkKernels, checkProperties } from "../../../generator/verify/verify.js";
import type { Element } from "../../../runtime/element.js";
import { checkResultants, shippedKernels } from "../../../scripts/generator/verify.js";
import { gap, run } from "../kernels.js";

const failed = (checks: Check[]) => checks.filter(({ passed }) => !passed).map(({ name }) => name);

// `npm run verify`, a step of .ci/run, makes these checks on every element and family. Here are a few quick ones.
const QUICK = ["morley", "lagrange2", "hhj2", "tdnns1", "tdnns-plane", "lagrange1-large", "neo-hookean"];
const QUICK_FAMILIES = ["raviart-thomas", "hu-zhang", "facet", "normal-facet", "discontinuous"];

const shipped = [...catalogue, ...companions];

test.each(QUICK)("the shipped kernels of %s agree with quadrature, in TypeScript and SIMD", async (wanted) => {
  const declared = shipped.find(({ name }) => name === wanted)!;
  const typescript = await shippedKernels(declared);
  const checks = checkKernels(declared, { typescript, wasm: batchedElement(typescript) });
  expect(checks.map(({ name }) => name).sort()).toEqual(Object.keys(typescript.kernels).sort());
  expect(failed([...checks, ...checkProperties(declared, typescript)])).toEqual([]);
});

// `npm run verify` passes over a kernel that SIMD lacks, and only warns of a form that it cannot test in full.
test.each(catalogue)("$name has a stiffness in SIMD", async (declared) => {
  const name = "stored" in declared.forms ? "storedStiffness" : "stiffness";
  expect(batchedElement(await shippedKernels(declared)).kernels).toHaveProperty(name);
});

// The other plates' companions differ only in their shape functions.
test.each(shipped.filter(({ name }) => !/^(argyris|bell|hct12|lagrange3)-/.test(name)))(
  "verification has inputs that show every form of $name in full",
  (declared) => {
    expect(checkKernels(declared, { none: { kernels: {} } as Element })).toEqual([]);
  },
);

test.each(Object.entries(resultants))(
  "the shipped resultants of %s agree with their declaration",
  async (name, form) => {
    expect(await checkResultants(name, form)).toMatchObject([{ name: "resultants", passed: true }]);
  },
);

test("both computer algebra systems agree on a split element", async () => {
  const declared = catalogue.find(({ name }) => name === "hct9")!;
  const checks = await g.verify(declared, await shippedKernels(declared));
  expect(checks.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["nerdamer", "algebrite", "inner continuity", "sliver 1000:1"]),
  );
  expect(failed(checks)).toEqual([]);
});

test.each(QUICK_FAMILIES)("the family %s holds at degree 2", async (wanted) => {
  const [, member] = families().find(({ name }) => name === wanted)!.members;
  expect(failed(verifyFamilyMember(member, { typescript: await compile(member.element) }))).toEqual([]);
});

describe("verification fails", () => {
  test("when one coefficient of one table is off by one", async () => {
    const source = readFileSync("generated/kernels/bell.ts", "utf8");
    const corrupt = source.replace(
      /(const stiffnessTable\w* = [^[]*\[\s*)(-?\d+)/,
      (_, head, value) => `${head}${+value + 1}`,
    );
    expect(corrupt).not.toBe(source);
    expect(failed(checkKernels(bell, { typescript: (await importGenerated(corrupt)) as Element }))).toEqual([
      "stiffness",
    ]);
  });

  test("when a kernel leaves an entry unwritten", async () => {
    const module = await shippedKernels(morley);
    const mass: Element["kernels"][string] = (xy, c, out) => {
      const last = out[35];
      module.kernels.mass(xy, c, out);
      out[35] = last;
    };
    expect(failed(checkKernels(morley, { typescript: { ...module, kernels: { ...module.kernels, mass } } }))).toEqual([
      "mass",
    ]);
  });

  test("when an element claims a continuity that it lacks", async () => {
    const w = g.scalar({
      space: g.polynomials(2),
      vertexDofs: g.pointValue(""),
      edgeDofs: g.pointValue("n", 0.5),
      smoothness: 0,
    });
    expect(failed(await g.verify(g.element({ name: "boast", fields: { w } })))).toEqual(["continuity"]);
  });

  test("when a stiffness has spurious modes", async () => {
    const { stiffness } = g.kirchhoffPlate.forms;
    const forms = { stiffness: { ...stiffness, quadrature: 1 } };
    expect(failed(await g.verify(g.element({ name: "hourglass", fields: { w: g.lagrange(3) }, forms })))).toContain(
      "rank",
    );
  });

  test("when a plate element fails the patch test, as the cubic Hermite triangle does", async () => {
    const w = g.scalar({
      space: g.polynomials(3),
      vertexDofs: g.derivativesUpTo(1),
      cellDofs: g.pointValue("", [1 / 3, 1 / 3, 1 / 3]),
    });
    const theory = { ...g.kirchhoffPlate, forms: { stiffness: g.kirchhoffPlate.forms.stiffness } };
    expect(failed(await g.verify(g.element({ name: "hermite-plate", fields: { w }, theory })))).toEqual(["patch test"]);
  });

  test("when the rigid modes name no field of the element", async () => {
    const laplace = g.form({}, (u, v) => g.dot(g.grad(u.f), g.grad(v.f)), { rigidModes: [() => ({ w: 1 })] });
    expect(
      failed(await g.verify(g.element({ name: "typo", fields: { f: g.lagrange(1) }, forms: { laplace } }))),
    ).toEqual(["rank"]);
  });

  test("when the condensed block is singular", async () => {
    const stiffness = g.form({}, (u, v) => [g.dot(g.grad(u.f), g.grad(v.f)), g.boundary(g.times(u.m, v.m))]);
    const fields = { f: g.discontinuous(g.lagrange(1)), m: g.facet(0) };
    await expect(g.verify(g.element({ name: "loose", fields, condense: ["f"], forms: { stiffness } }))).rejects.toThrow(
      "cannot condense f",
    );
  });
});

test("forms that overflow far away, or need suitable inputs, pass", async () => {
  const [x] = g.position;
  const forms = {
    growth: g.load({}, (v) => g.times(g.exp(x), v.f)),
    wave: g.load({}, (v) => g.times(g.sin(g.times(9, x)), v.f)),
    root: g.load({ a: g.real, b: g.real }, (v, { a, b }) =>
      g.times(g.sqrt(g.subtract(a, b)), g.log(g.subtract(a, b)), v.f),
    ),
  };
  const checks = await g.verify(g.element({ name: "functions", fields: { f: g.lagrange(1) }, forms }));
  expect(checks.filter(({ passed }) => passed).map(({ name }) => name)).toEqual(
    expect.arrayContaining(Object.keys(forms)),
  );
});

test("hybridised Raviart-Thomas condenses to the Crouzeix-Raviart matrix", async () => {
  const coupling = (a: g.Fields, b: g.Fields) => [
    g.times(a.p, g.divergence(b.s)),
    g.boundary(g.times(-1, a.m, g.dot(b.s, g.normal))),
  ];
  const hybrid = g.element({
    name: "hybrid",
    fields: { s: g.discontinuous(g.raviartThomas(1)), p: g.lagrange(0), m: g.facet(0) },
    condense: ["s", "p"],
    forms: { stiffness: g.form({}, (u, v) => [g.times(-1, g.dot(u.s, v.s)), coupling(u, v), coupling(v, u)]) },
  });
  const module = await g.compile(hybrid);
  expect(failed(await g.verify(hybrid, module))).toEqual([]);
  // The products of the edge vectors, over the area.
  expect(gap(run(module, "stiffness", [0, 0, 1, 0, 0, 1]), [4, -2, -2, -2, 2, 0, -2, 0, 2])).toBeLessThan(1e-14);
});
