import { isInterior } from "../../mesh/mesh.js";
import { isLoaded } from "../scope.js";
import { rotated } from "../sections/material.js";
import type { Sections } from "../sections/sections.js";
import type { Site } from "../site.js";
import type { Body } from "../structure/body.js";
import type { HeldTrace } from "../structure/structure.js";
import { straightEnds } from "./edge-ends.js";
import { hasStrains, u } from "./traces.js";

/** Whether the material beside an edge couples twisting to bending in the edge's frame. */
export function isOblique({ mesh }: Site, sections: Sections, edge: number): boolean {
  const [c, s] = straightEnds(mesh, edge)[0].chord;
  const D = rotated(sections.of(mesh.edgeTriangles[2 * edge]).D, c, -s);
  return Math.hypot(D[2], D[4]) > 1e-3 * Math.sqrt(Math.min(D[0], D[3]) * D[5]);
}

/** Says where a model with lines of symmetry does not stand for the whole plate. */
export function judgeSymmetry(body: Body, sections: Sections): void {
  for (const { spec, where, edges = [] } of body.supports) {
    if (spec.type !== "symmetry" || edges.length === 0) continue;
    if (edges.some((edge) => isOblique(body, sections, edge))) {
      body.warnings.add(
        `${where}: the material's axes are oblique to this line, so the whole plate is not symmetric about it`,
      );
    }
    if (body.model.analysis?.type === "nonlinear") {
      body.notes.add("a buckle that is not symmetric about the lines of symmetry is not seen");
    } else if (!isLoaded(body.model)) {
      body.notes.add("only the modes that are symmetric about the lines of symmetry are found");
    }
  }
}

/**
 * A straight line of symmetry has no shear strain, unless the material's axes are oblique to it. Holding that makes an
 * element with strains at its vertices give just what the whole model would.
 */
export function mirrorShear(body: Body, edges: readonly number[]): HeldTrace[] {
  const { mesh, stretching } = body;
  if (!stretching || !hasStrains(body)) return [];
  const chords = edges.map((edge) => straightEnds(mesh, edge)[0]);
  const directionAt = new Map<number, readonly number[]>();
  const applies = chords.every(({ edge, chord: [c, s] }) => {
    const { D, expansion: [xx, yy, xy] = [0, 0, 0] } = stretching.of(mesh.edgeTriangles[2 * edge]);
    const turned = rotated(D, c, -s);
    const thermalShear = 2 * c * s * (yy - xx) + (c * c - s * s) * xy;
    const straight = [...mesh.edges.subarray(2 * edge, 2 * edge + 2)].every((node) => {
      const [x, y] = directionAt.get(node) ?? [c, s];
      directionAt.set(node, [c, s]);
      const sine = Math.abs(x * s - y * c);
      return sine < 1e-5 || sine > 0.6;
    });
    const coupled =
      Math.hypot(turned[2], turned[4]) > 1e-6 * turned[5] || Math.abs(thermalShear) > 1e-6 * Math.hypot(xx, yy, xy);
    return straight && !coupled && !isInterior(mesh, edge);
  });
  return applies ? [{ ...u("t", "n"), auxiliary: true }] : [];
}
