/** Meshes an outline so that the sides which come together in space have the same nodes. */
import type { Point } from "../mesh-data.js";
import { meshOutline } from "../mesher/mesher.js";
import { emptyLog, type MeshLog, type Outline, type RequiredGeometry } from "../schema.js";
import { outerFacets } from "../topology.js";
import { connectFaces } from "./facets.js";
import { pointFinder } from "./point-finder.js";
import { readFaces } from "./read-faces.js";
import type { SurfaceData } from "./schema.js";
import { GAP } from "./seams.js";
import { midsideNodes } from "./shape.js";
import type { Mapping } from "./surface-mesh.js";
import { dot, norm, plus, type Vector, vectorAt } from "./vectors.js";

/** The mesher may split a side again for the sake of its angles, which takes another round. */
const ROUNDS = 8;
/** A node that is nearer to a chosen one than this part of its own edges gives way to that. */
const CROWDED = 0.45;

/** A node on one side of a seam. */
interface Stitch {
  /** In the plane: the node, and the point across the seam. */
  readonly points: readonly [Point, Point];
  readonly place: Vector;
  /** The shorter of its edges, in space. */
  readonly spacing: number;
  readonly isMatched: boolean;
}

/** Looks along the straight edges of the boundary. */
function stitchesOf(data: SurfaceData, mapping: Mapping): Stitch[] {
  const facets = connectFaces(readFaces(data));
  const { nodes, edges } = facets;
  const middles = midsideNodes(facets);
  const planOf = (node: number): Point => [nodes[3 * node], nodes[3 * node + 1]];
  const sides = Array.from(outerFacets(facets)).flatMap((edge) => {
    const ends = [edges[2 * edge], edges[2 * edge + 1]];
    const [[x0, y0], [x1, y1]] = ends.map(planOf);
    const pointAt = (s: number): Point => [x0 + s * (x1 - x0), y0 + s * (y1 - y0)];
    const along = plus(mapping(x1, y1), mapping(x0, y0), -1);
    return middles[edge] < 0 ? [{ ends, pointAt, along, length: norm(along) }] : [];
  });
  const longest = sides.reduce((most, { length }) => Math.max(most, length), 0);
  const open = sides.filter(({ length }) => length > 1e-2 * GAP * longest);
  const spacings = new Map<number, number>();
  for (const { ends, length } of open)
    for (const node of ends) spacings.set(node, Math.min(spacings.get(node) ?? Infinity, length));
  const rim = [...spacings.keys()];
  const places = Float64Array.from(rim.flatMap((node) => mapping(...planOf(node))));
  const near = pointFinder(places);

  return open.flatMap(({ ends, pointAt, along, length }) =>
    near(mapping(...pointAt(0.5)), 0.75 * length).flatMap((i): Stitch[] => {
      if (ends.includes(rim[i])) return [];
      const [place, spacing] = [vectorAt(places, i), spacings.get(rim[i])!];
      const missAt = (s: number): Vector => plus(place, mapping(...pointAt(s)), -1);
      let s = 0.5;
      for (let step = 0; step < 12; step++) s = Math.min(1, Math.max(0, s + dot(missAt(s), along) / length ** 2));
      const reach = GAP * Math.min(length, spacing);
      if (!(norm(missAt(s)) <= reach)) return [];
      const end = [0, 1].find((at) => norm(missAt(at)) <= reach);
      return [{ points: [planOf(rim[i]), pointAt(end ?? s)], place, spacing, isMatched: end !== undefined }];
    }),
  );
}

/** One division for both sides: the nodes that they share, and then those of the finer side. */
function commonDivision(stitches: readonly Stitch[]): Point[] {
  const order = stitches.toSorted((a, b) => +b.isMatched - +a.isMatched || a.spacing - b.spacing);
  const near = pointFinder(Float64Array.from(order.flatMap(({ place }) => place)));
  const chosen = new Uint8Array(order.length);
  order.forEach(({ place, spacing, isMatched }, i) => {
    chosen[i] = +(isMatched || !near(place, CROWDED * spacing).some((j) => chosen[j]));
  });
  return order.flatMap(({ points }, i) => (chosen[i] ? points : []));
}

export function meshWithSeams(spec: Outline, required: RequiredGeometry, mapping: Mapping, log: MeshLog): SurfaceData {
  let data = meshOutline(spec, required, log) as SurfaceData;
  for (let round = 0; round < ROUNDS; round++) {
    const stitches = stitchesOf(data, mapping);
    if (stitches.every(({ isMatched }) => isMatched)) break;
    const points = [...(required.points ?? []), ...commonDivision(stitches)];
    data = meshOutline(spec, { ...required, points }, emptyLog()) as SurfaceData;
  }
  return data;
}
