/** The kernels of a shell's one energy, on all cells. Tables hold values at its points, cell by cell. */
import { type LawKernels, addStress, tabulate } from "../../analysis/stepping/law-term.js";
import { localValues } from "../../assembly/dof-map.js";
import { type CellArrays, type Coefficients, kernelArrays } from "../../assembly/integrate.js";
import type { Tables } from "../../assembly/kernel-inputs.js";
import type { CoefficientLayout } from "../../element.js";
import { cellCount } from "../../mesh/mesh.js";
import { type Sections, requireProperty, writeStiffness } from "./sections.js";
import { EDGE_STEPS, type Site } from "./site.js";

/** A site with what it is made of. */
export interface Loaded extends Site {
  readonly sections: Sections;
  readonly energy: Energy;
}

export class Energy implements LawKernels {
  readonly cells: number;
  /** The components of the strain, and the points of a cell. */
  readonly layout: LawKernels["layout"];
  readonly points: readonly (readonly number[])[];
  /** The points of the edges, at which the twist is measured. */
  readonly hinges: CoefficientLayout;
  readonly moduli: Float64Array;
  /** The area that each point stands for. */
  readonly weights: Float64Array;
  /** The state from which twists are measured, as tables; at first the undeformed one. */
  recent: Tables = {};
  private readonly section: Coefficients;
  private readonly rest: Float64Array;

  constructor(
    private readonly site: Site,
    sections: Sections,
  ) {
    const { mesh, element, dofs, map } = site;
    const { storedStrain, storedForce } = element.metadata.forms;
    [this.cells, this.layout, this.rest] = [cellCount(mesh), storedStrain, new Float64Array(dofs.size)];
    this.points = storedForce.coefficients.find(({ name }) => name === "stress")!.points!;
    this.hinges = storedStrain.coefficients.find(({ name }) => name === "twist")!;
    if (storedStrain.rows > 6)
      for (const each of sections.all) requireProperty(each, "S", `the transverse shear of ${element.metadata.name}`);
    const scaleAt = (t: number, L: readonly number[]): number => sections.of(t).scale.at(t, L);
    this.section = {
      frame: new Float64Array(6),
      twist: [0],
      strain: new Float64Array(storedStrain.rows),
      axis: (t, L) => sections.of(t).axisAt(map.moveTo(t).at(L), L),
      ABD: (t, L, out) => writeStiffness(sections.of(t).laminate, scaleAt(t, L), out),
      S: (t, L) => sections.of(t).laminate.S!.map((each) => each * scaleAt(t, L)),
    };
    this.moduli = this.table("Moduli", this.rest);
    this.weights = this.table("Weights", this.rest);
  }

  run = (suffix: string, u: Float64Array, tables: Tables = {}, more: Coefficients = {}): CellArrays => {
    const { mesh, element, dofs } = this.site;
    const gather = localValues(dofs, u);
    const own =
      u === this.rest
        ? new Float64Array(dofs.metadata.size)
        : (t: number, _: unknown, out: Float64Array): void => gather(t, out);
    return kernelArrays(
      mesh,
      element,
      `stored${suffix}`,
      { ...this.section, dofs: own, ...more },
      {},
      { ...this.recent, ...tables },
    );
  };

  table(suffix: string, u: Float64Array): Float64Array {
    const { rows, columns } = this.site.element.metadata.forms[`stored${suffix}`];
    return tabulate(this.run(suffix, u), this.cells, rows * columns);
  }

  /** The linear stiffness. */
  elastic(): CellArrays {
    return this.run("Stiffness", this.rest, { moduli: this.moduli }, { stress: new Float64Array(this.layout.rows) });
  }

  /** The stiffness that a stress adds to the undeformed shell. */
  geometric(stress: Float64Array): CellArrays {
    const { rows } = this.layout;
    return this.run("Stiffness", this.rest, { stress }, { moduli: new Float64Array((rows * (rows + 1)) / 2) });
  }

  /** The forces of a stress on the undeformed shell. */
  linearForces(stress: Float64Array): CellArrays {
    return this.run("Force", this.rest, { stress });
  }

  stressOf(strain: Float64Array, prestress?: Float64Array): Float64Array {
    const stress = prestress?.slice() ?? new Float64Array(strain.length);
    addStress(stress, this.moduli, strain, this.layout.rows, this.layout.columns);
    return stress;
  }

  /** The integral of a stress times a strain. */
  work(stress: Float64Array, strain: Float64Array): number {
    const [{ weights }, { rows, columns }] = [this, this.layout];
    let sum = 0;
    for (let t = 0, at = 0; t < this.cells; t++)
      for (let i = 0; i < rows; i++)
        for (let q = 0; q < columns; q++, at++) sum += weights[t * columns + q] * stress[at] * strain[at];
    return sum;
  }

  /** Measures twists from this state from now on. That changes no strain, and keeps every angle small. */
  measureFrom(u: Float64Array): void {
    const { element, dofs, map } = this.site;
    const [{ points, edges }, { coefficients, inputs }] = [this.hinges, element.metadata.forms.recent];
    const at = Object.fromEntries(coefficients.map(({ name, offset }) => [name, offset]));
    const [count, gather, c, out] = [
      points!.length,
      localValues(dofs, u),
      new Float64Array(inputs),
      new Float64Array(7),
    ];
    const [frame, twist] = [6, 1].map((size) => new Float64Array(this.cells * count * size));
    const before = this.recent.frame && this.recent;
    for (let t = 0; t < this.cells; t++) {
      const { xy } = map.moveTo(t);
      gather(t, c, at.dofs);
      for (let q = 0; q < count; q++) {
        c.set(points![q], at.L);
        c.set(EDGE_STEPS[edges![q]], at.along);
        for (let i = 0; before && i < 6; i++) c[at.frame + i] = before.frame[(6 * t + i) * count + q];
        if (before) c[at.twist] = before.twist[t * count + q];
        element.kernels.recent(xy, c, out);
        for (let i = 0; i < 6; i++) frame[(6 * t + i) * count + q] = out[i];
        twist[t * count + q] = out[6];
      }
    }
    this.recent = { frame, twist };
  }
}
