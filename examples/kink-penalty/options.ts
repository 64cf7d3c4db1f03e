/** What a user states, and its checks. */
import { type FunctionSpace, ModelError } from "bellwright";
import { type StoredEnergy, neoHookean } from "./materials.js";

/** A number, or one for each region of the mesh. */
export type ByRegion = number | Readonly<Record<string, number>>;

/** Components along x, y and z, or a function of the undeformed position that gives them. */
export type Vector = readonly number[] | ((x: number, y: number, z: number) => readonly number[]);

/** Edges or regions by name; or the outer edges whose vertices all pass a test, or the triangles whose middles do. */
export type Choice = NonNullable<NonNullable<Parameters<FunctionSpace["term"]>[2]>["on"]>;

/** Edges, named points, or the coordinates of a vertex. */
export type Place = Parameters<FunctionSpace["fix"]>[0];

/** In a motion, a function of time that multiplies the values. Without one they act in full throughout. */
export interface InTime {
  readonly history?: (time: number) => number;
}

export type Support =
  | { readonly type: "clamped"; readonly on: Choice }
  | { readonly type: "simple"; readonly on: Place }
  | { readonly type: "symmetry"; readonly on: Choice; readonly normal: readonly number[] }
  | ({ readonly type: "displacement"; readonly on: Place } & InTime & {
        readonly [component in "ux" | "uy" | "uz"]?: number | ((x: number, y: number, z: number) => number);
      });

/** Dead loads: per undeformed area, per undeformed length, or at a vertex. */
export type Load = InTime &
  (
    | { readonly traction: Vector; readonly region?: Choice }
    | { readonly lineLoad: Vector; readonly on: Choice }
    | { readonly force: readonly number[]; readonly at: readonly number[] }
  );

/** A family of fibres: a direction, which is projected on the surface, and the energy's constants for it. */
export type Fibres = { readonly direction: Vector } & Readonly<Record<string, ByRegion | Vector>>;

export interface ShellOptions {
  readonly thickness: ByRegion;
  /** `neoHookean` by default. */
  readonly storedEnergy?: StoredEnergy;
  /** The stored energy's constants by name, such as `mu` and `lambda`. */
  readonly material: Readonly<Record<string, ByRegion>>;
  readonly fibres?: readonly Fibres[];
  /** Mass per volume, which a motion needs. */
  readonly density?: ByRegion;
  readonly supports?: readonly Support[];
  readonly loads?: readonly Load[];
  /** The stiffness against a kink, in units of the bending stiffness over a triangle's size; 10,000 by default. */
  readonly penalty?: number;
}

export type Settings = Required<Omit<ShellOptions, "density">> & Pick<ShellOptions, "density">;

export function check(where: string, holds: boolean, reason: string): asserts holds {
  if (!holds) throw new ModelError("invalid-model", where, reason);
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function checkKeys(where: string, given: unknown, required: string[], optional: string[] = []): void {
  const known = [...required, ...optional].join(", ");
  check(where, isRecord(given), `needs an object with ${known}`);
  for (const key of Object.keys(given))
    check(where, required.includes(key) || optional.includes(key), `has no key "${key}"; it takes ${known}`);
  for (const key of required) check(where, given[key] !== undefined, `needs ${key}`);
}

export function checkVector(where: string, given: unknown): void {
  const isVector = Array.isArray(given) && given.length === 3 && given.every(Number.isFinite);
  check(where, isVector, `needs three finite numbers, not ${JSON.stringify(given)}`);
}

function checkNumbers(where: string, given: unknown, least: number, strictly: boolean = false): void {
  for (const value of isRecord(given) ? Object.values(given) : [given]) {
    const holds = typeof value === "number" && Number.isFinite(value) && (strictly ? value > least : value >= least);
    const wanted = strictly ? `greater than ${least}` : `of at least ${least}`;
    check(where, holds, `must be a number ${wanted}, or one for each region, not ${String(value)}`);
  }
}

function checkConstants(where: string, given: Record<string, unknown>, least: object, others: string[] = []): void {
  checkKeys(where, given, [...others, ...Object.keys(least)]);
  for (const [name, bound] of Object.entries(least)) checkNumbers(`${where}.${name}`, given[name], bound);
}

/** @throws ModelError for an option that is unknown, missing, or out of its range. */
export function withDefaults(given: ShellOptions): Settings {
  const optional = ["storedEnergy", "fibres", "density", "supports", "loads", "penalty"];
  checkKeys("options", given, ["thickness", "material"], optional);
  const { storedEnergy = neoHookean, fibres = [], supports = [], loads = [], penalty = 1e4 } = given;
  checkKeys("storedEnergy", storedEnergy, ["constants", "density"], ["fibreConstants", "planeStress"]);
  for (const [key, list] of Object.entries({ fibres, supports, loads }))
    check(key, Array.isArray(list), "must be a list");
  checkNumbers("thickness", given.thickness, 0, true);
  if (given.density !== undefined) checkNumbers("density", given.density, 0, true);
  check("penalty", Number.isFinite(penalty) && penalty > 0, `must be a number greater than 0, not ${penalty}`);
  checkConstants("material", given.material, storedEnergy.constants);
  fibres.forEach((family, k) => {
    check("fibres", storedEnergy.fibreConstants !== undefined, "the stored energy takes none");
    checkConstants(`fibres[${k}]`, family, storedEnergy.fibreConstants, ["direction"]);
  });
  return { ...given, storedEnergy, fibres, supports, loads, penalty };
}
