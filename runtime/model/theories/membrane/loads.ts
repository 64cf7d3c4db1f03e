import { signedArea } from "../../../assembly/dof-map.js";
import { type Coefficient, type Coefficients, type LocalArrays, integrate } from "../../../assembly/integrate.js";
import { ModelError } from "../../../errors.js";
import { isInterior } from "../../../mesh/mesh.js";
import { type Field, createField } from "../../field.js";
import type { Placed } from "../../placed.js";
import { type Piecewise, projectOnEdges } from "../../projection.js";
import { TRIANGLE_RULE } from "../../quadrature.js";
import type { FieldSpec, Load } from "../../schema.js";
import type { Site } from "../../site.js";
import { frameOf, straightEnds } from "../../supports/edge-ends.js";
import { atPlace, pointForces } from "../../supports/point-terms.js";
import type { Loading } from "../../theory.js";
import { fitFor, onEdges } from "../plate/loads.js";
import { type Sections, coefficientOf, required } from "../plate/sections.js";
import { STRESS_PER_D, property, thicknessOf } from "./sections.js";
import { u } from "./supports.js";

export function fieldsOf(components: readonly FieldSpec[], where: string): Field[] {
  return components.map((component, i) => createField(component, `${where}[${i}]`));
}

/** The local load vectors of any force in the surface. `others` are any further coefficients of the form `bodyForce`. */
export function membraneForces(
  site: Site,
  sections: Sections,
  load: Placed<Load>,
  others: Coefficients = {},
): LocalArrays[] {
  const { mesh, element } = site;
  const { spec, where, triangles, edges = [], points = [] } = load;
  const overArea = (b: Coefficient): LocalArrays[] => [
    integrate(mesh, element, "bodyForce", { ...others, b }, triangles),
  ];
  if ("bodyForce" in spec) {
    const fits = fieldsOf(spec.bodyForce, `${where}.bodyForce`).map((field) =>
      fitFor(site, "bodyForce", "b", field, triangles),
    );
    return overArea((t, L, out) => fits.forEach((fit, i) => (out[i] = fit.at(t, L))));
  }
  if ("selfWeight" in spec && typeof spec.selfWeight !== "number") {
    const [gravity, mass] = [spec.selfWeight, weighed(sections, triangles)];
    return overArea((t, L, out) => gravity.forEach((g, i) => (out[i] = g * mass(t, L))));
  }
  if ("force" in spec && typeof spec.force !== "number") {
    const [fx, fy] = spec.force;
    return [
      pointForces(
        site,
        points.flatMap((place) => [...atPlace(place, u("x"), fx), ...atPlace(place, u("y"), fy)]),
        where,
      ),
    ];
  }
  if ("traction" in spec)
    return [onEdges(site, "edgeTraction", "p", fieldsOf(spec.traction, `${where}.traction`), edges)];
  if ("normalTraction" in spec) {
    requireBoundary(site, load);
    return [alongNormals(site, createField(spec.normalTraction, `${where}.normalTraction`), edges)];
  }
  return [];
}

/** The mass per area at a point of some triangles. */
export function weighed(
  sections: Sections,
  triangles?: Int32Array,
): (triangle: number, L: readonly number[]) => number {
  for (const section of triangles ? new Set(Array.from(triangles, sections.of)) : sections.all) {
    required(section, section.density, "density", "self-weight");
  }
  return (t, L) => sections.of(t).density! * sections.of(t).h.at(t, L);
}

export function requireBoundary(site: Site, { where, edges = [] }: Placed<Load>): void {
  if (!edges.some((edge) => isInterior(site.mesh, edge))) return;
  throw new ModelError("unsupported", `${where}.on`, "this load needs an outward normal, and this line is interior");
}

function alongNormals(site: Site, field: Field, edges: readonly number[]): LocalArrays {
  const { mesh, element } = site;
  const fits = projectOnEdges(site, field, edges);
  function p(t: number, L: readonly number[], out: Float64Array, k: number): void {
    const edge = mesh.triangleEdges[3 * t + k];
    const size = fits.get(edge)?.(L[mesh.triangles.indexOf(mesh.edges[2 * edge + 1], 3 * t) - 3 * t]) ?? 0;
    out.set(frameOf(straightEnds(mesh, edge)[0]).n.map((component) => size * component));
  }
  return integrate(mesh, element, "edgeTraction", { p }, [
    ...new Set(edges.map((edge) => mesh.edgeTriangles[2 * edge])),
  ]);
}

/** The load of a rise in temperature. `others` are any further coefficients of the form. */
export function expansionLoad(
  { mesh, element }: Site,
  sections: Sections,
  temperature: Piecewise,
  others: Coefficients = {},
): NonNullable<Loading["initial"]> {
  let energy = 0;
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const { DchiT = [], expansion, h } = sections.of(t);
    const density = (STRESS_PER_D / 2) * DchiT.reduce((sum, stress, i) => sum + stress * expansion![i], 0);
    const area = Math.abs(signedArea(mesh, t));
    for (const { L, weight } of TRIANGLE_RULE)
      energy += density * area * weight * h.at(t, L) * temperature.at(t, L) ** 2;
  }
  const GeT = property(sections, ({ DchiT = [0, 0, 0] }) => DchiT, STRESS_PER_D);
  const coefficients = { ...others, GeT, h: thicknessOf(sections), T: coefficientOf(temperature) };
  return { forces: [integrate(mesh, element, "membraneThermal", coefficients)], energy };
}
