import { type MeshData, type StaticResult, solve } from "../../runtime/index.js";
import { mapNodes } from "./plates.js";
import { CAP_RADIUS, ROOF_ARC, cap, hyperboloid, quarter, roof } from "./shells.js";
import { type Cell, type Table, type TableSet, compare, within } from "./table.js";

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
      mesh: quarter(i + 1),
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

/** R t, the grid, and the paper's values. A dash stands for one that is lost. */
const CAP = [
  [0.02, "1", "-1.039564 -7.951 18.08e-3 -3.54786 - 0.0947 0.0088 0.0293 -1.095 -1.371 3.84025"],
  [0.02, "2", "-1.012863 -5.248 -1.635e-3 -3.66585 -0.0057 -0.0189 0.0016 0.0053 -1.242 -1.300 3.89319"],
  [0.02, "3", "-1.009819 -5.111 -8.873e-3 -3.67742 -0.0043 -0.0144 0.0004 0.0014 -1.165 -1.229 3.89863"],
  [0.005, "1", "-1.044645 -10.212 1511.75e-5 -3.88215 - 0.4224 0.0249 0.0831 -0.3588 -1.4881 4.20345"],
  [0.005, "2", "-0.984333 -5.125 -953.4e-5 -3.99105 0.0295 0.0982 0.0147 0.0488 -0.9975 -1.7564 4.40870"],
  [0.005, "3", "-1.000241 -5.013 -20.27e-5 -4.02524 0.0029 0.0098 0.0048 0.0161 -1.2499 -1.7781 4.43990"],
  [0.005, "3*", "-0.997084 -5.015 -140.0e-5 -4.03158 -0.0050 -0.0166 0.0011 0.0038 -1.2052 -1.6904 4.44846"],
] as const;

function capGrid(name: string): MeshData {
  const graded = (value: number): number => [0, 0.1, 0.25, 0.5][Math.round(6 * value)];
  return name === "3*" ? mapNodes(quarter(3), (x, y) => [graded(x), graded(y)]) : quarter(Number(name));
}

function capValues({ at, strainEnergy }: StaticResult, Rt: number): number[] {
  const [A, B, C] = [at(0, 0), at(0.5, 0), at(0.5, 0.5)];
  const [R, N, M] = [CAP_RADIUS, 1 / CAP_RADIUS, -1 / Rt];
  const atB = [10 * R * B.uy, N * B.Nxx, N * B.Nyy, M * B.Mxx, M * B.Myy];
  return [C.w, 10 * N * C.Nxx, M * C.Mxx, ...atB, 10 * M * A.Mxy, N * A.Nxy, 40 * strainEnergy];
}

function capCell(theirs: string, ours: number): Cell {
  return theirs === "-" ? "" : compare(theirs, ours);
}

async function sphericalCap(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [Rt, grid, printed] of CAP) {
    const ours = capValues(await solve(cap("shallow-shell", Rt, capGrid(grid))), Rt);
    rows.push([String(Rt), grid, ...cellsOf(printed, ours, capCell)]);
  }
  return {
    title: "Spherical cap on diaphragms, under pressure",
    note:
      "The paper / ours, for `shallow-shell` on a quarter in n x n cells; those of 3* are as 2:3:5. A is a corner, B the " +
      "middle of a side and C the centre. w is in p R^2 / (E t), v in p R L / (E t), N in p R and M in -p R t, as the " +
      "paper's moments have the other sign. For 1511.75e-5 the paper has 1511.9e-5; " +
      "the value here is that of an independent program in monomials, which also gives the paper's wC to all seven digits.",
    columns: ["R t / L^2", "n", ..."wC,10 NxxC,MxxC,10 vB,NxxB,NyyB,MxxB,MyyB,10 MxyA,NxyA,10 U".split(",")],
    rows,
  };
}

const ROOF = [
  [3, "-1.49497 -4.03037 -8.65809 5.1446 6.6313 2.1571 2.127 5.79980"],
  [4, "-1.51050 -4.08388 -8.73995 5.2258 6.5016 2.0871 1.284 5.86511"],
] as const;

async function cylindricalRoof(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [n, printed] of ROOF) {
    for (const element of ["shallow-shell", "curshl"]) {
      const { at, strainEnergy } = await solve(roof(element, n, "donnell"));
      const [A, B, C] = [at(0, 0), at(300, 0), at(300, ROOF_ARC)];
      const ours = [10 * A.ux, B.w, 10 * B.uy, 10 * C.w, B.Nxx / 1e3, C.Myy / 1e3, C.Mxx / 100, 4e-4 * strainEnergy];
      rows.push([element, String(n), ...cellsOf(printed, ours, (theirs, value) => within(0.002, theirs, value))]);
    }
  }
  return {
    title: "Cylindrical roof under its own weight",
    note:
      "The paper / ours, within 0.2%, in inches and pounds. A and B are the free edge at the diaphragm and at midspan, " +
      "and C the crown there. The paper expands its loads in each triangle, and we do not. `curshl` has Donnell's " +
      "theory, which on a cylinder is the same as the shallow one.",
    columns: ["Element", "n", "10 uA", "wB", "10 vB", "10 wC", "NxxB / 1e3", "MyyC / 1e3", "MxxC / 100", "U / 1e4"],
    rows,
  };
}

/** The thickness, the paper's eigenvalues 7 and 36, and those of an independent program. */
const FREE_TRIANGLE = [
  [0.2, "1.3 15e2 1.2588 1473.1"],
  [0.02, "0.013 32e1 0.012588 320.07"],
  [0.002, "0.00013 32e1 0.00012588 320.07"],
] as const;

async function freeTriangle(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [thickness, printed] of FREE_TRIANGLE) {
    const { frequencies } = await solve({
      element: "curshl",
      mesh: {
        nodes: [
          [0, 0],
          [1, 0],
          [0, 1],
        ],
        triangles: [[0, 1, 2]],
      },
      material: { E: (1 - NU ** 2) / thickness, nu: NU, density: 1 / thickness },
      thickness,
      analysis: { type: "vibration", modes: 36 },
    });
    const ours = [6, 35].map((i) => (2 * Math.PI * frequencies[i]) ** 2);
    rows.push([String(thickness), ...cellsOf(printed, [...ours, ...ours])]);
  }
  return {
    title: "CURSHL: one free flat triangle",
    note:
      "Eigenvalues of a right triangle with unit legs, and E t / (1 - nu^2) = rho t = 1: the report's / ours, and an " +
      "independent program's / ours.",
    columns: ["t", "7th", "36th", "7th, independent", "36th, independent"],
    rows,
  };
}

async function curvedShells(): Promise<Table> {
  const dome = async (Rt: number): Promise<number> => (await solve(cap("curshl", Rt, quarter(8)))).at(0.5, 0.5).w;
  const sag = (await solve(roof("curshl", 8))).at(300, 0).uZ / 12;
  const bulge = (await solve(hyperboloid(16, 0.01))).at(0, 0).w;
  return {
    title: "CURSHL: curved shells in the theory of Koiter and Sanders",
    note:
      "The reference / ours, within 0.1%. The cap is a true sphere with R = 20 L, beside the series of shallow theory. The " +
      "hyperboloid's reference is from Neunteufel and Schöberl (2024), and its cells are finer towards the free end.",
    columns: ["Shell", "Cells", "Quantity", "Value"],
    rows: [
      ["cap, R t / L^2 = 0.02", "8 x 8", "wC", within(0.001, "-1.009785", await dome(0.02))],
      ["cap, R t / L^2 = 0.005", "8 x 8", "wC", within(0.001, "-1.000429", await dome(0.005))],
      ["Scordelis-Lo roof", "8 x 8", "vertical at B, in feet", within(0.001, "-0.3006", sag)],
      ["hyperboloid, t = 0.01", "16 x 16", "radial at the waist", within(0.001, "0.1502913", bulge)],
    ],
  };
}

export const tableSet: TableSet = {
  title: "Cowper, Lindberg and Olson (1970), and Cowper's CURSHL",
  tables: () => Promise.all([parabolicTension(), sphericalCap(), cylindricalRoof(), freeTriangle(), curvedShells()]),
};
