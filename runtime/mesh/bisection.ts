import { createExactMesh } from "./create-mesh.js";
import { type MeshData, type Point, addTo, distance, shearedSquare } from "./mesh-data.js";
import { type Mesh, nodePoint } from "./mesh.js";

/** The true shape of an edge: its point at a fraction `s` from the lower node. */
export type EdgeCurve = (s: number) => Point;

/** A mesh whose triangles are parts of another's. The nodes of that one keep their numbers. */
export interface Refinement {
  readonly mesh: Mesh;
  /** Where the nodes would be if none had been put on a curve. */
  readonly straight: Float64Array;
  /** For each triangle, the one that it is a part of; and the same for each edge, or -1. */
  readonly parentTriangles: Int32Array;
  readonly parentEdges: Int32Array;
}

/** The longest side that a triangle may have. It is a part of the triangle that had the number `origin` before. */
export type SizeRule = (origin: number, corners: readonly Point[]) => number;

interface Edge {
  readonly nodes: readonly [number, number];
  readonly triangles: number[];
  /** The edge of the first mesh that it is a part of, or -1, and where its nodes are along that. */
  readonly parent: number;
  readonly span: readonly [number, number];
}

/** Edge k faces node k. */
interface Triangle {
  readonly nodes: readonly number[];
  readonly edges: readonly Edge[];
  readonly parent: number;
  origin: number;
}

/** Refinement by Rivara's (1984) bisection of longest sides, which at worst halves the least angle. */
export class Bisection {
  private readonly points: Point[];
  private readonly straight: Point[];
  private readonly triangles: Triangle[];

  constructor(
    private readonly base: Mesh,
    private readonly curves: ReadonlyMap<number, EdgeCurve>,
    /** For a mesh in the plane of a surface's parameters: about what a side is on the surface. */
    private readonly stretch?: (side: Point) => readonly number[],
  ) {
    const { nodes, edges, edgeTriangles, triangles, triangleEdges } = base;
    this.points = Array.from({ length: nodes.length / 2 }, (_, node) => nodePoint(base, node));
    this.straight = [...this.points];
    const all = Array.from({ length: edges.length / 2 }, (_, e): Edge => {
      const [first, second] = [edgeTriangles[2 * e], edgeTriangles[2 * e + 1]];
      const sides = second < 0 ? [first] : [first, second];
      return { nodes: [edges[2 * e], edges[2 * e + 1]], triangles: sides, parent: e, span: [0, 1] };
    });
    this.triangles = Array.from({ length: triangles.length / 3 }, (_, t) => ({
      nodes: [triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]],
      edges: [all[triangleEdges[3 * t]], all[triangleEdges[3 * t + 1]], all[triangleEdges[3 * t + 2]]],
      parent: t,
      origin: t,
    }));
  }

  get count(): number {
    return this.triangles.length;
  }

  /** Bisects generation by generation. Says whether all triangles fit the rule before there were `most` of them. */
  refine(sizeOf: SizeRule, most: number): boolean {
    const { triangles, points } = this;
    triangles.forEach((triangle, t) => (triangle.origin = t));
    const isLarge = (t: number): boolean => {
      const { nodes, origin } = triangles[t];
      const [a, b, c] = [points[nodes[0]], points[nodes[1]], points[nodes[2]]];
      return Math.max(distance(a, b), distance(b, c), distance(c, a)) > sizeOf(origin, [a, b, c]);
    };
    for (let large = [...triangles.keys()].filter(isLarge); large.length > 0;) {
      if (triangles.length + 2 * large.length > most) return false;
      const changed = new Set<number>();
      for (const t of large) while (!changed.has(t)) this.split(this.terminal(t), changed);
      large = [...changed].filter(isLarge);
    }
    return true;
  }

  /** @throws ModelError if a curve has folded a triangle. */
  snapshot(): Refinement {
    const { base, points, triangles } = this;
    const parts = new Map<number, Edge[]>();
    const regions = new Map<number, number[]>();
    triangles.forEach(({ edges, parent }, t) => {
      if (base.regions.size > 0) addTo(regions, parent, t);
      for (const edge of edges) if (edge.parent >= 0 && edge.triangles[0] === t) addTo(parts, edge.parent, edge);
    });
    const named = <Item>(sets: Mesh["regions"], of: (member: number) => Item[]): Record<string, Item[]> =>
      Object.fromEntries([...sets].map(([name, members]) => [name, Array.from(members).flatMap(of)]));
    const middleOf = ({ nodes: [a, b], parent, span }: Edge): [number, number, number, number] => [
      a,
      b,
      ...(this.curves.get(parent)?.((span[0] + span[1]) / 2) ?? halfway(points[a], points[b])),
    ];
    const known = new Set([...base.edgeMidpoints.keys(), ...this.curves.keys()]);
    const lastLabel = Array.from(base.nodeLabels).reduce((a, b) => Math.max(a, b));
    const mesh = createExactMesh({
      nodes: points,
      triangles: triangles.map(({ nodes }) => nodes) as MeshData["triangles"],
      edges: named(base.namedEdges, (edge) => parts.get(edge)!.map(({ nodes }): Point => [nodes[0], nodes[1]])),
      points: named(base.namedPoints, (node) => [node]),
      regions: named(base.regions, (t) => regions.get(t)!),
      midpoints: [...known].flatMap((edge) => parts.get(edge)!.map(middleOf)),
      nodeLabels: points.map((_, node) => base.nodeLabels[node] ?? lastLabel + 1 + node - base.nodeLabels.length),
      triangleLabels: triangles.map(({ parent }) => base.triangleLabels[parent]),
    });
    const parentEdges = new Int32Array(mesh.edges.length / 2);
    mesh.triangleEdges.forEach((edge, side) => (parentEdges[edge] = triangles[(side / 3) | 0].edges[side % 3].parent));
    const parentTriangles = Int32Array.from(triangles, ({ parent }) => parent);
    return { mesh, straight: Float64Array.from(this.straight.flat()), parentTriangles, parentEdges };
  }

  private squareOf({ nodes: [a, b] }: Edge): number {
    const [p, q] = [this.points[a], this.points[b]];
    if (!this.stretch) return shearedSquare(q[0] - p[0], q[1] - p[1]);
    const [x, y] = this.stretch([q[0] - p[0], q[1] - p[1]]);
    return shearedSquare(x, y);
  }

  private longest(t: number): Edge {
    return this.triangles[t].edges.reduce((a, b) => (this.squareOf(b) > this.squareOf(a) ? b : a));
  }

  /** The first edge, on the way over ever longer ones, that is the longest of all its triangles. */
  private terminal(t: number): Edge {
    for (let edge = this.longest(t); ;) {
      const longer = edge.triangles
        .map((other) => this.longest(other))
        .find((other) => this.squareOf(other) > this.squareOf(edge));
      if (!longer) return edge;
      edge = longer;
    }
  }

  private split(edge: Edge, changed: Set<number>): void {
    const { points, straight, triangles } = this;
    const { nodes: ends, parent, span } = edge;
    const s = (span[0] + span[1]) / 2;
    const middle = points.push(this.curves.get(parent)?.(s) ?? halfway(points[ends[0]], points[ends[1]])) - 1;
    straight.push(halfway(straight[ends[0]], straight[ends[1]]));
    const halves = [0, 1].map((k): Edge => ({ nodes: [ends[k], middle], triangles: [], parent, span: [span[k], s] }));
    for (const t of edge.triangles) {
      const old = triangles[t];
      const apex = old.edges.indexOf(edge);
      const children = [t, triangles.length];
      const median: Edge = { nodes: [old.nodes[apex], middle], triangles: children, parent: -1, span };
      children.forEach((child, k) => {
        const [kept, lost] = [0, 1].map((i) => old.nodes.indexOf(ends[(k + i) % 2]));
        const edges = old.edges.with(apex, halves[k]).with(kept, median);
        triangles[child] = { ...old, nodes: old.nodes.with(lost, middle), edges };
        halves[k].triangles.push(child);
        const beside = edges[lost].triangles;
        beside[beside.indexOf(t)] = child;
        changed.add(child);
      });
    }
  }
}

const halfway = (p: Point, q: Point): Point => [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2];
