import { type DenseKernels, fusedModule, scalarKernels, simdModule } from "../../generated/solver/dense.js";
import { ModelError } from "../errors.js";

/** How the dense kernels run: WebAssembly SIMD with or without fused multiply-adds, or plain JavaScript. */
export type Engine = "fused" | "simd" | "scalar";

const PAGE_LENGTH = 8192;
/** The kernels compare addresses as signed 32-bit byte counts. */
const LONGEST = 2 ** 28 - PAGE_LENGTH;
/** A workspace of up to 64 MB is kept for the next job; a larger one is left to the garbage collector. */
const LONGEST_KEPT = 2 ** 23;

interface Compiled {
  readonly engine: Engine;
  readonly module?: WebAssembly.Module;
}

/** A heap of doubles and the kernels that work on it. Both are replaced when it grows. */
export class Workspace {
  heap: Float64Array = new Float64Array(0);
  kernels!: DenseKernels;

  constructor(
    private readonly module: WebAssembly.Module | undefined,
    length: number,
  ) {
    this.reserve(Math.max(length, 1));
  }

  /**
   * Makes the heap at least this long, and keeps what it holds. It never grows a WebAssembly memory: that detaches a
   * buffer, after which V8 checks every access to any typed array in the process, at up to 70% more time.
   */
  reserve(length: number): void {
    if (length <= this.heap.length) return;
    if (length > LONGEST) {
      throw new ModelError("too-large", "solver", "the dense fronts of this matrix need more than 2 GB of workspace");
    }
    const pages = Math.ceil(Math.min(LONGEST, Math.max(length, 1.5 * this.heap.length)) / PAGE_LENGTH);
    const memory = this.module && new WebAssembly.Memory({ initial: pages, maximum: pages });
    const heap = memory ? new Float64Array(memory.buffer) : new Float64Array(pages * PAGE_LENGTH);
    heap.set(this.heap);
    this.heap = heap;
    this.kernels = memory
      ? (new WebAssembly.Instance(this.module!, { dense: { heap: memory } }).exports as unknown as DenseKernels)
      : scalarKernels(heap);
  }
}

/** Drafts of relaxed SIMD took the operands in another order under the same opcode, so validating is not enough. */
function multipliesRightly({ heap, kernels }: Workspace): boolean {
  heap.set([100, 3, 7]);
  kernels.reduceColumn(32, 0, 1, 1, 2, 1, 1);
  return heap[32] === 100 - 3 * 7;
}

function compile(engine: Engine): Compiled | undefined {
  if (engine === "scalar") return { engine };
  try {
    const bytes = Uint8Array.from(atob(engine === "fused" ? fusedModule : simdModule), (byte) => byte.charCodeAt(0));
    if (!WebAssembly.validate(bytes)) return undefined;
    const module = new WebAssembly.Module(bytes);
    return multipliesRightly(new Workspace(module, 64)) ? { engine, module } : undefined;
  } catch {
    // WebAssembly is missing, forbidden by the page's security policy, or short of address space.
    return undefined;
  }
}

let compiled: Compiled | undefined;
let idle: Workspace | undefined;

function firstThatRuns(engines: readonly Engine[]): Compiled {
  return engines.length === 0 ? { engine: "scalar" } : (compile(engines[0]) ?? firstThatRuns(engines.slice(1)));
}

/** Selects the first of these engines that runs here, or else the scalar one. For tests and benchmarks. */
export function selectEngine(...engines: Engine[]): Engine {
  compiled = firstThatRuns(engines);
  idle = undefined;
  return compiled.engine;
}

/** Lends a workspace of at least `length` doubles, with arbitrary content, for the length of a job. */
export function withWorkspace<Result>(length: number, job: (workspace: Workspace) => Result): Result {
  compiled ??= firstThatRuns(["fused", "simd"]);
  const workspace = idle && idle.heap.length >= length ? idle : new Workspace(compiled.module, length);
  idle = undefined;
  try {
    return job(workspace);
  } finally {
    if (workspace.heap.length <= LONGEST_KEPT) idle = workspace;
  }
}
