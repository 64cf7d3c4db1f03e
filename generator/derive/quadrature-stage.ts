/** A form on the reference functions by quadrature: the sum over points of B^T G B, with B tabulated. */
import { groupBy, memoise, range } from "../algebra/lists.js";
import { REGISTER_FACTORS } from "../program/contraction.js";
import type { Buffer, Expression } from "../program/expression.js";
import { add, index, load, mul, operandsOf, sum, symbol, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import type { Statement } from "../program/program.js";
import { define, loop, out, run, scratch, store, table } from "../program/program.js";
import type { QuadraturePoint } from "./domain.js";
import { measureOf } from "./domain.js";
import type { ExpandedIntegral, Integrand } from "./integrand.js";
import type { Interpolation } from "./interpolation.js";
import { interpolation } from "./interpolation.js";
import type { PointValues, Target } from "./moments.js";
import { byMoments } from "./moments.js";
import type { ReferenceSlot, ReferenceTerm } from "./pull-back.js";
import { blocksOf, pullBack, referenceSlotKey, slotPolynomials } from "./pull-back.js";
import type { ShapeFunctions } from "./shape-functions.js";
import { fingerprint } from "./terms.js";

/** The coordinates of a rule's point q. */
export function pointsOf(name: string, rule: readonly QuadraturePoint[]): Expression[] {
  const points = table(
    `${name}Points`,
    rule.flatMap(({ point }) => point),
  );
  return rule[0].point.map((_, i, point) => load(points, i, { q: point.length }));
}

/** The weight of a rule's point q. */
export const weightsOf = (name: string, rule: readonly QuadraturePoint[]): Expression =>
  load(
    table(
      `${name}Weights`,
      rule.map(({ weight }) => weight),
    ),
    0,
    { q: 1 },
  );

const variesWithPoint = memoise(
  (e: Expression): boolean => (e.tag === "load" && "q" in e.index.strides) || operandsOf(e).some(variesWithPoint),
);

/** Computes each distinct entry of G: at every point, or once if none varies. */
function pointwiseStage(
  name: string,
  terms: readonly ReferenceTerm[],
  { rule, firstPoint }: ExpandedIntegral,
  measure: Expression,
  interpolated: Interpolation,
): { body: Statement[]; G: PointValues } {
  const distinct = groupBy(
    terms.map((term) => term.coefficient),
    (e) => fingerprint(e).key,
  ).map(([first]) => first);
  const places = new Map(distinct.map((e, k) => [fingerprint(e).key, k]));
  const bound = interpolated.at({ firstPoint, point: pointsOf(name, rule) });
  const values = distinct.map((e) => bound(mul(measure, e)));
  const varies = values.some(variesWithPoint);
  const step = varies ? distinct.length : 0;
  const buffer = scratch("factors", distinct.length * (varies ? rule.length : 1));
  const stores = values.map((value, k) => store(buffer, index(k, varies ? { q: step } : {}), value));
  const body = flatten(`${name}Factors`, "The integrand's coefficients, pulled back to the reference cell.", stores);
  return {
    body: varies ? [loop("q", 0, rule.length, body)] : body,
    G: { buffer, step, placeOf: (e) => places.get(fingerprint(e).key)! },
  };
}

/** Values by group of points, then function, then point within the group, then slot. */
export function tabulate(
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

/** Adds one block to its target. */
function accumulate(
  name: string,
  block: readonly ReferenceTerm[],
  rule: readonly QuadraturePoint[],
  { buffer, step, placeOf }: PointValues,
  target: Target,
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
        const G = load(buffer, placeOf(coefficient) + point * step, step > 0 ? { p: group * step } : {});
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

/** The stage's statements. `set` is told of each entry that is not zero. A `shared` interpolation is prepared by its owner. */
export function quadratureStage(
  name: string,
  shapes: ShapeFunctions,
  integrand: Pick<Integrand, "integrals" | "inputs" | "symmetric"> & {
    readonly form: Pick<Integrand["form"], "kind" | "compact">;
  },
  set: (test: number, trial: number, value: Expression) => void,
  shared?: Interpolation,
): Statement[] {
  const height = shapes.functions;
  const size = height * (integrand.form.kind === "matrix" ? height : 1);
  const reference = scratch("reference", size);
  const interpolated = shared ?? interpolation(shapes, integrand.inputs);
  let clears = true;
  const stages = integrand.integrals.flatMap((integral) => {
    const blocks = blocksOf(pullBack(shapes, integral.terms), integrand.symmetric);
    const measure = measureOf(shapes.geometry, integral.domain);
    const { body, G } = pointwiseStage(name, blocks.flat(), integral, measure, interpolated);
    const targets = blocks.map((block): Target => {
      const [test, trial] = [block[0].test.part, block[0].trial?.part];
      const [origin, triangular] = [(trial?.first ?? 0) * height + test.first, integrand.symmetric && test === trial];
      for (const j of range(trial?.reference.functions.length ?? 1)) {
        for (const i of range(triangular ? j + 1 : test.reference.functions.length)) {
          set(test.first + i, (trial?.first ?? 0) + j, load(reference, origin + j * height + i));
        }
      }
      return { reference, origin, height, triangular };
    });
    const isAlone = integrand.integrals.length === 1;
    const moments = integrand.form.compact ? undefined : byMoments(name, blocks, integral.rule, G, targets, !isAlone);
    if (moments && isAlone) clears = false;
    return [...body, ...(moments ?? blocks.map((block, k) => accumulate(name, block, integral.rule, G, targets[k])))];
  });
  const clear = run("clearReference", "Starts the sums at zero.", [
    loop("i", 0, size, [store(reference, index(0, { i: 1 }), zero)]),
  ]);
  return [...(shared ? [] : interpolated.preparation()), ...(clears ? [clear] : []), ...stages];
}

/** The whole kernel of an integral that involves neither a test nor a trial function. */
export function scalarQuadrature(name: string, shapes: ShapeFunctions, { integrals, inputs }: Integrand): Statement[] {
  const total = scratch("total", 1);
  const interpolated = interpolation(shapes, inputs);
  const sums = integrals.map(({ domain, terms, rule, firstPoint }) => {
    const bound = interpolated.at({ firstPoint, point: pointsOf(name, rule) });
    const density = bound(mul(measureOf(shapes.geometry, domain), sum(terms.map(({ coefficient }) => coefficient))));
    const stores = [store(total, 0, add(load(total, 0), mul(weightsOf(name, rule), density)))];
    return loop("q", 0, rule.length, flatten(`${name}AtPoint`, "Adds one point's share of the integral.", stores));
  });
  return [...interpolated.preparation(), store(total, 0, zero), ...sums, store(out, 0, load(total, 0))];
}
