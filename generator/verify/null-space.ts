/** A stiffness leaves its declared rigid modes free, and nothing else. */
import { CELLS } from "../../runtime/cells.js";
import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import type { Element } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import { ruleOn } from "../derive/domain.js";
import type { Integrand } from "../derive/integrand.js";
import { collapsedRule } from "../../runtime/quadrature.js";
import { condensingForm } from "../language/element.js";
import { degreeOf, isEdgeOnly, rankOf } from "../language/field.js";
import type { IntegralForm, Motion } from "../language/form.js";
import { corners } from "../language/triangle.js";
import { fit } from "./physical-basis.js";
import type { PhysicalElement } from "./physical-element.js";
import { pointOf } from "./physical-triangle.js";
import { integrandOf, sampleOf } from "./samples.js";
import { call, worst } from "./trials.js";

/** The dofs of each motion. A field that a motion does not name stays at rest. */
export function dofsOf({ element, triangle, dofs, values }: PhysicalElement, motions: readonly Motion[]): Matrix {
  const result = Matrix.zeros(dofs.length, motions.length);
  for (const [field, declaration] of Object.entries(element.fields)) {
    const degree = 2 * degreeOf(declaration.basis);
    const points = isEdgeOnly(declaration.basis)
      ? corners.flatMap((edge) => ruleOn(CELLS.triangle, { kind: "facet", facet: edge }, false, degree))
      : ruleOn(CELLS.triangle, { kind: "cell" }, true, degree, collapsedRule);
    const own = range(dofs.length).filter((j) => dofs[j].field === field);
    const samples = points.flatMap(({ point, piece }) =>
      range(2 ** rankOf(declaration)).map((component) => {
        const [[x, y], row] = [pointOf(triangle, point), values({ field, component, derivative: "" }, point, piece)];
        const moved = motions.map((motion) => [motion(x, y, triangle.normals[piece])[field]].flat()[component] ?? 0);
        return { row: own.map((j) => row[j]), moved };
      }),
    );
    const fitted = fit(
      samples.map(({ row }) => row),
      samples.map(({ moved }) => moved),
    );
    fitted.forEach((column, m) => own.forEach((j, k) => result.set(j, m, column[k])));
  }
  return result;
}

/** An eigenvalue below this, with the diagonal scaled to one, is zero. */
const NO_ENERGY = 1e-9;

/** A form's matrix on the dofs that are assembled. `inputsOf` gives the coefficients of it, and of the recovery. */
export function assembledMatrix(
  { element, triangle }: PhysicalElement,
  module: Element,
  name: string,
  inputsOf = (integrand: Integrand): Float64Array => sampleOf(integrand).c,
): Matrix {
  const { size } = module.metadata;
  const inputs = (form: string): Float64Array => inputsOf(integrandOf(element)(element.forms[form] as IntegralForm));
  const K = new Matrix(call(module, name, triangle, inputs(name)));
  if (K.rows === size) return K;
  const recovered = call(module, "recovery", triangle, inputs(condensingForm(element)));
  const T = new Matrix([...Matrix.eye(size).to2DArray(), ...recovered.map((row) => row.slice(0, size))]);
  return T.transpose().mmul(K).mmul(T);
}

/** The largest force that a rigid mode meets, how many independent ones there are, and how many motions cost no energy. */
export function nullSpaceOf(
  physical: PhysicalElement,
  module: Element,
  name: string,
  form: IntegralForm,
): { force: number; declared: number; free: number } {
  const { size } = module.metadata;
  const K = assembledMatrix(physical, module, name);
  if (!Number.isFinite(K.sum())) return { force: Infinity, declared: 0, free: Infinity };
  const motions = form.rigidModes!;
  const modes = motions.length > 0 ? dofsOf(physical, motions).subMatrixRow(range(size)) : Matrix.zeros(size, 1);
  const balance = K.diag().map((entry) => (entry === 0 ? 1 : Math.abs(entry) ** -0.5));
  const balanced = K.clone().mulColumnVector(balance).mulRowVector(balance);
  const energies = new EigenvalueDecomposition(balanced, { assumeSymmetric: true }).realEigenvalues;
  return {
    force: worst(K.mmul(modes).to1DArray()) / (worst(K.to1DArray()) || 1),
    declared: new SingularValueDecomposition(modes, { autoTranspose: true }).diagonal.filter(
      (value) => value > 1e-9 * modes.norm(),
    ).length,
    free: energies.filter((energy) => Math.abs(energy) < NO_ENERGY).length,
  };
}
