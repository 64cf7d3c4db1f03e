/** The kernels that keep an energy's strain and stress apart. */
import { transpose } from "../algebra/elimination.js";
import { memoise, range, tabled } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import { withArguments } from "../derive/arguments.js";
import { layOut } from "../derive/inputs.js";
import { namesOf } from "../derive/law-kernels.js";
import { numbers, sampled } from "../language/coefficients.js";
import type { Law } from "../language/form.js";
import { geometryOf } from "../language/placement.js";
import type { Terms } from "../language/value.js";
import { known, tensor, Value } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { add, constant, dot, mul, sub, sum, symbol, zero } from "../program/expression.js";
import { axesOf, errorOf } from "./forms.js";
import { integrate } from "./quadrature.js";
import type { Subject, Trial } from "./stations.js";
import { inputOf, stationsOf } from "./stations.js";
import { coefficientsAt, roughened } from "./tape.js";
import { taylor, valueOf } from "./taylor.js";
import type { Comparisons, Reference } from "./trials.js";
import { callWith, CANCELLED, unscaled, worst } from "./trials.js";
import type { Vector } from "./vectors.js";

export const termsOfValue = ({ entries }: Value): Terms => entries.map((terms) => terms[0] ?? { coefficient: zero });

/**
 * A law's two functions, and the energy that has a supplied stress and supplied moduli at a supplied strain. At the
 * state that has that strain, its gradient and Hessian are what `Force` and `Stiffness` should give.
 */
const partsOf = memoise((law: Law) =>
  memoise((energy: Subject) => {
    const { element, form, integrals } = energy;
    const { strain, density } = withArguments(element, form.coefficients, "state", (u, _, c) => {
      const value = tensor(law.strain(u, c));
      const entries = namesOf("strain", value.entries.length).map((name) => known(symbol(name)).entries[0]);
      return {
        strain: termsOfValue(value),
        density: termsOfValue(tensor(law.density(new Value(value.shape, entries), c))),
      };
    });
    const n = strain.length;
    const pairs = taylor(n, 2).monomials.slice(1 + n);
    const counts = { strain: n, stress: n, moduli: pairs.length };
    const [origin, stress, moduli] = Object.entries(counts).map((input) => namesOf(...input).map(symbol));
    const change = strain.map(({ coefficient }, k) => sub(coefficient, origin[k]));
    const products = pairs.map(([i, j]): Expression => mul(constant(i === j ? 0.5 : 1), mul(change[i], change[j])));
    const coefficient = add(dot(stress, change), sum(products.map((product, k) => mul(moduli[k], product))));
    const supplied = Object.entries(counts).map(([input, count]) => [input, sampled(numbers(count))] as const);
    const points = integrals[0].rule.map(({ point }) => point);
    const tangent: Subject = {
      ...energy,
      polynomial: false,
      integrals: [{ ...integrals[0], terms: [{ coefficient }] }],
      inputs: layOut(geometryOf(element).cell, { ...form.coefficients, ...Object.fromEntries(supplied) }, { points }),
    };
    return { strain, density, tangent };
  }),
);

/** The components of a strain may have different units, so each is measured by itself, down to a millionth of the largest. */
export function byPoint(columns: readonly Vector[]): Reference {
  const [values, least] = [transpose(columns), CANCELLED * worst(columns.flat())];
  return { values, sizes: values.map((row) => row.map(() => least)) };
}

export function lawComparisons(name: string, law: Law, energy: Subject, { cells, c: own }: Trial): Comparisons {
  const { strain, density, tangent } = partsOf(law)(energy);
  const [n, random] = [strain.length, seededRandom(1950)];
  const c = Float64Array.from(range(tangent.inputs.count), (k) => own[k] ?? random() - 0.5);
  const stations = (rough: number) => [
    ...stationsOf(tangent, tangent.integrals[0], { cells, c: rough ? roughened(c, rough) : c }),
  ];

  const strains = tabled((rough: number) =>
    byPoint(stations(rough).map((at) => coefficientsAt(strain, at.symbol, { rough }).map(valueOf))),
  );
  inputOf(tangent, c, "strain").set(strains(0).values.flat());
  const { factorials } = taylor(n, 2);
  const derivatives = tabled((rough: number) =>
    stations(rough).map((at) => {
      const [series] = coefficientsAt(density, at.symbol, {
        variables: namesOf("strain", n),
        order: 2,
        rough,
      });
      return factorials.map((factor, k) => (typeof series === "number" ? 0 : factor * series[k]));
    }),
  );
  const sums = tabled((rough: number) => integrate(tangent, { cells, c }, { order: 2, rough }));
  const references: Record<string, (rough: number) => Reference> = {
    Strain: strains,
    Stress: (rough) => byPoint(derivatives(rough).map((all) => all.slice(1, 1 + n))),
    Moduli: (rough) => byPoint(derivatives(rough).map((all) => all.slice(1 + n))),
    Weights: () => byPoint(stations(0).map(({ weight }) => [weight])),
    Force: (rough) => sums(rough)[1],
    Stiffness: (rough) => sums(rough)[2],
  };
  return Object.entries(references).map(([suffix, reference], k) => [
    name + suffix,
    (module) => {
      const actual = callWith(module, name + suffix, cells, (input) => inputOf(tangent, c, input));
      const axes =
        k < 4
          ? [unscaled(actual.map((_, i) => `${i}`)), unscaled(actual[0].map(() => ""))]
          : axesOf(tangent, { cells, c }, k - 3);
      return errorOf(actual, reference, axes);
    },
  ]);
}
