import type { Placed } from "../placed.js";
import type { EdgeSupport } from "../schema.js";
import { type Site, extentOf } from "../site.js";
import type { Body } from "../structure/body.js";
import type { HeldLine } from "../structure/structure.js";
import { frameOf, gapAt, middleOf, normalSide, shapeEdges, tangentOf } from "../supports/edge-ends.js";
import { edgeSupport } from "../supports/rigid.js";
import type { Frame } from "../supports/traces.js";
import { isCurved } from "../supports/vertices.js";
import { between } from "../tensors.js";
import { curvatureOf } from "./caveats.js";
import { type Surface, type SurfacePoint, lengthOf } from "./surface.js";

/** A shell's support. A line of symmetry mirrors it only where the surface is symmetric too. */
export function shellEdgeSupport(shell: Body, surface: Surface, support: Placed<EdgeSupport>): HeldLine {
  const { spec, where, edges } = support;
  const mirrors = spec.type !== "symmetry" || alongAll(shell, surface, edges!, isSymmetric);
  if (!mirrors)
    shell.warnings.add(`${where}: the surface is not symmetric about this line, so it acts as a sliding clamp`);
  return edgeSupport(shell, support, mirrors);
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
    const { at, frame } = middleOf(mesh, start.edge);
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

const isSymmetric = (point: SurfacePoint, frame: Frame, bend: Bend): boolean =>
  isUntwisted(point, frame) && isGeodesic(point, frame, bend);

/** Whether the normal keeps from turning about a line on the way along it. The frame must be square on the surface. */
export function isUntwisted(point: SurfacePoint, { t, n }: Frame): boolean {
  const twist = between(point.b, t, n) / (lengthOf(point, t) * lengthOf(point, n));
  return Math.abs(twist) <= TYPED * curvatureOf(point) + 1e-12 * bendingOfLines(point, t);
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
