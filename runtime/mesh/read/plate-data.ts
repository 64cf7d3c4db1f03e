/** A mesh from a file, as a plate takes it. */
import { addTo, type MeshData, type Point } from "../mesh-data.js";
import { levelOf } from "./flatness.js";
import { type GroupName, nameGroups } from "./groups.js";
import { nodeUses, type RawMesh } from "./raw-mesh.js";
import { counted } from "./text.js";

/** Splits quadrilaterals and names the groups, adding to `raw.notes`. Triangles keep the order of the faces and of their corners. */
export function toMeshData(raw: RawMesh, nameOf: GroupName): MeshData {
  const { faces, notes, xyz } = raw;
  const uses = nodeUses(raw);
  const level = levelOf(raw, uses);
  if (typeof level !== "number") throw level;
  if (level !== 0) notes.push(`The mesh lies at z = ${level}; only x and y are used.`);
  const nodes = raw.nodeTags.map((_, i): Point => [xyz[3 * i], xyz[3 * i + 1]]);
  const triangles: MeshData["triangles"] = [];
  const triangleLabels: number[] = [];
  const regions = new Map<number, number[]>();
  for (const { tag, corners, nodes: own, groups } of faces) {
    if (corners === 3) triangles.push([own[0], own[1], own[2]]);
    else triangles.push(...splitQuadrilateral(own, nodes));
    while (triangleLabels.length < triangles.length) {
      for (const group of groups) addTo(regions, group, triangleLabels.length);
      triangleLabels.push(tag);
    }
  }
  const quadrilaterals = triangles.length - faces.length;
  if (quadrilaterals > 0) notes.push(`Split ${counted(quadrilaterals, "quadrilateral")} into two triangles each.`);
  const mesh: MeshData = { nodes, triangles, nodeLabels: raw.nodeTags, triangleLabels };
  const midpoints = midpointsOf(raw, nodes, uses);
  if (midpoints.length > 0) mesh.midpoints = midpoints;
  return { ...mesh, ...nameGroups(raw, nameOf, regions, false) };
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
    for (let k = corners; k < Math.min(own.length, 2 * corners); k++) {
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
