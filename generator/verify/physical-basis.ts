/**
 * A declared basis, built numerically on one physical cell. Nothing here comes from the derivation: there are no
 * reference functions and no geometry map.
 */
import { Matrix, QrDecomposition, SingularValueDecomposition } from "ml-matrix";
import type { Cell } from "../../runtime/cells.js";
import { collapsedRule, lineRule } from "../../runtime/quadrature.js";
import { memoise, range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { ruleOn } from "../derive/domain.js";
import type {
  Basis,
  DualBasis,
  Field,
  Functional,
  PlacedFunctional,
  TemplateBasis,
  Variance,
} from "../language/field.js";
import type { Entity } from "../language/reference-cell.js";
import { shapeOf, vertexWeights, verticesOf } from "../language/reference-cell.js";
import { corners, endOf, latticePoints, pieceHolding, startOf } from "../language/triangle.js";
import { bernstein, controlPoints, polynomialsAt } from "./bernstein.js";
import type { PhysicalCell } from "./physical-cell.js";
import { nodePoints } from "./physical-cell.js";
import type { PhysicalTriangle } from "./physical-triangle.js";
import { regularTriangles, triangleOf } from "./physical-triangle.js";
import type { Vector } from "./vectors.js";
import { blend, dot } from "./vectors.js";

/** Where functions are evaluated: a point, the piece or edge that it is seen from, and a change of it for each derivative. */
export type Probe = (L: Vector, piece: number, changes: readonly Vector[]) => number[];

/** The functions of a basis, for each Cartesian component. */
export type PhysicalBasis = readonly Probe[];

const AXES: readonly Vector[] = [
  [1, 0],
  [0, 1],
];

/** The least-squares solution, with every row scaled to the same size. */
export function fit(rows: readonly number[][], values: readonly number[][]): number[][] {
  const sizes = rows.map((row) => Math.hypot(...row) || 1);
  const scaled = (matrix: readonly number[][]): Matrix => new Matrix(matrix as number[][]).divColumnVector(sizes);
  return new QrDecomposition(scaled(rows)).solve(scaled(values)).transpose().to2DArray();
}

/** The Bernstein polynomials of the cell, or those of a triangle's three pieces one after another. */
export function spanning(cell: Cell, degree: number, split = false): Probe {
  return (L, piece, changes) => {
    if (!split) return bernstein(cell, degree, L, changes);
    const inPiece = (l: Vector): Vector => [l[startOf(piece)] - l[piece], l[endOf(piece)] - l[piece], 3 * l[piece]];
    const values = bernstein(cell, degree, inPiece(L), changes.map(inPiece));
    return corners.flatMap((k) => (k === piece ? values : values.map(() => 0)));
  };
}

function legendre(degree: number, x: number): number {
  let [value, previous] = [1, 0];
  for (let n = 1; n <= degree; n++) [value, previous] = [((2 * n - 1) * x * value - (n - 1) * previous) / n, value];
  return value;
}

/** The cell's coordinates of a point that is declared on an entity. */
function pointIn(cell: Cell, entity: Entity, at: Functional["at"] = [1]): Vector {
  if (entity.kind === "cell") return at as Vector;
  return blend(
    vertexWeights(shapeOf(cell, entity), typeof at === "number" ? [1 - at, at] : at),
    verticesOf(cell, entity).map((vertex) => cell.vertices[vertex]),
  );
}

const changeAlong = ({ gradients }: PhysicalTriangle, direction: Vector): Vector =>
  gradients.map((gradient) => dot(gradient, direction));

/** A functional's values on functions of at most the given degree. */
export function applyFunctional(
  physical: PhysicalCell,
  { entity, derivative, at, moment, weight }: PlacedFunctional,
  functions: Probe,
  { degree, split }: DualBasis["space"],
): number[] {
  const [{ cell }, { kind, index }] = [physical.geometry, entity];
  const changes = [...derivative].map((letter) => {
    const triangle = triangleOf(physical);
    return changeAlong(triangle, [...AXES, triangle.normals[index], triangle.tangents[index]]["xynt".indexOf(letter)]);
  });
  if (weight) {
    const own = Math.max(0, ...weight.terms.map(({ powers }) => Object.values(powers).reduce((a, b) => a + b, 0)));
    const rule = ruleOn(cell, { kind: "cell" }, split, degree + own, collapsedRule);
    return blend(
      rule.map((q) => q.weight * weight.approximate((name) => q.point[Number(name.slice(1))])),
      rule.map(({ point, piece }) => functions(point, piece, changes)),
    );
  }
  if (moment === undefined) {
    const L = pointIn(cell, entity, at);
    return functions(L, kind === "vertex" ? endOf(index) : kind === "edge" ? index : pieceHolding(L), changes);
  }
  const rule = lineRule(degree + moment);
  return blend(
    rule.map((q) => q.weight * legendre(moment, 2 * q.point[1] - 1)),
    rule.map(({ point }) => functions(pointIn(cell, entity, point), index, changes)),
  );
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

/** What is zero on all polynomials of a lower degree, and on all bubbles: the conditions of an enriched space. */
function beyondEnriched(cell: Cell, degree: number, complete: number): number[][] {
  const points = controlPoints(cell, degree);
  const raised = fit(
    ...([degree, complete].map((n) => points.map((L) => bernstein(cell, n, L))) as [number[][], number[][]]),
  );
  const bubbles = points.flatMap((L, k) => (L.every(Boolean) ? [points.map((_, j) => +(j === k))] : []));
  const members = new Matrix([...raised, ...bubbles, ...points.map(() => points.map(() => 0))]);
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(members);
  return diagonal.flatMap((value, k) => (value < 1e-10 ? [rightSingularVectors.getColumn(k)] : []));
}

/** The functionals on the spanning functions, and then what else is held at zero, such as the jumps between pieces. */
function dofMatrix(physical: PhysicalCell, { cell, space, functionals }: DualBasis): number[][] {
  const { degree, split, complete } = space;
  const span = spanning(cell, degree, split);
  const jumps = (split ? corners : []).flatMap((vertex) => {
    const triangle = triangleOf(physical);
    return range(degree + 1).flatMap((k) =>
      [[], [changeAlong(triangle, triangle.tangents[vertex])]].map((changes) => {
        const [a, b] = [startOf, endOf].map((side) => span(alongInnerEdge(vertex, k / degree), side(vertex), changes));
        return a.map((value, j) => value - b[j]);
      }),
    );
  });
  return [
    ...functionals.map((functional) => applyFunctional(physical, functional, span, space)),
    ...jumps,
    ...(complete === undefined ? [] : beyondEnriched(cell, degree, complete)),
  ];
}

/** The least singular value of the dof matrix, with rows of unit size. */
export function independenceOfDofs(physical: PhysicalCell, basis: DualBasis): number {
  const rows = dofMatrix(physical, basis);
  const scaled = new Matrix(rows).divColumnVector(rows.map((row) => Math.hypot(...row) || 1));
  const options = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
  return Math.min(...new SingularValueDecomposition(scaled, options).diagonal);
}

function dualBasis(physical: PhysicalCell, basis: DualBasis): PhysicalBasis {
  const [rows, span] = [dofMatrix(physical, basis), spanning(basis.cell, basis.space.degree, basis.space.split)];
  const dofs = range(basis.functionals.filter(({ constraint }) => !constraint).length);
  const identity = rows.map((_, i) => dofs.map((j) => +(i === j)));
  return [combined(fit(rows, identity), span)];
}

/** The two vectors that a template's `A` and `B` stand for. */
function mapVectors({ gradients, signedArea }: PhysicalTriangle, variance: Variance): readonly Vector[] {
  if (variance === "cartesian" || variance === "parametric") return AXES;
  const turn = Math.sign(signedArea);
  return gradients.slice(1).map(([x, y]) => (variance === "covariant" ? [x, y] : [turn * y, -turn * x]));
}

function templateBasis(
  triangle: PhysicalTriangle,
  { cell, degree, maps, functions, edgeOnly }: TemplateBasis,
): PhysicalBasis {
  const span = spanning(cell, degree);
  const points = latticePoints(degree);
  const vectors = maps.map((variance) => mapVectors(triangle, variance));
  return range(2 ** maps.length).map((component): Probe => {
    const along = vectors.map((pair, k) => pair.map((vector) => vector[(component >> (maps.length - 1 - k)) & 1]));
    const [a = [1], b] = along;
    const dyads = b ? [a[0] * b[0], (a[0] * b[1] + a[1] * b[0]) / 2, a[1] * b[1]] : a;
    const values = points.map((L) => {
      const symbols: Record<string, number> = { ...triangle.symbols, L0: L[0], L1: L[1], L2: L[2], A: 1, B: 1 };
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

/** For each function of a Bezier basis, the number of its Bernstein polynomial. */
export const bezierOrder = memoise(({ cell, degree, functions }: TemplateBasis): number[] =>
  polynomialsAt(
    cell,
    degree,
    functions.map(({ entity, at }) => pointIn(cell, entity, at)),
  ),
);

/** The weight of each Bernstein polynomial of a rational cell. */
export function weightsOf({ geometry, nodes }: PhysicalCell): Vector {
  const own = polynomialsAt(geometry.cell, geometry.degree, nodePoints(geometry));
  return own.map((_, k) => nodes[own.indexOf(k)][geometry.dimension]);
}

/** Where no dof is a derivative, the basis is the same on every cell. */
const ofValueDofs = new WeakMap<Basis, PhysicalBasis>();

/** A rational field's functions are given times the cell's weight, so that they are polynomials. */
export function physicalBasis(physical: PhysicalCell, { basis, family, on }: Field): PhysicalBasis {
  if (basis.kind === "dual") {
    if (basis.functionals.some(({ derivative }) => derivative)) return dualBasis(physical, basis);
    return ofValueDofs.get(basis) ?? ofValueDofs.set(basis, dualBasis(physical, basis)).get(basis)!;
  }
  if (!family) return templateBasis(triangleOf(on ? regularTriangles.equilateral : physical), basis);
  const weights = family === "rational" ? weightsOf(physical) : [];
  return [
    (L, _, changes) => {
      const values = bernstein(basis.cell, basis.degree, L, changes);
      return bezierOrder(basis).map((k) => (weights[k] ?? 1) * values[k]);
    },
  ];
}
