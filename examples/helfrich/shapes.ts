/** Meshes to measure, or to start from. */
import type { Degree } from "./declaration.js";
import { type SurfaceData, areaVector, flatTriangles, inner, minus, unit } from "./triangles.js";

const GOLDEN = (1 + Math.sqrt(5)) / 2;

/** The twelve corners of an icosahedron, and its faces: the triples of corners that are all 2 apart. */
function icosahedron(): SurfaceData {
  const corners = [-1, 1].flatMap((a) => [-GOLDEN, GOLDEN].map((b) => [0, a, b]));
  const nodes = corners.flatMap((p) => [0, 1, 2].map((k) => [p[k], p[(k + 1) % 3], p[(k + 2) % 3]]));
  const after = (a: number): number[] =>
    [...nodes.keys()].filter((b) => b > a && Math.hypot(...minus(nodes[a], nodes[b])) < 2.1);
  const faces = nodes.flatMap((_, a) =>
    after(a).flatMap((b) => after(b).flatMap((c) => (after(a).includes(c) ? [[a, b, c]] : []))),
  );
  const outward = ([a, b, c]: number[]): boolean => inner(areaVector(nodes[a], nodes[b], nodes[c]), nodes[a]) > 0;
  return { nodes, triangles: faces.map((face) => (outward(face) ? face : face.toReversed())) };
}

/** Gives each edge of a mesh of the unit sphere a node at the middle of its arc. */
function withMidsides(mesh: SurfaceData): SurfaceData {
  const nodes = [...mesh.nodes];
  const middles = new Map<string, number>();
  function middle(a: number, b: number): number {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (!middles.has(key)) middles.set(key, nodes.push(unit(nodes[a].map((x, i) => x + nodes[b][i]))) - 1);
    return middles.get(key)!;
  }
  return { nodes, triangles: mesh.triangles.map(([a, b, c]) => [a, b, c, middle(a, b), middle(b, c), middle(c, a)]) };
}

/** The unit sphere: an icosahedron whose faces are quartered `level` times, into 20, 80, 320 or more triangles. */
export function sphere(level: number, degree: Degree = 2): SurfaceData {
  const { nodes, triangles } = icosahedron();
  let mesh: SurfaceData = { nodes: nodes.map(unit), triangles };
  for (let k = 0; k < level; k++) mesh = flatTriangles(withMidsides(mesh));
  return degree === 2 ? withMidsides(mesh) : mesh;
}

/** That sphere, with its axis along z stretched: prolate for a `ratio` above 1, and oblate below. */
export function spheroid(ratio: number, level: number, degree: Degree = 2): SurfaceData {
  const { nodes, triangles } = sphere(level, degree);
  return { nodes: nodes.map(([x, y, z]) => [x, y, ratio * z]), triangles };
}

/** The red blood cell of the paper's section 6.1. */
export function biconcaveDisc(level: number, degree: Degree = 2): SurfaceData {
  const { nodes, triangles } = sphere(level, degree);
  return { nodes: nodes.map(([x, y, p]) => [x, y, 0.54353 * p + 0.121435 * p ** 3 - 0.561365 * p ** 5]), triangles };
}
