import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { catalogue } from "../../../generator/catalogue.js";
import { bell } from "../../../generator/elements/bell.js";
import { morley } from "../../../generator/elements/morley.js";
import { compile, importGenerated } from "../../../generator/emit/compile.js";
import {
  element,
  kirchhoffPlate,
  lagrange,
  pointValue,
  polynomials,
  scalar,
  verify,
} from "../../../generator/index.js";
import { batchedElement } from "../../../generator/verify/batches.js";
import { families, verifyFamilyMember } from "../../../generator/verify/families.js";
import type { Check } from "../../../generator/verify/verify.js";
import { checkKernels, checkProperties } from "../../../generator/verify/verify.js";
import type { Element } from "../../../runtime/assembly/element.js";
import { shippedKernels } from "../../../scripts/generator/verify.js";

const failed = (checks: Check[]) => checks.filter(({ passed }) => !passed).map(({ name }) => name);

test.each(catalogue)("the shipped kernels of $name agree with quadrature, in TypeScript and SIMD", async (declared) => {
  const typescript = await shippedKernels(declared);
  const wasm = batchedElement(typescript);
  expect(wasm.kernels).toHaveProperty("stiffness");
  const checks = checkKernels(declared, { typescript, wasm });
  expect(checks.map(({ name }) => name).sort()).toEqual(Object.keys(typescript.kernels).sort());
  expect(failed([...checks, ...checkProperties(declared, typescript)])).toEqual([]);
});

test("both computer algebra systems agree on a split element", async () => {
  const declared = catalogue.find(({ name }) => name === "hct9")!;
  const checks = await verify(declared, await shippedKernels(declared));
  expect(checks.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["nerdamer", "algebrite", "inner continuity", "sliver 1000:1"]),
  );
  expect(failed(checks)).toEqual([]);
});

test.each(families())("the family $name holds at degree 2", async ({ members: [, member] }) => {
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
    const w = scalar({
      space: polynomials(2),
      vertexDofs: pointValue(""),
      edgeDofs: pointValue("n", 0.5),
      smoothness: 0,
    });
    expect(failed(await verify(element({ name: "boast", fields: { w } })))).toEqual(["continuity"]);
  });

  test("when a stiffness has spurious modes", async () => {
    const { stiffness } = kirchhoffPlate.forms;
    const forms = { stiffness: { ...stiffness, quadrature: 1 } };
    expect(failed(await verify(element({ name: "hourglass", fields: { w: lagrange(3) }, forms })))).toContain("rank");
  });
});
