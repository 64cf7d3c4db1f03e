import { perDof } from "../../assembly/dof-map.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { warnOfPointForces } from "../loads/point-loads.js";
import { PLANE_LABELS } from "../results/labels.js";
import { warnOfStiffBending } from "../results/stiff-bending.js";
import { property } from "../sections/properties.js";
import { directionOf } from "../supports/traces.js";
import { type Membrane, isLaminated } from "./body.js";
import { structureOf } from "./build.js";
import type { Family, RigidMotions, Structure, TheoryTable } from "./structure.js";

/** Two translations and a rotation. */
const PLANE_MOTIONS: RigidMotions = {
  count: 3,
  response({ component }, frame, x, y): number[] {
    const [cx, cy] = directionOf(component, frame);
    return [cx, cy, x * cy - y * cx];
  },
  describe(free, toModel): string {
    const [first, second] = free;
    // Two free motions always combine into a translation.
    const [a, b, spin] =
      second && Math.hypot(first[2], second[2]) > 1e-6
        ? first.map((value, i) => value * second[2] - second[i] * first[2])
        : first;
    if (Math.abs(spin) > 1e-6) return `rotate about the point ${formatPoint(...toModel(-b / spin, a / spin))}`;
    const direction = [a, b].map((value) => Number(((value * Math.sign(a + 1e-6 * b)) / Math.hypot(a, b)).toFixed(6)));
    return `slide along ${formatPoint(direction[0], direction[1])}`;
  },
};

const PLANE_MODEL: Family = {
  labels: PLANE_LABELS,
  singularFields: ["s1", "s2"],
  translations: (dofs) =>
    [..."zxy"].map((axis) => perDof(dofs, (q) => Number(q.component === axis && q.derivative === ""))),
  rigidMotions: PLANE_MOTIONS,
};

/** A model in plane stress or plane strain, whichever way it is discretised. */
export function planeStructure(plane: Membrane, table: TheoryTable): Structure {
  warnOfPointForces(plane);
  const isConfined = plane.model.plane === "strain";
  const lateral = property(plane.stretching, ({ material }) =>
    isConfined && material && "E" in material ? [material.nu, material.E * (material.alpha ?? 0)] : [0, 0],
  );
  const results = { ...table.results, coefficients: { lateral }, without: isConfined ? [] : ["szz"] };
  const judge: Family["judge"] = (solution, solveDual) => warnOfStiffBending(plane, solution, solveDual);
  const isLinear = plane.element.metadata.degrees.u === 1;
  const family = isLaminated(plane) ? { ...PLANE_MODEL, singularFields: ["Nxx", "Nyy", "Nxy"] } : PLANE_MODEL;
  return structureOf(plane, isLinear ? { ...family, judge } : family, { ...table, results });
}
