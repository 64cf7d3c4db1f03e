import { type Model, rectangleMesh, solve } from "../../runtime/index.js";
import { cap, quarter } from "./shells.js";
import { type Cell, type Table, type TableSet, compare, within } from "./table.js";

/** So thin that it buckles out of its plane long before it would in it. */
const THICKNESS = 1e-3;

/** The lowest buckling factor of a flat TRSHL model with D = 1. */
async function factor(nu: number, model: Pick<Model, "mesh" | "supports" | "inPlane" | "thickness">): Promise<number> {
  const { bucklingFactors } = await solve({
    element: "trshl",
    material: { E: (12 * (1 - nu * nu)) / THICKNESS ** 3, nu },
    thickness: THICKNESS,
    ...model,
    analysis: { type: "buckling", modes: 1 },
  });
  return bucklingFactors[0];
}

/** The stiffness falls as the fourth power of the distance from a point beyond the top, to a fifth. */
function column(n: number): Promise<number> {
  return factor(0, {
    mesh: { rectangle: { width: 1, height: 1 / n, cells: [n, 1] } },
    thickness: `${THICKNESS} * (1 - (1 - 0.2^0.25) * x)^(4/3)`,
    supports: [{ on: "left", type: "clamped" }],
    inPlane: { Nxx: -1 },
  });
}

async function square(n: number, diagonals: "rising" | "falling" = "rising"): Promise<number> {
  const supports: Model["supports"] = [
    { on: ["left", "bottom"], type: "simple" },
    { on: ["right", "top"], type: "symmetry" },
  ];
  const mesh = rectangleMesh({ width: 0.5, height: 0.5, cells: [n, n], diagonals });
  return (await factor(0.3, { mesh, supports, inPlane: { Nxx: -1 } })) / Math.PI ** 2;
}

async function bent(n: number): Promise<number> {
  const supports: Model["supports"] = [
    { on: "boundary", type: "simple" },
    { on: "right", type: "symmetry" },
  ];
  const mesh = rectangleMesh({ width: 0.4, height: 1, cells: [n, 2 * n] });
  return (await factor(0.3, { mesh, supports, inPlane: { Nxx: "2*y - 1" } })) / Math.PI ** 2;
}

const MESHES = [2, 4, 8];

/** Ours on each mesh, the finest beside the reference. */
async function converging(name: string, reference: string, ours: (n: number) => Promise<number>): Promise<Cell[]> {
  const values = await Promise.all(MESHES.map((n) => ours(n)));
  return [name, ...values.slice(0, -1).map((value) => value.toFixed(5)), within(0.002, reference, values.at(-1)!)];
}

async function convergence(): Promise<Table> {
  const dome = (Rt: number) => async (n: number) => (await solve(cap("trshl", Rt, quarter(n)))).at(0.5, 0.5).w;
  return {
    title: "TRSHL: buckling and the spherical cap",
    note:
      "Ours with n cells along a side, and on the finest mesh the reference / ours, within 0.2%. The paper's own meshes " +
      "are lost or not reproduced. For in-plane bending it quotes 24.4, and a fine conforming mesh gives 24.47.",
    columns: ["Problem", ...MESHES.map((n) => `n = ${n}`)],
    rows: [
      await converging("tapered column, P L^2 / (E I)", "1.50508", column),
      await converging("square in compression, N b^2 / (pi^2 D)", "4.0000", square),
      await converging("a/b = 0.8 in in-plane bending, the same", "24.47", bent),
      await converging("cap, R t / L^2 = 0.02, central w", "-1.009785", dome(0.02)),
      await converging("cap, R t / L^2 = 0.005, central w", "-1.000429", dome(0.005)),
    ],
  };
}

async function coarseSquare(): Promise<Table> {
  const [P, Q] = [await square(2, "falling"), await square(2)];
  return {
    title: "TRSHL: the square in compression, on 2 x 2 cells",
    note: "The paper / ours, within 0.02%, and an independent program / ours.",
    columns: ["Paper, P mesh", "Independent, P mesh", "Independent, Q mesh"],
    rows: [[within(2e-4, "3.9779", P), compare("3.9773", P), compare("3.9711", Q)]],
  };
}

export const tableSet: TableSet = {
  title: "Narayanaswami (1976): shells",
  tables: () => Promise.all([convergence(), coarseSquare()]),
};
