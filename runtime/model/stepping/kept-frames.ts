/** The steps that keep their fields: evenly spaced ones, those that are marked, the greatest and the last. */
import { ModelError } from "../../errors.js";
import type { Log, Plan } from "./stage.js";

const DEFAULT_KEPT = 50;
/** The most numbers of all kept steps together, which is 256 MB; and the most probes and supports of all steps. */
const MOST_KEPT_NUMBERS = 2 ** 25;
const MOST_READINGS = 1_000_000;
/** Of the steps that are kept for their own sake, such as limit points, the first so many. */
const MOST_MARKED = 20;

export class KeptFrames<Frame> {
  /** The last step, and the one of the greatest displacement. */
  last?: Frame;
  greatest?: Frame;
  private most = { index: 0, displacement: -Infinity };
  private count = 0;
  private stride = 1;
  private readonly keep: number;
  private readonly frames = new Map<number, Frame>();
  private readonly marked = new Map<number, Frame>();

  /** A frame has `size` numbers. */
  constructor(
    { keep = DEFAULT_KEPT, count }: Plan,
    size: number,
    { probes, supports, notes }: Pick<Log, "notes"> & Record<"probes" | "supports", readonly unknown[]>,
  ) {
    if (count * (probes.length + supports.length) > MOST_READINGS) {
      const reason = `${count} steps with ${probes.length} probes and ${supports.length} supports are more than ${MOST_READINGS} readings`;
      throw new ModelError("too-large", "analysis", `${reason}; take fewer of either`);
    }
    this.keep = Math.min(keep, Math.max(1, Math.floor(MOST_KEPT_NUMBERS / size)));
    if (this.keep < Math.min(keep, count))
      notes.add(`to bound the memory, at most ${this.keep} steps keep their fields`);
  }

  add(frame: Frame, displacement: number, marked: boolean = false): void {
    const index = this.count++;
    this.last = frame;
    if (!this.greatest || displacement > this.most.displacement)
      [this.greatest, this.most] = [frame, { index, displacement }];
    if (marked && this.marked.size < MOST_MARKED) this.marked.set(index, frame);
    if (index % this.stride === 0) this.frames.set(index, frame);
    if (this.frames.size <= this.keep) return;
    this.stride *= 2;
    for (const key of this.frames.keys()) if (key % this.stride !== 0) this.frames.delete(key);
  }

  /** By the step's index. */
  all(): Map<number, Frame> {
    return new Map([...this.frames, ...this.marked, [this.most.index, this.greatest!], [this.count - 1, this.last!]]);
  }
}
