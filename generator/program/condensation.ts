/**
 * Elimination of the first unknowns of a small dense system. The matrix is row-major in a scratch buffer, and is
 * overwritten. Nothing branches, so the same program runs in SIMD lanes.
 */
import type { Buffer, Expression } from "./expression.js";
import { add, call, div, index, less, load, mul, neg, one, sub, symbol, zero } from "./expression.js";
import type { Statement } from "./program.js";
import { define, loop, out, run, store } from "./program.js";

export interface LocalSystem {
  readonly matrix: Buffer;
  /** The distance from one row to the next, and the number of columns in use. */
  readonly stride: number;
  readonly width: number;
  /** How many unknowns are eliminated. */
  readonly inner: number;
}

const after = (counter: string): ReturnType<typeof index> => index(1, { [counter]: 1 });

function accessors({ matrix, stride }: LocalSystem): {
  get: (row: string, column: string, offset?: number) => Expression;
  set: (row: string, column: string, value: Expression, offset?: number) => Statement;
} {
  const strides = (row: string, column: string): Record<string, number> =>
    row === column ? { [row]: stride + 1 } : { [row]: stride, [column]: 1 };
  return {
    get: (row, column, offset = 0) => load(matrix, offset, strides(row, column)),
    set: (row, column, value, offset = 0) => store(matrix, index(offset, strides(row, column)), value),
  };
}

/** The Schur complement of a symmetric matrix, from its upper triangle, into `out`. It does not pivot. */
export function schurComplement(system: LocalSystem): Statement[] {
  const { width, inner } = system;
  const { get, set } = accessors(system);
  const outer = width - inner;
  return [
    run("condense", "Eliminates the condensed dofs by L D L^T.", [
      loop("k", 0, inner, [
        define("reciprocal", div(one, get("k", "k"))),
        loop("i", after("k"), width, [
          define("multiplier", mul(get("k", "i"), symbol("reciprocal"))),
          loop("j", index(0, { i: 1 }), width, [
            set("i", "j", sub(get("i", "j"), mul(symbol("multiplier"), get("k", "j")))),
          ]),
        ]),
      ]),
      loop("i", 0, outer, [
        loop("j", index(0, { i: 1 }), outer, [
          define("entry", get("i", "j", inner * (system.stride + 1))),
          store(out, index(0, { i: outer, j: 1 }), symbol("entry")),
          store(out, index(0, { j: outer, i: 1 }), symbol("entry")),
        ]),
      ]),
    ]),
  ];
}

/** Plane rotations (Givens 1958) make the inner block triangular. Unlike elimination, they need no pivoting. */
function triangulate(system: LocalSystem): Statement {
  const { get, set } = accessors(system);
  const [a, b, radius, empty, cos, sin, p, q] = ["a", "b", "radius", "empty", "cosine", "sine", "p", "q"].map(symbol);
  return loop("k", 0, system.inner, [
    loop("i", after("k"), system.inner, [
      define("a", get("k", "k")),
      define("b", get("i", "k")),
      define("radius", call("sqrt", add(mul(a, a), mul(b, b)))),
      define("empty", sub(one, less(zero, radius))),
      define("cosine", div(add(a, empty), add(radius, empty))),
      define("sine", div(b, add(radius, empty))),
      loop("j", index(0, { k: 1 }), system.width, [
        define("p", get("k", "j")),
        define("q", get("i", "j")),
        set("k", "j", add(mul(cos, p), mul(sin, q))),
        set("i", "j", sub(mul(cos, q), mul(sin, p))),
      ]),
    ]),
  ]);
}

/** Solves `inner` rows [A | B] for A^-1 B, into `out`. A definite A needs no rotations. */
export function solveRows(system: LocalSystem, definite: boolean): Statement[] {
  const { width, inner } = system;
  const { get, set } = accessors(system);
  const clearRow = [
    define("multiplier", neg(get("i", "k"))),
    loop("j", after("k"), width, [set("i", "j", add(get("i", "j"), mul(symbol("multiplier"), get("k", "j"))))]),
  ];
  return [
    run("solveCondensed", "Solves for the condensed dofs by Gauss-Jordan elimination.", [
      ...(definite ? [] : [triangulate(system)]),
      loop("k", 0, inner, [
        define("reciprocal", div(one, get("k", "k"))),
        loop("j", after("k"), width, [set("k", "j", mul(get("k", "j"), symbol("reciprocal")))]),
        loop("i", 0, index(0, { k: 1 }), clearRow),
        ...(definite ? [loop("i", after("k"), inner, clearRow)] : []),
      ]),
      loop("i", 0, inner, [
        loop("j", 0, width - inner, [store(out, index(0, { i: width - inner, j: 1 }), get("i", "j", inner))]),
      ]),
    ]),
  ];
}
