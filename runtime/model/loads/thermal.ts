import type { LocalArrays } from "../../assembly/integrate.js";
import { signedArea } from "../../mesh/mesh.js";
import type { Placed } from "../placed.js";
import { type Piecewise, project } from "../projection.js";
import { TRIANGLE_RULE } from "../quadrature.js";
import type { Load } from "../schema.js";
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
import type { Loading, TheoryTable } from "../structure/structure.js";
import { ZERO, dot } from "../tensors.js";
import { fieldsOf } from "./components.js";

type Key = "temperature" | "temperatureDifference";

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

/** The initial strains of a load case. The default forms are for a flat or shallow structure. */
export function thermalLoad(body: Body, loadCase: number, forms: TheoryTable): Pick<Loading, "initial" | "energy"> {
  const { mesh, stretching, bending } = body;
  const rise = (T: Piecewise): LocalArrays[] => [
    term(body, "membraneThermal", { ...stretchingCoefficients(stretching!), T: coefficientOf(T) }),
  ];
  // The thermal curvature is `expansion dT / h`.
  const difference = (dT: Piecewise): LocalArrays[] =>
    termsByTaper(
      body,
      ["thermal", { DchiT: property(bending!, ({ DchiT }) => DchiT, 2), dT: coefficientOf(dT) }],
      ["taperedThermal", { ...bendingCoefficients(bending!), dT: coefficientOf(dT) }],
    );
  const initial: LocalArrays[] = [];
  let energy = 0;
  for (const [layer, form, stress] of [
    [stretching, forms.temperature ?? rise, "GeT"],
    [bending, forms.temperatureDifference ?? difference, "DchiT"],
  ] as const) {
    const temperature = layer?.temperatures[loadCase];
    if (!temperature) continue;
    initial.push(...form(temperature));
    for (let t = 0; t < mesh.triangles.length / 3 && !forms.mixed; t++) {
      const section = layer.of(t);
      const size = (Math.abs(signedArea(mesh, t)) * dot(section[stress], section.expansion ?? ZERO)) / 2;
      for (const { L, weight } of TRIANGLE_RULE)
        energy += size * weight * chartOf(body, t, L).area * section.h.at(t, L) * temperature.at(t, L) ** 2;
    }
  }
  return { initial, energy };
}
