import type { Point } from "../../../runtime/mesh/mesh-data.js";
import type { Mesh } from "../../../runtime/mesh/mesh.js";

export const corners = (mesh: Mesh, t: number): Point[] =>
  [0, 1, 2].map((k) => [mesh.nodes[2 * mesh.triangles[3 * t + k]], mesh.nodes[2 * mesh.triangles[3 * t + k] + 1]]);

export const allTriangles = (mesh: Mesh): number[] => Array.from({ length: mesh.triangles.length / 3 }, (_, t) => t);

export function polygonArea(points: Point[]): number {
  const [x, y] = points[0];
  const cross = (p: Point, q: Point): number => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
  return Math.abs(points.reduce((sum, p, i) => sum + cross(p, points[(i + 1) % points.length]), 0)) / 2;
}

export const meshArea = (mesh: Mesh, triangles: Iterable<number> = allTriangles(mesh)): number =>
  [...triangles].reduce((sum, t) => sum + polygonArea(corners(mesh, t)), 0);

/** The smallest angle between neighbouring sides, in degrees. */
export function sharpest(points: Point[]): number {
  const angles = points.map((p, i) => {
    const [q, r] = [points.at(i - 1)!, points[(i + 1) % points.length]];
    const turn = Math.atan2(q[1] - p[1], q[0] - p[0]) - Math.atan2(r[1] - p[1], r[0] - p[0]);
    return (Math.acos(Math.cos(turn)) * 180) / Math.PI;
  });
  return Math.min(...angles);
}

export const leastAngle = (mesh: Mesh): number =>
  allTriangles(mesh).reduce((least, t) => Math.min(least, sharpest(corners(mesh, t))), 60);

export const edgeEnds = (mesh: Mesh, edge: number): Point[] =>
  [0, 1].map((k) => [mesh.nodes[2 * mesh.edges[2 * edge + k]], mesh.nodes[2 * mesh.edges[2 * edge + k] + 1]]);

export const edgeLengths = (mesh: Mesh, name: string): number[] =>
  [...mesh.namedEdges.get(name)!].map((edge) => {
    const [p, q] = edgeEnds(mesh, edge);
    return Math.hypot(q[0] - p[0], q[1] - p[1]);
  });

export const lengthOf = (mesh: Mesh, name: string): number => edgeLengths(mesh, name).reduce((a, b) => a + b);

export const regularPolygon = (sides: number): Point[] =>
  Array.from({ length: sides }, (_, i) => [Math.cos((2 * Math.PI * i) / sides), Math.sin((2 * Math.PI * i) / sides)]);
