import { CENTROID, nodePoint } from "../../mesh/mesh.js";
import { pointIn } from "../site.js";
import type { Membrane, Plate } from "../structure/body.js";
import { difference } from "../supports/curves.js";
import { curvatureOf } from "../surface/caveats.js";
import { type Surface, lengthOf } from "../surface/surface.js";

/** A w that peaks at one side of a triangle has a wave number of at least this, over the triangle's longest side. */
const WAVES = 4;

/** The part of the energy of such a w that stretching and foundations take, beside bending. */
export function limpnessOf(
  { mesh, stretching, bending, supports }: Plate & Membrane,
  surface: Surface,
): (triangle: number) => number {
  const modulus = supports.reduce((sum, { spec }) => sum + (spec.type === "foundation" ? spec.stiffness : 0), 0);
  return (t) => {
    const point = surface(...pointIn(mesh, t, CENTROID));
    const corners = [0, 1, 2].map((k) => nodePoint(mesh, mesh.triangles[3 * t + k]));
    const longest = Math.max(...corners.map((corner, k) => lengthOf(point, difference(corner, corners[(k + 1) % 3]))));
    const [skin, plate] = [stretching.of(t), bending.of(t)];
    const stiffest = Math.max(skin.G[0], skin.G[3]) * skin.h.at(t, CENTROID);
    const bedded = modulus + stiffest * curvatureOf(point) ** 2;
    const bent = Math.min(plate.D[0], plate.D[3]) * plate.h.at(t, CENTROID) ** 3 * (WAVES / longest) ** 4;
    return bedded / (bedded + bent);
  };
}
