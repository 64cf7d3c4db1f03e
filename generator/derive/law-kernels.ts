/**
 * An energy W(strain(u)), with strain and stress kept apart. Its Hessian is B^T D B, plus a geometric part for the
 * stress; either of D and the stress may come from outside, at the points of the energy's rule.
 */
import { range } from "../algebra/lists.js";
import { numbers, sampled } from "../language/coefficients.js";
import { DeclarationError } from "../language/error.js";
import type { Coefficients, Law, NonlinearForm } from "../language/form.js";
import { stateName, stateSlotsIn } from "../language/symbols.js";
import { coefficientOf, known, tensor, Value } from "../language/value.js";
import { gradientOf, hessianOf, mirrored } from "../program/derivatives.js";
import type { Expression } from "../program/expression.js";
import { add, dot, index, mul, substitution, symbol, symbolsOf, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import { loop, out, store } from "../program/program.js";
import { withArguments } from "./arguments.js";
import type { DerivedKernel } from "./derived-kernel.js";
import { derivedKernel } from "./derived-kernel.js";
import { measureOf } from "./domain.js";
import { coefficientNamed, layOut, sampledName, withInputs } from "./inputs.js";
import type { Integrand } from "./integrand.js";
import { interpolation } from "./interpolation.js";
import { matrixTerms, vectorTerms, withTerms } from "./linearisation.js";
import { pointsOf, weightsOf } from "./quadrature-stage.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** What each kernel of an energy gives, by what follows the energy's name. */
export const LAW_SUMMARIES = {
  "": "The energy.",
  Gradient: "The energy's gradient in the dofs.",
  Hessian: "The energy's Hessian in the dofs.",
  Strain: "The strain's components (rows) at the rule's points (columns).",
  Stress: "The stress's components (rows) at the rule's points (columns), for a given strain.",
  Moduli: "The upper triangle of D, the stress's derivative, at the rule's points, for a given strain.",
  Weights: "The part of the cell's measure that each of the rule's points stands for.",
  Force: "The work of a given stress in the strain of each dof.",
  Stiffness: "B^T D B for given moduli, plus the geometric stiffness of a given stress.",
} as const;

export const namesOf = (input: string, count: number): string[] => range(count).map((k) => sampledName(input, k));
export const upperTriangle = <T>(rows: readonly T[][]): T[] => rows.flatMap((row, i) => row.slice(i));

/** The strain in the solution's slots, and the density in the symbols of a supplied strain. */
function runLaw(
  { element }: ShapeFunctions,
  coefficients: Coefficients,
  law: Law,
): { strain: Expression[]; density: Expression } {
  return withArguments(element, coefficients, "state", (u, _, c) => {
    const { shape, entries } = tensor(law.strain(u, c));
    const supplied = new Value(
      shape,
      namesOf("strain", entries.length).map((name) => known(symbol(name)).entries[0]),
    );
    return {
      strain: entries.map((terms) => terms[0]?.coefficient ?? zero),
      density: coefficientOf("a density", law.density(supplied, c)),
    };
  });
}

export interface LawParts {
  /** The energy's own gradient and Hessian. */
  readonly derivatives: [Integrand, Integrand];
  /** The same, for a supplied stress and supplied moduli. */
  readonly force: Integrand;
  readonly stiffness: Integrand;
  /** The strain, the stress, the moduli and the weights at the points. */
  readonly kernels: DerivedKernel[];
}

export function lawParts(name: string, shapes: ShapeFunctions, form: NonlinearForm, energy: Integrand): LawParts {
  const { strain, density } = runLaw(shapes, form.coefficients, form.law!);
  const slots = stateSlotsIn(strain);
  if (slots.length === 0) throw new DeclarationError("its strain involves no field");
  const [n, states, { rule, domain }] = [strain.length, slots.map(stateName), energy.integrals[0]];
  const strainNames = namesOf("strain", n);
  const stress = gradientOf(density, strainNames);
  const moduli = upperTriangle(hessianOf(stress, strainNames));

  const [stressNames, moduliNames] = [namesOf("stress", n), namesOf("moduli", moduli.length)];
  const D = mirrored(n, (i, j) => symbol(moduliNames[i * n - (i * (i - 1)) / 2 + j - i]));
  const B = strain.map((component) => gradientOf(component, states));
  const columns = slots.map((_, j) => B.map((row) => row[j]));
  const DB = columns.map((column) => D.map((row) => dot(row, column)));
  const force = gradientOf(dot(stressNames.map(symbol), strain), states);
  const geometric = hessianOf(force, states);
  const stiffness = mirrored(slots.length, (i, j) => add(dot(columns[i], DB[j]), geometric[i][j]));

  const ofStrain = substitution((text) => strain[strainNames.indexOf(text)]);
  const own = new Map([...stress, ...moduli].map((e, k) => [[...stressNames, ...moduliNames][k], ofStrain(e)]));
  const byLaw = substitution((text) => own.get(text));

  /** Each kernel takes only the coefficients that it uses, so that the strain's are the same for every material. */
  const inputsFor = (
    used: readonly Expression[],
    supplied: Record<string, number>,
    dofs: boolean,
  ): Pick<Integrand, "form" | "inputs" | "traits"> => {
    const names = new Set(used.flatMap((e) => [...symbolsOf(e)].map(coefficientNamed)));
    const added = Object.fromEntries(
      Object.entries(supplied).map(([input, count]) => [input, sampled(numbers(count))]),
    );
    const all = withInputs(form.coefficients, { ...added, ...(dofs && { dofs: numbers(energy.size) }) });
    const coefficients = Object.fromEntries(
      Object.entries(all).filter(([input]) => names.has(input) || !Object.hasOwn(form.coefficients, input)),
    );
    const inputs = layOut(shapes.geometry.cell, coefficients, { points: rule.map(({ point }) => point) });
    return { form: { ...energy.form, coefficients }, inputs, traits: dofs ? { takesDofs: true } : {} };
  };
  const withSupplied = (supplied: Record<string, number>): Integrand => ({
    ...energy,
    ...inputsFor(strain, supplied, true),
    polynomial: false,
  });

  function atPoints(
    suffix: keyof typeof LAW_SUMMARIES,
    values: Expression[],
    supplied: Record<string, number>,
  ): DerivedKernel {
    const { inputs, traits } = inputsFor(values, supplied, values === strain);
    const [interpolated, summary] = [interpolation(shapes, inputs), LAW_SUMMARIES[suffix]];
    const bound = interpolated.at({ point: pointsOf(name, rule), firstPoint: 0 });
    const stores = values.map((value, k) => store(out, index(k * rule.length, { q: 1 }), bound(value)));
    const body = [
      ...interpolated.preparation(),
      loop("q", 0, rule.length, flatten(`${name}${suffix}AtPoint`, summary, stores)),
    ];
    const sizes = { rows: values.length, columns: rule.length };
    return derivedKernel({
      geometry: shapes.geometry,
      name: name + suffix,
      summary,
      body,
      inputs,
      ...sizes,
      quadrature: true,
      batched: true,
      traits,
    });
  }

  return {
    derivatives: [
      withTerms(energy, "vector", [vectorTerms(slots, force.map(byLaw))]),
      withTerms(energy, "matrix", [
        matrixTerms(
          slots,
          stiffness.map((row) => row.map(byLaw)),
        ),
      ]),
    ],
    force: withTerms(withSupplied({ stress: n }), "vector", [vectorTerms(slots, force)]),
    stiffness: withTerms(withSupplied({ stress: n, moduli: moduli.length }), "matrix", [matrixTerms(slots, stiffness)]),
    kernels: [
      atPoints("Strain", strain, {}),
      atPoints("Stress", stress, { strain: n }),
      atPoints("Moduli", moduli, { strain: n }),
      atPoints("Weights", [mul(weightsOf(name, rule), measureOf(shapes.geometry, domain))], {}),
    ],
  };
}
