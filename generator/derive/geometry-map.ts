/** Applies the geometry map V, one sparse factor at a time. */
import { transpose } from "../algebra/elimination.js";
import { memoise, range } from "../algebra/lists.js";
import type { Expression } from "../program/expression.js";
import { add, load, mul, neg, sum, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import type { Statement } from "../program/program.js";
import { scratch, store } from "../program/program.js";
import type { GeometryMap, MapStep } from "./basis.js";
import { bind } from "./binding.js";
import { fingerprint } from "./terms.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** The stage that computes each distinct entry of the map once, and the map in terms of what it stores. */
export const storedMap = memoise((shapes: ShapeFunctions): { body: Statement[]; map: GeometryMap } => {
  const distinct = new Map<string, Expression>();
  for (const [, weight] of shapes.map.flatMap((step) => [...step.fromDofs, ...step.fromEarlier])) {
    const { key, negative } = fingerprint(weight);
    if (weight.tag !== "constant" && !distinct.has(key) && !distinct.has(negative)) distinct.set(key, weight);
  }
  const keys = [...distinct.keys()];
  const entries = scratch("V", keys.length);
  const stored = (weights: MapStep["fromDofs"]): MapStep["fromDofs"] =>
    weights.map(([k, weight]) => {
      const { key, negative } = fingerprint(weight);
      if (weight.tag === "constant") return [k, weight];
      return [k, distinct.has(key) ? load(entries, keys.indexOf(key)) : neg(load(entries, keys.indexOf(negative)))];
    });
  const bound = bind(shapes);
  const stores = [...distinct.values()].map((weight, k) => store(entries, k, bound(weight)));
  return {
    body: flatten("geometryMap", "The entries of V, which takes physical dofs to reference ones.", stores),
    map: shapes.map.map((step) => ({
      ...step,
      fromDofs: stored(step.fromDofs),
      fromEarlier: stored(step.fromEarlier),
    })),
  };
});

/** V d: the reference coefficients of the function with the given dofs. */
export function toReference(map: GeometryMap, dofs: readonly Expression[]): Expression[] {
  const coefficients: Expression[] = [];
  for (const { target, fromDofs, fromEarlier } of map) {
    coefficients[target] = sum([
      ...fromDofs.map(([dof, weight]) => mul(weight, dofs[dof])),
      ...fromEarlier.map(([earlier, weight]) => mul(weight, coefficients[earlier])),
    ]);
  }
  return coefficients;
}

/** The block-diagonal factor's transpose. */
function scaleToDofs(map: GeometryMap, values: readonly Expression[], dofs: number): Expression[] {
  const terms = range(dofs).map((): Expression[] => []);
  for (const { target, fromDofs } of map)
    for (const [dof, weight] of fromDofs) terms[dof].push(mul(weight, values[target]));
  return terms.map(sum);
}

/** V^T f: a linear form's values on the shape functions, from those on the reference functions. */
export function toPhysical(map: GeometryMap, reference: readonly Expression[], dofs: number): Expression[] {
  const values = [...reference];
  for (const { target, fromEarlier } of map.toReversed()) {
    for (const [earlier, weight] of fromEarlier) values[earlier] = add(values[earlier], mul(weight, values[target]));
  }
  return scaleToDofs(map, values, dofs);
}

/** V^T K V. For a symmetric K, entries (i, j) and (j, i) are one expression. */
export function congruence(
  map: GeometryMap,
  reference: Expression[][],
  dofs: number,
  symmetric: boolean,
): Expression[][] {
  const bothSides = (matrix: Expression[][], apply: (row: Expression[]) => Expression[]): Expression[][] =>
    transpose(transpose(matrix.map(apply)).map(apply));
  if (!symmetric) return bothSides(reference, (row) => toPhysical(map, row, dofs));

  const K = reference.map((row) => [...row]);
  for (const { target, fromEarlier } of map.toReversed()) {
    const weights = K.map((_, i) => fromEarlier.find(([earlier]) => earlier === i)?.[1] ?? zero);
    const before = K[target];
    const after = before.map((entry, i) => add(entry, mul(weights[i], before[target])));
    K[target] = after;
    for (const [i, weight] of fromEarlier) {
      K[i][target] = after[i];
      for (const j of range(K.length)) {
        if (j === target || (weights[j] !== zero && j < i)) continue;
        K[i][j] = K[j][i] = add(K[i][j], add(mul(weight, after[j]), mul(weights[j], before[i])));
      }
    }
  }
  const full = bothSides(K, (row) => scaleToDofs(map, row, dofs));
  return full.map((row, i) => row.map((entry, j) => (i <= j ? entry : full[j][i])));
}
