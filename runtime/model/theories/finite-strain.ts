import * as kernel from "../../../generated/resultants/finite-strain.js";
import { lawTerm } from "../../analysis/stepping/law-term.js";
import type { Amplitudes } from "../../analysis/stepping/terms.js";
import { addTimes, blend } from "../../analysis/vectors.js";
import { applyMatrices } from "../../assembly/assemble.js";
import type { LocalArrays } from "../../assembly/integrate.js";
import { pointCall } from "../../assembly/point-call.js";
import type { Element } from "../../element.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { formatPlace } from "../../mesh/mesh-data.js";
import { CENTROID } from "../../mesh/mesh.js";
import { followerOf } from "../loads/forces.js";
import type { Solution } from "../results/result.js";
import { RESPONSE } from "../sections/laws.js";
import type { Section } from "../sections/sections.js";
import { pointIn } from "../site.js";
import { type PointLaw, lawsOf, sectionsLaw, strainKernels } from "../stepping/material-points.js";
import { Share } from "../stepping/share.js";
import { type LargeTheory, type Subject, componentsAt, displacementsOf } from "../stepping/subject.js";
import type { Structure } from "../structure/structure.js";

/** Beyond this strain a linear material, in Green's strain, says little of any real one. */
const LARGE_STRAIN = 0.1;
/** The strain is measured on the perfect body, which errs by about the square of an imperfection's gradient. */
const STEEP = 0.15;

/** Plane stress and plane strain under large strains and rotations. */
export const theory: LargeTheory = async (system, element) => {
  const { structure, constraints, dofs } = system;
  const { cases, notes } = structure;
  const layered = structure.stretching!.all.find(({ laminate }) => laminate);
  if (layered)
    throw new ModelError(
      "unsupported",
      layered.where,
      "the plane elements take a laminate in linear analyses alone; for large deformations, use hhj-shell3",
    );
  const share = new Share(system, "", true);
  const laws = await lawsOf(structure, true);
  const kernels = strainKernels(dofs, element);
  const law = sectionsLaw(share, laws, element, kernels, (amplitudes) => amplitudes);
  const followers = share.drives.map(({ group }): LocalArrays[] =>
    cases[group].loads.flatMap((load) =>
      "normalTraction" in load.spec ? [followerOf({ ...structure, element }, load)] : [],
    ),
  );
  if (followers.flat().length > 0) notes.add("a normalTraction follows its edge, and is a force per deformed length");
  const fields = [...structure.fields, { name: "J", label: "ratio of volumes" }];

  return (imperfection): Subject => {
    const actions = share.drives.map((drive, k) => ({
      ...drive,
      forces: imperfection
        ? blend([1, drive.forces], [-1, applyMatrices(dofs, followers[k], imperfection)])
        : drive.forces,
      stiffness: followers[k],
    }));
    const flaw = imperfection && displacementsOf(system, imperfection);
    if (flaw) warnIfSteep(structure, flaw);
    return {
      system,
      parts: { constraints, stiffness: [], terms: [lawTerm(kernels, { ...law, imperfection })], actions },
      histories: actions.map(({ history }) => history),
      fields,
      mass: () => system.inertia().mass,
      widen: (vector) => vector,
      components: (place) => componentsAt(system, place),
      evaluator: (u, amplitudes) => evaluatorOf(share, element, laws, amplitudes, displacementsOf(system, u), flaw),
      settling: () => 0,
      totals(state) {
        const [, loadX, loadY] = share.resultant(state.applied);
        return { ...share.totals(state), loadX, loadY };
      },
      judge: (evaluate, { J }) => {
        warnOfLargeStrains(structure, evaluate, fields.length);
        if (J.min.value <= 0)
          structure.warnings.add(
            `the mesh folds over at ${formatPlace(J.min.at)}, between the points where the law is taken, so the stresses there mean nothing`,
          );
      },
    };
  };
};

/** The true stresses. Where the law has no value, as in the very corner of a crushed triangle, they are zero, and so is J. */
function evaluatorOf(
  share: Share,
  { kernels, metadata }: Element,
  laws: ReadonlyMap<Section, PointLaw>,
  amplitudes: Amplitudes,
  moved: Solution["evaluate"],
  flaw?: Solution["evaluate"],
): Solution["evaluate"] {
  const layer = share.heated(amplitudes).stretching!;
  const green = pointCall(kernels.greenStrain, metadata.forms.greenStrain);
  const { inputs, out: results, run } = pointCall(kernel.resultants, kernel.layout);
  const names = [...share.system.structure.fields.map(({ name }) => name), "J"];
  const places = names.map((name) => kernel.layout.outputs.indexOf(name as "J"));
  const [own, before] = [new Float64Array(6), new Float64Array(6)];
  const [gradient, flawed] = [own, before].map((values) => values.subarray(2));
  const strainOf = (du: Float64Array): Float64Array => {
    green.inputs.du.set(du);
    green.run();
    return green.out;
  };
  return (t, L, out) => {
    const law = laws.get(layer.of(t))!;
    moved(t, L, own);
    flaw?.(t, L, before);
    law.strain.set(strainOf(addTimes(gradient, 1, flawed)));
    if (flaw) addTimes(law.strain, -1, strainOf(flawed));
    const hasValue = law.respond(layer.temperatures[0]?.at(t, L) ?? 0);
    inputs.du.set(gradient);
    for (let i = 0; i < 2; i++) inputs.u[i] = own[i];
    for (let i = 0; i < 4; i++) inputs.S[i] = law.out[RESPONSE.stress + i];
    [inputs.Szz[0], inputs.Czz[0], inputs.hm[0]] = [law.out[RESPONSE.Szz], law.out[RESPONSE.Czz], layer.h.at(t, L)];
    run();
    const isSound = hasValue && results[places[places.length - 1]] > 0;
    for (let i = 0; i < places.length; i++) out[i] = isSound || i < 3 ? results[places[i]] : 0;
  };
}

function warnIfSteep({ mesh, warnings }: Structure, flaw: Solution["evaluate"]): void {
  const values = new Float64Array(6);
  let steepest = 0;
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    flaw(t, CENTROID, values);
    steepest = Math.max(steepest, Math.hypot(...values.subarray(2)));
  }
  if (steepest > STEEP)
    warnings.add(
      `analysis.imperfection: its gradient reaches ${formatLength(steepest, 2)}, so the results are those of another shape; above ${STEEP}, give it as the mesh`,
    );
}

function warnOfLargeStrains(
  { mesh, stretching, fields, warnings }: Structure,
  evaluate: Solution["evaluate"],
  count: number,
): void {
  const [values, first] = [new Float64Array(count), fields.findIndex(({ name }) => name === "s1")];
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const { law, G, where } = stretching!.of(t);
    if (law) continue;
    evaluate(t, CENTROID, values);
    if (Math.max(values[first], -values[first + 1]) <= LARGE_STRAIN * Math.max(G[0], G[3])) continue;
    warnings.add(
      `${where}: the strain exceeds ${formatLength(LARGE_STRAIN)} near ${formatPlace(pointIn(mesh, t, CENTROID))}, and this material is ` +
        "linear in Green's strain, which suits small strains alone; for rubber, give it a law, such as neo-hookean",
    );
    return;
  }
}
