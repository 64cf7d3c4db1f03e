import { SHELL_LABELS } from "../results/labels.js";
import { bendRim } from "../rims/bending.js";
import { limpnessOf } from "../rims/limpness.js";
import { stretchRim } from "../rims/stretching.js";
import { shellEdgeSupport } from "../surface/lines.js";
import { boundsOf, motionsInSpace, translationsOf } from "../surface/motions.js";
import type { Surface } from "../surface/surface.js";
import type { Membrane, Plate } from "./body.js";
import { type Family, type TheoryTable, structureOf } from "./build.js";
import type { Structure } from "./structure.js";

/** A shell on its surface. `approximate` says that the element strains a little in rigid motions. */
export function shellStructure(
  shell: Plate & Membrane,
  surface: Surface,
  table: TheoryTable,
  approximate: boolean = false,
): Structure {
  const bounds = boundsOf(shell.mesh, surface);
  const family: Family = {
    labels: SHELL_LABELS,
    modeFields: 3,
    singularFields: ["M1", "M2"],
    translations: (dofs, recover) => translationsOf(surface, dofs, recover),
    rigidMotions: motionsInSpace(surface, bounds, approximate),
  };
  return structureOf(shell, family, {
    edgeSupport: (support) => shellEdgeSupport(shell, surface, support),
    rim: (ends) => bendRim(shell, ends),
    membraneRim: (curve) => stretchRim(shell, curve, limpnessOf(shell, surface)),
    size: shell.chartAt && bounds.size,
    ...table,
  });
}
