/** The examples of Viebahn, Pimenta and Schroeder (2016), and one of Kiendl, Hsu, Wu and Reali (2015). */
import type { CellMeshData } from "bellwright";
import { lame } from "./materials.js";
import { joined, patch, sector } from "./meshes.js";
import type { ShellOptions } from "./options.js";
import { type MotionStep, type PathStep, createShell } from "./shell.js";

type Changes = Partial<ShellOptions>;

/** A quarter of Kiendl's cylinder, in mm: from its middle to a rim, and from the bottom round to the top. */
export const cylinderMesh = (cells: [number, number], curved?: boolean): CellMeshData =>
  patch(cells, (s, t) => [90 * Math.sin(Math.PI * s), 150 * t, -90 * Math.cos(Math.PI * s)], curved);

/** It is pinched until the top of its rim has sunk by 160 mm. The factor is the load on the whole cylinder, in kN. */
export async function pinchedCylinder(mesh: CellMeshData, changes: Changes = {}): Promise<PathStep[]> {
  const shell = await createShell(mesh, {
    thickness: 2,
    material: { mu: 60, lambda: 240 },
    supports: [
      { type: "symmetry", on: ["left", "right"], normal: [1, 0, 0] },
      { type: "symmetry", on: "bottom", normal: [0, 1, 0] },
      { type: "displacement", on: "left", uz: 0 },
    ],
    loads: [{ lineLoad: [0, 0, -1 / 600], on: "right" }],
    ...changes,
  });
  return [...shell.nonlinear({ until: { at: [0, 150, 90], field: "uz", displacement: 160 }, steps: 16 })];
}

export const PLATE = { side: 25.4, thickness: 0.254, E: 117.25, nu: 0.3 };

/** The heights from and to which each flange of section 7.5 reaches. */
export const FLANGES = { none: [0, 0], eccentric: [-1.27, 0], concentric: [-0.254, 0.254] };

/**
 * The plate in n x n cells, with a flange along its diagonal that is `rows` cells deep. `graded` cells shrink towards the
 * flange's ends, where the plate has no slope, and the flange shears within about a thickness to take one.
 */
export function plateMesh(flange: keyof typeof FLANGES, n: number, rows: number, graded?: boolean): CellMeshData {
  const [{ side }, [low, high]] = [PLATE, FLANGES[flange]];
  const along = (s: number): number => side * (graded ? Math.sin((Math.PI * s) / 2) ** 2 : s);
  const height = (z: number): number => (graded ? (z * Math.abs(z)) / -low : z);
  const plate = patch([n, n], (s, t) => [along(s), along(t), 0]);
  const web = patch([n, rows], (s, t) => [along(s), along(s), height(low + (high - low) * t)]);
  return joined(flange === "none" ? { plate } : { plate, web }, 1e-6);
}

export const PLATE_RIM = ["left", "right", "bottom", "top"].map((side) => `plate ${side}`);

/** The deflection of the plate's middle per unit of pressure, at a pressure so small that it is linear. */
export async function stiffenedPlate(mesh: CellMeshData, changes: Changes = {}): Promise<number> {
  const [{ side, thickness, E, nu }, pressure] = [PLATE, 1e-7];
  const shell = await createShell(mesh, {
    thickness,
    material: lame(E, nu),
    supports: [{ type: "simple", on: PLATE_RIM }],
    loads: [{ traction: [0, 0, pressure], region: "plate" }],
    ...changes,
  });
  const [{ solution }] = [...shell.nonlinear({ steps: 1 })].slice(-1);
  return solution.at(side / 2, side / 2, 0).uz / pressure;
}

export const DOME = { radius: 0.05, thickness: 1e-3, E: 1e5, nu: 0.499, density: 1000 };

/** The time, in s, in which the apex sinks by a diameter, at an even speed. */
const PUSH = 1;

/** A sector of the dome of section 7.2, between planes of symmetry. */
export async function invertedDome(
  angle: number,
  cells: readonly number[],
  steps: number,
): Promise<Generator<MotionStep>> {
  const { radius, thickness, E, nu, density } = DOME;
  const shell = await createShell(sector(radius, angle, cells), {
    thickness,
    material: lame(E, nu),
    density,
    supports: [
      { type: "symmetry", on: "start", normal: [0, 1, 0] },
      { type: "symmetry", on: "end", normal: [-Math.sin(angle), Math.cos(angle), 0] },
      { type: "clamped", on: "equator" },
      { type: "displacement", on: [0, 0, radius], uz: -2 * radius, history: (time) => time / PUSH },
    ],
    // A stiffer penalty would make the steps shorter.
    penalty: 2000,
  });
  return shell.transient({
    method: "newmark",
    beta: 0.3025,
    gamma: 0.6,
    step: PUSH / steps,
    duration: PUSH,
    tolerance: 1e-6,
  });
}
