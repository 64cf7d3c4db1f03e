/** The fields of a plate that stretches as it deflects. */
import * as kernel from "../../../generated/resultants/von-karman.js";
import type { Amplitudes } from "../../analysis/stepping/terms.js";
import { pointCall } from "../../assembly/point-call.js";
import { SHELL_LABELS } from "../results/labels.js";
import type { Solution } from "../results/result.js";
import { sampleAt } from "../sections/properties.js";
import type { Share } from "../stepping/share.js";
import { isLaminated } from "../structure/body.js";
import type { Structure } from "../structure/structure.js";

/** What stretching adds to a plate's fields, or puts in their place. */
const ADDED = ["ux", "uy", "Nxx", "Nyy", "Nxy", "N1", "N2", "vonMises"];
/** The design moments know nothing of membrane forces. */
const LEFT_OUT = /(Bottom|Top)$|^vonMises$/;

/** A laminate has its stresses in its plies. */
const addedTo = (structure: Structure): string[] =>
  ADDED.filter((name) => name !== "vonMises" || !isLaminated(structure));

export function fieldsOf(structure: Structure): Structure["fields"] {
  const kept = structure.fields.filter(({ name }) => !LEFT_OUT.test(name));
  return [
    ...kept,
    ...addedTo(structure).map((name) => ({ name, label: SHELL_LABELS[name].replace("tangential ", "") })),
  ];
}

interface Evaluators extends Record<"bent" | "stretched", Solution["evaluate"]> {
  readonly bowed?: Solution["evaluate"];
}

/** `factor` is that on the forces that the model gives. */
export function evaluatorOf(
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
  const added = addedTo(structure).map((name) => kernel.layout.outputs.indexOf(name as "ux"));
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
