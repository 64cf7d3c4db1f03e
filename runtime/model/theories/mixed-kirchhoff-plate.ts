import * as kernel from "../../../generated/resultants/mixed-kirchhoff-plate.js";
import { type Sampled, coefficientOf, property, rigidityOf, steppedSections } from "../sections/properties.js";
import { type Plate, type Problem, term } from "../structure/body.js";
import { bodyOf } from "../structure/build.js";
import { deflectionDofs, plateStructure } from "../structure/plate.js";
import type { Results, Structure, TheoryTable } from "../structure/structure.js";
import { type Trace, w } from "../supports/traces.js";

/** The section's rotation along an edge's normal. */
const SLOPE: Trace = { field: "slope", component: "n", derivative: "" };

/** Hybridised thin plates, whose moments are condensed. */
export function theory(problem: Problem): Structure {
  const plate = hybridPlate(problem, w);
  return plateStructure(plate, hybridTable(plate, kernel));
}

/** Inside a triangle, its sections turn along x and y by the traces `inside`. */
export function hybridPlate(problem: Problem, inside: (axis: string) => Trace): Plate {
  const rotation = (direction: string): Trace => (direction === "n" ? SLOPE : inside(direction));
  return bodyOf(problem, { bending: steppedSections(problem) }, { rotation, normalSlope: SLOPE.field });
}

/** What thin and thick hybridised plates share. `shear` has the further coefficients of a thick one. */
export function hybridTable(
  plate: Plate,
  resultants: Results["kernel"],
  shear: Record<string, Sampled> = {},
): TheoryTable {
  const { element, bending, notes } = plate;
  const { metadata } = element;
  const law = { D: rigidityOf(bending), ...shear };
  const chiT = property(bending, ({ expansion = [0, 0, 0] }) => expansion, -1);
  const hasShear = metadata.degrees.M > 0;
  if (!hasShear) notes.add(`${metadata.name} has constant moments in each triangle, so it gives no shear forces`);
  return {
    stiffness: [{ ...term(plate, "stiffness", law), translation: deflectionDofs(metadata) }],
    recovery: law,
    mixed: true,
    temperatureDifference: (dT) => [term(plate, "thermal", { chiT, dT: coefficientOf(dT) })],
    continuous: [w()],
    results: {
      kernel: resultants,
      coefficients: hasShear ? shear : { ...shear, dM: [0, 0, 0, 0, 0, 0] },
      without: hasShear ? [] : ["Qx", "Qy"],
    },
  };
}
