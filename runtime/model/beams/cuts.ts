import { CENTROID, isInterior } from "../../mesh/mesh.js";
import type { Body } from "../structure/body.js";
import type { End } from "../supports/edge-ends.js";
import { cornersAt } from "../supports/vertex-copies.js";
import { type Layout, edgesAtCorner, isBent, layoutOf } from "./layout.js";

/**
 * Whether a curved beam is stiffer in torsion than the plate beside it, which is about GJ > D R. The chords of such a
 * beam would lock the curvature at the vertex between them. Those of a softer one need it to pass their moment on.
 */
export function twistsStiffly({ mesh, bending }: Body, { rigidities }: Layout, end: End): boolean {
  const triangle = mesh.edgeTriangles[2 * end.edge];
  const { D, h } = bending!.of(triangle);
  const rigidity = Math.sqrt(D[0] * D[3]) * h.at(triangle, CENTROID) ** 3;
  return rigidities.get(end.edge)!.GJ * Math.abs(end.curvature) > rigidity;
}

/**
 * The interior edges across which beams make the curvature jump. The plate's normal moment jumps across a beam that
 * resists torsion or is curved. At a joint each member has its own curvature and rate of twist, which are more than one
 * vertex can hold, so every triangle there gets its own.
 */
export function beamCuts(body: Body): number[] {
  const { mesh, beams } = body;
  if (beams.length === 0) return [];
  const layout = layoutOf(body);
  const twisted = [...layout.rigidities].flatMap(([edge, { GJ }]) =>
    GJ > 0 || layout.ends.get(edge)!.some(isBent) ? [edge] : [],
  );
  const locked = [...layout.meeting.values()].flat().filter((end) => isBent(end) && twistsStiffly(body, layout, end));
  const spokes = [...cornersAt(mesh, [...layout.joints, ...locked.map(({ node }) => node)]).values()]
    .flat()
    .flatMap((corner) => edgesAtCorner(mesh, corner));
  return [...new Set([...twisted, ...spokes])].filter((edge) => isInterior(mesh, edge));
}
