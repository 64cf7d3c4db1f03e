/** Warnings of a state that von Karman's theory, or the mesh, cannot show. */
import { formatLength } from "../../mesh/allowance.js";
import { formatPlace } from "../../mesh/mesh-data.js";
import { CENTROID } from "../../mesh/mesh.js";
import type { Solution } from "../results/result.js";
import { greatestOf } from "../results/scales.js";
import { edgeLength } from "../route.js";
import { pointIn } from "../site.js";
import type { Structure } from "../structure/structure.js";

/** At this slope, the theory's curvature is a tenth too large. */
const STEEP = 0.25;
/** A triangle follows a bend of the width sqrt(D / N) while it is no longer than this many widths for each degree. */
const WIDTHS = 0.8;

function steepestOf({ mesh, fields }: Structure, evaluate: Solution["evaluate"]): number {
  const values = new Float64Array(fields.length);
  let steepest = 0;
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    evaluate(t, CENTROID, values);
    steepest = Math.max(steepest, Math.hypot(values[1], values[2]));
  }
  return steepest;
}

/** `bowed` gives the fields of the imperfection, whose slopes add to those of the deflection. */
export function warnOfSlopes(
  structure: Structure,
  extremes: Parameters<typeof greatestOf>[0],
  bowed?: Solution["evaluate"],
): void {
  const slope = greatestOf(extremes, /^w[xy]$/) + (bowed ? steepestOf(structure, bowed) : 0);
  if (slope > STEEP)
    structure.warnings.add(
      `a slope reaches ${formatLength(slope, 2)}, and von Karman's theory holds only for moderate ones, up to about ${STEEP}`,
    );
}

/** Tension confines the bending to a band along the supports, and compression shortens the waves. */
export function warnOfNarrowBends(
  { mesh, bending, element, warnings }: Structure,
  evaluate: Solution["evaluate"],
  fields: Structure["fields"],
): void {
  const first = fields.findIndex(({ name }) => name === "N1");
  // An imperfection adds a field.
  const values = new Float64Array(fields.length + 1);
  let worst = { ratio: WIDTHS * element.metadata.degrees.w, width: 0, t: -1 };
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    evaluate(t, CENTROID, values);
    const { D } = bending!.of(t);
    const width = Math.sqrt(
      (Math.min(D[0], D[3]) * bending!.h.at(t, CENTROID) ** 3) / Math.max(values[first], -values[first + 1]),
    );
    const ratio = Math.min(...[0, 1, 2].map((k) => edgeLength(mesh, mesh.triangleEdges[3 * t + k]))) / width;
    if (ratio > worst.ratio) worst = { ratio, width, t };
  }
  if (worst.t < 0) return;
  warnings.add(
    `the membrane forces confine bending to a width of ${formatLength(worst.width, 2)} near ` +
      `${formatPlace(pointIn(mesh, worst.t, CENTROID))}, too narrow for this mesh, so moments at supports and under loads may be far ` +
      `off; use triangles no larger than ${formatLength(WIDTHS * element.metadata.degrees.w * worst.width, 2)}`,
  );
}
