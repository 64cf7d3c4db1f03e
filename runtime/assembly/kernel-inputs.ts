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

/** Values that are in a kernel's own layout already, for one visit after another. */
export type Tables = Readonly<Record<string, Float64Array>>;

export interface KernelInputs {
  readonly xyLength: number;
  /** The part of `c` that is the same in all visits. */
  readonly constant: Float64Array;
  /** Writes `xy` and the rest of `c` for a visit, as the given stretch of a batch. */
  write(visit: number, xy: Float64Array, c: Float64Array, slot: number): void;
}

interface Sampled extends Pick<CoefficientLayout, "offset" | "edges"> {
  readonly points: readonly Coordinates[];
  readonly sample: Sample;
  readonly out: Float64Array;
}

/** `facet` is the one that is visited, or -1. */
function sampleAll(sampled: readonly Sampled[], t: number, facet: number, c: Float64Array, start: number): void {
  for (let k = 0; k < sampled.length; k++) {
    const { offset, points, edges, sample, out } = sampled[k];
    const components = out.length;
    const count = points.length;
    for (let p = 0; p < count; p++) {
      for (let i = 0; i < components; i++) out[i] = 0;
      const returned = sample(t, points[p], out, edges ? edges[p] : facet);
      if (components === 1 && typeof returned === "number") out[0] = returned;
      else if (typeof returned === "object" && (returned as ArrayLike<number>)?.length === components)
        out.set(returned as ArrayLike<number>);
      for (let i = 0; i < components; i++) c[start + offset + i * count + p] = out[i];
    }
  }
}

export function kernelInputs(
  mesh: CellMesh,
  { metadata }: Element,
  form: string,
  coefficients: Coefficients,
  visits: Visits,
  tables: Tables = {},
): KernelInputs {
  const { gather, length } = elementGeometry(mesh, metadata);
  const layout = metadata.forms[form];
  const { inputs, sides: sideCount = 1 } = layout;
  const { cells, sides, otherSides, neighbours, chosen } = visits;
  const { cell } = mesh;
  const facetCount = cell.facets.length;
  const half = inputs / sideCount;
  const middle = [middleOf(cell)];

  /** The facet that is being visited, and its corners if it is an inner one. */
  let facet = -1;
  let corners: Coordinates[] = [];

  /** A coefficient on facets is zero on those left out. That is all that limits an integral over the whole boundary. */
  function placed(sample: Sample, { edges, onCorners }: CoefficientLayout): Sample {
    if (onCorners) return (t, weights, out, on) => sample(t, blend(corners, weights), out, on);
    if (edges && sides) return (t, L, out, on) => on === facet && sample(t, L, out, on);
    if (!edges || !chosen || layout.facets) return sample;
    return (t, L, out, on) => (on < 0 || chosen[t * facetCount + on] === 1) && sample(t, L, out, on);
  }

  const constant = new Float64Array(inputs);
  const sampled: Sampled[] = [];
  const tabled: { offset: number; size: number; table: Float64Array }[] = [];
  const own = (name: string, used: unknown): CoefficientLayout | undefined =>
    used ? layout.coefficients.find((each) => each.name === name) : undefined;
  const [mask, cornersAt] = [own("facets", layout.facets), own("corners", layout.sides)];
  for (const coefficient of layout.coefficients) {
    if (coefficient === mask || coefficient === cornersAt) continue;
    const { name, offset, components, points = middle, edges } = coefficient;
    if (Object.hasOwn(tables, name)) {
      tabled.push({ offset, size: components * points.length, table: tables[name] });
      continue;
    }
    const given = Object.hasOwn(coefficients, name) ? coefficients[name] : undefined;
    if (typeof given !== "function" && given?.length !== components)
      throw new ModelError(
        "unsupported",
        `form ${form}`,
        `needs the coefficient ${name}, with ${components} components`,
      );
    if (typeof given === "function" || (chosen && edges)) {
      const sample = placed(typeof given === "function" ? given : () => given, coefficient);
      sampled.push({ offset, points, edges, sample, out: new Float64Array(components) });
    } else {
      for (let i = 0; i < components * points.length; i++) constant[offset + i] = given[Math.floor(i / points.length)];
    }
  }
  constant.copyWithin(half, 0, half);

  function writeCell(visit: number, xy: Float64Array, c: Float64Array, slot: number): void {
    const t = cells ? cells[visit] : visit;
    if (sides) facet = sides[visit] % facetCount;
    gather(t, xy, slot * length);
    if (mask)
      for (let k = 0; k < facetCount; k++)
        c[slot * inputs + mask.offset + k] = chosen ? chosen[t * facetCount + k] : +(k === facet);
    if (sampled.length > 0) sampleAll(sampled, t, facet, c, slot * inputs);
    for (let k = 0; k < tabled.length; k++) {
      const { offset, size, table } = tabled[k];
      c.set(table.subarray(visit * size, (visit + 1) * size), slot * inputs + offset);
    }
  }

  const cornerCount = Math.max(...cell.facets.map((facet) => facet.length));
  function writePair(visit: number, xy: Float64Array, c: Float64Array, slot: number): void {
    const nodes = sideNodes(mesh, sides![visit]);
    if (nodes.length < cornerCount) nodes.push(nodes.at(-1)!);
    [cells![visit], neighbours![visit]].forEach((t, k) => {
      const first = t * cell.vertices.length;
      facet = (k === 0 ? sides : otherSides)![visit] % facetCount;
      corners = nodes.map((node) => cell.vertices[mesh.cells.indexOf(node, first) - first]);
      const start = slot * inputs + k * half;
      gather(t, xy, (2 * slot + k) * length);
      if (cornersAt) corners.forEach((corner, i) => c.set(corner, start + cornersAt.offset + i * corner.length));
      sampleAll(sampled, t, facet, c, start);
    });
  }
  return { xyLength: sideCount * length, constant, write: sideCount === 2 ? writePair : writeCell };
}
