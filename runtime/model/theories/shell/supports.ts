import { type Coefficient, integrate } from "../../../assembly/integrate.js";
import { ModelError } from "../../../errors.js";
import type { Point } from "../../../mesh/mesh-data.js";
import { nodePoint } from "../../../mesh/mesh.js";
import type { Placed, PlacedCase } from "../../placed.js";
import type { Piecewise } from "../../projection.js";
import type { EdgeSupport, PointSupport, Support } from "../../schema.js";
import { type Site, extentOf } from "../../site.js";
import { frameOf, gapAt, normalSide, shapeEdges, straightEnds, tangentOf } from "../../supports/edge-ends.js";
import type { Frame, Trace } from "../../supports/traces.js";
import { isCurved } from "../../supports/vertices.js";
import type { EdgeKind, ElasticSupport, HeldTrace } from "../../theory.js";
import { heldDisplacements, mirrorShear, strainJumps, u } from "../membrane/supports.js";
import { curvatureJumps } from "../plate/cuts.js";
import type { Sections } from "../plate/sections.js";
import { bedded, edgeSupport, pointSupport, w } from "../plate/supports.js";
import { curvatureOf } from "./caveats.js";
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

  if (
    alongAll(site, surface, edges!, (point, frame, bend) => !isTwisted(point, frame) && isGeodesic(point, frame, bend))
  ) {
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

/** The rate at which a line of the parameters' plane turns towards its normal, and how far off that may be. */
interface Bend {
  readonly curvature: number;
  readonly doubt: number;
}

/** Whether something holds halfway along the true line of every one of some edges. */
export function alongAll(
  site: Site,
  surface: Surface,
  edges: readonly number[],
  holds: (point: SurfacePoint, frame: Frame, bend: Bend) => boolean,
): boolean {
  const { mesh, model } = site;
  const lines = { families: [edges], mirrors: [], smooth: new Map(), curveAngle: model.corners?.curveAngle };
  const extent = extentOf(mesh);
  return [...shapeEdges(mesh, lines).values()].every(([start, end]) => {
    const { at, frame } = middleOf(site, start.edge);
    if (!isCurved(start, extent) && !isCurved(end, extent))
      return holds(surface(...at), frame, { curvature: 0, doubt: 0 });
    const gap = gapAt(start, end, 0.5);
    const curvature = (normalSide(start) * (start.curvature - end.curvature)) / 2;
    const doubt =
      (Math.abs(curvature) * (curvature * start.length) ** 2) / 16 + Math.abs(start.curvature + end.curvature);
    // Halfway along, a cubic turns against its ends.
    const tilt = -(start.offset + end.offset) / start.length;
    const tangent = tangentOf({ ...start, turn: 1.5 * tilt - (start.turn + end.turn) / 4 });
    const point = surface(at[0] + gap * frame.n[0], at[1] + gap * frame.n[1]);
    return holds(point, frameOf(start, tangent), { curvature, doubt });
  });
}

/** Coordinates and angles typed with a few digits leave errors of this part. */
const TYPED = 1e-3;

/** The cosine of the angle on the surface between two directions of the parameters' plane is zero. */
export function isSquare(point: SurfacePoint, { t, n }: Frame): boolean {
  return Math.abs(between(point.metric, t, n)) <= TYPED * lengthOf(point, t) * lengthOf(point, n);
}

/** Whether the normal turns about a line on the way along it. The frame must be square on the surface. */
export function isTwisted(point: SurfacePoint, { t, n }: Frame): boolean {
  const twist = between(point.b, t, n) / (lengthOf(point, t) * lengthOf(point, n));
  return Math.abs(twist) > TYPED * curvatureOf(point) + 1e-12 * bendingOfLines(point, t);
}

/** Whether a line of the parameters' plane is straight within the surface. */
function isGeodesic(point: SurfacePoint, { t, n }: Frame, { curvature, doubt }: Bend): boolean {
  const sideways = curvature + n[0] * between(point.Gamma[0], t) + n[1] * between(point.Gamma[1], t);
  const onSurface = (Math.abs(sideways) - doubt) / (Math.sqrt(between(point.a, n)) * between(point.metric, t));
  return onSurface <= TYPED * curvatureOf(point) + 1e-9 * bendingOfLines(point, t);
}

/** A curvature to measure round-off by where the surface is flat: that of its second derivatives as they stand. */
function bendingOfLines(point: SurfacePoint, t: readonly number[]): number {
  return Math.hypot(...point.r.slice(3, 6).flat()) / between(point.metric, t);
}
