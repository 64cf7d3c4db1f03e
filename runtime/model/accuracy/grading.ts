/** The sizes that singular points and tight curves ask of a mesh. */
import type { SizeRule } from "../../mesh/bisection.js";
import { BoxTree } from "../../mesh/box-tree.js";
import { type Point, distance, roundOff } from "../../mesh/mesh-data.js";
import { type Mesh, isInterior, nodePoint } from "../../mesh/mesh.js";
import { extentOf } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { normalSide } from "../supports/edge-ends.js";
import type { Linework } from "./linework.js";
import type { Singularity } from "./singular-points.js";
import { zonesOf } from "./survey.js";

/** Around a singular point, a side may be this many times its triangle's distance from the point. */
const SLOPE = 0.71;
/** Grading leaves this part of the error that a singular point would cause in triangles of the mesh's size. */
const LEFT = 0.021;
/** The least size, as a part of the extent. Round-off grows as its inverse square. */
const FINEST = 1.03e-5;
/** A round column or a round step gets at least so many sides. */
const SIDES = 47;

/** Triangles of a size at a point, and larger ones further from it. */
export interface Focus {
  readonly at: Point;
  readonly size: number;
}

/** No triangle is made smaller than a part of the extent, or than the digits of its coordinates can tell. */
export function finestAt(extent: number, at: Point, part: number): number {
  return Math.max(part * extent, 1e4 * roundOff(...at));
}

/** Where an outline's mesh of a given size needs smaller triangles. */
export function fociOf(structure: Structure, lines: Linework, all: readonly Singularity[], size: number): Focus[] {
  const { mesh, locator, bending, shears } = structure;
  const extent = extentOf(mesh);
  // A load that is no node was not worth small triangles to the mesher. Where the energy is infinite they only add to
  // the displacement, but a thick plate needs those that show its moments at half the thickness.
  const isNode = (at: Point): boolean => Math.max(...(locator.locate(...at)?.L ?? [])) > 1 - 1e-6;
  const points = zonesOf(structure, all).filter(({ strength, at }) => (strength > 0 || shears) && isNode(at));
  const tree = new BoxTree(Float64Array.from(points.flatMap(({ at }) => [...at, ...at])));
  const foci = points.map(({ at, strength, radius }) => {
    const near = tree.overlapping(at[0] - size, at[1] - size, at[0] + size, at[1] + size);
    const room = near.reduce((least, i) => Math.min(least, distance(at, points[i].at) || least), size);
    const wanted =
      strength === 0 ? 1.03 * radius : Math.min(room * LEFT ** (0.5 / strength), Math.max(SLOPE * radius, room / 50));
    return { at, size: Math.max(wanted, finestAt(extent, at, FINEST)) };
  });
  for (const [edge, [start]] of bending ? lines.ends : []) {
    const line = lines.held.get(edge);
    const isColumn = line && line.kind !== "mirror" && normalSide(start) * start.curvature > 0;
    const wanted = (2 * Math.PI) / Math.abs(start.curvature) / SIDES;
    if ((isColumn || lines.steps.has(edge) || (line && isInterior(mesh, edge))) && wanted < start.length)
      foci.push(...[0, 1].map((k) => ({ at: nodePoint(mesh, mesh.edges[2 * edge + k]), size: wanted })));
  }
  return foci;
}

/** The rule that grades a mesh, and any that was refined from it, towards some foci. */
export function gradedTowards(foci: readonly Focus[]): SizeRule {
  const tree = new BoxTree(Float64Array.from(foci.flatMap(({ at }) => [...at, ...at])));
  return (_, [a, b, c]) => {
    const middle: Point = [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3];
    const reach = Math.max(distance(a, b), distance(b, c), distance(c, a)) / SLOPE;
    let size = Infinity;
    for (const i of tree.overlapping(middle[0] - reach, middle[1] - reach, middle[0] + reach, middle[1] + reach))
      size = Math.min(size, Math.max(foci[i].size, SLOPE * distance(middle, foci[i].at)));
    return size;
  };
}

/** The most triangles that grading may bring a mesh to. */
export const gradingLimit = ({ triangles }: Mesh): number => 40_000 + (2 * triangles.length) / 3;
