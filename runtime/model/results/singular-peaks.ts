import { type Point, addTo, formatPoint } from "../../mesh/mesh-data.js";
import { isInterior, nodePoint, signedArea } from "../../mesh/mesh.js";
import type { Placed } from "../placed.js";
import type { Load } from "../schema.js";
import { type Site, nodeAt } from "../site.js";
import type { Problem } from "../structure/body.js";
import type { Structure } from "../structure/structure.js";
import { angleBetween, difference } from "../supports/curves.js";
import { endAt } from "../supports/edge-ends.js";
import type { CaseResult, VertexDecision } from "./result.js";

/** A boundary with this angle inside the material has a notch there, not a coarse curve. */
const NOTCH = (225 * Math.PI) / 180;
/** From this angle, the corner between two chords of a hole raises the stress there by a few per cent. */
const CHORDS = (185 * Math.PI) / 180;
const OBTUSE = (92 * Math.PI) / 180;
/** Between a clamped and a free edge of a membrane, at a usual Poisson's ratio. */
const GRIPPED = (61 * Math.PI) / 180;
const FULL = 2 * Math.PI - 1e-6;

/** Warns if an extreme lies where the theory has no finite value: at a point force or support, or a singular corner. */
export function warnOfSingularPeaks(
  site: Structure,
  extremes: CaseResult["extremes"],
  loads: readonly Placed<Load>[],
  decisions: readonly VertexDecision[],
): void {
  const { singularFields, supports } = site;
  const peaks = singularFields.flatMap((name) => [extremes[name].min, extremes[name].max]);
  const largest = Math.max(...peaks.map(({ value }) => Math.abs(value)));
  const points = [...supports, ...loads].flatMap((each) => each.points ?? []).map(({ at }) => at);
  const corners = decisions.filter(({ treat }) => treat !== "smooth").map(({ at }) => at);
  for (const name of singularFields) {
    const { min, max } = extremes[name];
    if (max.value - min.value < 1e-6 * largest) continue;
    const { value, at } = max.value > -min.value ? max : min;
    const locations = site.locator.locateAll(...at);
    if (!(Math.abs(value) > 0.2 * largest) || locations.length === 0) continue;
    const reach = Math.sqrt(Math.abs(signedArea(site.mesh, locations[0].triangle)));
    const isNear = (point: Point | readonly [number, number]): boolean => Math.hypot(...difference(point, at)) < reach;
    const node = nodeAt(site.mesh, { at: [...at], locations });
    const angle = node === undefined ? 0 : angleAround(site, node);
    const around = locations.flatMap(({ triangle }) => [
      ...site.mesh.triangles.subarray(3 * triangle, 3 * triangle + 3),
    ]);
    const cause =
      points.find(isNear) ??
      corners.find(isNear) ??
      supportEnds(site, isNear, !name.startsWith("M"))[0] ??
      (angle > NOTCH && angle < FULL ? at : undefined) ??
      around
        .filter((other) => isSingularJunction(site, other, loads, decisions))
        .map((other) => nodePoint(site.mesh, other))[0];
    const what = name.startsWith("M") ? "moments" : "stresses";
    if (!cause && angle > CHORDS && angle <= NOTCH && !decisions.some((decision) => isNear(decision.at))) {
      site.warnings.add(
        `the ${what} peak at ${formatPoint(...at)}, where two straight sides meet; if they stand for a curve, the peak ` +
          "may be a tenth off: give the curve a smaller size",
      );
      return;
    }
    if (!cause) continue;
    site.warnings.add(
      `the ${what} peak at ${formatPoint(cause[0], cause[1])}, a point load, a column, a corner or the end of a support, where they ` +
        "may grow without bound as the mesh is refined; read them at a distance",
    );
    return;
  }
}

/**
 * The places where a rigid support ends or changes, unless that is at a right or acute corner or a line of symmetry. In
 * `stretching`, the end of a clamp is singular at a right angle too.
 */
function supportEnds(site: Problem, wanted: (at: Point) => boolean, stretching: boolean): Point[] {
  const { mesh, supports } = site;
  const meeting = new Map<number, { type: string; interior: boolean }[]>();
  for (const {
    spec: { type },
    edges = [],
  } of supports) {
    if (type === "free" || type === "spring") continue;
    for (const edge of edges) {
      const interior = isInterior(mesh, edge);
      for (const node of mesh.edges.subarray(2 * edge, 2 * edge + 2)) addTo(meeting, node, { type, interior });
    }
  }
  return [...meeting].flatMap(([node, [first, ...others]]) => {
    const at = nodePoint(mesh, node);
    const continues = others.length > 0 && others.every(({ type }) => type === first.type);
    if (continues || [first, ...others].some(({ type }) => type === "symmetry") || !wanted(at)) return [];
    const crossing = [first, ...others].some(({ interior }) => interior);
    const gripped = stretching && others.length === 0 && ["clamped", "simple"].includes(first.type);
    return angleAround(site, node) > (crossing ? FULL : gripped ? GRIPPED : OBTUSE) ? [at] : [];
  });
}

/**
 * Whether lines meet at a node in a way that the theory cannot smooth: a wall at a bend or at a skew angle, or a simple
 * edge at any corner, where a temperature or an edge moment asks for two moments at once.
 */
function isSingularJunction(
  { mesh, supports }: Problem,
  node: number,
  loads: readonly Placed<Load>[],
  decisions: readonly VertexDecision[],
): boolean {
  const here = nodePoint(mesh, node);
  const touches = (edge: number): boolean => mesh.edges[2 * edge] === node || mesh.edges[2 * edge + 1] === node;
  const rigid = supports.filter(({ spec, edges }) => !["free", "spring"].includes(spec.type) && edges?.some(touches));
  const all = [...mesh.namedEdges.get("boundary")!, ...rigid.flatMap(({ edges }) => edges!)];
  const lines = [...new Set(all.filter(touches))];
  const smooth = decisions.some(({ at, treat }) => treat === "smooth" && at[0] === here[0] && at[1] === here[1]);
  if (smooth && lines.length === 2) return false;
  const [first, ...others] = lines.map((edge) => endAt(mesh, edge, node).chord);
  const angles = others.map((chord) => angleBetween(first, chord));
  const allMultiples = (times: number): boolean => angles.every((angle) => Math.abs(Math.sin(times * angle)) < 0.03);
  if (allMultiples(1)) return false;
  if (lines.some((edge) => isInterior(mesh, edge))) return lines.length === 2 || !allMultiples(2);
  const types = rigid.map(({ spec }) => spec.type);
  const bent = loads.some(
    ({ spec, edges }) => "temperatureDifference" in spec || ("edgeMoment" in spec && edges?.some(touches)),
  );
  return bent && types.includes("simple") && !types.includes("symmetry");
}

/** The angle that the material spans at a node. */
function angleAround(site: Site, node: number): number {
  const locations = site.locator.locateAll(...nodePoint(site.mesh, node));
  return locations.reduce((sum, { triangle }) => sum + angleAt(site, triangle, node), 0);
}

function angleAt({ mesh }: Site, triangle: number, node: number): number {
  const others = mesh.triangles.subarray(3 * triangle, 3 * triangle + 3).filter((other) => other !== node);
  const [a, b] = Array.from(others, (other) => difference(nodePoint(mesh, other), nodePoint(mesh, node)));
  return Math.abs(angleBetween(a, b));
}
