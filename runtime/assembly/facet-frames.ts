/** The normal and the tangent that a facet has for each of its dofs. */
import type { CellMap } from "../mesh/cell-map.js";
import { type Coordinates, middleOf, ruleOf } from "../mesh/cell-points.js";
import type { WeightedPoint } from "../quadrature.js";
import { minus, type Site } from "./boundary-data.js";
import type { Discretisation } from "./discretisation.js";
import { shapesAt, type Station } from "./facet-dofs.js";
import type { Frame } from "./traces.js";

/** `n` points outwards, `t` has the cell on its left, and `s` runs from the edge's start to its end. */
export interface WeightedFrame {
  readonly frame: Frame;
  /** What the facet counts for among those at a node. */
  readonly weight: number;
}

function frameAt({ mesh }: Discretisation, map: CellMap, site: Site, L: Coordinates, normal?: number[]): Frame {
  const [from, to] = site.vertices.map((k) => map.at(mesh.cell.vertices[k]).point());
  const chord = minus(to, from);
  map.at(L);
  const n = normal ?? map.onFacet(site.facet).normal;
  const up = map.tangents.subarray(6);
  const t = n.map((_, i) => up[(i + 1) % 3] * (n[(i + 2) % 3] ?? 0) - up[(i + 2) % 3] * (n[(i + 1) % 3] ?? 0));
  return { n, t, s: chord.map((part) => part / Math.hypot(...chord)) };
}

export const middleFrame = (space: Discretisation, map: CellMap, site: Site): Frame =>
  frameAt(space, map, site, middleOf(space.mesh.cell, site.vertices));

/**
 * Gives the frame of each station on a facet of the map's cell. For a vector's component, the normal is the integral of
 * the true one times the shape function, so that no flux passes a curved facet either. That is the normal
 * about the function's centroid, so where the node lies elsewhere it would cost an order, and the node's own is taken.
 */
export function stationFrames(
  space: Discretisation,
  map: CellMap,
  field: string,
): (site: Site, stations: readonly Station[]) => WeightedFrame[] {
  const { mesh, element, geometry } = space;
  const degree = element.metadata.degrees[field] + 2 * geometry.degree - 1;
  const rules: WeightedPoint[][] = [];
  return (site, stations) => {
    const isVector = stations.map(({ traces }) =>
      traces.every((each) => /^[xyz]$/.test(each.component) && !each.derivative),
    );
    const rule = (rules[site.facet] ??= ruleOf(mesh.cell, degree, site.facet));
    const points = rule.map(({ point, weight }) => {
      const { normal, measure } = map.at(point).onFacet(site.facet);
      return {
        normal,
        size: weight * measure,
        shape: isVector.includes(true) ? shapesAt(space, map, point, field) : undefined,
      };
    });
    const size = points.reduce((sum, point) => sum + point.size, 0);
    return stations.map(({ at = middleOf(mesh.cell, site.vertices), dofs, traces }, k) => {
      const shapes = isVector[k] ? points.map((p) => p.shape!(`${traces[0].component}_`, dofs[0])) : [];
      const parts = shapes.map((shape, j) => shape * points[j].size);
      const mean = parts.reduce((sum, part) => sum + part, 0);
      // At the vertices of a quadratic triangle the integral vanishes.
      if (Math.abs(mean) <= 0.05 * parts.reduce((sum, part) => sum + Math.abs(part), 0))
        return { frame: frameAt(space, map, site, at), weight: size };
      const offsets = at.map((own, i) =>
        rule.reduce((sum, p, j) => sum + shapes[j] * p.weight * (p.point[i] - own), 0),
      );
      if (Math.hypot(...offsets) > 1e-9) return { frame: frameAt(space, map, site, at), weight: Math.abs(mean) };
      const flux = points[0].normal.map((_, i) => points.reduce((sum, p, j) => sum + parts[j] * p.normal[i], 0));
      const weight = Math.hypot(...flux);
      return {
        frame: frameAt(
          space,
          map,
          site,
          at,
          flux.map((part) => (Math.sign(mean) * part) / weight),
        ),
        weight,
      };
    });
  };
}
