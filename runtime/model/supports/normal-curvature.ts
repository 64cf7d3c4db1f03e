import { hasCurvatures } from "../../assembly/dof-map.js";
import { ModelError } from "../../errors.js";
import { isInterior } from "../../mesh/mesh.js";
import type { Placed } from "../placed.js";
import type { EdgeSupport } from "../schema.js";
import type { Sections } from "../sections/sections.js";
import type { Body } from "../structure/body.js";
import type { HeldTrace } from "../structure/structure.js";
import { isOblique } from "./symmetry.js";
import { w } from "./traces.js";

/**
 * Bell's (1969) w_nn = 0 follows from M_nn = 0 only where nothing else enters that moment. Refuses it elsewhere; the
 * edge's own curvature is checked where the condition is imposed.
 */
export function zeroCurvature(
  body: Body,
  sections: Sections,
  { spec, where, edges = [] }: Placed<EdgeSupport>,
): HeldTrace {
  const { mesh, element, supports, cases } = body;
  const own = new Set(edges);
  const shares = (other: Placed<unknown>): boolean => other.edges?.some((edge) => own.has(edge)) ?? false;
  const loads = cases.flatMap((each) => each.loads);
  const objections: [boolean, string][] = [
    [!hasCurvatures(element.metadata), `${element.metadata.name} has no curvature among its dofs`],
    [edges.some((edge) => isInterior(mesh, edge)), "an interior line carries a moment"],
    [spec.deflection !== undefined && typeof spec.deflection !== "number", "a varying deflection curves the edge"],
    [loads.some((load) => "temperatureDifference" in load.spec), "a thermal load curves the edge"],
    [loads.some((load) => "edgeMoment" in load.spec && shares(load)), "the edge carries a moment"],
    [
      supports.some((other) => "rotationalStiffness" in other.spec && shares(other)),
      "a spring puts a moment on the edge",
    ],
    [edges.some((edge) => isOblique(body, sections, edge)), "the material's axes are oblique to the edge"],
  ];
  const objection = objections.find(([applies]) => applies);
  if (!objection) return { ...w("nn"), auxiliary: true };
  throw new ModelError("unsupported", `${where}.zeroNormalCurvature`, `cannot be used here: ${objection[1]}`);
}
