import { dot } from "../../analysis/vectors.js";
import { hasCurvatures } from "../../assembly/dof-map.js";
import { LINE_RULE } from "../quadrature.js";
import type { Balance } from "../results/balance.js";
import type { BeamStation } from "../results/beam-result.js";
import { createSolution } from "../results/solution.js";
import type { Beam } from "../schema.js";
import { alongEdge, pointIn } from "../site.js";
import { type Frame, express, w } from "../supports/traces.js";
import { parabolaAt } from "./fit.js";
import { type Layout, isBent } from "./layout.js";
import type { Span } from "./runs.js";

/** The state of a beam, a fraction `s` of the way along one span. */
export type SpanForces = (s: number) => Omit<BeamStation, "run" | "distance">;

/** A split element has two curvatures at a corner. This far from it, the one is that of the edge's own part. */
const NUDGE = 1e-12;

/** The forces along a run of spans. They are smooth, but for jumps at the nodes in `breaks`. */
export function forcesAlong(
  balance: Balance,
  beam: Beam,
  run: readonly Span[],
  { breaks, cramped }: Pick<Layout, "cramped"> & { readonly breaks: ReadonlySet<number> },
): SpanForces[] {
  const stretches: Span[][] = [];
  for (const span of run) {
    if (span === run[0] || breaks.has(span[0].node)) stretches.push([]);
    stretches.at(-1)!.push(span);
  }
  const isSmooth = hasCurvatures(balance.system.structure.element.metadata);
  const ownForces = elementForces(balance, beam);
  return stretches.flatMap((spans) => {
    const own = spans.map(ownForces);
    // The forces of a chord, or of an element of low order, swing about the true ones; but their means are good.
    const isRough = spans.map((span) => (span.some(isBent) ? spans.length > 1 : !isSmooth && spans.length > 2));
    if (isRough.includes(true)) return smoothed(own, spans, () => 1).map((fit, i) => (isRough[i] ? fit : own[i]));
    const ties = isSmooth ? spans.flat().flatMap((end) => cramped.get(end) ?? []) : [];
    if (ties.length === 0) return own;
    // A cramped end spoils the strains for some spans. They still do the right work in one that vanishes at the nodes.
    const fits = smoothed(own, spans, (s) => 6 * s * (1 - s));
    if (ties.includes("oblique") && spans.length > 2) return fits;
    return own.map((forces, i) => (s: number) => ({ ...forces(s), torque: fits[i](s).torque }));
  });
}

/** The forces that follow from their weighted means over the spans. */
function smoothed(own: readonly SpanForces[], spans: readonly Span[], weightAt: (s: number) => number): SpanForces[] {
  const [moments, torques] = (["moment", "torque"] as const).map((key) =>
    spans.map(([{ length }], i) => ({
      length,
      value: LINE_RULE.reduce((sum, { s, weight }) => sum + weight * weightAt(s) * own[i](s)[key], 0),
    })),
  );
  return spans.map(([start, end], i) => {
    const [momentAt, torqueAt] = [parabolaAt(moments, i), parabolaAt(torques, i)];
    const curvature = (start.curvature - end.curvature) / 2;
    return (s) => {
      const [{ value: moment, rate }, { value: torque }] = [momentAt(s), torqueAt(s)];
      return { ...own[i](s), moment, shear: rate - curvature * torque, torque };
    };
  });
}

/** The derivatives of the deflection along a span, times the beam's stiffness. */
function elementForces({ system, u }: Balance, { EI, GJ = 0 }: Beam): (span: Span) => SpanForces {
  const { mesh, element } = system.structure;
  const { quantities } = element.metadata;
  const values = new Float64Array(quantities.length);
  const { evaluate } = createSolution(system, (_t, _L, given, out) => out.set(given), u);
  return ([{ edge, node, chord }]) => {
    const triangle = mesh.edgeTriangles[2 * edge];
    const frame: Frame = { t: chord, n: [-chord[1], chord[0]] };
    const rows = Object.entries({ "": 1, tt: -EI, ttt: -EI, nt: -GJ }).map(([derivative, weight]) =>
      Float64Array.from(express([{ ...w(derivative), weight }], frame, quantities)!),
    );
    const placeAt = (s: number) => alongEdge(mesh, edge, triangle, node === mesh.edges[2 * edge] ? s : 1 - s).L;
    return (s) => {
      evaluate(triangle, placeAt(Math.min(1 - NUDGE, Math.max(NUDGE, s))), values);
      const [deflection, moment, shear, torque] = rows.map((row) => dot(row, values));
      return { at: pointIn(mesh, triangle, placeAt(s)), w: deflection, moment, shear, torque };
    };
  };
}
