/** What a projection does to values at points: constant weights, which hold on every triangle. */
import { Matrix, solve } from "ml-matrix";
import { CELLS } from "../../runtime/cells.js";
import { compositions, range } from "../algebra/lists.js";
import type { Projection } from "../language/projections.js";
import { edgeSteps } from "../language/reference-cell.js";
import type { QuadraturePoint } from "./domain.js";

/** The points of the edges, edge by edge. Each one's `piece` is its edge. */
export interface Rules {
  readonly cell: readonly QuadraturePoint[];
  readonly edges: readonly QuadraturePoint[];
}

/** Less than this is round-off in a weight that is zero. */
const NOTHING = 1e-12;

const monomialsAt = (degree: number, point: readonly number[]): number[] =>
  degree < 0
    ? []
    : compositions(degree, point.length).map((powers) => powers.reduce((v, n, i) => v * point[i] ** n, 1));

/** Each monomial in each component, at the cell's points: a row for each component and point. */
function polynomialsAt(degree: number, rule: Rules["cell"], weighted: boolean): number[][] {
  return range(3).flatMap((component) =>
    rule.map(({ point, weight }) =>
      range(3).flatMap((other) =>
        monomialsAt(degree, point).map((v) => (other === component ? v : 0) * (weighted ? weight : 1)),
      ),
    ),
  );
}

/** The same at the edges' points, contracted twice with a vector. `mixed` is the factor on the third component. */
function tracesAt(degree: number, rule: Rules["edges"], isNormal: boolean): number[][] {
  return rule.map(({ point, piece }) => {
    const [s, t] = edgeSteps(CELLS.triangle, piece);
    const parts = isNormal ? [t * t, s * s, -2 * s * t] : [s * s, t * t, s * t];
    return parts.flatMap((part) => monomialsAt(degree, point).map((value) => part * value));
  });
}

/** A row for each moment, and a column for each sample; and the samples of each polynomial of the space. */
function momentsOf({ kind, degree }: Projection, { cell, edges }: Rules): { moments: Matrix; space: Matrix } {
  const inCell = polynomialsAt(degree, cell, false);
  if (kind === "lifting") {
    // The reference triangle has half the area of the unit square, and its edges' parameters a length of one.
    const work = [
      ...polynomialsAt(degree, cell, true).map((row) => row.map((value) => value / 2)),
      ...tracesAt(degree, edges, true).map((row, q) => row.map((value) => value * edges[q].weight)),
    ];
    const space = new Matrix([...inCell, ...edges.map(() => inCell[0].map(() => 0))]);
    return { moments: new Matrix(work).transpose(), space };
  }
  const onEdges = edges.map(({ point, piece, weight }) =>
    CELLS.triangle.edges.flatMap((ends, edge) =>
      monomialsAt(degree, [point[ends[0]], point[ends[1]]]).map((value) => (edge === piece ? weight * value : 0)),
    ),
  );
  const inner = polynomialsAt(degree - 1, cell, true);
  const blank = (like: number[]): number[] => like.map(() => 0);
  const tests = [
    ...inner.map((row) => [...row, ...blank(onEdges[0])]),
    ...onEdges.map((row) => [...blank(inner[0]), ...row]),
  ];
  return { moments: new Matrix(tests).transpose(), space: new Matrix([...inCell, ...tracesAt(degree, edges, false)]) };
}

/**
 * The projection's components at the cell's points (rows), from its samples (columns): the components in the cell at
 * those points, and then the values on the edges.
 */
export function projectionWeights(projection: Projection, rules: Rules): number[][] {
  const { moments, space } = momentsOf(projection, rules);
  const values = new Matrix(polynomialsAt(projection.degree, rules.cell, false));
  return values
    .mmul(solve(moments.mmul(space), moments))
    .to2DArray()
    .map((row) =>
      row.map((weight) => (Math.abs(weight - Math.round(weight)) < NOTHING ? Math.round(weight) + 0 : weight)),
    );
}
