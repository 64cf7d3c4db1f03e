/** The geometry of the straight triangle in the plane. */
import { CELLS } from "../../runtime/cells.js";
import type { Expression } from "../program/expression.js";
import { add, call, constant, div, fromPolynomial, labelled, mul, sub, symbol, zero } from "../program/expression.js";
import type { Geometry } from "./cell-geometry.js";
import { AXES, largest } from "./cell-geometry.js";
import { INTERIOR } from "./reference-cell.js";
import { areaCoordinates, corners, det, edgeLength, endOf, gradient, multiplyOut, sign } from "./triangle.js";
import { frameOf, startOf, unitNormal, unitTangent } from "./triangle.js";

/** Everything comes from the edge vectors, so a triangle far from the origin loses no more than its coordinates did. */
function constants(xy: (k: number) => Expression): Map<string, Expression> {
  const symbols = new Map<string, Expression>();
  const define = (name: string, value: Expression): Expression => symbols.set(name, labelled(name, value)).get(name)!;
  const edges = corners.map((k) =>
    [0, 1].map((i) => define(`e${k}${"xy"[i]}`, sub(xy(2 * endOf(k) + i), xy(2 * startOf(k) + i)))),
  );
  const twiceArea = define("det", sub(mul(edges[1][0], edges[2][1]), mul(edges[1][1], edges[2][0])));
  define("sign", div(twiceArea, call("abs", twiceArea)));
  for (const i of [0, 1]) define(`origin${"XY"[i]}`, xy(i));
  for (const k of corners) {
    define(`length${k}`, call("sqrt", add(mul(edges[k][0], edges[k][0]), mul(edges[k][1], edges[k][1]))));
    for (const i of [0, 1])
      define(`m${k}${"xy"[i]}`, mul(constant(0.5), sub(edges[startOf(k)][i], edges[endOf(k)][i])));
  }
  return symbols;
}

const facets = corners.map((edge) => ({
  measure: fromPolynomial(edgeLength(edge)),
  normal: unitNormal(edge).map(fromPolynomial),
  tangent: unitTangent(edge).map(fromPolynomial),
}));

export const planeTriangle: Geometry = {
  cell: CELLS.triangle,
  name: "a triangle in the plane",
  dimension: 2,
  basis: "lagrange",
  degree: 1,
  affine: true,
  size: 6,
  position: [0, 1].map((axis) => {
    const along = (k: number, edge: number): Expression => mul(symbol(`L${k}`), symbol(`e${edge}${"xy"[axis]}`));
    return sub(add(symbol(`origin${"XY"[axis]}`), along(1, 2)), along(2, 1));
  }),
  tangents: frameOf(INTERIOR).vectors.map((vector) => vector.map(fromPolynomial)),
  measure: fromPolynomial(det.mul(sign).scale(0.5)),
  facets,
  diameter: largest(facets.map(({ measure }) => measure)),
  slope: (name, axis) =>
    areaCoordinates.includes(name) ? fromPolynomial(gradient(areaCoordinates.indexOf(name))[axis]) : zero,
  chain: (derivative) =>
    multiplyOut([...derivative].map((letter) => [1, 2].map((i) => gradient(i)[AXES.indexOf(letter)]))).map(
      (weight, second) => ({ orders: [derivative.length - second, second], weight: fromPolynomial(weight) }),
    ),
  constants,
};
