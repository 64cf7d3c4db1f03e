/** What is known of a structure's rough places before it is solved. */
import { BoxTree } from "../../mesh/box-tree.js";
import { type Point, distance } from "../../mesh/mesh-data.js";
import { CENTROID } from "../../mesh/mesh.js";
import type { Placed } from "../placed.js";
import type { CaseResult, Reaction, SingularPoint } from "../results/result.js";
import { FORCES, MOMENTS, greatestOf } from "../results/scales.js";
import { edgeLength } from "../route.js";
import type { Load } from "../schema.js";
import { extentOf } from "../site.js";
import { chartOf } from "../structure/body.js";
import type { Structure } from "../structure/structure.js";
import { STRENGTHS } from "./junctions.js";
import type { Linework } from "./linework.js";
import type { Singularity } from "./singular-points.js";

/** Where there is no thickness to go by, a zone reaches this part of the extent. */
const PLAIN_REACH = 0.01;

/** A singular point on the mesh that is solved, and the disc around it in which results are not to be designed from. */
export interface Zone extends Singularity {
  readonly radius: number;
  /** How far from the point its peak may show on this mesh. */
  readonly reach: number;
  /** The triangles that touch the point, and their longest side. */
  readonly fan: readonly number[];
  readonly size: number;
  /** The plate's thickness there, if it has one. */
  readonly thickness?: number;
}

export interface Survey {
  readonly lines: Linework;
  readonly zones: readonly Zone[];
}

/** No plate theory holds within half the thickness of a singular point. */
export function zonesOf(structure: Structure, singularities: readonly Singularity[]): Zone[] {
  const { mesh, locator, boundary, bending } = structure;
  const extent = extentOf(mesh);
  return singularities.map((point) => {
    const own = locator.locateAll(...point.at);
    const fan = (own.length > 0 ? own : locator.locateAll(...boundary.nearest(point.at).at)).map(
      (each) => each.triangle,
    );
    const size = Math.max(...fan.flatMap((t) => [0, 1, 2].map((k) => edgeLength(mesh, mesh.triangleEdges[3 * t + k]))));
    const thicknessOf = (t: number): number =>
      bending!.h.at(t, CENTROID) / Math.sqrt(chartOf(structure, t, CENTROID).area);
    const thickness = bending?.of(fan[0]).thicknessKey ? Math.min(...fan.map(thicknessOf)) : undefined;
    const radius = thickness ? thickness / 2 : PLAIN_REACH * extent;
    return { ...point, fan, size, thickness, radius, reach: Math.max(size, radius) };
  });
}

/** The zones that some loads have. */
export function zonesUnder(zones: readonly Zone[], loads: readonly Placed<Load>[]): Zone[] {
  const keys = new Set(loads.map(({ where }) => where));
  return zones.filter((zone) => !zone.loads || zone.loads.some((key) => keys.has(key)));
}

/** A function that gives the zones around a point, the nearest first. */
export function zoneFinder(
  zones: readonly Zone[],
  within: "radius" | "reach" = "radius",
): (at: readonly [number, number]) => Zone[] {
  const boxes = zones.flatMap(({ at: [x, y], [within]: far }) => [x - far, y - far, x + far, y + far]);
  const tree = new BoxTree(Float64Array.from(boxes));
  return ([x, y]) =>
    tree
      .overlapping(x, y, x, y)
      .map((i) => zones[i])
      .filter((zone) => distance(zone.at, [x, y]) < zone[within])
      .sort((a, b) => distance(a.at, [x, y]) - distance(b.at, [x, y]));
}

/** Whether a probe is on a singular point, as far as coordinates are typed. */
export function isOn({ boundary }: Structure, zone: Pick<Zone, "at">, probe: Point): boolean {
  return distance(zone.at, probe) <= boundary.allowance();
}

export function listed(structure: Structure, zones: readonly Zone[]): SingularPoint[] {
  return zones.map((zone) => {
    const { at, kind, unbounded, radius } = zone;
    const probes = structure.probes.flatMap((probe, i) => (isOn(structure, zone, probe.at) ? [i] : []));
    return { at, kind, unbounded, radius, ...(probes.length > 0 && { probes }) };
  });
}

/** Whether a point is a support that only stops a rigid motion, and so carries nothing in any load case. */
export function isIdle({ kind, at }: Zone, extent: number, cases: readonly { readonly result: CaseResult }[]): boolean {
  const sizeOf = ({ force, forceX = 0, forceY = 0 }: Pick<Reaction, "force" | "forceX" | "forceY">): number =>
    Math.hypot(force, forceX, forceY);
  return (
    kind === "column" &&
    cases.every(({ result: { reactions, extremes } }) => {
      const own = reactions.flatMap(({ points = [] }) => points.filter((point) => distance(at, [...point.at]) === 0));
      const scale = Math.max(greatestOf(extremes, MOMENTS), extent * greatestOf(extremes, FORCES));
      return own.length > 0 && own.every((point) => !point.moment && sizeOf(point) <= 1e-9 * scale);
    })
  );
}

/** Where a thin plate lifts off a rigid line, the reaction is a concentrated force. The place is known only to a side. */
export function liftOffZones(structure: Structure, points: readonly Point[]): Zone[] {
  const flaw = { kind: "end of contact", unbounded: "shear forces", strength: STRENGTHS.logarithm } as const;
  const zones = zonesOf(structure, structure.shears ? [] : points.map((at) => ({ ...flaw, at })));
  return zones.map((zone) => ({ ...zone, radius: zone.reach }));
}
