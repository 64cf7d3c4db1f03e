/** The TypeScript module that embeds WebAssembly kernels, with all that it takes to run them. */
import type { StatementStructures } from "ts-morph";
import { StructureKind } from "ts-morph";
import { range } from "../algebra/lists.js";
import type { Kernel } from "../program/program.js";
import { comment } from "./banner.js";
import { constantDeclaration } from "./typescript.js";
import { assembleKernel } from "./wasm.js";

const base64 = (bytes: Uint8Array): string =>
  btoa(
    range(Math.ceil(bytes.length / 4096))
      .map((k) => String.fromCharCode(...bytes.subarray(4096 * k, 4096 * (k + 1))))
      .join(""),
  );

const BATCH = `
${comment(["One kernel for many cells at once. Cell t has the t-th stretch of `xy`, `c` and `out`."])}
export interface Batch {
  /** The most cells in one run. */
  readonly capacity: number;
  readonly xy: Float64Array;
  readonly c: Float64Array;
  readonly out: Float64Array;
  run(count: number): void;
}`;

const DECODE = `
function decode(base64: string): ArrayBuffer {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer as ArrayBuffer;
}
`;

const INSTANTIATE = `
  const found = Object.hasOwn(binaries, form) ? binaries[form] : undefined;
  if (found === undefined || typeof WebAssembly !== "object") return undefined;
  if (!batches.has(form)) {
    try {
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(decode(found.code)), { Math: Math as never });
      const { buffer } = exports.memory as WebAssembly.Memory;
      const array = (k: number): Float64Array => new Float64Array(buffer, ...found.arrays[k]!);
      batches.set(form, { capacity: found.capacity, xy: array(0), c: array(1), out: array(2), run: exports.run as Batch["run"] });
    } catch {
      // The engine lacks SIMD, or the page's security policy forbids WebAssembly.
      batches.set(form, undefined);
    }
  }
  return batches.get(form);`;

export async function simdDeclarations(kernels: readonly Kernel[]): Promise<(StatementStructures | string)[]> {
  const binaries: string[] = [];
  for (const kernel of kernels) {
    const { bytes, capacity, addresses } = await assembleKernel(kernel);
    const arrays = Object.values(kernel.sizes).map((size, k) => [addresses[k], capacity * size]);
    binaries.push(`${kernel.name}: ${JSON.stringify({ capacity, arrays, code: base64(bytes) })}`);
  }
  const doc = [
    "A form's batch kernel, compiled on first use; undefined if the form has none or the engine cannot run it.",
    "Every call for one form gives the same arrays.",
  ];
  return [
    BATCH,
    {
      kind: StructureKind.Function,
      name: "batch",
      isExported: true,
      leadingTrivia: `\n${comment(doc)}\n`,
      parameters: [{ name: "form", type: "string" }],
      returnType: "Batch | undefined",
      statements: INSTANTIATE,
    },
    DECODE,
    constantDeclaration("batches", "/* @__PURE__ */ new Map<string, Batch | undefined>()"),
    `const binaries: Record<string, { capacity: number; arrays: [start: number, length: number][]; code: string }> = {${binaries.join(",\n")}};`,
  ];
}
