import { signedArea } from "../../../assembly/dof-map.js";
import { integrate } from "../../../assembly/integrate.js";
import { createField } from "../../field.js";
import type { Placed } from "../../placed.js";
import { type Piecewise, project } from "../../projection.js";
import { TRIANGLE_RULE } from "../../quadrature.js";
import type { FieldSpec, Load } from "../../schema.js";
import type { Site } from "../../site.js";
import type { Loading } from "../../theory.js";
import { type Sections, coefficientOf, required } from "./sections.js";

/** The sum of the temperature differences of a load case, or of its rises in temperature, if it has any. */
export function temperatureOf(
  site: Site,
  sections: Sections,
  loads: readonly Placed<Load>[],
  key: "temperatureDifference" | "temperature" = "temperatureDifference",
): Piecewise | undefined {
  const parts = loads.flatMap(({ spec, where, triangles }) => {
    const given = (spec as Partial<Record<typeof key, FieldSpec>>)[key];
    if (given === undefined) return [];
    for (const section of triangles ? new Set(Array.from(triangles, sections.of)) : sections.all) {
      required(section, section.expansion, "alpha", "a thermal load");
    }
    const field = createField(given, `${where}.${key}`);
    const outside = new Uint8Array(site.mesh.triangles.length / 3).fill(triangles ? 1 : 0);
    triangles?.forEach((t) => (outside[t] = 0));
    return [{ fit: project(site, field, 2, triangles), outside, whole: !triangles }];
  });
  if (parts.length === 0) return undefined;
  if (parts.length === 1 && parts[0].whole) return parts[0].fit;
  return {
    at: (t, L) => parts.reduce((sum, { fit, outside }) => (outside[t] ? sum : sum + fit.at(t, L)), 0),
    slope: (t, L, axis) => parts.reduce((sum, { fit, outside }) => (outside[t] ? sum : sum + fit.slope(t, L, axis)), 0),
  };
}

/** The thermal curvature is `expansion dT / h`. */
export function thermalLoad({ mesh, element }: Site, sections: Sections, temperature: Piecewise): Loading["initial"] {
  const dT = coefficientOf(temperature);
  let energy = 0;
  const forces = sections.all.flatMap(({ DchiT, expansion, h, triangles }) => {
    if (!DchiT) return [];
    const density = DchiT.reduce((sum, moment, i) => sum + moment * expansion![i], 0) / 2;
    for (const t of triangles ?? new Int32Array(mesh.triangles.length / 3).keys()) {
      const area = Math.abs(signedArea(mesh, t));
      for (const { L, weight } of TRIANGLE_RULE)
        energy += density * area * weight * h.at(t, L) * temperature.at(t, L) ** 2;
    }
    return h.constant === undefined
      ? [integrate(mesh, element, "taperedThermal", { DchiT, h: coefficientOf(h), dT }, triangles)]
      : [integrate(mesh, element, "thermal", { DchiT: DchiT.map((m) => m * h.constant! ** 2), dT }, triangles)];
  });
  return { forces, energy };
}
