import { addTimes } from "../../analysis/vectors.js";
import type { LocalArrays } from "../../assembly/integrate.js";
import type { Location } from "../../mesh/locate.js";
import { addTo } from "../../mesh/mesh-data.js";
import { LINE_RULE } from "../quadrature.js";
import { type Place, type Site, alongEdge, pointIn } from "../site.js";
import type { Hold } from "../structure/structure.js";
import { frameOf, straightEnds } from "./edge-ends.js";
import { AXES, type Frame, type Term, type Trace, shapesAt } from "./traces.js";

/** A force, or a spring, that acts on a trace at one point of a triangle. */
export interface PointTerm extends Location {
  readonly trace: Trace;
  readonly frame: Frame;
  readonly size: number;
  /** Multiples of other traces that are added to it. */
  readonly plus?: readonly Term[];
}

/** The triangles that touch a point share what acts there, so their order does not matter. */
export function atPlace({ locations }: Place, trace: Trace, size: number): PointTerm[] {
  return size === 0
    ? []
    : locations.map((location) => ({ ...location, trace, frame: AXES, size: size / locations.length }));
}

/** Something of a size per length along edges, gathered at Gauss's points or those of another rule. */
export function alongEdges(
  { mesh }: Site,
  edges: readonly number[],
  trace: Trace,
  size: number,
  rule = LINE_RULE,
): PointTerm[] {
  if (size === 0) return [];
  return edges.flatMap((edge) => {
    const [start] = straightEnds(mesh, edge);
    return rule.map(({ s, weight }) => ({
      ...alongEdge(mesh, edge, mesh.edgeTriangles[2 * edge], s),
      trace,
      frame: frameOf(start),
      size: size * weight * start.length,
    }));
  });
}

export function pointForces(site: Site, terms: readonly PointTerm[], where: string): LocalArrays {
  return summed(site, terms, where, 1, (sum, row, size) => row.forEach((weight, i) => (sum[i] += size * weight)));
}

export function pointSprings(site: Site, terms: readonly PointTerm[], where: string): LocalArrays {
  return summed(site, terms, where, site.element.metadata.forms.shapes.columns, (sum, row, size) => {
    const n = row.length;
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) sum[i * n + j] += size * row[i] * row[j];
  });
}

export function holdsOf({ mesh }: Site, terms: readonly PointTerm[]): Hold[] {
  return terms.map(({ triangle, L, trace, frame }) => ({ triangle, at: pointIn(mesh, triangle, L), trace, frame }));
}

function summed(
  site: Site,
  terms: readonly PointTerm[],
  where: string,
  columns: number,
  add: (sum: Float64Array, shapes: Float64Array, size: number) => void,
): LocalArrays {
  const rows = site.element.metadata.forms.shapes.columns;
  const byTriangle = new Map<number, { shapes: Float64Array; size: number }[]>();
  for (const term of terms) {
    const shapes = shapesAt(site, term, { ...term.trace, weight: 1 }, where, term.frame);
    for (const more of term.plus ?? []) addTimes(shapes, 1, shapesAt(site, term, more, where, term.frame));
    addTo(byTriangle, term.triangle, { shapes, size: term.size });
  }
  return {
    rows,
    forEach(visit, only): void {
      const sum = new Float64Array(rows * columns);
      for (const [triangle, parts] of byTriangle) {
        if (only && !only[triangle]) continue;
        sum.fill(0);
        for (const { shapes, size } of parts) add(sum, shapes, size);
        visit(triangle, sum, 0);
      }
    },
  };
}
