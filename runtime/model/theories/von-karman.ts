import { lawTerm } from "../../analysis/stepping/law-term.js";
import type { Action } from "../../analysis/stepping/mechanics.js";
import type { Amplitudes } from "../../analysis/stepping/terms.js";
import { blend } from "../../analysis/vectors.js";
import { constrain } from "../../assembly/constraints.js";
import { ModelError } from "../../errors.js";
import { DEFAULT_PLANE_ELEMENT } from "../elements.js";
import { withPlaneProblem } from "../loads/plane-solution.js";
import { strainingOf } from "../results/plies.js";
import type { Model, Support } from "../schema.js";
import { steppingOf } from "../scope.js";
import type { Site } from "../site.js";
import { STEADY } from "../stepping/history.js";
import { join } from "../stepping/joint.js";
import { lawsOf, sectionsLaw, strainKernels } from "../stepping/material-points.js";
import { Share } from "../stepping/share.js";
import { pinsOf, planeSupports } from "../stepping/sliding.js";
import { type LargeTheory, type Subject, componentsAt, displacementsOf } from "../stepping/subject.js";
import type { Structure } from "../structure/structure.js";
import { System } from "../system.js";
import { evaluatorOf, fieldsOf } from "./von-karman-fields.js";
import { warnOfNarrowBends, warnOfSlopes } from "./von-karman-limits.js";

/** Thin plates that stretch as they deflect. The plate bends by its own element, with all that its model has. */
export const theory: LargeTheory = async (system, element, site) => {
  const { structure, elastic, geometric } = system;
  const bending = new Share(system);
  const stretching = await planeShare(site, structure);
  const plane = stretching.system;
  const laws = await lawsOf(plane.structure, false);
  const { dofs, members } = join(element.metadata, [system.dofs, plane.dofs]);
  const [ofPlate, ofPlane] = members;
  const analysis = steppingOf(structure.model)!;
  const isHeld =
    analysis.type === "nonlinear" || analysis.initial?.static || stretching.drives.some(({ offset }) => offset);
  const constraints = constrain(dofs, [
    ...ofPlate.conditions(system.restraints.conditions),
    ...ofPlane.conditions([...plane.restraints.conditions, ...(isHeld ? pinsOf(stretching) : [])]),
  ]);
  const drives = [bending, stretching].flatMap((share, k) =>
    share.drives.map((drive) => ({
      ...drive,
      forces: members[k].widen(drive.forces),
      carried: drive.carried && members[k].widen(drive.carried),
      offset: drive.offset && members[k].spread(drive.offset),
    })),
  );
  const inPlane = (amplitudes: Amplitudes): Amplitudes => amplitudes.slice(bending.drives.length, drives.length);
  const kernels = strainKernels(dofs, element);
  const law = sectionsLaw(stretching, laws, element, kernels, inPlane);
  const fields = fieldsOf(structure);

  return (imperfection): Subject => {
    const bowed = imperfection && ofPlate.values(imperfection);
    // Given forces are in balance by themselves, and work only through the slopes.
    const given: Action = {
      forces: ofPlate.widen(bowed ? blend([-1, system.apply(geometric, bowed)]) : new Float64Array(0)),
      stiffness: geometric.map(ofPlate.matrices),
    };
    return {
      system,
      parts: {
        constraints,
        stiffness: elastic.map(ofPlate.matrices),
        terms: [lawTerm(kernels, { ...law, imperfection })],
        actions: [...drives, ...(geometric.length > 0 ? [given] : [])],
      },
      histories: [...drives.map(({ history }) => history), ...(geometric.length > 0 ? [STEADY] : [])],
      fields: bowed ? [...fields, { name: "w0", label: "imperfection" }] : fields,
      mass: () => [...system.inertia().mass.map(ofPlate.matrices), ...plane.inertia().mass.map(ofPlane.matrices)],
      widen: ofPlate.widen,
      components: (place) => [system, plane].flatMap((own, k) => componentsAt(own, place).map(members[k].widen)),
      evaluator(u, amplitudes) {
        const parts = {
          bent: bending.fields(ofPlate.values(u), amplitudes),
          bowed:
            bowed &&
            bending.fields(
              bowed,
              amplitudes.map(() => 0),
            ),
          stretched: displacementsOf(plane, ofPlane.values(u)),
        };
        return evaluatorOf(structure, stretching, parts, inPlane(amplitudes), amplitudes[drives.length]);
      },
      straining: (amplitudes) => ({
        rise: strainingOf(stretching.heated(inPlane(amplitudes)), 0).rise,
        difference: strainingOf(bending.heated(amplitudes), 0).difference,
      }),
      settling: ({ u, amplitudes }) => bending.settling(ofPlate.values(u), amplitudes),
      totals({ u, amplitudes, unbalanced, felt }) {
        const across = bending.totals({
          u: ofPlate.values(u),
          amplitudes,
          unbalanced: ofPlate.forces(unbalanced),
          felt: felt && { ...felt, u: ofPlate.values(felt.u) },
        });
        const along = stretching.totals({
          u: ofPlane.values(u),
          amplitudes: inPlane(amplitudes),
          unbalanced: ofPlane.forces(unbalanced),
        });
        const held = along.reactions.map((each) => ({
          ...each,
          support: each.support + across.reactions.length,
          name: `${each.name} (in plane)`,
        }));
        return { ...along, ...across, reactions: [...across.reactions, ...held] };
      },
      judge(evaluate, extremes) {
        const unloaded = drives.map(() => 0);
        warnOfSlopes(structure, extremes, bowed && bending.fields(bowed, unloaded));
        warnOfNarrowBends(structure, evaluate, fields);
      },
    };
  };
};

async function planeShare(site: Site, structure: Structure): Promise<Share> {
  const { model, supports, warnings } = structure;
  const { loads, supports: given = [], element = DEFAULT_PLANE_ELEMENT } = model.inPlane ?? {};
  if (element !== DEFAULT_PLANE_ELEMENT)
    throw new ModelError(
      "unsupported",
      "inPlane.element",
      `under large deflections, a plate stretches by ${DEFAULT_PLANE_ELEMENT}`,
    );
  const analysis = { ...steppingOf(model)!, case: undefined, initial: undefined } as Model["analysis"];
  const named = await withPlaneProblem(
    site,
    element,
    { supports: given },
    (plane) =>
      new Set(plane.supports.flatMap(({ spec, edges = [] }) => ("on" in spec && spec.on === "boundary" ? [] : edges))),
  );
  const isFree = (spec: Support): boolean =>
    !supports.find((each) => each.spec === spec)!.edges!.some((edge) => named.has(edge));
  const own = { loads, supports: planeSupports(structure, isFree), masses: model.masses, analysis };
  return withPlaneProblem(site, element, own, (plane) => {
    const share = new Share(new System(plane), "", true);
    for (const warning of plane.warnings) warnings.add(`in the plate's plane, ${warning}`);
    return share;
  });
}
