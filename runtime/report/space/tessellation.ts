/** Cuts the outside of a mesh of any cells into flat pieces. */
import { CELLS } from "../../cells.js";
import { type Coordinates, blend, middleOf, vertexWeight } from "../../mesh/cell-points.js";
import { type CellMesh, cellCount } from "../../mesh/mesh.js";
import { addTo } from "../../mesh/mesh-data.js";
import type { SurfaceMesh } from "../../mesh/surface/surface-mesh.js";
import { findEdge, outerFacets } from "../../mesh/topology.js";
import { type Numbers, cross, dot, mix } from "../../model/tensors.js";
import { subdivide } from "../subdivision.js";
import type { Body } from "./body.js";

/** Unless the mesh knows its folds, two faces that meet at an angle with a lesser cosine than this are drawn as one. */
const FLAT = Math.cos(Math.PI / 15);

/** A point of the mesh. */
export interface Site {
  readonly cell: number;
  readonly L: Coordinates;
}

/** A skin before it is placed in space: see there. */
export interface Tessellation {
  readonly vertices: readonly Site[];
  readonly samples: readonly Site[];
  readonly vertexOf: readonly number[];
  readonly pieces: readonly number[];
  /** For each edge of the mesh on the outside, its vertices in order. */
  readonly chains: ReadonlyMap<number, readonly number[]>;
  /** Those of them that are free, folded or branched. */
  readonly folds: readonly number[];
}

/** A cell of a surface, or an outer facet of a solid: the cell, and its vertices around the face. */
interface Face {
  readonly cell: number;
  readonly corners: readonly number[];
}

export function facesOf(mesh: CellMesh): Face[] {
  const { dimension, vertices, facets } = mesh.cell;
  const all = [...vertices.keys()];
  if (dimension === 2) return Array.from({ length: cellCount(mesh) }, (_, cell) => ({ cell, corners: all }));
  return Array.from(outerFacets(mesh), (facet) => {
    const side = mesh.facetSides[mesh.facetStart[facet]];
    return { cell: Math.floor(side / facets.length), corners: facets[side % facets.length] };
  });
}

/** How the faces with some corners are cut: the points in the cell, the pieces, and the points along each side. */
function patternOf({ cell }: CellMesh, corners: readonly number[], order: number): Pattern {
  const shape = corners.length === 3 ? CELLS.triangle : CELLS.quadrilateral;
  const { points, pieces } = subdivide(shape, order);
  const weights = points.map((point) => corners.map((_, k) => vertexWeight(shape, k, point)));
  const own = corners.map((k) => cell.vertices[k]);
  const sides = corners.map((_, k) => {
    const next = (k + 1) % corners.length;
    const along = [...points.keys()].filter((p) => weights[p][k] + weights[p][next] > 1 - 1e-9);
    return along.sort((p, q) => weights[p][next] - weights[q][next]);
  });
  return {
    points: weights.map((each) => blend(own, each)),
    pieces: pieces.flatMap(([a, ...rest]) => rest.slice(1).flatMap((c, k) => [a, rest[k], c])),
    sides,
    middles: corners.map((from, k) => middleOf(cell, [from, corners[(k + 1) % corners.length]])),
  };
}

interface Pattern {
  readonly points: readonly Coordinates[];
  readonly pieces: readonly number[];
  readonly sides: readonly (readonly number[])[];
  readonly middles: readonly Coordinates[];
}

/** @param order The number of pieces along an edge. */
export function tessellate(body: Body, faces: readonly Face[], order: number): Tessellation {
  const { mesh } = body;
  const [vertices, samples]: Site[][] = [[], []];
  const [vertexOf, pieces]: number[][] = [[], []];
  const patterns = new Map<Face["corners"], Pattern>();
  const atNode = new Int32Array(mesh.nodes.length / mesh.dimension).fill(-1);
  const chains = new Map<number, number[]>();
  /** The faces at each edge, with its middle in their cells. */
  const meeting = new Map<number, [Face, Coordinates][]>();

  for (const face of faces) {
    const { cell, corners } = face;
    if (!patterns.has(corners)) patterns.set(corners, patternOf(mesh, corners, order));
    const pattern = patterns.get(corners)!;
    const first = samples.length;
    for (const L of pattern.points) samples.push({ cell, L });
    const own = pattern.points.map(() => -1);
    const newVertex = (point: number): number => vertices.push(samples[first + point]) - 1;
    const nodes = corners.map((k) => mesh.cells[cell * mesh.cell.vertices.length + k]);
    nodes.forEach((node, k) => atNode[node] < 0 && (atNode[node] = newVertex(pattern.sides[k][0])));
    pattern.sides.forEach((side, k) => {
      const [from, to] = [nodes[k], nodes[(k + 1) % nodes.length]];
      const [edge, points] = [findEdge(mesh.edges, from, to), from < to ? side : side.toReversed()];
      if (!chains.has(edge)) {
        const inner = points.slice(1, -1).map(newVertex);
        chains.set(edge, [atNode[Math.min(from, to)], ...inner, atNode[Math.max(from, to)]]);
      }
      chains.get(edge)!.forEach((vertex, step) => (own[points[step]] = vertex));
      addTo(meeting, edge, [face, pattern.middles[k]]);
    });
    own.forEach((vertex, point) => vertexOf.push(vertex < 0 ? newVertex(point) : vertex));
    for (const point of pattern.pieces) pieces.push(first + point);
  }
  const isSmooth = (edge: number, [[one, p], [other, q]]: [Face, Coordinates][]): boolean =>
    "folds" in mesh
      ? !(mesh as SurfaceMesh).folds[edge]
      : Math.abs(dot(normalAt(body, one, p), normalAt(body, other, q))) > FLAT;
  const folds = [...meeting].flatMap(([edge, own]) => (own.length === 2 && isSmooth(edge, own) ? [] : edge));
  return { vertices, samples, vertexOf, pieces, chains, folds };
}

/** A solid's face takes its normal from three points that are close together. */
function normalAt(body: Body, { cell, corners }: Face, L: Coordinates): Numbers {
  const { at, normal } = body.point(cell, L);
  if (normal) return normal;
  const towards = corners.map((k) => body.point(cell, blend([L, body.mesh.cell.vertices[k]], [0.999, 0.001])).at);
  const [a, b, c] = towards.map((point) => mix(1, point, -1, at));
  const across = cross(mix(1, b, -1, a), mix(1, c, -1, a));
  return mix(1 / Math.hypot(...across), across);
}

/**
 * A coarser tessellation, in which the vertices in each box of a grid are one (Rossignac and Borrel 1993). One on a fold
 * stands for the others. The pieces that are left keep their own samples, so no value is a mean.
 */
export function coarsen(body: Body, whole: Tessellation, spacing: number): Tessellation {
  const ranks = new Int32Array(whole.vertices.length);
  for (const edge of whole.folds) for (const vertex of whole.chains.get(edge)!) ranks[vertex]++;
  const boxes = new Map<string, number>();
  const leaders: number[] = [];
  const merged = whole.vertices.map(({ cell, L }, vertex) => {
    const place = body.point(cell, L).at.map((value) => Math.floor(value / spacing + 0.37));
    const key = place.join();
    if (!boxes.has(key)) boxes.set(key, leaders.push(vertex) - 1);
    const box = boxes.get(key)!;
    if (ranks[vertex] > ranks[leaders[box]]) leaders[box] = vertex;
    return box;
  });
  const kept: number[] = [];
  for (let piece = 0; piece < whole.pieces.length; piece += 3) {
    const corners = whole.pieces.slice(piece, piece + 3);
    const [a, b, c] = corners.map((sample) => merged[whole.vertexOf[sample]]);
    if (a !== b && b !== c && c !== a) kept.push(...corners);
  }
  const chains = [...whole.chains].map(([edge, chain]) => [edge, chain.map((vertex) => merged[vertex])] as const);
  return {
    vertices: leaders.map((vertex) => whole.vertices[vertex]),
    samples: kept.map((sample) => whole.samples[sample]),
    vertexOf: kept.map((sample) => merged[whole.vertexOf[sample]]),
    pieces: [...kept.keys()],
    chains: new Map(chains),
    folds: whole.folds,
  };
}

/** The pairs of vertices along some edges of the mesh. */
export function pairsAlong({ chains }: Tessellation, edges: Iterable<number>): number[] {
  const pairs: number[] = [];
  for (const edge of edges) {
    const chain = chains.get(edge) ?? [];
    for (let k = 1; k < chain.length; k++) if (chain[k - 1] !== chain[k]) pairs.push(chain[k - 1], chain[k]);
  }
  return pairs;
}
