import type { LocalArrays } from "../../assembly/integrate.js";
import type { Location } from "../../mesh/locate.js";
import { lineRule } from "../../quadrature.js";
import type { Placed } from "../placed.js";
import type { AddedMass } from "../schema.js";
import { type Sampled, sampleAt } from "../sections/properties.js";
import { middleOf } from "../supports/edge-ends.js";
import { alongEdges, atPlace, type PointTerm, pointForces, pointSprings } from "../supports/point-terms.js";
import { type Vector, u, w } from "../supports/traces.js";
import { stretchOf } from "../surface/chart.js";
import { type Body, chartOf } from "./body.js";

/** Exact for the square of a quintic. */
const RULE = lineRule(10).map(({ point: [, s], weight }) => ({ s, weight }));

/** A part of an added mass, at one point. */
type Particle = Location & { readonly size: number };

/** A mass per area, with the model's added ones. */
export function withAreaMasses({ mesh, masses }: Body, own: Sampled): Sampled {
  const spread = masses.filter(({ points, edges, legs }) => !(points ?? edges ?? legs));
  if (spread.length === 0) return own;
  const added = new Float64Array(mesh.triangles.length / 3);
  for (const { spec, triangles } of spread) for (const t of triangles ?? added.keys()) added[t] += spec.mass;
  return (t, L, out) => {
    sampleAt(own, t, L, out);
    out[0] += added[t];
  };
}

/** The masses at points and along lines: their sum, their matrix, and the translations that they resist. */
export function concentratedMasses(body: Body): { total: number; mass: LocalArrays[]; terms: PointTerm[] } {
  warnOfPointMasses(body);
  const particles = body.masses.flatMap((mass) => particlesOf(body, mass)).filter(({ size }) => size > 0);
  const terms = particles.flatMap((particle) => translationsAt(body, particle));
  return {
    total: particles.reduce((sum, { size }) => sum + size, 0),
    mass: terms.length > 0 ? [pointSprings(body, terms, "masses")] : [],
    terms,
  };
}

/** The momentum of the masses at points and along lines, for a velocity as `resolved` gives it. */
export function concentratedMomentum(body: Body, velocity: (at: Location) => readonly number[]): LocalArrays {
  const terms = body.masses
    .flatMap((mass) => particlesOf(body, mass))
    .flatMap((particle) => translationsAt(body, particle));
  const moving = terms.map((term) => {
    const { trace, frame, size } = term;
    const [x, y, z] = velocity(term);
    const { t, n } = frame;
    const along = [x * n[1] - y * n[0], y * t[0] - x * t[1]].map((part) => part / (t[0] * n[1] - t[1] * n[0]));
    return { ...term, size: size * (trace.field === "w" ? z : along[trace.component === "t" ? 0 : 1]) };
  });
  return pointForces(body, moving, "masses");
}

function translationsAt(body: Body, { triangle, L, size }: Particle): PointTerm[] {
  const { mesh, bending, stretching, normalDisplacement } = body;
  const side = L.findIndex((part) => Math.abs(part) < 1e-9);
  if (normalDisplacement !== undefined && side >= 0) {
    // Across an edge, such an element moves by a field of the edge's own; the triangle's follows it only roughly.
    const onEdge = L.with(side, 0) as [number, number, number];
    const { frame } = middleOf(mesh, mesh.triangleEdges[3 * triangle + side]);
    const traces = [u("t"), { field: normalDisplacement, component: "", derivative: "" }];
    return traces.map((trace) => ({ triangle, L: onEdge, size, trace, frame }));
  }
  // On a surface, the local axes are the directions that are square to each other and of unit length.
  const [t, n] = chartOf(body, triangle, L).axes.map(([x, y]): Vector => [x, y]);
  const traces = [...(bending ? [w()] : []), ...(stretching ? [u("t"), u("n")] : [])];
  return traces.map((trace) => ({ triangle, L, size, trace, frame: { t, n } }));
}

/** A membrane, and a plate that shears, give way without bound under a force at a point. */
function warnOfPointMasses({ element, masses, bending, warnings }: Body): void {
  const first = masses.find(({ spec, points }) => points && spec.mass > 0);
  if (!first || (bending && !("gamma" in element.metadata.degrees))) return;
  warnings.add(
    `${first.where}: ${bending ? "a thick plate" : "a membrane"} has no stiffness against a mass at a point, so the ` +
      "frequencies fall as the mesh is refined; spread the mass over its true area",
  );
}

function particlesOf(body: Body, { spec: { mass }, points, edges, legs = [] }: Placed<AddedMass>): Particle[] {
  if (points) return points.flatMap((place) => atPlace(place, w(), mass));
  const onSurface = ({ triangle, L, size }: Particle, normal: Vector): Particle => ({
    triangle,
    L,
    size: size * stretchOf(chartOf(body, triangle, L), normal),
  });
  if (edges) return alongEdges(body, edges, w(), mass, RULE).map((term) => onSurface(term, term.frame.n));
  return legs.flatMap(({ from, to, pieces }) =>
    pieces.flatMap(({ triangle, start, end, t0, t1 }) =>
      RULE.map(({ s, weight }) => {
        const L = start.map((first, k) => first + s * (end[k] - first)) as [number, number, number];
        // The normal is as long as the leg, of which t0 and t1 are fractions.
        return onSurface({ triangle, L, size: mass * weight * (t1 - t0) }, [to[1] - from[1], from[0] - to[0]]);
      }),
    ),
  );
}
