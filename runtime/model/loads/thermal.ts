import { signedArea } from "../../assembly/dof-map.js";
import type { LocalArrays } from "../../assembly/integrate.js";
import type { Placed } from "../placed.js";
import { type Piecewise, project } from "../projection.js";
import { TRIANGLE_RULE } from "../quadrature.js";
import type { Load } from "../schema.js";
import { STRESS_PER_D } from "../sections/material.js";
import {
  bendingCoefficients,
  coefficientOf,
  property,
  requireProperty,
  stretchingCoefficients,
} from "../sections/properties.js";
import type { Sections } from "../sections/sections.js";
import type { Site } from "../site.js";
import { type Body, type Layer, type Problem, chartOf, term, termsByTaper } from "../structure/body.js";
import type { Loading } from "../structure/structure.js";
import { fieldsOf } from "./components.js";

type Key = "temperature" | "temperatureDifference";

/** The load vectors of a rise in temperature, and of a difference between the faces. */
export type ThermalForms = Record<Key, (temperature: Piecewise) => LocalArrays[]>;

/** Some sections with the sum of one kind of temperature in each load case that has any. */
export function heated(problem: Problem, sections: Sections, key: Key): Layer {
  return { ...sections, temperatures: problem.cases.map(({ loads }) => temperatureOf(problem, sections, loads, key)) };
}

function temperatureOf(
  site: Site,
  sections: Sections,
  loads: readonly Placed<Load>[],
  key: Key,
): Piecewise | undefined {
  const parts = loads
    .filter(({ spec }) => key in spec)
    .map((load) => {
      const { triangles } = load;
      requireProperty(sections, "alpha", "a thermal load", triangles);
      const outside = new Uint8Array(site.mesh.triangles.length / 3).fill(triangles ? 1 : 0);
      triangles?.forEach((t) => (outside[t] = 0));
      return { fit: project(site, fieldsOf(load).fields[0], 2, triangles), outside, whole: !triangles };
    });
  if (parts.length === 0) return undefined;
  if (parts.length === 1 && parts[0].whole) return parts[0].fit;
  return {
    at: (t, L) => parts.reduce((sum, { fit, outside }) => (outside[t] ? sum : sum + fit.at(t, L)), 0),
    slope: (t, L, axis) => parts.reduce((sum, { fit, outside }) => (outside[t] ? sum : sum + fit.slope(t, L, axis)), 0),
  };
}

/** The forms of a flat or shallow structure. The thermal curvature is `expansion dT / h`. */
export const thermalFormsOf = (body: Body): ThermalForms => ({
  temperature: (T) => [
    term(body, "membraneThermal", { ...stretchingCoefficients(body.stretching!), T: coefficientOf(T) }),
  ],
  temperatureDifference: (dT) =>
    termsByTaper(
      body,
      ["thermal", { DchiT: property(body.bending!, ({ DchiT = [0, 0, 0] }) => DchiT, 2), dT: coefficientOf(dT) }],
      ["taperedThermal", { ...bendingCoefficients(body.bending!), dT: coefficientOf(dT) }],
    ),
});

/** The initial strains of a load case, if it has any. They have no energy of their own in a `mixed` element. */
export function thermalLoad(body: Body, loadCase: number, forms: ThermalForms, mixed: boolean): Loading["initial"] {
  const { mesh, stretching, bending } = body;
  const forces: LocalArrays[] = [];
  let energy = 0;
  for (const [layer, form, scale] of [
    [stretching, forms.temperature, STRESS_PER_D],
    [bending, forms.temperatureDifference, 1],
  ] as const) {
    const temperature = layer?.temperatures[loadCase];
    if (!temperature) continue;
    forces.push(...form(temperature));
    for (let t = 0; t < mesh.triangles.length / 3 && !mixed; t++) {
      const { DchiT = [], expansion, h } = layer.of(t);
      const size =
        (scale / 2) * Math.abs(signedArea(mesh, t)) * DchiT.reduce((sum, m, i) => sum + m * expansion![i], 0);
      for (const { L, weight } of TRIANGLE_RULE)
        energy += size * weight * chartOf(body, t, L).area * h.at(t, L) * temperature.at(t, L) ** 2;
    }
  }
  return forces.length > 0 ? { forces, energy } : undefined;
}
