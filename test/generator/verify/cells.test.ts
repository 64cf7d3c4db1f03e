import { describe, expect, test } from "vitest";
import * as g from "../../../generator/index.js";
import { geometryOf } from "../../../generator/language/placement.js";
import { batchedElement } from "../../../generator/verify/batches.js";
import { cornersOf, facetFrame, frameOf, physicalCell } from "../../../generator/verify/physical-cell.js";
import { specimens } from "../../../generator/verify/specimens.js";
import { neighboursOf, pairingsOf, testCells } from "../../../generator/verify/test-cells.js";
import { blend, dot as dotted } from "../../../generator/verify/vectors.js";
import { checkKernels, checkProperties } from "../../../generator/verify/verify.js";
import { CELLS } from "../../../runtime/cells.js";
import type { Element, Kernel } from "../../../runtime/element.js";
import { call } from "../cells.js";

const { add, dot, element, energy, form, grad, innerFacets, jump, lagrange, load, normal, real, times, vector } = g;

const faults = (checks: g.Check[]) =>
  checks.filter(({ passed, status }) => !passed || status === "unavailable").map(({ name }) => name);
const withKernel = (module: Element, name: string, kernel: Kernel): Element => ({
  metadata: module.metadata,
  kernels: { ...module.kernels, [name]: kernel },
});

// `npm run verify -- --target c` checks their C.
test.each(specimens())("every kind of form passes on the $name cell", async (declared) => {
  const typescript = await g.compile(declared);
  const checks = checkKernels(declared, { typescript, wasm: batchedElement(typescript) });
  expect(checks.map(({ name }) => name).sort()).toEqual(Object.keys(typescript.kernels).sort());
  expect(faults([...checks, ...checkProperties(declared, typescript)])).toEqual([]);
});

test("the reference finds the normal, co-normal and curvature of a cylinder", () => {
  const geometry = geometryOf({ cell: "quadrilateral", dimension: 3, geometry: g.rational(g.bezier(2)) });
  const steps = "00 20 22 02 10 21 12 01 11".split(" ").map((word) => [...word].map(Number));
  const xy = steps.flatMap(([s, t]) => [s < 2 ? 2 : 0, s > 0 ? 2 : 0, 1.5 * t, s === 1 ? Math.SQRT1_2 : 1]);
  const frame = frameOf(physicalCell(geometry, xy), [0.7, 0.3, 0, 1]);
  const [x, y] = [frame.position()[0] + 2, frame.position()[1]];
  const close = (values: number[]) => values.map((value) => expect.closeTo(value, 13));
  expect(Math.hypot(x, y)).toBeCloseTo(2, 13);
  expect(frame.surfaceNormal()).toEqual(close([x / 2, y / 2, 0]));
  expect(facetFrame(CELLS.quadrilateral, frame, 2).n).toEqual(close([0, 0, 1]));
  expect(frame.surfaceNormal("x")[0] + frame.surfaceNormal("y")[1]).toBeCloseTo(1 / 2, 13);
});

test.each(specimens())("neighbours of the $name cell meet along a facet, on opposite sides", (declared) => {
  const geometry = geometryOf(declared);
  const [{ cell }, { scalene }] = [geometry, testCells(geometry)];
  expect(pairingsOf(cell)).toHaveLength({ triangle: 36, quadrilateral: 16, tetrahedron: 16, prism: 13 }[cell.name]);
  pairingsOf(cell).forEach((pairing, k) => {
    const weights = [
      [0.3, 0.7],
      [0.2, 0.3, 0.5],
      [0.42, 0.18, 0.12, 0.28],
    ][cornersOf(cell, pairing[0].facet).length - 2];
    const [a, b] = [scalene, neighboursOf(scalene)(k)].map((each, side) => {
      const frame = frameOf(
        each,
        blend(
          weights,
          pairing[side].vertices.map((vertex) => cell.vertices[vertex]),
        ),
      );
      return { x: frame.position().map((x, i) => x + each.xy[i]), n: facetFrame(cell, frame, pairing[side].facet).n };
    });
    a.x.forEach((x, i) => expect(b.x[i]).toBeCloseTo(x, 12));
    if (geometry.dimension === cell.dimension) expect(dotted(a.n, b.n)).toBeCloseTo(-1, 12);
    else expect(Math.abs(dotted(a.n, b.n) + 0.5)).toBeLessThan(0.499);
  });
});

describe("a folded surface", async () => {
  const declare = (flux: (w: g.Value) => g.Value) =>
    element({
      name: "folded",
      dimension: 3,
      fields: { w: g.discontinuous(lagrange(1)) },
      forms: {
        inner: load({ k: real }, (v, { k }) => innerFacets(flux(times(k, v.w)))),
        outer: load({ k: real }, (v, { k }) => g.outerFacets(times(k, dot(grad(v.w), normal)))),
      },
    });
  const declared = declare((w) => jump(dot(grad(w), normal)));
  const module = await g.compile(declared);
  const failures = (wrong: Element) => faults(checkKernels(declared, { wrong }));

  test("has a jump of the flux that is the sum of what leaves each cell", () => {
    const [a, b] = [
      [0, 0, 0, 1, 0.1, 0, 0.2, 1, 0.3],
      [0.2, 1, 0.3, 1.1, 0.9, 1.2, 1, 0.1, 0],
    ];
    const apart = [...call(module, "outer", a, [2, 1, 0, 0]), ...call(module, "outer", b, [3, 0, 1, 0])];
    const together = call(module, "inner", [...a, ...b], [2, 0, 1, 0, 0, 0, 1, 3, 0, 0, 1, 1, 0, 0]);
    expect(together).toEqual(apart.map((value) => expect.closeTo(value, 13)));
    expect(failures(module)).toEqual([]);
  });

  test("fails with the first cell's co-normal on both sides", async () => {
    expect(failures(await g.compile(declare((w) => dot(jump(grad(w)), g.onSide(0, normal)))))).toEqual(["inner"]);
  });

  test("fails with the sides swapped", () => {
    const swapped: Kernel = (xy, c, out) => {
      module.kernels.inner(xy, c, out);
      out.set([...out.slice(3), ...out.slice(0, 3)]);
    };
    expect(failures(withKernel(module, "inner", swapped))).toEqual(["inner"]);
  });

  test("fails when one pairing of facets alone is wrong", () => {
    const rare: Kernel = (xy, c, out) => {
      module.kernels.inner(xy, c, out);
      if (c.slice(1, 7).join("") === "001010" && c.slice(8).join("") === "010100") out[0] *= 1 + 1e-7;
    };
    expect(failures(withKernel(module, "inner", rare))).toEqual(["inner"]);
  });

  test("fails when a facet that is left out counts", () => {
    const all: Kernel = (xy, c, out) => module.kernels.outer(xy, Float64Array.of(c[0], c[1], c[2], 1), out);
    expect(failures(withKernel(module, "outer", all))).toEqual(["outer"]);
  });
});

describe("an energy", async () => {
  const strain = ({ u }: g.Fields) => g.strainVector(add(g.sym(grad(u)), times(0.5, g.transpose(grad(u)), grad(u))));
  const density = (E: g.Value) =>
    g.exp(
      add(
        g.power(add(E.at(0), E.at(1)), 2),
        times(E.at(0), E.at(0)),
        times(E.at(1), E.at(1)),
        times(0.5, E.at(2), E.at(2)),
      ),
    );
  const rigidModes: g.Motion[] = [() => ({ u: [1, 0] }), () => ({ u: [0, 1] }), (x, y) => ({ u: [-y, x] })];
  const declare = (stored: g.Form) => element({ name: "sheet", fields: { u: vector(lagrange(1)) }, forms: { stored } });
  const declared = declare(energy({}, { strain, density }, { objective: "u", rigidModes }));
  const module = await g.compile(declared);

  test("passes, with a row for each of its claims", async () => {
    const checks = await g.verify(declared, module);
    expect(checks.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["differences", "objectivity", "rigid modes", "rank"]),
    );
    expect(faults(checks)).toEqual([]);
  });

  test.each(Object.keys(module.kernels))("fails when one entry of %s is off in its eighth digit", (name) => {
    const wrong = withKernel(module, name, (xy, c, out) => {
      module.kernels[name](xy, c, out);
      out[out.length >> 1] += 1e-7 * Math.max(...out.map(Math.abs));
    });
    expect(faults(checkKernels(declared, { wrong }))).toEqual([name]);
  });

  test("fails by both methods when its Hessian lacks the geometric part", async () => {
    const material: Kernel = (xy, dofs, out) => {
      const moduli = call(module, "storedModuli", [...xy], call(module, "storedStrain", [...xy], [...dofs]));
      module.kernels.storedStiffness(
        xy,
        Float64Array.of(...moduli.slice(moduli.length / 2).fill(0), ...moduli, ...dofs),
        out,
      );
    };
    expect(faults(await g.verify(declared, withKernel(module, "storedHessian", material)))).toEqual([
      "storedHessian",
      "differences",
    ]);
  });

  test("of linear elasticity is not objective", async () => {
    const linear = energy({}, ({ u }) => dot(g.sym(grad(u)), g.sym(grad(u))), { objective: "u", rigidModes });
    expect(faults(await g.verify(declare(linear)))).toEqual(["objectivity"]);
  });

  test("is tested on each side of a branch, and warned of where that cannot be", async () => {
    const branched = (limit: number, factor: number) =>
      declare(energy({}, ({ u }) => g.ifLess(dot(u, u), limit, times(factor, dot(u, u)), g.sqrt(dot(u, u)))));
    expect(faults(await g.verify(branched(1e-8, 1)))).toEqual([]);
    expect(faults(await g.verify(branched(1e-8, 1), await g.compile(branched(1e-8, 2))))).toContain("storedHessian");
    expect(faults(await g.verify(branched(-1, 1)))).toEqual(["stored, in full"]);
  });

  test("is tried far from zero if it must be, and leaves no kernel unmentioned if it has no value", async () => {
    const above = (least: number) => declare(energy({}, ({ u }) => g.log(g.subtract(u.at(0), least))));
    expect(faults(await g.verify(above(273)))).toEqual([]);
    expect(faults(await g.verify(above(1e9))).sort()).toEqual(["stored", "storedGradient", "storedHessian"]);
  });
});

test("every function has the derivatives that differences give", async () => {
  const functions = [g.sqrt, g.abs, g.exp, g.log, g.sin, g.cos, g.asin, g.acos, g.atan];
  const all = energy({}, ({ a, b }) => {
    const [x, y] = [add(0.4, a, times(a, b)), add(0.7, b)];
    return add(
      ...functions.map((f, k) => times(k + 1, f(x))),
      g.power(x, y),
      g.power(y, 0.3),
      g.atan2(x, times(-1, y)),
      g.divide(x, y),
    );
  });
  const checks = await g.verify(element({ name: "all", fields: { a: lagrange(1), b: lagrange(0) }, forms: { all } }));
  expect(checks.find(({ name }) => name === "differences")!.error).toBeLessThan(1e-8);
  expect(faults(checks)).toEqual([]);
});

describe("spaces", () => {
  const third = [1 / 3, 1 / 3, 1 / 3];
  const averaged = g.scalar({
    space: g.enriched(g.polynomials(1), 4),
    vertexDofs: g.pointValue(""),
    cellDofs: g.meanOverCell(""),
    smoothness: 0,
  });

  test.each<[g.ElementDeclaration["cell"], g.Field, number]>([
    ["tetrahedron", averaged, 1],
    ["tetrahedron", lagrange(4), 4],
    ["quadrilateral", g.enriched(lagrange(2), 3), 2],
    ["prism", g.bezier(3), 3],
  ])("on a %s hold their polynomials, and are continuous: case %#", async (cell, w, degree) => {
    const declared = element({ name: "space", cell, fields: { w } });
    expect(checkProperties(declared, await g.compile(declared))).toMatchObject([
      { name: "geometry", passed: true },
      { name: "polynomials", passed: true, detail: `w, up to degree ${degree}` },
      { name: "continuity", passed: true },
    ]);
  });

  test("the tetrahedron of Crouzeix and Raviart passes the patch test, and is not continuous", async () => {
    const w = g.scalar({ space: g.polynomials(1), faceDofs: g.pointValue("", third), smoothness: 0 });
    const stiffness = form({}, (u, v) => dot(grad(u.w), grad(v.w)), { rigidModes: [() => ({ w: 1 })] });
    const checks = await g.verify(
      element({ name: "loose", cell: "tetrahedron", fields: { w }, theory: { name: "heat", forms: { stiffness } } }),
    );
    expect(checks.map(({ name }) => name)).toEqual(expect.arrayContaining(["patch test", "rigid modes"]));
    expect(faults(checks)).toEqual(["continuity"]);
  });
});

test("a value at a point, or a cell's map, fails when it is off in its seventh digit", async () => {
  const values = g.pointwise({ E: real }, ({ w }, { E }) => ({ stress: times(1e11, E, grad(w)), w }));
  const declared = element({ name: "probe", cell: "quadrilateral", fields: { w: lagrange(1) }, forms: { values } });
  const module = await g.compile(declared);
  for (const name of ["values", "mapping"]) {
    const wrong = withKernel(module, name, (xy, c, out) => {
      module.kernels[name](xy, c, out);
      out[2] *= 1 + 1e-6;
    });
    expect(faults(checkKernels(declared, { wrong }))).toEqual([name]);
  }
});
