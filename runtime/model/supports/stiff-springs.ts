import type { Placed } from "../placed.js";
import type { Support } from "../schema.js";
import type { Sections } from "../sections/sections.js";
import { alongEdge } from "../site.js";
import { type Body, chartOf } from "../structure/body.js";
import { stretchOf } from "../surface/chart.js";
import { angleBetween } from "./curves.js";
import { type End, byNode, frameOf, straightEnds } from "./edge-ends.js";

/** A spring on an edge of length l is as good as rigid from these values of k l^3 / D, and of k l / D in rotation. */
const RIGID = { deflection: 10, rotation: 100 };

/** Lines that meet between these angles, in degrees, form an obtuse corner or stand for a curve. */
const BENT = [91, 179.75];

/** The supported edges at whose ends the line of supports bends. */
export function bentEdges({ mesh, supports }: Body): Set<number> {
  const held = new Set(supports.flatMap(({ spec, edges = [] }) => (spec.type === "free" ? [] : edges)));
  const ends = [...held].flatMap((edge) => straightEnds(mesh, edge));
  const meeting = byNode(ends);
  const bends = ({ node, chord }: End): boolean =>
    meeting.get(node)!.some((other) => {
      const angle = (180 / Math.PI) * Math.abs(angleBetween(chord, other.chord));
      return angle > BENT[0] && angle < BENT[1];
    });
  return new Set(ends.filter(bends).map(({ edge }) => edge));
}

/**
 * By spring: its edges that are nearly rigid where the line of supports bends. Along two such edges it would clamp the
 * vertex between them, and a disc would have a quarter of its deflection; at their nodes alone, it does not.
 */
export function lockingEdges(body: Body, sections: Sections): Map<Placed<Support>, Set<number>> {
  const { mesh, warnings, supports } = body;
  const found = new Map<Placed<Support>, Set<number>>();
  if (!supports.some(({ spec, edges }) => spec.type === "spring" && edges)) return found;
  const bent = bentEdges(body);
  for (const support of supports) {
    const { spec, where, edges = [] } = support;
    if (spec.type !== "spring") continue;
    const { stiffness = 0, rotationalStiffness = 0 } = spec;
    const locking = new Set<number>();
    for (const edge of edges) {
      if (!bent.has(edge)) continue;
      const ends = straightEnds(mesh, edge);
      const { triangle, L } = alongEdge(mesh, edge, mesh.edgeTriangles[2 * edge], 0.5);
      const { D, h } = sections.of(triangle);
      const length = ends[0].length * stretchOf(chartOf(body, triangle, L), frameOf(ends[0]).n);
      const bending = Math.sqrt(D[0] * D[3]) * h.at(triangle, L) ** 3;
      if (stiffness * length ** 3 > RIGID.deflection * bending) locking.add(edge);
      if (locking.has(edge) || rotationalStiffness * length > RIGID.rotation * bending) {
        warnings.add(
          `${where}: this spring is nearly rigid at a curve or an obtuse corner, so the moments beside it are wrong; ` +
            "make it a simple or clamped support",
        );
      }
    }
    found.set(support, locking);
  }
  return found;
}
