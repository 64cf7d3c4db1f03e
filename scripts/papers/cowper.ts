import { solve } from "../../runtime/index.js";
import { type Cell, type Table, type TableSet, compare } from "./table.js";

const NU = 0.3;

function cellsOf(
  printed: string,
  ours: readonly number[],
  cell: (theirs: string, ours: number) => Cell = compare,
): Cell[] {
  return printed.split(" ").map((theirs, i) => cell(theirs, ours[i]));
}

const TENSION = [
  "-1.507941 2.1934 1.31824 5.085466 -1.44190 8.55810 0.039928 4.70735 0.03181 2.7879813",
  "-1.519812 1.8684 1.28574 5.073595 -1.40137 8.59863 0.004235 4.17500 -0.00005 2.7933662",
  "-1.519773 1.8046 1.27936 5.073633 -1.40559 8.59441 0.000848 4.11902 -0.00299 2.7935404",
  "-1.519862 1.7896 1.27787 5.073544 -1.40789 8.59211 0.000329 4.10971 -0.00285 2.7935617",
  "-1.519900 1.7852 1.27742 5.073507 -1.40880 8.59120 0.000166 4.10767 -0.00233 2.7935667",
];

async function parabolicTension(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [i, printed] of TENSION.entries()) {
    const result = await solve({
      element: "hermite",
      mesh: { rectangle: { width: 0.5, height: 0.5, cells: [i + 1, i + 1] } },
      material: { E: 1, nu: NU },
      thickness: 1,
      supports: [{ on: ["left", "bottom"], type: "symmetry" }],
      loads: [{ traction: [0, "1 - 4*x^2"], on: "top" }],
    });
    const [A, B, C, D] = [result.at(0, 0), result.at(0.5, 0), result.at(0.5, 0.5), result.at(0, 0.5)];
    const scale = 1 / (1 - NU ** 2);
    const displacements = [10 * B.ux, 100 * C.ux, 10 * C.uy, 10 * D.uy].map((value) => scale * value);
    const forces = [10 * A.Nxx, 10 * A.Nyy, B.Nxx, 10 * B.Nyy, C.Nxx];
    rows.push([String(i + 1), ...cellsOf(printed, [...displacements, ...forces, 40 * scale * result.strainEnergy])]);
  }
  return {
    title: "Square plate under parabolic tension",
    note:
      "The paper / ours, for `hermite` on a quarter in n x n cells. A is the centre, C a corner, and B and D the middles " +
      "of a free and a loaded side. Displacements are in (1 - nu^2) N L / (E t), and the energy U is that of the whole.",
    columns: ["n", "10 uB", "100 uC", "10 vC", "10 vD", "10 NxxA", "10 NyyA", "NxxB", "10 NyyB", "NxxC", "10 U"],
    rows,
  };
}

export const tableSet: TableSet = {
  title: "Cowper, Lindberg and Olson (1970)",
  tables: () => Promise.all([parabolicTension()]),
};
