/** The meshes and structures that the problems of the shells' estimate share. */
import type { SpatialModel } from "../../runtime/model/spatial/schema.js";

const { PI, ceil } = Math;
export const STEEL = { E: 2e11, nu: 0.3, density: 7850, alpha: 1e-5 };
export const CYLINDER = { X: "cos(x)", Y: "sin(x)", Z: "y" };
export const grid = (width: number, height: number, across: number, up: number): SpatialModel["mesh"] => ({
  rectangle: { width, height, cells: [across, up] },
});

/** Flat walls of a length along z. Each runs between two points (x, y), and has `across` cells between them. */
export function prism(
  walls: readonly (readonly number[])[],
  length: number,
  across: number,
  along: number,
): SpatialModel["mesh"] {
  const [nodes, triangles, numbers] = [[] as number[][], [] as number[][], new Map<string, number>()];
  for (const [x0, y0, x1, y1] of walls) {
    const node = (i: number, j: number): number => {
      const point = [x0 + (x1 - x0) * (i / across), y0 + (y1 - y0) * (i / across), length * (j / along)];
      if (!numbers.has(`${point}`)) numbers.set(`${point}`, nodes.push(point) - 1);
      return numbers.get(`${point}`)!;
    };
    for (let i = 0; i < across; i++)
      for (let j = 0; j < along; j++)
        triangles.push(
          [node(i, j), node(i + 1, j), node(i + 1, j + 1)],
          [node(i, j), node(i + 1, j + 1), node(i, j + 1)],
        );
  }
  return { nodes, triangles };
}

export const roof = (mesh: SpatialModel["mesh"]): SpatialModel => ({
  mesh,
  surface: { X: "x", Y: "25*sin(y/25)", Z: "25*cos(y/25)" },
  material: { E: 4.32e8, nu: 0, density: 1 },
  thickness: 0.25,
  supports: [
    { on: { where: "x < 1e-6" }, type: "symmetry" },
    { on: { where: "y < 1e-6" }, type: "symmetry" },
    { on: { where: "x > 24.999999" }, type: "diaphragm" },
  ],
  loads: [{ bodyForce: [0, 0, -90] }],
});
export const ARC = (25 * 40 * PI) / 180;

export const hyperboloid = (n: number, thickness: number): SpatialModel => ({
  mesh: grid(PI / 2, 1, n, n),
  surface: { X: "sqrt(1+y^2)*cos(x)", Y: "sqrt(1+y^2)*sin(x)", Z: "y" },
  material: STEEL,
  thickness,
  supports: [{ on: ["left", "right", "bottom"], type: "symmetry" }],
  loads: [{ pressure: "cos(2*x)" }],
});

/** A narrow sector of a cylinder of radius 1 and height 1. */
export const tank = (n: number, thickness: number, base: "clamped" | "symmetry"): SpatialModel => ({
  mesh: grid(0.25, 1, ceil(n / 4), 2 * n),
  surface: CYLINDER,
  material: STEEL,
  thickness,
  supports: [
    { on: "left", type: "symmetry", normal: [0, 1, 0] },
    { on: "right", type: "symmetry", normal: [-Math.sin(0.25), Math.cos(0.25), 0] },
    { on: "bottom", type: base },
  ],
});

export const dome = (n: number): SpatialModel => ({
  mesh: grid(PI / 2, 0.4 * PI, n, n),
  surface: { X: "10*cos(y)*cos(x)", Y: "10*cos(y)*sin(x)", Z: "10*sin(y)" },
  material: STEEL,
  thickness: 0.04,
});

/** An eighth of a sphere, of flat triangles whose sides are all about as long. */
export function octant(n: number): SpatialModel["mesh"] {
  const [nodes, triangles] = [[] as number[][], [] as number[][]];
  for (let i = 0; i <= n; i++) {
    for (let j = 0; j <= i; j++) {
      const point = [n - i, i - j, j].map((k) => Math.sin((k / n) * (PI / 2)));
      const last = nodes.push(point.map((part) => part / Math.hypot(...point))) - 1;
      if (j > 0) triangles.push([last - i - 1, last - 1, last]);
      if (j > 0 && j < i) triangles.push([last - i - 1, last, last - i]);
    }
  }
  return { nodes, triangles, creaseAngle: 60 };
}

export const panel = (n: number): SpatialModel => ({
  mesh: prism(
    [
      [-1, 0, 0, 0],
      [0, 0, 1, 0],
      [0, 0, 0, -0.25],
    ],
    3,
    ceil(n / 2),
    n,
  ),
  material: STEEL,
  thickness: 0.02,
  supports: [
    { on: { where: "z < 1e-6" }, type: "simple" },
    { on: { where: "z > 2.999999" }, type: "simple" },
    { on: { where: "abs(x) > 0.999999" }, type: "simple" },
  ],
  loads: [{ bodyForce: [0, -1, 0] }],
});

export const plate = (mesh: SpatialModel["mesh"]): SpatialModel => ({
  mesh,
  material: STEEL,
  thickness: 0.01,
  supports: [{ on: "boundary", type: "clamped" }],
  loads: [{ pressure: 1 }],
});
