import { type Model, rectangleMesh, solve } from "../../runtime/index.js";
import { UNIT_PLATE, discMesh, mapNodes } from "./plates.js";
import { type Cell, type Table, type TableSet, compare, within } from "./table.js";

async function deflection(
  model: Pick<Model, "mesh" | "corners">,
  type: "simple" | "clamped",
  x = 0,
  y = 0,
): Promise<number> {
  const supports: Model["supports"] = [{ on: "boundary", type }];
  return (await solve({ ...UNIT_PLATE, ...model, supports, loads: [{ pressure: 1 }] })).at(x, y).w;
}

/** Segments, and an independent program's three ratios. */
const DISCS = [
  [12, "0.285", "1.0108", "1.164"],
  [24, "0.253", "1.0029", "1.031"],
  [48, "0.247", "1.00075", "1.0066"],
] as const;

async function discs(): Promise<Table> {
  const [simple, clamped] = [5.3 / (64 * 1.3), 1 / 64];
  const rows: Cell[][] = [];
  for (const [segments, polygon, smooth, fixed] of DISCS) {
    const mesh = discMesh(segments);
    const textbook = await deflection({ mesh, corners: { curveAngle: 0, obtuse: "held" } }, "simple");
    rows.push([
      String(segments),
      compare(polygon, textbook / simple),
      compare(smooth, (await deflection({ mesh }, "simple")) / simple),
      compare(fixed, (await deflection({ mesh, corners: { rim: false } }, "clamped")) / clamped),
      ((await deflection({ mesh }, "clamped")) / clamped).toFixed(5),
    ]);
  }
  return {
    title: "Unit disc, uniform load",
    note: "The centre deflection of T18 over the exact one: an independent program / ours.",
    columns: [
      "Segments",
      "Simple, each segment held as straight",
      "Simple, default",
      "Clamped, no rim",
      "Clamped, default",
    ],
    rows,
  };
}

/** Cells, and an independent program's two deflections. */
const RHOMBI = [
  [4, "0.3065", "0.4640"],
  [8, "0.3359", "0.4299"],
  [12, "0.3481", "0.4240"],
] as const;

async function rhombi(): Promise<Table> {
  const skew = (u: number, v: number): [number, number] => [u + (Math.sqrt(3) / 2) * v, v / 2];
  const rows: Cell[][] = [];
  for (const [n, held, relaxed] of RHOMBI) {
    const mesh = mapNodes(rectangleMesh({ width: 1, height: 1, cells: [n, n], diagonals: "falling" }), skew);
    const textbook = 1e3 * (await deflection({ mesh, corners: { obtuse: "held" } }, "simple", ...skew(0.5, 0.5)));
    const ours = 1e3 * (await deflection({ mesh }, "simple", ...skew(0.5, 0.5)));
    rows.push([
      `${n} x ${n}`,
      compare(held, textbook),
      compare(relaxed, ours),
      n < 12 ? "" : within(0.05, "0.408", ours),
    ]);
  }
  return {
    title: "Morley's simply supported rhombus of 30 degrees",
    note:
      "The centre deflection of T18 in 1e-3 q a^4 / D: an independent program / ours. " +
      "The last column has the accepted value, which the default meets within 5%.",
    columns: ["Cells", "Obtuse corners held", "Default: only w held there", "Accepted"],
    rows,
  };
}

export const tableSet: TableSet = {
  title: "Curved edges and obtuse corners",
  tables: () => Promise.all([discs(), rhombi()]),
};
