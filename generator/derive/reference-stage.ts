/** The first half of a kernel: the form's values on the reference functions. */
import { range } from "../algebra/lists.js";
import { contract } from "../program/contraction.js";
import type { Expression } from "../program/expression.js";
import { zero } from "../program/expression.js";
import type { Statement } from "../program/program.js";
import { bind } from "./binding.js";
import type { Integrand } from "./integrand.js";
import { quadratureStage } from "./quadrature-stage.js";
import { productForm } from "./reference-tensors.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** `entries` has a row for each test function, and a column for each trial function or a single one. */
export function referenceStage(
  name: string,
  shapes: ShapeFunctions,
  integrand: Integrand,
): { body: Statement[]; entries: Expression[][] } {
  const columns = integrand.form.kind === "matrix" ? shapes.functions : 1;
  const entries = range(shapes.functions).map(() => range(columns).map(() => zero));
  const set = (i: number, j: number, value: Expression): void => {
    entries[i][j] = value;
    if (integrand.symmetric) entries[j][i] = value;
  };
  if (integrand.quadrature) return { body: quadratureStage(name, shapes, integrand, set), entries };

  const blocks = productForm(shapes, integrand);
  const sums = blocks.map(({ products, pairs }) => ({ products, entries: pairs.length }));
  const contracted = contract(name, sums, bind({ geometry: shapes.geometry, inputs: integrand.inputs }));
  blocks.forEach(({ test, trial, pairs }, b) =>
    pairs.forEach(([i, j], k) => set(test.first + i, (trial?.first ?? 0) + j, contracted.entries[b][k])),
  );
  return { body: contracted.body, entries };
}
