import { SHELL_LABELS } from "../results/labels.js";
import type { ShellPoint } from "../results/result.js";
import { bendRim } from "../rims/bending.js";
import { limpnessOf } from "../rims/limpness.js";
import { stretchRim } from "../rims/stretching.js";
import { shellEdgeSupport } from "../surface/lines.js";
import { boundsInSpace, motionsInSpace, translationsOf } from "../surface/motions.js";
import type { Surface, SurfacePoint } from "../surface/surface.js";
import { between, mix } from "../tensors.js";
import type { Membrane, Plate } from "./body.js";
import { structureOf } from "./build.js";
import type { Family, Structure, TheoryTable } from "./structure.js";

export function shellStructure(shell: Plate & Membrane, surface: Surface, table: TheoryTable): Structure {
  // Polynomials in the parameters of a curved surface strain a little in rigid motions.
  const approximate = shell.chartAt !== undefined;
  const bounds = boundsInSpace(shell.mesh, surface);
  const family: Family = {
    labels: SHELL_LABELS,
    modeFields: 3,
    size: shell.chartAt && bounds.size,
    surface: (x, y) => shellPointOf(surface(x, y)),
    singularFields: ["M1", "M2"],
    translations: (dofs, recover) => translationsOf(surface, dofs, recover),
    rigidMotions: motionsInSpace(surface, bounds, approximate),
  };
  return structureOf(shell, family, {
    edgeSupport: (support) => shellEdgeSupport(shell, surface, support),
    rim: (...ends) => bendRim(shell, ...ends),
    membraneRim: (curve) => stretchRim(shell, curve, limpnessOf(shell, surface)),
    ...table,
  });
}

function shellPointOf({ r, normal, dual, metric, axes }: SurfacePoint): ShellPoint {
  const tangents = axes.map((axis) =>
    mix(between(metric, axis, [1, 0]), dual[0], between(metric, axis, [0, 1]), dual[1]),
  );
  return { at: r[0], normal, directions: [...tangents, dual[2]] };
}
