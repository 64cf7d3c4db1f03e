import { type Coefficient, integrate } from "../assembly/integrate.js";
import { ModelError } from "../errors.js";
import { heldDisplacements, mirrorShear, strainJumps, u } from "../membrane/supports.js";
import type { Point } from "../mesh/mesh-data.js";
import type { Placed, PlacedCase } from "../model/placement.js";
import type { Piecewise } from "../model/projection.js";
import type { EdgeSupport, PointSupport, Support } from "../model/schema.js";
import { type Site, nodePoint } from "../model/site.js";
import { curvatureJumps } from "../plate/cuts.js";
import type { Sections } from "../plate/sections.js";
import { bedded, edgeSupport, pointSupport, w } from "../plate/supports.js";
import { frameOf, straightEnds } from "../supports/edge-ends.js";
import type { Frame, Trace } from "../supports/traces.js";
import type { EdgeKind, ElasticSupport, HeldTrace } from "../theory.js";
import { invariantsOf } from "./caveats.js";
import { type Surface, type SurfacePoint, between, lengthOf } from "./surface.js";

export const CONTINUOUS: readonly Trace[] = [w(), w("n"), u("x"), u("y")];

/** The sections that stretch, or those that bend, with the temperature that strains them in each load case. */
export interface Layer {
  readonly sections: Sections;
  readonly temperatures: readonly (Piecewise | undefined)[];
}

/** The interior edges across which the strain or the curvature jumps. */
export function shellCuts(
  site: Site,
  membrane: Layer,
  bending: Layer,
  supports: readonly Placed<Support>[],
  cases: readonly PlacedCase[],
): number[] {
  const heated = bending.temperatures.filter((each) => each !== undefined);
  return [
    ...new Set([
      ...strainJumps(site, membrane.sections, supports, cases, membrane.temperatures),
      ...curvatureJumps(site, bending.sections, supports, heated),
    ]),
  ];
}

/** What a plate's support holds of w, and what a membrane's holds of u. */
export function shellEdgeSupport(
  site: Site,
  sections: Sections,
  surface: Surface,
  support: Placed<EdgeSupport>,
): { kind: EdgeKind; traces: HeldTrace[] } {
  const { spec, where, edges } = support;
  const { type, deflection, slope } = spec;
  if (type === "diaphragm" && slope !== undefined) {
    throw new ModelError("invalid-model", `${where}.slope`, "a diaphragm does not hold the slope");
  }
  const given = slope === undefined ? (["free", "simple"] as const) : (["symmetry", "clamped"] as const);
  const asPlate =
    type === "displacement" ? given[Number(deflection !== undefined)] : type === "diaphragm" ? "simple" : type;
  const { kind, traces } = edgeSupport(site, { ...support, spec: { ...spec, type: asPlate } });
  traces.push(...heldDisplacements(site, support));
  if (type !== "symmetry") return { kind: kind === "mirror" ? "fixed" : kind, traces };

  if (alongAll(site, surface, edges!, (point, frame) => !isTwisted(point, frame) && isGeodesic(point, frame))) {
    traces.push(...mirrorShear(site, sections, support));
  } else {
    site.warnings.add(`${where}: the surface is not symmetric about this line, so it acts as a sliding clamp`);
  }
  return { kind, traces };
}

export function shellPointSupport(site: Site, support: Placed<PointSupport>): HeldTrace[] {
  const { type, deflection } = support.spec;
  const holdsDeflection = type !== "displacement" || deflection !== undefined;
  return [...(holdsDeflection ? pointSupport(site, support) : []), ...heldDisplacements(site, support)];
}

/** A foundation, whose modulus per area of the mesh is `m`. */
export function foundation(site: Site, m: Coefficient, triangles?: Int32Array): ElasticSupport {
  return {
    stiffness: [integrate(site.mesh, site.element, "foundation", { m }, triangles)],
    holds: bedded(site, triangles),
  };
}

/** The middle of a mesh edge, and its frame. */
export function middleOf({ mesh }: Site, edge: number): { at: Point; frame: Frame; length: number } {
  const [start, end] = straightEnds(mesh, edge);
  const [[x0, y0], [x1, y1]] = [nodePoint(mesh, start.node), nodePoint(mesh, end.node)];
  return { at: [(x0 + x1) / 2, (y0 + y1) / 2], frame: frameOf(start), length: start.length };
}

/** Whether something holds at the middle of every one of some edges. */
export function alongAll(
  site: Site,
  surface: Surface,
  edges: readonly number[],
  holds: (point: SurfacePoint, frame: Frame) => boolean,
): boolean {
  return edges.map((edge) => middleOf(site, edge)).every(({ at, frame }) => holds(surface(...at), frame));
}

/** Coordinates and angles typed with a few digits leave errors of this part. */
const TYPED = 1e-3;

/** The cosine of the angle on the surface between two directions of the parameters' plane is zero. */
export function isSquare(point: SurfacePoint, { t, n }: Frame): boolean {
  return Math.abs(between(point.metric, t, n)) <= TYPED * lengthOf(point, t) * lengthOf(point, n);
}

/** The size of the surface's curvature, as the root of the sum of the squares of its principal values. */
function curvatureOf(point: SurfacePoint): number {
  const [trace, gauss] = invariantsOf(point);
  return Math.sqrt(Math.max(0, trace ** 2 - 2 * gauss));
}

/** Whether the normal turns about a line on the way along it. The frame must be square on the surface. */
export function isTwisted(point: SurfacePoint, { t, n }: Frame): boolean {
  const twist = between(point.b, t, n) / (lengthOf(point, t) * lengthOf(point, n));
  return Math.abs(twist) > TYPED * curvatureOf(point) + 1e-12 * bendingOfLines(point, t);
}

/** Whether a straight line of the parameters' plane is straight within the surface too. */
function isGeodesic(point: SurfacePoint, { t, n }: Frame): boolean {
  const sideways = n[0] * between(point.Gamma[0], t) + n[1] * between(point.Gamma[1], t);
  const curvature = sideways / (Math.sqrt(between(point.a, n)) * between(point.metric, t));
  return Math.abs(curvature) <= TYPED * curvatureOf(point) + 1e-9 * bendingOfLines(point, t);
}

/** A curvature to measure round-off by where the surface is flat: that of its second derivatives as they stand. */
function bendingOfLines(point: SurfacePoint, t: readonly number[]): number {
  return Math.hypot(...point.r.slice(3, 6).flat()) / between(point.metric, t);
}
