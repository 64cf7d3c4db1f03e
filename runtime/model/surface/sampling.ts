import type { Mesh } from "../../mesh/mesh.js";
import { pointIn } from "../site.js";
import type { Surface, SurfacePoint } from "./surface.js";

/** A form asks for its points in the same order for each coefficient, and has no more than this many. */
const MOST_POINTS = 64;

/** A surface at the points of triangles. It is worked out once for all the coefficients that ask for a point. */
export function overMesh(mesh: Mesh, surface: Surface): (triangle: number, L: ArrayLike<number>) => SurfacePoint {
  const recent: { t: number; first: number; second: number; point: SurfacePoint }[] = [];
  let last = 0;
  const isAt = (i: number, t: number, L: ArrayLike<number>): boolean =>
    i < recent.length && recent[i].t === t && recent[i].first === L[1] && recent[i].second === L[2];
  return (t, L) => {
    if (isAt(last, t, L)) return recent[last].point;
    last = last + 1 === MOST_POINTS || recent[0]?.t !== t || isAt(0, t, L) ? 0 : last + 1;
    if (!isAt(last, t, L)) recent[last] = { t, first: L[1], second: L[2], point: surface(...pointIn(mesh, t, L)) };
    return recent[last].point;
  };
}
