import * as kernel from "../../../generated/resultants/mixed-kirchhoff-plate.js";
import type { Results } from "../results/resultants.js";
import { type Sampled, coefficientOf, property, rigidityOf, steppedSections } from "../sections/properties.js";
import { type Plate, type Problem, term } from "../structure/body.js";
import { type TheoryTable, bodyOf } from "../structure/build.js";
import { deflectionDofs, plateStructure } from "../structure/plate.js";
import type { Structure } from "../structure/structure.js";
import { edgeSupport } from "../supports/rigid.js";
import { type Trace, w } from "../supports/traces.js";

/** The section's rotation along an edge's normal. */
export const SLOPE: Trace = { field: "slope", component: "n", derivative: "" };

/** Hybridised thin plates, whose moments are condensed. */
export function theory(problem: Problem): Structure {
  const rotation = (direction: string): Trace => (direction === "n" ? SLOPE : w(direction));
  const plate = bodyOf(problem, { bending: steppedSections(problem) }, { rotation });
  return plateStructure(plate, hybridTable(plate, kernel));
}

/** What thin and thick hybridised plates share. `shear` has the further coefficients of a thick one. */
export function hybridTable(
  plate: Plate,
  resultants: Results["kernel"],
  shear: Record<string, Sampled> = {},
): TheoryTable & Pick<Structure, "edgeSupport"> {
  const {
    element: { metadata },
    bending,
    notes,
  } = plate;
  const law = { D: rigidityOf(bending), ...shear };
  const chiT = property(bending, ({ expansion = [0, 0, 0] }) => expansion, -1);
  const hasShear = metadata.degrees.M > 0;
  if (!hasShear) notes.add(`${metadata.name} has constant moments in each triangle, so it gives no shear forces`);
  return {
    stiffness: [{ ...term(plate, "stiffness", law), translation: deflectionDofs(metadata) }],
    recovery: law,
    mixedThermalForms: { temperatureDifference: (dT) => [term(plate, "thermal", { chiT, dT: coefficientOf(dT) })] },
    continuous: [w()],
    edgeSupport(support) {
      const { kind, traces } = edgeSupport(plate, support);
      return { kind, traces: traces.map((trace) => (trace.field === "w" ? { ...trace, across: SLOPE.field } : trace)) };
    },
    results: {
      kernel: resultants,
      coefficients: hasShear ? shear : { ...shear, dM: [0, 0, 0, 0, 0, 0] },
      without: hasShear ? [] : ["Qx", "Qy"],
    },
  };
}
