/** The kernels that evaluate at a point, against the basis of the physical cell. */
import { coordinatesByFactor } from "../../runtime/cells.js";
import { memoise } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import { withArguments } from "../derive/arguments.js";
import { layOut } from "../derive/inputs.js";
import { quantitiesOf } from "../derive/point-kernels.js";
import { numbers } from "../language/coefficients.js";
import type { DeclaredElement } from "../language/element.js";
import type { PointwiseForm } from "../language/form.js";
import { geometryOf } from "../language/placement.js";
import { planeTriangle } from "../language/plane-triangle.js";
import type { Shape } from "../language/reference-cell.js";
import { pieceHolding } from "../language/triangle.js";
import { tensor } from "../language/value.js";
import { termsOfValue } from "./laws.js";
import type { PhysicalCell } from "./physical-cell.js";
import { frameOf } from "./physical-cell.js";
import type { PhysicalElement } from "./physical-element.js";
import { dofsIn } from "./physical-element.js";
import type { Subject, Trial } from "./stations.js";
import { inputOf, stationsOf } from "./stations.js";
import { coefficientsAt, roughened } from "./tape.js";
import { valueOf } from "./taylor.js";
import type { Comparison, Comparisons } from "./trials.js";
import { blockError, call, callWith, CANCELLED, dofAxis, single, unscaled, withRoundOff, worst } from "./trials.js";
import type { Vector } from "./vectors.js";
import { blend, dot } from "./vectors.js";

/** In each factor, the first coordinates are in these proportions. A split triangle has one point in each piece. */
const PROPORTIONS: readonly Vector[] = [
  [2, 5, 9, 3, 7],
  [10, 1, 5, 6, 2],
  [4.5, 8.5, 3, 7, 6],
];

export const innerPointsOf = (shape: Shape): Vector[] =>
  PROPORTIONS.map((parts) =>
    coordinatesByFactor(shape).flatMap((own) =>
      own.map((i) => parts[i] / own.reduce((total, k) => total + parts[k], 0)),
    ),
  );

const quantitiesIn = memoise(quantitiesOf);

function mappingComparison(cell: PhysicalCell): Comparison {
  const cases = innerPointsOf(cell.geometry.cell).map((L) => {
    const frame = frameOf(cell, L);
    return {
      L,
      values: frame.position().map((x, i) => [cell.xy[i] + x, ...frame.tangents().map((tangent) => tangent[i])]),
    };
  });
  const rows = unscaled(cases[0].values.map(() => ""));
  const columns = unscaled(cases[0].values[0].map((_, j) => (j === 0 ? "position" : "tangent")));
  return (module) =>
    worst(cases.map(({ L, values }) => blockError(call(module, "mapping", [cell], L), { values }, rows, columns)));
}

/** `shapes`, `field` and `mapping`. */
export function pointComparisons(physical: PhysicalElement): Comparisons {
  const { element, cell, scales } = physical;
  const mapping: Comparisons = cell.geometry === planeTriangle ? [] : [["mapping", mappingComparison(cell)]];
  const quantities = quantitiesIn(element);
  if (quantities.length === 0) return mapping;
  const rows = unscaled(quantities.map(({ quantity }) => `${quantity.field} ${quantity.derivative.length}`));
  const random = seededRandom(1968);
  const dofs = scales.map((scale) => scale * (random() - 0.5));
  const cases = innerPointsOf(cell.geometry.cell).map((L) => {
    const at = physical.at(L, pieceHolding(L));
    const values = quantities.map(({ terms }) =>
      blend(coefficientsAt(terms, at.symbol).map(valueOf), [...terms.map(({ test }) => at.values(test!)), dofs]),
    );
    const sizes = values.map((row) => [worst(row.map((value, j) => value * dofs[j])) / CANCELLED]);
    return { L, shapes: { values }, field: { values: values.map((row) => [dot(row, dofs)]), sizes } };
  });
  const shapes: Comparison = (module) =>
    worst(cases.map((at) => blockError(call(module, "shapes", [cell], at.L), at.shapes, rows, dofAxis([physical]))));
  const field: Comparison = (module) =>
    worst(cases.map((at) => blockError(call(module, "field", [cell], [...at.L, ...dofs]), at.field, rows, single)));
  return [["shapes", shapes], ["field", field], ...mapping];
}

/** A pointwise form, as if each value were a term at each of the inner points. `groups` has the name of each. */
type PointwiseSubject = Subject & { readonly groups: readonly string[] };

export const pointwiseSubject = memoise((element: DeclaredElement) =>
  memoise((form: PointwiseForm): PointwiseSubject => {
    const [{ cell }, size] = [geometryOf(element), dofsIn(element).length];
    const named = withArguments(element, form.coefficients, "state", (u, _, c) =>
      Object.entries(form.values(u, c)).flatMap(([name, value]) =>
        termsOfValue(tensor(value)).map((term) => ({ name, term })),
      ),
    );
    const [terms, coefficients] = [named.map(({ term }) => term), { ...form.coefficients, dofs: numbers(size) }];
    return {
      element,
      groups: named.map(({ name }) => name),
      form: { kind: "scalar", coefficients, sampleInputs: form.sampleInputs },
      integrals: innerPointsOf(cell).map((at) => {
        const rule = [{ point: at, weight: 1, piece: pieceHolding(at) }];
        return { domain: { kind: "point", at }, terms, degree: 0, rule, firstPoint: 0 };
      }),
      inputs: layOut(cell, coefficients),
      size,
      symmetric: false,
      polynomial: false,
      quadrature: true,
      traits: { takesDofs: true },
    };
  }),
);

export function pointwiseComparison(name: string, subject: PointwiseSubject, trial: Trial): Comparison {
  const [exact, rough] = [trial, { ...trial, c: roughened(trial.c, 1) }].map((each, run) => ({
    values: subject.integrals.flatMap((integral) => {
      const [{ symbol }] = stationsOf(subject, integral, each);
      return coefficientsAt(integral.terms, symbol, { rough: run }).map((value) => [valueOf(value)]);
    }),
  }));
  const [reference, rows] = [
    withRoundOff(exact, rough, 0.1 / CANCELLED),
    unscaled(subject.integrals.flatMap(() => subject.groups)),
  ];
  return (module) => {
    const takesPoint = !Object.hasOwn(subject.form.coefficients, "L");
    const actual = subject.integrals.flatMap(({ rule: [{ point }] }) =>
      callWith(module, name, trial.cells, (input) =>
        input === "L" && takesPoint ? point : inputOf(subject, trial.c, input),
      ),
    );
    return blockError(actual, reference, rows, single);
  };
}
