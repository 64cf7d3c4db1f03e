/** How the triangles of a surface depart from its flat facets. */
import { ModelError } from "../../errors.js";
import type { Curved, GeometryBasis } from "../mesh.js";
import { sideName } from "../topology.js";
import { edgeLength, type Facets, nameOf, triangleOf } from "./facets.js";
import { chord, dot, norm, plus, scaled, type Vector, vectorAt } from "./vectors.js";

/** Each edge is held once, so the surface cannot gape. */
export interface Shape {
  /** 2 or 3. */
  readonly degree: number;
  /** For each edge, from its lower node: how far each of its inner nodes lies from its even place on the chord. */
  readonly bulges: Float64Array;
  /** For each cubic triangle: how far its middle lies from where the edges alone would put it. */
  readonly lifts: Float64Array;
}

export const flatShape = ({ edges, cells }: Facets, degree: number): Shape => ({
  degree,
  bulges: new Float64Array((3 * (degree - 1) * edges.length) / 2),
  lifts: new Float64Array(degree > 2 ? cells.length : 0),
});

/** The middle of a cubic triangle without its lift: that which reproduces a quadratic. */
export function unliftedMiddle(
  { nodes, cells, cellEdges }: Facets,
  { bulges }: Shape,
  t: number,
  out: Float64Array,
  at: number,
): void {
  for (let i = 0; i < 3; i++) {
    const first = nodes[3 * cells[3 * t] + i];
    let sum = 0;
    for (let side = 3 * t; side < 3 * t + 3; side++) {
      const from = 6 * cellEdges[side] + i;
      sum += (nodes[3 * cells[side] + i] - first) / 3 + (bulges[from] + bulges[from + 3]) / 4;
    }
    out[at + i] = first + sum;
  }
}

/** For each node of a basis: the vertex that it is, or the side that it is on and its step along it; or neither. */
export function nodePlaces({ nodes, degree }: GeometryBasis): { vertex: number; side: number; step: number }[] {
  return nodes.map((L) => {
    const [vertex, side] = [L.findIndex((part) => part > 1 - 1e-9), L.findIndex((part) => part < 1e-9)];
    return vertex >= 0 || side < 0
      ? { vertex, side: -1, step: 0 }
      : { vertex, side, step: Math.round(degree * L[(side + 2) % 3]) };
  });
}

export function curvedOf(facets: Facets, shape: Shape, basis: GeometryBasis): Curved {
  const { nodes, cells, cellEdges, edges } = facets;
  const { degree, bulges, lifts } = shape;
  const stride = 3 * basis.nodes.length;
  const points = new Float64Array((stride * cells.length) / 3);
  function copyVertices(vertex: number, at: number): void {
    for (let k = vertex; k < cells.length; k += 3, at += stride)
      for (let i = 0; i < 3; i++) points[at + i] = nodes[3 * cells[k] + i];
  }
  function fillSides(side: number, step: number, at: number): void {
    for (let k = side, start = (side + 1) % 3; k < cells.length; k += 3, start += 3, at += stride) {
      const edge = cellEdges[k];
      const a = 3 * edges[2 * edge],
        b = 3 * edges[2 * edge + 1];
      const own = 3 * cells[start] === a ? step : degree - step;
      const from = 3 * ((degree - 1) * edge + own - 1);
      for (let i = 0; i < 3; i++)
        points[at + i] = nodes[a + i] + ((own / degree) * (nodes[b + i] - nodes[a + i]) + bulges[from + i]);
    }
  }
  function fillMiddles(at: number): void {
    for (let t = 0; 3 * t < cells.length; t++, at += stride) {
      unliftedMiddle(facets, shape, t, points, at);
      for (let i = 0; i < 3; i++) points[at + i] += lifts[3 * t + i];
    }
  }
  nodePlaces(basis).forEach(({ vertex, side, step }, a) => {
    if (vertex >= 0) copyVertices(vertex, 3 * a);
    else if (side >= 0) fillSides(side, step, 3 * a);
    else fillMiddles(3 * a);
  });
  return { basis: basis.basis, degree, nodes: basis.nodes, points };
}

/** For each edge, its midside node among the nodes of the faces, or -1. Refuses two that differ. */
export function midsideNodes(facets: Facets): Int32Array {
  const { cellEdges, facetStart, facetSides, faces } = facets;
  const middles = new Int32Array(facetStart.length - 1).fill(-1);
  for (let side = 0; side < cellEdges.length; side++) {
    const node = faces.midsides[side],
      edge = cellEdges[side];
    if (node < 0 || middles[edge] === node) continue;
    if (middles[edge] < 0) middles[edge] = node;
    else if (norm(chord(faces.nodes, node, middles[edge])) > 1e-3 * edgeLength(facets, edge)) {
      const other = nameOf(facets, triangleOf(facetSides[facetStart[edge]]));
      const reason = `does not fit ${other}: ${sideName(facets, side)} has another midside node in it, so the mesh gapes there`;
      throw new ModelError("invalid-mesh", nameOf(facets, triangleOf(side)), reason);
    }
  }
  return middles;
}

/**
 * Bends an edge through a point near its middle. The nodes of a cubic edge are those of the parabola, and with `arc`
 * they are moved on to the circle through the three points.
 */
export function bendThrough(
  { nodes, edges }: Facets,
  { degree, bulges }: Shape,
  edge: number,
  point: Vector,
  arc: boolean,
): void {
  const along = chord(nodes, edges[2 * edge], edges[2 * edge + 1]);
  const bulge = plus(plus(point, vectorAt(nodes, edges[2 * edge]), -1), along, -0.5);
  if (degree === 2) return bulges.set(bulge, 3 * edge);
  const square = dot(along, along);
  const slip = dot(bulge, along) / square;
  const rise = plus(bulge, along, -slip);
  const height = dot(rise, rise) / square;
  for (const step of [1, 2]) {
    // In chords from the middle of the chord, the circle is y = k (1/4 - x^2 - y^2).
    const room = 0.25 - (step / 3 - 0.5 + (8 / 9) * slip) ** 2;
    const ratio = 1 / (0.25 - slip * slip - height);
    const share =
      arc && ratio > 0 ? (2 * ratio * room) / (1 + Math.sqrt(1 + 4 * ratio * ratio * height * room)) : 8 / 9;
    bulges.set(plus(scaled(share, rise), along, (8 / 9) * slip), 3 * (2 * edge + step - 1));
  }
}
