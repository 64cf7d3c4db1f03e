/** What is kept of the steps: a few numbers of each, and the dofs of some. */
import type { Mechanics } from "../../analysis/stepping/mechanics.js";
import { ModelError } from "../../errors.js";
import { interruptionsOf } from "../accuracy/interruptions.js";
import { recoverShear } from "../accuracy/shear-recovery.js";
import type { Survey } from "../accuracy/survey.js";
import { withHidden } from "../results/result.js";
import { DISPLACEMENTS } from "../results/scales.js";
import { type FieldSolution, solutionOf } from "../results/solution.js";
import type { Step } from "../results/stepped-result.js";
import type { Place } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { type Sample, nodalSamples } from "./samples.js";
import type { Frame, Totals } from "./share.js";
import type { Subject } from "./subject.js";

const DEFAULT_KEPT = 50;
/** The most dofs of all kept steps together, which is 256 MB; and the most probes and supports of all steps. */
const MOST_KEPT_DOFS = 2 ** 25;
const MOST_READINGS = 1_000_000;
/** Of the steps that are kept for their own sake, such as limit points, the first so many. */
const MOST_MARKED = 20;

/** Told of the fields at one of the samples. It may overwrite them. */
export type Watcher = (values: Float64Array, sample: number) => void;

interface Plan {
  readonly keep?: number;
  /** The least number of steps. */
  readonly count: number;
  /** The place whose displacement the steps give; or else where the greatest is looked for, by default at the nodes. */
  readonly followed?: Place;
  readonly samples?: readonly Sample[];
}

/** One kind of analysis, ready to go. */
export interface Run {
  readonly recorder: Recorder<Step>;
  readonly stage: string;
  /** Records the steps, and yields the part of the work that is done. */
  readonly work: Generator<number>;
  /** What the result has beside the last step's values. It also warns. */
  findings(): object;
}

export class Recorder<Own extends Step> {
  readonly steps: Own[] = [];
  /** The subject's, with its fields. */
  readonly structure: Structure;
  /** The last step whole, and the one of the greatest displacement. */
  last?: Frame & { readonly totals: Totals };
  greatest?: Frame & { readonly step: number };
  private readonly frames = new Map<number, Frame>();
  private readonly marked = new Map<number, Frame>();
  private readonly keep: number;
  private stride = 1;
  private readonly samples: readonly Sample[];
  readonly followed?: Place;
  private readonly interruptions: Uint8Array;

  constructor(
    readonly subject: Subject,
    mechanics: Mechanics,
    private readonly survey: Survey,
    { keep = DEFAULT_KEPT, count, followed, samples }: Plan,
  ) {
    this.structure = { ...subject.system.structure, fields: subject.fields };
    const { cases, probes, supports, notes } = this.structure;
    if (count * (probes.length + supports.length) > MOST_READINGS) {
      const reason = `${count} steps with ${probes.length} probes and ${supports.length} supports are more than ${MOST_READINGS} readings`;
      throw new ModelError("too-large", "analysis", `${reason}; take fewer of either`);
    }
    this.keep = Math.min(keep, Math.max(1, Math.floor(MOST_KEPT_DOFS / mechanics.constraints.dofs.size)));
    if (this.keep < Math.min(keep, count))
      notes.add(`to bound the memory, at most ${this.keep} steps keep their fields`);
    this.followed = followed;
    this.samples = followed ? [] : (samples ?? nodalSamples(this.structure));
    this.interruptions = interruptionsOf(
      this.structure,
      survey.lines,
      cases.flatMap(({ loads }) => loads),
    );
  }

  /** With a thin plate's shear forces recovered. */
  solutionOf({ u, amplitudes }: Frame): FieldSolution {
    const evaluate = this.subject.evaluator(u, amplitudes);
    const recovery = recoverShear(this.structure, this.survey.lines, evaluate, this.interruptions, undefined);
    return recovery
      ? { ...solutionOf(this.structure, recovery.evaluate), recovery }
      : solutionOf(this.structure, evaluate);
  }

  /**
   * `energy` is that of the mechanics. `own` gives what the kind of analysis adds, and is told what the subject adds to
   * that energy. A step that is `marked` keeps its fields.
   */
  record(
    state: Parameters<Subject["totals"]>[0],
    energy: number,
    own: (extra: number) => Omit<Own, keyof Totals | "displacement" | "probes">,
    options: { marked?: boolean; watch?: Watcher } = {},
  ): Own {
    const { fields, probes } = this.structure;
    const frame = { u: state.u, amplitudes: state.amplitudes };
    const { evaluate, probe, recovery } = this.solutionOf(frame);
    const components = fields.flatMap(({ name }, i) => (DISPLACEMENTS.test(name) ? [i] : []));
    const lengthOf = (values: ArrayLike<number>): number =>
      Math.sqrt(components.reduce((sum, i) => sum + values[i] ** 2, 0));
    const followed = this.followed && probe(this.followed);
    let displacement = followed ? lengthOf(fields.map(({ name }) => followed[name])) : 0;
    const values = new Float64Array(fields.length);
    this.samples.forEach(({ triangle, L }, sample) => {
      (recovery?.own ?? evaluate)(triangle, L, values);
      displacement = Math.max(displacement, lengthOf(values));
      // Recovered fields are too dear to look at everywhere.
      for (const i of recovery?.places ?? []) values[i] = NaN;
      options.watch?.(values, sample);
    });

    const found = this.subject.totals(state);
    const totals = { ...found, strainEnergy: Math.max(0, found.strainEnergy + energy) };
    const reactions = totals.reactions.map(({ support, name, force, forceX, forceY }) => ({
      support,
      name,
      force,
      ...(forceX !== undefined && { forceX, forceY }),
    }));
    const step = {
      ...own(found.strainEnergy),
      displacement,
      probes: probes.map(probe),
      ...totals,
      reactions,
    } as unknown as Own;
    const index = this.steps.push(step) - 1;
    this.last = { ...frame, totals };
    if (!this.greatest || displacement > this.steps[this.greatest.step].displacement)
      this.greatest = { ...frame, step: index };
    if (options.marked && this.marked.size < MOST_MARKED) this.marked.set(index, frame);
    if (index % this.stride === 0) this.frames.set(index, frame);
    if (this.frames.size > this.keep) {
      this.stride *= 2;
      for (const key of this.frames.keys()) if (key % this.stride !== 0) this.frames.delete(key);
    }
    return step;
  }

  /** Gives the kept steps their `solution`, which is set up only when it is first read. */
  finish(): void {
    const { steps, greatest, last } = this;
    const kept = new Map([...this.frames, ...this.marked, [greatest!.step, greatest!], [steps.length - 1, last!]]);
    for (const [index, frame] of kept) {
      let known: FieldSolution | undefined;
      const whole = (): FieldSolution => (known ??= this.solutionOf(frame));
      const solution: Step["solution"] = {
        at: (x, y) => whole().at(x, y),
        evaluate: (t, L, out) => whole().evaluate(t, L, out),
      };
      withHidden(steps[index], { solution });
    }
  }
}
