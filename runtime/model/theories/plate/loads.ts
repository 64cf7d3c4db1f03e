import { type LocalArrays, formOf, integrate } from "../../../assembly/integrate.js";
import { ModelError } from "../../../errors.js";
import { isInterior } from "../../../mesh/mesh.js";
import { type Field, createField } from "../../field.js";
import type { Placed } from "../../placed.js";
import { type Piecewise, degreeFor, judgeFit, project, projectOnEdges } from "../../projection.js";
import { LINE_RULE } from "../../quadrature.js";
import type { Leg } from "../../route.js";
import type { Load } from "../../schema.js";
import { type Site, pointIn } from "../../site.js";
import { type PointTerm, atPlace, pointForces } from "../../supports/point-terms.js";
import { AXES } from "../../supports/traces.js";
import { type Sections, coefficientOf, required } from "./sections.js";
import { type Rotation, w, warnOfPointMoment } from "./supports.js";

/** A line force is integrated in this many parts of each triangle, since a split element is not one polynomial. */
const LINE_PARTS = 4;

/** A field, fitted to the degree that a form takes its coefficient in. */
export function fitFor(site: Site, form: string, name: string, field: Field, triangles?: ArrayLike<number>): Piecewise {
  const layout = formOf(site.element, form, field.where).coefficients.find((each) => each.name === name);
  return project(site, field, Math.min(3, degreeFor(layout?.points?.length ?? 1)), triangles);
}

/** The local load vectors of any load along w but a temperature. */
export function forcesOf(site: Site, sections: Sections, load: Placed<Load>, rotation: Rotation = w): LocalArrays[] {
  const { mesh, element } = site;
  const { spec, where, triangles, points = [] } = load;
  if ("pressure" in spec) {
    const q = fitFor(site, "pressure", "q", createField(spec.pressure, `${where}.pressure`), triangles);
    return [integrate(mesh, element, "pressure", { q: coefficientOf(q) }, triangles)];
  }
  if ("selfWeight" in spec && typeof spec.selfWeight === "number") {
    const gravity = spec.selfWeight;
    return sections.all.flatMap((section) => {
      const own = triangles?.filter((t) => sections.of(t) === section) ?? section.triangles;
      if (own?.length === 0) return [];
      const weight = gravity * required(section, section.density, "density", "self-weight");
      return [integrate(mesh, element, "pressure", { q: coefficientOf(section.h, weight) }, own)];
    });
  }
  if ("force" in spec && typeof spec.force === "number") {
    const { force } = spec;
    return [
      pointForces(
        site,
        points.flatMap((place) => atPlace(place, w(), force)),
        where,
      ),
    ];
  }
  if ("moment" in spec) {
    warnOfPointMoment(site, where);
    const [aboutX, aboutY] = spec.moment;
    const terms = points.flatMap((place) => [
      ...atPlace(place, rotation("y"), aboutX),
      ...atPlace(place, rotation("x"), -aboutY),
    ]);
    return [pointForces(site, terms, where)];
  }
  if ("lineForce" in spec) {
    const p = createField(spec.lineForce, `${where}.lineForce`);
    return [load.legs ? alongLine(site, p, load.legs, where) : onEdges(site, "edgeForce", "p", [p], load.edges!)];
  }
  if ("edgeMoment" in spec) {
    if (load.edges!.some((edge) => isInterior(mesh, edge))) {
      throw new ModelError(
        "unsupported",
        `${where}.on`,
        "an edge moment needs an outward normal, and this line is interior",
      );
    }
    return [onEdges(site, "edgeMoment", "Mn", [createField(spec.edgeMoment, `${where}.edgeMoment`)], load.edges!)];
  }
  return [];
}

/** An interior edge is loaded through its first triangle. */
export function onEdges(
  site: Site,
  form: string,
  name: string,
  fields: readonly Field[],
  edges: readonly number[],
): LocalArrays {
  const { mesh, element } = site;
  formOf(element, form, fields[0].where);
  const fits = fields.map((field) => projectOnEdges(site, field, edges));
  function sample(t: number, L: readonly number[], out: Float64Array, k: number): void {
    const edge = mesh.triangleEdges[3 * t + k];
    const s = L[mesh.triangles.indexOf(mesh.edges[2 * edge + 1], 3 * t) - 3 * t];
    fits.forEach((fit, i) => (out[i] = mesh.edgeTriangles[2 * edge] === t ? (fit.get(edge)?.(s) ?? 0) : 0));
  }
  const triangles = [...new Set(edges.map((edge) => mesh.edgeTriangles[2 * edge]))];
  return integrate(mesh, element, form, { [name]: sample }, triangles);
}

function alongLine(site: Site, field: Field, legs: readonly Leg[], where: string): LocalArrays {
  const terms: PointTerm[] = [];
  let [missed, total] = [0, 0];
  const pieces = legs.flatMap((leg) =>
    leg.pieces.map((piece) => ({ ...piece, length: (piece.t1 - piece.t0) * leg.length })),
  );
  for (const { triangle, start, end, length } of pieces) {
    const at = (s: number): [number, number, number] =>
      [0, 1, 2].map((k) => start[k] + s * (end[k] - start[k])) as [number, number, number];
    const force = (s: number): number => length * field.at(...pointIn(site.mesh, triangle, at(s)));
    let coarse = LINE_RULE.reduce((sum, { s, weight }) => sum + weight * force(s), 0);
    for (let part = 0; part < LINE_PARTS; part++) {
      for (const { s, weight } of LINE_RULE) {
        const size = (weight / LINE_PARTS) * force((part + s) / LINE_PARTS);
        terms.push({ triangle, L: at((part + s) / LINE_PARTS), trace: w(), frame: AXES, size });
        coarse -= size;
        total += Math.abs(size);
      }
    }
    missed += Math.abs(coarse);
  }
  judgeFit(site, field, missed, total);
  return pointForces(site, terms, where);
}
