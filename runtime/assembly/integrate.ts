import type { Batch, Element, FormMetadata } from "../element.js";
import { ModelError } from "../errors.js";
import type { CellMesh, Mesh } from "../mesh/mesh.js";
import { suggest } from "../nearest.js";
import { type Coefficient, type Coefficients, type Tables, kernelInputs } from "./kernel-inputs.js";
import { type Domain, visitsOf } from "./visits.js";

export type { Coefficient, Coefficients };

/**
 * Told of a cell's matrix or vector, which starts at `offset` in `values` and is valid only during the call. That of an
 * inner facet has the cell's dofs, and then its neighbour's.
 */
export type Visitor = (cell: number, values: Float64Array, offset: number, neighbour?: number) => void;

/** The local matrices or vectors of one term of the equations, made on demand. A cell may come more than once. */
export interface LocalArrays<Of extends CellMesh = Mesh> {
  readonly rows: number;
  /** What the arrays are, and of which mesh, if that is known. */
  readonly mesh?: Of;
  readonly kind?: "vector" | "symmetric matrix" | "general matrix";
  /** 2 if they belong to inner facets, and so to two cells each. */
  readonly sides?: 2;
  /** For a form with integrals over inner facets and others too: the two terms to visit in its place. */
  readonly parts?: readonly LocalArrays<Of>[];
  /**
   * Local dofs that the matrices let move all alike without any force. Products take that motion out first, which
   * spares them most of their round-off.
   */
  readonly translation?: readonly number[];
  /** Visits them all, or those of the cells marked in `only`. */
  forEach(visit: Visitor, only?: Uint8Array): void;
}

/** A term on any mesh. */
export type CellArrays = LocalArrays<CellMesh>;

export const partsOf = (term: CellArrays): readonly CellArrays[] => term.parts ?? [term];

/** The metadata of a form. Throws, in the name of the model's key `where`, if the element lacks it. */
export function formOf({ metadata }: Element, form: string, where?: string): FormMetadata {
  if (Object.hasOwn(metadata.forms, form)) return metadata.forms[form];
  const reason = `this needs the form ${form}, which the element ${metadata.name} lacks`;
  const hint = where ? "" : `; ${suggest(String(form), Object.keys(metadata.forms))}`;
  throw new ModelError("unsupported", where ?? "element", reason + hint);
}

/** One form of an element on every cell of a mesh, on the listed cells, or on some cells and facets. */
export function integrate<Of extends CellMesh = Mesh>(
  mesh: Of,
  element: Element,
  form: string,
  coefficients: Coefficients,
  where?: ArrayLike<number> | Domain,
): LocalArrays<Of> {
  const domain = !where || "length" in where ? { cells: where ?? undefined } : where;
  const { inner, facets, sides, coefficients: layouts } = formOf(element, form);
  if (domain.facets && !facets && !sides && !layouts.some(({ edges }) => edges))
    throw new ModelError(
      "unsupported",
      `form ${form}`,
      "has no integral over chosen facets; declare one with outerFacets()",
    );
  const own = kernelArrays(mesh, element, form, coefficients, domain);
  if (!inner) return own;
  const parts = [own, kernelArrays(mesh, element, inner, coefficients, { cells: domain.cells })];
  function forEach(): never {
    throw new ModelError("unsupported", `form ${form}`, "has integrals over inner facets too; visit each of its parts");
  }
  return { ...own, kind: parts.find(({ kind }) => kind === "general matrix")?.kind ?? own.kind, parts, forEach };
}

/** One kernel, some of whose inputs may be tables. */
export function kernelArrays<Of extends CellMesh>(
  mesh: Of,
  element: Element,
  form: string,
  coefficients: Coefficients,
  domain: Domain,
  tables?: Tables,
): LocalArrays<Of> {
  const layout = formOf(element, form);
  const { rows, columns, inputs, symmetric, sides } = layout;
  const visits = visitsOf(mesh, layout, domain);
  const { count, cells, neighbours, weights } = visits;
  const { constant, write } = kernelInputs(mesh, element, form, coefficients, visits, tables);

  function forEach(visit: Visitor, only?: Uint8Array): void {
    const batch = batchOf(element, form);
    const { capacity, xy, c, out } = batch;
    const pending = new Int32Array(capacity);
    for (let slot = 0; slot < Math.min(capacity, count); slot++) c.set(constant, slot * inputs);
    for (let i = 0; i < count;) {
      let filled = 0;
      for (; filled < capacity && i < count; i++) {
        if (only && !only[cells ? cells[i] : i] && !(neighbours && only[neighbours[i]])) continue;
        write(i, xy, c, filled);
        pending[filled++] = i;
      }
      if (filled > 0) batch.run(filled);
      for (let slot = 0; slot < filled; slot++) {
        const k = pending[slot];
        if (weights && weights[k] !== 1)
          for (let j = slot * rows * columns; j < (slot + 1) * rows * columns; j++) out[j] *= weights[k];
        visit(cells ? cells[k] : k, out, slot * rows * columns, neighbours?.[k]);
      }
    }
  }
  const kind = symmetric && rows === columns ? "symmetric matrix" : columns === 1 ? "vector" : "general matrix";
  return { rows, mesh, kind, ...(sides && { sides }), forEach };
}

/** The length of the `xy` of one cell. */
function xyLengthOf({ metadata: { geometry } }: Element): number {
  return geometry ? geometry.nodes.length * (geometry.dimension + (geometry.basis === "rational" ? 1 : 0)) : 6;
}

/** A form's SIMD kernel, or else its TypeScript one as a batch of one. Others may use its arrays between runs. */
export function batchOf(element: Element, form: string): Batch {
  const simd = element.batch?.(form);
  if (simd) return simd;
  const { inputs, rows, columns, sides = 1 } = element.metadata.forms[form];
  const kernel = element.kernels[form];
  const [xy, c, out] = [sides * xyLengthOf(element), inputs, rows * columns].map((length) => new Float64Array(length));
  return { capacity: 1, xy, c, out, run: () => kernel(xy, c, out) };
}
