import * as kernel from "../../../generated/resultants/von-karman.js";
import { lawTerm } from "../../analysis/stepping/law-term.js";
import type { Action } from "../../analysis/stepping/mechanics.js";
import type { Amplitudes } from "../../analysis/stepping/terms.js";
import { blend } from "../../analysis/vectors.js";
import { constrain } from "../../assembly/constraints.js";
import { pointCall } from "../../assembly/point-call.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { formatPlace } from "../../mesh/mesh-data.js";
import { CENTROID } from "../../mesh/mesh.js";
import { DEFAULT_PLANE_ELEMENT } from "../elements.js";
import { withPlaneProblem } from "../loads/plane-solution.js";
import { SHELL_LABELS } from "../results/labels.js";
import type { Solution } from "../results/result.js";
import { greatestOf } from "../results/scales.js";
import { edgeLength } from "../route.js";
import type { Model, Support } from "../schema.js";
import { steppingOf } from "../scope.js";
import { sampleAt } from "../sections/properties.js";
import { type Site, pointIn } from "../site.js";
import { STEADY } from "../stepping/history.js";
import { join } from "../stepping/joint.js";
import { lawsOf, sectionsLaw, strainKernels } from "../stepping/material-points.js";
import { Share } from "../stepping/share.js";
import { pinsOf, planeSupports } from "../stepping/sliding.js";
import { type LargeTheory, type Subject, componentsAt, displacementsOf } from "../stepping/subject.js";
import type { Structure } from "../structure/structure.js";
import { System } from "../system.js";

/** What stretching adds to a plate's fields, or puts in their place. */
const ADDED = ["ux", "uy", "Nxx", "Nyy", "Nxy", "N1", "N2", "vonMises"];
/** The design moments know nothing of membrane forces. */
const LEFT_OUT = /(Bottom|Top)$|^vonMises$/;

/** At this slope, the theory's curvature is a tenth too large. */
const STEEP = 0.25;
/** A triangle follows a bend of the width sqrt(D / N) while it is no longer than this many widths for each degree. */
const WIDTHS = 0.8;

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
  const kept = structure.fields.filter(({ name }) => !LEFT_OUT.test(name));
  const fields = [...kept, ...ADDED.map((name) => ({ name, label: SHELL_LABELS[name].replace("tangential ", "") }))];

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
        const slope =
          greatestOf(extremes, /^w[xy]$/) +
          (bowed
            ? steepestOf(
                structure,
                bending.fields(
                  bowed,
                  drives.map(() => 0),
                ),
              )
            : 0);
        if (slope > STEEP)
          structure.warnings.add(
            `a slope reaches ${formatLength(slope, 2)}, and von Karman's theory holds only for moderate ones, up to about ${STEEP}`,
          );
        warnOfNarrowBends(
          structure,
          evaluate,
          fields.findIndex(({ name }) => name === "N1"),
          fields.length + 1,
        );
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

interface Evaluators extends Record<"bent" | "stretched", Solution["evaluate"]> {
  readonly bowed?: Solution["evaluate"];
}

/** `factor` is that on the forces that the model gives. */
function evaluatorOf(
  structure: Structure,
  stretching: Share,
  parts: Evaluators,
  amplitudes: Amplitudes,
  factor: number,
): Solution["evaluate"] {
  const { fields, prestress } = structure;
  const { inputs, out: results, run } = pointCall(kernel.resultants, kernel.layout);
  const layer = stretching.heated(amplitudes).stretching!;
  const placeOf = (name: string): number => fields.findIndex((field) => field.name === name);
  const [slopes, moments] = [placeOf("wx"), placeOf("Mxx")];
  const kept = fields.flatMap(({ name }, i) => (LEFT_OUT.test(name) ? [] : [i]));
  const added = ADDED.map((name) => kernel.layout.outputs.indexOf(name as "ux"));
  const [own, moved] = [new Float64Array(fields.length), new Float64Array(6)];
  return (t, L, out) => {
    parts.bowed?.(t, L, own);
    for (let i = 0; i < 2 && parts.bowed; i++) inputs.dw0[i] = own[slopes + i];
    if (parts.bowed) out[kept.length + added.length] = own[0];
    parts.bent(t, L, own);
    parts.stretched(t, L, moved);
    for (let i = 0; i < 2; i++) [inputs.u[i], inputs.dw[i]] = [moved[i], own[slopes + i]];
    for (let i = 0; i < 4; i++) inputs.du[i] = moved[2 + i];
    if (prestress) sampleAt(prestress.forces, t, L, inputs.N0);
    for (let i = 0; i < 3; i++) [inputs.M[i], inputs.N0[i]] = [own[moments + i], prestress ? factor * inputs.N0[i] : 0];
    inputs.G.set(layer.of(t).G);
    inputs.GeT.set(layer.of(t).GeT);
    inputs.hm[0] = layer.h.at(t, L);
    inputs.T[0] = layer.temperatures[0]?.at(t, L) ?? 0;
    run();
    for (let i = 0; i < kept.length; i++) out[i] = own[kept[i]];
    for (let i = 0; i < added.length; i++) out[kept.length + i] = results[added[i]];
  };
}

function steepestOf({ mesh, fields }: Structure, evaluate: Solution["evaluate"]): number {
  const values = new Float64Array(fields.length);
  let steepest = 0;
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    evaluate(t, CENTROID, values);
    steepest = Math.max(steepest, Math.hypot(values[1], values[2]));
  }
  return steepest;
}

/** Tension confines the bending to a band along the supports, and compression shortens the waves. N1 and N2 stand at `first`. */
function warnOfNarrowBends(
  { mesh, bending, element, warnings }: Structure,
  evaluate: Solution["evaluate"],
  first: number,
  count: number,
): void {
  const values = new Float64Array(count);
  let worst = { ratio: WIDTHS * element.metadata.degrees.w, width: 0, t: -1 };
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    evaluate(t, CENTROID, values);
    const { D } = bending!.of(t);
    const width = Math.sqrt(
      (Math.min(D[0], D[3]) * bending!.h.at(t, CENTROID) ** 3) / Math.max(values[first], -values[first + 1]),
    );
    const ratio = Math.min(...[0, 1, 2].map((k) => edgeLength(mesh, mesh.triangleEdges[3 * t + k]))) / width;
    if (ratio > worst.ratio) worst = { ratio, width, t };
  }
  if (worst.t < 0) return;
  warnings.add(
    `the membrane forces confine bending to a width of ${formatLength(worst.width, 2)} near ` +
      `${formatPlace(pointIn(mesh, worst.t, CENTROID))}, too narrow for this mesh, so moments at supports and under loads may be far ` +
      `off; use triangles no larger than ${formatLength(WIDTHS * element.metadata.degrees.w * worst.width, 2)}`,
  );
}
