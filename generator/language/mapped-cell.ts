/**
 * The geometry of any cell, from the derivatives of its position along its parameters.
 *
 * | Symbol        | Meaning                                                                                  |
 * | ------------- | ---------------------------------------------------------------------------------------- |
 * | origin i      | coordinate i of node 0                                                                   |
 * | node a i      | coordinate i of node a, measured from node 0; after the last coordinate, its weight      |
 * | curved i k,l  | on a cell that is not affine, those interpolated (with their weights) and differentiated |
 */
import type { Cell } from "../../runtime/cells.js";
import { coordinatesByFactor, parametersOf } from "../../runtime/cells.js";
import { groupBy, range, tabled } from "../algebra/lists.js";
import { Rational } from "../algebra/rational.js";
import { factorial } from "../algebra/simplex.js";
import { differentiation } from "../program/derivatives.js";
import type { Expression } from "../program/expression.js";
import { add, call, constant, div, dot, isZero, labelled, mul, neg, one, sub } from "../program/expression.js";
import { sum, symbol, zero } from "../program/expression.js";
import type { ChainTerm, FacetGeometry, Geometry } from "./cell-geometry.js";
import { AXES, largest, PARAMETERS } from "./cell-geometry.js";
import { coordinatesOf, degreesAfter, directionsOf, edgeSteps, latticeOf, vanishingOn } from "./reference-cell.js";

type Vector = readonly Expression[];

export const nodeSymbol = (node: number, i: number): Expression => symbol(`node ${node} ${i}`);

const curved = (i: number, orders: readonly number[]): Expression => symbol(`curved ${i} ${orders.join()}`);

/** Which coordinate and which derivative a symbol is, if it is one that varies over a cell that is not affine. */
export function curvedPart(name: string): { readonly i: number; readonly orders: number[] } | undefined {
  const [kind, i, orders] = name.split(" ");
  return kind === "curved" ? { i: Number(i), orders: orders.split(",").map(Number) } : undefined;
}

const norm = (v: Vector): Expression => call("sqrt", dot(v, v));
const over = (v: Vector, divisor: Expression): Vector => v.map((part) => mul(part, div(one, divisor)));
const cross = (a: Vector, b: Vector): Vector =>
  range(3).map((i) => sub(mul(a[(i + 1) % 3], b[(i + 2) % 3]), mul(a[(i + 2) % 3], b[(i + 1) % 3])));

/** The vectors that are dual to the tangents, and the volume or area that the tangents span. */
function dualFrame(tangents: readonly Vector[]): { duals: Vector[]; size: Expression; surfaceNormal?: Vector } {
  const [a, b, third] = tangents;
  const spanned = a.length === 3 && !third ? cross(a, b) : undefined;
  const c = spanned ?? third;
  const cofactors = c
    ? [cross(b, c), cross(c, a), spanned ?? cross(a, b)]
    : [
        [b[1], neg(b[0])],
        [neg(a[1]), a[0]],
      ];
  const det = labelled("det", spanned ? dot(spanned, spanned) : dot(a, cofactors[0]));
  const size = call(spanned ? "sqrt" : "abs", det);
  const duals = tangents.map((_, k) =>
    over(cofactors[k], det).map((part, i) => labelled(`d${k + 1}_d${AXES[i]}`, part)),
  );
  return { duals, size, surfaceNormal: spanned && over(spanned, size) };
}

export function mappedCell(cell: Cell, dimension: number, basis: Geometry["basis"], degree: number): Geometry {
  const [axes, directions, coordinates] = [range(dimension), directionsOf(cell), coordinatesOf(cell)];
  const straight = degree === 1 && basis !== "rational";
  const affine = straight && cell.factors.length === 1;
  const [nodes, perNode] = [latticeOf(cell, degree).length, dimension + +(basis === "rational")];
  const still = directions.map(() => 0);
  const further = (orders: readonly number[], a: number): number[] => orders.with(a, orders[a] + 1);

  const along = directions.map((direction, a) =>
    differentiation((name) => {
      if (coordinates.includes(name)) return constant(direction[coordinates.indexOf(name)]);
      const part = curvedPart(name);
      const orders = part && further(part.orders, a);
      return orders && Math.min(...degreesAfter(cell, degree, orders)) >= 0 ? curved(part.i, orders) : zero;
    }),
  );
  const perWeight = basis === "rational" ? div(one, curved(dimension, still)) : one;
  const position = axes.map((i) => {
    const linear = (): Expression =>
      sum(parametersOf(cell).map(({ grows }) => mul(symbol(`L${grows}`), nodeSymbol(grows, i))));
    return add(symbol(`origin ${i}`), affine ? linear() : mul(curved(i, still), perWeight));
  });
  const tangents = along.map((derivative) => position.map(derivative));
  const { duals, size, surfaceNormal } = dualFrame(tangents);
  const measure = mul(
    constant(
      Rational.of(
        1n,
        cell.factors.reduce((n, k) => n * factorial(k), 1n),
      ),
    ),
    size,
  );
  const slope = tabled((name: string, axis: number) => sum(along.map((d, a) => mul(d(symbol(name)), duals[a][axis]))));

  // The formula of Nanson: a facet is a level of one coordinate, whose gradient gives its normal and its measure.
  const facets = cell.facets.map((_, facet): FacetGeometry => {
    const k = vanishingOn(cell, facet);
    const outward = axes.map((i) => neg(slope(`L${k}`, i)));
    const factor = coordinatesByFactor(cell).find((numbers) => numbers.includes(k))!;
    const steps = cell.dimension === 2 ? edgeSteps(cell, facet).map((step) => constant(step)) : [];
    const edge = axes.map((i) =>
      dot(
        steps,
        tangents.map((tangent) => tangent[i]),
      ),
    );
    const normal = over(outward, norm(outward));
    if (cell.dimension === 2) return { measure: norm(edge), normal, tangent: over(edge, norm(edge)) };
    return { measure: mul(mul(constant(factor.length - 1), measure), norm(outward)), normal };
  });

  const chain = tabled((derivative: string, rational: number): readonly ChainTerm[] => {
    if (derivative === "") return [{ orders: still, weight: rational ? perWeight : one }];
    const [axis, parameter] = [AXES, PARAMETERS].map((letters) => letters.indexOf(derivative.at(-1)!));
    const rate = (a: number): Expression => (axis < 0 ? constant(+(a === parameter)) : duals[a][axis]);
    const terms = chain(derivative.slice(0, -1), rational).flatMap(({ orders, weight }) =>
      along.flatMap((d, a) => [
        { orders: further(orders, a), weight: mul(rate(a), weight) },
        { orders, weight: mul(rate(a), d(weight)) },
      ]),
    );
    return groupBy(terms, ({ orders }) => orders.join())
      .map((like) => ({ orders: like[0].orders, weight: sum(like.map(({ weight }) => weight)) }))
      .filter(({ weight }) => !isZero(weight));
  });

  const chords = cell.vertices.flatMap((_, a) =>
    range(a).map((b) => axes.map((i) => sub(nodeSymbol(a, i), nodeSymbol(b, i)))),
  );
  const where = cell.dimension === 3 ? "" : dimension === 3 ? " in space" : " in the plane";
  return {
    cell,
    name: `a ${straight ? "" : "curved "}${cell.name}${where}`,
    dimension,
    basis,
    degree,
    affine,
    size: nodes * perNode,
    position,
    tangents,
    measure,
    facets,
    diameter: call("sqrt", largest(chords.map((chord) => dot(chord, chord)))),
    surfaceNormal,
    slope,
    along: (name, parameter) => along[parameter](symbol(name)),
    chain: (derivative, rational) => chain(derivative, +rational),
    constants: (xy) =>
      new Map([
        ...axes.map((i) => [`origin ${i}`, xy(i)] as const),
        ...range(nodes * perNode).map((k) => {
          const [node, i] = [Math.floor(k / perNode), k % perNode];
          const value = i === dimension ? xy(k) : node === 0 ? zero : labelled(`${AXES[i]}${node}`, sub(xy(k), xy(i)));
          return [`node ${node} ${i}`, value] as const;
        }),
      ]),
  };
}
