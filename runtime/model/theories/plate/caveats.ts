import { CENTROID } from "../../../mesh/mesh.js";
import type { Placed } from "../../placed.js";
import type { Support } from "../../schema.js";
import { isStatic } from "../../scope.js";
import { type Site, extentOf } from "../../site.js";
import { straightEnds } from "../../supports/edge-ends.js";
import { rotated } from "./material.js";
import type { Sections } from "./sections.js";

/** Whether the material beside an edge couples twisting to bending in the edge's frame. */
export function isOblique({ mesh }: Site, sections: Sections, edge: number): boolean {
  const [c, s] = straightEnds(mesh, edge)[0].chord;
  const D = rotated(sections.of(mesh.edgeTriangles[2 * edge]).D, c, -s);
  return Math.hypot(D[2], D[4]) > 1e-3 * Math.sqrt(Math.min(D[0], D[3]) * D[5]);
}

/** The greatest thickness, if there is one. Unless the theory `shears`, notes a plate that is nowhere thin. */
export function judgedThickness(
  { mesh, element, notes }: Site,
  sections: Sections,
  shears: boolean,
): number | undefined {
  if (!sections.all.every(({ hasThickness }) => hasThickness)) return undefined;
  let [least, greatest] = [Infinity, 0];
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const h = sections.of(t).h.at(t, CENTROID);
    [least, greatest] = [Math.min(least, h), Math.max(greatest, h)];
  }
  if (!shears && least > extentOf(mesh) / 10) {
    notes.add(
      `the plate is thicker than a tenth of its extent, and ${element.metadata.name} neglects transverse shear; ` +
        "check the units, or use the element tdnns3",
    );
  }
  return greatest;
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
    if (!isStatic(site.model)) {
      site.notes.add("only the modes that are symmetric about the lines of symmetry are found");
    }
  }
}
