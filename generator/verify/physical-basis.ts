/**
 * A declared basis, built numerically on one physical triangle. Nothing here comes from the derivation: there is no
 * reference triangle and no geometry map.
 */
import { Matrix, QrDecomposition, SingularValueDecomposition } from "ml-matrix";
import { range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { lineRule } from "../../runtime/quadrature.js";
import type { Basis, DualBasis, PlacedFunctional, TemplateBasis, Variance } from "../language/field.js";
import { corners, endOf, latticePoints, pieceHolding, startOf } from "../language/triangle.js";
import { bernstein } from "./bernstein.js";
import type { PhysicalTriangle, Vector } from "./physical-triangle.js";
import { alongEdge, dot, symbolValues } from "./physical-triangle.js";

/** Where functions are evaluated: a point, the piece or edge that it is seen from, and directions of derivatives. */
export type Probe = (L: Vector, piece: number, directions: readonly Vector[]) => number[];

/** The functions of a basis, for each Cartesian component. */
export type PhysicalBasis = readonly Probe[];

export const AXES: readonly Vector[] = [
  [1, 0],
  [0, 1],
];

/** The least-squares solution, with every row scaled to the same size. */
export function fit(rows: readonly number[][], values: readonly number[][]): number[][] {
  const sizes = rows.map((row) => Math.hypot(...row) || 1);
  const scaled = (matrix: readonly number[][]): Matrix => new Matrix(matrix as number[][]).divColumnVector(sizes);
  return new QrDecomposition(scaled(rows)).solve(scaled(values)).transpose().to2DArray();
}

/** The Bernstein polynomials of the triangle, or those of its three pieces one after another. */
export function spanning({ gradients }: PhysicalTriangle, degree: number, split: boolean): Probe {
  return (L, piece, directions) => {
    const changes = directions.map((direction) => gradients.map((gradient) => dot(gradient, direction)));
    if (!split) return bernstein(degree, L, changes);
    const inPiece = (l: Vector): Vector => [l[startOf(piece)] - l[piece], l[endOf(piece)] - l[piece], 3 * l[piece]];
    const values = bernstein(degree, inPiece(L), changes.map(inPiece));
    return corners.flatMap((k) => (k === piece ? values : values.map(() => 0)));
  };
}

function legendre(degree: number, x: number): number {
  let [value, previous] = [1, 0];
  for (let n = 1; n <= degree; n++) [value, previous] = [((2 * n - 1) * x * value - (n - 1) * previous) / n, value];
  return value;
}

/** A functional's values on functions of at most the given degree. */
export function applyFunctional(
  triangle: PhysicalTriangle,
  { entity: { kind, index }, derivative, at, moment }: PlacedFunctional,
  functions: Probe,
  degree: number,
): number[] {
  const frame = [...AXES, triangle.normals[index], triangle.tangents[index]];
  const directions = [...derivative].map((letter) => frame["xynt".indexOf(letter)]);
  if (kind === "vertex") return functions(alongEdge(endOf(index), 0), endOf(index), directions);
  if (typeof at === "object") return functions(at, pieceHolding(at), directions);
  if (moment === undefined) return functions(alongEdge(index, at!), index, directions);
  const rule = lineRule(degree + moment);
  const values = rule.map(({ point: [, s] }) => functions(alongEdge(index, s), index, directions));
  const weights = rule.map(({ point: [, s], weight }) => weight * legendre(moment, 2 * s - 1));
  return values[0].map((_, j) => weights.reduce((total, weight, q) => total + weight * values[q][j], 0));
}

/** The area coordinates of the point a part `s` of the way from a vertex to the centroid. */
export const alongInnerEdge = (vertex: number, s: number): Vector =>
  corners.map((i) => s / 3 + (i === vertex ? 1 - s : 0));

const combined =
  (coefficients: readonly number[][], functions: Probe): Probe =>
  (...place) => {
    const values = functions(...place);
    return coefficients.map((weights) => dot(weights, values));
  };

/** The functionals on the spanning functions, and then the jumps between pieces, which are held at zero. */
function dofMatrix(triangle: PhysicalTriangle, { space: { degree, split }, functionals }: DualBasis): number[][] {
  const span = spanning(triangle, degree, split);
  const jumps = (split ? corners : []).flatMap((vertex) =>
    range(degree + 1).flatMap((k) =>
      [[], [triangle.tangents[vertex]]].map((directions) => {
        const [a, b] = [startOf, endOf].map((side) =>
          span(alongInnerEdge(vertex, k / degree), side(vertex), directions),
        );
        return a.map((value, j) => value - b[j]);
      }),
    ),
  );
  return [...functionals.map((functional) => applyFunctional(triangle, functional, span, degree)), ...jumps];
}

/** The least singular value of the dof matrix, with rows of unit size. */
export function independenceOfDofs(triangle: PhysicalTriangle, basis: DualBasis): number {
  const rows = dofMatrix(triangle, basis);
  const scaled = new Matrix(rows).divColumnVector(rows.map((row) => Math.hypot(...row) || 1));
  const options = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
  return Math.min(...new SingularValueDecomposition(scaled, options).diagonal);
}

function dualBasis(triangle: PhysicalTriangle, basis: DualBasis): PhysicalBasis {
  const [rows, span] = [dofMatrix(triangle, basis), spanning(triangle, basis.space.degree, basis.space.split)];
  const dofs = range(basis.functionals.filter(({ constraint }) => !constraint).length);
  const identity = rows.map((_, i) => dofs.map((j) => +(i === j)));
  return [combined(fit(rows, identity), span)];
}

/** The two vectors that a template's `A` and `B` stand for. */
function mapVectors({ gradients, signedArea }: PhysicalTriangle, variance: Variance): readonly Vector[] {
  if (variance === "cartesian") return AXES;
  const turn = Math.sign(signedArea);
  return gradients.slice(1).map(([x, y]) => (variance === "covariant" ? [x, y] : [turn * y, -turn * x]));
}

function templateBasis(
  triangle: PhysicalTriangle,
  { degree, maps, functions, edgeOnly }: TemplateBasis,
): PhysicalBasis {
  const span = spanning(triangle, degree, false);
  const points = latticePoints(degree);
  const vectors = maps.map((variance) => mapVectors(triangle, variance));
  return range(2 ** maps.length).map((component): Probe => {
    const along = vectors.map((pair, k) => pair.map((vector) => vector[(component >> (maps.length - 1 - k)) & 1]));
    const [a = [1], b] = along;
    const dyads = b ? [a[0] * b[0], (a[0] * b[1] + a[1] * b[0]) / 2, a[1] * b[1]] : a;
    const values = points.map((L) => {
      const symbols: Record<string, number> = { ...symbolValues(triangle, L), A: 1, B: 1 };
      const term = (t: Polynomial["terms"][number]): number =>
        dyads[t.powers.B ?? 0] * Polynomial.of([t]).approximate((name) => symbols[name]);
      return functions.map(({ value }) => value.terms.reduce((total, t) => total + term(t), 0));
    });
    const rows = points.map((L) => span(L, 0, []));
    const probe = combined(fit(rows, values), span);
    if (!edgeOnly) return probe;
    return (L, edge) => probe(L, edge, []).map((value, j) => (functions[j].entity.index === edge ? value : 0));
  });
}

export const physicalBasis = (triangle: PhysicalTriangle, basis: Basis): PhysicalBasis =>
  basis.kind === "dual" ? dualBasis(triangle, basis) : templateBasis(triangle, basis);
