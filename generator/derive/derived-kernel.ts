import type { FormMetadata } from "../../runtime/element.js";
import type { Geometry } from "../language/cell-geometry.js";
import { operationsOf } from "../program/cost.js";
import type { Kernel, Statement } from "../program/program.js";
import type { Inputs } from "./inputs.js";

export interface DerivedKernel {
  readonly program: Kernel;
  readonly metadata: FormMetadata;
  /** Whether the runtime calls it for every cell, so that a batch version pays. */
  readonly batched: boolean;
}

/** What the runtime must know of a kernel beyond its sizes. */
export type Traits = Pick<FormMetadata, "takesDofs" | "derivative" | "facets" | "sides" | "inner" | "outputs">;

export interface KernelPlan extends Pick<FormMetadata, "rows" | "columns"> {
  readonly geometry: Geometry;
  readonly name: string;
  readonly summary: string;
  readonly body: readonly Statement[];
  readonly inputs: Pick<Inputs, "layouts" | "count">;
  readonly symmetric?: boolean;
  readonly quadrature?: boolean;
  readonly batched?: boolean;
  readonly traits?: Traits;
}

export function derivedKernel(plan: KernelPlan): DerivedKernel {
  const { name, summary, body, inputs, rows, columns, symmetric = false, quadrature = false, batched = false } = plan;
  const sides = plan.traits?.sides ?? 1;
  return {
    program: {
      name,
      summary,
      body,
      sizes: { xy: sides * plan.geometry.size, c: sides * inputs.count, out: rows * columns },
    },
    metadata: {
      rows,
      columns,
      symmetric,
      coefficients: inputs.layouts,
      inputs: sides * inputs.count,
      operations: operationsOf(body),
      method: quadrature ? "quadrature" : "closed form",
      ...plan.traits,
    },
    batched,
  };
}
