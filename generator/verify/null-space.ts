/** A stiffness, or an energy's Hessian at rest, leaves its declared rigid modes free, and nothing else. */
import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import type { Element } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import { FACETS } from "../derive/terms.js";
import { condensingForm } from "../language/element.js";
import type { IntegralForm } from "../language/form.js";
import type { Check } from "./check.js";
import { check } from "./check.js";
import { dofsOf } from "./motions.js";
import type { PhysicalCell } from "./physical-cell.js";
import { physicalElement } from "./physical-element.js";
import { firstTrial } from "./samples.js";
import type { Subject } from "./stations.js";
import { inputOf, subjectsOf } from "./stations.js";
import { call, worst } from "./trials.js";

/** An eigenvalue below this, with the diagonal scaled to one, is zero. */
const NO_ENERGY = 1e-9;

/** The sample inputs at rest, for a cell that nothing holds on its outer facets. */
export function restingInputs(subject: Subject): Float64Array {
  const { c, cells } = firstTrial(subject);
  if (subject.traits.takesDofs) cells.forEach((_, side) => inputOf(subject, c, "dofs", side).fill(0));
  if (subject.traits.facets === "also") inputOf(subject, c, FACETS).fill(0);
  return c;
}

/** A kernel's matrix on the dofs that are assembled. `inputsOf` gives the coefficients of it, and of the recovery. */
export function assembledMatrix(
  module: Element,
  name: string,
  subject: Subject,
  cells: readonly PhysicalCell[],
  inputsOf = restingInputs,
): Matrix {
  const [{ size }, { element }] = [module.metadata, subject];
  const K = new Matrix(call(module, name, cells, inputsOf(subject)));
  if (K.rows === size * cells.length) return K;
  const [condensing] = subjectsOf(element)(element.forms[condensingForm(element)] as IntegralForm);
  const recovered = call(module, "recovery", cells, inputsOf(condensing));
  const T = new Matrix([...Matrix.eye(size).to2DArray(), ...recovered.map((row) => row.slice(0, size))]);
  return T.transpose().mmul(K).mmul(T);
}

function freeModes(K: Matrix): number {
  const balance = K.diag().map((entry) => (entry === 0 ? 1 : Math.abs(entry) ** -0.5));
  const balanced = K.clone().mulColumnVector(balance).mulRowVector(balance);
  const energies = new EigenvalueDecomposition(balanced, { assumeSymmetric: true }).realEigenvalues;
  return energies.filter((energy) => Math.abs(energy) < NO_ENERGY).length;
}

/** The largest force that a rigid mode meets; and within one cell, whether just those modes cost no energy. */
export function checkNullSpace(module: Element, name: string, subject: Subject): Check[] {
  const [motions, { cells }] = [subject.form.rigidModes!, firstTrial(subject)];
  const K = assembledMatrix(module, name, subject, cells);
  if (!Number.isFinite(K.sum())) return [check("rank", Infinity, `${name} has no value at rest`)];
  const ofCell = (cell: PhysicalCell): number[][] =>
    dofsOf(physicalElement(subject.element)(cell), motions, cells[0])
      .subMatrixRow(range(module.metadata.size))
      .to2DArray();
  const modes = motions.length > 0 ? new Matrix(cells.flatMap(ofCell)) : Matrix.zeros(K.rows, 1);
  const { diagonal } = new SingularValueDecomposition(modes, { autoTranspose: true });
  const declared = diagonal.filter((value) => value > 1e-9 * modes.norm()).length;
  const force = worst(K.mmul(modes).to1DArray()) / (worst(K.to1DArray()) || 1);
  const forces = declared === 0 ? [] : [check("rigid modes", force, name)];
  if (subject.traits.sides) return forces;
  const [free, listed] = [freeModes(K), motions.length];
  const found = `${name} has ${free} modes without energy; rigidModes lists ${listed}, of which ${declared} are independent motions of its fields`;
  return [...forces, check("rank", Math.abs(free - declared) + listed - declared, found)];
}
