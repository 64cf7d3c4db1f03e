/** The plane examples of Neunteufel, Pechstein and Schoeberl (2021), on triangles. */
import { type CellMeshData, rectangleMesh } from "bellwright";
import { quadraticNeoHookean } from "./materials.js";
import type { ThreeFieldOptions } from "./options.js";
import { type Step, solveThreeField } from "./solve.js";

type Changes = Partial<ThreeFieldOptions>;

/**
 * The L2 errors of a unit square of n x n cells, whose layers slide by (y^3 + sin(pi y / 2)) / 2. That keeps the volume,
 * so with mu = 1 the stress is F - F^-T, which has the slope of that function off its diagonal.
 */
export async function shearedSquare(n: number, changes: Changes = {}): Promise<Record<"u" | "F" | "C", number>> {
  const k = Math.PI / 2;
  const slide = (_: number, y: number): number => (y ** 3 + Math.sin(k * y)) / 2;
  const slope = (_: number, y: number): number => (3 * y ** 2 + k * Math.cos(k * y)) / 2;
  const { solution } = await solveThreeField(rectangleMesh({ width: 1, height: 1, cells: [n, n] }), {
    storedEnergy: quadraticNeoHookean,
    material: { mu: 1, lambda: 1 },
    supports: [{ on: "bottom", type: "clamped" }],
    loads: [
      { bodyForce: (_, y) => [(k * k * Math.sin(k * y)) / 2 - 3 * y, 0] },
      { on: "top", traction: (x, y) => [slope(x, y), 0] },
      { on: "right", traction: (x, y) => [0, slope(x, y)] },
      { on: "left", traction: (x, y) => [0, -slope(x, y)] },
    ],
    steps: 2,
    ...changes,
  });
  return {
    u: solution.norm("L2", { ux: slide, uy: 0 }),
    F: solution.norm("L2", { Fxx: 1, Fxy: slope, Fyx: 0, Fyy: 1 }),
    C: solution.norm("L2", { Cxx: 1, Cxy: slope, Cyx: slope, Cyy: (x, y) => 1 + slope(x, y) ** 2 }),
  };
}

/**
 * Rolls a beam, 100 by 1 and of n x 1 cells, into a circle, by the bending stress of beam theory on its tip. The load's
 * moment and the tip's `turn` are measured on the deformed beam, and `moment` is scaled to a turn of 2 pi.
 *
 * A dead couple that points ahead of the tip has a second, unstable equilibrium near by. So in each of twelve steps it
 * points along the axis that the tip had before, and a thirteenth brings it square to the section.
 */
export async function rolledBeam(
  n: number,
  changes: Changes = {},
): Promise<{ moment: number; turn: number; steps: Step[] }> {
  const [length, mu, circle] = [100, 1e4, 2 * Math.PI];
  const stress = (y: number, turn: number): number => 2 * mu * (turn / length) * (0.5 - y);
  const { solution, steps } = await solveThreeField(rectangleMesh({ width: length, height: 1, cells: [n, 1] }), {
    material: { mu, lambda: 0 },
    supports: [{ on: "left", type: "clamped" }],
    loads(factor) {
      const [turn, before] = [Math.min(12, 13 * factor), Math.max(0, 13 * factor - 1)].map((k) => (k * circle) / 12);
      const axis = [Math.cos(before), Math.sin(before)].map((part) => part / Math.cos(turn - before));
      return [{ on: "right", traction: (_, y) => axis.map((part) => part * stress(y, turn)) }];
    },
    steps: 13,
    updatedLagrangian: true,
    ...changes,
  });
  const lean = solution.integrate(({ ux }, [, y]) => stress(y, circle) * ux, { on: "right" });
  const moment = solution.integrate(({ uy }, [, y]) => -stress(y, circle) * (y + uy), { on: "right" });
  const turn = circle + Math.atan2(lean, moment);
  return { moment: (moment * circle) / turn, turn, steps };
}

/** Cook's tapered panel in n x n cells. */
export function cooksMesh(n: number): CellMeshData {
  const square = rectangleMesh({ width: 1, height: 1, cells: [n, n] });
  return { ...square, nodes: square.nodes.map(([s, t]) => [48 * s, 44 * s + (44 - 28 * s) * t]) };
}

/** The nearly incompressible panel under shear: its steps, and the rise of its top corner at f = 8, 16, 24 and 32. */
export async function cooksMembrane(n: number, changes: Changes = {}): Promise<{ rises: number[]; steps: Step[] }> {
  const { steps } = await solveThreeField(cooksMesh(n), {
    material: { mu: 80.194, lambda: 40889.8 },
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ on: "right", traction: [0, 32] }],
    steps: 8,
    ...changes,
  });
  const quarters = steps.filter(({ factor }) => Number.isInteger(4 * factor));
  return { rises: quarters.map(({ solution }) => solution.at(48, 60).uy), steps };
}
