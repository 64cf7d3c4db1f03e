import { perDof } from "../../assembly/dof-map.js";
import type { ElementMetadata } from "../../element.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { CENTROID } from "../../mesh/mesh.js";
import { PLATE_LABELS } from "../results/labels.js";
import { extentOf } from "../site.js";
import { directionOf } from "../supports/traces.js";
import type { Plate } from "./body.js";
import { structureOf } from "./build.js";
import type { Family, RigidMotions, Structure, TheoryTable } from "./structure.js";

/** w = 1, x and y. The component of a trace is that of the section's rotation. */
const RIGID_MOTIONS: RigidMotions = {
  count: 3,
  response: ({ component, derivative }, frame, x, y) =>
    component + derivative === "" ? [1, x, y] : [0, ...directionOf(component + derivative, frame)],
  describe(free, toModel): string {
    if (free.length === 2) {
      const [[a, b, c], [d, e, f]] = free;
      const determinant = b * f - c * e;
      if (Math.abs(determinant) < 1e-6) return "move along w and to tilt: only a slope is held";
      return `tilt about the point ${formatPoint(...toModel((c * d - a * f) / determinant, (a * e - b * d) / determinant))}`;
    }
    const tilt = Math.hypot(free[0][1], free[0][2]);
    if (tilt < 1e-6) return "move along w: only slopes are held";
    const [a, b, c] = free[0].map((value) => value / tilt);
    const [from, to] = [-0.25, 0.25].map((s) => formatPoint(...toModel(-a * b - s * c, -a * c + s * b)));
    return `rotate about the line through ${from} and ${to}`;
  },
};

const PLATE: Family = {
  labels: PLATE_LABELS,
  singularFields: ["M1", "M2"],
  translations: (dofs) => [perDof(dofs, (q) => Number(q.field === "w" && q.component + q.derivative === ""))],
  rigidMotions: RIGID_MOTIONS,
};

/** Unless the theory `shears`, notes a plate that is nowhere thin. */
export function plateStructure(plate: Plate, table: TheoryTable, shears: boolean = false): Structure {
  const { mesh, element, notes, bending } = plate;
  // A material that gives its bending stiffness may lack a thickness, which stresses need.
  if (!bending.all.every(({ thicknessKey }) => thicknessKey)) {
    const without = [...(table.results.without ?? []), "sxx", "syy", "sxy", "vonMises"];
    return structureOf(plate, { ...PLATE, shears }, { ...table, results: { ...table.results, without } });
  }
  let [least, greatest] = [Infinity, 0];
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const h = bending.h.at(t, CENTROID);
    [least, greatest] = [Math.min(least, h), Math.max(greatest, h)];
  }
  if (!shears && least > extentOf(mesh) / 10) {
    notes.add(
      `the plate is thicker than a tenth of its extent, and ${element.metadata.name} neglects transverse shear; ` +
        "check the units, or use the element tdnns3",
    );
  }
  return structureOf(plate, { ...PLATE, shears, thickness: greatest }, table);
}

/** The local dofs that are values of w. */
export function deflectionDofs({ dofs: { vertex, edge, cell } }: ElementMetadata): number[] {
  const all = [vertex, vertex, vertex, edge, edge, edge, cell].flat();
  return all.flatMap(({ field, derivative }, i) => (field === "w" && derivative === "" ? [i] : []));
}
