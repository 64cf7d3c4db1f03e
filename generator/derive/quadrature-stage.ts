/** A form on the reference functions by quadrature: the sum over points of B^T G B, with B tabulated. */
import { groupBy, range } from "../algebra/lists.js";
import { SAMPLED } from "../language/geometry.js";
import { areaCoordinates } from "../language/triangle.js";
import { REGISTER_FACTORS } from "../program/contraction.js";
import type { Buffer, Expression } from "../program/expression.js";
import { add, index, load, mul, sum, symbol, symbolsOf, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import type { Statement } from "../program/program.js";
import { define, loop, run, scratch, store, table } from "../program/program.js";
import { bind } from "./binding.js";
import type { QuadraturePoint } from "./domain.js";
import { measureOf } from "./domain.js";
import type { ExpandedIntegral, Integrand } from "./integrand.js";
import { fingerprint } from "./integrand.js";
import type { ReferenceSlot, ReferenceTerm } from "./pull-back.js";
import { blocksOf, pullBack, referenceSlotKey, slotPolynomials } from "./pull-back.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** The pointwise matrix G at a point of the rule, which the loop counter `p` moves on by `stride` points. */
type Pointwise = (coefficient: Expression, point: number, stride: number) => Expression;

/** Computes each distinct entry of G: at every point, or once if none varies. */
function pointwiseStage(
  name: string,
  terms: readonly ReferenceTerm[],
  { domain, rule, firstPoint }: ExpandedIntegral,
  { inputs }: Integrand,
): { body: Statement[]; at: Pointwise } {
  const distinct = groupBy(
    terms.map((term) => term.coefficient),
    (e) => fingerprint(e).key,
  ).map(([first]) => first);
  const places = new Map(distinct.map((e, k) => [fingerprint(e).key, k]));
  const varies = distinct.some((e) =>
    [...symbolsOf(e)].some((s) => s.startsWith(SAMPLED) || areaCoordinates.includes(s)),
  );
  const step = varies ? distinct.length : 0;
  const factors = scratch("factors", distinct.length * (varies ? rule.length : 1));
  const points = table(
    `${name}Points`,
    rule.flatMap(({ point }) => point),
  );
  const bound = bind({ inputs, firstPoint, point: range(3).map((i) => load(points, i, { q: 3 })) });
  const stores = distinct.map((e, k) =>
    store(factors, index(k, varies ? { q: step } : {}), bound(mul(measureOf(domain), e))),
  );
  const body = flatten(
    `${name}Factors`,
    "The integrand's coefficients, pulled back to the reference triangle.",
    stores,
  );
  return {
    body: varies ? [loop("q", 0, rule.length, body)] : body,
    at: (e, point, stride) =>
      load(factors, places.get(fingerprint(e).key)! + point * step, varies ? { p: stride * step } : {}),
  };
}

/** Values by group of points, then function, then point within the group, then slot. */
function tabulate(
  name: string,
  slots: ReferenceSlot[],
  rule: readonly QuadraturePoint[],
  group: number,
  weighted: boolean,
): Buffer {
  const value = (slot: ReferenceSlot, f: number, { point, piece, weight }: QuadraturePoint): number =>
    (weighted ? weight : 1) *
    slotPolynomials(slot, piece)[f].approximate((coordinate) => point[Number(coordinate.slice(1))]);
  const values = range(rule.length / group).flatMap((p) =>
    slots[0].part.reference.functions.flatMap((_, f) =>
      rule.slice(p * group, (p + 1) * group).flatMap((point) => slots.map((slot) => value(slot, f, point))),
    ),
  );
  return table(`${name}Table`, values);
}

/** Adds one block to `reference`, where entry (i, j) lies at `origin + j * height + i`. */
function accumulate(
  name: string,
  block: readonly ReferenceTerm[],
  rule: readonly QuadraturePoint[],
  pointwise: Pointwise,
  target: { reference: Buffer; origin: number; height: number; triangular: boolean },
): Statement {
  const distinct = (slots: ReferenceSlot[]): ReferenceSlot[] => groupBy(slots, referenceSlotKey).map(([slot]) => slot);
  const tests = distinct(block.map(({ test }) => test));
  const trials = distinct(block.flatMap(({ trial }) => trial ?? []));
  const [rows, columns] = [tests, trials].map((slots) => slots[0]?.part.reference.functions.length ?? 1);
  // As many points at a time as keep G B in registers.
  const group =
    range(rule.length)
      .map((k) => k + 1)
      .findLast((n) => rule.length % n === 0 && n * tests.length <= REGISTER_FACTORS) ?? 1;
  const testTable = tabulate(name, tests, rule, group, true);
  const trialTable = trials.length > 0 ? tabulate(name, trials, rule, group, false) : undefined;
  const [testWidth, trialWidth] = [tests, trials].map((slots) => group * slots.length);
  const trialAt = (point: number, slot: ReferenceSlot): number =>
    point * trials.length + trials.findIndex((other) => referenceSlotKey(other) === referenceSlotKey(slot));

  const products = range(group).flatMap((point) =>
    tests.map((test) => {
      const row = block.filter((term) => referenceSlotKey(term.test) === referenceSlotKey(test));
      const term = ({ coefficient, trial }: ReferenceTerm): Expression => {
        const G = pointwise(coefficient, point, group);
        return trial ? mul(G, symbol(`b${trialAt(point, trial)}`)) : G;
      };
      return sum(row.map(term));
    }),
  );
  const strides = { j: target.height, i: 1 };
  const total = sum(
    products.map((_, k) => mul(load(testTable, k, { p: rows * testWidth, i: testWidth }), symbol(`g${k}`))),
  );
  return run(`${name}Quadrature`, "Sums B^T G B over the quadrature points.", [
    loop("p", 0, rule.length / group, [
      loop("j", 0, columns, [
        ...range(trialWidth).map((k) =>
          define(`b${k}`, load(trialTable!, k, { p: columns * trialWidth, j: trialWidth })),
        ),
        ...products.map((value, k) => define(`g${k}`, value)),
        loop("i", 0, target.triangular ? index(1, { j: 1 }) : rows, [
          store(
            target.reference,
            index(target.origin, strides),
            add(load(target.reference, target.origin, strides), total),
          ),
        ]),
      ]),
    ]),
  ]);
}

/** The stage's statements. `set` is told of each entry that is not zero. */
export function quadratureStage(
  name: string,
  shapes: ShapeFunctions,
  integrand: Integrand,
  set: (test: number, trial: number, value: Expression) => void,
): Statement[] {
  const height = shapes.functions;
  const size = height * (integrand.form.kind === "matrix" ? height : 1);
  const reference = scratch("reference", size);
  const stages = integrand.integrals.flatMap((integral) => {
    const blocks = blocksOf(pullBack(shapes, integral.terms), integrand.symmetric);
    const pointwise = pointwiseStage(name, blocks.flat(), integral, integrand);
    const sums = blocks.map((block) => {
      const [test, trial] = [block[0].test.part, block[0].trial?.part];
      const [origin, triangular] = [(trial?.first ?? 0) * height + test.first, integrand.symmetric && test === trial];
      for (const j of range(trial?.reference.functions.length ?? 1)) {
        for (const i of range(triangular ? j + 1 : test.reference.functions.length)) {
          set(test.first + i, (trial?.first ?? 0) + j, load(reference, origin + j * height + i));
        }
      }
      return accumulate(name, block, integral.rule, pointwise.at, { reference, origin, height, triangular });
    });
    return [...pointwise.body, ...sums];
  });
  return [
    run("clearReference", "Starts the sums at zero.", [
      loop("i", 0, size, [store(reference, index(0, { i: 1 }), zero)]),
    ]),
    ...stages,
  ];
}
