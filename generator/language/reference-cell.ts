/** What follows from a cell's description alone: its entities, lattices, polynomials and exact means. */
import type { Cell } from "../../runtime/cells.js";
import { CELLS, coordinatesByFactor, parametersOf } from "../../runtime/cells.js";
import { compositions, memoise, range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { Rational } from "../algebra/rational.js";
import type { Barycentric } from "../algebra/simplex.js";
import { coordinate, coordinateNames, factorial, lagrangePolynomial } from "../algebra/simplex.js";

export interface Entity {
  readonly kind: "vertex" | "edge" | "face" | "cell";
  readonly index: number;
}

/** A cell, or one of its entities taken by itself, with coordinates of its own. */
export type Shape = Pick<Cell, "factors" | "vertices">;

export const INTERIOR: Entity = { kind: "cell", index: 0 };

export const entitiesOf = memoise(({ vertices, edges, faces }: Cell): readonly Entity[] => [
  ...vertices.map((_, index): Entity => ({ kind: "vertex", index })),
  ...edges.map((_, index): Entity => ({ kind: "edge", index })),
  ...faces.map((_, index): Entity => ({ kind: "face", index })),
  INTERIOR,
]);

export const facetOf = ({ dimension }: Cell, index: number): Entity => ({
  kind: dimension === 3 ? "face" : "edge",
  index,
});

/** The numbers of an entity's vertices. */
export function verticesOf(cell: Cell, { kind, index }: Entity): readonly number[] {
  if (kind === "vertex") return [index];
  return kind === "cell" ? range(cell.vertices.length) : (kind === "edge" ? cell.edges : cell.faces)[index];
}

/** By the number of their vertices. */
const SHAPES: readonly Shape[] = [
  { factors: [0], vertices: [[1]] },
  { factors: [1], vertices: compositions(1, 2) },
  CELLS.triangle,
  CELLS.quadrilateral,
];

export const shapeOf = (cell: Cell, entity: Entity): Shape =>
  entity.kind === "cell" ? cell : SHAPES[verticesOf(cell, entity).length - 1];

export const coordinatesOf = memoise((shape: Shape): string[] => coordinateNames(shape.vertices[0].length));

/** The weight of each vertex in a point. */
export const vertexWeights = ({ vertices }: Shape, point: readonly number[]): number[] =>
  vertices.map((vertex) => vertex.reduce((weight, has, i) => (has ? weight * point[i] : weight), 1));

/** The cell's coordinates of a point that is given in an entity's own. On an edge, a number is the part of the way along. */
export function pointOn(cell: Cell, entity: Entity, at: number | readonly number[] = [1]): Barycentric {
  const shape = shapeOf(cell, entity);
  const exact = typeof at === "number" ? Rational.fromNumber(at) : undefined;
  const own = exact
    ? [Rational.one.sub(exact), exact]
    : coordinatesByFactor(shape).flatMap((numbers) => {
        const free = numbers.slice(0, -1).map((i) => Rational.fromNumber((at as number[])[i]));
        return [...free, Rational.one.sub(Rational.sum(free))];
      });
  const weights = shape.vertices.map((vertex) => own.filter((_, i) => vertex[i]).reduce((a, b) => a.mul(b)));
  const corners = verticesOf(cell, entity).map((vertex) => cell.vertices[vertex]);
  return corners[0].map((_, i) => Rational.sum(weights.filter((_, k) => corners[k][i])));
}

/** Whether some numbers are the coordinates of a point of the shape, its boundary included. */
export const holds = (shape: Shape, at: readonly number[]): boolean =>
  at.length === coordinatesOf(shape).length &&
  at.every((part) => part >= 0) &&
  coordinatesByFactor(shape).every((numbers) => Math.abs(numbers.reduce((total, i) => total + at[i], -1)) < 1e-14);

/** The same degree in each factor. */
export const inEachFactor = ({ factors }: Shape, degree: number): number[] => factors.map(() => degree);

/** The exponents of the monomials that have the given degree in each factor. */
export const exponentsOf = ({ factors }: Shape, degrees: readonly number[]): number[][] =>
  factors.reduce<number[][]>(
    (heads, n, k) => heads.flatMap((head) => compositions(degrees[k], n + 1).map((tail) => [...head, ...tail])),
    [[]],
  );

/** Those monomials. They span all polynomials up to these degrees. */
export const monomialsOf = (shape: Shape, degrees: readonly number[]): Polynomial[] =>
  exponentsOf(shape, degrees).map((exponents) => Polynomial.monomial(coordinatesOf(shape), exponents));

/** A polynomial's coefficients, in the order of `monomialsOf`. All its terms have these degrees. */
export function coefficientsIn(shape: Shape, p: Polynomial, degrees: readonly number[]): Rational[] {
  const names = coordinatesOf(shape);
  const byExponents = new Map(p.terms.map((t) => [names.map((name) => t.powers[name] ?? 0).join(), t.coefficient]));
  return exponentsOf(shape, degrees).map((exponents) => byExponents.get(exponents.join()) ?? Rational.zero);
}

/** The same function, with every term of the given degree in each factor. */
export function homogenise(shape: Shape, p: Polynomial, degree: number): Polynomial {
  const raised = ({ powers }: Polynomial["terms"][number]): Polynomial[] =>
    coordinatesByFactor(shape).map((numbers) =>
      Polynomial.sum(numbers.map(coordinate)).pow(numbers.reduce((rest, i) => rest - (powers[`L${i}`] ?? 0), degree)),
    );
  return Polynomial.sum(p.terms.map((term) => Polynomial.product([Polynomial.of([term]), ...raised(term)])));
}

/** The exact mean over the whole shape. */
export const meanInside = (shape: Shape, p: Polynomial): Rational =>
  Rational.sum(
    p.terms.map(({ coefficient, powers }) =>
      coordinatesByFactor(shape).reduce((mean, numbers) => {
        const [n, exponents] = [numbers.length - 1, numbers.map((i) => powers[`L${i}`] ?? 0)];
        const numerator = exponents.reduce((product, k) => product * factorial(k), factorial(n));
        return mean.mul(Rational.of(numerator, factorial(exponents.reduce((a, b) => a + b, n))));
      }, coefficient),
    ),
  );

/** The change of the coordinates along each parameter. */
export const directionsOf = memoise((cell: Cell): Barycentric[] =>
  parametersOf(cell).map(({ grows, shrinks }) =>
    cell.vertices[0].map((_, i) => Rational.of(+(i === grows) - +(i === shrinks))),
  ),
);

/** The degree in each factor that is left after so many derivatives along each parameter. */
export function degreesAfter({ factors }: Shape, degree: number, orders: readonly number[]): number[] {
  const factorOf = factors.flatMap((n, k) => range(n).map(() => k));
  return factors.map((_, k) => orders.reduce((left, order, a) => left - (factorOf[a] === k ? order : 0), degree));
}

/** The points of the lattice of a degree that lie inside a shape. Degree 0 has none. */
export const innerPoints = (shape: Shape, degree: number): number[][] =>
  exponentsOf(shape, inEachFactor(shape, degree))
    .filter((steps) => steps.every((step) => step > 0))
    .map((steps) => steps.map((step) => step / degree));

export const centroidOf = ({ factors }: Shape): number[] => factors.flatMap((n) => range(n + 1).map(() => 1 / (n + 1)));

export interface LatticeNode {
  readonly entity: Entity;
  /** Its coordinates in the entity, and in the cell. */
  readonly at: readonly number[];
  readonly point: readonly number[];
  /** `point` times the degree. */
  readonly steps: readonly number[];
}

/** The lattice of a degree: the vertices, then each edge from its start, then each face, then the inside. */
export function latticeOf(cell: Cell, degree: number): LatticeNode[] {
  const centroid = centroidOf(cell);
  if (degree === 0) return [{ entity: INTERIOR, at: centroid, point: centroid, steps: centroid.map(() => 0) }];
  return entitiesOf(cell).flatMap((entity) =>
    innerPoints(shapeOf(cell, entity), degree).map((at) => {
      const steps = pointOn(cell, entity, at).map((part) => Math.round(degree * part.toNumber()));
      return { entity, at, point: steps.map((step) => step / degree), steps };
    }),
  );
}

/** The polynomial that is one at a node of the lattice, and zero at the others. */
export const lagrangeFunction = (cell: Cell, { steps }: LatticeNode): Polynomial =>
  Polynomial.product(
    coordinatesByFactor(cell).map((numbers) =>
      lagrangePolynomial(numbers.map((i) => steps[i])).substitute(
        Object.fromEntries(numbers.map((i, k) => [`L${k}`, coordinate(i)])),
      ),
    ),
  );

/** Bernstein's polynomial of a node of the lattice. */
export function bernsteinFunction(cell: Cell, { steps }: LatticeNode): Polynomial {
  const degree = steps.reduce((a, b) => a + b) / cell.factors.length;
  const count = steps.reduce((n, step) => n / factorial(step), factorial(degree) ** BigInt(cell.factors.length));
  return Polynomial.monomial(coordinatesOf(cell), steps).scale(Rational.of(count));
}

/** The coordinate that is zero on a facet. */
export const vanishingOn = (cell: Cell, facet: number): number =>
  cell.vertices[0].findIndex((_, i) => cell.facets[facet].every((vertex) => cell.vertices[vertex][i] === 0));

/** The change of each parameter from an edge's start to its end. */
export function edgeSteps(cell: Cell, edge: number): number[] {
  const [start, end] = cell.edges[edge].map((vertex) => cell.vertices[vertex]);
  return parametersOf(cell).map(({ grows }) => end[grows] - start[grows]);
}
