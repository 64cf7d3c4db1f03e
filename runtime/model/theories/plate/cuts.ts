import { hasCurvatures } from "../../../assembly/dof-map.js";
import { CENTROID, isInterior } from "../../../mesh/mesh.js";
import type { Placed } from "../../placed.js";
import type { Piecewise } from "../../projection.js";
import type { Support } from "../../schema.js";
import { type Site, alongEdge } from "../../site.js";
import type { Sections } from "./sections.js";

/** A fitted field is never quite continuous. A step of this part of its size is a real one. */
const STEP = 0.01;

/**
 * The interior edges across which the normal curvature jumps: at a step in stiffness or in thermal load, and at a wall
 * that resists rotation. An element with curvatures at its vertices would otherwise smear the jump, and be too stiff.
 */
export function curvatureJumps(
  site: Site,
  sections: Sections,
  supports: readonly Placed<Support>[],
  temperatures: readonly Piecewise[],
): number[] {
  const { mesh, element } = site;
  if (!hasCurvatures(element.metadata)) return [];
  const cuts = new Set<number>();
  for (const { spec, edges = [] } of supports) {
    const resists =
      spec.type === "clamped" ||
      spec.type === "symmetry" ||
      ("rotationalStiffness" in spec && spec.rotationalStiffness);
    if (resists) for (const edge of edges) if (isInterior(mesh, edge)) cuts.add(edge);
  }

  for (const edge of steps(site, sections, temperatures)) cuts.add(edge);
  if (cuts.size > 0) {
    site.notes.add(
      `the curvature may jump across ${cuts.size} edges, where stiffness or temperature steps or a wall resists rotation`,
    );
  }
  return [...cuts];
}

/** The interior edges at which the stiffness or the thermal load steps. */
export function steps(site: Site, sections: Sections, temperatures: readonly Piecewise[]): number[] {
  const { mesh } = site;
  const { edgeTriangles } = mesh;
  const found: number[] = [];
  const varying = temperatures.filter(({ constant }) => constant === undefined);
  if (sections.all.length > 1 || sections.all[0].h.constant === undefined || varying.length > 0) {
    const differ = (a: readonly number[] = [], b: readonly number[] = []): boolean =>
      a !== b && (a.length !== b.length || a.some((value, i) => value !== b[i]));
    const sizes = varying.map((field) => largestValue(site, field));
    for (let edge = 0; 2 * edge < edgeTriangles.length; edge++) {
      const [s, t] = [edgeTriangles[2 * edge], edgeTriangles[2 * edge + 1]];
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
  }
  return found;
}

function largestValue({ mesh }: Site, field: Piecewise): number {
  let largest = 0;
  for (let t = 0; t < mesh.triangles.length / 3; t++) largest = Math.max(largest, Math.abs(field.at(t, CENTROID)));
  return largest;
}
