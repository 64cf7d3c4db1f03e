/** Whether the steps in time can be trusted to follow the loads, the motion, and a loss of stability. */
import type { Moment } from "../../analysis/stepping/march.js";
import type { Motion } from "../../analysis/stepping/motion.js";
import { addTimes, blend, dot } from "../../analysis/vectors.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { largest } from "../../mesh/small-systems.js";
import { combine, diagonalOf } from "../../solver/block-matrix.js";
import type { Log, Recording, Stage } from "./stage.js";

/** The steps may miss this part of a history's impulse. It is sampled at so many times in all, and at least 8 in a step. */
const MISSED = 0.05;
const SAMPLES = 100_000;
/** A history that changes by this part of its range between two samples jumps. */
const JUMP = 0.05;

/** Stability is looked at so many times, and warned of if it is lacking at so many in a row. */
const LOOKS = 20;
const LASTING = 4;
/** An instability counts if it could grow by the exponential of this in the whole duration. */
const GROWTH = 3;

/** The most radians of the main vibration in one step, and by how many the last step may lag. */
const MOST_ANGLE = 0.6;
const MOST_LAG = 0.3;

export function warnOfQuickHistories(
  { log, histories, parts }: Stage<Recording>,
  duration: number,
  count: number,
  startsLoaded: boolean = false,
): void {
  const { warnings } = log;
  const [each, step] = [Math.max(8, Math.ceil(SAMPLES / count)), duration / count];
  const evenAt = (i: number): number => (duration * i) / (count * each);
  histories.forEach(({ where, knots = [], at }, action) => {
    if (!where) return;
    const inner = knots.filter((time) => time > 0 && time < duration);
    const times = new Float64Array(count * each + 1 + inner.length)
      .map((_, i) => inner[i] ?? evenAt(i - inner.length))
      .sort();
    const ends = Float64Array.from({ length: count + 1 }, (_, k) => at(evenAt(k * each)));
    let [whole, missed, jump, low, high, before] = [0, 0, 0, ends[0], ends[0], ends[0]];
    let change = 0;
    for (let i = 1; i < times.length; i++) {
      const middle = (times[i - 1] + times[i]) / 2;
      const width = times[i] - times[i - 1];
      if (width < 1e-9 * step) continue;
      const value = at(middle);
      const k = Math.min(count - 1, Math.floor(middle / step));
      whole += Math.abs(value) * width;
      change += Math.abs(value - ends[0]) * width;
      missed += Math.abs(value - ends[k] - (middle / step - k) * (ends[k + 1] - ends[k])) * width;
      jump = Math.max(jump, Math.abs(value - before));
      low = Math.min(low, value);
      high = Math.max(high, value);
      before = value;
    }
    // What moves a structure that is released is the loss of its load.
    if (startsLoaded) whole = Math.max(whole, change);
    if (parts.actions[action].offset && jump > JUMP * (high - low)) {
      warnings.add(
        `${where}: it makes a support jump, which takes unbounded energy, so the results depend on the step and the mesh; give it a time to rise in`,
      );
    } else if (whole === 0 && missed > 0) {
      warnings.add(
        `${where}: it acts only for an instant, so its impulse depends on the step; to release a load, give initial: { static: true }`,
      );
    } else if (missed > MISSED * whole) {
      const part = formatLength((100 * missed) / whole, 2);
      warnings.add(
        `${where}: it changes faster than the steps can follow, and they are off by ${part}% of its impulse; shorten the step`,
      );
    }
  });
}

/** Whether a structure stays where it could not rest. Nothing disturbs a perfect one, which so never buckles. */
export class Stability {
  private seen = 0;
  /** The times of the looks in a row that have found it unstable, and of the longest such run. */
  private run: number[] = [];
  private longest: number[] = [];

  constructor(
    private readonly motion: Motion,
    private readonly count: number,
  ) {}

  include({ state, time }: Moment): void {
    if ((this.count - this.seen++) % Math.ceil(this.count / LOOKS) !== 0) return;
    const { mechanics, mass, duration } = this.motion;
    const tangent = mechanics.tangent(state);
    // The mass holds a free body, and whatever has no time to grow. It must be enough to show beside round-off.
    const [stiffest, heaviest] = [tangent, mass.matrix].map((matrix) => largest(diagonalOf(matrix)));
    const shift = Math.max((GROWTH / duration) ** 2, (1e-11 * stiffest) / heaviest);
    let isUnstable = false;
    try {
      isUnstable = mechanics.factorise(combine(1, tangent, shift, mass.matrix), "time step").negativePivots > 0;
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
    }
    this.run = isUnstable ? [...this.run, time] : [];
    if (this.run.length > this.longest.length) this.longest = this.run;
  }

  warn({ warnings }: Log): void {
    if (this.longest.length < LASTING) return;
    const [from, to] = [this.longest[0], this.longest.at(-1)!].map((time) => formatLength(time));
    warnings.add(
      `from the time ${from} to ${to} the structure is unstable under its loads; if it is perfect, it may fail to buckle ` +
        "as a real one would: give the analysis an imperfection",
    );
  }
}

/** Finds the frequency that carries most of the motion, as the mean square of the velocity over that of the displacement. */
export class Resolution {
  private origin?: Float64Array;
  private readonly sum: Float64Array;
  private count = 0;
  private squares = 0;
  private kinetic = 0;
  private mostKinetic = 0;

  constructor(
    private readonly motion: Motion,
    private readonly step: number,
  ) {
    this.sum = new Float64Array(motion.mechanics.constraints.dofs.size);
  }

  include({ state, kineticEnergy }: Moment): void {
    const moved = blend([1, state.u], [-1, (this.origin ??= state.u)]);
    addTimes(this.sum, 1, moved);
    this.squares += dot(moved, this.motion.mass.times(moved));
    this.kinetic += kineticEnergy;
    this.mostKinetic = Math.max(this.mostKinetic, kineticEnergy);
    this.count++;
  }

  /** Explicit steps are far shorter than the listed ones, and do not lag. */
  warn({ warnings }: Log, isExplicit: boolean): void {
    const { motion, step, sum, origin } = this;
    const spread = this.squares - dot(sum, motion.mass.times(sum)) / this.count;
    if (!(spread > 1e-12 * this.count * dot(origin!, motion.mass.times(origin!)))) return;
    const frequency = Math.sqrt((2 * this.kinetic) / spread);
    const angle = frequency * step;
    // The trapezoidal rule lengthens a period by a twelfth of the angle's square. A motion that dies away has less time to lag.
    const lag = isExplicit ? 0 : (Math.min(this.count, (2 * this.kinetic) / this.mostKinetic) * angle ** 3) / 12;
    if (angle <= MOST_ANGLE && lag <= MOST_LAG) return;
    const wanted = step * Math.min(MOST_ANGLE / 2 / angle, Math.sqrt(MOST_LAG / 2 / lag));
    const harm = angle > MOST_ANGLE ? "so its peaks are missed or wrong" : "so that it lags by the end";
    warnings.add(
      `the step is too long for the motion, whose period is about ${formatLength((2 * Math.PI) / frequency, 2)} or less, ${harm}; ` +
        `try a step of ${formatLength(wanted, 1)}`,
    );
  }
}
