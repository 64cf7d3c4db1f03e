import { signedArea } from "../../../assembly/dof-map.js";
import { type Coefficient, integrate } from "../../../assembly/integrate.js";
import { ModelError } from "../../../errors.js";
import { CENTROID } from "../../../mesh/mesh.js";
import type { Placed, PlacedCase } from "../../placed.js";
import type { Piecewise } from "../../projection.js";
import type { Support } from "../../schema.js";
import { PLATE_SCOPE, type Scope } from "../../scope.js";
import { type Site, nodeAt, selectTriangles } from "../../site.js";
import type { FieldRule, Structure } from "../../theory.js";
import { placesOf, stressesOf } from "../membrane/resultants.js";
import { STRESS_PER_D, freeEigenvalue, massPerArea, property, thicknessOf } from "../membrane/sections.js";
import { judgeSymmetry, judgedThickness } from "../plate/caveats.js";
import { inPlaneForces } from "../plate/in-plane.js";
import { layerEntries } from "../plate/layers.js";
import { forcesOf } from "../plate/loads.js";
import { SHEAR_FACTOR } from "../plate/material.js";
import { completeMoments, plateFields } from "../plate/resultants.js";
import { type Sections, coefficientOf, readSections, shearStiffness } from "../plate/sections.js";
import { lockingEdges } from "../plate/stiff-springs.js";
import { RIGID_MOTIONS, type Rotation, edgeSupport, elasticSupport, pointSupport, w } from "../plate/supports.js";
import { temperatureOf, thermalLoad } from "../plate/thermal.js";

export const scope: Scope = [...PLATE_SCOPE, "shear"];

/** Where there is no shear thickness, the plate is this much stiffer in shear than its triangle is in bending. */
const RIGID = 1e16;

/** Inside a triangle the section's rotation is a field of its own. At the nodes it goes by the name of the slope. */
const theta: Rotation = (component) => ({ field: "theta", component, derivative: "" });

/** Plates whose shear strain follows from the moments inside each triangle (Narayanaswami 1976). */
export function theory(site: Site, supports: readonly Placed<Support>[], cases: readonly PlacedCase[]): Structure {
  const { mesh, element } = site;
  const sections = readSections(site);
  const shear = shearLaw(site, sections);
  const locking = lockingEdges(site, sections, supports);
  judgeSymmetry(site, sections, supports);
  const refuse = (where: string, what: string): ModelError =>
    new ModelError(
      "unsupported",
      where,
      `${element.metadata.name} has no ${what}; use a mixed element for thick plates`,
    );
  const D = property(sections, (section) => section.D);
  return {
    fields: plateFields(sections),
    singularFields: ["M1", "M2"],
    thickness: judgedThickness(site, sections, true),
    deflection: "w",
    rigidMotions: RIGID_MOTIONS,
    continuous: [w(), w("n")],
    cuts: [],
    edgeSupport(support) {
      if (support.spec.type === "soft") throw refuse(`${support.where}.type`, "soft support");
      if (support.spec.zeroNormalCurvature) throw refuse(`${support.where}.zeroNormalCurvature`, "such condition");
      return edgeSupport(site, support);
    },
    pointSupport(support) {
      if (support.points!.some((place) => nodeAt(mesh, place) === undefined))
        throw refuse(`${support.where}.at`, "support between its nodes");
      return pointSupport(site, support);
    },
    elasticSupport: (support) => elasticSupport(site, support, theta, locking.get(support)),
    stiffness: [
      integrate(mesh, element, "stiffness", { D, S: shear.S, h: thicknessOf(sections), hs: coefficientOf(shear.h) }),
    ],
    recovery: {
      D(t, L, out): void {
        const section = sections.of(t);
        for (let i = 0; i < 6; i++) out[i] = section.D[i] * section.h.at(t, L) ** 3;
      },
      S(t, L, out): void {
        shear.S(t, L, out, -1);
        for (let i = 0; i < 3; i++) out[i] *= shear.h.at(t, L);
      },
    },
    prestress: inPlaneForces(site),
    inertia: () => ({
      mass: [integrate(mesh, element, "mass", { m: massPerArea(sections) })],
      eigenvalue: freeEigenvalue(site, sections, true),
    }),
    unloaded: resultants(site, sections, shear),
    loadings: cases.map(({ loads }) => {
      const temperature = temperatureOf(site, sections, loads);
      return {
        forces: loads.flatMap((load) => forcesOf(site, sections, load, theta)),
        initial: temperature && thermalLoad(site, sections, temperature),
        fields: resultants(site, sections, shear, temperature),
      };
    }),
  };
}

/** The shear force is `h S gamma`, with no further factor. */
interface ShearLaw {
  readonly S: Exclude<Coefficient, ArrayLike<number>>;
  readonly h: Piecewise;
}

function shearLaw(site: Site, bending: Sections): ShearLaw {
  const { model, mesh, element } = site;
  const entries = layerEntries(model, "shear");
  const absolute = entries.find(({ material }) => material && "D" in material);
  if (absolute) {
    throw new ModelError("unsupported", `${absolute.keys.material}.D`, "has no moduli for shearThickness to multiply");
  }
  const given = entries.filter(({ keys }) => keys.thickness.endsWith("shearThickness"));
  if (given.length === 0) {
    throw new ModelError("invalid-model", "shearThickness", `is missing, and ${element.metadata.name} needs it`);
  }
  const shears = new Uint8Array(mesh.triangles.length / 3);
  for (const { region, keys } of given) {
    for (const t of region === undefined ? shears.keys() : selectTriangles(site, region, keys.region)) shears[t] = 1;
  }
  const sections = readSections(site, "shear");
  return {
    h: { at: (t, L) => sections.of(t).h.at(t, L), slope: (t, L, axis) => sections.of(t).h.slope(t, L, axis) },
    S(t, _, out): void {
      if (shears[t]) {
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

function resultants(site: Site, sections: Sections, shear: ShearLaw, temperature?: Piecewise): FieldRule {
  const names = "w w_x w_y thetax_x thetax_y thetay_x thetay_y gammax gammay";
  const [value, wx, wy, xx, xy, yx, yy, gx, gy] = placesOf(site.element.metadata, names);
  const S = new Float64Array(3);
  return (t, L, q, out) => {
    const section = sections.of(t);
    const h = section.h.at(t, L);
    out[0] = q[value];
    out[1] = q[wx];
    out[2] = q[wy];
    stressesOf(section, -q[xx], -q[yy], -q[xy] - q[yx], (temperature?.at(t, L) ?? 0) / h, out, 3);
    for (let i = 3; i < 6; i++) out[i] *= (h * h * h) / STRESS_PER_D;
    shear.S(t, CENTROID, S, -1);
    out[8] = shear.h.at(t, L) * (S[0] * q[gx] + S[1] * q[gy]);
    out[9] = shear.h.at(t, L) * (S[1] * q[gx] + S[2] * q[gy]);
    completeMoments(out, h, 10);
  };
}
