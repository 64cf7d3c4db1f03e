/** From a model in space to its result. */
import { addTimes } from "../../analysis/vectors.js";
import { sumVectors } from "../../assembly/assemble.js";
import type { Element } from "../../element.js";
import { ModelError } from "../../errors.js";
import { cellCount } from "../../mesh/mesh.js";
import { type MeshLog, type RequiredGeometry, emptyLog } from "../../mesh/schema.js";
import { buildSurface } from "../../mesh/surface/build-surface.js";
import type { Mapping, SurfaceMesh } from "../../mesh/surface/surface-mesh.js";
import { loadElement } from "../elements.js";
import { createField as planeField } from "../field.js";
import type { ConstrainedSystem } from "../results/result-parts.js";
import { withHidden } from "../results/result.js";
import type { SolveOptions } from "../solve-options.js";
import { judgeModel, warnIfThick } from "./caveats.js";
import { axesAt, fieldsOf } from "./fields.js";
import { AS_PLATE, asFlatShell } from "./flat-plate.js";
import { heatedBy } from "./heat.js";
import { forcesAtRest, loadingOf } from "./loads.js";
import { doubtMesh } from "./mesh-doubts.js";
import { speaksOfSpace } from "./recognise.js";
import type { SpatialResult, SpatialSolution } from "./result.js";
import { warnIfOffSurface } from "./roughness.js";
import { type SpatialModel, parseSpatialModel } from "./schema.js";
import { type Shell, createShell, equationsOf, massOf } from "./shell.js";
import { createSite } from "./site.js";
import { statics } from "./statics.js";

const DEFAULT_ELEMENT = "hhj-shell3";
const THEORY = "mixed-shell";

/** The points and lines of a model, which the mesh of an outline must have. */
function requiredBy({ supports = [], loads = [], cases = [] }: SpatialModel): RequiredGeometry {
  const isPlane = (point: readonly number[]): point is [number, number] => point.length === 2;
  const acting = [...loads, ...cases.flatMap((each) => each.loads)];
  const pointsOf = (specs: readonly object[]): [number, number][] =>
    specs.flatMap((spec) => ("at" in spec && Array.isArray(spec.at) && isPlane(spec.at) ? [spec.at] : []));
  const lines = [...supports, ...acting].flatMap((spec) =>
    "on" in spec && typeof spec.on === "object" && "line" in spec.on ? [spec.on.line] : [],
  );
  return {
    points: pointsOf(supports),
    loadPoints: pointsOf(acting),
    lines: lines.filter((line): line is [number, number][] => line.every(isPlane)),
  };
}

function mappingOf({ surface }: SpatialModel): Mapping | undefined {
  if (!surface) return undefined;
  const [X, Y, Z] = (["X", "Y", "Z"] as const).map((key) => planeField(surface[key], `surface.${key}`).at);
  return (x, y) => [X(x, y), Y(x, y), Z(x, y)];
}

/** A seam stays open if a support calls one of its edges free. */
function surfaceOf(model: SpatialModel, { metadata }: Element, log: MeshLog): Promise<SurfaceMesh> {
  const { mesh, supports = [] } = model;
  if ("file" in mesh)
    throw new ModelError(
      "unsupported",
      "mesh.file",
      "only the command line reads files; give the nodes and triangles themselves",
    );
  const open = supports.flatMap((spec) =>
    spec.type === "free" ? [spec.on].flat().filter((name) => typeof name === "string") : [],
  );
  return buildSurface(
    mesh,
    { basis: metadata.geometry!, mapping: mappingOf(model), required: requiredBy(model), open },
    log,
  );
}

/** The linear equations, for other solvers. */
function exportedBy(shell: Shell): ConstrainedSystem {
  const { energy, springs, constraints, dofs, cases } = shell;
  const elastic = [energy.elastic(), ...springs];
  return {
    stiffness: () => equationsOf(shell).matrix(elastic),
    mass: () => equationsOf(shell).matrix(massOf(shell, true)),
    load(index = 0) {
      if (!cases[index]) throw new RangeError(`There is no load case ${index}.`);
      const [equations, loading] = [equationsOf(shell), loadingOf(shell, cases[index].loads)];
      const forces = forcesAtRest(shell, loading);
      if (loading.heat)
        addTimes(forces, -1, sumVectors(dofs, [energy.linearForces(heatedBy(shell, loading.heat).prestress)]));
      return equations.rightHandSide(forces, equations.lift(elastic, constraints.offset));
    },
  };
}

export async function solveInSpace(input: unknown, options: SolveOptions): Promise<SpatialResult> {
  const { progress } = options;
  const plate = speaksOfSpace(input) ? undefined : asFlatShell(input);
  const model = parseSpatialModel(plate?.model ?? input);
  const { title, analysis = { type: "static" } } = model;
  const element =
    typeof model.element === "object" ? model.element : await loadElement(model.element ?? DEFAULT_ELEMENT);
  if (element.metadata.theory !== THEORY)
    throw new ModelError(
      "unsupported",
      "element",
      `its theory is ${element.metadata.theory}, and in space solve knows ${THEORY}`,
    );
  progress?.("mesh", 0);
  const log = emptyLog();
  if (plate) log.notes.add(AS_PLATE);
  const mesh = await surfaceOf(model, element, log);
  progress?.("mesh", 1);
  const shell = createShell(createSite(model, element, mesh, log), plate);
  warnIfThick(shell);
  judgeModel(shell);
  doubtMesh(shell);
  if (model.surface) warnIfOffSurface(shell, mappingOf(model)!);
  const system = exportedBy(shell);

  function complete(own: object): SpatialResult {
    const { supports, cases, probes, sections, constraints, warnings, notes } = shell;
    const { at, evaluate } = own as Partial<SpatialSolution>;
    const data = {
      ...(title !== undefined && { title }),
      dimension: 3,
      element: element.metadata.name,
      nodes: mesh.nodes.length / 3,
      triangles: cellCount(mesh),
      dofs: constraints.size,
      axes: { rule: sections.rule, probes: probes.map(({ spots }) => axesAt(shell, spots[0])) },
      ...own,
      warnings: [...warnings],
      notes: [...notes],
    };
    const chosen = "case" in analysis ? cases.filter(({ name }) => name === (analysis.case ?? name)) : cases;
    const sketch = {
      supports: supports.map((each) => each.sketch),
      loads: chosen.map(({ loads }) => loads.map((each) => each.sketch)),
    };
    return withHidden(data, {
      mesh,
      fields: fieldsOf(shell),
      sketch,
      system,
      ...(at && { at, evaluate }),
    }) as unknown as SpatialResult;
  }

  if (analysis.type === "static") return complete(statics(shell, progress));
  if (analysis.type === "vibration")
    return complete((await import("./modes.js")).vibration(shell, analysis.modes ?? 6, progress));
  if (analysis.type === "buckling") return complete((await import("./modes.js")).buckling(shell, analysis, progress));
  return (await import("./steps.js")).analyseInSteps(shell, analysis, options, complete);
}
