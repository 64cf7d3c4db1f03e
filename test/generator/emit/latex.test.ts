import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { determinant, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { argyris } from "../../../generator/elements/argyris.js";
import { bell } from "../../../generator/elements/bell.js";
import { hct9 } from "../../../generator/elements/hct9.js";
import { morley } from "../../../generator/elements/morley.js";
import * as g from "../../../generator/index.js";
import { nodesOf } from "../cells.js";
import { gap, run, SCALENE } from "../kernels.js";
import { equationsIn, evaluate, triangleSymbols, under } from "./printed.js";

const { add, dot, grad, jump, lagrange, mean, normal, real, subtract, times } = g;

type Declaration = Omit<g.ElementDeclaration, "name">;
const declare = (declaration: Declaration) => g.element({ name: "e", ...declaration });
const print = async (declaration: Declaration) => (await g.emit(declare(declaration), "latex")).get("e.tex")!;
const numbered = (letter: string, values: number[]) => Object.fromEntries(values.map((x, k) => [`${letter}_${k}`, x]));
const flowing = (tex: string) => tex.replace(/\s+/g, " ");

const CLOCKWISE = [0.25, -0.5, -0.5, 1.25, 2, 0.125];
const INSIDE = [0.5, 0.15, 0.35];

describe("the printed shape functions are the kernel's", () => {
  const tied = { space: g.polynomials(3), vertexDofs: g.derivativesUpTo(1), cellConstraints: g.bubblesTiedToDegree(2) };
  const cases: Record<string, Declaration> = {
    bell: { fields: bell.fields },
    argyris: { fields: argyris.fields },
    hct9: { fields: hct9.fields },
    morley: { fields: morley.fields },
    "a tied bubble": { fields: { w: g.scalar(tied) } },
    "free bubbles": { fields: { w: g.enriched(lagrange(2), 4) } },
    quartics: { fields: { w: lagrange(4) } },
  };

  test.each(Object.keys(cases))("for %s, on a triangle either way round", async (name) => {
    const [module, printed] = [await g.compile(declare(cases[name])), equationsIn(await print(cases[name]))];
    for (const xy of [SCALENE, CLOCKWISE]) {
      const values = { ...triangleSymbols(xy), ...numbered("L", INSIDE) };
      const kernel = run(module, "shapes", xy, INSIDE).slice(0, module.metadata.size);
      const read = kernel.map((_, i) => evaluate(printed.get(`N_{${i}}`) ?? printed.get(`N_{${i}}^{(1)}`)!, values));
      expect(gap(read, kernel)).toBeLessThan(1e-12);
    }
  });

  const nurbs = g.rational(g.bezier(2));
  test.each([
    ["tetrahedron", { fields: { u: lagrange(3) } }, [0.1, 0.2, 0.3, 0.4]],
    ["prism", { fields: { u: lagrange(2) } }, [...INSIDE, 0.3, 0.7]],
    ["quadrilateral", { fields: { u: g.enriched(lagrange(1), 2) } }, [0.2, 0.8, 0.3, 0.7]],
    ["quadrilateral", { fields: { u: nurbs }, geometry: nurbs }, [0.2, 0.8, 0.3, 0.7]],
  ] as const)("on a %s", async (cell, rest, L) => {
    const [module, printed] = [
      await g.compile(declare({ cell, ...rest })),
      equationsIn(await print({ cell, ...rest })),
    ];
    const xy = nodesOf(module, (p) => ("geometry" in rest ? [...p, 1 + p[0] * p[0] + 2 * p[1]] : p));
    const weights = "geometry" in rest ? xy.filter((_, k) => k % 3 === 2) : [];
    const values = { ...numbered("L", [...L]), ...numbered("omega", weights), W: 0 };
    weights.forEach((weight, p) => (values.W += weight * evaluate(printed.get(`G_{${p}}`)!, values)));
    const kernel = run(module, "shapes", xy, L).slice(0, module.metadata.size);
    expect(
      gap(
        kernel.map((_, i) => evaluate(printed.get(`N_{${i}}`)!, values)),
        kernel,
      ),
    ).toBeLessThan(1e-12);
  });

  test("and where they would be too long, the reference functions and the map are", async () => {
    const cellDofs = g.pointValue("x", [0.5, 0.125, 0.375]);
    const fields = { w: g.scalar({ space: g.polynomials(3), vertexDofs: g.derivativesUpTo(1), cellDofs }) };
    const [module, tex] = [await g.compile(declare({ fields })), await print({ fields })];
    expect(tex).toContain("too long to read");
    const [printed, dofs] = [equationsIn(tex), Array.from({ length: 10 }, (_, i) => Math.sin(i + 1))];
    const values = { ...triangleSymbols(SCALENE), ...numbered("L", INSIDE), ...numbered("d", dofs) };
    const w = evaluate(dofs.map((_, j) => `a_{${j}} \\phi_{${j}}`).join(" + "), values, printed);
    expect(w).toBeCloseTo(run(module, "field", SCALENE, [...INSIDE, ...dofs])[0], 10);
  });
});

describe("Bell's document", async () => {
  const tex = await print({ fields: bell.fields, forms: { stiffness: bell.forms.stiffness } });

  test("has 18 shape functions, of three lines at most", () => {
    const functions = [...equationsIn(tex)].filter(([left]) => left.startsWith("N_"));
    expect(functions.map(([left]) => left)).toEqual(Array.from({ length: 18 }, (_, i) => `N_{${i}}`));
    for (const [, formula] of functions) expect(formula.split("\n").length).toBeLessThanOrEqual(3);
  });

  test("explains its space and its constraint", () => {
    expect(flowing(tex)).toContain("a complete quintic polynomial, with 21 terms");
    expect(flowing(tex)).toContain("The normal slope $w_{,n}$ is cubic along each edge");
    expect(equationsIn(tex).get("0")).toBe(String.raw`\int_{\text{edge}} w_{,n} \, P_{4} \, d\ell`);
    expect(flowing(tex)).toContain("remove 3 of the 21 terms, which leaves 18");
  });

  test("has the curvatures about the matrix of named rigidities", () => {
    const arrays = [
      ...equationsIn(tex)
        .get("I")!
        .matchAll(/\}\}\n([^]*?)\n\\end/g),
    ].map(([, rows]) => flowing(rows));
    expect(arrays).toEqual([
      String.raw`\delta w_{,xx} \\ \delta w_{,yy} \\ 2\,\delta w_{,xy}`,
      String.raw`D_{11} & D_{12} & D_{16} \\ D_{12} & D_{22} & D_{26} \\ D_{16} & D_{26} & D_{66}`,
      String.raw`w_{,xx} \\ w_{,yy} \\ 2\,w_{,xy}`,
    ]);
  });
});

test("the printed map, factors and reference matrices give the reference stiffness", async () => {
  const { xy, coefficients, expected } = JSON.parse(readFileSync("test/fixtures/element-matrices.json", "utf8"));
  const tex = await print({ fields: hct9.fields, forms: { stiffness: hct9.forms.stiffness } });
  const [printed, values] = [equationsIn(tex), triangleSymbols(xy)];
  [11, 12, 16, 22, 26, 66].forEach((index, k) => (values[`D_${index}`] = coefficients.stiffness[k]));

  const V = Matrix.zeros(12, 9);
  Matrix.eye(9)
    .to2DArray()
    .forEach((dofs, i) => {
      for (let j = 0; j < 12; j++) V.set(j, i, evaluate(`a_{${j}}`, { ...values, ...numbered("d", dofs) }, printed));
    });
  const reference = [...tex.matchAll(/R_\{(\d)\} = (.*)\\left\[.*\n([^]*?)\n\\end/g)].reduce(
    (total, [, k, scale, rows]) =>
      total.add(
        new Matrix(rows.split("\\\\").map((row) => row.split("&").map(Number))).mul(
          evaluate(`g_{${k}} ${scale}`, values, printed),
        ),
      ),
    Matrix.zeros(12, 12),
  );
  expect(gap(V.transpose().mmul(reference).mmul(V).to1DArray(), expected.hct9.stiffness)).toBeLessThan(1e-9);
});

describe("a solid's document", async () => {
  const deformation = ({ u }) => add(g.identity(3), grad(u));
  const density = (F, { mu, lambda }) => {
    const logJ = g.log(g.determinant(F));
    return add(times(0.5, mu, subtract(dot(F, F), 3)), times(-1, mu, logJ), times(0.5, lambda, logJ, logJ));
  };
  const material = { mu: real, lambda: real };
  const tex = await print({
    cell: "tetrahedron",
    fields: { u: g.vector(lagrange(1)) },
    forms: {
      stored: g.energy(material, (u, c) => density(deformation(u), c), { quadrature: 1 }),
      split: g.energy(material, { strain: deformation, density }, { quadrature: 1 }),
      flux: g.pointwise({ k: g.symmetricMatrix(3) }, ({ u }, { k }) => ({ "$q%": times(k, u) })),
    },
  });

  test.each(["stored", "split"])("has the density of %s in a few named parts", (name) => {
    const H = [0.1, -0.2, 0.3, 0.05, 0.2, -0.1, 0.15, 0.25, -0.3];
    const slopes = Object.fromEntries(H.map((h, k) => [`u_${"xyz"[Math.floor(k / 3)]},${"xyz"[k % 3]}`, h]));
    const F = Matrix.from1DArray(3, 3, H).add(Matrix.eye(3));
    const logJ = Math.log(determinant(F));
    const exact = (1.3 / 2) * (F.norm() ** 2 - 3) - 1.3 * logJ + (2.1 / 2) * logJ ** 2;
    const printed = equationsIn(under(tex, name));
    expect(evaluate("\\Psi", { ...slopes, mu: 1.3, lambda: 2.1 }, printed)).toBeCloseTo(exact, 13);
    expect([...printed.values()].join("").length).toBeLessThan(900);
    expect(under(tex, name)).toContain(`\\texttt{${name}Hessian}`);
  });

  test("has its integral formula, and values at a point under names that stay text", () => {
    expect(tex).toContain(String.raw`L_0^a L_1^b L_2^c L_3^d \, dV = J \, \frac{a! \, b! \, c! \, d!}{(a+b+c+d+3)!}`);
    expect(under(tex, "flux")).toContain(String.raw`k_{13}\,u_{x} + k_{23}\,u_{y} + k_{33}\,u_{z}`);
    expect(tex).not.toContain("$q%");
  });
});

describe("a document with facets", async () => {
  const [x] = g.position;
  const tex = await print({
    fields: { u: g.discontinuous(lagrange(1)) },
    forms: {
      penalty: g.form({ k: real }, (u, v, { k }) => [
        g.innerFacets(subtract(times(k, jump(u.u), jump(v.u)), times(mean(dot(grad(u.u), normal)), jump(v.u)))),
        g.outerFacets(times(k, u.u, v.u)),
      ]),
      flow: g.residual({}, ({ u }, v) => [
        times(g.exp(u), g.dx(u), v.u),
        g.innerFacets(times(g.onSide(1, u), jump(v.u))),
      ]),
      slope: g.load({ q: g.varying(1) }, (v, { q }) => times(g.dx(times(x, q)), v.u)),
    },
  });

  test("shows jumps, means and sides", () => {
    const [penalty, flow] = ["penalty", "flow"].map((name) => equationsIn(under(tex, name)));
    expect(penalty.get("\\text{matrix}")).toMatch(
      /^\\int_\{F\} I_\{1\}.*\\int_\{\\partial_\{\\text\{out\}\} K\} I_\{2\}/,
    );
    expect(penalty.get("I_{1}")).toBe(
      String.raw`k\,\jump{\delta u}\,\jump{u} - \jump{\delta u}\,\mean{n_{x}\,u_{,x} + n_{y}\,u_{,y}}`,
    );
    expect(flow.get("I_{2}")).toBe(String.raw`\jump{\delta u}\,u^{-}`);
    expect(evaluate("I_{1}", { u: 0.5, "u_,x": 3, deltau: 7 }, flow)).toBeCloseTo(21 * Math.exp(0.5), 12);
    expect(under(tex, "flow")).toContain("\\texttt{flowInnerTangent}");
  });

  test("differentiates a coefficient, and a position that was taken before the form ran", () => {
    const values = {
      ...triangleSymbols(SCALENE),
      ...numbered("L", INSIDE),
      x_0: SCALENE[0],
      q: 2,
      "q_,x": 3,
      deltau: 1,
    };
    const at = INSIDE.reduce((total, L, k) => total + L * SCALENE[2 * k], 0);
    expect(evaluate("I", values, equationsIn(under(tex, "slope")))).toBeCloseTo(2 + 3 * at, 12);
  });

  test.skipIf(spawnSync("pdflatex", ["--version"]).status !== 0)("compiles", () => {
    const cwd = mkdtempSync(join(tmpdir(), "bellwright-"));
    writeFileSync(join(cwd, "e.tex"), tex);
    const { status } = spawnSync("pdflatex", ["-halt-on-error", "-draftmode", "e.tex"], { cwd });
    rmSync(cwd, { recursive: true });
    expect(status).toBe(0);
  });
});
