import { type Model, type StaticResult, rectangleMesh, solve } from "../../runtime/index.js";
import { mapNodes } from "./plates.js";
import { type Cell, type Table, type TableSet, within } from "./table.js";

const STATIC = { type: "static" } as const;

/** Navier's series for the centre of a hard simply supported plate with D = 1 and the shear stiffness S, at unit load. */
function navier(width: number, height: number, nu: number, S: number): { w: number; Myy: number } {
  let [w, Myy] = [0, 0];
  for (let m = 1; m < 400; m += 2) {
    for (let n = 1; n < 400; n += 2) {
      const [a2, b2] = [((m * Math.PI) / width) ** 2, ((n * Math.PI) / height) ** 2];
      const bending = ((m + n) % 4 === 2 ? 16 : -16) / (Math.PI ** 2 * m * n * (a2 + b2) ** 2);
      w += bending * (1 + (a2 + b2) / S);
      Myy += bending * (b2 + nu * a2);
    }
  }
  return { w, Myy };
}

async function centreOfRectangle(element: string, thickness: number): Promise<Readonly<Record<string, number>>> {
  const result = await solve({
    element,
    mesh: { rectangle: { width: 1.4, height: 1, cells: [14, 10] } },
    material: { E: 10.92 / thickness ** 3, nu: 0.3 },
    thickness,
    supports: [{ on: "boundary", type: "simple" }],
    loads: [{ pressure: 1 }],
    analysis: STATIC,
  });
  return result.at(0.7, 0.5);
}

async function rectangles(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const thickness of [0.2, 0.1, 0.01, 0.001, 0.0001, 0]) {
    const family = thickness > 0 ? "tdnns" : "hhj";
    const exact = navier(1.4, 1, 0.3, 3.5 / thickness ** 2);
    const [first, second, third] = await Promise.all(
      [1, 2, 3].map((k) => centreOfRectangle(family + k, thickness || 1)),
    );
    const w = (1e3 * exact.w).toFixed(4);
    rows.push([
      thickness > 0 ? `tdnns, ${thickness}` : "hhj",
      within(0.04, w, 1e3 * first.w),
      within(0.001, w, 1e3 * second.w),
      within(0.001, w, 1e3 * third.w),
      within(0.001, (1e2 * exact.Myy).toFixed(4), 1e2 * third.Myy),
    ]);
  }
  return {
    title: "No shear locking",
    note:
      "The centre of a simply supported rectangle of 1.4 a by a under uniform load, on 14 x 10 cells: Navier's series / ours. " +
      "w is in 1e-3 q a^4 / D, and Myy in 1e-2 q a^2. Degree 1 must agree within 4%, and the others within 0.1%.",
    columns: ["Element, t / a", "w, degree 1", "w, degree 2", "w, degree 3", "Myy, degree 3"],
    rows,
  };
}

/** The plate of Sky et al. (2024), with n cells across. */
export function twoMaterialPlate(n: number): Promise<StaticResult> {
  return solve({
    element: "tdnns3",
    mesh: { rectangle: { width: 10, height: 2, cells: [5 * n, n] } },
    material: { E: 300, nu: 0.5 },
    thickness: 0.1,
    sections: [{ region: { where: "x > 5" }, material: { E: 150, nu: 0.5 } }],
    supports: [{ on: "boundary", type: "soft" }],
    loads: [{ pressure: 100 }],
    analysis: STATIC,
  });
}

async function twoMaterials(): Promise<Table> {
  const rows: Cell[][] = [];
  for (const n of [4, 8, 16]) {
    const { triangles, extremes } = await twoMaterialPlate(n);
    rows.push([String(triangles), within(0.03, "62.2", extremes.Myy.max.value)]);
  }
  return {
    title: "The plate of two materials",
    note:
      "Sky et al. (2024) / tdnns3, within 3%. The paper does not state its shear factor; ours is 5/6. " +
      "examples/elements/two-material-plate.ts solves the same plate with the primal and the four-field form.",
    columns: ["Triangles", "Greatest Myy"],
    rows,
  };
}

async function pipes(): Promise<Table> {
  const mesh = mapNodes(rectangleMesh({ width: 1, height: Math.PI / 2, cells: [16, 24] }), (r, angle) => [
    (1 + r) * Math.cos(angle),
    (1 + r) * Math.sin(angle),
  ]);
  const rows: Cell[][] = [];
  for (const nu of [0.3, 0.49, 0.499, 0.49999]) {
    const model: Model = {
      plane: "strain",
      mesh,
      material: { E: 2 + 2 * nu, nu },
      supports: [{ on: ["bottom", "top"], type: "symmetry" }],
      loads: [{ normalTraction: -3, on: "left" }],
    };
    const [mixed, linear] = await Promise.all(
      ["tdnns-plane", "lagrange1"].map(async (element) =>
        (await solve({ ...model, element, analysis: STATIC })).at(0.9, 1.2),
      ),
    );
    rows.push([
      String(nu),
      within(0.005, (((1 - 2 * nu) * 1.5 + 4 / 1.5) / 2).toFixed(4), mixed.u),
      within(0.005, (1 + 4 / 1.5 ** 2).toFixed(3), mixed.s1),
      linear.u.toFixed(4),
      linear.s1.toFixed(2),
    ]);
  }
  return {
    title: "No volume locking",
    note:
      "A pipe of radii 1 and 2 in plane strain, with a shear modulus of 1 and an inner pressure of 3. A quarter has 16 x 24 cells. " +
      "Values at (0.9, 1.2): Lamé's solution / tdnns-plane, within 0.5%. lagrange1 is there for contrast.",
    columns: ["Poisson's ratio", "u", "Hoop stress", "u, lagrange1", "Hoop stress, lagrange1"],
    rows,
  };
}

export const tableSet: TableSet = {
  title: "Mixed elements",
  tables: () => Promise.all([rectangles(), twoMaterials(), pipes()]),
};
