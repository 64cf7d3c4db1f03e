import * as kernel from "../../../generated/resultants/curved-shell.js";
import { kept } from "../../assembly/kept.js";
import type { Coefficient } from "../../assembly/kernel-inputs.js";
import { ModelError } from "../../errors.js";
import { CENTROID } from "../../mesh/mesh.js";
import { warnOfPointForce } from "../loads/point-loads.js";
import type { Piecewise } from "../projection.js";
import type { Scope } from "../scope.js";
import { layerEntries } from "../sections/entries.js";
import { type Sampled, property } from "../sections/properties.js";
import { readSections } from "../sections/sections.js";
import type { Site } from "../site.js";
import { type LoadForms, type Problem, perMeshArea, term } from "../structure/body.js";
import { bodyOf } from "../structure/build.js";
import { shellStructure } from "../structure/shell.js";
import type { Structure, TheoryTable } from "../structure/structure.js";
import { judgeThickness } from "../surface/caveats.js";
import { resolved } from "../surface/chart.js";
import { covariantSupports } from "../surface/covariant-supports.js";
import { refuseFolds, refuseSeams } from "../surface/faults.js";
import { overMesh } from "../surface/sampling.js";
import { type Surface, type SurfacePoint, UNTURNED, createSurface, lengthOf } from "../surface/surface.js";
import { ZERO, between, mix } from "../tensors.js";

export const scope: Scope = ["bending", "stretching", "surface"];

const LOAD_FORMS: LoadForms = {
  pressure: ["surfaceLoad", "p"],
  bodyForce: ["surfaceLoad", "p"],
  lineForce: ["edgeLoad", "p"],
  traction: ["edgeLoad", "p"],
  edgeMoment: ["edgeLoad", "M"],
};

/** Thin isotropic shells of any shape, on a mesh in the plane of the surface's parameters. */
export function theory(problem: Problem): Structure {
  const { mesh, model } = problem;
  requireIsotropy(problem);
  const sections = readSections(problem);
  const surface = createSurface(model.surface ?? { X: "x", Y: "y", Z: 0 });
  refuseFolds(problem, surface);
  refuseSeams(problem, surface);
  const turns = (model.surface?.theory ?? "koiter-sanders") === "koiter-sanders";
  const chartAt = overMesh(mesh, turns ? surface : (x, y) => ({ ...surface(x, y), ...UNTURNED }));
  const sampled =
    (of: (point: SurfacePoint) => readonly number[]): Sampled =>
    (t, L, out) => {
      const values = of(chartAt(t, L));
      for (let i = 0; i < values.length; i++) out[i] = values[i];
    };
  const tensors = {
    a: sampled(({ a }) => a),
    b: sampled(({ b }) => b),
    Gamma1: sampled(({ Gamma }) => Gamma[0]),
    Gamma2: sampled(({ Gamma }) => Gamma[1]),
    B: turns ? sampled(({ B }) => B) : UNTURNED.B,
    dB1: turns ? sampled(({ dB }) => dB[0]) : ZERO,
    dB2: turns ? sampled(({ dB }) => dB[1]) : ZERO,
  };
  const coefficients = { ...tensors, p: ZERO, M: [0, 0], NT: ZERO, MT: ZERO };
  const conventions = { chartAt, loadForms: LOAD_FORMS, coefficients };
  const shell = bodyOf(problem, { stretching: sections, bending: sections }, conventions);
  judgeThickness(shell, sections, surface);
  judgeLoads(shell, surface);

  const rigidity = (law: "G" | "D", power: number): Sampled => property(sections, (each) => [each[law][0]], power);
  const law = {
    ...tensors,
    C: perMeshArea(shell, rigidity("G", 1)),
    D: perMeshArea(shell, rigidity("D", 3)),
    nu: property(sections, ({ D }) => [D[1] / D[0]]),
  };
  /** The contravariant force or moment that would undo a thermal strain, which is the same in all directions. */
  const undoing =
    (temperature: Piecewise, stress: "GeT" | "DchiT", power: number): Coefficient =>
    (t, L) => {
      const [section, { a, area }] = [sections.of(t), chartAt(t, L)];
      return mix(area * section[stress][0] * section.h.at(t, L) ** power * temperature.at(t, L), a);
    };
  const table: TheoryTable = {
    stiffness: [kept(term(shell, "stiffness", law), mesh.triangles.length / 3)],
    recovery: law,
    temperature: (T) => [term(shell, "thermal", { NT: undoing(T, "GeT", 1) })],
    temperatureDifference: (dT) => [term(shell, "thermal", { MT: undoing(dT, "DchiT", 2) })],
    ...covariantSupports(shell, surface, turns),
    isotropic(t, direction) {
      const { metric, axes } = chartAt(t, CENTROID);
      return [between(metric, axes[0], direction), between(metric, axes[1], direction)];
    },
    results: {
      kernel,
      coefficients: {
        ...tensors,
        ...Object.fromEntries([0, 1].map((i) => [`axis${i + 1}`, sampled(({ axes }) => axes[i])])),
        ...Object.fromEntries([0, 1, 2].map((i) => [`dual${i + 1}`, sampled(({ dual }) => dual[i])])),
      },
    },
  };
  return shellStructure(shell, surface, table);
}

function requireIsotropy({ model, element }: Site): void {
  const entry = layerEntries(model).find(({ material, laminate }) => laminate ?? (material && !("E" in material)));
  if (!entry) return;
  throw new ModelError(
    "unsupported",
    entry.keys.material,
    `${element.metadata.name} needs an isotropic material, with E and nu${entry.laminate ? "; for a laminate, use hhj-shell3" : ""}`,
  );
}

function judgeLoads(problem: Problem, surface: Surface): void {
  for (const { spec, where, points = [] } of problem.cases.flatMap(({ loads }) => loads)) {
    if ("selfWeight" in spec && [spec.selfWeight].flat().length !== 3) {
      const reason = "on a curved surface, gravity needs its three components in space, such as [0, 0, -9.81]";
      throw new ModelError("invalid-model", `${where}.selfWeight`, reason);
    }
    if (!("force" in spec)) continue;
    for (const point of points.map(({ at }) => surface(...at))) {
      const force = resolved(point, [spec.force].flat());
      if (lengthOf(point, force) > 1e-3 * Math.abs(force[2])) warnOfPointForce(problem, where);
    }
  }
}
