/** The kernels that condense dofs, against linear algebra on the matrix from quadrature. */
import { LuDecomposition, Matrix } from "ml-matrix";
import { isCondensed } from "../derive/dofs.js";
import { DeclarationError } from "../language/error.js";
import type { PhysicalElement } from "./physical-element.js";
import type { Axis, Comparison, Comparisons } from "./trials.js";
import { blockError, call, dofAxis, worst } from "./trials.js";

/** `recovery`, and for a stiffness the Schur complement, from the matrix on all dofs. */
export function condensed(
  physical: PhysicalElement,
  c: Float64Array,
  full: number[][],
  mustBeRegular: boolean,
): Comparisons {
  const { element, cell, dofs, scales } = physical;
  const [all, size] = [dofs.length, dofs.filter((dof) => !isCondensed(dof)).length];
  const K = new Matrix(full);
  const [Kcc, Kca] = [K.subMatrix(size, all - 1, size, all - 1), K.subMatrix(size, all - 1, 0, size - 1)];
  const axis = dofAxis([physical]);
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
    const R = new Matrix(call(module, "recovery", [cell], c));
    const sizes = Matrix.abs(Kcc).mmul(Matrix.abs(R)).to2DArray();
    return blockError(Kcc.mmul(R).to2DArray(), { values: right, sizes }, inner, columns);
  };
  if (element.tiedBy) return [["recovery", recovery]];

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
  return [
    ["stiffness", (module) => blockError(call(module, "stiffness", [cell], c), schur, axis, axis)],
    ["recovery", recovery],
  ];
}
