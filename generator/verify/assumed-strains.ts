/** The kernels of an energy of an assumed strain, against its samples on the physical cell and their Taylor series. */
import { Matrix } from "ml-matrix";
import { memoise, range, tabled } from "../algebra/lists.js";
import { placesFor } from "../derive/assumed-kernels.js";
import { actingOn } from "../derive/assumed-stages.js";
import { assumedStrainOf } from "../derive/assumed-strain.js";
import { layOut } from "../derive/inputs.js";
import { namesOf } from "../derive/law-kernels.js";
import { numbers, sampled } from "../language/coefficients.js";
import type { DeclaredElement } from "../language/element.js";
import type { AssumedStrainForm } from "../language/form.js";
import { geometryOf } from "../language/placement.js";
import type { Terms } from "../language/value.js";
import { dot, symbol } from "../program/expression.js";
import { axesOf, errorOf } from "./forms.js";
import { byPoint } from "./laws.js";
import { dofsIn } from "./physical-element.js";
import { integrate } from "./quadrature.js";
import type { Subject, Trial } from "./stations.js";
import { inputOf, stationsOf } from "./stations.js";
import { coefficientsAt, roughened, tapeOf } from "./tape.js";
import { taylor, valueOf } from "./taylor.js";
import type { Comparisons, Reference } from "./trials.js";
import { callWith, unscaled } from "./trials.js";

/** The work of a stress on each sample. Its inputs are those of all the kernels together. */
export const assumedSubject = memoise((element: DeclaredElement) =>
  memoise((form: AssumedStrainForm): Subject => {
    const strain = assumedStrainOf(element)(form);
    const [n, size, [cell, edges]] = [strain.size, dofsIn(element).length, strain.groups];
    const counts = {
      strain: n,
      stress: n,
      moduli: (n * (n + 1)) / 2,
      onCell: cell.samples.length,
      onEdges: edges.samples.length,
    };
    const supplied = Object.entries(counts).map(([name, count]) => [name, sampled(numbers(count))] as const);
    const coefficients = { ...form.coefficients, ...Object.fromEntries(supplied), dofs: numbers(size) };
    const integrals = strain.groups.map((group) => ({
      domain: { kind: "point", at: [] } as const,
      terms: [
        {
          coefficient: dot(
            group.samples.map((_, m) => symbol(actingOn(group, m))),
            group.samples,
          ),
        },
      ],
      degree: 0,
      rule: group.rule.map((point) => ({ ...point, weight: 1 })),
      firstPoint: 0,
    }));
    const inputs = layOut(
      geometryOf(element).cell,
      coefficients,
      placesFor({ ...strain, onEdges: new Set([...strain.onEdges, "onEdges"]) }),
    );
    const traits = { takesDofs: true } as const;
    return {
      element,
      form: { ...form, kind: "scalar", coefficients },
      integrals,
      inputs,
      size,
      symmetric: false,
      polynomial: false,
      quadrature: true,
      traits,
    };
  }),
);

const termsOf = memoise((expressions: readonly Terms[number]["coefficient"][]): Terms =>
  expressions.map((coefficient) => ({ coefficient })),
);

/** Each sample's value, and then its derivative in each dof. */
function samplesAt(subject: Subject, form: AssumedStrainForm, trial: Trial, rough: number): Matrix {
  const rows = assumedStrainOf(subject.element)(form).groups.flatMap(({ samples }, k) => {
    const { states } = tapeOf(termsOf(samples));
    const atPoints = Array.from(stationsOf(subject, subject.integrals[k], trial), (station) => {
      const slots = Array.from(states.values(), station.values);
      return coefficientsAt(termsOf(samples), station.symbol, { variables: [...states.keys()], order: 1, rough }).map(
        (series) => [
          valueOf(series),
          ...range(subject.size).map((j) =>
            typeof series === "number" ? 0 : slots.reduce((sum, slot, i) => sum + series[1 + i] * slot[j], 0),
          ),
        ],
      );
    });
    return samples.flatMap((_, m) => atPoints.map((point) => point[m]));
  });
  return new Matrix(rows);
}

/** What each kernel should give, by what follows the energy's name. */
function referencesOf(
  subject: Subject,
  form: AssumedStrainForm,
  { cells, c: given }: Trial,
  rough: number,
): Record<string, () => Reference> {
  const { groups, weights, size: n, density } = assumedStrainOf(subject.element)(form);
  const [c, P, points] = [
    rough ? roughened(given, rough) : given.slice(),
    new Matrix(weights.map((row) => [...row])),
    groups[0].rule.length,
  ];
  const input = (name: string): Float64Array => inputOf(subject, c, name);
  const strainsAt = (state: Float64Array): { strain: number[]; B: Matrix } => {
    const all = P.mmul(samplesAt(subject, form, { cells, c: state }, rough));
    return { strain: all.getColumn(0), B: all.subMatrix(0, all.rows - 1, 1, subject.size) };
  };
  const { strain, B } = strainsAt(c);
  const onCell = [
    ...stationsOf(subject, { ...subject.integrals[0], domain: { kind: "cell" }, rule: groups[0].rule }, { cells, c }),
  ];
  const [{ factorials, monomials }, law] = [taylor(n, 2), [{ coefficient: density }]];
  /** At each point: the density, the stress and the moduli, for the strain in the inputs. */
  const responses = (): number[][] =>
    onCell.map((at) => {
      const [series] = coefficientsAt(law, at.symbol, { variables: namesOf("strain", n), order: 2, rough });
      return factorials.map((factor, k) => (typeof series === "number" ? +(k === 0) * series : factor * series[k]));
    });
  const columnsOf = (table: ArrayLike<number>): number[][] =>
    range(points).map((q) => range(table.length / points).map((i) => table[i * points + q]));
  const ofGiven = responses();
  input("strain").set(strain);
  const own = responses();

  const weighted = (stress: number[][]): Matrix =>
    Matrix.columnVector(range(n).flatMap((i) => stress.map((each, q) => onCell[q].weight * each[i])));
  const product = (...factors: Matrix[]): Reference => ({
    values: factors.reduce((a, b) => a.mmul(b)).to2DArray(),
    sizes: factors
      .map((each) => Matrix.abs(each))
      .reduce((a, b) => a.mmul(b))
      .to2DArray(),
  });
  function stiffness(stress: number[][], moduli: number[][]): Reference {
    const D = Matrix.zeros(n * points, n * points);
    monomials
      .slice(1 + n)
      .forEach(([i, j], k) =>
        moduli.forEach((each, q) =>
          D.set(i * points + q, j * points + q, onCell[q].weight * each[k]).set(
            j * points + q,
            i * points + q,
            onCell[q].weight * each[k],
          ),
        ),
      );
    const acting = P.transpose().mmul(weighted(stress)).to1DArray();
    input("onCell").set(acting.slice(0, groups[1].first));
    input("onEdges").set(acting.slice(groups[1].first));
    const [material, geometric] = [
      product(B.transpose(), D, B),
      integrate(subject, { cells, c }, { order: 2, rough })[2],
    ];
    const both = (key: "values" | "sizes"): number[][] =>
      geometric[key].map((row, i) => row.map((value, j) => value + material[key]![i][j]));
    return { values: both("values"), sizes: both("sizes") };
  }
  const [stressOf, moduliOf] = [
    (all: number[][]) => all.map((each) => each.slice(1, 1 + n)),
    (all: number[][]) => all.map((each) => each.slice(1 + n)),
  ];
  function linearStrain(): number[] {
    const rest = c.slice();
    inputOf(subject, rest, "dofs").fill(0);
    return strainsAt(rest)
      .B.mmul(Matrix.columnVector([...input("dofs")]))
      .to1DArray();
  }
  return {
    "": () =>
      product(Matrix.rowVector(onCell.map(({ weight }) => weight)), Matrix.columnVector(own.map(([value]) => value))),
    Gradient: () => product(B.transpose(), weighted(stressOf(own))),
    Hessian: () => stiffness(stressOf(own), moduliOf(own)),
    Strain: () => byPoint(columnsOf(strain)),
    LinearStrain: () => byPoint(columnsOf(linearStrain())),
    Stress: () => byPoint(stressOf(ofGiven)),
    Moduli: () => byPoint(moduliOf(ofGiven)),
    Weights: () => byPoint(onCell.map(({ weight }) => [weight])),
    Force: () => product(B.transpose(), weighted(columnsOf(input("stress")))),
    Stiffness: () => stiffness(columnsOf(input("stress")), columnsOf(input("moduli"))),
  };
}

/** The kernels whose results run over dofs, by how many times. */
const ORDERS: Readonly<Record<string, number>> = { "": 0, Gradient: 1, Hessian: 2, Force: 1, Stiffness: 2 };

export function assumedComparisons(
  name: string,
  form: AssumedStrainForm,
  subject: Subject,
  trial: Trial,
  doubtful?: number,
): Comparisons {
  const references = tabled((rough: number) => referencesOf(subject, form, trial, rough));
  return Object.keys(references(0)).map((suffix) => {
    const reference = tabled((rough: number) => references(rough)[suffix]());
    return [
      name + suffix,
      (module) => {
        const actual = callWith(module, name + suffix, trial.cells, (input) => inputOf(subject, trial.c, input));
        const byPoints = [unscaled(actual.map((_, i) => `${i}`)), unscaled(actual[0].map(() => ""))];
        return errorOf(
          actual,
          reference,
          suffix in ORDERS ? axesOf(subject, trial, ORDERS[suffix]) : byPoints,
          doubtful,
        );
      },
    ];
  });
}
