/**
 * The solution, and the shape of a curved cell, at a point. A first stage turns dofs and nodes into the coefficients of
 * monomials, once for the cell; a point then costs one product for each monomial of the derivative that it needs.
 */
import { memoise, range } from "../algebra/lists.js";
import type { Polynomial } from "../algebra/polynomial.js";
import { derivativeAlong } from "../algebra/simplex.js";
import type { Geometry } from "../language/cell-geometry.js";
import { curvedPart, nodeSymbol } from "../language/mapped-cell.js";
import * as reference from "../language/reference-cell.js";
import { stateSlot } from "../language/symbols.js";
import { areaCoordinates } from "../language/triangle.js";
import type { Expression } from "../program/expression.js";
import { dot, fromPolynomial, isZero, less, load, mul, one, sub, substitution, sum } from "../program/expression.js";
import { symbol, weightedSum, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import type { Statement } from "../program/program.js";
import { scratch, store } from "../program/program.js";
import type { Binding, Substitution } from "./binding.js";
import { bind } from "./binding.js";
import { toReference } from "./geometry-map.js";
import type { Inputs } from "./inputs.js";
import { givenSymbol } from "./inputs.js";
import type { ReferenceSlot } from "./pull-back.js";
import { referenceSlotKey, referenceSlots, slotDegrees, slotPolynomials } from "./pull-back.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** One on the piece of a split triangle that holds the point, and zero on the others. The lowest numbered wins a tie. */
function selectors(): Expression[] {
  const [L0, L1, L2] = areaCoordinates.map(symbol);
  const first = mul(sub(one, less(L1, L0)), sub(one, less(L2, L0)));
  const third = mul(sub(one, first), less(L2, L1));
  return [first, sub(sub(one, first), third), third];
}

export const pieceSelectors = ({ part }: ReferenceSlot): Expression[] =>
  part.reference.functions[0].length > 1 ? selectors() : [one];

/** The function of each node that gives a cell its shape. */
const nodeFunctions = memoise(({ cell, basis, degree }: Geometry): Polynomial[] =>
  reference
    .latticeOf(cell, degree)
    .map((node) => (basis === "lagrange" ? reference.lagrangeFunction : reference.bernsteinFunction)(cell, node)),
);

export interface Interpolation {
  /** Binds every symbol, at a point. */
  at(place: Pick<Binding, "point" | "firstPoint">): Substitution;
  /** What must run before the expressions that have been bound so far. */
  preparation(): Statement[];
}

export function interpolation(shapes: ShapeFunctions, inputs: Inputs, side = 0): Interpolation {
  const { geometry } = shapes;
  const { cell, dimension } = geometry;
  const stored: Expression[] = [];
  const buffer = (): ReturnType<typeof scratch> =>
    scratch(side === 0 ? "monomials" : "neighbourMonomials", stored.length);

  /** The sum of amounts times polynomials of the given degrees. */
  function combination(amounts: readonly Expression[], polynomials: Polynomial[], degrees: number[]): Expression {
    const rows = polynomials.map((p) => reference.coefficientsIn(cell, p, degrees));
    const terms = reference.monomialsOf(cell, degrees).map((monomial, k) => {
      const value = weightedSum(
        rows.map((row) => row[k]),
        amounts,
      );
      if (isZero(value)) return zero;
      stored.push(value);
      return mul(load(buffer(), stored.length - 1), fromPolynomial(monomial));
    });
    return sum(terms);
  }

  const known = new Map<string, Expression>();
  const once = (key: string, compute: () => Expression): Expression =>
    known.get(key) ?? known.set(key, compute()).get(key)!;

  const shape = substitution((name) => {
    const part = curvedPart(name);
    if (!part) return undefined;
    return once(name, () => {
      const steps = part.orders.flatMap((order, a) => range(order).map(() => reference.directionsOf(cell)[a]));
      const functions = nodeFunctions(geometry).map((f) => steps.reduce(derivativeAlong, f));
      const isWeighted = geometry.basis === "rational" && part.i < dimension;
      const amounts = functions.map((_, a) => mul(nodeSymbol(a, part.i), isWeighted ? nodeSymbol(a, dimension) : one));
      return combination(amounts, functions, reference.degreesAfter(cell, geometry.degree, part.orders));
    });
  });

  const coefficients = toReference(
    shapes.map,
    shapes.dofs.map((_, k) => givenSymbol("dofs", k)),
  );
  const valueOf = (slot: ReferenceSlot): Expression =>
    once(referenceSlotKey(slot), () => {
      const own = coefficients.slice(slot.part.first, slot.part.first + slot.part.reference.functions.length);
      const pieces = pieceSelectors(slot);
      return dot(
        pieces,
        pieces.map((_, piece) => combination(own, slotPolynomials(slot, piece), slotDegrees(slot))),
      );
    });
  const solution = substitution((name) => {
    const slot = stateSlot(name);
    return (
      slot && once(name, () => sum(referenceSlots(shapes, slot).map((term) => mul(term.weight, valueOf(term.slot)))))
    );
  });

  return {
    at(place) {
      const bound = bind({ geometry, inputs, side, ...place });
      return (e) => bound(shape(solution(e)));
    },
    preparation() {
      const bound = bind({ geometry, inputs, side });
      const stores = stored.map((value, k) => store(buffer(), k, bound(value)));
      return flatten("toMonomials", "What is interpolated over the cell, as coefficients of monomials.", stores);
    },
  };
}
