/** Kernels that give named values at one point: those that a declaration asks for, and a cell's own map. */
import { numbers } from "../language/coefficients.js";
import { DeclarationError } from "../language/error.js";
import type { Coefficients, PointwiseForm } from "../language/form.js";
import { curvedPart } from "../language/mapped-cell.js";
import { coordinatesOf } from "../language/reference-cell.js";
import { stateSlotsIn } from "../language/symbols.js";
import { shown, tensor, Value } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { load, symbolsOf, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import { c, out, store } from "../program/program.js";
import { entryNames, withArguments } from "./arguments.js";
import type { DerivedKernel, KernelPlan } from "./derived-kernel.js";
import { derivedKernel } from "./derived-kernel.js";
import { layOut, withInputs } from "./inputs.js";
import { interpolation } from "./interpolation.js";
import type { ShapeFunctions } from "./shape-functions.js";
import { checkTerms } from "./terms.js";

type Plan = Pick<KernelPlan, "name" | "summary" | "rows" | "columns" | "traits">;

/** If there is a point, it is the first of the inputs. */
function atPoint(
  shapes: ShapeFunctions,
  coefficients: Coefficients,
  values: readonly Expression[],
  plan: Plan,
): DerivedKernel {
  const { geometry } = shapes;
  const inputs = layOut(geometry.cell, coefficients);
  const interpolated = interpolation(shapes, inputs);
  const bound = interpolated.at({ point: coordinatesOf(geometry.cell).map((_, i) => load(c, i)) });
  const stores = values.map((value, k) => store(out, k, bound(value)));
  const body = [...interpolated.preparation(), ...flatten(`${plan.name}AtPoint`, "The values at the point.", stores)];
  return derivedKernel({ ...plan, geometry, body, inputs, batched: true });
}

export function pointwiseKernel(name: string, shapes: ShapeFunctions, form: PointwiseForm): DerivedKernel {
  const { element, geometry } = shapes;
  const entries = withArguments(element, form.coefficients, "state", (u, _, given) => {
    const named = form.values(u, given);
    if (
      typeof named !== "object" ||
      named instanceof Value ||
      Array.isArray(named) ||
      Object.keys(named ?? {}).length === 0
    )
      throw new DeclarationError(
        `pointwise() needs values by name, as in (u, c) => ({ stress }), but got ${shown(named)}`,
      );
    return Object.entries(named).flatMap(([key, operand]) => {
      const value = tensor(operand);
      return entryNames(value, geometry.dimension).map((entry, k) => ({
        output: key + entry,
        terms: value.entries[k],
      }));
    });
  });
  const outputs = entries.map(({ output }) => output);
  const twice = outputs.find((output, k) => outputs.indexOf(output) < k);
  if (twice) throw new DeclarationError(`two of its values are called "${twice}"`);
  checkTerms(
    element,
    { kind: "cell" },
    entries.flatMap(({ terms }) => terms),
  );

  const values = entries.map(({ terms }) => terms[0]?.coefficient ?? zero);
  const coordinates = coordinatesOf(geometry.cell);
  const takesDofs = stateSlotsIn(values).length > 0;
  const varies = values.some((e) => [...symbolsOf(e)].some((text) => coordinates.includes(text) || curvedPart(text)));
  const added = {
    ...((takesDofs || varies) && { L: numbers(coordinates.length) }),
    ...(takesDofs && { dofs: numbers(shapes.dofs.length) }),
  };
  return atPoint(shapes, { ...added, ...withInputs(form.coefficients, added) }, values, {
    name,
    summary: form.summary ?? `At a point: ${outputs.join(", ")}.`,
    rows: values.length,
    columns: 1,
    traits: { outputs, ...(takesDofs && { takesDofs }) },
  });
}

export function mappingKernel(shapes: ShapeFunctions): DerivedKernel {
  const { cell, position, tangents } = shapes.geometry;
  const values = position.flatMap((x, i) => [x, ...tangents.map((tangent) => tangent[i])]);
  return atPoint(shapes, { L: numbers(coordinatesOf(cell).length) }, values, {
    name: "mapping",
    summary:
      "Each coordinate in space (rows) of the point L, and then its derivative in each of the cell's parameters.",
    rows: position.length,
    columns: 1 + tangents.length,
  });
}
