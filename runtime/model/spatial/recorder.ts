/** What is kept of a shell's steps. */
import { cellCount } from "../../mesh/mesh.js";
import { withHidden } from "../results/result.js";
import { KeptFrames } from "../stepping/kept-frames.js";
import type { Plan, Recording } from "../stepping/stage.js";
import { type Deformation, type FieldSolution, createSolution, fieldsOf } from "./fields.js";
import { weightsAt } from "./nodes.js";
import type { SpatialStep, SpatialTransientResult } from "./result.js";
import { type Place, placePoint } from "./selection.js";
import type { Shell } from "./shell.js";
import { type Spot, pointAt } from "./site.js";
import type { Staged } from "./stage.js";
import { createTotals } from "./totals.js";
import { AXES } from "./vectors.js";

type Peak = { value: number; spot: Spot; time: number };

/** Each vertex once for each section; and from every cell where the surface folds. */
function nodalSpots({ mesh, sections }: Shell): Spot[] {
  const atFold = new Uint8Array(mesh.nodes.length / 3);
  mesh.folds.forEach((folds, edge) => folds && (atFold[mesh.edges[2 * edge]] = atFold[mesh.edges[2 * edge + 1]] = 1));
  const seen = new Map(sections.all.map((section) => [section, new Uint8Array(atFold.length)]));
  return Array.from({ length: 3 * cellCount(mesh) }, (_, corner) => corner).flatMap((corner) => {
    const [cell, node] = [Math.floor(corner / 3), mesh.cells[corner]];
    const marks = seen.get(sections.of(cell))!;
    if (marks[node] && !atFold[node]) return [];
    marks[node] = 1;
    return [{ cell, L: mesh.cell.vertices[corner % 3] }];
  });
}

export class Recorder implements Recording {
  readonly steps: SpatialStep[] = [];
  readonly kept: KeptFrames<Deformation>;
  readonly followed?: Place;
  private readonly spots: readonly Spot[];
  private readonly found: Record<"min" | "max", Peak>[];
  private readonly totalsOf: ReturnType<typeof createTotals>;

  constructor(
    private readonly shell: Shell,
    private readonly staged: Staged,
    plan: Plan,
  ) {
    const { dofs, energy, probes } = shell;
    this.followed = plan.at && placePoint(shell, plan.at, "analysis.until.at");
    this.kept = new KeptFrames(plan, dofs.size + energy.weights.length * energy.layout.rows, shell);
    this.spots = this.followed ? [] : [...nodalSpots(shell), ...probes.flatMap(({ spots }) => spots)];
    const none = (value: number): Peak => ({ value, spot: this.spots[0], time: 0 });
    this.found = fieldsOf(shell).map(() => ({ min: none(Infinity), max: none(-Infinity) }));
    this.totalsOf = createTotals(shell);
  }

  components(): Float64Array[] {
    return AXES.map((axis) => {
      const [row, { dofs, weights }] = [
        new Float64Array(this.shell.dofs.size),
        weightsAt(this.shell, this.followed!.spots[0], axis),
      ];
      dofs.forEach((dof, i) => (row[dof] = weights[i]));
      return row;
    });
  }

  record(...[state, energy, own, { marked, time }]: Parameters<Recording["record"]>): SpatialStep {
    const { shell, staged, found } = this;
    const { amplitudes, unbalanced, felt = state } = state;
    const deformation = staged.deformation(state.u, amplitudes);
    const { evaluate, probe } = createSolution(shell, deformation);
    let displacement = this.followed ? probe(this.followed).u : 0;
    const values = new Float64Array(found.length);
    for (const spot of this.spots) {
      evaluate(spot.cell, spot.L, values);
      displacement = Math.max(displacement, values[0]);
      for (let i = 0; time !== undefined && i < found.length; i++) {
        if (values[i] < found[i].min.value) found[i].min = { value: values[i], spot, time };
        if (values[i] > found[i].max.value) found[i].max = { value: values[i], spot, time };
      }
    }
    const applied = staged.external(state.applied, amplitudes);
    const { residual: _, ...totals } = this.totalsOf({ applied, unbalanced, u: felt.u, isDeformed: staged.isLarge });
    const beyond = staged.energyBeyond(deformation, amplitudes);
    const step = {
      ...own(beyond),
      displacement,
      probes: shell.probes.map(probe),
      ...totals,
      strainEnergy: Math.max(0, energy + beyond),
    } as SpatialStep;
    this.steps.push(step);
    this.kept.add(deformation, displacement, marked);
    return step;
  }

  peaks(): SpatialTransientResult["peaks"] {
    const placed = ({ spot, ...peak }: Peak): SpatialTransientResult["peaks"][string]["min"] => ({
      ...peak,
      at: pointAt(this.shell, spot),
    });
    return Object.fromEntries(
      fieldsOf(this.shell).map(({ name }, i) => [
        name,
        { min: placed(this.found[i].min), max: placed(this.found[i].max) },
      ]),
    );
  }

  /** Gives the kept steps their `solution`, which is set up only when it is first read. */
  finish(): void {
    for (const [index, deformation] of this.kept.all()) {
      let known: FieldSolution | undefined;
      const whole = (): FieldSolution => (known ??= createSolution(this.shell, deformation));
      const solution: SpatialStep["solution"] = {
        at: (x, y, z) => whole().at(x, y, z),
        evaluate: (t, L, out) => whole().evaluate(t, L, out),
      };
      withHidden(this.steps[index], { solution });
    }
  }
}
