import { signedArea } from "../../../assembly/dof-map.js";
import { type Coefficient, type LocalArrays, integrate } from "../../../assembly/integrate.js";
import { ModelError } from "../../../errors.js";
import { type Field, createField } from "../../field.js";
import type { Placed } from "../../placed.js";
import { type Piecewise, project, projectOnEdges } from "../../projection.js";
import { TRIANGLE_RULE } from "../../quadrature.js";
import type { Load } from "../../schema.js";
import { type Site, pointIn } from "../../site.js";
import { atPlace, pointForces } from "../../supports/point-terms.js";
import type { Loading } from "../../theory.js";
import { fieldsOf, requireBoundary, weighed } from "../membrane/loads.js";
import { warnOfPointForce } from "../membrane/plane-stress.js";
import { STRESS_PER_D } from "../membrane/sections.js";
import { u } from "../membrane/supports.js";
import { forcesOf } from "../plate/loads.js";
import type { Sections } from "../plate/sections.js";
import { w, warnOfPointMoment } from "../plate/supports.js";
import type { Geometry } from "./curved-geometry.js";
import { middleOf } from "./supports.js";
import { type SurfacePoint, type Triple, between, dot, lengthOf, localAxes, mix } from "./surface.js";

/** The traces that a force's components, and then a moment's, do work on. */
const TRACES = [u("x"), u("y"), w(), w("x"), w("y")];

/** The degree of the polynomial that stands for a load in each triangle. */
const LOAD_DEGREE = 3;

/** The contravariant and normal components of a vector of one (normal), two (local) or three (spatial) components. */
function componentsOf(point: SurfacePoint, vector: readonly number[]): Triple {
  if (vector.length === 1) return [0, 0, vector[0]];
  if (vector.length === 3) return point.dual.map((base) => dot(base, vector));
  const [first, second] = localAxes(point);
  return [vector[0] * first[0] + vector[1] * second[0], vector[1] * second[1], 0];
}

/** The local load vectors of any load but a temperature. Loads are per area or length on the surface. */
export function curvedForces(site: Site, sections: Sections, geometry: Geometry, load: Placed<Load>): LocalArrays[] {
  const { spec, where, triangles, points = [] } = load;
  const scalar = (key: string, value: Parameters<typeof createField>[0]): Field[] => [
    createField(value, `${where}.${key}`),
  ];
  function overArea(vectorAt: (t: number, L: readonly number[]) => number[]): LocalArrays[] {
    const p = geometry.sampled((point, t, L) => mix(point.area, componentsOf(point, vectorAt(t, L))));
    return [integrate(site.mesh, site.element, "surfaceLoad", { p }, triangles)];
  }
  function atPoints(sizesAt: (point: SurfacePoint) => number[]): LocalArrays[] {
    const terms = points.flatMap((place) =>
      sizesAt(geometry.surface(...place.at)).flatMap((size, i) => atPlace(place, TRACES[i], size)),
    );
    return [pointForces(site, terms, where)];
  }

  if ("pressure" in spec || "bodyForce" in spec) {
    const fields =
      "pressure" in spec ? scalar("pressure", spec.pressure) : fieldsOf(spec.bodyForce, `${where}.bodyForce`);
    const fits = fields.map((field) => project(site, field, LOAD_DEGREE, triangles));
    return overArea((t, L) => fits.map((fit) => fit.at(t, L)));
  }
  if ("selfWeight" in spec) {
    const [gravity, mass] = [[spec.selfWeight].flat(), weighed(sections, triangles)];
    if (gravity.length === 3) return overArea((t, L) => mix(mass(t, L), gravity));
    const reason = "on a curved surface, gravity needs its three components in space, such as [0, 0, -9.81]";
    throw new ModelError("invalid-model", `${where}.selfWeight`, reason);
  }
  if ("force" in spec) {
    return atPoints((point) => {
      const force = componentsOf(point, [spec.force].flat());
      if (lengthOf(point, force) > 1e-3 * Math.abs(force[2])) warnOfPointForce(site, where);
      return force;
    });
  }
  if ("moment" in spec) {
    warnOfPointMoment(site, where);
    return atPoints((point) => {
      const [x, y] = componentsOf(point, [-spec.moment[1], spec.moment[0]]);
      const B = geometry.turns ? point.B : [0, 0, 0, 0];
      return [x * B[0] + y * B[2], x * B[1] + y * B[3], 0, x, y];
    });
  }
  if ("lineForce" in spec) {
    const [field] = scalar("lineForce", spec.lineForce);
    if (!load.legs) return [alongEdges(site, geometry, load, [field], "p", componentsOf)];
    return load.legs.flatMap((leg) => {
      const { from, to } = leg;
      const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
      const lineForce = (x: number, y: number): number =>
        (field.at(x, y) * lengthOf(geometry.surface(x, y), [dx, dy])) / leg.length;
      return forcesOf(site, sections, { where, legs: [leg], spec: { ...spec, lineForce } });
    });
  }
  if ("traction" in spec) {
    return [alongEdges(site, geometry, load, fieldsOf(spec.traction, `${where}.traction`), "p", componentsOf)];
  }
  if ("normalTraction" in spec || "edgeMoment" in spec) {
    requireBoundary(site, load);
    return "edgeMoment" in spec
      ? [alongEdges(site, geometry, load, scalar("edgeMoment", spec.edgeMoment), "M", outward)]
      : [alongEdges(site, geometry, load, scalar("normalTraction", spec.normalTraction), "p", outward)];
  }
  return [];
}

/** The contravariant components of a vector that lies in the surface, square to an edge with the normal n. */
function outward({ a }: SurfacePoint, [size]: readonly number[], n: readonly number[]): Triple {
  return mix(size / Math.sqrt(between(a, n)), [a[0] * n[0] + a[1] * n[1], a[1] * n[0] + a[2] * n[1], 0]);
}

/** A force p or a moment M on some edges. An interior edge is loaded through its first triangle. */
function alongEdges(
  site: Site,
  geometry: Geometry,
  { edges = [] }: Placed<Load>,
  fields: readonly Field[],
  name: "p" | "M",
  resolve: (point: SurfacePoint, values: readonly number[], n: readonly number[]) => Triple,
): LocalArrays {
  const { mesh, element } = site;
  // The kernel takes the values themselves; the fit only warns of a load that the mesh cannot follow.
  for (const field of fields) projectOnEdges(site, field, edges);
  const frames = new Map(edges.map((edge) => [edge, middleOf(site, edge).frame]));
  const sample: Coefficient = (t, L, out, k) => {
    const edge = mesh.triangleEdges[3 * t + k];
    const frame = frames.get(edge);
    if (!frame || mesh.edgeTriangles[2 * edge] !== t) return;
    const point = geometry.at(t, L);
    const values = fields.map((field) => lengthOf(point, frame.t) * field.at(...pointIn(mesh, t, L)));
    out.set(resolve(point, values, frame.n).slice(0, out.length));
  };
  const triangles = [...new Set(edges.map((edge) => mesh.edgeTriangles[2 * edge]))];
  return integrate(
    mesh,
    element,
    "edgeLoad",
    { ...geometry.tensors, p: [0, 0, 0], M: [0, 0], [name]: sample },
    triangles,
  );
}

/** The load of a rise in temperature, and of a difference between the faces. */
export function curvedThermalLoad(
  { mesh, element }: Site,
  sections: Sections,
  geometry: Geometry,
  rise?: Piecewise,
  difference?: Piecewise,
): Loading["initial"] {
  if (!rise && !difference) return undefined;
  /** The force and the moment, the same in all directions, that would undo the thermal strains. */
  function resultants(t: number, L: readonly number[]): [number, number] {
    const { DchiT: [perDegree] = [0], h: thickness } = sections.of(t);
    const h = thickness.at(t, L);
    return [STRESS_PER_D * perDegree * h * (rise?.at(t, L) ?? 0), perDegree * h * h * (difference?.at(t, L) ?? 0)];
  }
  let energy = 0;
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const { expansion: [alpha] = [0], h } = sections.of(t);
    for (const { L, weight } of TRIANGLE_RULE) {
      const [force, moment] = resultants(t, L);
      const density = force * (rise?.at(t, L) ?? 0) + (moment * (difference?.at(t, L) ?? 0)) / h.at(t, L);
      energy += alpha * density * weight * Math.abs(signedArea(mesh, t)) * geometry.at(t, L).area;
    }
  }
  const [NT, MT] = [0, 1].map((i) => geometry.sampled(({ a, area }, t, L) => mix(area * resultants(t, L)[i], a)));
  return { forces: [integrate(mesh, element, "thermal", { ...geometry.tensors, NT, MT })], energy };
}
