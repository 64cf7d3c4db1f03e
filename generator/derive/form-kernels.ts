/** The kernels that a declared form gives rise to, and their names. */
import { condensingForm } from "../language/element.js";
import { DeclarationError } from "../language/error.js";
import type { IntegralForm, NonlinearForm } from "../language/form.js";
import type { DerivedKernel } from "./derived-kernel.js";
import { integralKernels } from "./integral-kernels.js";
import type { Integrand } from "./integrand.js";
import { expandForm } from "./integrand.js";
import { LAW_SUMMARIES, lawParts } from "./law-kernels.js";
import { energyDerivatives, tangentOf } from "./linearisation.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** What is added to a form's name, and what the kernel gives: the form itself, and then each derivative in turn. */
const SERIES: Readonly<Record<(IntegralForm | NonlinearForm)["kind"], Readonly<Record<string, string>>>> = {
  matrix: { "": "The matrix of the form." },
  vector: { "": "The vector of the form." },
  energy: { "": LAW_SUMMARIES[""], Gradient: LAW_SUMMARIES.Gradient, Hessian: LAW_SUMMARIES.Hessian },
  residual: {
    "": "The residual.",
    Tangent: "The residual's derivative: a row for each entry, and a column for each dof.",
  },
};

export function formKernels(name: string, shapes: ShapeFunctions, form: IntegralForm | NonlinearForm): DerivedKernel[] {
  const { element } = shapes;
  const integrands = expandForm(element, form);
  const inner = integrands.find(({ traits }) => traits.sides);
  if (
    inner &&
    element.condense.length > 0 &&
    (inner.size > shapes.size || (name === condensingForm(element) && (element.tiedBy || integrands.length === 1)))
  ) {
    throw new DeclarationError(
      "dofs are condensed within one cell, so innerFacets() can neither involve them nor tie them",
    );
  }
  const law = form.kind === "energy" && form.law ? lawParts(name, shapes, form, integrands[0]) : undefined;
  const series = integrands.map((integrand): Integrand[] => {
    if (form.kind === "energy") return [integrand, ...(law?.derivatives ?? energyDerivatives(integrand))];
    return form.kind === "residual" ? [integrand, tangentOf(integrand)] : [integrand];
  });
  if (
    form.kind === "energy" &&
    series.every(([, gradient]) => gradient.integrals.every(({ terms }) => terms.length === 0))
  )
    throw new DeclarationError("the energy involves no field");

  const suffixes = Object.keys(SERIES[form.kind]);
  const kernels = series.flatMap((members, part) =>
    members.flatMap((integrand, k) => {
      const stem = part === 0 ? name : `${name}Inner`;
      const traits = {
        ...integrand.traits,
        ...(k + 1 < members.length && { derivative: stem + suffixes[k + 1] }),
        ...(part + 1 < series.length && { inner: `${name}Inner${suffixes[k]}` }),
      };
      const what = (k === 0 && form.summary) || SERIES[form.kind][suffixes[k]];
      const summary = integrand.traits.sides ? `${what} Over one inner facet.` : what;
      return integralKernels(stem + suffixes[k], summary, shapes, { ...integrand, traits });
    }),
  );
  if (!law) return kernels;
  return [
    ...kernels,
    ...law.kernels,
    ...integralKernels(`${name}Force`, LAW_SUMMARIES.Force, shapes, law.force),
    ...integralKernels(`${name}Stiffness`, LAW_SUMMARIES.Stiffness, shapes, law.stiffness),
  ];
}
