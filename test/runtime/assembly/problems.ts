import { expect } from "vitest";
import { CELLS } from "../../../runtime/cells.js";
import { CELL_KEYS } from "../../../runtime/mesh/mesh-data.js";
import { type CellMeshData, rectangleMesh } from "../../../runtime/index.js";

export const square = (n: number) => rectangleMesh({ width: 1, height: 1, cells: [n, n] });
export const squares = (n: number) => rectangleMesh({ width: 1, height: 1, cells: [n, n], diagonals: "none" });

export function moved(data: CellMeshData, to: (x: number, y: number, z: number) => number[]): CellMeshData {
  return { ...data, nodes: data.nodes.map(([x, y, z]) => to(x, y, z)) };
}

/** The errors on two meshes, the second twice as fine, fall at a rate within `slack` of the given one. */
export function expectRate([coarse, fine]: readonly number[], rate: number, slack = 0.25): void {
  expect(Math.log2(coarse / fine)).toBeGreaterThan(rate - slack);
  expect(Math.log2(coarse / fine)).toBeLessThan(rate + slack);
}

const permutations = (n: number): number[][] =>
  n === 0
    ? [[]]
    : permutations(n - 1).flatMap((rest) => Array.from({ length: n }, (_, k) => rest.toSpliced(k, 0, n - 1)));

/** The same straight mesh with its nodes numbered at random, and each cell listed in a random one of its symmetries. */
export function shuffled(data: CellMeshData, seed = 1): CellMeshData {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const { name, vertices, edges } = Object.values(CELLS).find((cell) => data[CELL_KEYS[cell.name]])!;
  const joined = new Set(edges.flatMap(([a, b]) => [`${a}${b}`, `${b}${a}`]));
  const symmetries = permutations(vertices.length).filter((to) =>
    edges.every(([a, b]) => joined.has(`${to[a]}${to[b]}`)),
  );
  const keys = data.nodes.map(random);
  const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  const renumber = (rows: CellMeshData["nodes"]) => rows.map((row) => row.map((node) => order.indexOf(node)));
  const named = (groups: CellMeshData["edges"] = {}) =>
    Object.fromEntries(Object.entries(groups).map(([key, rows]) => [key, renumber(rows)]));
  const cells = renumber(data[CELL_KEYS[name]]!).map((own) =>
    symmetries[Math.floor(random() * symmetries.length)].map((k) => own[k]),
  );
  return {
    ...data,
    nodes: order.map((node) => data.nodes[node]),
    [CELL_KEYS[name]]: cells,
    edges: named(data.edges),
    faces: named(data.faces),
  };
}

/** Triangles or tetrahedra with a node in the middle of each edge, as Gmsh lists them. */
export function secondOrder(data: CellMeshData): CellMeshData {
  const key = data.triangles ? "triangles" : "tetrahedra";
  const edges = ["01", "12", "20", ...(data.triangles ? [] : ["03", "23", "13"])];
  const nodes = [...data.nodes];
  const middle = (a: number, b: number) => nodes.push(nodes[a].map((part, i) => (part + nodes[b][i]) / 2)) - 1;
  return {
    ...data,
    nodes,
    [key]: data[key]!.map((own) => [...own, ...edges.map(([a, b]) => middle(own[+a], own[+b]))]),
  };
}

/** Each face of an octahedron cut into n² triangles of second order, with all nodes on the unit sphere. */
export function sphere(n: number): CellMeshData {
  const { nodes, triangles } = rectangleMesh({ width: 1, height: 1, cells: [n, n], diagonals: "falling" });
  const face = triangles.filter((own) => own.every((node) => nodes[node][0] + nodes[node][1] < 1 + 1e-9));
  const octants = [...Array(8).keys()];
  const flat = secondOrder({
    nodes: octants.flatMap((k) =>
      nodes.map(([x, y]) => [x, y, 1 - x - y].map((part, i) => ((k >> i) & 1 ? -part : part))),
    ),
    triangles: octants.flatMap((k) => face.map((own) => own.map((node) => node + k * nodes.length))),
  });
  // The unused half of each square lands on the sphere too, so it is moved out of the way.
  const used = new Set(flat.triangles!.flat());
  const onSphere = flat.nodes.map((node, i) =>
    node.map((part) => ((used.has(i) ? 1 : 2) * part) / Math.hypot(...node)),
  );
  return { ...flat, nodes: onSphere, merge: 1e-9 };
}

/** A quarter of the ring between the radii 1 and 2, exactly, as n by n rational quadratic cells. */
export function quarterRing(n: number): CellMeshData {
  const half = Math.PI / (4 * n);
  const grid = Array.from({ length: (2 * n + 1) ** 2 }, (_, k) => [k % (2 * n + 1), Math.floor(k / (2 * n + 1))]);
  const weights = grid.map(([, j]) => (j % 2 ? Math.cos(half) : 1));
  const nodes = grid.map(([i, j], k) =>
    [Math.cos(j * half), Math.sin(j * half)].map((part) => (part * (1 + i / (2 * n))) / weights[k]),
  );
  const quadrilaterals = grid.flatMap(([i, j], k) =>
    i % 2 || j % 2 || Math.max(i, j) === 2 * n
      ? []
      : [[0, 1, 2].flatMap((row) => [0, 1, 2].map((column) => k + row * (2 * n + 1) + column))],
  );
  return { nodes, weights, quadrilaterals, basis: "bezier" };
}
