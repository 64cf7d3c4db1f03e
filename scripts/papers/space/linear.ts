import { koiterShell } from "../../../generator/forms/mixed-shell.js";
import * as g from "../../../generator/index.js";
import { type Element, solve } from "../../../runtime/index.js";
import type { SpatialStaticResult } from "../../../runtime/model/spatial/result.js";
import { type Cell, type Table, type TableSet, compare, within } from "../table.js";
import { type Linear, bentStrip, hyperbolicParaboloid, hyperboloid, pinchedCylinder } from "./linear-models.js";
import { pinchedHemisphere, raaschHook, twistedBeam, zSection } from "./linear-models.js";

const THEORIES = { hhj: "Kirchhoff-Love", tdnns: "Reissner-Mindlin" };

/** For each element, a row of a model's values at some thicknesses. `published` has them by the method. */
async function byThickness(
  thicknesses: readonly number[],
  published: Readonly<Record<keyof typeof THEORIES, readonly string[]>>,
  cell: (element: string, thickness: number, theirs: string) => Promise<Cell>,
): Promise<Pick<Table, "columns" | "rows">> {
  const rows: Cell[][] = [];
  for (const method of ["hhj", "tdnns"] as const) {
    for (const element of [`${method}-shell2`, `${method}-shell3`]) {
      const row: Cell[] = [THEORIES[method], element];
      for (const [k, t] of thicknesses.entries()) row.push(await cell(element, t, published[method][k]));
      rows.push(row);
    }
  }
  return { columns: ["Theory", "Element", ...thicknesses.map((t) => `t = ${t}`)], rows };
}

const isCubic = (element: string): boolean => element.endsWith("3");
const shears = (element: string): boolean => element.startsWith("tdnns");

async function hyperboloids(): Promise<Table> {
  const published = {
    hhj: ["0.8549465", "0.1856305", "0.1502913", "0.1498749"],
    tdnns: ["1.3577317", "0.18954566", "0.15046617", "0.1498902"],
  };
  return {
    title: "The hyperboloid with free ends",
    note:
      "The radial deflection at the waist: the one-dimensional solutions of Neunteufel and Schoeberl (2024) / ours, within 0.05%. " +
      "An eighth has 16 x 16 cells of degree 2, or 8 x 8 of degree 3. With shear, four more rows lie within 2 t of the free end.",
    ...(await byThickness([1, 0.1, 0.01, 0.001], published, async (element, t, theirs) => {
      const { probes } = await solve({
        ...hyperboloid(isCubic(element) ? 8 : 16, t, shears(element) ? 4 : 0),
        element,
      });
      return within(0.0005, theirs, probes[0].ux);
    })),
  };
}

async function strips(): Promise<Table> {
  const thicknesses = [0.1, 0.01, 0.001, 0.0001];
  const variant = (name: string, interpolates: boolean): Promise<Element> =>
    g.compile(
      g.element({
        name,
        dimension: 3,
        geometry: g.lagrange(2),
        fields: { u: g.vector(g.lagrange(2)), turn: g.tangentFacet(1) },
        theory: koiterShell(2, { interpolates, sanders: true }),
      }),
    );
  const [sanders, locking] = [await variant("sanders-shell", true), await variant("locking-shell", false)];
  async function tips(element: string | Element, n: number): Promise<number[]> {
    const values: number[] = [];
    for (const t of thicknesses) values.push(-1e4 * (await solve({ ...bentStrip([n, 1], t), element })).probes[0].ux);
    return values;
  }
  const stretching = thicknesses.map((t) => 1 + (t / 0.1) ** 2 / 6);
  const [coarse, fine, locked] = [await tips(sanders, 8), await tips(sanders, 32), await tips(locking, 8)];
  const shipped = await tips("hhj-shell2", 32);
  const regge = ["5.99925", "6.00010", "6.00011", "6.00011"];
  const plain = ["6.00048", "5.95953", "4.44977", "2.89527"];
  const lockedCell = (value: number, k: number): Cell =>
    k < 3 ? `${plain[k]} / ${value.toFixed(6)}` : compare(plain[k], value, (6 - Number(plain[k])) / 2);
  return {
    title: "The bent strip, and membrane locking",
    note:
      "The inward motion of the tip of a quarter circle under an end moment, times 1e4, at degree 2. " +
      "The table of Neunteufel and Schoeberl (2021) needs a curvature that a stretch leaves at zero, so its rows are run with that of Sanders. " +
      "The shipped elements have the plain change of the second fundamental form, which the thick hyperboloid needs; their exact value is 6 (1 + t^2 / (6 R^2)), with R = 0.1. " +
      "The values agree within 0.01% on 64 triangles, and 0.05% on 16. " +
      "How far an element locks without the interpolant depends on its mesh and its rule, and ours are not the paper's: " +
      "the loss of the thinnest strip must be within a half of theirs.",
    columns: ["Interpolant", "Triangles", "Source", ...thicknesses.map((t) => `t = ${t}`)],
    rows: [
      ["Regge", "64", "paper, thinnest", ...fine.map((value) => within(1e-4, "6.00011", value))],
      ["Regge", "16", "paper", ...coarse.map((value, k) => within(5e-4, regge[k], value))],
      ["none", "16", "paper", ...locked.map(lockedCell)],
      [
        "Regge, hhj-shell2",
        "64",
        "exact",
        ...shipped.map((value, k) => within(1e-4, (6 * stretching[k]).toFixed(5), value)),
      ],
    ],
  };
}

/** A model for some cells, their number, and what is read from it beside the Kirchhoff-Love value and the customary one. */
type Obstacle = readonly [
  name: string,
  model: (n: number) => Linear,
  n: number,
  ...readings: (readonly [string, (result: SpatialStaticResult) => number, string, string?])[],
];

const OBSTACLES: readonly Obstacle[] = [
  ["Pinched cylinder", pinchedCylinder, 16, ["-u, 1e-5", (r) => -1e5 * r.probes[0].ux, "1.8282", "1.8249"]],
  ["Hemisphere, closed", (n) => pinchedHemisphere(n, 0), 20, ["u", (r) => r.probes[0].ux, "0.09241", "0.0924"]],
  ["Hemisphere, 18 degree hole", (n) => pinchedHemisphere(n, 18), 20, ["u", (r) => r.probes[0].ux, "0.09352", "0.093"]],
  [
    "Twisted beam, t = 0.32",
    (n) => twistedBeam(n, 0.32),
    4,
    ["uz, 1e-3", (r) => 1e3 * r.cases[0].probes[0].uz, "5.3997", "5.424"],
    ["uy, 1e-3", (r) => 1e3 * r.cases[1].probes[0].uy, "1.7507", "1.754"],
  ],
  [
    "Twisted beam, t = 0.0032",
    (n) => twistedBeam(n, 0.0032),
    4,
    ["uz, 1e-3", (r) => 1e3 * r.cases[0].probes[0].uz, "5.2500", "5.256"],
    ["uy, 1e-3", (r) => 1e3 * r.cases[1].probes[0].uy, "1.2928", "1.294"],
  ],
  [
    "Z-section, NAFEMS LE5",
    zSection,
    2,
    ["stress, MPa", (r) => r.probes[0].Nxx / 0.1e6, "-109.5", "-108"],
    ["ux, mm", (r) => 1e3 * r.probes[1].ux, "-3.516"],
    ["uy, mm", (r) => 1e3 * r.probes[1].uy, "-27.95"],
    ["uz, mm", (r) => 1e3 * r.probes[1].uz, "32.04"],
  ],
  [
    "Paraboloid, t = 0.01",
    (n) => hyperbolicParaboloid(n, 0.01),
    12,
    ["-uz, 1e-5", (r) => -1e5 * r.probes[0].uz, "9.313", "9.3355"],
    ["energy, 1e-3", (r) => 2e3 * r.strainEnergy, "1.675", "1.6790"],
  ],
  [
    "Paraboloid, t = 0.001",
    (n) => hyperbolicParaboloid(n, 0.001),
    12,
    ["-uz, 1e-3", (r) => -1e3 * r.probes[0].uz, "6.39", "6.3941"],
    ["energy, 1e-2", (r) => 2e2 * r.strainEnergy, "1.101", "1.1013"],
  ],
  [
    "Paraboloid, t = 0.0001",
    (n) => hyperbolicParaboloid(n, 0.0001),
    16,
    ["-uz", (r) => -r.probes[0].uz, "0.52988", "the same"],
    ["energy, 1e-2", (r) => 2e2 * r.strainEnergy, "8.9867", "the same"],
  ],
];

async function obstacles(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [name, model, n, ...readings] of OBSTACLES) {
    const [coarse, fine] = [await solve(model(n / 2)), await solve(model(n))];
    for (const [quantity, read, kirchhoff, customary = ""] of readings) {
      const ours = within(0.005, kirchhoff, read(fine));
      const half = read(coarse).toFixed(kirchhoff.split(".")[1].length + 1);
      rows.push([name, quantity, String(fine.triangles), ours, half, customary]);
    }
  }
  return {
    title: "The obstacle course",
    note:
      "The Kirchhoff-Love value, by series or splines in a separate program / `hhj-shell3`, within 0.5%; " +
      "and ours on cells of twice the size. Most customary values include transverse shear. " +
      "The thinnest paraboloid has only the customary ones, of Bathe, Iosilevich and Chapelle (2000).",
    columns: ["Problem", "Quantity", "Triangles", "Kirchhoff-Love", "Coarser", "Customary"],
    rows,
  };
}

async function hooks(): Promise<Table> {
  const published = {
    hhj: ["10.2457", "4.7188", "4.6594", "4.6565"],
    tdnns: ["16.9632", "5.0382", "4.6877", "4.6573"],
  };
  return {
    title: "Raasch's hook",
    note:
      "The deflection of the loaded end: Neunteufel and Schoeberl (2024), on 25,722 triangles of degree 4 / ours, within 0.5%. " +
      "We have 40 x 8 cells of degree 2, or 20 x 4 of degree 3. With shear, two more rows line each free edge.",
    ...(await byThickness([20, 2, 0.2, 0.02], published, async (element, t, theirs) => {
      const { probes } = await solve({ ...raaschHook(isCubic(element) ? 4 : 8, t, shears(element) ? 2 : 0), element });
      return within(0.005, theirs, probes[0].uz);
    })),
  };
}

export const tableSet: TableSet = {
  title: "Shells in space: linear",
  slow: true,
  tables: async () => [await hyperboloids(), await strips(), await obstacles(), await hooks()],
};
