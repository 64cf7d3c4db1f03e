/** A kernel's `xy` and `c`, visit by visit. */
import type { CoefficientLayout, Element } from "../element.js";
import { ModelError } from "../errors.js";
import { blend, type Coordinates, middleOf } from "../mesh/cell-points.js";
import { type CellMesh, sideNodes } from "../mesh/mesh.js";
import { elementGeometry } from "./element-geometry.js";
import type { Visits } from "./visits.js";

type Sample = (cell: number, L: readonly number[], out: Float64Array, facet: number) => unknown;

/**
 * The components of a coefficient that is the same everywhere, or a function that gives them for the point with
 * coordinates `L` in a cell: it returns them, or writes them into `out`, which starts at zero. For a coefficient that
 * lives on facets it is told the local facet, else -1.
 */
export type Coefficient = ArrayLike<number> | Sample;

/** A form's coefficients, by name. Those that the form does not have are ignored. */
export type Coefficients = Readonly<Record<string, Coefficient>>;

export interface KernelInputs {
  readonly xyLength: number;
  /** The part of `c` that is the same in all visits. */
  readonly constant: Float64Array;
  /** Writes `xy` and the rest of `c` for a visit, as the given stretch of a batch. */
  write(visit: number, xy: Float64Array, c: Float64Array, slot: number): void;
}

interface Sampled extends CoefficientLayout {
  readonly sample: Sample;
  readonly out: Float64Array;
}

export function kernelInputs(
  mesh: CellMesh,
  { metadata }: Element,
  form: string,
  coefficients: Coefficients,
  visits: Visits,
): KernelInputs {
  const { gather, length } = elementGeometry(mesh, metadata);
  const layout = metadata.forms[form];
  const { inputs, sides: sideCount = 1 } = layout;
  const { cells, sides, otherSides, neighbours, chosen } = visits;
  const { cell } = mesh;
  const facetCount = cell.facets.length;
  const half = inputs / sideCount;
  const middle = [middleOf(cell)];

  const constant = new Float64Array(inputs);
  const sampled: Sampled[] = [];
  const own = (name: string, used: unknown): CoefficientLayout | undefined =>
    used ? layout.coefficients.find((each) => each.name === name) : undefined;
  const [mask, cornersAt] = [own("facets", layout.facets), own("corners", layout.sides)];
  for (const coefficient of layout.coefficients) {
    if (coefficient === mask || coefficient === cornersAt) continue;
    const { name, offset, components, points = middle, edges, onCorners } = coefficient;
    const given = Object.hasOwn(coefficients, name) ? coefficients[name] : undefined;
    if (typeof given !== "function" && given?.length !== components)
      throw new ModelError(
        "unsupported",
        `form ${form}`,
        `needs the coefficient ${name}, with ${components} components`,
      );
    if (typeof given === "function" || (chosen && edges)) {
      const sample = typeof given === "function" ? given : () => given;
      sampled.push({ name, offset, components, points, edges, onCorners, sample, out: new Float64Array(components) });
    } else {
      for (let i = 0; i < components * points.length; i++) constant[offset + i] = given[Math.floor(i / points.length)];
    }
  }
  constant.copyWithin(half, 0, half);
  // Integrals over every facet are kept to the chosen ones by their coefficients.
  const limit = layout.facets ? undefined : chosen;

  /** `facet` is the one that is visited, or -1. */
  function sampleAll(t: number, c: Float64Array, start: number, facet: number, corners?: Coordinates[]): void {
    for (let k = 0; k < sampled.length; k++) {
      const { offset, components, points, edges, onCorners, sample, out } = sampled[k];
      const count = points!.length;
      for (let p = 0; p < count; p++) {
        for (let i = 0; i < components; i++) out[i] = 0;
        const on = edges ? edges[p] : facet;
        const unused = on >= 0 && (limit ? !limit[t * facetCount + on] : facet >= 0 && on !== facet);
        const returned = unused ? undefined : sample(t, onCorners ? blend(corners!, points![p]) : points![p], out, on);
        if (components === 1 && typeof returned === "number") out[0] = returned;
        else if (typeof returned === "object" && (returned as ArrayLike<number>)?.length === components)
          out.set(returned as ArrayLike<number>);
        for (let i = 0; i < components; i++) c[start + offset + i * count + p] = out[i];
      }
    }
  }

  function writeCell(visit: number, xy: Float64Array, c: Float64Array, slot: number): void {
    const t = cells ? cells[visit] : visit;
    const facet = sides ? sides[visit] % facetCount : -1;
    gather(t, xy, slot * length);
    for (let k = 0; mask && k < facetCount; k++)
      c[slot * inputs + mask.offset + k] = chosen ? chosen[t * facetCount + k] : +(k === facet);
    if (sampled.length > 0) sampleAll(t, c, slot * inputs, facet);
  }

  const cornerCount = Math.max(...cell.facets.map((facet) => facet.length));
  function writePair(visit: number, xy: Float64Array, c: Float64Array, slot: number): void {
    const nodes = sideNodes(mesh, sides![visit]);
    if (nodes.length < cornerCount) nodes.push(nodes.at(-1)!);
    [cells![visit], neighbours![visit]].forEach((t, k) => {
      const first = t * cell.vertices.length;
      const corners = nodes.map((node) => cell.vertices[mesh.cells.indexOf(node, first) - first]);
      const start = slot * inputs + k * half;
      gather(t, xy, (2 * slot + k) * length);
      if (cornersAt) corners.forEach((corner, i) => c.set(corner, start + cornersAt.offset + i * corner.length));
      sampleAll(t, c, start, (k === 0 ? sides : otherSides)![visit] % facetCount, corners);
    });
  }
  return { xyLength: sideCount * length, constant, write: sideCount === 2 ? writePair : writeCell };
}
