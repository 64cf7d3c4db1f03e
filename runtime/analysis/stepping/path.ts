/** A path of equilibrium, step by step. */
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { type Attempt, MOST_BEND, alongArc, backTo, towards, unitOf } from "./attempts.js";
import { branchFrom } from "./branch.js";
import { type Critical, isCritical, locate } from "./critical-points.js";
import { type Goal, factorGoal } from "./goals.js";
import type { Equilibria, Point } from "./path-points.js";

export interface PathSettings {
  /** The goal is reached in this many equal parts, or in more where they are hard. */
  readonly steps: number;
  /** Steps are measured along the path, so that the goal's value may fall on the way. */
  readonly arcLength: boolean;
  /** Leave a stable path for the branch at a bifurcation. */
  readonly branch: boolean;
}

export interface PathStep {
  readonly point: Point;
  readonly iterations: number;
  /** The part of the goal that is reached. */
  readonly done: number;
  readonly critical?: Pick<Critical, "kind" | "factor"> & { readonly followed: boolean };
}

/** Arcs are lengthened or shortened to bend by this part. A step in a value is lengthened if it bends by less than the second. */
const AIMED_BEND = { arc: 0.15, value: 0.4 };
/** A step that takes more iterations than this is not lengthened. */
const EASY = 7;
/** The multiples of the first step onto a branch that are tried in its place. */
const LONGER = [8, 64];
/** Fewer iterations than this seldom do. */
const FEW = 4;
/** No step is shorter than this part of the way so far; nor the first than its square. */
const LEAST_STEP = 1e-6;
/** A structure whose tangent is this many times softer than its secant may be near a limit point. */
const SOFT = 2;
/** Past this many, the bifurcations of a path that is unstable anyway are not located. */
const MOST_LOCATED = 4;
const MOST_EXTRA_STEPS = 1000;
/** A load that has grown this many times since the first step will not bring the goal nearer. */
const RUNAWAY = 1e12;

/**
 * What measures the next step: the goal's `value`; the load, at the `opening` of a path of arcs; or the length of an
 * `arc`. A `probe` is an arc in place of a step of the load that is hard, and so finds any limit point there.
 */
type Mode = "value" | "opening" | "arc" | "probe";

/**
 * Follows a path to its goal. It yields each step, and nothing between attempts, so that the caller can stop.
 *
 * @throws ModelError with the code `numerical`, the load reached and the likely cause, if it finds no next state.
 */
export function* followPath(path: Equilibria, goal: Goal, settings: PathSettings): Generator<PathStep | undefined> {
  const { steps, arcLength, branch } = settings;
  const [spacing, isLoad] = [goal.target / steps, goal.name === "load factor"];
  let here = path.origin;
  const opening = factorGoal(isLoad ? spacing : Math.min(1, spacing / goal.speed(here.direction)));
  // A displacement may stand still until the path branches.
  let mode: Mode = arcLength || (branch && !isLoad) ? "opening" : "value";
  /** The next step: as a part of the spacing, or of the opening, or for an arc of the way so far. */
  let stride = 1;
  let [station, count, counted, bifurcations, isSwitching] = [arcLength ? steps : 1, 0, 0, 0, false];
  let longer = 0;
  const stationValue = (): number => (station === steps ? goal.target : (station * goal.target) / steps);

  function attempt(): Attempt | undefined {
    if (mode === "opening") return towards(path, opening, here, stride * opening.target, MOST_BEND.arc);
    if (mode === "value") {
      const value = goal.valueAt(here) + stride * spacing;
      const wanted = value > stationValue() - 0.2 * stride * spacing ? stationValue() : value;
      return towards(path, goal, here, wanted, MOST_BEND.value);
    }
    const unit = unitOf(path, here);
    stride = Math.min(stride, spacing / goal.speed(unit));
    const rest = isSwitching ? NaN : goal.reach(here, unit, stationValue());
    if (!(rest > 0 && rest < 1.2 * stride)) return alongArc(path, here, stride);
    stride = Math.min(stride, 2 * rest);
    return towards(path, goal, here, stationValue(), MOST_BEND.arc) ?? alongArc(path, here, (stride = rest / 2));
  }

  /** The next state, and the critical point that it is beside; or nothing if the step is too long. */
  function advance(): (Attempt & { critical?: Critical }) | undefined {
    const found = attempt();
    if (!found) return undefined;
    const watched = here.unstable === 0 || bifurcations < MOST_LOCATED;
    if (!isSwitching && isCritical(here, found.point, watched)) {
      const critical = locate(path, here, found.point, watched);
      if (!critical || goal.valueAt(critical.before) > stationValue()) return undefined;
      return { ...found, point: critical.after, critical };
    }
    if (goal.valueAt(found.point) < (1 + 1e-7) * stationValue()) return found;
    const point = backTo(path, goal, here, found.point, stationValue());
    return point && { ...found, point };
  }

  for (;;) {
    path.fault = undefined;
    const next = advance();
    if (!next) {
      const softening = (path.measure.norm(here.direction.unknowns) * here.factor) / path.measure.lengthOf(here.state);
      if (mode === "value" && isLoad && softening > SOFT) [mode, stride] = ["probe", 0.5];
      // Too near a bifurcation, round-off hides the branch. So the first step onto it is tried longer before it is cut.
      if (isSwitching && stride >= 1 && longer < LONGER.length) stride = LONGER[longer++];
      else stride = Math.min(stride, isSwitching ? 1 : stride) / (count === 0 ? 4 : 2);
      const way = count === 0 ? LEAST_STEP : mode === "value" ? goal.valueAt(here) / spacing : 1;
      if (stride < LEAST_STEP * way) throw stalled(here, causeOf(path, here, mode === "value" ? goal : undefined));
      yield;
      continue;
    }
    const { critical, bend } = next;
    const followed = critical?.kind === "bifurcation" && branch && here.unstable === 0;
    here = followed ? critical.before : next.point;
    here = { ...here, state: path.mechanics.accept(here.state) };
    path.include(here);
    if (critical?.kind === "bifurcation") bifurcations++;
    const hasArrived = goal.valueAt(here) >= (1 - 1e-7) * stationValue();
    yield {
      point: here,
      iterations: path.iterations - counted,
      done: Math.max(0, goal.valueAt(here) / goal.target),
      ...(critical && { critical: { kind: critical.kind, factor: critical.factor, followed } }),
    };
    if (hasArrived && station++ === steps) return;
    if (mode === "probe" && here.direction.factor < 0) throw stalled(here, AT_LIMIT);
    if (++count >= steps + MOST_EXTRA_STEPS || Math.abs(here.factor) > RUNAWAY * opening.target)
      throw adrift(path, here, goal, count, bifurcations > 0 && !branch);

    const isEasy = here.residuals.length <= EASY;
    if (followed) here = { ...here, direction: branchFrom(path, critical), isRough: true };
    if (followed || isSwitching || mode === "opening") [mode, stride] = ["arc", 1];
    else if (mode === "probe" && hasArrived) [mode, stride] = ["value", 1];
    else if (mode === "value") stride = Math.min(1, isEasy && bend < AIMED_BEND.value ? 3 * stride : stride);
    else stride = Math.min(2, stride * Math.min(isEasy ? 2 : 1, Math.max(0.5, AIMED_BEND.arc / bend)));
    [counted, isSwitching, longer] = [path.iterations, followed, 0];
  }
}

const AT_LIMIT =
  "the load has a limit point there, at which the structure snaps through or collapses; follow it with control: arc-length";

function causeOf(path: Equilibria, here: Point, goal?: Goal): string {
  const { fault, settings } = path;
  if (fault?.code === "numerical") return `${fault.where}: ${fault.reason}`;
  if (settings.iterations < FEW) return tooFew(path);
  const speed = goal?.name === "displacement" ? goal.speed(unitOf(path, here)) : Infinity;
  if (here.factor === 0 && speed < Infinity)
    return "the displacement at that point does not grow with the loads; use control: arc-length";
  if (speed < Infinity && !(goal!.reach(here, unitOf(path, here), 1.001 * goal!.valueAt(here)) < 0.1))
    return "the displacement turns back there; use control: arc-length";
  return "Newton's method does not converge, however short the step: the material may have no stable state there, or the mesh may be too coarse or too distorted";
}

const tooFew = ({ settings }: Equilibria): string =>
  `Newton's method is allowed too few iterations, ${settings.iterations}`;

const reached = ({ factor }: Point): string => `a load factor of ${formatLength(factor, 5)}`;

const stalled = (here: Point, cause: string): ModelError =>
  new ModelError("numerical", "analysis", `it found no equilibrium beyond ${reached(here)}; ${cause}`);

function adrift(
  path: Equilibria,
  here: Point,
  { name, target, valueAt }: Goal,
  count: number,
  hasPassedBranch: boolean,
): ModelError {
  const cause = hasPassedBranch
    ? "it has passed a bifurcation; give branch: true, or an imperfection"
    : path.settings.iterations < FEW
      ? tooFew(path)
      : "this path may never get there";
  const where = name === "displacement" ? `, where it is ${formatLength(valueAt(here), 5)}` : "";
  const reason = `the ${name} has not reached ${target} in ${count} steps, which end at ${reached(here)}${where}; ${cause}`;
  return new ModelError("numerical", "analysis", reason);
}
