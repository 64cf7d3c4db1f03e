/** The nodes and cells of a mesh's data, checked one by one and numbered afresh. */
import { CELLS, type CellName } from "../cells.js";
import { ModelError } from "../errors.js";
import { quote, suggest } from "../nearest.js";
import { cellTree } from "./box-tree.js";
import { curvedCells, nodeLayout } from "./cell-nodes.js";
import { type Cells, longestAxes } from "./mesh.js";
import { CELL_KEYS, type CellMeshData, checkTriangleCount, type MeshData } from "./mesh-data.js";

export type AnyMeshData = CellMeshData & Pick<MeshData, "triangleLabels" | "midpoints">;

function kindOf(data: AnyMeshData): CellName {
  const given = (Object.keys(CELL_KEYS) as CellName[]).filter((name) => data[CELL_KEYS[name]]);
  const filled = given.filter((name) => data[CELL_KEYS[name]]!.length > 0);
  if (filled.length === 1) return filled[0];
  const [keys, mixed] = [Object.values(CELL_KEYS), filled.map((name) => CELL_KEYS[name]).join(" and ")];
  if (mixed) throw new ModelError("invalid-mesh", "mesh", `has ${mixed}, but its cells must be of one kind`);
  if (given.length === 0) throw new ModelError("invalid-mesh", "mesh", `needs one of the keys ${keys.join(", ")}`);
  throw new ModelError("invalid-mesh", `mesh.${CELL_KEYS[given[0]]}`, `the mesh has no ${CELL_KEYS[given[0]]}`);
}

/** Merges nodes, and drops those that are not vertices. `newIndex` is -1 for those. */
export function readCells(data: AnyMeshData): { mesh: Cells; newIndex: Int32Array } {
  const cell = CELLS[kindOf(data)];
  const lists = data[CELL_KEYS[cell.name]]!;
  const count = data.nodes.length;
  checkTriangleCount(lists.length, `mesh.${CELL_KEYS[cell.name]}`, undefined, CELL_KEYS[cell.name]);
  checkLabels(data.nodeLabels, count, "node");
  checkLabels(data.triangleLabels, lists.length, "triangle");
  checkLabels(data.cellLabels, lists.length, "cell");
  const cellLabels = data.cellLabels ?? data.triangleLabels ?? indices(lists.length);
  const name = (t: number): string => `${cell.name} ${cellLabels[t]}`;
  const basis = basisIn(data);
  const layout = nodeLayout(cell, lists[0].length, data.basis, name(0));
  const dimension = cell.dimension === 3 || data.nodes[0]?.length === 3 ? 3 : 2;
  const given = coordinates(data, dimension);
  const survivor = data.merge === undefined ? indices(count) : mergeNodes(given, dimension, data.merge);

  const { vertices, listed } = layout;
  const cells = new Int32Array(vertices.length * lists.length);
  const newIndex = new Int32Array(count).fill(-1);
  for (let t = 0, at = 0; t < lists.length; t++) {
    const list = lists[t];
    if (list.length !== listed.length)
      throw new ModelError("invalid-mesh", name(t), `needs ${listed.length} nodes like the first, not ${list.length}`);
    for (let k = 0; k < list.length; k++) if (!isIndex(list[k], count)) checkIndex(list[k], count, "node", name(t));
    for (let k = 0; k < vertices.length; k++) newIndex[(cells[at++] = survivor[list[vertices[k]]])] = 0;
    if (data.merge !== undefined && new Set(list.map((node) => survivor[node])).size < new Set(list).size)
      throw new ModelError("invalid-mesh", "mesh.merge", `joins two nodes of ${name(t)}; use a smaller distance`);
  }

  const nodes = new Float64Array(dimension * count);
  const nodeLabels = new Float64Array(count);
  let kept = 0;
  for (let node = 0; node < count; node++) {
    if (survivor[node] !== node) newIndex[node] = newIndex[survivor[node]];
    else if (newIndex[node] === 0) {
      for (let i = 0; i < dimension; i++) nodes[dimension * kept + i] = given[dimension * node + i];
      nodeLabels[kept] = data.nodeLabels ? data.nodeLabels[node] : node;
      newIndex[node] = kept++;
    }
  }
  if (kept < count) for (let i = 0; i < cells.length; i++) cells[i] = newIndex[cells[i]];
  const used = { nodes: nodes.slice(0, dimension * kept), nodeLabels: nodeLabels.slice(0, kept) };
  const mesh = { cell, dimension, ...used, cells, cellLabels };
  if (layout.degree === 1 && basis !== "rational") return { mesh, newIndex };
  const pointOf = (node: number): readonly number[] =>
    data.weights ? [...data.nodes[survivor[node]], data.weights[node]] : data.nodes[survivor[node]];
  return { mesh: { ...mesh, curved: curvedCells(cell, layout, lists, pointOf, basis) }, newIndex };
}

function basisIn({ basis = "lagrange", weights, nodes }: AnyMeshData): "lagrange" | "bezier" | "rational" {
  const known = ["lagrange", "bezier"];
  if (!known.includes(basis))
    throw new ModelError("invalid-mesh", "mesh.basis", `there is no basis ${quote(basis)}; ${suggest(basis, known)}`);
  if (!weights) return basis;
  if (basis !== "bezier" || weights.length !== nodes.length)
    throw new ModelError("invalid-mesh", "mesh.weights", 'needs one number for each node, and basis: "bezier"');
  const bad = weights.findIndex((weight) => !(weight > 0 && weight < Infinity));
  if (bad < 0) return "rational";
  throw new ModelError("invalid-mesh", `mesh.weights[${bad}]`, `must be positive and finite, not ${weights[bad]}`);
}

export function coordinates({ nodes, nodeLabels }: AnyMeshData, dimension: number): Float64Array {
  const all = new Float64Array(dimension * nodes.length);
  for (let i = 0, at = 0; i < nodes.length; i++) {
    const node = nodes[i];
    for (let axis = 0; axis < dimension; axis++) {
      if (node.length !== dimension || !Number.isFinite(node[axis])) {
        const reason = `needs ${dimension === 2 ? "two" : "three"} finite coordinates, not (${node.join(", ")})`;
        throw new ModelError("invalid-mesh", `node ${nodeLabels?.[i] ?? i}`, reason);
      }
      all[at++] = node[axis];
    }
  }
  return all;
}

/** For each node, the first node within `distance` of it that is not itself merged away. */
export function mergeNodes(nodes: Float64Array, dimension: number, distance: number): Int32Array {
  if (!(distance >= 0 && distance < Infinity)) {
    throw new ModelError("invalid-mesh", "mesh.merge", "must be a finite distance, zero or more");
  }
  const survivor = indices(nodes.length / dimension);
  const [u, v] = longestAxes({ nodes, dimension });
  const xy = new Float64Array(2 * survivor.length).map((_, i) => nodes[dimension * (i >> 1) + (i & 1 ? v : u)]);
  const depth = (node: number): number => (dimension === 3 ? nodes[3 * node + 3 - u - v] : 0);
  const tree = cellTree(xy, survivor, 1, 0);
  for (let node = 0; node < survivor.length; node++) {
    if (survivor[node] !== node) continue;
    const [x, y, z] = [xy[2 * node], xy[2 * node + 1], depth(node)];
    for (const other of tree.overlapping(x - distance, y - distance, x + distance, y + distance)) {
      const free = other > node && survivor[other] === other;
      if (free && Math.hypot(xy[2 * other] - x, xy[2 * other + 1] - y, depth(other) - z) <= distance)
        survivor[other] = node;
    }
  }
  return survivor;
}

function isIndex(value: number, count: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < count;
}

export function checkIndex(value: number, count: number, kind: string, where: string): number {
  if (isIndex(value, count)) return value;
  throw new ModelError("invalid-mesh", where, `there is no ${kind} ${value}: indices run from 0 to ${count - 1}`);
}

export function checkLabels(labels: readonly number[] | undefined, count: number, kind: string): void {
  if (!labels || labels.length === count) return;
  throw new ModelError("invalid-mesh", `mesh.${kind}Labels`, `has ${labels.length} labels for ${count} ${kind}s`);
}

export function indices(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}
