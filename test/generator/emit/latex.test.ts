import { readFileSync } from "node:fs";
import { Matrix } from "ml-matrix";
import nerdamer from "nerdamer";
import { expect, test } from "vitest";
import { hct9 } from "../../../generator/elements/hct9.js";
import { element, emit } from "../../../generator/index.js";
import { gap } from "../kernels.js";

const { xy, coefficients, expected } = JSON.parse(readFileSync("test/fixtures/element-matrices.json", "utf8"));

/** A printed formula as a reader would take it. */
function evaluate(tex: string, values: Record<string, number>): number {
  const plain = tex
    .replace(
      /\\mathsf\{D\}_\{(\d)\}|([adem])_\{(\w+)\}|\\ell_(\d)|\b([Js])\b/g,
      (_, k, name, index, edge, bare) => `(${values[bare ?? (k ? `D${k}` : edge ? `l${edge}` : name + index)]})`,
    )
    .replace(/\^\{(\d+)\}/g, "^$1")
    .replace(/\\frac\{([^{}]*)\}\{([^{}]*)\}/g, "(($1)/($2))")
    .replace(/\\big[lr]|\\\\|&\\quad/g, "")
    .replace(/([-+]|^)\s*\\,|\\,\s*$/g, "$1")
    .replaceAll("\\,", "*");
  return Number(nerdamer(plain).evaluate().text("decimals"));
}

test("the printed map, factors and reference matrices give the reference stiffness", async () => {
  const declared = element({ name: "printed", fields: hct9.fields, forms: { stiffness: hct9.forms.stiffness } });
  const tex = (await emit(declared, "latex")).get("printed.tex")!;
  expect(tex).toMatch(/\\phi_\{11\}\^\{\(2\)\} &= .*L_\d/);

  const edges = [0, 1, 2].map((k) => [0, 1].map((i) => xy[2 * ((k + 2) % 3) + i] - xy[2 * ((k + 1) % 3) + i]));
  const J = edges[1][0] * edges[2][1] - edges[1][1] * edges[2][0];
  const values: Record<string, number> = { J, s: Math.sign(J) };
  coefficients.stiffness.forEach((value: number, k: number) => (values[`D${k}`] = value));
  edges.forEach((edge, k) => {
    values[`l${k}`] = Math.hypot(...edge);
    [..."xy"].forEach((axis, i) => {
      values[`e${k}${axis}`] = edge[i];
      values[`m${k}${axis}`] = xy[2 * k + i] - (xy[2 * ((k + 1) % 3) + i] + xy[2 * ((k + 2) % 3) + i]) / 2;
    });
  });
  const printed = (name: string) => [...tex.matchAll(new RegExp(`^${name}_\\{(\\d+)\\} &= (.*(?:\\n&.*)*)`, "gm"))];

  const V = Matrix.zeros(12, 9);
  for (let dof = 0; dof < 9; dof++) {
    for (let k = 0; k < 9; k++) values[`d${k}`] = +(k === dof);
    for (const [, j, formula] of printed("a")) V.set(+j, dof, (values[`a${j}`] = evaluate(formula, values)));
  }
  const factors = printed("g").map(([, , formula]) => evaluate(formula, values));
  const reference = [...tex.matchAll(/R_\{(\d)\} = (.*)\\left\[.*\n([^]*?)\n\\end/g)].reduce(
    (total, [, k, scale, rows]) =>
      total.add(
        new Matrix(rows.split("\\\\").map((row) => row.split("&").map(Number))).mul(
          factors[+k] * evaluate(scale || "1", {}),
        ),
      ),
    Matrix.zeros(12, 12),
  );
  expect(gap(V.transpose().mmul(reference).mmul(V).to1DArray(), expected.hct9.stiffness)).toBeLessThan(1e-9);
});
