import { solve } from "../../../runtime/index.js";
import { type Cell, type Table, type TableSet, compare, within } from "../table.js";
import { crossings, curveOf } from "./curve.js";
import { rolledCantilever, tCantilever } from "./nonlinear-models.js";

async function circles(): Promise<Table> {
  const [factors, rows] = [[0.25, 0.5, 0.75, 1], [] as Cell[][]];
  for (const element of ["hhj-shell3", "tdnns-shell3"]) {
    const curve = curveOf(await solve({ ...rolledCantilever(16), element }), ([tip]) => [-tip.ux, tip.uz]);
    const exact = (angle: number): number[] => [
      12 - (12 * Math.sin(angle)) / angle,
      (12 * (1 - Math.cos(angle))) / angle,
    ];
    for (const [k, name] of ["-ux", "uz"].entries()) {
      const cell = (factor: number): Cell =>
        compare(exact(2 * Math.PI * factor)[k].toFixed(3), crossings(curve, 0, factor)[0][k + 1], 0.012);
      rows.push([element, name, ...factors.map(cell)]);
    }
  }
  return {
    title: "The cantilever rolled into a circle",
    note: "The tip, under parts of the moment that closes the circle: on the exact arc / ours on 16 x 1 cells, within 0.1% of the length of 12. The arc has no stretching; with it, ours curl by a part (k t)^2 / 6 more, or 0.05%.",
    columns: ["Element", "Motion", ...factors.map(String)],
    rows,
  };
}

async function branches(): Promise<Table> {
  const factors = [0.05, 0.25, 0.5, 0.75, 1];
  const sources = [
    ["ux of A", "paper", 1, ["0.198", "0.823", "1.085", "1.193", "1.253"]],
    ["ux of A", "rod", 1, ["0.1988", "0.8237", "1.0867", "1.1954", "1.2556"]],
    ["-uz of B", "paper", 2, ["0.168", "0.615", "0.755", "0.798", "0.815"]],
    ["-uz of B", "rod", 2, ["0.1680", "0.6145", "0.7545", "0.7973", "0.8142"]],
  ] as const;
  const [thin, thick] = [await solve(tCantilever(4)), await solve({ ...tCantilever(4), element: "tdnns-shell3" })];
  const curve = curveOf(thin, ([A, B]) => [A.ux, -B.uz]);
  const atEnd = (name: string, theirs: string, ours: number): Cell[] => [
    "tdnns-shell3",
    name,
    "rod with shear",
    ...factors.map((factor) => (factor === 1 ? within(0.005, theirs, ours) : "")),
  ];
  return {
    title: "The T-cantilever",
    note:
      "Three faces meet at one edge. A is on the flange's loaded edge, and B on its free one. " +
      "The HHJ column of Neunteufel and Schoeberl (2024) / ours on 64 triangles, to one unit of the last digit; " +
      "and a plane rod, by shooting in a separate program, within 0.5%. " +
      "The paper's TDNNS column ends at 1.290 and 0.830, which neither the rod with shear nor our element confirms.",
    columns: ["Element", "Motion", "Source", ...factors.map(String)],
    rows: [
      ...sources.map(([name, source, column, values]) => [
        "hhj-shell3",
        name,
        source,
        ...values.map((theirs, k) => {
          const ours = crossings(curve, 0, factors[k])[0][column];
          return source === "paper" ? compare(theirs, ours) : within(0.005, theirs, ours);
        }),
      ]),
      atEnd("ux of A", "1.259", thick.probes[0].ux),
      atEnd("-uz of B", "0.812", -thick.probes[1].uz),
    ],
  };
}

export const tableSet: TableSet = {
  title: "Shells in space: large rotations",
  slow: true,
  tables: async () => [await circles(), await branches()],
};
