import { formatPoint } from "../../mesh/mesh-data.js";
import { CENTROID, nodePoint } from "../../mesh/mesh.js";
import type { Sections } from "../sections/sections.js";
import { type Site, pointIn } from "../site.js";
import type { Surface, SurfacePoint } from "./surface.js";

/** At this thickness per radius, a hyperboloid that shears deflects 2% more than a thin one. */
const THICK = 0.1;

/** At a slope of 0.7, shallow theory makes a barrel roof sag 3% too much. */
const STEEP = 1;

/** The sum and the product of the principal curvatures. */
function invariantsOf({ a, b }: SurfacePoint): [trace: number, gauss: number] {
  return [a[0] * b[0] + 2 * a[1] * b[1] + a[2] * b[2], (a[0] * a[2] - a[1] ** 2) * (b[0] * b[2] - b[1] ** 2)];
}

/** The size of the surface's curvature, as the root of the sum of the squares of its principal values. */
export function curvatureOf(point: SurfacePoint): number {
  const [trace, gauss] = invariantsOf(point);
  return Math.sqrt(Math.max(0, trace ** 2 - 2 * gauss));
}

/** Warns of a shell that is too thick for its radius to be thin. */
export function judgeThickness({ mesh, warnings }: Site, sections: Sections, surface: Surface): void {
  let [worst, where] = [0, 0];
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const [trace, gauss] = invariantsOf(surface(...pointIn(mesh, t, CENTROID)));
    const curvature = Math.abs(trace) / 2 + Math.sqrt(Math.max(0, trace ** 2 / 4 - gauss));
    const ratio = curvature * sections.of(t).h.at(t, CENTROID);
    if (ratio > worst) [worst, where] = [ratio, t];
  }
  if (Number(worst.toPrecision(2)) <= THICK) return;
  warnings.add(
    `the thickness is ${Number(worst.toPrecision(2))} times the least radius of curvature at ${formatPoint(...pointIn(mesh, where, CENTROID))}; ` +
      `past ${THICK} the theory of thin shells, which neglects transverse shear, may be far too stiff`,
  );
}

/** Warns of a height over x and y that is too steep to be shallow. */
export function judgeSlope({ mesh, warnings }: Site, surface: Surface): void {
  let steepest = 0;
  for (const edge of mesh.namedEdges.get("boundary")!) {
    for (const node of mesh.edges.subarray(2 * edge, 2 * edge + 2)) {
      const { r } = surface(...nodePoint(mesh, node));
      steepest = Math.max(steepest, Math.hypot(r[1][2], r[2][2]));
    }
  }
  if (Number(steepest.toPrecision(2)) <= STEEP) return;
  warnings.add(
    `curvature: it gives the surface a slope of ${Number(steepest.toPrecision(2))}, whose square shallow theory neglects; ` +
      "check that it is 1 / radius, or use the element curshl",
  );
}
