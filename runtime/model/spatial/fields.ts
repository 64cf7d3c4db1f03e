/** A shell's results at any point, from its dofs and from its strains at the points of its rule. */
import { layout, resultants } from "../../../generated/resultants/mixed-shell.js";
import { blend } from "../../analysis/vectors.js";
import { localValues } from "../../assembly/dof-map.js";
import { CellMap } from "../../mesh/cell-map.js";
import { latticeOf } from "../../mesh/cell-points.js";
import { tabulator } from "../../mesh/geometry.js";
import { cellCount } from "../../mesh/mesh.js";
import { solveRegular } from "../../mesh/small-systems.js";
import { cross, dot, unit } from "../../mesh/surface/vectors.js";
import { SHELL_LABELS } from "../results/labels.js";
import type { FieldInfo } from "../results/result-parts.js";
import type { Plies } from "../results/ply-result.js";
import { plyStresses } from "../sections/ply-stresses.js";
import { type Heat, writeExpansion } from "./heat.js";
import { judgeLaminates } from "./laminate-shear.js";
import type { LocalAxes, SpatialProbe, SpatialSolution, Vector } from "./result.js";
import { type Section, writeStiffness } from "./sections.js";
import { type Place, placePoint } from "./selection.js";
import type { Shell } from "./shell.js";
import { type Spot, normalAt, pointAt } from "./site.js";
import { tripleAt } from "./vectors.js";

/** The state of a shell. */
export interface Deformation {
  readonly u: Float64Array;
  readonly strain: Float64Array;
  /** The temperatures, and the strain that they would cause freely. */
  readonly heat?: Heat;
  readonly free?: Float64Array;
}

const LABELS: Readonly<Record<string, string>> = {
  ...SHELL_LABELS,
  u: "size of the displacement",
  ...Object.fromEntries([..."xyz"].map((axis) => [`u${axis}`, `displacement along ${axis}`])),
  w: "displacement along the normal",
  ...Object.fromEntries(
    ["xx", "yy", "xy"].flatMap((part) => [
      [`s${part}Plus`, `stress ${part} on the +normal face`],
      [`s${part}Minus`, `stress ${part} on the -normal face`],
    ]),
  ),
};

const OUTPUTS: readonly string[] = layout.outputs;
const AT = Object.fromEntries(layout.coefficients.map(({ name, offset }) => [name, offset]));
const LOCAL_STRAIN = OUTPUTS.length - 6;

/** An element without transverse shear has no shear forces. */
export const fieldsOf = ({ energy }: Shell): FieldInfo[] =>
  OUTPUTS.slice(0, energy.layout.rows > 6 ? LOCAL_STRAIN : OUTPUTS.indexOf("Qx")).map((name) => ({
    name,
    label: LABELS[name],
  }));

/** Gives the weights of the values at the rule's points in the polynomial of the strain's degree that fits them. */
export function strainFit({ mesh, energy: { points }, element }: Shell): (L: readonly number[]) => Float64Array {
  const degree = element.metadata.degrees.u - 1;
  const nodes = latticeOf(mesh.cell, degree);
  const tabulate = tabulator(mesh.cell, { basis: "lagrange", degree, nodes });
  const rows = points.map((L) => tabulate(L).filter((_, k) => k % 4 === 0));
  const normal = nodes.map((_, a) => nodes.map((__, b) => rows.reduce((sum, row) => sum + row[a] * row[b], 0)));
  const fit = rows.map((row) => solveRegular(normal, [...row]));
  const [table, weights] = [new Float64Array(4 * nodes.length), new Float64Array(points.length)];
  return (L) => {
    tabulate(L, table);
    for (let q = 0; q < weights.length; q++) {
      weights[q] = 0;
      for (let a = 0; a < nodes.length; a++) weights[q] += fit[q][a] * table[4 * a];
    }
    return weights;
  };
}

export interface FieldSolution extends SpatialSolution {
  probe(place: Place): SpatialProbe;
  /** Undefined without laminates. It warns if they would shear, and the element does not. */
  plies(): Plies<Vector> | undefined;
}

/** The spots of a place that agree with the first in their section, their normal and their axes, so that a mean has a meaning. */
function alike(shell: Shell, { spots }: Place): Spot[] {
  const [first, ...all] = [spots[0], ...spots].map((spot) => ({
    ...axesAt(shell, spot),
    section: shell.sections.of(spot.cell),
  }));
  return spots.filter(
    (_, k) =>
      all[k].section === first.section && dot(all[k].normal, first.normal) > 0.98 && dot(all[k].x, first.x) > 0.98,
  );
}

export function axesAt(shell: Shell, spot: Spot): LocalAxes {
  const normal = normalAt(shell, spot);
  const y = unit(cross(normal, shell.sections.of(spot.cell).axisAt(shell.map, spot.L)));
  return { x: tripleAt(cross(y, normal)), y: tripleAt(y), normal };
}

export const elasticStrainOf = ({ strain, free }: Pick<Deformation, "strain" | "free">): Float64Array =>
  free ? blend([1, strain], [-1, free]) : strain;

export function createSolution(shell: Shell, state: Deformation): FieldSolution {
  const [{ u, heat }, strain] = [state, elasticStrainOf(state)];
  const { sections, element, dofs, energy, mesh } = shell;
  const [{ rows, columns }, fields, fit] = [energy.layout, fieldsOf(shell), strainFit(shell)];
  const [map, gather] = [new CellMap(shell.map.geometry), localValues(dofs, u)];
  const [c, values, temperatures] = [layout.inputs, OUTPUTS.length, 2].map((length) => new Float64Array(length));
  const [local, displacement] = [new Float64Array(3 + dofs.metadata.size), c.subarray(AT.u, AT.u + 3)];
  let [written, writtenScale]: [Section?, number?] = [];

  function writeSection(section: Section, scale: number): void {
    const { plies, thickness, S = [0, 0, 0] } = section.laminate;
    writeStiffness(section.laminate, scale, c, AT.ABD);
    for (let i = 0; i < 3; i++) c[AT.S + i] = S[i] * scale;
    c[AT.h] = thickness * scale;
    c.set(plies.at(-1)!.Q, AT.Qplus);
    c.set(plies[0].Q, AT.Qminus);
    [written, writtenScale] = [section, scale];
  }

  function writeHeat({ laminate }: Section, scale: number): void {
    const [T, dT] = temperatures;
    writeExpansion(laminate, scale, temperatures, c, AT.expansion);
    for (let i = 0; i < 3; i++) {
      c[AT.stressPlus + i] = -laminate.plies.at(-1)!.QeT[i] * (T + dT / 2);
      c[AT.stressMinus + i] = -laminate.plies[0].QeT[i] * (T - dT / 2);
    }
  }

  function compute(t: number, L: readonly number[]): void {
    if (map.cell !== t) gather(t, local, 3);
    const { tangents, xy } = map.moveTo(t).at(L);
    const [section, weights] = [sections.of(t), fit(L)];
    const axis = section.axisAt(map, L);
    for (let i = 0; i < 3; i++) {
      local[i] = L[i];
      c[AT.axis + i] = axis[i];
      c[AT.tangents + 2 * i] = tangents[i];
      c[AT.tangents + 2 * i + 1] = tangents[3 + i];
    }
    element.kernels.field(xy, local, displacement);
    for (let i = 0, at = t * rows * columns; i < rows; i++) {
      let sum = 0;
      for (let q = 0; q < columns; q++) sum += weights[q] * strain[at++];
      c[AT.strain + i] = sum;
    }
    const scale = section.scale.at(t, L);
    if (section !== written || scale !== writtenScale) writeSection(section, scale);
    heat?.(t, L, temperatures);
    if (heat) writeHeat(section, scale);
    resultants(xy, c, values);
  }

  function evaluate(t: number, L: ArrayLike<number>, out: Float64Array): void {
    compute(t, L as readonly number[]);
    for (let i = 0; i < fields.length; i++) out[i] = values[i];
  }

  function probe(place: Place): SpatialProbe {
    const [spots, sums] = [alike(shell, place), fields.map(() => 0)];
    for (const { cell, L } of spots) {
      compute(cell, L);
      sums.forEach((sum, i) => (sums[i] = sum + values[i] / spots.length));
    }
    const [x, y, z] = place.at;
    return { x, y, z, ...Object.fromEntries(fields.map(({ name }, i) => [name, sums[i]])) };
  }

  const plies: FieldSolution["plies"] = () => {
    judgeLaminates(shell, { fields, evaluate }, (spot) => axesAt(shell, spot));
    return plyStresses({
      cells: cellCount(mesh),
      laminateIn: (t) => (sections.of(t).hasLayers ? sections.of(t).laminate : undefined),
      strainsAt(t, L, out) {
        compute(t, L as readonly number[]);
        out.set(values.subarray(LOCAL_STRAIN));
        out.set(temperatures, 6);
      },
      probes: shell.probes.map((place) => alike(shell, place)),
      samples: mesh.curved.nodes,
      placeOf: (cell, L) => pointAt(shell, { cell, L }),
    });
  };

  return {
    evaluate,
    probe,
    plies,
    at: (x, y, z) => probe(placePoint(shell, z === undefined ? [x, y] : [x, y, z], "the point")),
  };
}
