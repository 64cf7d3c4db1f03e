import * as kernel from "../../../generated/resultants/kirchhoff-plate.js";
import { hasCurvatures } from "../../assembly/dof-map.js";
import { formOf } from "../../assembly/integrate.js";
import type { ElementMetadata } from "../../element.js";
import { judgeBeams } from "../beams/caveats.js";
import { beamStiffness } from "../beams/stiffness.js";
import { bendRim } from "../rims/bending.js";
import { isLoaded } from "../scope.js";
import { equalised } from "../sections/material.js";
import { bendingCoefficients, rigidityOf, taperedSection } from "../sections/properties.js";
import { readSections } from "../sections/sections.js";
import { type Problem, termsByTaper } from "../structure/body.js";
import { bodyOf } from "../structure/build.js";
import { deflectionDofs, plateStructure } from "../structure/plate.js";
import type { Structure } from "../structure/structure.js";

/** Thin plates in bending. */
export function theory(problem: Problem): Structure {
  const plate = bodyOf(problem, { bending: readSections(problem) });
  const { element, bending, model, notes } = plate;
  const { metadata } = element;
  // The moments of a quadratic are constant, so its shear forces would be zero under any load.
  const hasShear = metadata.degrees.w > 2;
  if (hasShear && !hasCurvatures(metadata) && isLoaded(model)) {
    notes.add(`the shear forces of ${metadata.name} are rough, as its moments are, and converge slowly`);
  }
  if (taperedSection(bending)) formOf(element, "taperedStiffness", "thickness");
  judgeBeams(plate);
  const law = { D: rigidityOf(bending) };
  const stiffness = termsByTaper(plate, ["stiffness", law], ["taperedStiffness", bendingCoefficients(bending)]);
  const translation = isPlain(metadata) ? deflectionDofs(metadata) : undefined;
  return plateStructure(plate, {
    stiffness: [...stiffness, ...beamStiffness(plate)].map((each) => ({ ...each, translation })),
    recovery: law,
    mass: (m) => termsByTaper(plate, ["mass", { m }], ["taperedMass", { m }]),
    rim: (...ends) => bendRim(plate, ...ends),
    isotropic: (t, direction) => equalised(bending.of(t).D, direction),
    results: hasShear ? { kernel } : { kernel, coefficients: { dddw: [0, 0, 0, 0] }, without: ["Qx", "Qy"] },
  });
}

/** Whether all dofs are values of w at points, or derivatives. Others may move with them in a way that is not known here. */
function isPlain({ dofs: { vertex, edge, cell, condensed } }: ElementMetadata): boolean {
  return (
    cell.length + condensed.length === 0 &&
    [...vertex, ...edge].every(({ field, component }) => field === "w" && component === "") &&
    edge.every(({ at, derivative }) => at !== undefined || derivative !== "")
  );
}
