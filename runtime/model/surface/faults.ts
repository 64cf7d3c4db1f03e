import { ModelError } from "../../errors.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { nodePoint } from "../../mesh/mesh.js";
import type { Site } from "../site.js";
import type { Problem } from "../structure/body.js";
import { middleOf } from "../supports/edge-ends.js";
import { dot, mix } from "../tensors.js";
import { type Surface, lengthOf } from "./surface.js";

/** Refuses a surface that folds over within a triangle, or that the mesh is far too coarse to follow. */
export function refuseFolds({ mesh }: Site, surface: Surface): void {
  const normals = Array.from({ length: mesh.nodes.length / 2 }, (_, node) => surface(...nodePoint(mesh, node)).normal);
  for (let i = 0; i < mesh.edges.length; i += 2) {
    const ends = [mesh.edges[i], mesh.edges[i + 1]];
    if (dot(normals[ends[0]], normals[ends[1]]) > -0.5) continue;
    const [from, to] = ends.map((node) => formatPoint(...nodePoint(mesh, node)));
    const reason = `its normal turns over between ${from} and ${to}: it folds there, or the mesh is far too coarse`;
    throw new ModelError("invalid-model", "surface", reason);
  }
}

/** A surface that closes on itself is slit where its edges meet. That is refused, unless a support names those edges. */
export function refuseSeams({ mesh, supports }: Problem, surface: Surface): void {
  const named = new Set(supports.flatMap(({ edges = [] }) => edges));
  const loose = Array.from(mesh.namedEdges.get("boundary")!)
    .filter((edge) => !named.has(edge))
    .map((edge) => {
      const { at, frame, length } = middleOf(mesh, edge);
      const point = surface(...at);
      // An oblique direction spreads the edges of any usual shell out along it.
      const order = dot(point.r[0], [0.48, 0.6, 0.64]);
      return { at, length, place: point.r[0], order, reach: 0.02 * length * lengthOf(point, frame.t) };
    })
    .toSorted((a, b) => a.order - b.order);
  loose.forEach(({ at, length, place, order, reach }, i) => {
    for (let j = i + 1; j < loose.length && loose[j].order < order + reach; j++) {
      const other = loose[j];
      const apart = Math.hypot(at[0] - other.at[0], at[1] - other.at[1]) > 0.1 * length;
      if (!apart || Math.hypot(...mix(1, place, -1, other.place)) > reach) continue;
      const reason =
        `it closes on itself, but its edges at ${formatPoint(...at)} and ${formatPoint(...other.at)} cannot be joined; ` +
        "model a part between lines of symmetry, or give those edges the support free if a slit is meant";
      throw new ModelError("unsupported", "surface", reason);
    }
  });
}
