import { hasCurvatures } from "../../assembly/dof-map.js";
import { CENTROID, isInterior } from "../../mesh/mesh.js";
import { beamCuts } from "../beams/cuts.js";
import type { Placed } from "../placed.js";
import type { Piecewise } from "../projection.js";
import type { Support } from "../schema.js";
import { type Site, alongEdge } from "../site.js";
import type { Body, Layer } from "../structure/body.js";
import type { Numbers } from "../tensors.js";
import { hasStrains } from "./traces.js";

/** A fitted field is never quite continuous. A step of this part of its size is a real one. */
const STEP = 0.01;

export const resistsRotation = ({ spec }: Placed<Support>): boolean =>
  spec.type === "clamped" ||
  spec.type === "symmetry" ||
  ("rotationalStiffness" in spec && Boolean(spec.rotationalStiffness));

/**
 * The interior edges across which the strain or the normal curvature jumps. An element that has those at its vertices
 * would otherwise smear the jump, and be too stiff.
 */
export function cutsOf(body: Body): number[] {
  const { mesh, element, notes, supports, cases, stretching, bending } = body;
  function jumps(what: string, layer: Layer, lines: readonly Placed<unknown>[], cause: string): number[] {
    const interior = lines.flatMap(({ edges = [] }) => edges.filter((edge) => isInterior(mesh, edge)));
    const cuts = new Set([...interior, ...steps(body, layer)]);
    if (cuts.size > 0)
      notes.add(`the ${what} may jump across ${cuts.size} edges, where stiffness or temperature steps or ${cause}`);
    return [...cuts];
  }
  const held = supports.filter(({ spec }) => spec.type !== "free" && spec.type !== "spring");
  const pulled = cases.flatMap(({ loads }) => loads.filter(({ spec }) => "traction" in spec));
  const inStrain =
    stretching && hasStrains(body) ? jumps("strain", stretching, [...held, ...pulled], "a line is held or pulled") : [];
  const walls = supports.filter(resistsRotation);
  const inCurvature =
    bending && hasCurvatures(element.metadata) ? jumps("curvature", bending, walls, "a wall resists rotation") : [];
  const atBeams = hasCurvatures(element.metadata) ? beamCuts(body) : [];
  return [...new Set([...inStrain, ...inCurvature, ...atBeams])];
}

/** The interior edges at which the stiffness or the thermal load steps. */
export function steps(site: Site, sections: Layer): number[] {
  const { mesh } = site;
  const temperatures = sections.temperatures.filter((each) => each !== undefined);
  const varying = temperatures.filter(({ constant }) => constant === undefined);
  if (sections.h.constant !== undefined && varying.length === 0) return [];
  // Sums over plies differ by round-off.
  const differ = (a: Numbers, b: Numbers): boolean =>
    a !== b && a.some((value, i) => Math.abs(value - b[i]) > 1e-12 * Math.hypot(...a));
  const sizes = varying.map((field) => largestValue(site, field));
  const found: number[] = [];
  for (let edge = 0; 2 * edge < mesh.edges.length; edge++) {
    const [s, t] = [mesh.edgeTriangles[2 * edge], mesh.edgeTriangles[2 * edge + 1]];
    if (t < 0) continue;
    const [one, other] = [sections.of(s), sections.of(t)];
    const [here, there] = [alongEdge(mesh, edge, s, 0.5).L, alongEdge(mesh, edge, t, 0.5).L];
    const jumps =
      differ(one.D, other.D) ||
      (temperatures.length > 0 && differ(one.DchiT, other.DchiT)) ||
      Math.abs(one.h.at(s, here) / other.h.at(t, there) - 1) > (one === other ? STEP : 1e-9) ||
      varying.some((field, i) => Math.abs(field.at(s, here) - field.at(t, there)) > STEP * sizes[i]);
    if (jumps) found.push(edge);
  }
  return found;
}

function largestValue({ mesh }: Site, field: Piecewise): number {
  let largest = 0;
  for (let t = 0; t < mesh.triangles.length / 3; t++) largest = Math.max(largest, Math.abs(field.at(t, CENTROID)));
  return largest;
}
