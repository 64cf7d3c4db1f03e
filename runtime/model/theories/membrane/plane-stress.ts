import { perDof } from "../../../assembly/dof-map.js";
import { integrate } from "../../../assembly/integrate.js";
import { ModelError } from "../../../errors.js";
import type { Placed, PlacedCase } from "../../placed.js";
import type { Support } from "../../schema.js";
import type { Site } from "../../site.js";
import type { Structure } from "../../theory.js";
import { layerEntries } from "../plate/layers.js";
import type { Sections } from "../plate/sections.js";
import { temperatureOf } from "../plate/thermal.js";
import { expansionLoad, membraneForces } from "./loads.js";
import { planeFields, planeResultants } from "./resultants.js";
import { stretchRim } from "./rim.js";
import { STRESS_PER_D, freeEigenvalue, massOf, planeSections, property, thicknessOf } from "./sections.js";
import { warnOfStiffBending } from "./stiff-bending.js";
import { PLANE_MOTIONS, heldDisplacements, planeEdgeSupport, strainJumps, u } from "./supports.js";

export { PLANE_SCOPE as scope } from "../../scope.js";

/** Past this Poisson's ratio, an element that has only displacements locks in plane strain. */
const NEARLY_INCOMPRESSIBLE = 0.49;

/** Plane stress and plane strain, with displacements alone. */
export function theory(site: Site, supports: readonly Placed<Support>[], cases: readonly PlacedCase[]): Structure {
  const { mesh, element } = site;
  const sections = planeSections(site);
  const temperatures = cases.map(({ loads }) => temperatureOf(site, sections, loads, "temperature"));
  const law = { G: property(sections, ({ D }) => D, STRESS_PER_D), h: thicknessOf(sections) };
  warnOfLocking(site);
  return {
    ...planeStructure(site, sections, cases),
    translations: (dofs) =>
      ["z", "x", "y"].map((axis) => perDof(dofs, (q) => Number(q.component === axis && q.derivative === ""))),
    continuous: [u("x"), u("y")],
    cuts: strainJumps(site, sections, supports, cases, temperatures),
    edgeSupport: (support) => planeEdgeSupport(site, sections, support),
    stiffness: [integrate(mesh, element, "stiffness", law)],
    membraneRim: (curve) => stretchRim(site, { sections, temperatures, cases }, curve),
    recovery: law,
    unloaded: planeResultants(site, sections),
    loadings: cases.map(({ loads }, i) => ({
      forces: loads.flatMap((load) => membraneForces(site, sections, load)),
      initial: temperatures[i] && expansionLoad(site, sections, temperatures[i]),
      fields: planeResultants(site, sections, temperatures[i]),
    })),
  };
}

/** What a plane model has, whichever way it is discretised. */
export function planeStructure(
  site: Site,
  sections: Sections,
  cases: readonly PlacedCase[],
): Pick<
  Structure,
  "fields" | "singularFields" | "deflection" | "rigidMotions" | "pointSupport" | "elasticSupport" | "inertia" | "judge"
> {
  warnOfPointForces(site, cases);
  const isLinear = site.element.metadata.degrees.u === 1;
  return {
    fields: planeFields(site),
    singularFields: ["s1", "s2"],
    deflection: "w",
    rigidMotions: PLANE_MOTIONS,
    pointSupport: (support) => heldDisplacements(site, support),
    elasticSupport({ where }) {
      throw new ModelError("unsupported", where, "springs and foundations act along w");
    },
    inertia: () => ({ mass: massOf(site, sections, "mass"), eigenvalue: freeEigenvalue(site, sections, false) }),
    judge: isLinear ? (solution, solveDual) => warnOfStiffBending(site, sections, solution, solveDual) : undefined,
  };
}

function warnOfLocking({ model, element, warnings }: Site): void {
  if (model.plane !== "strain") return;
  for (const { material, keys } of layerEntries(model)) {
    if (!(material && "nu" in material && material.nu > NEARLY_INCOMPRESSIBLE)) continue;
    const reason = `so near 0.5, ${element.metadata.name} may be far too stiff in plane strain; use a mixed element`;
    warnings.add(`${keys.material}.nu: ${reason}`);
  }
}

export function warnOfPointForces(site: Site, cases: readonly PlacedCase[]): void {
  const load = cases.flatMap(({ loads }) => loads).find(({ spec }) => "force" in spec && Array.isArray(spec.force));
  if (load) warnOfPointForce(site, load.where);
}

export function warnOfPointForce({ warnings }: Site, where: string): void {
  warnings.add(`${where}: under a force at a point of a membrane, the displacement there grows as the mesh is refined`);
}
