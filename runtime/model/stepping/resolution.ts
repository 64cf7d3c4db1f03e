/** Whether the steps in time are short enough for the loads, and for the motion. */
import type { Moment } from "../../analysis/stepping/march.js";
import type { Motion } from "../../analysis/stepping/motion.js";
import { addTimes, blend, dot } from "../../analysis/vectors.js";
import { formatLength } from "../../mesh/allowance.js";
import type { Site } from "../site.js";
import type { History } from "./history.js";

/** The steps may miss this part of a history's impulse. It is sampled at so many times in all, and at least 8 in a step. */
const MISSED = 0.03;
const SAMPLES = 100_000;

/** The most radians of the main vibration in one step, and by how many the last step may lag. */
const MOST_ANGLE = 0.6;
const MOST_LAG = 0.3;

export function warnOfQuickHistories(
  { warnings }: Site,
  histories: readonly History[],
  duration: number,
  count: number,
): void {
  const parts = Math.max(8, Math.ceil(SAMPLES / count));
  for (const { where, knots = [], at } of histories.filter(({ where }) => where)) {
    const even = Float64Array.from({ length: count * parts + 1 }, (_, i) => (duration * i) / (count * parts));
    const times = Float64Array.from([...even, ...knots.filter((time) => time > 0 && time < duration)]).sort();
    const impulses = new Float64Array(count);
    let whole = 0;
    for (let i = 1; i < times.length; i++) {
      const middle = (times[i - 1] + times[i]) / 2;
      const impulse = at(middle) * (times[i] - times[i - 1]);
      impulses[Math.min(count - 1, Math.floor((middle / duration) * count))] += impulse;
      whole += Math.abs(impulse);
    }
    const step = duration / count;
    const missed = impulses.reduce(
      (sum, own, k) => sum + Math.abs(own - (step * (at(even[k * parts]) + at(even[(k + 1) * parts]))) / 2),
      0,
    );
    if (missed > MISSED * whole && whole > 0) {
      warnings.add(
        `${where}: it changes faster than the steps can follow, and they are off by ${formatLength((100 * missed) / whole, 2)}% of its impulse; shorten the step`,
      );
    }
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
  warn({ warnings }: Site, isExplicit: boolean): void {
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
