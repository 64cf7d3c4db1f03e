import * as kernel from "../../../generated/resultants/mindlin-plate.js";
import { property, rotaryInertia, shearStiffness } from "../sections/properties.js";
import { type Problem, term } from "../structure/body.js";
import { plateStructure } from "../structure/plate.js";
import type { Structure, TheoryTable } from "../structure/structure.js";
import { edgeSupport } from "../supports/rigid.js";
import { type Trace, theta } from "../supports/traces.js";
import { hybridPlate, hybridTable } from "./mixed-kirchhoff-plate.js";

/** Held together with w, it keeps an edge from twisting. */
const EDGE_SHEAR: Trace = { field: "gamma", component: "t", derivative: "" };

/** Hybridised thick plates, which have the shear strain `gamma` among their unknowns. */
export function theory(problem: Problem): Structure {
  // A thick plate would shear without bound over springs at its nodes.
  const plate = { ...hybridPlate(problem, theta), lumped: undefined };
  warnOfShearAtPoints(plate);
  const table: TheoryTable = {
    ...hybridTable(plate, kernel, { S: property(plate.bending, shearStiffness, 1) }),
    mass: (m) => [
      term(plate, "mass", { m }),
      term(plate, "rotaryInertia", { I: property(plate.bending, rotaryInertia, 3) }),
    ],
    edgeSupport(support) {
      const { kind, traces } = edgeSupport(plate, support);
      return { kind, traces: ["simple", "clamped"].includes(support.spec.type) ? [...traces, EDGE_SHEAR] : traces };
    },
  };
  return plateStructure(plate, table, true);
}

function warnOfShearAtPoints({ warnings, supports, cases }: Problem): void {
  const placed = [...supports, ...cases.flatMap(({ loads }) => loads)];
  const keys = placed.filter(({ spec, points }) => points && !("moment" in spec)).map(({ where }) => where);
  if (keys.length === 0) return;
  warnings.add(
    `${keys[0]}${keys.length > 1 ? ` and ${keys.length - 1} more` : ""}: under a force at a point a thick plate shears ` +
      "without bound, so the deflection there depends on the mesh; spread the force or the support over its true area",
  );
}
