import { triangleAcross } from "../../mesh/mesh.js";
import type { Placed } from "../placed.js";
import type { Load, Support } from "../schema.js";
import type { Structure } from "../structure/structure.js";
import type { Linework } from "./linework.js";

/** What may jump across an edge, or be other than zero on the boundary, without being an error. */
export const FORCE = 1;
export const MOMENT = 2;
/** The stiffness or the thermal strain; and the load per area. */
export const STRAIN = 4;
const PRESSURE = 8;

/** A point is on an edge if the area coordinate across from it is below this. */
const ON_EDGE = 1e-4;

/** For each edge, the sum of those flags under some loads. */
export function interruptionsOf(structure: Structure, lines: Linework, loads: readonly Placed<Load>[]): Uint8Array {
  const { mesh, supports, beams } = structure;
  const { triangleEdges } = mesh;
  const flags = new Uint8Array(mesh.edges.length / 2);
  for (const edge of lines.steps) flags[edge] |= STRAIN;
  for (const { edges } of beams) for (const edge of edges!) flags[edge] |= FORCE | MOMENT;
  for (const [edge, { kind }] of lines.held)
    flags[edge] |= { hinged: FORCE, mirror: MOMENT, fixed: FORCE | MOMENT }[kind];
  for (const { spec, edges = [], legs = [], triangles } of [...supports, ...loads] as Placed<Support | Load>[]) {
    const isSpring = "type" in spec && spec.type === "spring";
    const turns = "edgeMoment" in spec || (isSpring && spec.rotationalStiffness);
    const pushes = isSpring ? spec.stiffness : !("type" in spec || "edgeMoment" in spec || "settlement" in spec);
    for (const edge of edges) flags[edge] |= (pushes ? FORCE : 0) | (turns ? MOMENT : 0);
    for (const { triangle, start, end } of legs.flatMap(({ pieces }) => pieces)) {
      for (let k = 0; k < 3; k++) {
        const isAlong = Math.max(start[k], end[k]) < ON_EDGE && Math.abs(start[(k + 1) % 3] - end[(k + 1) % 3]) > 0.01;
        if (isAlong) flags[triangleEdges[3 * triangle + k]] |= FORCE;
      }
    }
    const inside = new Set(triangles);
    for (const t of inside) {
      for (const edge of triangleEdges.subarray(3 * t, 3 * t + 3)) {
        if (!inside.has(triangleAcross(mesh, edge, t))) flags[edge] |= PRESSURE;
      }
    }
  }
  return flags;
}
