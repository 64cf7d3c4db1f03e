import { signedArea } from "../assembly/dof-map.js";
import { type Point, formatPoint } from "../mesh/mesh-data.js";
import type { Placed } from "../model/placement.js";
import { type Site, nodeAt, nodePoint } from "../model/site.js";
import { angleBetween, difference } from "../supports/curves.js";
import type { Structure } from "../theory.js";
import type { CaseResult, VertexDecision } from "./result.js";

/** A boundary with this angle inside the material has a notch there, not a coarse curve. */
const NOTCH = (225 * Math.PI) / 180;

/** Warns if an extreme lies where the theory has no finite value: at a point force or support, or a singular corner. */
export function warnOfSingularPeaks(
  site: Site,
  { singularFields }: Structure,
  extremes: CaseResult["extremes"],
  placed: readonly Placed<unknown>[],
  decisions: readonly VertexDecision[],
): void {
  const peaks = singularFields.flatMap((name) => [extremes[name].min, extremes[name].max]);
  const largest = Math.max(...peaks.map(({ value }) => Math.abs(value)));
  const points = placed.flatMap((each) => each.points ?? []).map(({ at }) => at);
  const corners = decisions.filter(({ treat }) => treat !== "smooth").map(({ at }) => at);
  for (const name of singularFields) {
    const { min, max } = extremes[name];
    const { value, at } = max.value > -min.value ? max : min;
    const locations = site.locator.locateAll(...at);
    if (!(Math.abs(value) > 0.2 * largest) || locations.length === 0) continue;
    const reach = Math.sqrt(Math.abs(signedArea(site.mesh, locations[0].triangle)));
    const isNear = (point: Point | readonly [number, number]): boolean => Math.hypot(...difference(point, at)) < reach;
    const node = nodeAt(site.mesh, { at: [...at], locations });
    const angle = locations.reduce(
      (sum, { triangle }) => sum + (node === undefined ? 0 : angleAt(site, triangle, node)),
      0,
    );
    const cause =
      points.find(isNear) ?? corners.find(isNear) ?? (angle > NOTCH && angle < 2 * Math.PI - 1e-6 ? at : undefined);
    if (!cause) continue;
    site.warnings.add(
      `the moments peak at ${formatPoint(cause[0], cause[1])}, a point load, point support or corner, where they ` +
        "may grow without bound as the mesh is refined; read them at a distance",
    );
  }
}

function angleAt({ mesh }: Site, triangle: number, node: number): number {
  const others = mesh.triangles.subarray(3 * triangle, 3 * triangle + 3).filter((other) => other !== node);
  const [a, b] = Array.from(others, (other) => difference(nodePoint(mesh, other), nodePoint(mesh, node)));
  return Math.abs(angleBetween(a, b));
}
