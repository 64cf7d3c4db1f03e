import { ModelError } from "../errors.js";
import { CENTROID, type Mesh } from "../mesh/mesh.js";
import { gatherCorners } from "./dof-map.js";
import type { Batch, CoefficientLayout, Element, FormMetadata } from "../element.js";

/**
 * The components of a coefficient that is the same everywhere, or a function that gives them for the point with area
 * coordinates `L` in a triangle: it returns them, or writes them into `out`, which starts at zero. For a coefficient that
 * lives on edges it is told the local edge, else -1.
 */
export type Coefficient =
  ArrayLike<number> | ((triangle: number, L: readonly number[], out: Float64Array, edge: number) => unknown);

/** A form's coefficients, by name. Those that the form does not have are ignored. */
export type Coefficients = Readonly<Record<string, Coefficient>>;

/** Told of a triangle's matrix or vector, which starts at `offset` in `values` and is valid only during the call. */
export type Visitor = (triangle: number, values: Float64Array, offset: number) => void;

/** The local matrices or vectors of one term of the equations, made on demand. A triangle may come more than once. */
export interface LocalArrays {
  readonly rows: number;
  /** What the arrays are, and of which mesh, if that is known. */
  readonly mesh?: Mesh;
  readonly kind?: "vector" | "symmetric matrix" | "general matrix";
  /**
   * Local dofs that the matrices let move all alike without any force. Products take that motion out first, which
   * spares them most of their round-off.
   */
  readonly translation?: readonly number[];
  /** Visits them all, or those of the triangles marked in `only`. */
  forEach(visit: Visitor, only?: Uint8Array): void;
}

/** The metadata of a form. Throws, in the name of the model's key `where`, if the element lacks it. */
export function formOf({ metadata }: Element, form: string, where: string = "element"): FormMetadata {
  if (Object.hasOwn(metadata.forms, form)) return metadata.forms[form];
  throw new ModelError("unsupported", where, `this needs the form ${form}, which the element ${metadata.name} lacks`);
}

/** One form of an element on every triangle of a mesh, or on the given ones. */
export function integrate(
  mesh: Mesh,
  element: Element,
  form: string,
  coefficients: Coefficients,
  triangles?: ArrayLike<number>,
): LocalArrays {
  const layout = formOf(element, form);
  const { rows, columns, inputs } = layout;
  const all = mesh.triangles.length / 3;
  const count = triangles?.length ?? all;
  for (let i = 0; triangles && i < count; i++) {
    if (Number.isInteger(triangles[i]) && triangles[i] >= 0 && triangles[i] < all) continue;
    throw new ModelError("invalid-model", `triangles[${i}]`, `the mesh has no triangle ${triangles[i]}`);
  }
  const { constant, varying } = sampler(layout, coefficients, form);

  function forEach(visit: Visitor, only?: Uint8Array): void {
    const batch = batchOf(element, form);
    const { capacity, xy, c, out } = batch;
    const pending = new Int32Array(capacity);
    for (let slot = 0; slot < Math.min(capacity, count); slot++) c.set(constant, slot * inputs);
    for (let i = 0; i < count;) {
      let filled = 0;
      for (; filled < capacity && i < count; i++) {
        const t = triangles ? triangles[i] : i;
        if (only && !only[t]) continue;
        gatherCorners(mesh, t, xy, 6 * filled);
        if (varying) varying(t, c, filled * inputs);
        pending[filled++] = t;
      }
      if (filled > 0) batch.run(filled);
      for (let slot = 0; slot < filled; slot++) visit(pending[slot], out, slot * rows * columns);
    }
  }
  return {
    rows,
    mesh,
    kind: columns === 1 ? "vector" : layout.symmetric ? "symmetric matrix" : "general matrix",
    forEach,
  };
}

/** A form's SIMD kernel, or else its TypeScript one as a batch of one. Others may use its arrays between runs. */
export function batchOf({ metadata, kernels, batch }: Element, form: string): Batch {
  const simd = batch?.(form);
  if (simd) return simd;
  const { inputs, rows, columns } = metadata.forms[form];
  const kernel = kernels[form];
  const [xy, c, out] = [6, inputs, rows * columns].map((length) => new Float64Array(length));
  return { capacity: 1, xy, c, out, run: () => kernel(xy, c, out) };
}

/** A form's `c`: the part that is the same for all triangles, and a function that writes the rest. */
export interface Sampler {
  readonly constant: Float64Array;
  readonly varying?: (triangle: number, c: Float64Array, offset: number) => void;
}

export function sampler(layout: FormMetadata, coefficients: Coefficients, form: string): Sampler {
  const constant = new Float64Array(layout.inputs);
  const sampled: (CoefficientLayout & { sample: Exclude<Coefficient, ArrayLike<number>>; out: Float64Array })[] = [];
  for (const coefficient of layout.coefficients) {
    const { name, offset, components, points = [CENTROID], edges } = coefficient;
    const given = Object.hasOwn(coefficients, name) ? coefficients[name] : undefined;
    if (typeof given === "function") {
      sampled.push({ name, offset, components, points, edges, sample: given, out: new Float64Array(components) });
    } else if (given?.length === components) {
      for (let i = 0; i < components * points.length; i++) constant[offset + i] = given[Math.floor(i / points.length)];
    } else {
      throw new ModelError(
        "unsupported",
        `form ${form}`,
        `needs the coefficient ${name}, with ${components} components`,
      );
    }
  }
  if (sampled.length === 0) return { constant };

  function varying(triangle: number, c: Float64Array, start: number): void {
    for (let k = 0; k < sampled.length; k++) {
      const { offset, components, points, edges, sample, out } = sampled[k];
      const count = points!.length;
      for (let p = 0; p < count; p++) {
        for (let i = 0; i < components; i++) out[i] = 0;
        const returned = sample(triangle, points![p], out, edges ? edges[p] : -1);
        if (components === 1 && typeof returned === "number") out[0] = returned;
        else if (typeof returned === "object" && (returned as ArrayLike<number>)?.length === components)
          out.set(returned as ArrayLike<number>);
        for (let i = 0; i < components; i++) c[start + offset + i * count + p] = out[i];
      }
    }
  }
  return { constant, varying };
}
