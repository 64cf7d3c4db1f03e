/**
 * A cell in floating point, from its `xy` alone. Its position is a Taylor series in the cell's parameters, and frames,
 * measures and derivatives in space all come from that. None of them comes from the language's geometry.
 */
import { Matrix, solve } from "ml-matrix";
import type { Cell } from "../../runtime/cells.js";
import { parametersOf } from "../../runtime/cells.js";
import { memoise, range, tabled } from "../algebra/lists.js";
import type { Geometry } from "../language/cell-geometry.js";
import { AXES, PARAMETERS } from "../language/cell-geometry.js";
import { centroidOf, latticeOf } from "../language/reference-cell.js";
import { bernstein, polynomialsAt } from "./bernstein.js";
import type { Series } from "./taylor.js";
import { plus, scaled, taylor, valueOf } from "./taylor.js";
import type { Vector } from "./vectors.js";
import { blend, difference, middleOf, orthogonalised, unit } from "./vectors.js";

export interface PhysicalCell {
  readonly geometry: Geometry;
  readonly xy: Float64Array;
  /** Measured from node 0. A rational cell's end in their weights. */
  readonly nodes: readonly Vector[];
  /** The largest distance between two vertices. */
  readonly size: number;
}

export function physicalCell(geometry: Geometry, xy: Vector): PhysicalCell {
  const { cell, dimension, basis } = geometry;
  const width = dimension + +(basis === "rational");
  const nodes = range(xy.length / width).map((node) =>
    range(width).map((i) => xy[node * width + i] - (i < dimension ? xy[i] : 0)),
  );
  const vertices = cell.vertices.map((_, k) => nodes[k].slice(0, dimension));
  const size = Math.max(...vertices.flatMap((a) => vertices.map((b) => Math.hypot(...difference(a, b)))));
  return { geometry, xy: Float64Array.from(xy), nodes, size };
}

export const nodePoints = memoise(({ cell, degree }: Geometry): Vector[] =>
  latticeOf(cell, degree).map(({ point }) => point),
);

/** The weight of each node in each coefficient of Bernstein's polynomials. */
const toControls = memoise((geometry: Geometry): Vector[] => {
  const [{ cell, basis, degree }, points] = [geometry, nodePoints(geometry)];
  const own = polynomialsAt(cell, degree, points);
  if (basis !== "lagrange" || degree === 1) return own.map((_, k) => own.map((j) => +(j === k)));
  return solve(new Matrix(points.map((L) => bernstein(cell, degree, L))), Matrix.eye(points.length)).to2DArray();
});

/** The control points, in homogeneous coordinates if the cell is rational. */
const controlsOf = memoise(({ geometry, nodes }: PhysicalCell): Vector[] => {
  const { dimension } = geometry;
  const weighted = nodes.map((node) => node.map((part, i) => (i < dimension ? part * (node[dimension] ?? 1) : part)));
  return toControls(geometry).map((weights) => blend(weights, weighted));
});

/** The change of the coordinates along each parameter. */
export const stepsOf = memoise((cell: Cell): Vector[] =>
  parametersOf(cell).map(({ grows, shrinks }) => cell.vertices[0].map((_, i) => +(i === grows) - +(i === shrinks))),
);

/** A derivative in space, as a sum of derivatives along changes of the cell's coordinates. */
export type Operator = readonly { readonly changes: readonly Vector[]; readonly weight: number }[];

/** The cell at one point. */
export interface Frame {
  /** The homogeneous coordinates, differentiated along the listed parameters. */
  homogeneous(parameters: readonly number[]): Vector;
  /** Measured from node 0. */
  position(): Vector;
  /** The position's derivative along each parameter. */
  tangents(): readonly Vector[];
  /** The derivative with a letter for each axis, of a function that may be over the cell's weight. */
  operator(derivative: string, rational?: boolean): Operator;
  /** On a surface in space: the unit normal's derivative with those letters. */
  surfaceNormal(derivative?: string): Vector;
}

/** The series that a derivative of an order needs. */
function seriesAt({ geometry }: PhysicalCell, homogeneous: Frame["homogeneous"], order: number) {
  const { cell, dimension, basis } = geometry;
  const algebra = taylor(cell.dimension, order);
  const { monomials, factorials, times, power, slope } = algebra;
  const inner = (a: readonly Series[], b: readonly Series[]): Series => a.map((x, i) => times(x, b[i])).reduce(plus);
  const derivatives = monomials.map(homogeneous);
  const coordinate = (i: number): Series => derivatives.map((values, k) => values[i] / factorials[k]);
  const perWeight = basis === "rational" ? power(coordinate(dimension), -1) : 1;
  const position = range(dimension).map((i) => times(coordinate(i), perWeight));
  const tangents = range(cell.dimension).map((a) => position.map((x) => slope(x, a)));

  // Gram and Schmidt's directions, each with the mixture of parameters that moves along it.
  const directions: { vector: Series[]; perSquare: Series }[] = [];
  tangents.forEach((tangent, a) => {
    let vector = [...tangent, ...tangents.map((_, b) => +(a === b))];
    for (const before of directions) {
      const share = scaled(times(inner(vector.slice(0, dimension), before.vector), before.perSquare), -1);
      vector = vector.map((part, i) => plus(part, times(share, before.vector[i])));
    }
    directions.push({ vector, perSquare: power(inner(vector.slice(0, dimension), vector), -1) });
  });
  const rates = range(dimension).map((axis) =>
    tangents.map((_, a) =>
      directions
        .map(({ vector, perSquare }) => times(times(vector[axis], perSquare), vector[dimension + a]))
        .reduce(plus),
    ),
  );
  const along = (f: Series, letter: string): Series =>
    PARAMETERS.includes(letter)
      ? slope(f, PARAMETERS.indexOf(letter))
      : inner(
          rates[AXES.indexOf(letter)],
          tangents.map((_, a) => slope(f, a)),
        );
  const differentiate = (f: Series, letters: string): number => valueOf([...letters].reduce(along, f));
  return { algebra, inner, perWeight, tangents, rates, differentiate };
}

function frameAt(physical: PhysicalCell, L: Vector): Frame {
  const { cell, dimension, degree, affine } = physical.geometry;
  const changesOf = (parameters: readonly number[]): Vector[] => parameters.map((a) => stepsOf(cell)[a]);
  const known = tabled((...parameters: number[]) =>
    blend(bernstein(cell, degree, L, changesOf(parameters)), controlsOf(physical)),
  );
  const homogeneous: Frame["homogeneous"] = (parameters) => known(...parameters);
  const series = tabled((order: number) => seriesAt(physical, homogeneous, order));

  const operator = tabled((letters: string, rational: number): Operator => {
    if (letters === "") return [{ changes: [], weight: rational ? 1 / known()[dimension] : 1 }];
    const parameters = [...letters].map((digit) => PARAMETERS.indexOf(digit));
    if (parameters[0] >= 0 && !rational) return [{ changes: changesOf(parameters), weight: 1 }];
    if (affine) {
      const change = (letter: string): Vector =>
        blend(series(1).rates[AXES.indexOf(letter)].map(valueOf), stepsOf(cell));
      return [{ changes: [...letters].map(change), weight: 1 }];
    }
    // The derivative is linear in the function's Taylor coefficients, so each monomial shows its own weight.
    const { algebra, perWeight, differentiate } = series(letters.length);
    return algebra.monomials.map((monomial, k, all) => {
      const f = all.map((_, j) => +(j === k) / algebra.factorials[k]);
      return {
        changes: changesOf(monomial),
        weight: differentiate(algebra.times(f, rational ? perWeight : 1), letters),
      };
    });
  });
  return {
    homogeneous,
    position: () => range(dimension).map((i) => known()[i] / (known()[dimension] ?? 1)),
    tangents: tabled(() => series(1).tangents.map((tangent) => tangent.map(valueOf))),
    operator: (letters, rational = false) => operator(letters, +rational),
    surfaceNormal(letters = "") {
      const { algebra, inner, tangents, differentiate } = series(letters.length + 1);
      const [a, b] = tangents;
      const spanned = [1, 2, 0].map((i) => inner([a[i], scaled(b[i], -1)], [b[(i + 1) % 3], a[(i + 1) % 3]]));
      const perLength = algebra.power(inner(spanned, spanned), -0.5);
      return spanned.map((part) => differentiate(algebra.times(part, perLength), letters));
    },
  };
}

const middleFrame = memoise((physical: PhysicalCell) => frameAt(physical, centroidOf(physical.geometry.cell)));

export function frameOf(physical: PhysicalCell, L: Vector): Frame {
  if (!physical.geometry.affine) return frameAt(physical, L);
  return { ...middleFrame(physical), position: () => blend(L, physical.nodes) };
}

/** What a change of the cell's coordinates does to the position. */
export const pushed = (cell: Cell, frame: Frame, change: Vector): Vector =>
  blend(
    parametersOf(cell).map(({ grows }) => change[grows]),
    frame.tangents(),
  );

/** The length, area or volume that some vectors span. */
export const spannedBy = (vectors: readonly Vector[]): number =>
  orthogonalised(vectors).reduce((volume, vector) => volume * Math.hypot(...vector), 1);

export const cornersOf = (cell: Cell, facet: number): Vector[] => cell.facets[facet].map((k) => cell.vertices[k]);

/** A facet's unit tangent from its first corner to its second, and the unit vector that leaves the cell square to it. */
export function facetFrame(cell: Cell, frame: Frame, facet: number): { t: Vector; n: Vector } {
  const corners = cornersOf(cell, facet);
  const sides = corners.slice(1, cell.dimension).map((corner) => difference(corner, corners[0]));
  const outwards = difference(middleOf(corners), centroidOf(cell));
  const directions = orthogonalised([...sides, outwards].map((change) => pushed(cell, frame, change)));
  return { t: unit(directions[0]), n: unit(directions.at(-1)!) };
}

/** The cell's least height, at its middle. */
export const widthOf = memoise((physical: PhysicalCell): number => {
  const tangents = middleFrame(physical).tangents();
  return Math.min(...tangents.map((_, a) => spannedBy(tangents) / spannedBy(tangents.toSpliced(a, 1))));
});
