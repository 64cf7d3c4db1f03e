import { formatLength } from "../mesh/allowance.js";
import { BoxTree } from "../mesh/box-tree.js";
import { type Point, distance, formatPoint } from "../mesh/mesh-data.js";
import { createEdgeFinder } from "./edge-finder.js";
import type { Placed } from "./placed.js";
import { NEGLIGIBLE } from "./route.js";
import type { Support } from "./schema.js";
import type { Site } from "./site.js";

/** Supports are close within this many allowances, which is a hundredth of the plate's width. */
const CLOSE = 20;

/**
 * Two supports that hold the deflection a small distance apart hold the slope too, by a couple of forces that grow as
 * the inverse of that distance.
 *
 * @param holding The supports that hold the deflection rigidly.
 */
export function warnOfClamps(site: Site, holding: readonly Placed<Support>[]): void {
  const { mesh, model, boundary } = site;
  const columns = holding.flatMap(({ spec, where, points = [] }) => {
    // Neighbouring nodes of a given mesh, held by name, stand for a wall or a pad.
    const isPicked = "at" in spec && typeof spec.at === "string" && !("outline" in model.mesh);
    return points.map(({ at }) => ({ at, where, isPicked }));
  });
  if (columns.length === 0) return;
  const [least, most] = [NEGLIGIBLE * boundary.allowance(), CLOSE * boundary.allowance()];
  const owners = new Map(holding.flatMap(({ edges = [], where }) => edges.map((edge) => [edge, where] as const)));
  const walls = createEdgeFinder(mesh, [...owners.keys()], model.corners?.curveAngle);
  const feet = columns.map(({ at }) => (owners.size > 0 ? walls.nearest(at) : undefined));
  const isOnWall = (i: number): boolean => feet[i] !== undefined && feet[i].distance <= least;
  const tree = new BoxTree(Float64Array.from(columns.flatMap(({ at }) => [...at, ...at])));
  const around = ([x, y]: Point): number[] => tree.overlapping(x - most, y - most, x + most, y + most);

  const [first, ...others] = columns.flatMap(({ at, where, isPicked }, i) => {
    if (isOnWall(i)) return [];
    const neighbours = around(at)
      .filter((j) => j < i && !(isPicked && columns[j].isPicked))
      .map((j) => ({
        other: `${columns[j].where} at ${formatPoint(...columns[j].at)}`,
        distance: distance(at, columns[j].at),
      }));
    const foot = feet[i];
    if (foot) neighbours.unshift({ other: `the edge that ${owners.get(foot.edge)} holds`, distance: foot.distance });
    const close = neighbours.find(({ distance: gap }) => gap > 1e-4 * least && gap <= most);
    return close ? [{ at, where, ...close }] : [];
  });
  if (!first) return;
  const more = others.length > 0 ? `; so it is at ${others.length} more of the columns` : "";
  site.warnings.add(
    `${first.where}.at: ${formatPoint(...first.at)} is only ${formatLength(first.distance)} from ${first.other}, so ` +
      `the pair acts as a clamp, with large and opposite reactions${more}; if one support is meant, give both the ` +
      "same place or remove one",
  );
}
