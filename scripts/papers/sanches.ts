import { type Model, solve } from "../../runtime/index.js";
import { C1_ELEMENTS, UNIT_PLATE, quarterSupports } from "./plates.js";
import { type Cell, type Table, type TableSet, compare } from "./table.js";

/** The paper's rate and rank, and an independent program's errors on the meshes used here. */
const EXPECTED = [
  { name: "T21", rate: "6.1", rank: "1", errors: ["2.267e-6", "3.575e-8", "5.67e-10"] },
  { name: "T18", rate: "5.4", rank: "2", errors: ["1.319e-5", "3.593e-7", "8.38e-9"] },
  { name: "HCT12", rate: "3.4", rank: "3", errors: ["3.200e-3", "4.345e-4", "4.268e-5"] },
  { name: "HCT9", rate: "2.0", rank: "4", errors: ["5.472e-2", "1.380e-2", "3.453e-3"] },
] as const;

const CELLS = [2, 4, 8];
const LENGTHS = [1, 2, 4, 8, 12];

/** The strain energy of a quarter of the simply supported unit square, by Navier's series; small terms first. */
function navierEnergy(): number {
  let sum = 0;
  for (let m = 999; m > 0; m -= 2) for (let n = 999; n > 0; n -= 2) sum += 1 / (m * n * (m * m + n * n)) ** 2;
  return (8 * sum) / Math.PI ** 8;
}

const EXACT_ENERGY = navierEnergy();

/** The relative error of that energy, on n x n cells. */
export async function energyError(element: string, n: number): Promise<number> {
  const { strainEnergy } = await solve({
    ...UNIT_PLATE,
    element,
    mesh: { rectangle: { width: 0.5, height: 0.5, cells: [n, n] } },
    supports: quarterSupports("simple"),
    loads: [{ pressure: 1 }],
  });
  return 1 - strainEnergy / EXACT_ENERGY;
}

async function rates(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const { name, rate, errors } of EXPECTED) {
    const ours: number[] = [];
    for (const n of CELLS) ours.push(await energyError(C1_ELEMENTS[name], n));
    const cells = ours.map((error, i) => compare(errors[i], error));
    rows.push([name, ...cells, compare(rate, Math.log2(ours[1] / ours[2]), 0.15)]);
  }
  return {
    title: "Table 1: convergence of the strain energy",
    note:
      "Relative errors on a quarter of the simply supported square: an independent program / ours. " +
      "Rate: Sanches / ours, within 0.15, as his rectangle may have other sides.",
    columns: ["Element", ...CELLS.map((n) => `${n} x ${n}`), "Rate"],
    rows,
  };
}

/** The deflection of a corner of a cantilever that opposite forces on its free corners twist. */
async function twist(element: string, length: number, cells: [number, number]): Promise<number> {
  const mesh: Model["mesh"] = {
    rectangle: { width: length, height: 1, cells, diagonals: cells[1] > 1 ? "alternating" : "rising" },
  };
  const { strainEnergy } = await solve({
    ...UNIT_PLATE,
    element,
    mesh,
    supports: [{ on: "left", type: "clamped" }],
    loads: [
      { force: 1, at: [length, 1] },
      { force: -1, at: [length, 0] },
    ],
  });
  // Two unit forces do twice the strain energy in work, so this is the mean size of the two deflections.
  return strainEnergy;
}

async function distortion(): Promise<Table> {
  const reference = await Promise.all(LENGTHS.map((length) => twist("argyris", length, [4 * length, 4])));
  const ratios = await Promise.all(
    EXPECTED.map(({ name }) =>
      Promise.all(LENGTHS.map(async (length, i) => (await twist(C1_ELEMENTS[name], length, [1, 1])) / reference[i])),
    ),
  );
  const errors = ratios.map((row) => Math.max(...row.map((ratio) => Math.abs(1 - ratio))));
  return {
    title: "Section 7.1: distortion",
    note:
      "An L x 1 cantilever of two triangles, twisted by forces at its free corners: our deflection over that of T21 " +
      "with cells of 0.25. Rank by the largest error: Sanches, who puts T21 and T18 together / ours.",
    columns: ["Element", ...LENGTHS.map((length) => `L = ${length}`), "Rank"],
    rows: EXPECTED.map(({ name, rank }, i) => [
      name,
      ...ratios[i].map((ratio) => ratio.toFixed(3)),
      compare(rank, errors.filter((error) => error <= errors[i]).length, 0),
    ]),
  };
}

export const tableSet: TableSet = { title: "Sanches (2011)", tables: () => Promise.all([rates(), distortion()]) };
