import { hasCurvatures } from "../../assembly/dof-map.js";
import type { ElementMetadata } from "../../element.js";
import type { Location } from "../../mesh/locate.js";
import { CENTROID } from "../../mesh/mesh.js";
import type { Piecewise } from "../projection.js";
import { LINE_RULE } from "../quadrature.js";
import { isLoaded } from "../scope.js";
import { rotated, times } from "../sections/material.js";
import type { Section } from "../sections/sections.js";
import { type Site, alongEdge } from "../site.js";
import { type Plate, chartOf } from "../structure/body.js";
import type { BendingRim } from "../structure/structure.js";
import { type End, frameOf, isOffCurve, normalSide, tangentOf } from "../supports/edge-ends.js";
import { type PointTerm, pointForces, pointSprings } from "../supports/point-terms.js";
import { type Frame, type Term, shapesAt, w } from "../supports/traces.js";
import { cornerOf } from "../supports/vertex-copies.js";
import { localNormal } from "../surface/chart.js";
import { type Numbers, ZERO, dot, mix, strainOf } from "../tensors.js";

/** Less the sign, the components of the curvature. */
const CURVATURES: readonly Term[] = ["nn", "tt", "nt"].map((axes, i) => ({ ...w(axes), weight: i < 2 ? 1 : 2 }));

/** Whether the dofs of a plate let it turn about the chords of a curve, as it must to follow the curve itself. */
export const followsCurves = (metadata: ElementMetadata): boolean =>
  hasCurvatures(metadata) && metadata.dofs.edge.length === 0;

/** A vertex of a clamped curve, and its share of the area beyond one chord; negative where the curve is concave. */
interface Share extends Location {
  readonly frame: Frame;
  readonly area: number;
}

/**
 * The normal curvature at a vertex of a clamped curve rotates the plate about the chords beside it. In the true plate
 * the rim beyond the chords resists that by bending. Without it, the edge moment of a disc of 48 segments is a fifth
 * too large. Where two parts are `joined` along a curve, the rim is taken from one and given to the other.
 */
export function bendRim(site: Plate, ends: readonly End[], joined: readonly End[]): BendingRim | undefined {
  const { bending } = site;
  const { metadata } = site.element;
  const subdivided = ends.some(isOffCurve);
  if (ends.length > 0 && (subdivided || !followsCurves(metadata)) && isLoaded(site.model)) {
    const cause = subdivided ? "some nodes lie on its chords" : `${metadata.name} is clamped along the chords`;
    site.warnings.add(
      `the moments at a clamped curved edge may be a fifth off, as ${cause}; the default element, with every node ` +
        "on the curve, gets them right",
    );
  }
  if (!hasCurvatures(metadata)) return undefined;
  const shares = ends.flatMap((end) => [0, 1].flatMap((side) => shareOf(site, end, side) ?? []));
  // On a curved surface, the derivatives of w are not all of the curvature.
  const squares = site.chartAt ? [] : joined.flatMap((end) => jointAt(site, end));
  /** Terms on the normal curvature, from a section and that curvature's strain along the local axes. */
  const terms = (perArea: (section: Section, curvature: Numbers, share: Share) => number): PointTerm[] =>
    shares.map((share) => {
      const chart = chartOf(site, share.triangle, CENTROID);
      const curvature = mix(chart.area ** -2, strainOf(localNormal(chart, share.frame.n)));
      const size = share.area * chart.area * perArea(bending.of(share.triangle), curvature, share);
      return { ...share, trace: w("nn"), size };
    });
  const stiffness = terms(({ D, h }, chi, { triangle, L }) => dot(chi, times(D, chi)) * h.at(triangle, L) ** 3);
  const heating = (dT: Piecewise): PointTerm[] =>
    terms(({ DchiT, h }, chi, { triangle, L }) => -dot(chi, DchiT) * h.at(triangle, L) ** 2 * dT.at(triangle, L));
  return {
    stiffness: pointSprings(site, [...stiffness, ...squares.map(({ term }) => term)], "supports"),
    initial: bending.temperatures.map((dT) => {
      if (!dT) return [];
      const heated = squares.map(({ term, perDegree }) => ({
        ...term,
        size: perDegree * dT.at(term.triangle, term.L),
      }));
      return [pointForces(site, [...heating(dT), ...heated], "supports")];
    }),
  };
}

/** A term of the energy, and the load on it of a unit difference in temperature. */
interface Square {
  readonly term: PointTerm;
  readonly perDegree: number;
}

/**
 * The energy of bending is a sum of three squares. The first is that of the normal moment, whose curvature jumps at the
 * vertices. The others are of the curvatures that both sides share, and are spread along the chord as its sliver is.
 */
function jointAt(site: Plate, end: End): Square[] {
  const { mesh } = site;
  const atVertex = [0, 1].flatMap((side) => shareOf(site, end, side) ?? []).map((share) => squaresOf(site, share)[0]);
  const fromLower = end.node === mesh.edges[2 * end.edge];
  const alongChord = LINE_RULE.flatMap(({ s, weight }) =>
    [1, -1].flatMap((sign, side) => {
      const triangle = mesh.edgeTriangles[2 * end.edge + side];
      // This end's part of the cubic that has the turns of both.
      const gap = normalSide(end) * end.length * end.turn * s * (1 - s) ** 2;
      const place = alongEdge(mesh, end.edge, triangle, fromLower ? s : 1 - s);
      const frame = frameOf(end, tangentOf({ ...end, turn: end.turn * (1 - 2 * s) }));
      return squaresOf(site, { ...place, frame, area: sign * gap * weight * end.length }).slice(1);
    }),
  );
  return [...atVertex, ...alongChord];
}

function squaresOf({ bending }: Plate, { triangle, L, area, frame: { n } }: Share): Square[] {
  const { D, DchiT, h } = bending.of(triangle);
  const frame: Frame = { n, t: [-n[1], n[0]] };
  const [own, thickness] = [rotated(D, n[0], -n[1]), h.at(triangle, L)];
  let rows = CURVATURES.map((_, i) => times(own, ZERO.with(i, 1)));
  let heat = [strainOf(n), strainOf(frame.t), strainOf(n, frame.t)].map((chi) => dot(chi, DchiT));
  return CURVATURES.map(({ weight, ...trace }, k) => {
    const [row, pivot, perDegree] = [rows[k], rows[k][k], -area * thickness ** 2 * heat[k] * weight];
    rows = rows.map((other) => mix(1, other, -other[k] / pivot, row));
    heat = mix(1, heat, -heat[k] / pivot, row);
    const plus = CURVATURES.map((each, i) => ({ ...each, weight: (each.weight * row[i]) / pivot })).slice(k + 1);
    return { term: { triangle, L, trace, plus, frame, size: area * thickness ** 3 * pivot * weight ** 2 }, perDegree };
  });
}

/**
 * The area whose bending does as much work as the edge moment does in the element's own rotation about the chord.
 * A wall has one on either side.
 */
function shareOf(site: Site, end: End, side: number): Share | undefined {
  const { mesh, element } = site;
  const triangle = mesh.edgeTriangles[2 * end.edge + side];
  if (triangle < 0) return undefined;
  const corner = cornerOf(mesh, triangle, end.node) % 3;
  const { vertex } = element.metadata.dofs;
  const frame = frameOf(end);
  const unitCurvature = vertex.map(({ derivative }) =>
    derivative.length === 2 ? frame.n["xy".indexOf(derivative[0])] * frame.n["xy".indexOf(derivative[1])] : 0,
  );
  const [chord, outwards] = [frameOf(end, end.chord), side === 0 ? 1 : -1];
  let area = 0;
  for (const { s, weight } of LINE_RULE) {
    const place = alongEdge(mesh, end.edge, triangle, s);
    const slopes = shapesAt(site, place, { ...w("n"), weight: outwards * weight }, "supports", chord);
    unitCurvature.forEach((dof, i) => (area -= end.length * dof * slopes[corner * vertex.length + i]));
  }
  return { triangle, L: [Number(corner === 0), Number(corner === 1), Number(corner === 2)], frame, area };
}
