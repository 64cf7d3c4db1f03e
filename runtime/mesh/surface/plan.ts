/** The plane mesh that a surface was made from, and the way between the two. */
import { createCellLocator } from "../cell-locator.js";
import { CellMap } from "../cell-map.js";
import type { Coordinates } from "../cell-points.js";
import { geometryOf } from "../geometry.js";
import type { Point } from "../mesh-data.js";
import type { Cells } from "../mesh.js";
import { outerFacets } from "../topology.js";
import type { Facets } from "./facets.js";
import type { Seams } from "./seams.js";
import type { SurfaceMesh } from "./surface-mesh.js";
import { chord, dot, norm, plus, type Vector, vectorAt } from "./vectors.js";

/** A point this far outside a triangle, in area coordinates, still touches it. */
const TOUCH = 1e-9;

/** A curved edge follows its arc less closely, so a point on the arc may be this far outside. */
const BESIDE = 2e-3;

export type Plan = Required<Pick<SurfaceMesh, "locatePlan" | "planPoint">>;

/** The way between a mesh in z = 0 and its plane. */
export function planOf(mesh: Cells): Plan {
  const map = new CellMap(geometryOf(mesh));
  let locate: ReturnType<typeof createCellLocator> | undefined;
  return {
    planPoint(cell, L) {
      const { x } = map.moveTo(cell).at(L);
      return [x[0], x[1]];
    },
    locatePlan(x, y) {
      const found = (locate ??= createCellLocator(mesh, { beyond: BESIDE, off: TOUCH }))([x, y, 0]);
      return found.filter(({ outside }) => outside <= Math.max(found[0].outside, 0) + TOUCH);
    },
  };
}

/**
 * A triangle with a vertex at a pole stands for a quadrilateral of the plane, since the triangles with an edge there
 * are dropped. Its sides run from its other vertices to their feet on the edge that has shrunk.
 */
export type Fan = (L: Coordinates) => Point;

/** The fans among the triangles of a plan. */
export function fansOf(plan: Facets, { survivor, poles }: Seams, { planPoint }: Plan): Map<number, Fan> {
  const { nodes, cells, edges } = plan;
  const fans = new Map<number, Fan>();
  if (poles.size === 0) return fans;
  const feet = new Map<string, Vector>();
  for (const edge of outerFacets(plan)) {
    const [a, b] = edges.subarray(2 * edge, 2 * edge + 2);
    if (poles.has(survivor[a])) feet.set(`${survivor[a]} ${b}`, vectorAt(nodes, a));
    if (poles.has(survivor[b])) feet.set(`${survivor[b]} ${a}`, vectorAt(nodes, b));
  }
  function footOf(pole: number, node: number): Vector {
    const ways = poles.get(pole)!.map((edge) => {
      const [along, out] = [chord(nodes, edges[2 * edge], edges[2 * edge + 1]), chord(nodes, node, edges[2 * edge])];
      return plus(out, along, Math.min(1, Math.max(0, -dot(out, along) / dot(along, along))));
    });
    const shortest = ways.reduce((best, way) => (norm(way) < norm(best) ? way : best));
    return feet.get(`${pole} ${node}`) ?? plus(vectorAt(nodes, node), shortest);
  }
  for (let side = 0; side < cells.length; side++) {
    const pole = survivor[cells[side]];
    if (!poles.has(pole)) continue;
    const [k, t] = [side % 3, (side / 3) | 0];
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    if (survivor[cells[3 * t + i]] === pole || survivor[cells[3 * t + j]] === pole) continue;
    const [first, second] = [i, j].map((corner) => footOf(pole, cells[3 * t + corner]));
    fans.set(t, (L) => {
      const s = L[k] < 1 - 1e-12 ? L[j] / (1 - L[k]) : 0.5;
      const rim = planPoint(
        t,
        [0, 1, 2].map((corner) => (corner === i ? 1 - s : corner === j ? s : 0)),
      );
      const [x, y] = rim.map((part, axis) => part + L[k] * (first[axis] + s * (second[axis] - first[axis]) - part));
      return [x, y];
    });
  }
  return fans;
}
