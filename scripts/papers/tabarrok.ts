import { type Model, solve } from "../../runtime/index.js";
import { UNIT_PLATE } from "./plates.js";
import { type Cell, type TableSet, compare } from "./table.js";

/** Mesh; edges x = 0, y = 0, x = 1, y = 1; free dofs; compressive forces; then lv, lb and lvb as printed. */
type Row = readonly ["Q" | "PQ", string, string, Record<string, string>, string, string, string];

const ROWS: readonly Row[] = [
  ["Q", "SSSS", "22", { Nxx: "1" }, "389.83", "4.0019", "194.92"],
  ["Q", "SSSS", "22", { Nxy: "1" }, "", "9.5998", "306.97"],
  ["Q", "SSSS", "22", { Nxx: "1 - y" }, "", "7.8221", "197.12"],
  ["Q", "SSSS", "22", { Nxx: "1 - 2*y" }, "", "27.081", "287.02"],
  ["PQ", "SSSS", "46", { Nxy: "1" }, "389.67", "9.3769", "307.74"],
  ["PQ", "SSSS", "46", { Nxx: "1", Nyy: "1" }, "", "2.0002", "194.84"],
  ["PQ", "SSSS", "46", { Nxx: "1", Nxy: "1" }, "", "3.4577", "209.63"],
  ["PQ", "SSSS", "46", { Nxx: "1", Nyy: "1", Nxy: "1" }, "", "1.9172", "199.33"],
  ["PQ", "CCCC", "34", { Nxx: "1", Nyy: "1" }, "1296.8", "5.3052", "658.94"],
  ["PQ", "CCCC", "34", { Nxx: "1", Nyy: "1", Nxy: "1" }, "", "4.6929", "704.99"],
  ["Q", "SCSC", "14", { Nxy: "1" }, "846.88", "14.663", "705.65"],
  ["PQ", "SCSC", "38", { Nxy: "1" }, "839.97", "13.370", "679.63"],
  ["Q", "SCSC", "14", { Nxx: "1 - y" }, "846.88", "15.460", "467.54"],
  ["Q", "SCSC", "14", { Nxx: "1 - 2*y" }, "", "53.145", "725.61"],
  ["Q", "SSSC", "18", { Nxx: "y" }, "561.37", "12.804", "284.03"],
  ["Q", "SSSC", "18", { Nxx: "1 - y" }, "", "10.131", "282.70"],
  ["Q", "SFSC", "25", { Nxx: "y" }, "161.13", "6.8378", "84.614"],
];

const TYPES: Record<string, "simple" | "clamped" | "free"> = { S: "simple", C: "clamped", F: "free" };

async function compute([mesh, edges, dofs, forces, lv, lb, lvb]: Row, index: number): Promise<Cell[]> {
  const plate: Model = {
    ...UNIT_PLATE,
    element: "bell",
    mesh: { rectangle: { width: 1, height: 1, cells: [2, 2], diagonals: mesh === "Q" ? "alternating" : "crossed" } },
    supports: ["left", "bottom", "right", "top"].map((on, i) => ({ on, type: TYPES[edges[i]] })),
  };
  const compression = (size: number): Model["inPlane"] =>
    Object.fromEntries(Object.entries(forces).map(([key, shape]) => [key, `-${size} * (${shape})`]));
  const eigenvalue = async (inPlane?: Model["inPlane"]): Promise<number> => {
    const { frequencies } = await solve({ ...plate, inPlane, analysis: { type: "vibration", modes: 1 } });
    return (2 * Math.PI * frequencies[0]) ** 2;
  };
  const buckled = await solve({ ...plate, inPlane: compression(1), analysis: { type: "buckling", modes: 1 } });
  const [critical] = buckled.bucklingFactors;
  const load = Object.entries(forces).map(([key, shape]) =>
    shape === "1" ? key : `${key} = ${shape.replace("*", "")}`,
  );
  return [
    String(index + 1),
    mesh,
    edges,
    load.join(", "),
    compare(dofs, buckled.dofs, 0),
    lv && compare(lv, await eigenvalue()),
    compare(lb, critical / Math.PI ** 2),
    compare(lvb, await eigenvalue(compression(critical / 2))),
  ];
}

export const tableSet: TableSet = {
  title: "Tabarrok, Fenton and Elsaie (1974)",
  tables: async () => [
    {
      title: "Table 1: vibration and buckling of the unit square",
      note:
        "The paper / ours, for T18 on 2 x 2 cells. Q has four diagonals that meet at the centre, and PQ both in every " +
        "cell. Edges are x = 0, y = 0, x = 1, y = 1, and forces are compressive. lv = m omega^2 / D, " +
        "lb = N / (pi^2 D), and lvb is lv under half the buckling load.",
      columns: ["No.", "Mesh", "Edges", "Load", "Dofs", "lv", "lb", "lvb"],
      rows: await Promise.all(ROWS.map(compute)),
    },
  ],
};
