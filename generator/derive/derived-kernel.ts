import type { FormMetadata } from "../../runtime/element.js";
import { operationsOf } from "../program/cost.js";
import type { Kernel, Statement } from "../program/program.js";
import type { Inputs } from "./inputs.js";

export interface DerivedKernel {
  readonly program: Kernel;
  readonly metadata: FormMetadata;
  /** Whether the runtime calls it for every triangle, so that a batch version pays. */
  readonly batched: boolean;
}

export interface KernelPlan extends Pick<FormMetadata, "rows" | "columns"> {
  readonly name: string;
  readonly summary: string;
  readonly body: readonly Statement[];
  readonly inputs: Pick<Inputs, "layouts" | "count">;
  readonly symmetric?: boolean;
  readonly quadrature?: boolean;
  readonly batched?: boolean;
}

export function derivedKernel(plan: KernelPlan): DerivedKernel {
  const { name, summary, body, inputs, rows, columns, symmetric = false, quadrature = false, batched = false } = plan;
  return {
    program: { name, summary, body, sizes: { xy: 6, c: inputs.count, out: rows * columns } },
    metadata: {
      rows,
      columns,
      symmetric,
      coefficients: inputs.layouts,
      inputs: inputs.count,
      operations: operationsOf(body),
      method: quadrature ? "quadrature" : "closed form",
    },
    batched,
  };
}
