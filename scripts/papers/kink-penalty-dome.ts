import { DOME, invertedDome } from "../../examples/kink-penalty/benchmarks.js";
import type { MotionStep } from "../../examples/kink-penalty/shell.js";
import { type Cell, type Table, type TableSet, compare, within } from "./table.js";

/**
 * The dome at rest, by an independent program for surfaces of revolution with 64 quartic splines and the same energy: the
 * depth of the apex in radii, the strain energy in mJ, and how far the circle 45 degrees from the apex has sunk, in mm.
 */
const AT_REST = [
  [0.5, "0.302", "-0.4"],
  [1, "0.902", "17.5"],
  [1.5, "1.729", "42.3"],
  [2, "3.525", "64.6"],
] as const;

const ON_45 = DOME.radius * Math.SQRT1_2;

/** The steps at those depths, of 60. */
async function inversion(degrees: number, cells: number[]): Promise<MotionStep[]> {
  const steps = [...(await invertedDome((degrees * Math.PI) / 180, cells, 60))];
  return AT_REST.map(([depth]) => steps.find(({ time }) => Math.abs(depth - 2 * time) < 1e-9)!);
}

async function narrow(): Promise<Table> {
  const whole = 1000 * 180;
  const rows = (await inversion(2, [45, 1])).map(({ solution, energy, kineticEnergy, work }, k): Cell[] => {
    const [depth, stored, sunk] = AT_REST[k];
    return [
      String(depth),
      within(depth < 2 ? 0.02 : 0.05, stored, whole * energy),
      compare(sunk, -1000 * solution.at(ON_45, 0, ON_45).uz, 2),
      within(0.01, (whole * work).toFixed(3), whole * (energy + kineticEnergy)),
    ];
  });
  return {
    title: "A sector of 2 degrees, in 45 rings",
    note:
      "The apex sinks by a diameter in 1 s. The dome at rest, by an independent program for surfaces of revolution / ours in motion. " +
      "The strain energies of the whole dome agree within 2%, and 5% at the end, and the circle at 45 degrees within 2 mm. " +
      "The work done at the apex is the strain and kinetic energy within 1%.",
    columns: ["Depth, radii", "Strain energy, mJ", "The circle has sunk, mm", "Work / energy, mJ"],
    rows,
  };
}

async function quarter(): Promise<Table> {
  const rows = (await inversion(90, [14, 14])).map(({ solution, energy, warnings }, k): Cell[] => {
    const [depth, stored] = AT_REST[k];
    const onCircle = Array.from({ length: 8 }, (_, j) => (j * Math.PI) / 14).map(
      (turn) => ON_45 + solution.at(ON_45 * Math.cos(turn), ON_45 * Math.sin(turn), ON_45).uz,
    );
    const below = onCircle.filter((height) => height < 0).length;
    return [
      String(depth),
      `${(100 * ((4000 * energy) / Number(stored) - 1)).toFixed(0)}%`,
      warnings.some((text) => text.includes("too stiff")) ? "Yes" : "No",
      depth === 1.5 ? String(below) : compare(depth === 2 ? "8" : "0", below, 0),
    ];
  });
  return {
    title: "A quarter, in 14 rings",
    note:
      "The same motion, free to fold into a polygon, on 196 triangles; the paper's whole dome has 28,806. They are too few to bend " +
      "freely, so only the inversion is checked: the 8 nodes of the circle at 45 degrees must pass from above the equator to below it.",
    columns: ["Depth, radii", "Excess of strain energy", "Warned of", "Nodes below the equator"],
    rows,
  };
}

export const tableSet: TableSet = {
  title: "Viebahn, Pimenta and Schroeder (2016): the dome's inversion",
  slow: true,
  tables: async () => [await narrow(), await quarter()],
};
