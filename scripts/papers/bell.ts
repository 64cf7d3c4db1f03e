import { type StaticResult, solve } from "../../runtime/index.js";
import { C1_ELEMENTS, UNIT_PLATE, quarterSupports, triangleMesh } from "./plates.js";
import { type Cell, type Table, type TableSet, compare, disagreements, render } from "./table.js";

interface Quantity {
  readonly name: string;
  read(result: StaticResult): number;
  /** Bell's values on the meshes; he omits T21 on the last. */
  readonly T18: string;
  readonly T21: string;
}

interface SquareCase {
  readonly title: string;
  readonly type: "simple" | "clamped";
  readonly load: { pressure: number } | { force: number; at: [number, number] };
  readonly quantities: readonly Quantity[];
}

/** An independent program has 4919.5 where the paper has 4916, and agrees with every other entry. */
const MISPRINT = { printed: "4916", independent: "4919.5" };

const SQUARE: readonly SquareCase[] = [
  {
    title: "Table II: simply supported square, uniform load",
    type: "simple",
    load: { pressure: 1 },
    quantities: [
      {
        name: "centre w, 1e-6 q/D",
        read: (r) => 1e6 * r.at(0.5, 0.5).w,
        T18: "4092 4063 4063 4062",
        T21: "4057 4062 4062",
      },
      {
        name: "centre M, 1e-5 q",
        read: (r) => 1e5 * r.at(0.5, 0.5).Mxx,
        T18: "4889 4791 4789 4788",
        T21: "4916 4795 4790",
      },
      {
        name: "corner Mxy, -1e-5 q",
        read: (r) => -1e5 * r.at(0, 0).Mxy,
        T18: "3082 3204 3228 3236",
        T21: "3167 3232 3241",
      },
    ],
  },
  {
    title: "Table III: simply supported square, central force",
    type: "simple",
    load: { force: 0.25, at: [0.5, 0.5] },
    quantities: [
      {
        name: "centre w, 1e-5 P/D",
        read: (r) => 1e5 * r.at(0.5, 0.5).w,
        T18: "1128 1153 1157 1158",
        T21: "1138 1155 1158",
      },
      {
        name: "corner Mxy, -1e-5 P",
        read: (r) => -1e5 * r.at(0, 0).Mxy,
        T18: "6491 6152 6104 6097",
        T21: "5904 6089 6093",
      },
    ],
  },
  {
    title: "Table IV: clamped square, uniform load",
    type: "clamped",
    load: { pressure: 1 },
    quantities: [
      {
        name: "centre w, 1e-5 q/D",
        read: (r) => 1e5 * r.at(0.5, 0.5).w,
        T18: "114.9 126.4 126.5 126.5",
        T21: "124.6 126.5 126.5",
      },
      {
        name: "centre M, 1e-4 q",
        read: (r) => 1e4 * r.at(0.5, 0.5).Mxx,
        T18: "225.7 229.5 229.1 229.1",
        T21: "265.7 230.3 229.3",
      },
      {
        name: "mid-edge M, -1e-4 q",
        read: (r) => -1e4 * r.at(0, 0.5).Mxx,
        T18: "392.6 496.5 510.2 512.3",
        T21: "567.9 517.1 513.9",
      },
    ],
  },
];

const MESHES = [1, 2, 3, 4];

async function squareTable({ title, type, load, quantities }: SquareCase): Promise<Table> {
  const rows: Cell[][] = [];
  for (const name of ["T18", "T21"] as const) {
    const results = await Promise.all(
      MESHES.map((n) =>
        solve({
          ...UNIT_PLATE,
          element: C1_ELEMENTS[name],
          mesh: { rectangle: { width: 0.5, height: 0.5, cells: [n, n], diagonals: "falling" } },
          supports: quarterSupports(type, type === "simple"),
          loads: [load],
        }),
      ),
    );
    for (const quantity of quantities) {
      const cells = results.map((result, i) => {
        const [printed, ours] = [quantity[name].split(" ")[i], quantity.read(result)];
        if (!printed) return "";
        return compare(printed === MISPRINT.printed ? MISPRINT.independent : printed, ours);
      });
      rows.push([name, quantity.name, ...cells]);
    }
  }
  const note = [
    "Bell / ours. A-n is a quarter of the unit square in n x n cells.",
    ...(type === "simple" ? ["Simple edges also hold w_nn = 0, as Bell's do."] : []),
    ...(quantities.some(({ T21 }) => T21.includes(MISPRINT.printed))
      ? [`The ${MISPRINT.independent} is an independent program's: Bell prints ${MISPRINT.printed}.`]
      : []),
  ].join(" ");
  return { title, note, columns: ["Element", "Quantity", ...MESHES.map((n) => `A-${n}`)], rows };
}

async function triangleTable(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [name, n] of [
    ["T18", 24],
    ["T21", 1],
  ] as const) {
    const result = await solve({
      ...UNIT_PLATE,
      element: C1_ELEMENTS[name],
      mesh: triangleMesh(
        [
          [0, 0],
          [1, 0],
          [0, Math.sqrt(1 / 3)],
        ],
        n,
      ),
      supports: [
        { on: "boundary", type: "simple" },
        { on: "bottom", type: "symmetry" },
      ],
      loads: [{ pressure: 1 }],
    });
    const { w, Mxx } = result.at(1 / 3, 0);
    rows.push([name, String(result.triangles), compare("10288", 1e7 * w), compare("24074", 1e6 * Mxx)]);
  }
  return {
    title: "Table V: simply supported equilateral triangle, uniform load",
    note: "Bell's values, which are exact on his finer mesh / ours, on half of a triangle of height 1. The meshes are ours.",
    columns: ["Element", "Triangles", "Centroid w, 1e-7 q/D", "Centroid M, 1e-6 q"],
    rows,
  };
}

export const tableSet: TableSet = {
  title: "Bell (1969)",
  tables: () => Promise.all([...SQUARE.map(squareTable), triangleTable()]),
};

/** Solves Bell's square plates and prints his Tables II to IV beside our values. True if they all agree. */
export async function printBellTables(): Promise<boolean> {
  const tables = await Promise.all(SQUARE.map(squareTable));
  console.log(render(tableSet.title, tables));
  return disagreements(tables).length === 0;
}
