import type { Placed } from "../model/placement.js";
import type { Support } from "../model/schema.js";
import type { Site } from "../model/site.js";
import { straightEnds } from "../supports/edge-ends.js";
import { rotated } from "./material.js";
import type { Sections } from "./sections.js";

/** Whether the material beside an edge couples twisting to bending in the edge's frame. */
export function isOblique({ mesh }: Site, sections: Sections, edge: number): boolean {
  const [c, s] = straightEnds(mesh, edge)[0].chord;
  const D = rotated(sections.of(mesh.edgeTriangles[2 * edge]).D, c, -s);
  return Math.hypot(D[2], D[4]) > 1e-3 * Math.sqrt(Math.min(D[0], D[3]) * D[5]);
}

/** Says where a model with lines of symmetry does not stand for the whole plate. */
export function judgeSymmetry(site: Site, sections: Sections, supports: readonly Placed<Support>[]): void {
  for (const { spec, where, edges = [] } of supports) {
    if (spec.type !== "symmetry" || edges.length === 0) continue;
    if (edges.some((edge) => isOblique(site, sections, edge))) {
      site.warnings.add(
        `${where}: the material's axes are oblique to this line, so the whole plate is not symmetric about it`,
      );
    }
    if ((site.model.analysis?.type ?? "static") !== "static") {
      site.notes.add("only the modes that are symmetric about the lines of symmetry are found");
    }
  }
}
