/** What a user states, and its defaults. */
import { type FunctionSpace, ModelError } from "bellwright";
import type { Variant } from "./declaration.js";
import { type StoredEnergy, neoHookean } from "./materials.js";

type Arguments = Required<Parameters<FunctionSpace["term"]>>;

/** A coefficient of a term: numbers, a function of the undeformed position, a solution, or one for each region. */
export type Given = Arguments[1][string];

/** Outer facets: by names, or by a test of their vertices. */
export type Facets = NonNullable<Arguments[2]["on"]>;

/** `clamped` holds the displacement, at zero by default. `symmetry` lets flat facets slide in their own plane. */
export type Support =
  | { readonly on: Facets; readonly type: "clamped"; readonly displacement?: Given }
  | { readonly on: Facets; readonly type: "symmetry" };

/** A dead load, per undeformed area or volume. */
export type Load = { readonly traction: Given; readonly on: Facets } | { readonly bodyForce: Given };

/** A list is scaled by the load factor, which grows from 0 to 1. A function of the factor gives the actual values. */
export type Path<Item> = readonly Item[] | ((factor: number) => readonly Item[]);

export interface ThreeFieldOptions {
  /** Which tensors are independent; `FC` by default. */
  readonly variant?: Variant;
  /** Of all fields; 2 by default. */
  readonly degree?: number;
  /** The degree of the rule: `2 * degree + 2` by default, and no less than `2 * degree`. */
  readonly quadrature?: number;
  /** `neoHookean` by default. */
  readonly storedEnergy?: StoredEnergy;
  /** The stored energy's constants by name, such as `mu` and `lambda`. Each is constant within a cell. */
  readonly material: Readonly<Record<string, Given>>;
  readonly supports: Path<Support>;
  readonly loads?: Path<Load>;
  /** The number of equal steps of the load factor; 1 by default. A step that fails is halved. */
  readonly steps?: number;
  /** Whether each step starts from the shape that the last one left, as large rotations need; false by default. */
  readonly updatedLagrangian?: boolean;
  /** Penalties in units of stress, both 0 by default: c1 on the gaps between cells, and c2 on C - F^T F. */
  readonly stabilisation?: { readonly c1?: number; readonly c2?: number };
}

/** @throws ModelError for an option that is unknown, or out of its range. */
export function withDefaults(given: ThreeFieldOptions): Required<ThreeFieldOptions> {
  const { variant = "FC", degree = 2, quadrature = 2 * degree + 2, storedEnergy = neoHookean, ...rest } = given;
  const { material, supports, loads = [], steps = 1, updatedLagrangian = false, stabilisation = {}, ...others } = rest;
  const { c1 = 0, c2 = 0, ...penalties } = stabilisation;
  function check(where: string, holds: boolean, reason: string): void {
    if (!holds) throw new ModelError("invalid-model", where, reason);
  }
  const from = (least: number, where: string, value: number): void =>
    check(where, Number.isInteger(value) && value >= least, `must be a whole number, ${least} or more, not ${value}`);

  for (const key of Object.keys({ ...others, ...penalties })) check(key, false, "is no option of the method");
  check("variant", ["F", "C", "FC"].includes(variant), `must be F, C or FC, not ${variant}`);
  from(1, "degree", degree);
  from(2 * degree, "quadrature", quadrature);
  from(1, "steps", steps);
  check("material", material instanceof Object, "needs the constants of the stored energy, as in { mu, lambda }");
  for (const name of ["u0", "c1", "c2"])
    check(`material.${name}`, !(name in material), "is a name of the method's own");
  check("supports", supports instanceof Object, "needs a list, or a function of the load factor");
  check("stabilisation", c1 >= 0 && c2 >= 0, "takes no negative penalty");
  const method = { variant, degree, quadrature, storedEnergy, stabilisation: { c1, c2 } };
  return { ...method, material, supports, loads, steps, updatedLagrangian };
}

/** The items at a load factor, and the number that their values are to be multiplied by. */
export const along = <Item>(path: Path<Item>, factor: number): { items: readonly Item[]; factor: number } =>
  typeof path === "function" ? { items: path(factor), factor: 1 } : { items: path, factor };
