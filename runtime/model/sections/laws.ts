/** Hyperelastic materials as a model gives them. */
import { type PointCall, pointCall } from "../../assembly/point-call.js";
import { requireKeys } from "../../assembly/position-functions.js";
import type { Element } from "../../element.js";
import { ModelError } from "../../errors.js";
import type { LawMaterial, Material } from "../schema.js";

/** Where each value stands among those that a law's kernels give. */
export const RESPONSE = { energy: 0, stress: 1, moduli: 5, Szz: 15, Czz: 16, step: 17 } as const;

/** The place of each entry of the moduli, for the strains xx, yy, 2 xy and the change of area. */
export const MODULI = [
  [0, 1, 2, 3],
  [1, 4, 5, 6],
  [2, 5, 7, 8],
  [3, 6, 8, 9],
].map((row) => row.map((place) => RESPONSE.moduli + place));

type Parameters = Readonly<Record<string, number | readonly number[]>>;

/** A law that is off by this part of its shear modulus at rest is at fault. */
const SLIGHT = 1e-9;

/** The shear modulus at rest, and Lame's lambda, which is infinite for an incompressible law. */
function lameOf(law: LawMaterial, where: string): [mu: number, lambda: number] {
  if ("E" in law) return [law.E / (2 + 2 * law.nu), (law.E * law.nu) / ((1 + law.nu) * (1 - 2 * law.nu))];
  if ("lambda" in law) return [law.mu, law.lambda];
  if (!("parameters" in law)) {
    const mu = "mu" in law ? law.mu : 2 * (law.c10 + law.c01);
    return [mu, (law.bulk ?? Infinity) - (2 * mu) / 3];
  }
  const { out, run } = lawCall(law.law, law.incompressible ? "incompressible" : "planeStrain", law, where);
  run();
  // To first order, the change of area is the sum of the first two strains.
  const strains = [[0, 3], [1, 3], [2]];
  const [[D11, D12, D16], [, D22, D26], [, , D66]] = strains.map((rows) =>
    strains.map((columns) => rows.reduce((sum, i) => columns.reduce((own, j) => own + out[MODULI[i][j]], sum), 0)),
  );
  const isSlight = (value: number): boolean => Math.abs(value) <= SLIGHT * Math.max(Math.abs(D11), Math.abs(D66));
  const refuse = (reason: string): never => {
    throw new ModelError("invalid-model", `${where}.law`, `${law.law.metadata.name} ${reason}`);
  };
  if (!out.every(Number.isFinite)) refuse("has no value at rest, or no derivatives there");
  if (![0, 1, 2, 3, 4, RESPONSE.Szz].every((i) => isSlight(out[i])))
    refuse(
      `has an energy or a stress at rest${law.incompressible ? "" : "; if it is for a constant volume, give incompressible: true"}`,
    );
  // For a law that is not isotropic these only serve to place the supports and the loads.
  const isIsotropic = [D11 - D22, D11 - D12 - 2 * D66, D16, D26].every(isSlight);
  return [D66, law.incompressible ? Infinity : isIsotropic ? D12 : Math.max(0, D12)];
}

/** The linear material that a law is at rest. */
export function atRest(law: LawMaterial, where: string): Material {
  const [mu, lambda] = lameOf(law, where);
  if (!(mu > 0 && 3 * lambda + 2 * mu > 0)) {
    const which = mu > 0 ? `bulk modulus is ${lambda + (2 * mu) / 3}` : `shear modulus is ${mu}`;
    throw new ModelError("invalid-model", where, `is not stable at rest: its ${which}`);
  }
  const nu = "nu" in law ? law.nu : lambda === Infinity ? 0.5 : lambda / (2 * (lambda + mu));
  return { E: 2 * mu * (1 + nu), nu, density: law.density };
}

/** Whether a law keeps the volume. */
export const isIncompressible = (law: LawMaterial): boolean =>
  "parameters" in law ? law.incompressible === true : lameOf(law, "")[1] === Infinity;

/** Every constant that a shipped law may take. Those of the volume play no part where it is kept. */
function constantsOf(law: LawMaterial, where: string): Parameters {
  const [mu, own] = lameOf(law, where);
  const lambda = own === Infinity ? 0 : own;
  return { ...("c10" in law && { c10: law.c10, c01: law.c01 }), mu, lambda, bulk: lambda + (2 * mu) / 3 };
}

/** One kernel of a law, with its parameters in place. */
export function lawCall({ metadata, kernels }: Element, form: string, law: LawMaterial, where: string): PointCall {
  if (metadata.theory !== "material-law" || !Object.hasOwn(kernels, form))
    throw new ModelError("invalid-model", `${where}.law`, `${metadata.name} does not come from materialLaw()`);
  const call = pointCall(kernels[form], metadata.forms[form]);
  const { strain: _, across: __, ...inputs } = call.inputs;
  const given = "parameters" in law ? law.parameters : constantsOf(law, where);
  if ("parameters" in law) requireKeys(given, Object.keys(inputs), `${where}.parameters`, "parameter");
  for (const [name, input] of Object.entries(inputs)) {
    const values = Object.hasOwn(given, name) ? [given[name]].flat() : [];
    const fault = values.length === 0 ? "is missing" : `needs ${input.length} numbers`;
    if (values.length !== input.length) throw new ModelError("invalid-model", `${where}.parameters.${name}`, fault);
    input.set(values);
  }
  return call;
}
