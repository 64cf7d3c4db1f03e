import { forcesOf } from "../loads/forces.js";
import { inPlaneForces } from "../loads/in-plane.js";
import { heated, thermalLoad } from "../loads/thermal.js";
import { bearingField } from "../results/bearing.js";
import { resultantsOf } from "../results/resultants.js";
import { isLoaded } from "../scope.js";
import type { Sections } from "../sections/sections.js";
import { cutsOf } from "../supports/cuts.js";
import { lockingEdges } from "../supports/stiff-springs.js";
import { judgeSymmetry } from "../supports/symmetry.js";
import { u, w } from "../supports/traces.js";
import { type Body, type Conventions, type Layer, type Problem, isLaminated, layersOf } from "./body.js";
import type { Family, Structure, TheoryTable } from "./structure.js";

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

export function structureOf(body: Body, family: Family, table: TheoryTable): Structure {
  const { bending, stretching, cases } = body;
  const { fields, ruleIn } = resultantsOf(body, family.labels, table.results);
  if (isLaminated(body) && isLoaded(body.model) && layersOf(body)[0].all.some(({ laminate }) => !laminate))
    body.notes.add(
      "a model with layers has its stresses in plies alone; to have those of its other parts, give each as one layer",
    );
  return {
    ...body,
    ...family,
    fields: [...fields, ...bearingField(body)],
    continuous: [...(bending ? [w(), w("n")] : []), ...(stretching ? [u("x"), u("y")] : [])],
    cuts: cutsOf(body),
    prestress: inPlaneForces(body),
    unloaded: ruleIn(),
    loadings: cases.map(({ loads }, i) => ({
      forces: loads.flatMap((load) => forcesOf(body, load)),
      ...thermalLoad(body, i, table),
      fields: ruleIn(i),
    })),
    ...table,
  };
}
