import { ModelError } from "../../../errors.js";
import type { Placed } from "../../placed.js";
import type { EdgeSupport, PointSupport, Support } from "../../schema.js";
import { type Site, pointIn } from "../../site.js";
import { holdsOf, pointSprings } from "../../supports/point-terms.js";
import { AXES, type Frame, directionOf } from "../../supports/traces.js";
import type { ElasticSupport, HeldTrace, Structure } from "../../theory.js";
import type { Sections } from "../plate/sections.js";
import { lockingEdges } from "../plate/stiff-springs.js";
import { edgeSprings, elasticSupport } from "../plate/supports.js";
import type { Geometry } from "./curved-geometry.js";
import {
  alongAll,
  foundation,
  isSquare,
  isTwisted,
  middleOf,
  shellEdgeSupport,
  shellPointSupport,
} from "./supports.js";
import { type Surface, between, lengthOf, localAxes } from "./surface.js";

/** The supports of a shell whose dofs are covariant components. The model's values are lengths along the local axes. */
export function curvedSupports(
  site: Site,
  sections: Sections,
  geometry: Geometry,
  supports: readonly Placed<Support>[],
): Pick<Structure, "edgeSupport" | "pointSupport" | "elasticSupport"> {
  const { surface, turns } = geometry;
  const locking = lockingEdges(site, sections, supports, (edge) => {
    const { at, frame } = middleOf(site, edge);
    return lengthOf(surface(...at), frame.t);
  });
  return {
    edgeSupport(support) {
      const { spec, where, edges } = support;
      if (spec.slope !== undefined) throw notForCurved(site, `${where}.slope`);
      if ((spec.type === "symmetry" || spec.un !== undefined) && !alongAll(site, surface, edges!, isSquare)) {
        throw oblique(spec.un === undefined ? `${where}.type` : `${where}.un`);
      }
      if (
        spec.type === "symmetry" &&
        turns &&
        !alongAll(site, surface, edges!, (point, frame) => !isTwisted(point, frame))
      ) {
        throw new ModelError(
          "invalid-model",
          `${where}.type`,
          "the surface twists along this line, so it is not symmetric about it",
        );
      }
      const { kind, traces } = shellEdgeSupport(site, sections, surface, support);
      return { kind, traces: covariant(site, surface, support, traces) };
    },
    pointSupport: (support) => covariant(site, surface, support, shellPointSupport(site, support)),
    elasticSupport: (support) => springs(site, geometry, support, locking.get(support)),
  };
}

function notForCurved({ element }: Site, where: string): ModelError {
  return new ModelError(
    "unsupported",
    where,
    `this is for plates and shallow shells, not for the element ${element.metadata.name}`,
  );
}

function oblique(where: string): ModelError {
  const reason = "needs parameters that keep a right angle on the surface there; choose others, or hold ux and uy both";
  return new ModelError("unsupported", where, reason);
}

/** The same traces, with the values of u turned into covariant components. */
function covariant(
  site: Site,
  surface: Surface,
  { spec, where, edges = [], points = [] }: Placed<EdgeSupport | PointSupport>,
  traces: readonly HeldTrace[],
): HeldTrace[] {
  if (spec.uy !== undefined && spec.ux === undefined) {
    const square = alongAll(site, surface, edges, (point) => isSquare(point, AXES));
    if (!square || !points.every(({ at }) => isSquare(surface(...at), AXES))) throw oblique(`${where}.uy`);
  }
  const local = [..."xy"].map((axis) => traces.find(({ component }) => component === axis)?.value);
  return traces.map((trace) => {
    const { component, value } = trace;
    if (component === "n" && value) {
      return { ...trace, value: (x, y, frame) => value(x, y, frame) * lengthOf(surface(x, y), frame.n) };
    }
    if (!["x", "y"].includes(component) || !local.some(Boolean)) return trace;
    function projected(x: number, y: number, frame: Frame): number {
      const point = surface(x, y);
      const direction = directionOf(component, frame);
      const shares = localAxes(point).map((axis) => between(point.metric, axis, direction));
      return shares.reduce((sum, share, i) => sum + share * (local[i]?.(x, y, frame) ?? 0), 0);
    }
    return { ...trace, value: projected };
  });
}

function springs(
  site: Site,
  { surface, sampled }: Geometry,
  support: Placed<Support>,
  lumped?: ReadonlySet<number>,
): ElasticSupport {
  const { spec, where, edges, triangles } = support;
  if (spec.type === "foundation")
    return foundation(
      site,
      sampled(({ area }) => [spec.stiffness * area]),
      triangles,
    );
  const { stiffness, rotationalStiffness } = spec as Extract<Support, { type: "spring" }>;
  if (rotationalStiffness !== undefined) throw notForCurved(site, `${where}.rotationalStiffness`);
  if (!edges || stiffness === undefined) return elasticSupport(site, support);
  const terms = edgeSprings(site, edges, stiffness, lumped).map((term) => ({
    ...term,
    size: term.size * lengthOf(surface(...pointIn(site.mesh, term.triangle, term.L)), term.frame.t),
  }));
  return { stiffness: [pointSprings(site, terms, where)], holds: holdsOf(site, terms) };
}
