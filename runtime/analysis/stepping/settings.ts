/** The choices that a model's `analysis` and a function space's analyses have in common, and their defaults. */
import { ModelError } from "../../errors.js";
import { explicitMethod } from "./explicit.js";
import { ENERGY_CONSERVING, generalisedAlpha, implicitMethod, newmark } from "./implicit.js";
import { METHODS, MOST_STEPS } from "./limits.js";
import type { Method, Motion } from "./motion.js";
import type { NewtonSettings } from "./path-points.js";
import type { PathSettings } from "./path.js";

export interface IterationOptions {
  /** The relative error at which Newton's method ends a step: 1e-8 by default, and 1e-9 in time. */
  readonly tolerance?: number;
  /** The most iterations of one attempt, after which the step is cut; 20 by default. */
  readonly iterations?: number;
  /** False turns mixed integration points off. They change the iterations, and not the solution. */
  readonly mixed?: boolean;
}

export interface PathOptions extends IterationOptions {
  /** The least number of steps: 10 by default, and 20 by arc length. */
  readonly steps?: number;
  /** What measures the steps. The default is what `until` names. */
  readonly control?: "load" | "displacement" | "arc-length";
  /** True leaves a stable path for the branch at a bifurcation. */
  readonly branch?: boolean;
}

export interface MethodOptions extends IterationOptions {
  /** The default is `generalised-alpha`. */
  readonly method?: (typeof METHODS)[number];
  /** For `generalised-alpha`: the part of their amplitude that the highest frequencies keep in a step; 0.8 by default. */
  readonly spectralRadius?: number;
  /** For `newmark`: 1/4 and 1/2 by default. */
  readonly beta?: number;
  readonly gamma?: number;
}

export function pathSettings(options: PathOptions & { readonly until?: object }, prefix: string): PathSettings {
  const ends = options.until && "displacement" in options.until ? "displacement" : "load";
  const { control = ends, branch = false } = options;
  if (control !== ends && control !== "arc-length") {
    const reason =
      ends === "load"
        ? "needs the point and the displacement to go to, as { at: [x, y], displacement: 1 }"
        : "a displacement needs the control displacement or arc-length, not load";
    throw new ModelError("invalid-model", `${prefix}until`, reason);
  }
  const arcLength = control === "arc-length";
  return { steps: options.steps ?? (arcLength ? 20 : 10), arcLength, branch };
}

export function newtonSettings(given: IterationOptions, tolerance: number = 1e-8): NewtonSettings {
  return { tolerance: given.tolerance ?? tolerance, iterations: given.iterations ?? 20, mixed: given.mixed ?? true };
}

/** The number of equal steps, none longer than `step`, that make up a duration. Keys at fault start with `prefix`. */
export function stepCount(duration: number, step: number, prefix: string): number {
  const count = Math.max(1, Math.ceil((duration / step) * (1 - 1e-9)));
  if (count <= MOST_STEPS) return count;
  throw new ModelError(
    "too-large",
    `${prefix}step`,
    `the duration has ${count} such steps, and the limit is ${MOST_STEPS}`,
  );
}

function withDefaults(options: MethodOptions): Required<Pick<MethodOptions, "method" | "beta" | "gamma">> {
  const { method = METHODS[0], gamma = 0.5, beta = (gamma + 0.5) ** 2 / 4 } = options;
  return { method, beta, gamma };
}

export function refuseMisfits(options: MethodOptions, prefix: string): void {
  const { method, beta, gamma } = withDefaults(options);
  for (const [key, owner] of [
    ["spectralRadius", METHODS[0]],
    ["beta", "newmark"],
    ["gamma", "newmark"],
  ] as const) {
    if (options[key] !== undefined && method !== owner)
      throw new ModelError("invalid-model", prefix + key, `is for the method ${owner}, not ${method}`);
  }
  if (gamma >= 0.5 && 2 * beta >= gamma) return;
  const reason =
    "Newmark's method is stable for every step only if 2 beta >= gamma >= 0.5; for beta = 0, use the method explicit";
  throw new ModelError("invalid-model", prefix + (gamma < 0.5 ? "gamma" : "beta"), reason);
}

export function methodOf(motion: Motion, options: MethodOptions): Method & { stableStep?(): number } {
  const { method, beta, gamma } = withDefaults(options);
  if (method === "explicit") return explicitMethod(motion);
  const schemes = {
    "generalised-alpha": generalisedAlpha(options.spectralRadius),
    newmark: newmark(beta, gamma),
    "energy-conserving": ENERGY_CONSERVING,
  };
  return implicitMethod(motion, schemes[method], newtonSettings(options, 1e-9));
}
