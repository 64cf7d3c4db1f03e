import * as kernel from "../../../generated/resultants/shear-plate.js";
import { ModelError } from "../../errors.js";
import { CENTROID, signedArea } from "../../mesh/mesh.js";
import type { Piecewise } from "../projection.js";
import { PLATE_SCOPE, type Scope } from "../scope.js";
import { layerEntries } from "../sections/entries.js";
import { SHEAR_FACTOR } from "../sections/material.js";
import {
  type Sampled,
  bendingCoefficients,
  coefficientOf,
  rigidityOf,
  shearStiffness,
} from "../sections/properties.js";
import { type Sections, readSections } from "../sections/sections.js";
import { type Site, nodeAt } from "../site.js";
import { type Problem, term } from "../structure/body.js";
import { bodyOf } from "../structure/build.js";
import { plateStructure } from "../structure/plate.js";
import type { Structure, TheoryTable } from "../structure/structure.js";
import { edgeSupport, pointSupport } from "../supports/rigid.js";
import { theta, w } from "../supports/traces.js";

export const scope: Scope = [...PLATE_SCOPE, "shear"];

/** Where there is no shear thickness, the plate is this much stiffer in shear than its triangle is in bending. */
const RIGID = 1e16;

/** Plates whose shear strain follows from the moments inside each triangle (Narayanaswami 1976). */
export function theory(problem: Problem): Structure {
  const { mesh, element } = problem;
  const bending = readSections(problem);
  const { S, h } = shearLaw(problem, bending);
  // Inside a triangle the section's rotation is a field of its own. At the nodes it goes by the name of the slope.
  const plate = bodyOf(problem, { bending }, { rotation: theta });
  const atNodes = { ...plate, rotation: w };
  const refuse = (where: string, what: string): ModelError =>
    new ModelError(
      "unsupported",
      where,
      `${element.metadata.name} has no ${what}; use a mixed element for thick plates`,
    );
  const rigidity: Sampled = (t, L, out) => {
    S(t, L, out);
    for (let i = 0; i < 3; i++) out[i] *= h.at(t, L);
  };
  const table: TheoryTable = {
    stiffness: [term(plate, "stiffness", { ...bendingCoefficients(bending), S, hs: coefficientOf(h) })],
    recovery: { D: rigidityOf(bending), S: rigidity },
    edgeSupport(support) {
      if (support.spec.type === "soft") throw refuse(`${support.where}.type`, "soft support");
      if (support.spec.zeroNormalCurvature) throw refuse(`${support.where}.zeroNormalCurvature`, "such condition");
      return edgeSupport(atNodes, support);
    },
    pointSupport(support) {
      if (support.points!.some((place) => nodeAt(mesh, place) === undefined))
        throw refuse(`${support.where}.at`, "support between its nodes");
      return pointSupport(atNodes, support);
    },
    results: { kernel, coefficients: { S: rigidity } },
  };
  return plateStructure(plate, table, true);
}

/** The shear force is `h S gamma`, with no further factor. */
interface ShearLaw {
  readonly S: Exclude<Sampled, readonly number[]>;
  readonly h: Piecewise;
}

const isShear = (key?: string): boolean | undefined => key?.endsWith("shearThickness");

function shearLaw(site: Site, bending: Sections): ShearLaw {
  const { model, mesh, element } = site;
  const entries = layerEntries(model, "shear");
  const absolute = entries.find(({ material }) => material && "D" in material);
  if (absolute) {
    throw new ModelError("unsupported", `${absolute.keys.material}.D`, "has no moduli for shearThickness to multiply");
  }
  const layered = entries.find(({ laminate }) => laminate);
  if (layered) {
    const reason = `${element.metadata.name} takes no laminate; for one that shears, use the element tdnns3`;
    throw new ModelError("unsupported", layered.keys.material, reason);
  }
  if (!entries.some(({ keys }) => isShear(keys.thickness))) {
    throw new ModelError("invalid-model", "shearThickness", `is missing, and ${element.metadata.name} needs it`);
  }
  const sections = readSections(site, "shear");
  return {
    h: sections.h,
    S(t, _, out): void {
      if (isShear(sections.of(t).thicknessKey)) {
        const S = shearStiffness(sections.of(t));
        for (let i = 0; i < 3; i++) out[i] = S[i] / SHEAR_FACTOR;
        return;
      }
      const { D, h } = bending.of(t);
      out[0] = out[2] = (RIGID * D[0] * h.at(t, CENTROID) ** 2) / Math.abs(signedArea(mesh, t));
      out[1] = 0;
    },
  };
}
