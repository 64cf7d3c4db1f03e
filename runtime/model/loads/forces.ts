import { type LocalArrays, formOf } from "../../assembly/integrate.js";
import type { Coefficient } from "../../assembly/kernel-inputs.js";
import { ModelError } from "../../errors.js";
import { isInterior } from "../../mesh/mesh.js";
import type { Field } from "../field.js";
import type { Placed } from "../placed.js";
import { type Piecewise, degreeFor, judgeFit, project, projectOnEdges } from "../projection.js";
import { LINE_RULE } from "../quadrature.js";
import type { Leg } from "../route.js";
import type { Load } from "../schema.js";
import { type Sampled, coefficientOf, property, requireProperty, sampleAt } from "../sections/properties.js";
import { type Place, type Site, pointIn } from "../site.js";
import { type Body, type LoadForms, chartOf, layersOf, term } from "../structure/body.js";
import { middleOf } from "../supports/edge-ends.js";
import { type PointTerm, atPlace, pointForces } from "../supports/point-terms.js";
import { AXES, u, w } from "../supports/traces.js";
import { cornerOf } from "../supports/vertex-copies.js";
import { type Chart, resolved, stretchOf } from "../surface/chart.js";
import { type LoadFields, actsOutwards, fieldsOf, perMeshLength } from "./components.js";
import { warnOfPointMoment } from "./point-loads.js";

/** A line force is integrated in four parts of each triangle, since a split element is not one polynomial. */
const SPLIT_RULE = [0, 1, 2, 3].flatMap((k) =>
  LINE_RULE.map(({ s, weight }) => ({ s: (k + s) / 4, weight: weight / 4 })),
);

const FLAT_FORMS: LoadForms = {
  pressure: ["pressure", "q"],
  bodyForce: ["bodyForce", "b"],
  lineForce: ["edgeForce", "p"],
  traction: ["edgeTraction", "p"],
  edgeMoment: ["edgeMoment", "Mn"],
};

/** A field, fitted to the degree that a form takes its coefficient in. */
export function fitFor(site: Site, form: string, name: string, field: Field, triangles?: ArrayLike<number>): Piecewise {
  const layout = formOf(site.element, form, field.where).coefficients.find((each) => each.name === name);
  return project(site, field, Math.min(3, degreeFor(layout?.points?.length ?? 1)), triangles);
}

/** The local load vectors of any load but a temperature or a settlement. Loads are per area or length on the surface. */
export function forcesOf(body: Body, load: Placed<Load>): LocalArrays[] {
  const { where, points, legs, edges, triangles } = load;
  const given = fieldsOf(load);
  if (given.key.startsWith("temperature") || given.key === "settlement") return [];
  if (points) return [atPoints(body, given, points, where)];
  if (legs) return [alongLine(body, given.fields[0], legs, where)];
  return [edges ? onEdges(body, given, edges, where) : overArea(body, given, triangles)];
}

const areaForm = ({ loadForms = FLAT_FORMS }: Body, { fields }: LoadFields): LoadForms["pressure"] =>
  loadForms[fields.length === 1 ? "pressure" : "bodyForce"];

/** A pressure, a body force or a weight, as the coefficient that its form takes. */
export function perArea(body: Body, load: LoadFields, triangles?: Int32Array): Sampled {
  const [{ key, fields }, [form, name], [sections]] = [load, areaForm(body, load), layersOf(body)];
  if (key !== "selfWeight") return coefficientOf(...fields.map((field) => fitFor(body, form, name, field, triangles)));
  requireProperty(sections, "density", "self-weight", triangles);
  return property(sections, ({ density }) => fields.map(({ constant }) => constant! * density!), 1);
}

/** The local vectors of a load per area, or of what is `given` in its place. */
export function overArea(
  body: Body,
  load: LoadFields,
  triangles?: Int32Array,
  given: Sampled = perArea(body, load, triangles),
): LocalArrays {
  const [{ chartAt }, { fields }, [form, name]] = [body, load, areaForm(body, load)];
  if (!chartAt) return term(body, form, { [name]: given }, triangles);
  const values = new Float64Array(fields.length);
  const onSurface: Coefficient = (t, L) => {
    sampleAt(given, t, L, values);
    return resolved(chartAt(t, L), [...values], chartAt(t, L).area);
  };
  return term(body, form, { [name]: onSurface }, triangles);
}

/** The stiffness of a `normalTraction` that follows its edges, for an element that has the form. */
export const followerOf = (body: Body, load: Placed<Load>): LocalArrays =>
  onEdges(body, fieldsOf(load), load.edges!, load.where, ["followerTraction", "p"]);

/** An interior edge is loaded through its first triangle. */
function onEdges(
  body: Body,
  { key, fields }: LoadFields,
  edges: readonly number[],
  where: string,
  [form, name] = (body.loadForms ?? FLAT_FORMS)[key === "normalTraction" ? "traction" : (key as keyof LoadForms)],
): LocalArrays {
  const { mesh, element, chartAt } = body;
  if (actsOutwards(key) && edges.some((edge) => isInterior(mesh, edge))) {
    const what = form === "edgeMoment" ? "an edge moment" : "this load";
    throw new ModelError("unsupported", `${where}.on`, `${what} needs an outward normal, and this line is interior`);
  }
  formOf(element, form, fields[0].where);
  const fits = fields.map((field) => projectOnEdges(body, field, edges));
  const sample: Coefficient = (t, L, out, k) => {
    const edge = mesh.triangleEdges[3 * t + k];
    if (!fits[0].has(edge) || mesh.edgeTriangles[2 * edge] !== t) return;
    const s = L[cornerOf(mesh, t, mesh.edges[2 * edge + 1]) % 3];
    // On a surface the kernel takes the values themselves; the fit only warns of a load that the mesh cannot follow.
    const values = fields.map((field, i) => (chartAt ? field.at(...pointIn(mesh, t, L)) : fits[i].get(edge)!(s)));
    const force =
      out.length === 1 ? values : perMeshLength(chartOf(body, t, L), key, values, middleOf(mesh, edge).frame.n);
    out.set(force.slice(0, out.length));
  };
  return term(body, form, { [name]: sample }, [...new Set(edges.map((edge) => mesh.edgeTriangles[2 * edge]))]);
}

function atPoints(body: Body, { key, fields }: LoadFields, points: readonly Place[], where: string): LocalArrays {
  const { rotation = w } = body;
  const values = fields.map(({ constant }) => constant!);
  function sizesOn(chart: Chart): number[] {
    if (key === "force") return resolved(chart, values);
    const [[x, y], { B }] = [resolved(chart, [-values[1], values[0]]), chart];
    return [x * B[0] + y * B[2], x * B[1] + y * B[3], 0, x, y];
  }
  if (key === "moment") warnOfPointMoment(body, where);
  const traces = [u("x"), u("y"), w(), rotation("x"), rotation("y")];
  const terms = points.flatMap((place) => {
    const [{ triangle, L }] = place.locations;
    return sizesOn(chartOf(body, triangle, L)).flatMap((size, i) => atPlace(place, traces[i], size));
  });
  return pointForces(body, terms, where);
}

function alongLine(body: Body, field: Field, legs: readonly Leg[], where: string): LocalArrays {
  const terms: PointTerm[] = [];
  let missed = 0;
  for (const { from, to, pieces } of legs) {
    const normal = [to[1] - from[1], from[0] - to[0]];
    for (const { triangle, start, end, t0, t1 } of pieces) {
      const forceAt = (s: number, weight: number): PointTerm => {
        const L = start.map((first, k) => first + s * (end[k] - first)) as [number, number, number];
        const length = weight * (t1 - t0) * stretchOf(chartOf(body, triangle, L), normal);
        return { triangle, L, trace: w(), frame: AXES, size: length * field.at(...pointIn(body.mesh, triangle, L)) };
      };
      const coarse = LINE_RULE.reduce((sum, { s, weight }) => sum + forceAt(s, weight).size, 0);
      const fine = SPLIT_RULE.map(({ s, weight }) => forceAt(s, weight));
      missed += Math.abs(fine.reduce((rest, { size }) => rest - size, coarse));
      terms.push(...fine);
    }
  }
  const total = terms.reduce((sum, { size }) => sum + Math.abs(size), 0);
  judgeFit(body, field, missed, total);
  return pointForces(body, terms, where);
}
