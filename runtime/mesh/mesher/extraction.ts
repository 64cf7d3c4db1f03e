import { ModelError } from "../../errors.js";
import { addTo, type MeshData, type Point, distance } from "../mesh-data.js";
import { pointAt } from "./curve.js";
import { enclosureOf, type Figure } from "./figures.js";
import { next, triangleOf, type Triangulation } from "./triangulation.js";

/** The part of a triangulation that is on the plate, with its names and the true shape of its curves. */
export function meshData(mesh: Triangulation, figures: readonly Figure[], namedVertices: [string, number][]): MeshData {
  const { origin, inside, points, segments } = mesh;
  const used = new Uint8Array(points.length);
  origin.forEach((vertex, side) => (used[vertex] |= +inside[triangleOf(side)]));
  const nodes: Point[] = [];
  const node = points.map((p, vertex) => (used[vertex] ? nodes.push([p[0], p[1]]) - 1 : -1));
  const triangles: MeshData["triangles"] = [];
  const triangleIndex = inside.map((isInside, t) =>
    isInside ? triangles.push([node[origin[3 * t]], node[origin[3 * t + 1]], node[origin[3 * t + 2]]]) - 1 : -1,
  );

  const edges = new Map<string, [number, number][]>();
  const midpoints: MeshData["midpoints"] = [];
  for (const { piece, a, b, t0, t1 } of segments) {
    for (const name of new Set(piece.strokes.flatMap(({ names }) => names))) addTo(edges, name, [node[a], node[b]]);
    // A figure without arcs may stand for a smooth curve, so its sides are not declared straight.
    if (piece.strokes[0].figure.curved) midpoints.push([node[a], node[b], ...pointAt(piece, (t0 + t1) / 2)]);
  }
  const named = new Map<string, number[]>();
  for (const [name, vertex] of namedVertices) addTo(named, name, node[vertex]);

  const regions = figures.filter(({ role }) => role === "region");
  const members = new Map<Figure, number[]>();
  const { around } = enclosureOf(regions);
  for (const zone of regions.length > 0 ? zones(mesh) : []) {
    // A thin triangle's centroid might lie between an arc and its chord.
    const widest = zone.reduce((best, t) => (width(mesh, t) > width(mesh, best) ? t : best));
    for (const region of around(mesh.centroid(widest))) for (const t of zone) addTo(members, region, triangleIndex[t]);
  }
  const empty = regions.find((region) => !members.has(region));
  if (empty) throw new ModelError("outside", empty.where, "no part of this region is on the plate");

  return {
    nodes,
    triangles,
    edges: Object.fromEntries(edges),
    points: Object.fromEntries(named),
    regions: Object.fromEntries(regions.map((region) => [region.key, members.get(region)!.sort((s, t) => s - t)])),
    midpoints,
  };
}

/** The sets of the plate's triangles that no segment divides. */
function zones({ inside, twin, segmentOf }: Triangulation): number[][] {
  const seen = new Uint8Array(inside.length);
  const found: number[][] = [];
  inside.forEach((isInside, first) => {
    if (!isInside || seen[first]) return;
    const zone = [first];
    seen[first] = 1;
    for (const t of zone) {
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        const neighbour = triangleOf(twin[side]);
        if (segmentOf[side] >= 0 || seen[neighbour]) continue;
        seen[neighbour] = 1;
        zone.push(neighbour);
      }
    }
    found.push(zone);
  });
  return found;
}

/** By how much a triangle's two shorter sides exceed its longest: zero if it is flat. */
function width(mesh: Triangulation, t: number): number {
  const [a, b, c] = [0, 1, 2].map((k) => distance(mesh.start(3 * t + k), mesh.start(next(3 * t + k))));
  return a + b + c - 2 * Math.max(a, b, c);
}
