import { cooksMembrane, rolledBeam, shearedSquare } from "../../examples/three-field/benchmarks.js";
import type { Variant } from "../../examples/three-field/declaration.js";
import { type Cell, type Table, type TableSet, compare, within } from "./table.js";

const VARIANTS = ["F", "C", "FC"] as const;

/** Tables 5.2 and 5.3, on the finest grid that converged: the rise of the top corner at f = 8, 16, 24 and 32. */
export const COOK: Readonly<Record<Variant, readonly string[]>> = {
  F: ["8.507", "14.201", "18.281", "21.530"],
  C: ["8.489", "14.142", "18.189", "21.455"],
  FC: ["8.506", "14.204", "18.265", "21.531"],
};

async function squares(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const variant of VARIANTS) {
    const changes = { variant, stabilisation: { c1: variant === "C" ? 1 : 0 } };
    const [coarse, fine] = [await shearedSquare(6, changes), await shearedSquare(12, changes)];
    const strain = variant === "C" ? "C" : "F";
    rows.push([
      variant,
      fine.u.toExponential(2),
      compare("3.0", Math.log2(coarse.u / fine.u)),
      fine[strain].toExponential(2),
      compare("2.0", Math.log2(coarse[strain] / fine[strain])),
    ]);
  }
  return {
    title: "The sheared square",
    note:
      "Our L2 errors on 288 triangles, and the paper's rate / ours from 72 triangles to those. " +
      "Variant C has c1 = 1 and gives the error of C in place of F, as in the paper.",
    columns: ["Variant", "Error of u", "Rate of u", "Error of F", "Rate of F"],
    rows,
  };
}

async function beams(): Promise<Table> {
  const theirs = { F: "104.734", C: "104.738", FC: "104.734" };
  const rows: Cell[][] = [];
  for (const variant of VARIANTS) {
    const { moment, turn } = await rolledBeam(60, { variant });
    rows.push([
      variant,
      theirs[variant],
      within(0.001, "104.72", moment),
      within(0.0002, "104.65", moment),
      within(0.001, "360.0", (180 / Math.PI) * turn),
    ]);
  }
  return {
    title: "The beam rolled into a circle",
    note:
      "The end moment, by the updated Lagrangian on one row of 60 cells of two triangles: the thin beam's 4 pi mu t^3 / (12 L) / ours, " +
      "within 0.1%. Pure bending of a neo-Hookean strip with the curvature k needs (k t)^2 / 6 of that less, " +
      "which we must meet within 0.02%. The turn is that under the thin beam's load, within 0.1%.",
    columns: ["Variant", "The paper, 20 quadrilaterals", "Thin beam", "Strip", "Turn, degrees"],
    rows,
  };
}

async function membranes(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const variant of VARIANTS) {
    const [n, stabilisation] = variant === "C" ? [16, { c1: 1, c2: 80.194 / 2 }] : [12, {}];
    const { rises } = await cooksMembrane(n, { variant, stabilisation, steps: variant === "F" ? 16 : 4 });
    rows.push([variant, `${n} x ${n}`, ...COOK[variant].map((w, k) => within(k === 0 ? 0.005 : 0.01, w, rises[k]))]);
  }
  return {
    title: "Cook's membrane",
    note:
      "The rise of the top corner: the paper's on its finest converged grid of quadrilaterals / ours on cells of two triangles, " +
      "within 0.5% at f = 8 and 1% above. Variant C has the paper's penalties, c1 = 1 and c2 = mu / 2.",
    columns: ["Variant", "Cells", "f = 8", "f = 16", "f = 24", "f = 32"],
    rows,
  };
}

export const tableSet: TableSet = {
  title: "Neunteufel, Pechstein and Schoeberl (2021)",
  slow: true,
  tables: async () => [await squares(), await beams(), await membranes()],
};
