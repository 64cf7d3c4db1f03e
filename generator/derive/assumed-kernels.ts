/** The kernels of an energy of an assumed strain: those of any law, and the strain's part that is linear in the dofs. */
import { range } from "../algebra/lists.js";
import { numbers, sampled } from "../language/coefficients.js";
import type { AssumedStrainForm } from "../language/form.js";
import { facetIn, stateName, stateSlot, stateSlotsIn } from "../language/symbols.js";
import { gradientOf, hessianOf } from "../program/derivatives.js";
import type { Buffer, Expression } from "../program/expression.js";
import { dot, load, mul, substitution, sum, symbol, symbolsOf, zero } from "../program/expression.js";
import type { Statement } from "../program/program.js";
import { out, scratch, store, table } from "../program/program.js";
import type { Setting } from "./assumed-stages.js";
import {
  actingOn,
  atPoints,
  forceStage,
  sampleStresses,
  shareOf,
  stiffnessStage,
  strainStage,
} from "./assumed-stages.js";
import type { AssumedStrain } from "./assumed-strain.js";
import { assumedStrainOf } from "./assumed-strain.js";
import type { DerivedKernel, KernelPlan } from "./derived-kernel.js";
import { derivedKernel } from "./derived-kernel.js";
import type { Inputs, Places } from "./inputs.js";
import { coefficientNamed, layOut, sampledName, withInputs } from "./inputs.js";
import { interpolation } from "./interpolation.js";
import { LAW_SUMMARIES, namesOf, upperTriangle } from "./law-kernels.js";
import type { ShapeFunctions } from "./shape-functions.js";

const atRest = substitution((name) => (stateSlot(name) ? zero : undefined));

function linearised(sample: Expression): Expression {
  const names = stateSlotsIn([sample]).map(stateName);
  return dot(gradientOf(sample, names).map(atRest), names.map(symbol));
}

/** The inputs, and what the stages keep for each point: the stress on each sample, the edge, and a strain of their own. */
function withKept(inputs: Inputs, strain: AssumedStrain, ownStrain: Buffer): Inputs {
  const kept = new Map<string, { buffer: Buffer; offset: number }>();
  const [cell, edges] = strain.groups;
  for (const group of strain.groups)
    group.samples.forEach((_, m) =>
      kept.set(actingOn(group, m), { buffer: sampleStresses(strain), offset: group.first + m * group.rule.length }),
    );
  if (!inputs.layouts.some(({ name }) => name === "strain"))
    range(strain.size).forEach((m) =>
      kept.set(sampledName("strain", m), { buffer: ownStrain, offset: m * cell.rule.length }),
    );
  const onEdge = table(
    "onEdge",
    range(3).flatMap((edge) => edges.rule.map(({ piece }) => +(piece === edge))),
  );
  return {
    ...inputs,
    place(name) {
      const own =
        facetIn(name) === undefined ? kept.get(name) : { buffer: onEdge, offset: facetIn(name)! * edges.rule.length };
      return own
        ? { ...own, sampled: true, label: name.replace(/^sampled /, "").replace(" ", "_") }
        : inputs.place(name);
    },
  };
}

/** Where a sampled input lies. */
export const placesFor =
  ({ groups: [cell, edges], onEdges }: AssumedStrain) =>
  (input: string): Places =>
    onEdges.has(input)
      ? { points: edges.rule.map(({ point }) => point), edges: edges.rule.map(({ piece }) => piece) }
      : { points: cell.rule.map(({ point }) => point) };

export function assumedKernels(name: string, shapes: ShapeFunctions, form: AssumedStrainForm): DerivedKernel[] {
  const strain = assumedStrainOf(shapes.element)(form);
  const { groups, size: n, density } = strain;
  const [cell] = groups;
  const [points, dofs, samples] = [cell.rule.length, shapes.size, groups.flatMap((group) => group.samples)];
  const stress = gradientOf(density, namesOf("strain", n));
  const moduli = upperTriangle(hessianOf(stress, namesOf("strain", n)));
  const [givenStress, givenModuli] = [namesOf("stress", n).map(symbol), namesOf("moduli", moduli.length).map(symbol)];
  const whole = [...samples, density];
  const ownStrain = scratch("strain", n * points);

  /** It takes the coefficients that it `uses`, or for the whole energy all, and then what is `supplied` at the points, and perhaps the dofs. */
  function kernel(
    suffix: string,
    uses: readonly Expression[],
    supplied: Record<string, number>,
    plan: Pick<KernelPlan, "rows" | "columns" | "symmetric" | "batched" | "traits">,
    stages: (setting: Setting) => Statement[],
  ): DerivedKernel {
    const names = new Set(uses.flatMap((e) => [...symbolsOf(e)].map(coefficientNamed)));
    const takesDofs = stateSlotsIn(uses).length > 0;
    const added = Object.fromEntries(
      Object.entries(supplied).map(([input, count]) => [input, sampled(numbers(count))]),
    );
    const all = Object.entries(withInputs(form.coefficients, { ...added, ...(takesDofs && { dofs: numbers(dofs) }) }));
    const coefficients = Object.fromEntries(
      all.filter(([input]) => uses === whole || names.has(input) || !Object.hasOwn(form.coefficients, input)),
    );
    const inputs = withKept(layOut(shapes.geometry.cell, coefficients, placesFor(strain)), strain, ownStrain);
    const interpolated = interpolation(shapes, inputs);
    const body = stages({ name, shapes, strain, inputs, interpolated });
    return derivedKernel({
      geometry: shapes.geometry,
      name: name + suffix,
      summary: (suffix === "" && form.summary) || SUMMARIES[suffix],
      body: [...interpolated.preparation(), ...body],
      inputs,
      quadrature: true,
      batched: true,
      ...plan,
      traits: { ...(takesDofs && { takesDofs }), ...plan.traits },
    });
  }
  const ofLaw = (
    suffix: string,
    values: (setting: Setting) => Expression[],
    uses: Expression[],
    rows: number,
  ): DerivedKernel =>
    kernel(suffix, uses, uses.length > 0 ? { strain: n } : {}, { rows, columns: points }, (setting) => [
      atPoints(setting, cell, [`${suffix}AtPoint`, SUMMARIES[suffix]], values(setting), out),
    ]);
  const [vector, matrix] = [
    { rows: dofs, columns: 1 },
    { rows: dofs, columns: dofs, symmetric: true },
  ];
  const shares = scratch("shares", points);
  // The analyses run the kernels that keep strain and stress apart, so these three have no batch versions.
  const derivative = (suffix: string): Pick<KernelPlan, "batched" | "traits"> => ({
    batched: false,
    traits: { derivative: name + suffix },
  });
  return [
    kernel("", whole, {}, { rows: 1, columns: 1, ...derivative("Gradient") }, (setting) => [
      ...strainStage(setting, ownStrain),
      atPoints(
        setting,
        cell,
        ["AtPoint", "One point's share of the energy."],
        [mul(shareOf(setting), density)],
        shares,
      ),
      store(out, 0, sum(range(points).map((q) => load(shares, q)))),
    ]),
    kernel("Gradient", whole, {}, { ...vector, ...derivative("Hessian") }, (setting) => [
      ...strainStage(setting, ownStrain),
      ...forceStage(setting, stress, out),
    ]),
    kernel("Hessian", whole, {}, { ...matrix, batched: false }, (setting) => [
      ...strainStage(setting, ownStrain),
      ...stiffnessStage(setting, stress, moduli, out),
    ]),
    kernel("Strain", samples, {}, { rows: n, columns: points }, (setting) => strainStage(setting, out)),
    kernel("LinearStrain", samples, {}, { rows: n, columns: points }, (setting) =>
      strainStage(setting, out, linearised),
    ),
    ofLaw("Stress", () => stress, stress, n),
    ofLaw("Moduli", () => moduli, moduli, moduli.length),
    ofLaw("Weights", (setting) => [shareOf(setting)], [], 1),
    kernel("Force", samples, { stress: n }, vector, (setting) => forceStage(setting, givenStress, out)),
    kernel("Stiffness", samples, { stress: n, moduli: moduli.length }, matrix, (setting) =>
      stiffnessStage(setting, givenStress, givenModuli, out),
    ),
  ];
}

const SUMMARIES: Readonly<Record<string, string>> = {
  ...LAW_SUMMARIES,
  LinearStrain: "The part of the strain that is linear in the dofs, at the rule's points.",
};
