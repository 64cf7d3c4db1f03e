import type { Point } from "../../mesh/mesh-data.js";
import { CENTROID, CORNERS, type Mesh, nodePoint, signedArea } from "../../mesh/mesh.js";
import { coordinate } from "../site.js";
import type { Body } from "../structure/body.js";
import { difference } from "../supports/curves.js";
import { AXES, type Frame, type Trace, type Vector, directionOf } from "../supports/traces.js";

/**
 * A number for each rigid motion about some origin: w = 1, x and y in a plate; the translations along x and y and the
 * anticlockwise rotation in a plane model. The work of some forces in those is their resultant and their moments.
 */
export type Triple = [number, number, number];

export function addScaled(sum: Triple, factor: number, other: readonly number[]): Triple {
  for (let i = 0; i < 3; i++) sum[i] += factor * other[i];
  return sum;
}

export const along = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1];

/** The frame of the way between two points, with the normal on the right. */
export function frameBetween(from: Vector, to: Vector): Frame {
  const [x, y] = difference(to, from);
  const length = Math.hypot(x, y);
  return { t: [x / length, y / length], n: [y / length, -x / length] };
}

/** The frame of a triangle's edge k, with the outward normal. */
export function edgeFrame(mesh: Mesh, triangle: number, k: number): Frame {
  const [from, to] = [1, 2].map((i) => nodePoint(mesh, mesh.triangles[3 * triangle + ((k + i) % 3)]));
  const { t, n } = frameBetween(from, to);
  return { t, n: signedArea(mesh, triangle) > 0 ? n : [-n[0], -n[1]] };
}

/** The area coordinates of the point a fraction `s` along a triangle's edge k. */
export const onEdge = (k: number, s: number): Triple => [0, 1, 2].map((i) => [0, 1 - s, s][(i + 3 - k) % 3]) as Triple;

export const offsetOf = (mesh: Mesh, triangle: number, L: ArrayLike<number>, origin: Vector): Point => [
  coordinate(mesh, triangle, L, 0) - origin[0],
  coordinate(mesh, triangle, L, 1) - origin[1],
];

/** What each rigid motion does to a trace at (x, y) from the origin. Strains and curvatures stay zero. */
export function inMotions(body: Body, { field, component, derivative }: Trace, frame: Frame, [x, y]: Vector): Triple {
  if (field === "w" && derivative.length < 2) return derivative ? [0, ...directionOf(derivative, frame)] : [1, x, y];
  if (field === body.normalSlope) return [0, ...frame.n];
  if (field === "theta" && derivative === "") return [0, ...directionOf(component, frame)];
  if ((field !== "u" && field !== body.normalDisplacement) || derivative.length > 1) return [0, 0, 0];
  const [cx, cy] = field === "u" ? directionOf(component, frame) : frame.n;
  if (derivative === "") return [cx, cy, x * cy - y * cx];
  const [dx, dy] = directionOf(derivative, frame);
  return [0, 0, dx * cy - dy * cx];
}

/** What a local dof is, and where. */
export interface LocalDof {
  readonly trace: Trace;
  readonly frame: Frame;
  readonly L: readonly number[];
  /** The triangle's vertex or edge that it belongs to; otherwise -1. */
  readonly vertex: number;
  readonly edge: number;
}

/** The dofs of a triangle's vertices and edges, which are the first of its local dofs. */
export function sharedDofs({ mesh, element }: Body, triangle: number): LocalDof[] {
  const { vertex, edge } = element.metadata.dofs;
  const all: LocalDof[] = CORNERS.flatMap((L, k) =>
    vertex.map((trace) => ({ trace, frame: AXES, L, vertex: k, edge: -1 })),
  );
  for (let k = 0; k < 3 && edge.length > 0; k++) {
    const frame = edgeFrame(mesh, triangle, k);
    for (const trace of edge) all.push({ trace, frame, L: onEdge(k, trace.at ?? 0.5), vertex: -1, edge: k });
  }
  return all;
}

/** The assembled dofs that follow those, and belong to the triangle alone. */
export function cellDofs({ element: { metadata } }: Body): LocalDof[] {
  const places = metadata.places?.filter(({ entity }) => entity === "cell");
  return metadata.dofs.cell.map((trace, i) => ({
    trace,
    frame: AXES,
    L: places?.[i].at ?? CENTROID,
    vertex: -1,
    edge: -1,
  }));
}
