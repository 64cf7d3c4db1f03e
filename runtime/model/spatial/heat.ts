/** The strain that heat would cause, if every piece of a shell were free. */
import { blend } from "../../analysis/vectors.js";
import { solveRegular } from "../../mesh/small-systems.js";
import { plus } from "../../mesh/surface/vectors.js";
import type { Laminate } from "../sections/laminate.js";
import type { Loaded } from "./energy.js";
import { interpolate } from "./nodes.js";
import { pointAt } from "./site.js";

/** Writes the rise of the mean temperature at a point, and the difference between the faces. */
export type Heat = (cell: number, L: readonly number[], out: Float64Array) => void;

/** Both are tables at the points of the energy's rule. */
export interface Heated {
  readonly free: Float64Array;
  /** The stress of a shell that is held. */
  readonly prestress: Float64Array;
}

const perDegree = new WeakMap<Laminate, Float64Array[]>();

/** The six strains of a flat piece under forces and moments. The equations are scaled, as their units differ. */
export function strainUnder({ ABD }: Laminate, forces: readonly number[]): Float64Array {
  const scales = ABD.map((row, i) => row[i] ** -0.5);
  const unit = ABD.map((row, i) => row.map((entry, j) => scales[i] * entry * scales[j]));
  return solveRegular(
    unit,
    scales.map((scale, i) => scale * (forces[i] ?? 0)),
  ).map((strain, i) => scales[i] * strain);
}

/** For a unit mean temperature, and for a unit difference. */
const expansionOf = (laminate: Laminate): Float64Array[] =>
  [laminate.thermal?.uniform, laminate.thermal?.gradient].map((forces) => strainUnder(laminate, forces ?? []));

/** Writes the six strains of a flat piece of a laminate whose thickness is scaled, in its own axes. */
export function writeExpansion(
  laminate: Laminate,
  scale: number,
  temperatures: Float64Array,
  out: Float64Array,
  at: number,
): void {
  if (!perDegree.has(laminate)) perDegree.set(laminate, expansionOf(laminate));
  const [uniform, gradient] = perDegree.get(laminate)!;
  for (let i = 0; i < 6; i++)
    out[at + i] = (uniform[i] * temperatures[0] + gradient[i] * temperatures[1]) / (i > 2 ? scale : 1);
}

/** The table of a strain, from that of a flat piece in the local axes, which `write` gives unless it is zero. */
export function strainTable(
  site: Loaded,
  write: (cell: number, L: readonly number[], out: Float64Array, at: number) => boolean,
): Float64Array {
  const { element, sections, energy, map } = site;
  const { coefficients, inputs } = element.metadata.forms.freeStrain;
  const at = Object.fromEntries(coefficients.map(({ name, offset }) => [name, offset]));
  const origin = pointAt(site, { cell: 0, L: energy.points[0] });
  const growth = energy.table(
    "LinearStrain",
    interpolate(site, (spot) => plus(pointAt(site, spot), origin, -1)),
  );
  const { rows, columns } = energy.layout;
  const [free, c, out] = [growth.length, inputs, 6].map((length) => new Float64Array(length));
  for (let t = 0; t < energy.cells; t++) {
    const { axisAt } = sections.of(t);
    energy.points.forEach((L, q) => {
      if (!write(t, L, c, at.expansion)) return;
      c.set(L, at.L);
      c.set(axisAt(map.moveTo(t).at(L), L), at.axis);
      for (let i = 0; i < 3; i++) c[at.growth + i] = growth[(t * rows + i) * columns + q];
      element.kernels.freeStrain(map.xy, c, out);
      for (let i = 0; i < 6; i++) free[(t * rows + i) * columns + q] = out[i];
    });
  }
  return free;
}

export function heatedBy(site: Loaded, heat: Heat): Heated {
  const temperatures = new Float64Array(2);
  const free = strainTable(site, (t, L, out, at) => {
    heat(t, L, temperatures);
    if (temperatures[0] === 0 && temperatures[1] === 0) return false;
    const { laminate, scale } = site.sections.of(t);
    writeExpansion(laminate, scale.at(t, L), temperatures, out, at);
    return true;
  });
  return { free, prestress: blend([-1, site.energy.stressOf(free)]) };
}
