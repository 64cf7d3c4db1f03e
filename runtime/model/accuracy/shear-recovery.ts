/**
 * The shear forces of a thin plate. Third derivatives of w magnify every flaw of the moments, most of all beside curves
 * and steps. So around each node, moments in equilibrium with the load are fitted to the element's, and their
 * divergences are blended linearly. A patch never reaches across a line at which the shear force jumps or kinks.
 */
import { hasCurvatures } from "../../assembly/dof-map.js";
import { distance } from "../../mesh/mesh-data.js";
import { isInterior, nodePoint, signedArea, triangleAcross } from "../../mesh/mesh.js";
import { TRIANGLE_RULE } from "../quadrature.js";
import type { Solution } from "../results/result.js";
import { followsCurves } from "../rims/bending.js";
import { type Place, coordinate } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { cornerOf } from "../supports/vertex-copies.js";
import type { Linework } from "./linework.js";
import { type MomentFit, SAMPLE, fitMoments } from "./moment-fit.js";
import type { NetLoad } from "./net-load.js";

type Evaluate = Solution["evaluate"];

/** A fan of fewer triangles than this takes in its neighbours. */
const SMALLEST_PATCH = 6;

const SLACK = { rough: 0.3, curved: 0.7 };

/** A split element has two values at the rule's points on the medians. */
const TWO_SIDED_RULE = TRIANGLE_RULE.flatMap(({ L, weight }) => {
  const tied = L.findIndex((part, k) => part === L[(k + 1) % 3] && part < 1 / 3);
  return tied < 0
    ? [{ L, weight }]
    : [-1e-12, 1e-12].map((by) => ({ L: L.with(tied, L[tied] + by), weight: weight / 2 }));
});

export interface ShearRecovery {
  /** The places of Qx and Qy among the fields. */
  readonly places: readonly number[];
  readonly evaluate: Evaluate;
  /** The element's own fields, which are cheaper. */
  readonly own: Evaluate;
  /** The part of themselves by which its own shear forces in a triangle may fall short; 0 where they will do for a search. */
  slackIn(triangle: number): number;
  /** Roughly how far off the shear force at a place may be. */
  doubtAt(place: Pick<Place, "locations">): number;
}

/** Nothing where there are no shear forces, or they are unknowns of their own. Without `load`, the fit is free. */
export function recoverShear(
  { mesh, element, fields, shears }: Structure,
  lines: Linework,
  own: Evaluate,
  interruptions: Uint8Array,
  load?: NetLoad,
): ShearRecovery | undefined {
  const [moments, shear] = ["Mxx", "Qx"].map((name) => fields.findIndex((field) => field.name === name));
  if (shear < 0 || shears) return undefined;
  const { triangles, triangleEdges } = mesh;
  const { degrees } = element.metadata;
  const ownDegree = degrees.M ?? degrees.w - 2;
  const degree = ownDegree + 1;
  const rule = hasCurvatures(element.metadata) ? TRIANGLE_RULE : TWO_SIDED_RULE;
  const isBorder = (edge: number): boolean => interruptions[edge] !== 0 || !isInterior(mesh, edge);
  const [values, force] = [new Float64Array(fields.length), new Float64Array(2)];

  const sampled = new Map<number, Float64Array>();
  function samplesOf(t: number): Float64Array {
    if (sampled.has(t)) return sampled.get(t)!;
    const [samples, area] = [new Float64Array(SAMPLE * rule.length), Math.abs(signedArea(mesh, t))];
    rule.forEach(({ L, weight }, p) => {
      own(t, L, values);
      load?.(t, L, values, force);
      const at = SAMPLE * p;
      for (let axis = 0; axis < 2; axis++) samples[at + axis] = coordinate(mesh, t, L, axis);
      samples[at + 2] = weight * area;
      for (let i = 0; i < 3; i++) samples[at + 3 + i] = values[moments + i];
      samples[at + 6] = force[0];
    });
    return sampled.set(t, samples).get(t)!;
  }

  /** The triangles across the open sides of one; with a node, only those sides that end there. */
  function neighbours(t: number, node?: number): number[] {
    const found: number[] = [];
    for (let side = 3 * t; side < 3 * t + 3; side++) {
      const edge = triangleEdges[side];
      if (triangles[side] !== node && !isBorder(edge)) found.push(triangleAcross(mesh, edge, t));
    }
    return found;
  }

  const fits = new Map<number, MomentFit>();
  function fitAt(corner: number): MomentFit {
    if (fits.has(corner)) return fits.get(corner)!;
    const node = triangles[corner];
    const patch = new Set([Math.floor(corner / 3)]);
    for (const t of patch) for (const other of neighbours(t, node)) patch.add(other);
    const fan = [...patch];
    for (let round = 0; round < 2 && patch.size < (ownDegree < 2 ? 2 : 1) * SMALLEST_PATCH; round++)
      for (const other of Array.from(patch).flatMap((t) => neighbours(t))) patch.add(other);
    const centre = nodePoint(mesh, node);
    const reaches = fan.flatMap((t) => [0, 1, 2].map((k) => distance(centre, nodePoint(mesh, triangles[3 * t + k]))));
    const fit = fitMoments([...patch].map(samplesOf), centre, Math.max(...reaches), degree, load !== undefined);
    for (const t of fan) fits.set(cornerOf(mesh, t, node), fit);
    return fit;
  }

  const evaluate: Evaluate = (t, L, out) => {
    own(t, L, out);
    const [x, y] = [coordinate(mesh, t, L, 0), coordinate(mesh, t, L, 1)];
    out[shear] = out[shear + 1] = 0;
    for (let k = 0; k < 3; k++) if (Math.abs(L[k]) > 1e-12) fitAt(3 * t + k).addShear(x, y, L[k], out, shear);
  };

  const curved = new Uint8Array(mesh.nodes.length / 2);
  for (const [start, end] of lines.ends.values()) if (start.curvature !== 0) curved[start.node] = curved[end.node] = 1;
  const isSmooth = curved.includes(1)
    ? followsCurves(element.metadata)
    : hasCurvatures(element.metadata) || degrees.M > 1;
  const slack = isSmooth ? 0 : SLACK.rough;
  const slackIn = (t: number): number =>
    curved[triangles[3 * t]] | curved[triangles[3 * t + 1]] | curved[triangles[3 * t + 2]] ? SLACK.curved : slack;

  function doubtAt({ locations }: Pick<Place, "locations">): number {
    const doubts = locations.map(({ triangle: t, L }) => {
      evaluate(t, L, values);
      const blended = [values[shear], values[shear + 1]];
      return L.reduce((sum, _, k) => {
        const fit = fitAt(3 * t + k);
        force.set(blended);
        fit.addShear(coordinate(mesh, t, L, 0), coordinate(mesh, t, L, 1), -1, force, 0);
        return sum + L[k] * (Math.hypot(force[0], force[1]) + 2 * fit.misfit);
      }, 0);
    });
    return doubts.reduce((a, b) => a + b) / doubts.length;
  }

  return { places: [shear, shear + 1], evaluate, own, slackIn, doubtAt };
}
