/** What makes a shape's energy doubtful, as seen on the flat triangles through its nodes. */
import { type SurfaceData, type Vector, areaVector, crossed, flatTriangles, inner, minus, unit } from "./triangles.js";

/** In degrees. */
const [SHARPEST_FOLD, SHARPEST_CORNER] = [40, 5];

const angleBetween = (p: Vector, q: Vector): number =>
  (180 / Math.PI) * Math.atan2(Math.hypot(...crossed(p, q)), inner(p, q));

function sharpestFold({ nodes, triangles }: SurfaceData): { angle: number; node: number } {
  const normals = new Map<number, Vector>();
  let sharpest = { angle: 0, node: 0 };
  for (const corners of triangles) {
    const normal = unit(areaVector(nodes[corners[0]], nodes[corners[1]], nodes[corners[2]]));
    corners.forEach((node, k) => {
      const next = corners[(k + 1) % 3];
      normals.set(node * nodes.length + next, normal);
      const angle = angleBetween(normal, normals.get(next * nodes.length + node) ?? normal);
      if (angle > sharpest.angle) sharpest = { angle, node };
    });
  }
  return sharpest;
}

/** The node at the point of a needle. */
function needle({ nodes, triangles }: SurfaceData): number | undefined {
  for (const corners of triangles) {
    const sides = corners.map((node, k) => minus(nodes[corners[(k + 1) % 3]], nodes[node]));
    const k = sides.findIndex((side, i) => 180 - angleBetween(side, sides[(i + 2) % 3]) < SHARPEST_CORNER);
    if (k >= 0) return corners[k];
  }
}

/** Whether the line from p to q passes through a triangle. An end in its plane, to round-off, does not count. */
function pierces(p: Vector, q: Vector, [a, b, c]: readonly Vector[]): boolean {
  const [normal, line] = [unit(areaVector(a, b, c)), minus(q, p)];
  if (inner(normal, minus(p, a)) * inner(normal, minus(q, a)) > -1e-12 * inner(line, line)) return false;
  const turns = [areaVector(p, a, b), areaVector(p, b, c), areaVector(p, c, a)].map((each) => inner(each, line));
  return turns.every((turn) => turn >= 0) || turns.every((turn) => turn <= 0);
}

/** A node of a triangle that passes through another, found by a sweep of their boxes along x. */
function crossing({ nodes, triangles }: SurfaceData): number | undefined {
  const boxes = triangles.map((corners) => {
    const points = corners.map((node) => nodes[node]);
    const [low, high] = [Math.min, Math.max].map((end) => [0, 1, 2].map((i) => end(...points.map((p) => p[i]))));
    return { corners, points, low, high };
  });
  boxes.sort((a, b) => a.low[0] - b.low[0]);
  const through = (edges: readonly Vector[], face: readonly Vector[]): boolean =>
    edges.some((p, k) => pierces(p, edges[(k + 1) % 3], face));
  for (const [k, a] of boxes.entries()) {
    for (let next = k + 1; next < boxes.length && boxes[next].low[0] <= a.high[0]; next++) {
      const b = boxes[next];
      if (b.low[1] > a.high[1] || a.low[1] > b.high[1] || b.low[2] > a.high[2] || a.low[2] > b.high[2]) continue;
      if (a.corners.some((node) => b.corners.includes(node))) continue;
      if (through(a.points, b.points) || through(b.points, a.points)) return a.corners[0];
    }
  }
}

/** For a surface whose normals all point out. */
export function shapeWarnings(surface: SurfaceData): string[] {
  const flat = flatTriangles(surface);
  const place = (node: number): string => `(${surface.nodes[node].map((x) => Number(x.toPrecision(4))).join(", ")})`;
  const [{ angle, node }, point, contact] = [sharpestFold(flat), needle(flat), crossing(flat)];
  const warnings: string[] = [];
  if (angle > SHARPEST_FOLD)
    warnings.push(
      `The surface turns by ${Math.round(angle)} degrees at an edge near ${place(node)}: the mesh is too coarse there.`,
    );
  if (point !== undefined)
    warnings.push(
      `A triangle has an angle below ${SHARPEST_CORNER} degrees at ${place(point)}: the energy may be false there.`,
    );
  if (contact !== undefined)
    warnings.push(`The surface passes through itself near ${place(contact)}: the energy knows no contact.`);
  return warnings;
}
