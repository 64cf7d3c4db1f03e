import * as kernel from "../../../generated/resultants/mixed-plane.js";
import type { DofMap } from "../../assembly/dof-map.js";
import { complianceOf } from "../sections/material.js";
import { coefficientOf, property, steppedSections } from "../sections/properties.js";
import type { Section } from "../sections/sections.js";
import { type Problem, term } from "../structure/body.js";
import { bodyOf } from "../structure/build.js";
import { planeStructure } from "../structure/plane.js";
import type { Structure } from "../structure/structure.js";
import { straightEnds } from "../supports/edge-ends.js";

export { PLANE_SCOPE as scope } from "../scope.js";

/**
 * The stabilisation, as a part of the compliance in shear. A tenth about halves the error of the stresses under a body
 * force and hardly moves the displacements; ten times as much makes coarse meshes too soft.
 */
const STABILISATION = 0.1;

/** The field of the edges that holds the displacement along their normals. */
const NORMAL_PART = "un";

/** Plane stress and plane strain, with the forces as condensed unknowns, so that no material locks. */
export function theory(problem: Problem): Structure {
  const stretching = steppedSections(problem, "membrane");
  const s = property(stretching, (section) => [STABILISATION * inShear(strainsOf(section))], -1);
  const plane = bodyOf(problem, { stretching }, { coefficients: { s }, normalDisplacement: NORMAL_PART });
  const law = { C: property(stretching, strainsOf, -1), s };
  const eT = property(stretching, ({ expansion = [0, 0, 0] }) => expansion);
  return planeStructure(plane, {
    stiffness: [term(plane, "stiffness", law)],
    recovery: law,
    mixed: true,
    temperature: (T) => [term(plane, "membraneThermal", { eT, T: coefficientOf(T) })],
    translations,
    // No dofs lie at the vertices, so parts that touch at a node are not joined.
    continuous: [],
    results: { kernel },
  });
}

/** Strain from stress, as C11, C12, C16, C22, C26, C66. */
function strainsOf({ G }: Section): number[] {
  return complianceOf(G).flatMap((row, i) => row.slice(i));
}

/** The compliance in shear, averaged over all directions. */
function inShear(C: readonly number[]): number {
  return (C[0] + C[3] - 2 * C[1] + C[5]) / 2;
}

/** All dofs in a unit translation along z, which moves nothing, along x and along y. */
function translations({ mesh, metadata, size, entityStart, firstEdge }: DofMap): Float64Array[] {
  const [alongZ, alongX, alongY] = [0, 1, 2].map(() => new Float64Array(size));
  for (let edge = 0; 2 * edge < mesh.edges.length; edge++) {
    const [tx, ty] = straightEnds(mesh, edge)[0].chord;
    metadata.dofs.edge.forEach(({ field }, i) => {
      const dof = entityStart[firstEdge + edge] + i;
      [alongX[dof], alongY[dof]] = field === NORMAL_PART ? [ty, -tx] : [tx, ty];
    });
  }
  return [alongZ, alongX, alongY];
}
