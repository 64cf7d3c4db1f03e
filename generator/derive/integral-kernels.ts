/** The kernel of an integrand: its values on the reference functions, the geometry map, and condensation. */
import { range } from "../algebra/lists.js";
import { condensingForm } from "../language/element.js";
import { DeclarationError } from "../language/error.js";
import { schurComplement, solveRows } from "../program/condensation.js";
import type { Buffer, Expression } from "../program/expression.js";
import { constant, index, isZero, load, neg } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import type { Statement } from "../program/program.js";
import { loop, out, run, scratch, store } from "../program/program.js";
import type { DerivedKernel } from "./derived-kernel.js";
import { derivedKernel } from "./derived-kernel.js";
import { congruence, storedMap, toPhysical } from "./geometry-map.js";
import { innerFacetStage } from "./inner-facet-stage.js";
import type { Integrand } from "./integrand.js";
import { loopedCongruence } from "./looped-map.js";
import { scalarQuadrature } from "./quadrature-stage.js";
import { referenceStage } from "./reference-stage.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** Stores a matrix one pair of entities at a time, so that what is shared is used while it is in registers. */
function storeMatrix(
  { dofs }: ShapeFunctions,
  matrix: Expression[][],
  buffer: Buffer,
  place: (i: number, j: number) => number | undefined,
): Statement[] {
  const order = ([i, j]: number[]): number[] => {
    const [low, high] = [Math.min(i, j), Math.max(i, j)];
    return [dofs[low].group, dofs[high].group, high, low, i];
  };
  const compare = (a: number[], b: number[]): number =>
    a.map((key, k) => key - b[k]).find((difference) => difference !== 0) ?? 0;
  const stores = matrix
    .flatMap((row, i) => row.map((_, j) => [i, j]))
    .filter(([i, j]) => place(i, j) !== undefined)
    .sort((a, b) => compare(order(a), order(b)))
    .map(([i, j]) => store(buffer, place(i, j)!, matrix[i][j]));
  const nonzero = stores.filter(({ value }) => !isZero(value));
  const summary = "K = V^T (reference matrix) V.";
  if (nonzero.length >= stores.length / 2) return flatten("toPhysicalDofs", summary, stores);
  const end = Math.max(...stores.map((s) => s.index.offset)) + 1;
  const clear = run("clear", "Most entries are zero.", [
    loop("i", 0, end, [store(buffer, index(0, { i: 1 }), constant(0))]),
  ]);
  return [clear, ...flatten("toPhysicalDofs", summary, nonzero)];
}

/** The Schur complement of a stiffness, and the matrix that recovers the condensed dofs from a stiffness or a tie. */
function condensedBodies(
  shapes: ShapeFunctions,
  K: Expression[][],
  tie: boolean,
): { schur: Statement[]; recovery: Statement[] } {
  const [all, outer] = [shapes.dofs.length, shapes.size];
  const inner = all - outer;
  const idle = range(inner).find((k) => K[outer + k].slice(outer, tie ? all : outer + k + 1).every(isZero));
  if (idle !== undefined) {
    throw new DeclarationError(
      `it cannot condense ${shapes.dofs[outer + idle].field}, which it pairs neither with itself nor with a condensed field declared before it`,
    );
  }
  // The condensed dofs come first. The rows have room for the identity, whose solution is the inverse of their block.
  const width = all + inner;
  const matrix = scratch("local", all * width);
  const first = (i: number): number => (i + inner) % all;
  const needed = (i: number, j: number): boolean => i >= outer || (!tie && j < outer && i <= j);
  const fill = storeMatrix(shapes, K, matrix, (i, j) => (needed(i, j) ? first(i) * width + first(j) : undefined));
  const rightSides = run("recoveryRightSides", `Turns the rows [K_cc | K_ca] into [K_cc | -K_ca | ${tie ? 0 : "I"}].`, [
    loop("i", 0, inner, [
      loop("j", inner, all, [store(matrix, index(0, { i: width, j: 1 }), neg(load(matrix, 0, { i: width, j: 1 })))]),
      loop("j", all, width, [store(matrix, index(0, { i: width, j: 1 }), constant(0))]),
      ...(tie ? [] : [store(matrix, index(all, { i: width + 1 }), constant(1))]),
    ]),
  ]);
  return {
    schur: [...fill, ...schurComplement({ matrix, stride: width, width: all, inner })],
    recovery: [...fill, rightSides, ...solveRows({ matrix, stride: width, width, inner }, !tie)],
  };
}

export function integralKernels(
  name: string,
  summary: string,
  shapes: ShapeFunctions,
  integrand: Integrand,
): DerivedKernel[] {
  const { form, inputs, size: n, symmetric, quadrature, traits } = integrand;
  const plan = { geometry: shapes.geometry, name, summary, inputs, quadrature, batched: true, traits };
  if (traits.sides || form.kind === "scalar") {
    const body = (traits.sides ? innerFacetStage : scalarQuadrature)(name, shapes, integrand);
    const [rows, columns] = [form.kind === "scalar" ? 1 : 2 * n, form.kind === "matrix" ? 2 * n : 1];
    return [derivedKernel({ ...plan, body, rows, columns, symmetric })];
  }
  const geometry = storedMap(shapes);
  const reference = referenceStage(name, shapes, integrand);
  const start = [...geometry.body, ...reference.body];
  const all = shapes.dofs.length;

  if (form.kind === "vector") {
    const stores = toPhysical(geometry.map, reference.entries.flat(), all)
      .slice(0, n)
      .map((value, i) => store(out, i, value));
    const body = [...start, ...flatten("toPhysicalLoads", "f = V^T (reference vector).", stores)];
    return [derivedKernel({ ...plan, body, rows: n, columns: 1 })];
  }

  const K = congruence(geometry.map, reference.entries, all, symmetric);
  const tie = shapes.element.tiedBy !== undefined;
  if (all === shapes.size || name !== condensingForm(shapes.element)) {
    const stores =
      form.compact && quadrature
        ? loopedCongruence(shapes, geometry.map, n, symmetric, out)
        : storeMatrix(shapes, K, out, (i, j) => (i < n && j < n ? i * n + j : undefined));
    return [derivedKernel({ ...plan, body: [...start, ...stores], rows: n, columns: n, symmetric })];
  }

  if (!tie && !symmetric) throw new DeclarationError("it must be symmetric to condense dofs");
  const { schur, recovery } = condensedBodies(shapes, K, tie);
  const size = shapes.size;
  return [
    ...(tie ? [] : [derivedKernel({ ...plan, body: [...start, ...schur], rows: size, columns: size, symmetric })]),
    derivedKernel({
      ...plan,
      name: "recovery",
      summary: "Gives the condensed dofs, times the other dofs followed by the loads on the condensed ones.",
      traits: traits.facets && { facets: traits.facets },
      body: [...start, ...recovery],
      rows: all - size,
      columns: all,
    }),
  ];
}
