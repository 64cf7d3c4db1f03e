import { signedArea } from "../../assembly/dof-map.js";
import type { Coefficients, LocalArrays } from "../../assembly/integrate.js";
import { ModelError } from "../../errors.js";
import { CENTROID } from "../../mesh/mesh.js";
import { forcesOf } from "../loads/forces.js";
import { inPlaneForces } from "../loads/in-plane.js";
import { type ThermalForms, heated, thermalFormsOf, thermalLoad } from "../loads/thermal.js";
import type { Labels } from "../results/labels.js";
import { type Results, resultantsOf } from "../results/resultants.js";
import { lumpsMass } from "../scope.js";
import { STRESS_PER_D } from "../sections/material.js";
import { type Sampled, property, requireProperty } from "../sections/properties.js";
import type { Sections } from "../sections/sections.js";
import { extentOf } from "../site.js";
import { cutsOf } from "../supports/cuts.js";
import { edgeSupport, pointSupport } from "../supports/rigid.js";
import { elasticSupport } from "../supports/springs.js";
import { lockingEdges } from "../supports/stiff-springs.js";
import { judgeSymmetry } from "../supports/symmetry.js";
import { u, w } from "../supports/traces.js";
import { type Body, type Conventions, type Layer, type Problem, layersOf, perMeshArea, term } from "./body.js";
import type { Structure } from "./structure.js";

/** What a theory says of itself. All else is the same for every theory, or follows from the layers that it has. */
export interface TheoryTable extends Partial<
  Omit<Structure, "fields" | "cuts" | "elasticSupport" | "prestress" | "inertia" | "loadings" | "unloaded">
> {
  readonly stiffness: readonly LocalArrays[];
  readonly recovery: Coefficients;
  readonly results: Results;
  /** The consistent mass, for m per area. The default is the form `mass`. */
  readonly mass?: (m: Sampled) => LocalArrays[];
  /** The loads of temperatures, where the stresses are not among the unknowns. */
  readonly thermalForms?: Partial<ThermalForms>;
  /** The same where they are. The work of these loads accounts for all of their energy. */
  readonly mixedThermalForms?: Partial<ThermalForms>;
  /** The structure's size, if it is not that of the mesh. */
  readonly size?: number;
}

/** What plates, plane models or shells have in common. */
export interface Family extends Pick<Structure, "singularFields" | "translations" | "rigidMotions" | "modeFields"> {
  readonly labels: Labels;
}

type Layers = Partial<Record<"bending" | "stretching", Sections>>;

/** A problem with the sections that bend and those that stretch. Warns of the supports that do not suit them. */
export function bodyOf<Given extends Layers>(
  problem: Problem,
  { stretching, bending }: Given,
  conventions: Conventions = {},
): Body & Record<keyof Given, Layer> {
  const body = {
    ...problem,
    ...conventions,
    stretching: stretching && heated(problem, stretching, "temperature"),
    bending: bending && heated(problem, bending, "temperatureDifference"),
  } as Body & Record<keyof Given, Layer>;
  if (!bending) return body;
  const lumped = lockingEdges(body, bending);
  for (const layer of layersOf(body)) judgeSymmetry(body, layer);
  return { ...body, lumped };
}

export function structureOf(body: Body, { labels, ...family }: Family, table: TheoryTable): Structure {
  const { bending, stretching, cases } = body;
  const { fields, ruleIn } = resultantsOf(body, labels, table.results);
  const thermalForms = { ...thermalFormsOf(body), ...table.thermalForms, ...table.mixedThermalForms };
  return {
    ...family,
    fields,
    continuous: [...(bending ? [w(), w("n")] : []), ...(stretching ? [u("x"), u("y")] : [])],
    cuts: cutsOf(body),
    edgeSupport: (support) => edgeSupport(body, support),
    pointSupport: (support) => pointSupport(body, support),
    elasticSupport: (support) => elasticSupport(body, support),
    prestress: inPlaneForces(body),
    inertia: () => inertiaOf(body, table),
    unloaded: ruleIn(),
    loadings: cases.map(({ loads }, i) => ({
      forces: loads.flatMap((load) => forcesOf(body, load)),
      initial: thermalLoad(body, i, thermalForms, table.mixedThermalForms !== undefined),
      fields: ruleIn(i),
    })),
    ...table,
  };
}

function inertiaOf(body: Body, { mass, size = extentOf(body.mesh) }: TheoryTable): ReturnType<Structure["inertia"]> {
  const { mesh, model, bending } = body;
  const [sections] = layersOf(body);
  requireProperty(sections, "density", "vibration");
  let [stiffness, weight] = [0, 0];
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const { D, density } = sections.of(t);
    const [area, h] = [Math.abs(signedArea(mesh, t)), sections.h.at(t, CENTROID)];
    // A free beam has 4.73^4 = 500 EI / (m L^4), and a bar about E / (rho L^2).
    stiffness += area * Math.min(D[0], D[3]) * h * (bending ? 500 * (h / size) ** 2 : STRESS_PER_D);
    weight += area * density! * h;
  }
  if (weight === 0)
    throw new ModelError("invalid-model", `${sections.all[0].where}.density`, "is zero, so nothing vibrates");
  const m = perMeshArea(
    body,
    property(sections, ({ density }) => [density!], 1),
  );
  return {
    mass: lumpsMass(model) ? [term(body, "lumpedMass", { m })] : (mass?.(m) ?? [term(body, "mass", { m })]),
    eigenvalue: stiffness / weight / size ** 2,
  };
}
