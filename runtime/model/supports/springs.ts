import type { LocalArrays } from "../../assembly/integrate.js";
import { ModelError } from "../../errors.js";
import { nodePoint } from "../../mesh/mesh.js";
import { warnOfPointMoment } from "../loads/point-loads.js";
import type { Placed } from "../placed.js";
import type { Support } from "../schema.js";
import type { Site } from "../site.js";
import { type Body, chartOf, perMeshArea, term } from "../structure/body.js";
import type { ElasticSupport, Hold } from "../structure/structure.js";
import { stretchOf } from "../surface/chart.js";
import { type PointTerm, alongEdges, atPlace, holdsOf, pointSprings } from "./point-terms.js";
import { AXES, w } from "./traces.js";

export const AT_NODES = [0, 1].map((s) => ({ s, weight: 0.5 }));

type Spring = Extract<Support, { type: "spring" }>;

/** A spring or a foundation, which acts along w. Its stiffness is per length or area of the surface. */
export function elasticSupport(body: Body, support: Placed<Support>): ElasticSupport {
  const { spec, where, points, triangles } = support;
  if (spec.type === "foundation")
    return { stiffness: [foundationOn(body, spec.stiffness, triangles)], holds: bedded(body, triangles) };
  if (!("stiffness" in spec || "rotationalStiffness" in spec)) {
    throw new ModelError("invalid-model", where, "a spring needs stiffness or rotationalStiffness");
  }
  const { stiffness = 0 } = spec as Spring;
  const groups = rotationalSprings(body, support).map((turning, i) => [
    ...(points ? atPlace(points[i], w(), stiffness) : edgeSprings(body, support, stiffness, body.lumped?.get(support))),
    ...turning,
  ]);
  return { stiffness: groups.map((terms) => pointSprings(body, terms, where)), holds: holdsOf(body, groups.flat()) };
}

export function foundationOn(body: Body, modulus: number, triangles?: ArrayLike<number>): LocalArrays {
  // All of a plate's mass moves along w.
  return term(body, body.stretching ? "foundation" : "mass", { m: perMeshArea(body, [modulus]) }, triangles);
}

/** One group in all, or one for each of a spring's points. */
export function rotationalSprings(body: Body, { spec, where, edges, points }: Placed<Support>): PointTerm[][] {
  const [{ rotation = w }, { rotationalStiffness: size = 0 }] = [body, spec as Spring];
  if (!points) return [alongEdges(body, edges!, rotation("n"), size)];
  if (size > 0) warnOfPointMoment(body, where);
  return points.map((place) => ["x", "y"].flatMap((axis) => atPlace(place, rotation(axis), size)));
}

/** Along the `lumped` edges, they act at the nodes alone. */
export function edgeSprings(
  body: Body,
  { edges }: Placed<Support>,
  stiffness: number,
  lumped?: ReadonlySet<number>,
): PointTerm[] {
  return edges!
    .flatMap((edge) => alongEdges(body, [edge], w(), stiffness, lumped?.has(edge) ? AT_NODES : undefined))
    .map((each) => ({ ...each, size: each.size * stretchOf(chartOf(body, each.triangle, each.L), each.frame.n) }));
}

/** A foundation resists every rigid motion of a part, and the nodes on its rim say so. */
function* bedded({ mesh }: Site, triangles?: Int32Array): Generator<Hold> {
  const rim = triangles ?? mesh.namedEdges.get("boundary")!.map((edge) => mesh.edgeTriangles[2 * edge]);
  for (const triangle of rim) {
    for (let k = 0; k < 3; k++)
      yield { triangle, at: nodePoint(mesh, mesh.triangles[3 * triangle + k]), trace: w(), frame: AXES };
  }
}
