import { integrate } from "../../../assembly/integrate.js";
import type { ElementMetadata } from "../../../element.js";
import type { Placed, PlacedCase } from "../../placed.js";
import type { Piecewise } from "../../projection.js";
import type { Support } from "../../schema.js";
import type { Site } from "../../site.js";
import type { Trace } from "../../supports/traces.js";
import type { Loading, Structure } from "../../theory.js";
import { property } from "../membrane/sections.js";
import { judgeSymmetry, judgedThickness } from "../plate/caveats.js";
import { inPlaneForces } from "../plate/in-plane.js";
import { inertiaOf } from "../plate/kirchhoff.js";
import { forcesOf } from "../plate/loads.js";
import { checkZeroNormalCurvature } from "../plate/normal-curvature.js";
import { type Sections, coefficientOf, readSections, shearStiffness } from "../plate/sections.js";
import { lockingEdges } from "../plate/stiff-springs.js";
import { RIGID_MOTIONS, type Rotation, edgeSupport, elasticSupport, pointSupport, w } from "../plate/supports.js";
import { temperatureOf } from "../plate/thermal.js";
import { plateResults } from "./plate-results.js";
import { requireUniformThickness } from "./thickness.js";

/** The section's rotation along an edge's normal. */
const SLOPE: Trace = { field: "slope", component: "n", derivative: "" };

/** Held together with w, it keeps an edge from twisting. */
const EDGE_SHEAR: Trace = { field: "gamma", component: "t", derivative: "" };

/** Hybridised plates, whose moments are condensed: thin ones, and thick ones, which have the shear strain `gamma`. */
export function theory(site: Site, supports: readonly Placed<Support>[], cases: readonly PlacedCase[]): Structure {
  const { mesh, element } = site;
  const { metadata } = element;
  const thick = "gamma" in metadata.degrees;
  const sections = readSections(site);
  requireUniformThickness(site, sections);
  const locking = lockingEdges(site, sections, supports);
  judgeSymmetry(site, sections, supports);
  if (thick) warnOfPointForces(site, [...supports, ...cases.flatMap(({ loads }) => loads)]);

  const rotation: Rotation = (direction) =>
    direction === "n" ? SLOPE : thick ? { field: "theta", component: direction, derivative: "" } : w(direction);
  const law = {
    D: property(sections, ({ D, h }) => D.map((entry) => entry * h.constant! ** 3)),
    ...(thick && {
      S: property(sections, (section) => shearStiffness(section).map((entry) => entry * section.h.constant!)),
    }),
  };
  const results = plateResults(site, sections);
  return {
    fields: results.fields,
    singularFields: ["M1", "M2"],
    thickness: judgedThickness(site, sections, thick),
    deflection: "w",
    rigidMotions: RIGID_MOTIONS,
    continuous: [w()],
    cuts: [],
    edgeSupport(support) {
      const { type, zeroNormalCurvature } = support.spec;
      const { kind, traces } = edgeSupport(site, support, rotation);
      if (zeroNormalCurvature) checkZeroNormalCurvature(site, sections, support, supports, cases);
      const held = traces.map((trace) => (trace.field === "w" ? { ...trace, across: SLOPE.field } : trace));
      return { kind, traces: thick && (type === "simple" || type === "clamped") ? [...held, EDGE_SHEAR] : held };
    },
    pointSupport: (support) => pointSupport(site, support, rotation),
    // A thick plate would shear without bound over springs at its nodes.
    elasticSupport: (support) => elasticSupport(site, support, rotation, thick ? undefined : locking.get(support)),
    stiffness: [{ ...integrate(mesh, element, "stiffness", law), translation: translationOf(metadata) }],
    recovery: law,
    prestress: inPlaneForces(site),
    inertia() {
      const { mass, eigenvalue } = inertiaOf(site, sections);
      const I = property(sections, ({ density, h }) => [(density! * h.constant! ** 3) / 12]);
      return { mass: thick ? [...mass, integrate(mesh, element, "rotaryInertia", { I })] : mass, eigenvalue };
    },
    unloaded: results.rule,
    loadings: cases.map(({ loads }) => {
      const temperature = temperatureOf(site, sections, loads);
      return {
        forces: loads.flatMap((load) => forcesOf(site, sections, load, rotation)),
        initial: temperature && thermalLoad(site, sections, temperature),
        fields: results.rule,
      };
    }),
  };
}

/** The local dofs that are values of w. */
function translationOf({ dofs: { vertex, edge, cell } }: ElementMetadata): number[] {
  const all = [vertex, vertex, vertex, edge, edge, edge, cell].flat();
  return all.flatMap(({ field, derivative }, i) => (field === "w" && derivative === "" ? [i] : []));
}

/** The thermal curvature does work on the moments, and that work already accounts for all of its energy. */
function thermalLoad({ mesh, element }: Site, sections: Sections, temperature: Piecewise): Loading["initial"] {
  const chiT = property(sections, ({ expansion = [0, 0, 0], h }) => expansion.map((strain) => strain / h.constant!));
  return { forces: [integrate(mesh, element, "thermal", { chiT, dT: coefficientOf(temperature) })], energy: 0 };
}

function warnOfPointForces({ warnings }: Site, placed: readonly Placed<object>[]): void {
  const keys = placed.filter(({ spec, points }) => points && !("moment" in spec)).map(({ where }) => where);
  if (keys.length === 0) return;
  warnings.add(
    `${keys[0]}${keys.length > 1 ? ` and ${keys.length - 1} more` : ""}: under a force at a point a thick plate shears ` +
      "without bound, so the deflection there depends on the mesh; spread the force or the support over its true area",
  );
}
