import type { LocalArrays } from "../../assembly/integrate.js";
import { kept } from "../../assembly/kept.js";
import type { Coefficient, Coefficients } from "../../assembly/kernel-inputs.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { nodePoint } from "../../mesh/mesh.js";
import type { PlacedCase } from "../placed.js";
import type { Piecewise } from "../projection.js";
import { LINE_RULE } from "../quadrature.js";
import { isLoaded } from "../scope.js";
import { stressFrom, times, transformed } from "../sections/material.js";
import { type Site, alongEdge } from "../site.js";
import { type Membrane, term } from "../structure/body.js";
import type { HeldCurve, MembraneRim } from "../structure/structure.js";
import { isOffCurve } from "../supports/edge-ends.js";
import { type PointTerm, pointForces, pointSprings } from "../supports/point-terms.js";
import { type Trace, hasStrains, u, w } from "../supports/traces.js";
import { type Numbers, dot, mix, strainOf } from "../tensors.js";
import { beyond, massAt, rimLoadOf } from "./loads.js";
import { prescribedSlip, projectorsAt, slipMatrix } from "./slip.js";
import { type Side, type Station, sidesOf, stationAt } from "./stations.js";

/** With this penalty, Nitsche's terms take at most a quarter of a triangle's energy. */
const penaltyAt = ({ side }: Station): number => 4 * side.steepness;

/**
 * Vertex derivatives that follow a curve let a membrane move along its chords, where the traction of a support, or of
 * the membrane across a cut, then does work. The forms `rim` and `rimLoad` account for that. Without them, the force on
 * the held rim of a disc of 64 segments is a seventh too large. `limpness` is for a shell, as in {@link sidesOf}.
 */
export function stretchRim(
  site: Membrane,
  curve: HeldCurve,
  limpness?: (triangle: number) => number,
): MembraneRim | undefined {
  if (!hasStrains(site)) return undefined;
  const { mesh, element, stretching: sections, cases, supports } = site;
  const held = curve.traces.filter(({ followsCurve }) => followsCurve);
  const sides = sidesOf(site, curve.chords, limpness).filter(({ joined }) => joined || held.length > 0);
  if (sides.length === 0 || !judgeRim(site, curve, sides, held.length)) return undefined;

  const sideAt = new Map(sides.map((side) => [2 * side.start.edge + Number(side.sign < 0), side]));
  const triangles = [...new Set(sides.map(({ triangle }) => triangle))];
  const sampled =
    (of: (station: Station) => Numbers): Coefficient =>
    (t, L, _, k) => {
      const edge = mesh.triangleEdges[3 * t + k];
      const side = sideAt.get(2 * edge + Number(mesh.edgeTriangles[2 * edge] !== t));
      return side && of(stationAt(site, side, [L[0], L[1], L[2]]));
    };
  const alongCurve = (form: string, coefficients: Coefficients): LocalArrays =>
    term(site, form, { gap: sampled(({ gap }) => [gap]), ...coefficients }, triangles);
  const stations = sides.flatMap((side) =>
    LINE_RULE.map(({ s, weight }) => ({
      ...stationAt(site, side, alongEdge(mesh, side.start.edge, side.triangle, s).L),
      length: side.share * weight * side.start.length,
    })),
  );
  /** Forces, springs or masses on a trace, of some size per length of the chords. Its t and n are the local axes. */
  const along = (trace: Trace, sizeAt: (station: Station) => number): PointTerm[] =>
    stations.flatMap((station) => {
      const { triangle, L, length } = station;
      const [size, [t, n]] = [length * sizeAt(station), station.chart.axes];
      return size === 0 ? [] : [{ triangle, L, trace, frame: { t: [t[0], t[1]], n: [n[0], n[1]] }, size }];
    });

  /** The membrane forces of unit strains and of a unit temperature, as far as the triangle can bear them. */
  function lawAt({ triangle, L, chart: { axes, area }, side }: Station): Record<"A" | "perDegree", Numbers> {
    const { G, GeT, h } = sections.of(triangle);
    const [A, perDegree] = [G, GeT].map((law) => law.map((entry) => side.share * area * h.at(triangle, L) * entry));
    return { A: transformed(A, axes), perDegree: stressFrom(perDegree, axes) };
  }

  const stiffness = alongCurve("rim", {
    A: sampled((station) => lawAt(station).A),
    H: sampled((station) => slipMatrix(station, projectorsAt(held, station).fixed)),
    J: sampled((station) => slipMatrix(station, projectorsAt(held, station).joined, station.bulge)),
    penalty: sampled((station) => [penaltyAt(station)]),
  });
  const bedding = supports.flatMap(({ spec, triangles: region }) => {
    if (spec.type !== "foundation") return [];
    const covered = region && new Set(region);
    return along(w(), (station) => (covered?.has(station.triangle) === false ? 0 : spec.stiffness * beyond(station)));
  });

  function forcesOf({ loads }: PlacedCase, temperature?: Piecewise): LocalArrays[] {
    const loadAt = rimLoadOf(sections, loads);
    /** The known parts of the force and of the slip go to the right-hand side, with the loads on the curve. */
    function known(station: Station): Record<"N" | "p" | "q", Numbers> {
      const { triangle, L, side, normal, gap, bulge } = station;
      const { A, perDegree } = lawAt(station);
      const { fixed, joined } = projectorsAt(held, station);
      const T = temperature?.at(triangle, L) ?? 0;
      const imposed = times(A, prescribedSlip(held, station));
      const onSlip = mix(penaltyAt(station), imposed, -T, perDegree);
      const [x, y] = mix(side.share, loadAt(station).onCurve);
      return {
        N: mix(gap * T, perDegree, -1, imposed),
        p: fixed.map((row, axis) => dot(onSlip, strainOf(normal, row)) + [x, y][axis]),
        // A load on a cut acts on what both sides share.
        q: joined.map((row) => bulge * (dot(onSlip, strainOf(normal, row)) - row[0] * x - row[1] * y)),
      };
    }
    const [N, p, q] = (["N", "p", "q"] as const).map((name) => sampled((station) => known(station)[name]));
    const onChords = [u("x"), u("y"), w()].flatMap((trace, i) => along(trace, (each) => loadAt(each).onChord[i]));
    return [alongCurve("rimLoad", { N, p, q }), pointForces(site, onChords, curve.where)];
  }

  return {
    stiffness: [kept(stiffness, triangles.length), pointSprings(site, bedding, curve.where)],
    forces: cases.map((each, i) => forcesOf(each, sections.temperatures[i])),
    mass() {
      const traces = [u("t"), u("n"), ...("w" in element.metadata.degrees ? [w()] : [])];
      const terms = traces.flatMap((trace) => along(trace, (station) => massAt(sections, station) * beyond(station)));
      return pointSprings(site, terms, curve.where);
    },
  };
}

/** Whether there can be a rim. Warns where there is none, or where it falls short. */
function judgeRim(site: Site, { support, where }: HeldCurve, sides: readonly Side[], heldCount: number): boolean {
  const { mesh, model, element, warnings } = site;
  function warn({ start }: Side, cause: string): void {
    const curve = support < 0 ? "the curve where the strain jumps" : `the curve of ${where}`;
    const near = formatPoint(...nodePoint(mesh, start.node));
    if (isLoaded(model)) warnings.add(`the membrane forces on ${curve}, as at ${near}, may be far off: ${cause}`);
  }
  const lacking = ["rim", "rimLoad"].find((form) => !Object.hasOwn(element.metadata.forms, form));
  if (model.corners?.rim === false || lacking) {
    const cause = lacking ? `${element.metadata.name} lacks the form ${lacking}` : "corners.rim is false";
    warn(sides[0], `${cause}; read them a triangle away`);
    return false;
  }
  const deep = sides.find(({ strays }) => strays);
  const subdivided = sides.filter(({ start, end }) => [start, end].some(isOffCurve));
  // A support's conditions can be carried a little way from a node to the curve; the ties across a cut cannot.
  const stranded = deep ? subdivided[0] : subdivided.find(({ joined }) => joined && heldCount < 2);
  if (stranded) warn(stranded, "some nodes lie on its chords; put every node on the curve");
  else if (deep) warn(deep, "it strays too far from the sides of the triangles; give it more sides");
  return !stranded;
}
