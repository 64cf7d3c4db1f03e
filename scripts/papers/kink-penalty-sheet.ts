/** A sheet with oblique fibres that is stretched uniformly, in closed form and by the element. */
import { softTissue } from "../../examples/kink-penalty/materials.js";
import { patch } from "../../examples/kink-penalty/meshes.js";
import { createShell } from "../../examples/kink-penalty/shell.js";
import { type Cell, type Table, compare } from "./table.js";

/** An energy per volume, in the squares of the principal stretches. The third is that across the sheet. */
type Principal = (a: number, b: number, c: number) => number;

/** Of the fibres to the first stretch. */
export const ANGLE = 0.4;
const [COS2, SIN2] = [Math.cos(ANGLE) ** 2, Math.sin(ANGLE) ** 2];
export const TISSUE = { c1: 1, epsilon1: 2, epsilon2: 2 };
export const FIBRES = { alpha1: 4, alpha2: 2.3 };

/** Equations (88) and (90) as they are printed, for those constants. */
export const tissue: Principal = (a, b, c) => {
  const [I1, I3, J4, J5] = [a + b + c, a * b * c, a * COS2 + b * SIN2, a * a * COS2 + b * b * SIN2];
  return I1 / Math.cbrt(I3) - 3 + 2 * (I3 ** 2 + I3 ** -2 - 2) + 4 * Math.max(I1 * J4 - J5 - 2, 0) ** 2.3;
};

/** For two stretches: the third in plane stress, by bisection, and the nominal stress along the first. */
export function inPlaneStress(psi: Principal, a: number, b: number): { across: number; stress: number } {
  const slope = (f: (x: number) => number, x: number): number => (f(x + 1e-6) - f(x - 1e-6)) / 2e-6;
  let [low, high] = [0.1, 3];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (slope((c) => psi(a * a, b * b, c * c), middle) > 0) high = middle;
    else low = middle;
  }
  return { across: low, stress: slope((x) => psi(x * x, b * b, low * low), a) };
}

async function sheet(a: number, b: number): Promise<Cell[]> {
  const moved = { ux: (x: number): number => (a - 1) * x, uy: (_: number, y: number): number => (b - 1) * y, uz: 0 };
  const shell = await createShell(
    patch([2, 2], (x, y) => [x, y, 0]),
    {
      thickness: 1,
      storedEnergy: softTissue,
      material: TISSUE,
      fibres: [{ direction: [Math.cos(ANGLE), Math.sin(ANGLE), 0], ...FIBRES }],
      supports: ["boundary", "right"].map((on) => ({ type: "displacement", on, ...moved })),
    },
  );
  const { solution, reactions } = [...shell.nonlinear({ steps: 2 })].at(-1)!;
  const { across, stress } = inPlaneStress(tissue, a, b);
  return [
    `${a}, ${b}`,
    compare(across.toFixed(6), solution.at(0.3, 0.6, 0).thicknessStretch),
    // Both supports hold the right edge, and share its force.
    compare(stress.toFixed(5), 2 * reactions()[1][0]),
  ];
}

export const sheets = async (): Promise<Table> => ({
  title: "A sheet with fibres",
  note: "`softTissue`, whose fibres act through I5 and whose thickness is an unknown, stretched uniformly: the energy in principal stretches / ours.",
  columns: ["Stretches", "Thickness stretch", "Nominal stress"],
  rows: [await sheet(1.5, 1.1), await sheet(0.8, 1.3)],
});
