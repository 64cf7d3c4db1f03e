/** The faces of a surface's data, checked one by one and cut into triangles. */
import { ModelError } from "../../errors.js";
import { checkIndex, checkLabels, coordinates, indices, mergeNodes } from "../cell-data.js";
import { checkTriangleCount, formatPoint } from "../mesh-data.js";
import { faceName, type Faces, type Named } from "./faces.js";
import { nameMidsides } from "./midside-names.js";
import { quadrilateralCutter } from "./quadrilaterals.js";
import type { SurfaceData } from "./schema.js";

export function readFaces(data: SurfaceData): Faces {
  const { triangles = [], quadrilaterals = [] } = data;
  const [count, faceCount] = [data.nodes.length, triangles.length + quadrilaterals.length];
  if (faceCount === 0) throw new ModelError("invalid-mesh", "mesh", "has no triangles and no quadrilaterals");
  checkTriangleCount(faceCount + quadrilaterals.length, "mesh");
  checkLabels(data.nodeLabels, count, "node");
  checkLabels(data.triangleLabels, faceCount, "triangle");
  const dimension = data.nodes[0]?.length === 2 ? 2 : 3;
  const given = coordinates(data, dimension);
  const survivor = data.merge === undefined ? indices(count) : mergeNodes(given, dimension, data.merge);
  const nodeAt = (node: number, where: string): number => survivor[checkIndex(node, count, "node", where)];

  const nodes: number[] = [];
  for (let i = 0; i < given.length; i += dimension)
    nodes.push(given[i], given[i + 1], dimension > 2 ? given[i + 2] : 0);
  const faces: Faces = {
    nodes,
    nodeLabels: Array.from(data.nodeLabels ?? indices(count)),
    triangles: [],
    midsides: [],
    parents: [],
    faceLabels: data.triangleLabels ?? indices(faceCount),
    firstQuadrilateral: triangles.length,
    edges: mapNamed(data.edges, "edges", (pair, where) => pair.map((node) => nodeAt(node, where))),
    points: mapNamed(data.points, "points", nodeAt),
    regions: mapNamed(data.regions, "regions", (face, where) => checkIndex(face, faceCount, "face", where)),
  };

  function checked(list: readonly number[], face: number): readonly number[] {
    for (let k = 0; k < list.length; k++) if (survivor[list[k]] === undefined) nodeAt(list[k], faceName(faces, face));
    if (data.merge === undefined) return list;
    const merged = list.map((node) => survivor[node]);
    if (new Set(merged).size === new Set(list).size) return merged;
    throw new ModelError(
      "invalid-mesh",
      "mesh.merge",
      `joins two nodes of ${faceName(faces, face)}; use a smaller distance`,
    );
  }
  for (let face = 0; face < triangles.length; face++) {
    const list = checked(triangles[face], face);
    faces.triangles.push(list[0], list[1], list[2]);
    if (list.length === 6) faces.midsides.push(list[4], list[5], list[3]);
    else faces.midsides.push(-1, -1, -1);
    faces.parents.push(face);
  }
  if (quadrilaterals.length > 0) {
    const cut = quadrilateralCutter(faces);
    for (let face = triangles.length; face < faceCount; face++)
      cut(checked(quadrilaterals[face - triangles.length], face), face);
  }
  if (data.midpoints?.length) {
    if (dimension === 3)
      throw new ModelError(
        "invalid-mesh",
        "mesh.midpoints",
        "is for a mesh in the plane; in space, give the faces midside nodes",
      );
    addMidpoints(faces, data.midpoints, nodeAt);
  }
  return nameMidsides(faces);
}

export function mapNamed<From, To>(
  named: Named<From> | undefined,
  key: string,
  convert: (item: From, where: string) => To,
): Named<To> {
  return Object.fromEntries(
    Object.entries(named ?? {}).map(([name, items]) => [
      name,
      items.map((item) => convert(item, `mesh.${key}.${name}`)),
    ]),
  );
}

function addMidpoints(
  { nodes, nodeLabels, triangles, midsides }: Faces,
  midpoints: NonNullable<SurfaceData["midpoints"]>,
  nodeAt: (node: number, where: string) => number,
): void {
  const count = nodeLabels.length;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const rows = midpoints.map(([from, to, x, y], i) => {
    const where = `mesh.midpoints[${i}]`;
    const [a, b] = [nodeAt(from, where), nodeAt(to, where)];
    const ends = `node ${nodeLabels[a]} to node ${nodeLabels[b]}`;
    if (!((x - nodes[3 * a]) * (x - nodes[3 * b]) + (y - nodes[3 * a + 1]) * (y - nodes[3 * b + 1]) < 0))
      throw new ModelError(
        "invalid-mesh",
        where,
        `${formatPoint(x, y)} is not near the middle of the edge from ${ends}`,
      );
    nodes.push(x, y, 0);
    return { key: keyOf(a, b), node: nodeLabels.push(-1) - 1, where, ends };
  });
  const byEdge = new Map(rows.map(({ key, node }) => [key, node]));
  const missing = new Set(byEdge.keys());
  for (let side = 0; side < triangles.length; side++) {
    const first = side - (side % 3);
    const key = keyOf(triangles[first + ((side + 1) % 3)], triangles[first + ((side + 2) % 3)]);
    midsides[side] = byEdge.get(key) ?? midsides[side];
    missing.delete(key);
  }
  const stray = rows.find(({ key }) => missing.has(key));
  if (stray) throw new ModelError("invalid-mesh", stray.where, `no edge of the mesh runs from ${stray.ends}`);
}
