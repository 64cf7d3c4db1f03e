/** The normal and the tangent that a facet has for each of its dofs. */
import type { CellMap } from "../mesh/cell-map.js";
import { type Coordinates, middleOf, ruleOf } from "../mesh/cell-points.js";
import { isPlane } from "../mesh/mesh.js";
import type { WeightedPoint } from "../quadrature.js";
import { dot, minus, type Site } from "./boundary-data.js";
import type { Discretisation } from "./discretisation.js";
import { shapesAt, type Station } from "./facet-dofs.js";
import type { Frame } from "./traces.js";

/** The angle through which an edge may turn, and still count as straight: coordinates may have been rounded. */
const BENT = 0.02;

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

/** Whether a straight cell's edge stands for a curve that the mesh knows. */
export function isChord(space: Discretisation, map: CellMap, site: Site): boolean {
  const { mesh } = space;
  const midpoint = isPlane(mesh) ? mesh.edgeMidpoints.get(mesh.cellFacets[3 * site.cell + site.facet]) : undefined;
  if (!midpoint) return false;
  const [from, to] = site.vertices.map((k) => map.at(mesh.cell.vertices[k]).point());
  const bulge = Math.abs(dot(minus(midpoint, from), middleFrame(space, map, site).n));
  return 8 * bulge > BENT * Math.hypot(...minus(to, from));
}

/**
 * Gives the frame of each station on a facet of the map's cell. For a vector's component, the normal is the integral of
 * the true one times the shape function, so that no flux passes a curved facet either.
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
    const points = (rules[site.facet] ??= ruleOf(mesh.cell, degree, site.facet)).map(({ point, weight }) => {
      const { normal, measure } = map.at(point).onFacet(site.facet);
      return {
        normal,
        size: weight * measure,
        shape: isVector.includes(true) ? shapesAt(space, map, point, field) : undefined,
      };
    });
    const size = points.reduce((sum, point) => sum + point.size, 0);
    return stations.map(({ at = middleOf(mesh.cell, site.vertices), dofs, traces }, k) => {
      const parts = isVector[k] ? points.map((p) => p.size * p.shape!(`${traces[0].component}_`, dofs[0])) : [];
      const mean = parts.reduce((sum, part) => sum + part, 0);
      // At the vertices of a quadratic triangle the integral vanishes, and gives no direction.
      if (Math.abs(mean) <= 0.2 * parts.reduce((sum, part) => sum + Math.abs(part), 0))
        return { frame: frameAt(space, map, site, at), weight: size };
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
