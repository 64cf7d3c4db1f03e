/** The edges of a straight triangle in the plane, which derivative dofs and the vector families are declared by. */
import { memoise } from "../algebra/lists.js";
import { planeTriangle } from "../language/plane-triangle.js";
import { corners, endOf, startOf } from "../language/triangle.js";
import type { PhysicalCell } from "./physical-cell.js";
import { physicalCell } from "./physical-cell.js";
import type { Vector } from "./vectors.js";
import { difference, dot } from "./vectors.js";

export interface PhysicalTriangle {
  readonly lengths: Vector;
  readonly tangents: readonly Vector[];
  /** Outward. */
  readonly normals: readonly Vector[];
  /** Of the area coordinates. */
  readonly gradients: readonly Vector[];
  readonly signedArea: number;
  /** The values of the symbols that declarations use for it. */
  readonly symbols: Readonly<Record<string, number>>;
}

export const triangleOf = memoise(({ xy, nodes: vertices }: PhysicalCell): PhysicalTriangle => {
  const signedArea = (vertices[1][0] * vertices[2][1] - vertices[1][1] * vertices[2][0]) / 2;
  const edges = corners.map((k) => difference(vertices[endOf(k)], vertices[startOf(k)]));
  const lengths = edges.map((edge) => Math.hypot(...edge));
  const tangents = edges.map((edge, k) => edge.map((part) => part / lengths[k]));
  const normals = tangents.map(([x, y], k) => {
    const away = Math.sign(dot([y, -x], difference(vertices[startOf(k)], vertices[k])));
    return [away * y, -away * x];
  });
  const gradients = normals.map((n, k) => n.map((part) => (-part * lengths[k]) / Math.abs(2 * signedArea)));
  const symbols: Record<string, number> = { originX: xy[0], originY: xy[1] };
  [symbols.det, symbols.sign] = [2 * signedArea, Math.sign(signedArea)];
  for (const k of corners) [symbols[`e${k}x`], symbols[`e${k}y`], symbols[`length${k}`]] = [...edges[k], lengths[k]];
  return { lengths, tangents, normals, gradients, signedArea, symbols };
});

/** The area coordinates of the point a part `s` of the way along an edge. */
export const alongEdge = (edge: number, s: number): Vector =>
  corners.map((i) => (i === edge ? 0 : i === endOf(edge) ? s : 1 - s));

/** The shapes that regular meshes are made of, on which dofs may be dependent though they are not in general. */
export const regularTriangles = {
  "right isosceles": physicalCell(planeTriangle, [0, 0, 1, 0, 0, 1]),
  right: physicalCell(planeTriangle, [0, 0, 1, 0, 1, 0.7]),
  isosceles: physicalCell(planeTriangle, [0, 0, 1, 0, 0.5, 0.7]),
  equilateral: physicalCell(planeTriangle, [0, 0, 1, 0, 0.5, Math.sqrt(0.75)]),
} as const;
