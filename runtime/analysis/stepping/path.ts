/** A path of equilibrium, step by step. */
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { branchFrom } from "./branch.js";
import { type Critical, isCritical, locate } from "./critical-points.js";
import { type Goal, factorGoal } from "./goals.js";
import { type Control, type Equilibria, type Point, type Position } from "./path-points.js";
import { advanceOf, moved, onPlane, scaled } from "./path-points.js";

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

/**
 * A step's chord may differ from the tangent at either end by these parts: more, and it may have jumped to another path.
 * After a jump through a snap, the part is 2/3 or more at the far end. Arcs are kept shorter, so that they draw the path.
 */
const MOST_BEND = { station: 0.55, arc: 0.35 };
const AIMED_BEND = 0.15;
/** A step that takes more iterations than this is not lengthened. */
const EASY = 7;
/** No step is shorter than this part of the way so far; nor the first than its square. */
const LEAST_STEP = 1e-6;
/** Past this many, the bifurcations of a path that is unstable anyway are not located. */
const MOST_LOCATED = 4;
const MOST_EXTRA_STEPS = 1000;
/** A load that has grown this many times since the first step will not bring the goal nearer. */
const RUNAWAY = 1e12;

/** A state that has converged, but is not yet accepted. */
interface Attempt {
  readonly point: Point;
  readonly bend: number;
}

/**
 * Follows a path to its goal. It yields each step, and nothing between attempts, so that the caller can stop.
 *
 * @throws ModelError with the code `numerical`, the load reached and the likely cause, if it finds no next state.
 */
export function* followPath(path: Equilibria, goal: Goal, settings: PathSettings): Generator<PathStep | undefined> {
  const { steps, arcLength, branch } = settings;
  const spacing = goal.target / steps;
  let here = path.origin;
  if (goal.valueAt(here.direction) < 0) here = { ...here, direction: scaled(-1, here.direction) };
  // A displacement may stand still until the path branches.
  let isFree = arcLength || (branch && goal.name === "displacement");
  const opening = factorGoal(
    here.direction.factor *
      (goal.name === "displacement" ? Math.min(1, spacing / goal.speed(here.direction)) : spacing),
  );
  /** The next step in the goal's value, as a part of the spacing; or along the path, as a part of the way so far. */
  let stride = 1;
  let [station, count, counted, bifurcations, isSwitching] = [arcLength ? steps : 1, 0, 0, 0, false];
  const stationValue = (): number => (station === steps ? goal.target : (station * goal.target) / steps);

  function towards(own: Goal, from: Point, wanted: number): Attempt | undefined {
    const length = own.reach(from, from.direction, wanted);
    if (!Number.isFinite(length)) return undefined;
    const control = own.control(wanted);
    const move = scaled(length, from.direction);
    const point = path.solve(from, move, control);
    return point && { point, bend: bendOf(path, from, point, control, own.name === "load factor") };
  }

  function alongArc(): Attempt | undefined {
    const { product, lower } = path.metric();
    const unit = scaled(1 / Math.sqrt(product(here.direction, here.direction)), here.direction);
    stride = Math.min(stride, spacing / goal.speed(unit));
    const rest = isSwitching ? NaN : goal.reach(here, unit, stationValue());
    if (rest > 0 && rest < 1.2 * stride) {
      const landed = towards(goal, here, stationValue());
      if (landed && landed.bend <= MOST_BEND.arc) return landed;
      stride = Math.min(stride, rest) / 2;
    }
    const control = onPlane(moved(here, stride, unit), lower(unit));
    const point = path.solve(here, scaled(stride, unit), control);
    return point && { point, bend: bendOf(path, here, point, control, false) };
  }

  /** The next state, and the critical point that it is beside; or nothing if the step is too long. */
  function advance(): (Attempt & { critical?: Critical }) | undefined {
    const isArc = isFree && count > 0;
    const value = goal.valueAt(here) + stride * spacing;
    const wanted = value > stationValue() - 0.2 * stride * spacing ? stationValue() : value;
    const found = isArc
      ? alongArc()
      : isFree
        ? towards(opening, here, stride * opening.target)
        : towards(goal, here, wanted);
    if (!found || !(found.bend <= MOST_BEND[isFree ? "arc" : "station"])) return undefined;
    const watched = here.unstable === 0 || bifurcations < MOST_LOCATED;
    if (!isSwitching && isCritical(here, found.point, watched)) {
      const critical = locate(path, here, found.point, watched);
      if (!critical || goal.valueAt(critical.before) > stationValue()) return undefined;
      return { ...found, point: critical.after, critical };
    }
    if (!isFree || goal.valueAt(found.point) < (1 + 1e-7) * stationValue()) return found;
    const landed = towards(goal, found.point, stationValue())?.point;
    const { product } = path.metric(found.point);
    const chord = moved(found.point, -1, here);
    const part = landed ? product(moved(landed, -1, here), chord) / product(chord, chord) : NaN;
    if (!(landed && part > 0 && part < 1.001) || landed.unstable !== found.point.unstable) return undefined;
    const isOnward = product(landed.direction, chord) > 0;
    return { ...found, point: isOnward ? landed : { ...landed, direction: scaled(-1, landed.direction) } };
  }

  for (;;) {
    path.fault = undefined;
    const next = advance();
    if (!next) {
      const way = isFree ? 1 : goal.valueAt(here) / spacing;
      stride /= count === 0 ? 4 : 2;
      if (stride < (count === 0 ? LEAST_STEP ** 2 : LEAST_STEP * way))
        throw stalled(path, here, isFree ? undefined : goal);
      yield;
      continue;
    }
    const { critical, bend } = next;
    const followed = critical?.kind === "bifurcation" && branch && here.unstable === 0;
    here = followed ? critical.before : next.point;
    path.include(here);
    if (critical?.kind === "bifurcation") bifurcations++;
    const value = goal.valueAt(here);
    if (value >= (1 - 1e-7) * stationValue()) station++;
    yield {
      point: here,
      iterations: path.iterations - counted,
      done: Math.max(0, value / goal.target),
      ...(critical && { critical: { kind: critical.kind, factor: critical.factor, followed } }),
    };
    if (station > steps) return;
    const wasSwitching = isSwitching;
    [counted, isSwitching] = [path.iterations, followed];

    const isEasy = here.residuals.length <= EASY;
    if (followed) [here, isFree, stride] = [{ ...here, direction: branchFrom(path, critical), isRough: true }, true, 1];
    else if (!isFree) stride = Math.min(1, isEasy && bend < 0.4 ? 3 * stride : stride);
    else if (count === 0 || wasSwitching) stride = 1;
    else stride = Math.min(2, stride * Math.min(isEasy ? 2 : 1, Math.max(0.5, AIMED_BEND / bend)));
    if (++count >= steps + MOST_EXTRA_STEPS || Math.abs(here.factor) > RUNAWAY * opening.target)
      throw adrift(here, goal, count, bifurcations > 0 && !branch);
  }
}

/** The greatest part by which the tangents at the ends, taken as far as the control goes, differ from the chord. */
function bendOf(path: Equilibria, from: Point, to: Point, control: Control, isLoad: boolean): number {
  const { product } = path.metric(from, to);
  const lengthOf = (a: Position): number => Math.sqrt(product(a, { ...a, factor: isLoad ? 0 : a.factor }));
  const [chord, equation] = [moved(to, -1, from), control(to)];
  const parts = (from.isRough ? [to] : [from, to]).map(({ direction }) => {
    const tangent = scaled(advanceOf(equation, chord) / advanceOf(equation, direction), direction);
    return lengthOf(moved(chord, -1, tangent)) / Math.max(lengthOf(chord), lengthOf(tangent), LEAST_STEP);
  });
  return Math.max(...parts);
}

const reached = ({ factor }: Point): string => `a load factor of ${formatLength(factor, 5)}`;

/** `goal` is what the steps were measured by, unless that was their length. */
function stalled({ fault, measure }: Equilibria, here: Point, goal?: Goal): ModelError {
  const softening = (measure.norm(here.direction.unknowns) * Math.abs(here.factor)) / measure.lengthOf(here.state);
  let cause =
    "Newton's method does not converge, however short the step: the material may have no stable state there, or the mesh may be too distorted";
  if (goal?.name === "load factor" && softening > 30)
    cause =
      "the stiffness vanishes there, at a limit point: the structure snaps through or collapses; follow it with control: arc-length";
  else if (fault?.code === "numerical") cause = `${fault.where}: ${fault.reason}`;
  else if (goal?.name === "displacement")
    cause = `the displacement ${here.factor === 0 ? "at that point does not grow with the loads" : "turns back there"}; use control: arc-length`;
  return new ModelError("numerical", "analysis", `it found no equilibrium beyond ${reached(here)}; ${cause}`);
}

function adrift(here: Point, { name, target, valueAt }: Goal, count: number, hasPassedBranch: boolean): ModelError {
  const cause = hasPassedBranch
    ? "it has passed a bifurcation; give branch: true, or an imperfection"
    : "this path may never get there";
  const where = name === "displacement" ? `, where it is ${formatLength(valueAt(here), 5)}` : "";
  const reason = `the ${name} has not reached ${target} in ${count} steps, which end at ${reached(here)}${where}; ${cause}`;
  return new ModelError("numerical", "analysis", reason);
}
