/**
 * B^T G B for shape functions of low degree. The entries of B are then sums of a few monomials, so the points enter only
 * through the moments of G, and the rest is two sparse products with exact constants.
 */
import { groupBy, range } from "../algebra/lists.js";
import { Rational } from "../algebra/rational.js";
import { coefficientsIn, exponentsOf } from "../language/reference-cell.js";
import { operationsOf } from "../program/cost.js";
import type { Buffer, Expression } from "../program/expression.js";
import { add, index, load, weightedSum, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import type { Statement } from "../program/program.js";
import { loop, scratch, store } from "../program/program.js";
import type { QuadraturePoint } from "./domain.js";
import type { ReferenceSlot, ReferenceTerm } from "./pull-back.js";
import { referenceSlotKey, slotDegrees, slotPolynomials } from "./pull-back.js";

/** G at the points: an entry lies in `buffer` at its place, plus `step` for each point. */
export interface PointValues {
  readonly buffer: Buffer;
  readonly step: number;
  readonly placeOf: (coefficient: Expression) => number;
}

/** Entry (i, j) of a block lies in `reference` at `origin + j * height + i`. */
export interface Target {
  readonly reference: Buffer;
  readonly origin: number;
  readonly height: number;
  readonly triangular: boolean;
}

/** Moments are written out in full, so they must save this much of the work, and stay within this size. */
const WORTHWHILE = { share: 0.6, operations: 20_000 };

/** One side of a block: each monomial of each slot, with its coefficient in every function. */
interface Side {
  readonly monomials: readonly { readonly slot: string; readonly exponents: readonly number[] }[];
  readonly functions: readonly Rational[][];
}

function sideOf(given: readonly (ReferenceSlot | undefined)[]): Side {
  const slots = groupBy(given, referenceSlotKey).map(([slot]) => slot);
  if (!slots[0]) return { monomials: [{ slot: "", exponents: [] }], functions: [[Rational.one]] };
  const { basis, reference } = slots[0].part;
  return {
    monomials: slots.flatMap((slot) =>
      exponentsOf(basis.cell, slotDegrees(slot!)).map((exponents) => ({ slot: referenceSlotKey(slot), exponents })),
    ),
    functions: reference.functions.map((_, f) =>
      slots.flatMap((slot) => coefficientsIn(basis.cell, slotPolynomials(slot!, 0)[f], slotDegrees(slot!))),
    ),
  };
}

const nonzeros = ({ functions }: Side): number => functions.flat().filter((value) => !value.isZero).length;

/** A monomial's weight at each point. Those that differ by rounding alone, as in one orbit of a rule, become equal. */
function momentWeights(rule: readonly QuadraturePoint[], exponents: readonly number[]): Rational[] {
  const values = rule.map(({ point, weight }) => point.reduce((value, L, i) => value * L ** exponents[i], weight));
  return values.map((value) => Rational.fromNumber(values.find((other) => Math.abs(other - value) <= 1e-15 * value)!));
}

/** The statements that store the blocks, or add them to what is there; undefined where the direct sum is better. */
export function byMoments(
  name: string,
  blocks: readonly (readonly ReferenceTerm[])[],
  rule: readonly QuadraturePoint[],
  G: PointValues,
  targets: readonly Target[],
  adds: boolean,
): Statement[] | undefined {
  const terms = blocks.flat();
  const slots = terms.flatMap(({ test, trial }) => (trial ? [test, trial] : [test]));
  const degreesOf = ({ test, trial }: ReferenceTerm): number[] =>
    slotDegrees(test).map((degree, k) => degree + (trial ? slotDegrees(trial)[k] : 0));
  const isSimple = slots.every(
    (slot) => slot.part.reference.functions[0].length === 1 && Math.min(...slotDegrees(slot)) >= 0,
  );
  if (G.step === 0 || !isSimple || groupBy(terms, (term) => degreesOf(term).join()).length !== 1) return undefined;

  const exponents = exponentsOf(terms[0].test.part.basis.cell, degreesOf(terms[0]));
  const sides = blocks.map((block) => [sideOf(block.map(({ test }) => test)), sideOf(block.map(({ trial }) => trial))]);
  const total = (cost: (tests: Side, trials: Side, k: number) => number): number =>
    sides.reduce((sum, [tests, trials], k) => sum + cost(tests, trials, k), 0);
  const direct = total(({ functions: rows }, { functions: columns }, k) => {
    const width = groupBy(blocks[k], ({ test }) => referenceSlotKey(test)).length;
    return (
      2 * rule.length * columns.length * (blocks[k].length + width * rows.length * (targets[k].triangular ? 0.5 : 1))
    );
  });
  const sparse = total(
    (tests, trials) => tests.monomials.length * nonzeros(trials) + trials.functions.length * nonzeros(tests),
  );
  if (sparse > WORTHWHILE.operations || sparse + G.step * exponents.length * rule.length > WORTHWHILE.share * direct)
    return undefined;

  const moments = scratch("moments", G.step * exponents.length);
  const atPoints = rule.map((_, q) => load(G.buffer, q * G.step, { k: 1 }));
  const sums = exponents.map((each, m) =>
    store(moments, index(m, { k: exponents.length }), weightedSum(momentWeights(rule, each), atPoints)),
  );
  const numbers = new Map(exponents.map((each, m) => [each.join(), m]));
  const stores = blocks.flatMap((block, k) => {
    const [[tests, trials], { reference, origin, height, triangular }] = [sides[k], targets[k]];
    const byPair = new Map(
      block.map((t) => [`${referenceSlotKey(t.test)}|${referenceSlotKey(t.trial)}`, t.coefficient]),
    );
    const M = tests.monomials.map((s) =>
      trials.monomials.map((t) => {
        const coefficient = byPair.get(`${s.slot}|${t.slot}`);
        const m = numbers.get(s.exponents.map((power, i) => power + (t.exponents[i] ?? 0)).join())!;
        return coefficient ? load(moments, G.placeOf(coefficient) * exponents.length + m) : zero;
      }),
    );
    return trials.functions.flatMap((trial, j) => {
      const column = M.map((row) => weightedSum(trial, row));
      return range(triangular ? j + 1 : tests.functions.length).map((i) => {
        const at = origin + j * height + i;
        return store(reference, at, add(adds ? load(reference, at) : zero, weightedSum(tests.functions[i], column)));
      });
    });
  });
  const body = [
    loop(
      "k",
      0,
      G.step,
      flatten(`${name}Moments`, "The moments of one entry of G, against the monomials of B^T B.", sums),
    ),
    ...flatten(`${name}FromMoments`, "B^T G B, from the moments of G.", stores),
  ];
  return operationsOf(body) < WORTHWHILE.share * direct ? body : undefined;
}
