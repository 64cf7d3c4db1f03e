import { type Model, solve } from "../../runtime/index.js";
import { UNIT_PLATE, quarterSupports } from "./plates.js";
import { type Cell, type Table, type TableSet, compare, within } from "./table.js";

/** The paper's values for N = 2, 4, 8 and 12. Its simply supported ones for N = 2 cannot be reproduced. */
const POINT_LOADS = [
  ["simple", "Q", ["", "17.7814", "16.9230", "16.7212"]],
  ["simple", "P", ["", "17.1537", "16.6984", "16.6073"]],
  ["clamped", "Q", ["10.4294", "8.4193", "7.6242", "7.4282"]],
  ["clamped", "P", ["10.8878", "8.0427", "7.4392", "7.3293"]],
] as const;
const DIVISIONS = [2, 4, 8, 12];

/** The deflection at the centre, in thousandths, with D = 1. The plate shears if it has a `thickness`. */
async function centre(
  type: "simple" | "clamped",
  pattern: string,
  N: number,
  loads: Model["loads"],
  thickness?: number,
): Promise<number> {
  const diagonals = pattern === "Q" ? "rising" : "falling";
  const result = await solve({
    element: "trplt1",
    mesh: { rectangle: { width: 0.5, height: 1, cells: [N / 2, N / 2], diagonals } },
    material: { E: UNIT_PLATE.material.E / (thickness ?? 1) ** 3, nu: 0.3 },
    thickness: thickness ?? 1,
    shearThickness: thickness,
    supports: quarterSupports(type),
    loads,
  });
  return 1000 * result.at(0.5, 1).w;
}

const CENTRAL_FORCE: Model["loads"] = [{ force: 0.25, at: [0.5, 1] }];

async function pointLoads(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [type, pattern, printed] of POINT_LOADS) {
    const cells = printed.map(
      async (theirs, i) => theirs && compare(theirs, await centre(type, pattern, DIVISIONS[i], CENTRAL_FORCE)),
    );
    rows.push([type, pattern, ...(await Promise.all(cells))]);
  }
  return {
    title: "TRPLT1: a 1 x 2 rectangle under a central force",
    note:
      "1000 w D / P at the centre, rigid in shear: the paper / ours. A quarter has N/2 x N/2 cells; Q diagonals point " +
      "to the centre, and P ones across. The paper's simply supported values for N = 2 are not reproduced.",
    columns: ["Edges", "Mesh", ...DIVISIONS.map((N) => `N = ${N}`)],
    rows,
  };
}

/** The edges, a/t, and the paper's values for N = 2, 4, 8 and 12. */
const WITH_SHEAR = [
  ["simple", 8, ["22.22", "20.0133", "19.4859", "19.5322"]],
  ["clamped", 8, ["12.5582", "10.565", "10.0845", "10.1791"]],
  ["simple", 200, ["", "17.7854", "16.9276", "16.73"]],
  ["clamped", 200, ["10.4330", "8.4230", "7.6283", "7.4336"]],
] as const;

async function withShear(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [type, ratio, printed] of WITH_SHEAR) {
    const cells = printed.map(async (theirs, i) => {
      if (!theirs) return "";
      const ours = await centre(type, "Q", DIVISIONS[i], CENTRAL_FORCE, 1 / ratio);
      return ratio === 8 ? compare(theirs, ours) : within(3e-4, theirs, ours);
    });
    rows.push([type, String(ratio), ...(await Promise.all(cells))]);
  }
  return {
    title: "TRPLT1: the same with transverse shear",
    note:
      "The paper / ours on Q meshes, with `shearThickness` equal to the thickness. The paper's ratios, 4 and 100, are " +
      "those of half the short side a. The thin plates agree within 0.03%.",
    columns: ["Edges", "a/t", ...DIVISIONS.map((N) => `N = ${N}`)],
    rows,
  };
}

async function uniformLoads(): Promise<Table> {
  const N = 12;
  const shares = Array.from({ length: N + 1 }, (_, i) => (i % N === 0 ? 0.5 : 1) / N);
  const loads: Model["loads"] = shares.flatMap((across, i) =>
    shares.map((along, j) => ({ force: (across * along) / 2, at: [i / (2 * N), j / N] })),
  );
  const row = async (type: "simple" | "clamped", Q: string, P: string): Promise<Cell[]> => [
    type,
    compare(Q, await centre(type, "Q", N, loads)),
    compare(P, await centre(type, "P", N, loads)),
  ];
  return {
    title: "TRPLT1: the same rectangle under uniform load",
    note:
      "1000 w D / q at the centre for N = 12, rigid in shear: the paper / ours. Each node takes the load of the rectangle " +
      "around it. The paper's values for coarser meshes are not reproduced.",
    columns: ["Edges", "Q", "P"],
    rows: [await row("simple", "10.1320", "10.1230"), await row("clamped", "2.5603", "2.5585")],
  };
}

/** a/b, the taper, and the paper's values: TRPLT1 on 2 x 1 and 4 x 2 cells, and theory. */
const TAPERS = [
  [0.5, 0.5, "14.662", "", "15.304"],
  [1, 0.5, "24.171", "24.454", "24.556"],
  [2, 0.5, "58.560", "60.346", "60.982"],
  [0.5, 0.8, "16.242", "", "16.994"],
  [1, 0.8, "26.901", "", "27.354"],
  [2, 0.8, "64.770", "", "67.500"],
] as const;

/** The C1 elements, each with enough cells across the half width to come within 0.1% of the exact frequency. */
const CONVERGED = { argyris: 2, bell: 3, hct12: 6, hct9: 20 };

async function tapers(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [aspect, taper, coarse, fine, theory] of TAPERS) {
    const frequency = async (element: string, n: number): Promise<number> => {
      const supports: Model["supports"] = [
        { on: "boundary", type: "simple" },
        { on: "top", type: "symmetry" },
      ];
      const { frequencies } = await solve({
        ...UNIT_PLATE,
        element,
        thickness: `1 + ${taper} * x`,
        mesh: { rectangle: { width: 1, height: 0.5 / aspect, cells: [2 * n, n] } },
        supports,
        analysis: { type: "vibration", modes: 1 },
      });
      return 2 * Math.PI * frequencies[0];
    };
    const row = [String(aspect), String(taper), compare(coarse, await frequency("trplt1", 1))];
    row.push(fine && compare(fine, await frequency("trplt1", 2)));
    for (const [element, n] of Object.entries(CONVERGED)) row.push(within(0.002, theory, await frequency(element, n)));
    rows.push(row);
  }
  return {
    title: "Vibration of a simply supported plate of thickness 1 + k x / a",
    note:
      "omega a^2 sqrt(m0 / D0) on a half model: the paper / ours. The C1 elements are within 0.2% of the paper's " +
      "column of theory.",
    columns: [
      "a/b",
      "k",
      "TRPLT1, 2 x 1",
      "TRPLT1, 4 x 2",
      ...Object.entries(CONVERGED).map(([name, n]) => `${name}, ${2 * n} x ${n}`),
    ],
    rows,
  };
}

export const tableSet: TableSet = {
  title: "Narayanaswami (1976): plates",
  tables: () => Promise.all([pointLoads(), withShear(), uniformLoads(), tapers()]),
};
