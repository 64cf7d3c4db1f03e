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

const AT_NODES = [0, 1].map((s) => ({ s, weight: 0.5 }));

/** A spring or a foundation, which acts along w. Its stiffness is per length or area of the surface. */
export function elasticSupport(body: Body, support: Placed<Support>): ElasticSupport {
  const [{ rotation = w }, { spec, where, edges, points, triangles }] = [body, support];
  if (spec.type === "foundation") {
    // All of a plate's mass moves along w.
    const form = body.stretching ? "foundation" : "mass";
    return {
      stiffness: [term(body, form, { m: perMeshArea(body, [spec.stiffness]) }, triangles)],
      holds: bedded(body, triangles),
    };
  }
  const { stiffness = 0, rotationalStiffness = 0 } = spec as Extract<Support, { type: "spring" }>;
  if (!("stiffness" in spec || "rotationalStiffness" in spec)) {
    throw new ModelError("invalid-model", where, "a spring needs stiffness or rotationalStiffness");
  }
  if (points && rotationalStiffness > 0) warnOfPointMoment(body, where);
  const groups: PointTerm[][] = points?.map((place) => [
    ...atPlace(place, w(), stiffness),
    ...["x", "y"].flatMap((axis) => atPlace(place, rotation(axis), rotationalStiffness)),
  ]) ?? [[...edgeSprings(body, support, stiffness), ...alongEdges(body, edges!, rotation("n"), rotationalStiffness)]];
  return { stiffness: groups.map((terms) => pointSprings(body, terms, where)), holds: holdsOf(body, groups.flat()) };
}

function edgeSprings(body: Body, support: Placed<Support>, stiffness: number): PointTerm[] {
  const lumped = body.lumped?.get(support) ?? new Set<number>();
  const spread = support.edges!.filter((edge) => !lumped.has(edge));
  return [...alongEdges(body, spread, w(), stiffness), ...alongEdges(body, [...lumped], w(), stiffness, AT_NODES)].map(
    (each) => ({ ...each, size: each.size * stretchOf(chartOf(body, each.triangle, each.L), each.frame.n) }),
  );
}

/** A foundation resists every rigid motion of a part, and the nodes on its rim say so. */
function* bedded({ mesh }: Site, triangles?: Int32Array): Generator<Hold> {
  const rim = triangles ?? mesh.namedEdges.get("boundary")!.map((edge) => mesh.edgeTriangles[2 * edge]);
  for (const triangle of rim) {
    for (let k = 0; k < 3; k++)
      yield { triangle, at: nodePoint(mesh, mesh.triangles[3 * triangle + k]), trace: w(), frame: AXES };
  }
}
