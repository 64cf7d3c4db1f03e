/** The kernel of each form against quadrature. */
import { LuDecomposition, Matrix } from "ml-matrix";
import type { Element } from "../../runtime/element.js";
import { isCondensed } from "../derive/dofs.js";
import type { DeclaredElement } from "../language/element.js";
import { condensingForm } from "../language/element.js";
import { DeclarationError } from "../language/error.js";
import type { IntegralForm } from "../language/form.js";
import type { Expression } from "../program/expression.js";
import { symbolsOf } from "../program/expression.js";
import { gradeOf, isUsable, nodesIn } from "./grade.js";
import type { PhysicalElement } from "./physical-element.js";
import { physicalElement } from "./physical-element.js";
import type { PhysicalTriangle } from "./physical-triangle.js";
import { testTriangles } from "./physical-triangle.js";
import { integrate } from "./quadrature.js";
import { integrandOf, sampleOf } from "./samples.js";
import type { Axis } from "./trials.js";
import { blockError, call, single, worst } from "./trials.js";

/** Compares one kernel with a reference that is worked out once, for all targets. */
export type Comparison = (module: Element) => number;

export const dependsOnPosition = (e: Expression): boolean =>
  ["originX", "originY"].some((origin) => symbolsOf(e).has(origin));

export const dofAxis = ({ dofs, scales }: PhysicalElement): Axis => ({
  groups: dofs.map(({ field }) => field),
  scales,
});

/** `recovery`, and for a stiffness the Schur complement, from the matrix on all dofs. */
function condensed(
  physical: PhysicalElement,
  c: Float64Array,
  full: number[][],
  mustBeRegular: boolean,
): Record<string, Comparison> {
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

  // A multiplier has nothing on the diagonal, and takes its scale from the dofs that it holds.
  const own = Kcc.diag().map((entry) => (entry === 0 ? 0 : Math.abs(entry) ** -0.5));
  const balance = own.map((scale, i) => scale || 1 / worst(Kcc.getRow(i).map((entry, j) => entry * own[j])));
  const factors = new LuDecomposition(Kcc.clone().mulColumnVector(balance).mulRowVector(balance));
  if (mustBeRegular && !factors.upperTriangularMatrix.diag().every((pivot) => Math.abs(pivot) > 1e-12)) {
    throw new DeclarationError(
      `element "${element.name}": it cannot condense ${element.condense.join(", ")}: that block of the stiffness is singular`,
    );
  }
  const B = Kca.clone().mulColumnVector(balance);
  const lost = B.transpose().mmul(factors.solve(B));
  const schur = {
    values: K.subMatrix(0, size - 1, 0, size - 1)
      .sub(lost)
      .to2DArray(),
    sizes: lost.to2DArray(),
  };
  return { stiffness: (module) => blockError(call(module, "stiffness", triangle, c), schur, axis, axis), recovery };
}

/** The comparisons of the kernels that a form gives rise to, by name; none where it has no value to compare. */
export function formComparisons(
  element: DeclaredElement,
  shape: PhysicalTriangle,
  name: string,
  form: IntegralForm,
): Record<string, Comparison> {
  const integrand = integrandOf(element)(form);
  const { c, place } = sampleOf(integrand);
  const triangle = place(shape);
  // A function of the position overflows far from the origin, or has lost its digits there.
  const placed = integrand.integrals.some(({ terms }) =>
    terms.some(
      ({ coefficient }) => nodesIn(coefficient).some(({ tag }) => tag === "call") && dependsOnPosition(coefficient),
    ),
  );
  if (!isUsable(gradeOf(integrand, triangle, c, false)) || (placed && shape === testTriangles["far from the origin"]))
    return {};
  const physical = physicalElement(element)(triangle);
  const reference = integrate(physical, integrand, c);
  if (element.condense.length > 0 && name === condensingForm(element))
    return condensed(physical, c, reference.values, shape === testTriangles.scalene);
  const axis = dofAxis(physical);
  const columns = form.kind === "matrix" ? axis : single;
  return { [name]: (module) => blockError(call(module, name, triangle, c), reference, axis, columns) };
}
