import * as kernel from "../../../generated/resultants/shallow-shell.js";
import { warnOfPointForces } from "../loads/point-loads.js";
import type { Scope } from "../scope.js";
import {
  bendingCoefficients,
  property,
  refuseTaper,
  rigidityOf,
  stretchingCoefficients,
} from "../sections/properties.js";
import { readSections } from "../sections/sections.js";
import { boundsOf } from "../site.js";
import { type Problem, termsByTaper } from "../structure/body.js";
import { bodyOf } from "../structure/build.js";
import { shellStructure } from "../structure/shell.js";
import type { Structure } from "../structure/structure.js";
import { middleOf } from "../supports/edge-ends.js";
import { judgeSlope, judgeThickness } from "../surface/caveats.js";
import { type Surface, createSurface } from "../surface/surface.js";
import { between } from "../tensors.js";

export const scope: Scope = ["bending", "stretching", "prestress", "shallow"];

/** Shallow shells of constant curvature: a plate and a membrane, which the deflection stretches. */
export function theory(problem: Problem): Structure {
  const { metadata } = problem.element;
  const { xx = 0, yy = 0, xy = 0 } = problem.model.curvature ?? {};
  const k = [xx, yy, xy];
  const [stretching, bending] = [readSections(problem, "membrane"), readSections(problem)];
  if (!Object.hasOwn(metadata.forms, "taperedStiffness")) {
    for (const layer of [bending, stretching])
      refuseTaper(layer, `must be constant in each section with ${metadata.name}`);
  }
  const shell = bodyOf(problem, { stretching, bending }, { coefficients: { k } });
  const surface = quadric(problem, k);
  judgeSlope(shell, surface);
  judgeThickness(shell, bending, surface);
  warnOfPointForces(shell);
  const A = property(stretching, ({ G }) => G, 1);
  const law = { A, D: rigidityOf(bending), k };
  const { G, h: hm } = stretchingCoefficients(stretching);
  const taperedLaw = { ...bendingCoefficients(bending), A: G, hm };
  return shellStructure(shell, surface, {
    stiffness: termsByTaper(shell, ["stiffness", law], ["taperedStiffness", taperedLaw]),
    recovery: law,
    mass: (m) => termsByTaper(shell, ["mass", { m }], ["taperedMass", { m }]),
    results: { kernel, coefficients: { k } },
  });
}

/**
 * The surface with the given curvatures. How it is tilted matters only to what counts as a force along z: it is level
 * across the lines of symmetry, and otherwise at the middle of the mesh.
 */
function quadric({ mesh, supports }: Problem, [xx, yy, xy]: readonly number[]): Surface {
  const [x0, y0] = boundsOf(mesh.nodes).middle;
  const mirrors = supports.flatMap(({ spec, edges = [] }) => (spec.type === "symmetry" ? edges : []));
  // Least squares, with a slight pull towards no tilt.
  const pull = 1e-9 * mirrors.length || 1;
  let [nxx, nxy, nyy, sx, sy] = [pull, 0, pull, 0, 0];
  for (const { at, frame } of mirrors.map((edge) => middleOf(mesh, edge))) {
    const [nx, ny] = frame.n;
    const slope = between([xx, xy, yy], frame.n, [at[0] - x0, at[1] - y0]);
    [nxx, nxy, nyy, sx, sy] = [nxx + nx * nx, nxy + nx * ny, nyy + ny * ny, sx - nx * slope, sy - ny * slope];
  }
  const [gx, gy] = [nyy * sx - nxy * sy, nxx * sy - nxy * sx].map((value) => value / (nxx * nyy - nxy * nxy));
  const [x, y] = [`(x - (${x0}))`, `(y - (${y0}))`];
  const Z = `${x} * (${gx} + (${xx / 2}) * ${x} + (${xy}) * ${y}) + ${y} * (${gy} + (${yy / 2}) * ${y})`;
  return createSurface({ X: "x", Y: "y", Z, theory: "shallow" });
}
