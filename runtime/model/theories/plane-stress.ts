import * as kernel from "../../../generated/resultants/plane-stress.js";
import { stretchRim } from "../rims/stretching.js";
import { layerEntries } from "../sections/entries.js";
import { stretchingCoefficients } from "../sections/properties.js";
import { readSections } from "../sections/sections.js";
import type { Site } from "../site.js";
import { type Problem, term, termsByTaper } from "../structure/body.js";
import { bodyOf } from "../structure/build.js";
import { planeStructure } from "../structure/plane.js";
import type { Structure } from "../structure/structure.js";

export { PLANE_SCOPE as scope } from "../scope.js";

/** Past this Poisson's ratio, an element that has only displacements locks in plane strain. */
const NEARLY_INCOMPRESSIBLE = 0.49;

/** Plane stress and plane strain, with displacements alone. */
export function theory(problem: Problem): Structure {
  const plane = bodyOf(problem, { stretching: readSections(problem, "membrane") });
  const { forms, size } = plane.element.metadata;
  const law = stretchingCoefficients(plane.stretching);
  warnOfLocking(plane);
  // Only the kernel `stiffness` condenses dofs by itself, which is cheaper than to fold them in.
  const uniform = forms.uniformStiffness?.rows === size;
  return planeStructure(plane, {
    stiffness: uniform
      ? termsByTaper(plane, ["uniformStiffness", law], ["stiffness", law])
      : [term(plane, "stiffness", law)],
    recovery: law,
    membraneRim: (curve) => stretchRim(plane, curve),
    results: { kernel },
  });
}

function warnOfLocking({ model, element, warnings }: Site): void {
  if (model.plane !== "strain") return;
  for (const { material, law, keys } of layerEntries(model)) {
    if (!(material && "nu" in material && material.nu > NEARLY_INCOMPRESSIBLE)) continue;
    const reason = `so near 0.5, ${element.metadata.name} may be far too stiff in plane strain; use a mixed element`;
    const ofLaw = `with Poisson's ratio at ${material.nu.toFixed(4)}, ${element.metadata.name} may be too stiff in plane strain, and its stresses may swing widely within each triangle`;
    warnings.add(
      law
        ? `${keys.material}: ${ofLaw}; compare with a finer mesh, and with a bulk modulus of 30 times the shear modulus`
        : `${keys.material}.nu: ${reason}`,
    );
  }
}
