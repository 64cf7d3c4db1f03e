import type { DofMap } from "../../../assembly/dof-map.js";
import { solveRegular } from "../../../assembly/elimination.js";
import { integrate } from "../../../assembly/integrate.js";
import type { Placed, PlacedCase } from "../../placed.js";
import type { Piecewise } from "../../projection.js";
import type { Support } from "../../schema.js";
import type { Site } from "../../site.js";
import { straightEnds } from "../../supports/edge-ends.js";
import type { FieldRule, Structure } from "../../theory.js";
import { membraneForces } from "../membrane/loads.js";
import { planeStructure } from "../membrane/plane-stress.js";
import { placesOf, planeCompletion } from "../membrane/resultants.js";
import { STRESS_PER_D, planeSections, property } from "../membrane/sections.js";
import { planeEdgeSupport } from "../membrane/supports.js";
import { type Section, type Sections, coefficientOf } from "../plate/sections.js";
import { temperatureOf } from "../plate/thermal.js";
import { requireUniformThickness } from "./thickness.js";

export { PLANE_SCOPE as scope } from "../../scope.js";

/**
 * The stabilisation, as a part of the compliance in shear. A tenth about halves the error of the stresses under a body
 * force and hardly moves the displacements; ten times as much makes coarse meshes too soft.
 */
const STABILISATION = 0.1;

/** The field of the edges that holds the displacement along their normals. */
const NORMAL_PART = "un";

/** Plane stress and plane strain, with the forces as condensed unknowns, so that no material locks. */
export function theory(site: Site, _: readonly Placed<Support>[], cases: readonly PlacedCase[]): Structure {
  const { mesh, element } = site;
  const sections = planeSections(site);
  requireUniformThickness(site, sections);
  const s = property(sections, (section) => [inShear(complianceOf(section))], STABILISATION);
  const law = { C: property(sections, complianceOf), s };
  const eT = property(sections, ({ expansion = [0, 0, 0] }) => expansion);
  return {
    ...planeStructure(site, sections, cases),
    translations,
    // No dofs lie at the vertices, so parts that touch at a node are not joined.
    continuous: [],
    cuts: [],
    edgeSupport(support) {
      const { kind, traces } = planeEdgeSupport(site, sections, support);
      return { kind, traces: traces.map((trace) => ({ ...trace, normalPart: NORMAL_PART })) };
    },
    stiffness: [integrate(mesh, element, "stiffness", law)],
    recovery: law,
    unloaded: resultants(site, sections),
    loadings: cases.map(({ loads }) => {
      const temperature = temperatureOf(site, sections, loads, "temperature");
      const expansion =
        temperature && integrate(mesh, element, "membraneThermal", { eT, T: coefficientOf(temperature) });
      return {
        forces: loads.flatMap((load) => membraneForces(site, sections, load, { s })),
        initial: expansion && { forces: [expansion], energy: 0 },
        fields: resultants(site, sections, temperature),
      };
    }),
  };
}

/** Strain from force per length, as C11, C12, C16, C22, C26, C66. */
function complianceOf({ D: [a, b, c, d, e, f], h }: Section): number[] {
  const stiffness = [
    [a, b, c],
    [b, d, e],
    [c, e, f],
  ];
  return stiffness.flatMap((row, i) => {
    const unitForce = row.map((_, j) => Number(i === j) / (STRESS_PER_D * h.constant!));
    return [...solveRegular(stiffness, unitForce).subarray(i)];
  });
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

function resultants(site: Site, sections: Sections, temperature?: Piecewise): FieldRule {
  const [ux, uy, ...forces] = placesOf(site.element.metadata, "ux uy Nxx Nyy Nxy");
  const complete = planeCompletion(site, sections, temperature);
  return (t, L, q, out) => {
    out[1] = q[ux];
    out[2] = q[uy];
    for (let i = 0; i < 3; i++) out[6 + i] = q[forces[i]] / sections.of(t).h.constant!;
    complete(t, L, out);
  };
}
