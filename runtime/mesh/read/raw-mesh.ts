import { ModelError } from "../../errors.js";
import { CELLS } from "../../cells.js";
import { addTo, checkTriangleCount, MAX_TRIANGLES, type MeshData, type Point, roundOff } from "../mesh-data.js";
import { connect, findEdge, outerFacets } from "../topology.js";
import type { Remarks } from "./remarks.js";
import { TagIndex } from "./tag-index.js";
import { counted, quote } from "./text.js";

/** A mesh whose z varies by less than this fraction of its extent is flat. */
const FLAT = 1e-6;

/** An element, as a file gives it. */
export interface RawElement {
  readonly tag: number;
  readonly corners: 1 | 2 | 3 | 4;
  /** The corners in order, then any midside nodes, from that after the first corner; -1 where one is left out. */
  readonly nodes: number[];
  groups: readonly number[];
  /** Its line or byte in the file. */
  readonly position: number;
}

/** What both formats hold: nodes and elements that refer to each other by tags, in any order. */
export interface RawMesh extends Remarks {
  readonly nodeTags: number[];
  readonly xyz: number[];
  readonly nodePositions: number[];
  /** Triangles and quadrilaterals. */
  faces: RawElement[];
  /** Lines and points, which only carry names. */
  readonly markers: RawElement[];
  readonly fileName: string;
  /** The file's name with a position in it. */
  where(position: number): string;
}

export function emptyRawMesh(fileName: string, where: (position: number) => string): RawMesh {
  return { nodeTags: [], xyz: [], nodePositions: [], faces: [], markers: [], notes: [], warnings: [], fileName, where };
}

/** Adds a triangle or a quadrilateral, and stops a file that is far past the limit before it fills the memory. */
export function addFace(raw: RawMesh, face: RawElement): void {
  // A file may list each face once for each of its groups.
  if (raw.faces.push(face) > 2 * MAX_TRIANGLES) checkTriangleCount(raw.faces.length, raw.fileName);
}

/**
 * Resolves the tags, splits quadrilaterals and names the groups, adding to `raw.notes`. Triangles keep the order of the
 * faces and of their corners.
 */
export function toMeshData(raw: RawMesh, nameOf: (dimension: number, group: number) => string): MeshData {
  const { faces, notes, xyz } = raw;
  const quadrilaterals = faces.reduce((count, { corners }) => count + corners - 3, 0);
  checkTriangleCount(faces.length + quadrilaterals, raw.fileName);
  resolveTags(raw);
  const nodes = raw.nodeTags.map((_, i): Point => [xyz[3 * i], xyz[3 * i + 1]]);
  const uses = new Uint32Array(nodes.length);
  const isCorner = new Uint8Array(nodes.length);
  const triangles: MeshData["triangles"] = [];
  const triangleLabels: number[] = [];
  const regions = new Map<number, number[]>();
  for (const { tag, corners, nodes: own, groups } of faces) {
    for (let k = 0; k < own.length; k++) if (own[k] >= 0) uses[own[k]]++;
    for (let k = 0; k < corners; k++) isCorner[own[k]] = 1;
    if (corners === 3) triangles.push([own[0], own[1], own[2]]);
    else triangles.push(...splitQuadrilateral(own, nodes));
    while (triangleLabels.length < triangles.length) {
      for (const group of groups) addTo(regions, group, triangleLabels.length);
      triangleLabels.push(tag);
    }
  }
  checkFlat(raw, uses);
  if (quadrilaterals > 0) notes.push(`Split ${counted(quadrilaterals, "quadrilateral")} into two triangles each.`);
  const stray = uses.reduce((count, used) => count + +(used === 0), 0);
  if (stray > 0) notes.push(`Left out ${counted(stray, "node")} that no triangle uses.`);

  const edges = new Map<string, [number, number][]>();
  const points = new Map<string, number[]>();
  for (const { corners, nodes: own, groups } of raw.markers) {
    for (const group of groups) {
      if (corners === 1) addTo(points, nameOf(0, group), own[0]);
      else addTo(edges, nameOf(1, group), [own[0], own[1]]);
    }
  }
  // Half a group would be worse than none: a support on it would quietly lack the rest.
  const dropLoose = <T>(named: Map<string, T[]>, kind: string): void => {
    for (const [name, items] of named) {
      const loose = (items.flat() as number[]).find((node) => !isCorner[node]);
      if (loose === undefined) continue;
      named.delete(name);
      const cause = `its node ${raw.nodeTags[loose]} is no corner of a triangle; embed it in the surface`;
      notes.push(`Left out the ${kind} ${quote(name)}: ${cause}.`);
    }
  };
  dropLoose(points, "point");
  dropLoose(edges, "edge");

  const named = new Map<string, number[]>();
  for (const [group, members] of regions)
    named.set(nameOf(2, group), named.get(nameOf(2, group))?.concat(members) ?? members);
  const mesh: MeshData = { nodes, triangles, nodeLabels: raw.nodeTags, triangleLabels };
  renameBoundary(mesh, edges, notes);
  const midpoints = midpointsOf(raw, nodes, uses);
  if (midpoints.length > 0) mesh.midpoints = midpoints;
  return {
    ...mesh,
    edges: Object.fromEntries(edges),
    points: Object.fromEntries(points),
    regions: Object.fromEntries(named),
  };
}

/** Replaces the elements' node tags by indices. */
function resolveTags(raw: RawMesh): void {
  const { nodeTags, nodePositions, faces } = raw;
  const twice = (kind: string, tag: number, first: number, second: number): ModelError =>
    new ModelError("invalid-file", raw.where(second), `${kind} ${tag} is defined twice, first at ${raw.where(first)}`);
  const nodeIndex = new TagIndex(nodeTags.length);
  nodeTags.forEach((tag, i) => {
    if (nodeIndex.get(tag) >= 0) throw twice("node", tag, nodePositions[nodeIndex.get(tag)], nodePositions[i]);
    nodeIndex.set(tag, i);
  });
  const faceIndex = new TagIndex(faces.length);
  faces.forEach(({ tag, position }, i) => {
    if (faceIndex.get(tag) >= 0) throw twice("element", tag, faces[faceIndex.get(tag)].position, position);
    faceIndex.set(tag, i);
  });
  for (const { tag, corners, nodes, position } of faces.concat(raw.markers)) {
    for (let k = 0; k < nodes.length; k++) {
      if (k >= corners && nodes[k] === -1) continue;
      const index = nodeIndex.get(nodes[k]);
      if (index < 0) {
        const reason = `element ${tag} refers to node ${nodes[k]}, which the file does not define`;
        throw new ModelError("invalid-file", raw.where(position), reason);
      }
      nodes[k] = index;
    }
  }
}

/** Cuts along the shorter diagonal, unless that lies outside the quadrilateral. */
function splitQuadrilateral([a, b, c, d]: number[], nodes: Point[]): MeshData["triangles"] {
  const turn = (i: number, j: number, k: number): number =>
    (nodes[j][0] - nodes[i][0]) * (nodes[k][1] - nodes[i][1]) -
    (nodes[j][1] - nodes[i][1]) * (nodes[k][0] - nodes[i][0]);
  // The cut whose smaller half is larger; a half that is turned over counts as negative.
  const sign = Math.sign(turn(a, b, c) + turn(a, c, d));
  const first = Math.min(sign * turn(a, b, c), sign * turn(a, c, d));
  const second = Math.min(sign * turn(a, b, d), sign * turn(b, c, d));
  const length = (i: number, j: number): number => (nodes[j][0] - nodes[i][0]) ** 2 + (nodes[j][1] - nodes[i][1]) ** 2;
  const comparable = Math.min(first, second) > Math.max(first, second) / 4;
  const alongFirst = comparable ? length(a, c) <= length(b, d) * (1 + 1e-6) : first > second;
  // prettier-ignore
  return alongFirst ? [[a, b, c], [a, c, d]] : [[a, b, d], [b, c, d]];
}

function checkFlat({ xyz, nodeTags, nodePositions, notes, where }: RawMesh, uses: Uint32Array): void {
  const first = uses.findIndex((used) => used > 0);
  const [lowest, highest] = [
    [first, first, first],
    [first, first, first],
  ];
  for (let node = first; node < uses.length; node++) {
    for (let axis = 0; axis < 3 && uses[node] > 0; axis++) {
      if (xyz[3 * node + axis] < xyz[3 * lowest[axis] + axis]) lowest[axis] = node;
      if (xyz[3 * node + axis] > xyz[3 * highest[axis] + axis]) highest[axis] = node;
    }
  }
  const spans = [0, 1, 2].map((axis) => xyz[3 * highest[axis] + axis] - xyz[3 * lowest[axis] + axis]);
  const z = (node: number): number => Number(xyz[3 * node + 2].toPrecision(10));
  const tolerance = FLAT * Math.max(...spans) + roundOff(z(first), 0);
  if (spans[2] <= tolerance) {
    if (Math.abs(z(first)) > tolerance) notes.push(`The mesh lies at z = ${z(first)}; only x and y are used.`);
    return;
  }
  const upright = spans.findIndex((span) => span <= tolerance);
  const reason =
    upright >= 0
      ? `the mesh is not flat in the x-y plane: it lies in the ${["y-z", "x-z"][upright]} plane; turn it`
      : `the mesh is not flat in the x-y plane: node ${nodeTags[highest[2]]} has z = ${z(highest[2])}, ` +
        `and node ${nodeTags[lowest[2]]} has z = ${z(lowest[2])}`;
  throw new ModelError("invalid-mesh", where(nodePositions[highest[2]]), reason);
}

/** The midside nodes of the edges that are on the boundary, on a line of the file, or curved. */
function midpointsOf(
  { faces, markers }: RawMesh,
  nodes: Point[],
  uses: Uint32Array,
): NonNullable<MeshData["midpoints"]> {
  const onLine = new Set(markers.map((marker) => marker.nodes[2]));
  const done = new Uint8Array(nodes.length);
  const midpoints: MeshData["midpoints"] = [];
  for (const { corners, nodes: own } of faces) {
    for (let k = corners; k < own.length; k++) {
      const [a, b, middle] = [own[k - corners], own[(k + 1) % corners], own[k]];
      if (middle < 0 || done[middle]) continue;
      done[middle] = 1;
      const [dx, dy] = [nodes[b][0] - nodes[a][0], nodes[b][1] - nodes[a][1]];
      const [x, y] = nodes[middle];
      const curved = Math.abs(dx * (y - nodes[a][1]) - dy * (x - nodes[a][0])) > 1e-3 * (dx * dx + dy * dy);
      if (curved || uses[middle] === 1 || onLine.has(middle)) midpoints.push([a, b, x, y]);
    }
  }
  return midpoints;
}

/** `boundary` always means the whole boundary, so a file's group that is something else gets another name. */
function renameBoundary(mesh: MeshData, edges: Map<string, [number, number][]>, notes: string[]): void {
  const own = edges.get("boundary");
  if (!own) return;
  const topology = connect({
    cell: CELLS.triangle,
    dimension: 2,
    nodes: new Float64Array(2 * mesh.nodes.length),
    cells: new Int32Array(mesh.triangles.flat()),
    nodeLabels: mesh.nodeLabels!,
    cellLabels: mesh.triangleLabels!,
  });
  const members = new Set(own.map(([a, b]) => findEdge(topology.edges, a, b)));
  const boundary = outerFacets(topology);
  if (members.size === boundary.length && boundary.every((edge) => members.has(edge))) return;
  let name = "file-boundary";
  while (edges.has(name)) name = `file-${name}`;
  edges.delete("boundary");
  edges.set(name, own);
  notes.push(
    `The file's group "boundary" is not the whole boundary, which that name always means; it is now "${name}".`,
  );
}
