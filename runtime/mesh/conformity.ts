import { ModelError } from "../errors.js";
import { cellTree } from "./box-tree.js";
import { createLocator } from "./locate.js";
import { formatPoint, roundOff } from "./mesh-data.js";
import type { Mesh } from "./mesh.js";
import { foldedCell } from "./topology.js";

/** A cell whose height is below this fraction of its longest side is flat. */
export const FLAT = 1e-8;

type Triangulation = Pick<Mesh, "nodes" | "triangles" | "nodeLabels" | "triangleLabels">;

/** What the checks need to know of the triangles' shapes. */
export interface Shapes {
  /** 1 for each anticlockwise triangle. */
  readonly anticlockwise: Uint8Array;
  /** For each node, the least height of its triangles. */
  readonly nodeSizes: Float64Array;
}

/** The boundary, with the material on the left of each edge. */
interface Rim {
  /** From and to, for each edge. */
  readonly ends: Int32Array;
  readonly triangles: Int32Array;
}

/** Measures the triangles, and refuses a flat one. */
export function measureTriangles(mesh: Triangulation): Shapes {
  const { nodes, triangles } = mesh;
  const anticlockwise = new Uint8Array(triangles.length / 3);
  const nodeSizes = new Float64Array(nodes.length / 2).fill(Infinity);
  for (let t = 0; t < anticlockwise.length; t++) {
    const a = triangles[3 * t];
    const b = triangles[3 * t + 1];
    const c = triangles[3 * t + 2];
    const ux = nodes[2 * b] - nodes[2 * a];
    const uy = nodes[2 * b + 1] - nodes[2 * a + 1];
    const vx = nodes[2 * c] - nodes[2 * a];
    const vy = nodes[2 * c + 1] - nodes[2 * a + 1];
    const twiceArea = ux * vy - uy * vx;
    const longest = Math.sqrt(
      Math.max(ux * ux + uy * uy, vx * vx + vy * vy, (ux - vx) * (ux - vx) + (uy - vy) * (uy - vy)),
    );
    const height = Math.abs(twiceArea) / longest;
    if (!(height > FLAT * longest + roundOff(nodes[2 * a], nodes[2 * a + 1]))) {
      const corners = [a, b, c].map((node) => describeNode(mesh, node)).join(", ");
      throw new ModelError("invalid-mesh", `triangle ${mesh.triangleLabels[t]}`, `is flat: ${corners} are in line`);
    }
    if (twiceArea > 0) anticlockwise[t] = 1;
    if (height < nodeSizes[a]) nodeSizes[a] = height;
    if (height < nodeSizes[b]) nodeSizes[b] = height;
    if (height < nodeSizes[c]) nodeSizes[c] = height;
  }
  return { anticlockwise, nodeSizes };
}

/**
 * Refuses folds, overlaps, hanging nodes and coincident nodes. Once no edge is folded, the number of triangles over a
 * point is the boundary's winding number about it, so every other fault shows on the boundary. A gap below
 * `leastGap` times the size of the triangles beside it counts as contact.
 */
export function checkConformity(mesh: Mesh, shapes: Shapes, leastGap: number): void {
  const rim = orientBoundary(mesh, shapes);
  checkContacts(mesh, rim, shapes, leastGap);
  checkNesting(mesh, rim);
}

function orientBoundary(mesh: Mesh, shapes: Shapes): Rim {
  const { edges, triangleEdges, edgeTriangles } = mesh;
  const boundary = mesh.namedEdges.get("boundary")!;
  const startsAt = new Int32Array(edges.length / 2).fill(-1);
  for (let side = 0; side < triangleEdges.length; side++) {
    const t = (side / 3) | 0;
    const start = mesh.triangles[3 * t + ((side + 2 - shapes.anticlockwise[t]) % 3)];
    const edge = triangleEdges[side];
    if (startsAt[edge] === start) throw foldedCell(mesh, edgeTriangles[2 * edge], t);
    startsAt[edge] = start;
  }
  const ends = new Int32Array(2 * boundary.length);
  boundary.forEach((edge, i) => {
    ends[2 * i] = startsAt[edge];
    ends[2 * i + 1] = edges[2 * edge] + edges[2 * edge + 1] - startsAt[edge];
  });
  return { ends, triangles: boundary.map((edge) => edgeTriangles[2 * edge]) };
}

/** Boundary edges may meet only at a node that they share. */
function checkContacts(mesh: Triangulation, { ends, triangles }: Rim, { nodeSizes }: Shapes, leastGap: number): void {
  const { nodes } = mesh;
  const tree = cellTree(nodes, ends, 2, leastGap);
  // An unmerged seam also has nodes on edges and edges that cross, so the likeliest cause is reported first.
  let hanging: ModelError | undefined;
  let crossing: ModelError | undefined;
  for (let i = 0; i < triangles.length; i++) {
    const p = ends[2 * i];
    const q = ends[2 * i + 1];
    const [x, y, qx, qy] = [nodes[2 * p], nodes[2 * p + 1], nodes[2 * q], nodes[2 * q + 1]];
    for (const j of tree.overlapping(Math.min(x, qx), Math.min(y, qy), Math.max(x, qx), Math.max(y, qy))) {
      const a = ends[2 * j];
      const b = ends[2 * j + 1];
      if (a === p || b === p) continue;
      const length = distance(nodes, a, b);
      const gap = leastGap * Math.min(nodeSizes[p], length) + roundOff(x, y);
      if (distance(nodes, p, a) <= gap) throw coincident(mesh, p, a);
      const offset = turn(nodes, a, b, p);
      if (Math.abs(offset) <= gap * length && Math.max(distance(nodes, p, a), distance(nodes, p, b)) < length) {
        const edge = `the edge from node ${mesh.nodeLabels[a]} to node ${mesh.nodeLabels[b]}`;
        hanging ??= new ModelError(
          "invalid-mesh",
          `node ${mesh.nodeLabels[p]}`,
          `is a hanging node: at ${formatPoint(x, y)} it lies on ${edge} of triangle ` +
            `${mesh.triangleLabels[triangles[j]]}; split that triangle there`,
        );
      } else if (straddles(nodes, a, b, p, q) && straddles(nodes, p, q, a, b)) {
        crossing ??= overlap(mesh, triangles[i], triangles[j], `their edges cross near ${describeNode(mesh, p)}`);
      }
    }
  }
  if (hanging ?? crossing) throw hanging ?? crossing;
}

/** Boundaries that do not cross may still lie one inside the other's material. */
function checkNesting(mesh: Triangulation, { ends, triangles }: Rim): void {
  const { nodes } = mesh;
  const leaving = new Int32Array(nodes.length / 2).fill(-1);
  const suspects: number[] = [];
  for (let i = 0; i < triangles.length; i++) {
    if (leaving[ends[2 * i]] >= 0) suspects.push(leaving[ends[2 * i]], i);
    leaving[ends[2 * i]] = i;
  }
  const pinched = suspects.length > 0;
  const seen = new Uint8Array(triangles.length);
  for (let first = 0; first < triangles.length; first++) {
    if (seen[first]) continue;
    let twiceArea = 0;
    for (let i = first; !seen[i]; i = leaving[ends[2 * i + 1]]) {
      seen[i] = 1;
      twiceArea += turn(nodes, ends[2 * first], ends[2 * i], ends[2 * i + 1]);
    }
    if (pinched || twiceArea > 0) suspects.push(first);
  }
  if (suspects.length === 1) return;
  const locator = createLocator(mesh);
  for (const i of suspects) {
    const [a, b] = [2 * ends[2 * i], 2 * ends[2 * i + 1]];
    const [x, y] = [(nodes[a] + nodes[b]) / 2, (nodes[a + 1] + nodes[b + 1]) / 2];
    const other = locator.locateAll(x, y).find(({ triangle }) => triangle !== triangles[i]);
    if (other) throw overlap(mesh, triangles[i], other.triangle, `both cover ${formatPoint(x, y)}`);
  }
}

function coincident(mesh: Triangulation, p: number, q: number): ModelError {
  const [x, y] = [mesh.nodes[2 * p], mesh.nodes[2 * p + 1]];
  const size = mesh.nodes.reduce((most, value, i) => Math.max(most, Math.abs(value - mesh.nodes[i % 2])), 0);
  const merge = Math.ceil(Math.log10(Math.max(2 * distance(mesh.nodes, p, q), 1e-9 * size, roundOff(x, y))));
  return new ModelError(
    "invalid-mesh",
    `node ${mesh.nodeLabels[Math.max(p, q)]}`,
    `is coincident with ${describeNode(mesh, Math.min(p, q))}, so the mesh is not joined there; ` +
      `to merge such nodes, give the mesh a distance, as in "merge: 1e${merge}"`,
  );
}

function overlap(mesh: Triangulation, first: number, second: number, cause: string): ModelError {
  const reason = `overlaps triangle ${mesh.triangleLabels[second]}: ${cause}`;
  return new ModelError("invalid-mesh", `triangle ${mesh.triangleLabels[first]}`, reason);
}

function describeNode({ nodes, nodeLabels }: Triangulation, node: number): string {
  return `node ${nodeLabels[node]} ${formatPoint(nodes[2 * node], nodes[2 * node + 1])}`;
}

function distance(nodes: Float64Array, a: number, b: number): number {
  return Math.sqrt((nodes[2 * b] - nodes[2 * a]) ** 2 + (nodes[2 * b + 1] - nodes[2 * a + 1]) ** 2);
}

/** Twice the signed area of a, b, c. */
function turn(nodes: Float64Array, a: number, b: number, c: number): number {
  const x = nodes[2 * a];
  const y = nodes[2 * a + 1];
  return (nodes[2 * b] - x) * (nodes[2 * c + 1] - y) - (nodes[2 * b + 1] - y) * (nodes[2 * c] - x);
}

/** Whether p and q lie clearly on opposite sides of the line through a and b. */
function straddles(nodes: Float64Array, a: number, b: number, p: number, q: number): boolean {
  const first = turn(nodes, a, b, p);
  const second = turn(nodes, a, b, q);
  const noise = roundOff(nodes[2 * a], nodes[2 * a + 1]) * distance(nodes, a, b);
  return Math.min(first, second) < -noise && Math.max(first, second) > noise;
}
