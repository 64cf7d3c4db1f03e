import { hasCurvatures, signedArea } from "../../../assembly/dof-map.js";
import { type LocalArrays, formOf, integrate } from "../../../assembly/integrate.js";
import type { ElementMetadata, Quantity } from "../../../element.js";
import { ModelError } from "../../../errors.js";
import { CENTROID } from "../../../mesh/mesh.js";
import type { Placed, PlacedCase } from "../../placed.js";
import type { Support } from "../../schema.js";
import { isStatic } from "../../scope.js";
import { type Site, extentOf } from "../../site.js";
import type { Structure } from "../../theory.js";
import { judgeSymmetry, judgedThickness } from "./caveats.js";
import { curvatureJumps } from "./cuts.js";
import { inPlaneForces } from "./in-plane.js";
import { forcesOf } from "./loads.js";
import { equalised } from "./material.js";
import { checkZeroNormalCurvature } from "./normal-curvature.js";
import { hasShear, plateFields, resultants } from "./resultants.js";
import { bendRim } from "./rim.js";
import { type Section, type Sections, coefficientOf, readSections, required } from "./sections.js";
import { lockingEdges } from "./stiff-springs.js";
import { RIGID_MOTIONS, edgeSupport, elasticSupport, pointSupport, w } from "./supports.js";
import { temperatureOf, thermalLoad } from "./thermal.js";

/** Thin plates in bending. */
export function theory(site: Site, supports: readonly Placed<Support>[], cases: readonly PlacedCase[]): Structure {
  const { metadata } = site.element;
  const sections = readSections(site);
  const temperatures = cases.map(({ loads }) => temperatureOf(site, sections, loads));
  const translation = translationOf(metadata);
  const locking = lockingEdges(site, sections, supports);
  judgeSymmetry(site, sections, supports);
  if (hasShear(metadata) && !hasCurvatures(metadata) && isStatic(site.model)) {
    site.notes.add(`the shear forces of ${metadata.name} are rough, and may stay a third off on a fine mesh`);
  }
  return {
    fields: plateFields(sections, hasShear(metadata)),
    singularFields: ["M1", "M2"],
    thickness: judgedThickness(site, sections, false),
    deflection: "w",
    rigidMotions: RIGID_MOTIONS,
    continuous: [w(), w("n")],
    cuts: curvatureJumps(
      site,
      sections,
      supports,
      temperatures.filter((each) => each !== undefined),
    ),
    isotropic: (t, direction) => equalised(sections.of(t).D, direction),
    edgeSupport(support) {
      const held = edgeSupport(site, support);
      if (support.spec.zeroNormalCurvature) checkZeroNormalCurvature(site, sections, support, supports, cases);
      return held;
    },
    pointSupport: (support) => pointSupport(site, support),
    elasticSupport: (support) => elasticSupport(site, support, w, locking.get(support)),
    stiffness: sections.all.map((section) => ({ ...stiffnessOf(site, section), translation })),
    rim: (ends) => bendRim(site, sections, temperatures, ends),
    recovery: {
      D(t, L, out): void {
        const { D, h } = sections.of(t);
        for (let i = 0; i < 6; i++) out[i] = D[i] * h.at(t, L) ** 3;
      },
    },
    prestress: inPlaneForces(site),
    inertia: () => inertiaOf(site, sections),
    unloaded: resultants(metadata, sections),
    loadings: cases.map(({ loads }, i) => ({
      forces: loads.flatMap((load) => forcesOf(site, sections, load)),
      initial: temperatures[i] && thermalLoad(site, sections, temperatures[i]),
      fields: resultants(metadata, sections, temperatures[i]),
    })),
  };
}

/** The local dofs that are values of w. Dofs of any other kind may move with them in a way that is not known here. */
function translationOf({ dofs: { vertex, edge, cell, condensed } }: ElementMetadata): number[] | undefined {
  const all = [vertex, vertex, vertex, edge, edge, edge].flat();
  const isValue = ({ derivative }: Quantity): boolean => derivative === "";
  const plain =
    cell.length + condensed.length === 0 &&
    all.every(({ field, component }) => field === "w" && component === "") &&
    edge.every((dof) => dof.at !== undefined || !isValue(dof));
  return plain ? all.flatMap((dof, i) => (isValue(dof) ? [i] : [])) : undefined;
}

function stiffnessOf({ mesh, element }: Site, { D, h, triangles }: Section): LocalArrays {
  const { constant } = h;
  if (constant !== undefined) {
    return integrate(mesh, element, "stiffness", { D: D.map((entry) => entry * constant ** 3) }, triangles);
  }
  formOf(element, "taperedStiffness", "thickness");
  return integrate(mesh, element, "taperedStiffness", { D, h: coefficientOf(h) }, triangles);
}

/** The mass that moves along w. */
export function inertiaOf({ mesh, element }: Site, sections: Sections): ReturnType<Structure["inertia"]> {
  const mass = sections.all.map((section) => {
    const { h, density, triangles } = section;
    const m = coefficientOf(h, required(section, density, "density", "vibration"));
    return integrate(mesh, element, h.constant === undefined ? "taperedMass" : "mass", { m }, triangles);
  });
  let [stiffness, weight] = [0, 0];
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const { D, h, density } = sections.of(t);
    const area = Math.abs(signedArea(mesh, t));
    stiffness += area * Math.min(D[0], D[3]) * h.at(t, CENTROID) ** 3;
    weight += area * density! * h.at(t, CENTROID);
  }
  if (weight === 0)
    throw new ModelError("invalid-model", `${sections.all[0].where}.density`, "is zero, so nothing vibrates");
  // A free beam has 4.73^4 = 500 EI / (m L^4).
  return { mass, eigenvalue: (500 * stiffness) / weight / extentOf(mesh) ** 4 };
}
