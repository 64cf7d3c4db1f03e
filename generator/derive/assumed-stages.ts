/**
 * The stages of an energy of an assumed strain e = P s(u), for samples s and constant weights P. A stress acts on the
 * samples through the transpose of P; from there on, its force and its geometric stiffness are ordinary sums over points.
 */
import { transpose } from "../algebra/elimination.js";
import { groupBy, range } from "../algebra/lists.js";
import { Rational } from "../algebra/rational.js";
import { stateName, stateSlotsIn } from "../language/symbols.js";
import { gradientOf, hessianOf } from "../program/derivatives.js";
import type { Buffer, Expression } from "../program/expression.js";
import { add, dot, index, load, mul, sum, symbol, weightedSum, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import type { Statement } from "../program/program.js";
import { define, loop, run, scratch, store } from "../program/program.js";
import type { AssumedStrain, SampleGroup } from "./assumed-strain.js";
import { storedMap, toPhysical } from "./geometry-map.js";
import type { Inputs } from "./inputs.js";
import { sampledName } from "./inputs.js";
import type { Interpolation } from "./interpolation.js";
import { matrixTerms, vectorTerms } from "./linearisation.js";
import { loopedCongruence } from "./looped-map.js";
import { pullBack, referenceSlotKey } from "./pull-back.js";
import { pointsOf, quadratureStage, tabulate, weightsOf } from "./quadrature-stage.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** What the stages of one kernel share. */
export interface Setting {
  readonly name: string;
  readonly shapes: ShapeFunctions;
  readonly strain: AssumedStrain;
  readonly inputs: Inputs;
  readonly interpolated: Interpolation;
}

/** The part of a stress that acts on sample m of a group. */
export const actingOn = ({ name }: SampleGroup, m: number): string => sampledName(`on${name}`, m);

export const sampleStresses = ({ weights }: AssumedStrain): Buffer => scratch("sampleStresses", weights[0].length);

const exactly = (row: readonly number[]): Rational[] => row.map((weight) => Rational.fromNumber(weight));

/** Value m at point q goes to `first + m * points + q` of a buffer. */
export function atPoints(
  { name, interpolated }: Setting,
  { rule }: SampleGroup,
  [suffix, summary]: readonly [string, string],
  values: readonly Expression[],
  buffer: Buffer,
  first = 0,
): Statement {
  const bound = interpolated.at({ point: pointsOf(name, rule), firstPoint: 0 });
  const stores = values.map((value, m) => store(buffer, index(first + m * rule.length, { q: 1 }), bound(value)));
  return loop("q", 0, rule.length, flatten(name + suffix, summary, stores));
}

/** The strain at the cell's points. `of` may replace each sample by another function. */
export function strainStage(
  setting: Setting,
  target: Buffer,
  of = (sample: Expression): Expression => sample,
): Statement[] {
  const { groups, weights } = setting.strain;
  const samples = scratch("samples", weights[0].length);
  const all = weights[0].map((_, k) => load(samples, k));
  return [
    ...groups.map((group) =>
      atPoints(
        setting,
        group,
        [`On${group.name}`, "What is projected, at one point."],
        group.samples.map(of),
        samples,
        group.first,
      ),
    ),
    ...flatten(
      `${setting.name}Projection`,
      "The assumed strain at the cell's points, from the samples.",
      weights.map((row, i) => store(target, i, weightedSum(exactly(row), all))),
    ),
  ];
}

/** The part of the cell's measure that a point stands for. */
export const shareOf = ({ name, shapes, strain }: Setting): Expression =>
  mul(weightsOf(name, strain.groups[0].rule), shapes.geometry.measure);

/** Leaves the stress on each sample in scratch, and then sums the samples' derivatives of an order against it. */
function againstStress(
  setting: Setting,
  stress: readonly Expression[],
  order: 1 | 2,
): { body: Statement[]; entries: Expression[][] } {
  const { name, shapes, strain, inputs } = setting;
  const weighted = scratch("weightedStress", strain.weights.length);
  const all = strain.weights.map((_, k) => load(weighted, k));
  const integrals = strain.groups.map((group) => {
    const slots = stateSlotsIn(group.samples);
    const work = dot(
      group.samples.map((_, m) => symbol(actingOn(group, m))),
      group.samples,
    );
    const gradient = gradientOf(work, slots.map(stateName));
    const terms =
      order === 1 ? vectorTerms(slots, gradient) : matrixTerms(slots, hessianOf(gradient, slots.map(stateName)));
    const rule = group.rule.map((point) => ({ ...point, weight: 1 }));
    return { domain: { kind: "point", at: [] } as const, terms, degree: 0, rule, firstPoint: 0 };
  });
  const entries = range(shapes.functions).map(() => range(order === 1 ? 1 : shapes.functions).map(() => zero));
  const sums = {
    form: { kind: order === 1 ? "vector" : "matrix" },
    integrals,
    inputs,
    symmetric: order === 2,
  } as const;
  const body = [
    atPoints(
      setting,
      strain.groups[0],
      ["WeightedStress", "The stress times a point's share."],
      stress.map((each) => mul(shareOf(setting), each)),
      weighted,
    ),
    ...flatten(
      `${name}SampleStresses`,
      "The transposed projection: what the stress does to each sample.",
      transpose(strain.weights.map((row) => [...row])).map((column, k) =>
        store(sampleStresses(strain), k, weightedSum(exactly(column), all)),
      ),
    ),
    ...quadratureStage(
      name + (order === 1 ? "Work" : "Geometric"),
      shapes,
      sums,
      (i, j, value) => (entries[i][j] = value),
      setting.interpolated,
    ),
  ];
  return { body, entries };
}

export function forceStage(setting: Setting, stress: readonly Expression[], target: Buffer): Statement[] {
  const { body, entries } = againstStress(setting, stress, 1);
  const geometry = storedMap(setting.shapes);
  const stores = toPhysical(geometry.map, entries.flat(), setting.shapes.size).map((value, i) =>
    store(target, i, value),
  );
  return [...geometry.body, ...body, ...flatten("toPhysicalLoads", "f = V^T (reference vector).", stores)];
}

/** The derivative of each sample in each reference function, function by function. */
function sampleSlopes(setting: Setting, group: SampleGroup, target: Buffer): Statement[] {
  const { name, shapes, strain } = setting;
  const [{ rule, samples, first }, width] = [group, strain.weights[0].length];
  const slots = stateSlotsIn(samples);
  const rows = samples.map((sample) => pullBack(shapes, vectorTerms(slots, gradientOf(sample, slots.map(stateName)))));
  const terms = rows.flat();
  const slopes = scratch("slopes", terms.length * rule.length);
  const ofParts = shapes.parts.map((part) => {
    const own = groupBy(
      terms.filter(({ test }) => test.part === part),
      ({ test }) => referenceSlotKey(test),
    ).map(([{ test }]) => test);
    const [count, table] = [
      part.reference.functions.length,
      own.length > 0 ? tabulate(name, own, rule, 1, false) : undefined,
    ];
    const valueOf = (term: (typeof terms)[number]): Expression => {
      const k = own.findIndex((slot) => referenceSlotKey(slot) === referenceSlotKey(term.test));
      return k < 0
        ? zero
        : mul(
            load(slopes, terms.indexOf(term) * rule.length, { q: 1 }),
            load(table!, k, { q: count * own.length, i: own.length }),
          );
    };
    const place = (m: number): ReturnType<typeof index> =>
      index(part.first * width + first + m * rule.length, { i: width, q: 1 });
    return loop(
      "i",
      0,
      count,
      rows.map((row, m) => store(target, place(m), sum(row.map(valueOf)))),
    );
  });
  return [
    atPoints(
      setting,
      group,
      [`SlopesOn${group.name}`, "The samples' derivatives in the slots, at one point."],
      terms.map(({ coefficient }) => coefficient),
      slopes,
    ),
    run(`${name}RowsOn${group.name}`, "The samples' derivatives in the reference functions.", [
      loop("q", 0, rule.length, ofParts),
    ]),
  ];
}

/** B^T D B, plus the geometric stiffness of the stress. `moduli` is the upper triangle of D, row by row. */
export function stiffnessStage(
  setting: Setting,
  stress: readonly Expression[],
  moduli: readonly Expression[],
  target: Buffer,
): Statement[] {
  const { name, shapes, strain } = setting;
  const { groups, weights, size: n } = strain;
  const [functions, points, height, width] = [
    shapes.functions,
    groups[0].rule.length,
    weights.length,
    weights[0].length,
  ];
  const [rows, B] = [scratch("sampleRows", functions * width), scratch("B", functions * height)];
  const [D, reference] = [scratch("weightedModuli", moduli.length * points), scratch("reference", functions ** 2)];

  const ofFunction = weights[0].map((_, k) => load(rows, k, { j: width }));
  const projected = weights.map((row, i) => store(B, index(i, { j: height }), weightedSum(exactly(row), ofFunction)));
  const entryOf = (a: number, b: number): Expression =>
    a > b ? entryOf(b, a) : load(D, (a * n - (a * (a - 1)) / 2 + b - a) * points, { q: 1 });
  const column = (counter: string): Expression[] =>
    range(n).map((m) => load(B, m * points, { [counter]: height, q: 1 }));
  const [strains, stresses] = ["b", "g"].map((letter) => range(n).map((m) => symbol(letter + m)));
  const product = run(`${name}Material`, "Adds B^T D B.", [
    loop("q", 0, points, [
      loop("j", 0, functions, [
        ...column("j").map((value, m) => define(`b${m}`, value)),
        ...range(n).map((a) =>
          define(
            `g${a}`,
            dot(
              range(n).map((b) => entryOf(a, b)),
              strains,
            ),
          ),
        ),
        loop("i", 0, index(1, { j: 1 }), [
          store(
            reference,
            index(0, { j: functions, i: 1 }),
            add(load(reference, 0, { j: functions, i: 1 }), dot(column("i"), stresses)),
          ),
        ]),
      ]),
    ]),
  ]);

  const geometry = storedMap(shapes);
  return [
    ...geometry.body,
    ...againstStress(setting, stress, 2).body,
    ...groups.flatMap((group) => sampleSlopes(setting, group, rows)),
    loop(
      "j",
      0,
      functions,
      flatten(`${name}ProjectedColumn`, "One column of B: the projection of a function's samples.", projected),
    ),
    atPoints(
      setting,
      groups[0],
      ["WeightedModuli", "The moduli times a point's share."],
      moduli.map((each) => mul(shareOf(setting), each)),
      D,
    ),
    product,
    ...loopedCongruence(shapes, geometry.map, shapes.size, true, target),
  ];
}
