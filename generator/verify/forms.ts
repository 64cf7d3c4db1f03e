/** The kernel of each form against quadrature. */
import { LuDecomposition, Matrix } from "ml-matrix";
import type { Element } from "../../runtime/assembly/element.js";
import { memoise } from "../algebra/lists.js";
import { isCondensed } from "../derive/dofs.js";
import { expandForm } from "../derive/integrand.js";
import type { DeclaredElement } from "../language/element.js";
import { condensingForm } from "../language/element.js";
import type { IntegralForm } from "../language/form.js";
import type { PhysicalElement } from "./physical-element.js";
import { integrate } from "./quadrature.js";
import type { Axis } from "./trials.js";
import { blockError, call, randomInputs, single } from "./trials.js";

/** Compares one kernel with a reference that is worked out once, for all targets. */
export type Comparison = (module: Element) => number;

const integrandOf = memoise((element: DeclaredElement) => memoise((form: IntegralForm) => expandForm(element, form)));

/** The same inputs for a form on every run. */
export const inputsOf = (element: DeclaredElement, form: IntegralForm): Float64Array =>
  randomInputs(form.coefficients, integrandOf(element)(form).inputs, 1969);

export const dofAxis = ({ dofs, scales }: PhysicalElement): Axis => ({
  groups: dofs.map(({ field }) => field),
  scales,
});

/** `recovery`, and for a stiffness the Schur complement, from the matrix on all dofs. */
function condensed(physical: PhysicalElement, c: Float64Array, full: number[][]): Record<string, Comparison> {
  const { element, triangle, dofs, scales } = physical;
  const [all, size] = [dofs.length, dofs.filter((dof) => !isCondensed(dof)).length];
  const K = new Matrix(full);
  const [Kcc, Kca] = [K.subMatrix(size, all - 1, size, all - 1), K.subMatrix(size, all - 1, 0, size - 1)];
  const axis = dofAxis(physical);
  const inner: Axis = { groups: axis.groups.slice(size), scales: scales.slice(size) };

  // The residual of the equations that it solves, so that their condition does not count against the kernel.
  const right = Kca.to2DArray().map((row, i) => [
    ...row.map((value) => -value),
    ...inner.groups.map((_, j) => +(i === j && !element.tiedBy)),
  ]);
  const columns: Axis = {
    groups: axis.groups.map((group, j) => (j < size ? group : `load on ${group}`)),
    scales: scales.map((scale, j) => (j < size ? scale : 1 / scale)),
  };
  const recovery: Comparison = (module) => {
    const R = new Matrix(call(module, "recovery", triangle, c));
    const sizes = Matrix.abs(Kcc).mmul(Matrix.abs(R)).to2DArray();
    return blockError(Kcc.mmul(R).to2DArray(), { values: right, sizes }, inner, columns);
  };
  if (element.tiedBy) return { recovery };

  const balance = Kcc.diag().map((entry) => Math.abs(entry) ** -0.5);
  const B = Kca.clone().mulColumnVector(balance);
  const lost = B.transpose().mmul(
    new LuDecomposition(Kcc.clone().mulColumnVector(balance).mulRowVector(balance)).solve(B),
  );
  const schur = {
    values: K.subMatrix(0, size - 1, 0, size - 1)
      .sub(lost)
      .to2DArray(),
    sizes: lost.to2DArray(),
  };
  return { stiffness: (module) => blockError(call(module, "stiffness", triangle, c), schur, axis, axis), recovery };
}

/** The comparisons of the kernels that a form gives rise to, by name. */
export function formComparisons(
  physical: PhysicalElement,
  name: string,
  form: IntegralForm,
): Record<string, Comparison> {
  const { element, triangle } = physical;
  const c = inputsOf(element, form);
  const reference = integrate(physical, integrandOf(element)(form), c);
  if (element.condense.length > 0 && name === condensingForm(element)) return condensed(physical, c, reference.values);
  const axis = dofAxis(physical);
  const columns = form.kind === "matrix" ? axis : single;
  return { [name]: (module) => blockError(call(module, name, triangle, c), reference, axis, columns) };
}
