import { type SpatialModel, solve } from "bellwright";
import { PLATE, PLATE_RIM, cylinderMesh, pinchedCylinder } from "../../examples/kink-penalty/benchmarks.js";
import { plateMesh, stiffenedPlate } from "../../examples/kink-penalty/benchmarks.js";
import { sheets } from "./kink-penalty-sheet.js";
import { type Cell, type Table, type TableSet, compare, within } from "./table.js";

/** The loads, in kN, that Kiendl et al. (2015) find in the literature. */
const [LEAST, MOST] = [34.59, 35.47];

async function cylinders(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const [around, along, curved] of [
    [32, 3, false],
    [32, 3, true],
    [64, 4, false],
  ] as const) {
    const steps = await pinchedCylinder(cylinderMesh([around, along], curved));
    const { factor } = steps.at(-1)!;
    rows.push([
      `${around} x ${along}`,
      curved ? "Curved" : "Flat",
      compare(((LEAST + MOST) / 2).toFixed(2), factor, (MOST - LEAST) / 2),
      within(around === 64 ? 0.005 : 0.02, "34.86", factor),
    ]);
  }
  return {
    title: "Kiendl's pinched cylinder",
    note:
      `The load, in kN, at which the top of the rim has sunk by 160 mm, on a quarter. It must be in the literature's range of ${LEAST} to ${MOST}, ` +
      "whose middle is shown, and within 2% of the value of Kiendl et al. (2015), or 0.5% on the finest mesh.",
    columns: ["Cells", "Triangles", "The range", "Kiendl et al."],
    rows,
  };
}

async function byHhj(flange: "eccentric" | "concentric"): Promise<number> {
  const { side, thickness, E, nu } = PLATE;
  const { probes } = await solve({
    element: "hhj-shell3",
    mesh: plateMesh(flange, 32, 4, true) as SpatialModel["mesh"],
    material: { E, nu },
    thickness,
    supports: [{ on: PLATE_RIM, type: "simple" }],
    loads: [{ pressure: 1, region: "plate" }],
    probes: [[side / 2, side / 2, 0]],
  });
  return probes[0].uz;
}

async function plates(): Promise<Table> {
  const { side, thickness, E, nu } = PLATE;
  const navier = (0.00406235 * side ** 4 * 12 * (1 - nu * nu)) / (E * thickness ** 3);
  const rows: Cell[][] = [];
  for (const flange of ["none", "eccentric", "concentric"] as const) {
    const reference = flange === "none" ? navier : await byHhj(flange);
    rows.push([
      flange,
      (await stiffenedPlate(plateMesh(flange, 8, 2))).toFixed(0),
      within(0.005, reference.toFixed(0), await stiffenedPlate(plateMesh(flange, 32, 4, flange !== "none"))),
    ]);
  }
  return {
    title: "The stiffened plate's linear limit",
    note:
      "The deflection of the middle per unit of pressure: Navier's series, or with a flange `hhj-shell3`, / ours, within 0.5%. " +
      "Those with a flange are on 32 x 32 cells that shrink towards its ends. The paper has its values only in a figure; we take the flange to be as thick as the plate.",
    columns: ["Flange", "Ours on the paper's 8 x 8 cells", "32 x 32 cells"],
    rows,
  };
}

export const tableSet: TableSet = {
  title: "Viebahn, Pimenta and Schroeder (2016): statics",
  slow: true,
  tables: async () => [await cylinders(), await plates(), await sheets()],
};
