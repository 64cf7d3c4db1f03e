/** A solution's quantities at points of its cells. */
import type { Quantity } from "../element.js";
import { ModelError } from "../errors.js";
import type { Coordinates } from "../mesh/cell-points.js";
import { type CoefficientValues, resolveCoefficients } from "./coefficient-values.js";
import type { Discretisation } from "./discretisation.js";
import { localValues } from "./dof-map.js";
import { formOf } from "./integrate.js";
import { kernelInputs } from "./kernel-inputs.js";
import type { CellFunction } from "./one-sided.js";
import { unknownName } from "./position-functions.js";
import { visitsOf } from "./visits.js";

export interface Evaluation {
  readonly space: Discretisation;
  readonly quantities: readonly Quantity[];
  readonly evaluate: CellFunction;
}

/** The fields and their derivatives. */
export function fieldEvaluation(space: Discretisation, values: Float64Array): Evaluation {
  const { element, dofs, geometry } = space;
  const { quantities } = element.metadata;
  const gather = localValues(dofs, values);
  const [xy, out] = [new Float64Array(geometry.length), new Float64Array(quantities.length)];
  const c = new Float64Array(element.metadata.forms.field?.inputs ?? 0);
  function evaluate(t: number, L: Coordinates): Float64Array {
    geometry.gather(t, xy, 0);
    gather(t, c, L.length);
    for (let i = 0; i < L.length; i++) c[i] = L[i];
    element.kernels.field?.(xy, c, out);
    return out;
  }
  return { space, quantities, evaluate };
}

/** Those of `base`, and then the outputs of a `pointwise` form. */
export function withOutputs(
  base: Evaluation,
  values: Float64Array,
  form: string,
  given: CoefficientValues,
): Evaluation {
  const { space } = base;
  const { mesh, element, dofs } = space;
  const layout = formOf(element, form);
  if (!layout.outputs)
    throw new ModelError("unsupported", `form ${form}`, "gives no values at a point; declare it with pointwise()");
  let point: Coordinates = [];
  const gather = localValues(dofs, values);
  const coefficients = resolveCoefficients(space, [layout], given, form, () => point);
  const supplied = { L: () => point, dofs: (t: number, _: Coordinates, out: Float64Array) => gather(t, out) };
  const {
    constant: c,
    xyLength,
    write,
  } = kernelInputs(mesh, element, form, { ...coefficients, ...supplied }, visitsOf(mesh, layout, {}));
  const quantities = [
    ...base.quantities,
    ...layout.outputs.map((name) => ({ name, field: name, component: "", derivative: "" })),
  ];
  const [xy, all] = [new Float64Array(xyLength), new Float64Array(quantities.length)];
  const outputs = all.subarray(base.quantities.length);
  function evaluate(t: number, L: Coordinates): Float64Array {
    point = L;
    write(t, xy, c, 0);
    element.kernels[form](xy, c, outputs);
    all.set(base.evaluate(t, L));
    return all;
  }
  return { space, quantities, evaluate };
}

/** The places of a quantity, or of all components of a field. Of two with one name, the later counts. */
export function placesOfName({ quantities }: Evaluation, name: string, where: string): number[] {
  const place = quantities.findLastIndex((quantity) => quantity.name === name);
  if (place >= 0) return [place];
  const places = quantities.flatMap(({ field, derivative }, i) => (field === name && derivative === "" ? i : []));
  if (places.length > 0) return places;
  throw unknownName(
    where,
    "field or quantity",
    name,
    quantities.flatMap(({ field, name: own }) => [field, own]),
  );
}

/** The place of one quantity. */
export function placeOfName(evaluation: Evaluation, name: string, where: string): number {
  const places = placesOfName(evaluation, name, where);
  if (places.length === 1) return places[0];
  const names = places.map((i) => evaluation.quantities[i].name).join(", ");
  throw new ModelError("invalid-model", where, `${name} has several components; choose one of ${names}`);
}

/** The place of a quantity's derivative along an axis, or -1. */
export function slopeOf({ quantities }: Evaluation, place: number, axis: string): number {
  const { field, component, derivative } = quantities[place];
  const wanted = [...derivative, axis].sort().join("");
  return quantities.findIndex(
    (other) => other.field === field && other.component === component && other.derivative === wanted,
  );
}
