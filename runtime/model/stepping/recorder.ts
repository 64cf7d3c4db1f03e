/** What is kept of the steps: a few numbers of each, and the dofs of some. */
import type { Mechanics } from "../../analysis/stepping/mechanics.js";
import type { Point } from "../../mesh/mesh-data.js";
import { interruptionsOf } from "../accuracy/interruptions.js";
import { recoverShear } from "../accuracy/shear-recovery.js";
import type { Survey } from "../accuracy/survey.js";
import { withHidden } from "../results/result.js";
import { DISPLACEMENTS } from "../results/scales.js";
import { type FieldSolution, solutionOf } from "../results/solution.js";
import type { Step } from "../results/stepped-result.js";
import { type Place, placePoint } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { KeptFrames } from "./kept-frames.js";
import { Peaks, type Sample, nodalSamples } from "./samples.js";
import type { Frame, Totals } from "./share.js";
import type { Plan, Recording } from "./stage.js";
import type { Subject } from "./subject.js";

export class Recorder implements Recording {
  readonly steps: Step[] = [];
  /** The subject's, with its fields. */
  readonly structure: Structure;
  readonly kept: KeptFrames<Frame & { readonly totals: Totals }>;
  /** The place whose displacement the steps give; or else where the greatest is looked for. */
  readonly followed?: Place;
  private readonly samples: readonly Sample[];
  private readonly watched?: Peaks;
  private readonly interruptions: Uint8Array;

  constructor(
    readonly subject: Subject,
    mechanics: Mechanics,
    private readonly survey: Survey,
    plan: Plan,
  ) {
    this.structure = { ...subject.system.structure, fields: subject.fields };
    this.followed = plan.at && placePoint(this.structure, plan.at as Point, "analysis.until.at");
    this.kept = new KeptFrames(plan, mechanics.constraints.dofs.size, this.structure);
    this.watched = plan.watchesPeaks ? new Peaks(this.structure, survey.zones) : undefined;
    this.samples = this.followed ? [] : (this.watched?.samples ?? nodalSamples(this.structure));
    this.interruptions = interruptionsOf(
      this.structure,
      survey.lines,
      this.structure.cases.flatMap(({ loads }) => loads),
    );
  }

  components(): Float64Array[] {
    return this.subject.components(this.followed!);
  }

  peaks(): object {
    return this.watched!.byField();
  }

  /** With a thin plate's shear forces recovered. */
  solutionOf({ u, amplitudes }: Frame): FieldSolution {
    const evaluate = this.subject.evaluator(u, amplitudes);
    const recovery = recoverShear(this.structure, this.survey.lines, evaluate, this.interruptions, undefined);
    return recovery
      ? { ...solutionOf(this.structure, recovery.evaluate), recovery }
      : solutionOf(this.structure, evaluate);
  }

  record(...[state, energy, own, { marked, time }]: Parameters<Recording["record"]>): Step {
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
      this.watched?.include(values, sample, time!);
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
    } as Step;
    this.steps.push(step);
    this.kept.add({ ...frame, totals }, displacement, marked);
    return step;
  }

  /** Gives the kept steps their `solution`, which is set up only when it is first read. */
  finish(): void {
    for (const [index, frame] of this.kept.all()) {
      let known: FieldSolution | undefined;
      const whole = (): FieldSolution => (known ??= this.solutionOf(frame));
      const solution: Step["solution"] = {
        at: (x, y) => whole().at(x, y),
        evaluate: (t, L, out) => whole().evaluate(t, L, out),
      };
      withHidden(this.steps[index], { solution });
    }
  }
}
