/** What is kept of the steps: a few numbers of each, and the dofs of some. */
import type { Mechanics, State } from "../../analysis/stepping/mechanics.js";
import type { Amplitudes } from "../../analysis/stepping/terms.js";
import { ModelError } from "../../errors.js";
import type { Point } from "../../mesh/mesh-data.js";
import { CORNERS, nodePoint } from "../../mesh/mesh.js";
import { interruptionsOf } from "../accuracy/interruptions.js";
import { recoverShear } from "../accuracy/shear-recovery.js";
import type { Survey } from "../accuracy/survey.js";
import { type Probe, withHidden } from "../results/result.js";
import { DISPLACEMENTS } from "../results/scales.js";
import { type FieldSolution, solutionOf } from "../results/solution.js";
import type { Step } from "../results/stepped-result.js";
import type { Place } from "../site.js";
import type { Structure } from "../structure/structure.js";
import type { Totals } from "./share.js";
import type { Subject } from "./subject.js";

const DEFAULT_KEPT = 50;
/** The most dofs of all kept steps together, which is 256 MB; and the most probes and supports of all steps. */
const MOST_KEPT_DOFS = 2 ** 25;
const MOST_READINGS = 1_000_000;
/** Of the steps that are kept for their own sake, such as limit points, the first so many. */
const MOST_MARKED = 20;

export interface Frame {
  readonly u: Float64Array;
  readonly amplitudes: Amplitudes;
}

/** Told of the fields at a node or a probe. */
export type Watcher = (values: ArrayLike<number>, at: Point) => void;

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
  /** For each node, a corner of a triangle that it is. */
  private readonly corners: Int32Array;
  private readonly interruptions: Uint8Array;

  /** `count` is the least number of steps, and `followed` the place whose displacement they give. */
  constructor(
    readonly subject: Subject,
    private readonly mechanics: Mechanics,
    private readonly survey: Survey,
    { keep = DEFAULT_KEPT, count, followed }: { keep?: number; count: number; followed?: Place },
  ) {
    this.structure = { ...subject.system.structure, fields: subject.fields };
    const { mesh, cases, probes, supports, notes } = this.structure;
    if (count * (probes.length + supports.length) > MOST_READINGS) {
      const reason = `${count} steps with ${probes.length} probes and ${supports.length} supports are more than ${MOST_READINGS} readings`;
      throw new ModelError("too-large", "analysis", `${reason}; take fewer of either`);
    }
    this.keep = Math.min(keep, Math.max(1, Math.floor(MOST_KEPT_DOFS / mechanics.constraints.dofs.size)));
    if (this.keep < Math.min(keep, count))
      notes.add(`to bound the memory, at most ${this.keep} steps keep their fields`);
    this.followed = followed;
    this.corners = new Int32Array(mesh.nodes.length / 2);
    mesh.triangles.forEach((node, corner) => (this.corners[node] = corner));
    this.interruptions = interruptionsOf(
      this.structure,
      survey.lines,
      cases.flatMap(({ loads }) => loads),
    );
  }

  readonly followed?: Place;

  /** With a thin plate's shear forces recovered. */
  solutionOf({ u, amplitudes }: Frame): FieldSolution {
    const evaluate = this.subject.evaluator(u, amplitudes);
    const recovery = recoverShear(this.structure, this.survey.lines, evaluate, this.interruptions, undefined);
    return recovery
      ? { ...solutionOf(this.structure, recovery.evaluate), recovery }
      : solutionOf(this.structure, evaluate);
  }

  /** `own` has what the kind of analysis adds. A step that is `marked` keeps its fields. */
  record(
    state: State,
    unbalanced: Float64Array,
    own: Omit<Own, keyof Totals | "displacement" | "probes">,
    options: { marked?: boolean; watch?: Watcher } = {},
  ): Own {
    const { mesh, fields, probes } = this.structure;
    const frame = { u: state.u, amplitudes: state.amplitudes };
    const solution = this.solutionOf(frame);
    const components = fields.flatMap(({ name }, i) => (DISPLACEMENTS.test(name) ? [i] : []));
    const valuesOf = (probe: Probe): number[] => fields.map(({ name }) => probe[name]);
    const lengthOf = (values: ArrayLike<number>): number =>
      Math.sqrt(components.reduce((sum, i) => sum + values[i] ** 2, 0));
    const [values, evaluate] = [new Float64Array(fields.length), solution.recovery?.own ?? solution.evaluate];
    /** Recovered fields are too dear to look at in every node. */
    function watch(seen: number[] | Float64Array, at: Point): void {
      for (const i of solution.recovery?.places ?? []) seen[i] = NaN;
      options.watch?.(seen, at);
    }
    let displacement = 0;
    if (this.followed) displacement = lengthOf(valuesOf(solution.probe(this.followed)));
    else
      this.corners.forEach((corner, node) => {
        evaluate(Math.floor(corner / 3), CORNERS[corner % 3], values);
        displacement = Math.max(displacement, lengthOf(values));
        watch(values, nodePoint(mesh, node));
      });
    const read = probes.map(solution.probe);
    for (const probe of read) watch(valuesOf(probe), [probe.x, probe.y]);

    const found = this.subject.totals(state, unbalanced);
    const totals = { ...found, strainEnergy: Math.max(0, found.strainEnergy + this.mechanics.energy(state)) };
    const reactions = totals.reactions.map(({ support, name, force, forceX, forceY }) => ({
      support,
      name,
      force,
      ...(forceX !== undefined && { forceX, forceY }),
    }));
    const step = { ...own, displacement, probes: read, ...totals, reactions } as unknown as Own;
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
