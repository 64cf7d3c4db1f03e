/** Ties the symbols of the derivation to a kernel's arguments. */
import { corners, endOf, startOf } from "../language/triangle.js";
import type { Expression } from "../program/expression.js";
import { add, call, constant, div, labelled, load, mul, sub, substitution } from "../program/expression.js";
import { c, xy } from "../program/program.js";
import type { Inputs } from "./inputs.js";

/** Everything comes from the edge vectors, so a triangle far from the origin loses no more than its coordinates did. */
function geometrySymbols(): Map<string, Expression> {
  const symbols = new Map<string, Expression>();
  const define = (name: string, value: Expression): Expression => symbols.set(name, labelled(name, value)).get(name)!;
  const edges = corners.map((k) =>
    [0, 1].map((i) => define(`e${k}${"xy"[i]}`, sub(load(xy, 2 * endOf(k) + i), load(xy, 2 * startOf(k) + i)))),
  );
  const det = define("det", sub(mul(edges[1][0], edges[2][1]), mul(edges[1][1], edges[2][0])));
  define("sign", div(det, call("abs", det)));
  for (const i of [0, 1]) define(`origin${"XY"[i]}`, load(xy, i));
  for (const k of corners) {
    define(`length${k}`, call("sqrt", add(mul(edges[k][0], edges[k][0]), mul(edges[k][1], edges[k][1]))));
    for (const i of [0, 1])
      define(`m${k}${"xy"[i]}`, mul(constant(0.5), sub(edges[startOf(k)][i], edges[endOf(k)][i])));
  }
  return symbols;
}

const geometry = geometrySymbols();

export interface Binding {
  readonly inputs?: Inputs;
  /** The area coordinates, where the kernel has a point. */
  readonly point?: readonly Expression[];
  /** In a loop over quadrature points q: the number of the first among the form's. */
  readonly firstPoint?: number;
}

export const bind = ({ inputs, point, firstPoint = 0 }: Binding): ((e: Expression) => Expression) =>
  substitution((name) => {
    const input = inputs?.place(name);
    if (input)
      return labelled(
        input.label,
        input.sampled ? load(c, input.offset + firstPoint, { q: 1 }) : load(c, input.offset),
      );
    return geometry.get(name) ?? (point && labelled(name, point[Number(name.slice(1))]));
  });
