/** Forms: integrals that are linear in a test function v and, for a matrix, in a trial function u. */
import type { Coefficient } from "./coefficients.js";
import { componentsOf } from "./coefficients.js";
import { fixedArity } from "./arity.js";
import { DeclarationError } from "./error.js";
import type { Projection } from "./projections.js";
import type { Operand, Value } from "./value.js";
import { shown } from "./value.js";

/** The values of an element's fields, by name. */
export type Fields = Readonly<Record<string, Value>>;

/** An integral over something other than the cell. */
export class Integral {
  /** @internal */
  constructor(
    readonly integrand: Operand,
    readonly over: "boundary" | readonly (readonly number[])[],
    /** @internal Which part of the boundary, if not all. */
    readonly part?: "outer facets" | "inner facets",
  ) {}

  /** @internal Arithmetic names what it cannot take. */
  toString(): string {
    return "an integral; join integrals in an array, and keep their factors inside boundary() or atPoints()";
  }
}

/** The integral over all facets of the cell: the edges of a surface, or the faces of a solid. */
export const boundary = fixedArity("boundary", (integrand: Operand): Integral => new Integral(integrand, "boundary"));

/** The integral over the mesh's outer facets alone, or over named ones. The kernel's input `facets` picks them. */
export const outerFacets = fixedArity(
  "outerFacets",
  (integrand: Operand): Integral => new Integral(integrand, "boundary", "outer facets"),
);

/**
 * The integral over each facet that two cells share, once. Fields enter by `jump`, `mean` or `onSide`. Whatever else has
 * no side is taken on both, and the two integrands are averaged.
 */
export const innerFacets = fixedArity(
  "innerFacets",
  (integrand: Operand): Integral => new Integral(integrand, "boundary", "inner facets"),
);

/** The sum of the integrand's values at points, given by the cell's coordinates. */
export const atPoints = fixedArity(
  "atPoints",
  (points: readonly (readonly number[])[], integrand: Operand): Integral => new Integral(integrand, points),
);

/** A scalar to integrate over the cell, another integral, or a list of them to add up. */
export type Integrals = Value | number | Integral | readonly Integrals[];

/** A motion, as the Cartesian components of each field at a point; on an edge `normal` is the outward one. */
export type Motion = (
  x: number,
  y: number,
  normal: readonly number[],
  ...z: number[]
) => Readonly<Record<string, number | readonly number[]>>;

export interface FormOptions {
  /** One line for the generated file. */
  readonly summary?: string;
  /** Asks for a quadrature kernel: `true` for the smallest rule that is exact, or a rule's degree. */
  readonly quadrature?: true | number;
  /** Makes a matrix by quadrature in loops, where it would be written out: far less code, and a little more time. */
  readonly compact?: boolean;
  /** The motions that cost no energy. Verification checks that they, and no others, are the matrix's null space. */
  readonly rigidModes?: readonly Motion[];
  /** Where the form has a value. Verification tries inputs near these, and finds its own for those left out. */
  readonly sampleInputs?: {
    /** A coefficient's components, or one number for them all. */
    readonly c?: Readonly<Record<string, number | readonly number[]>>;
    /** A cell, as the kernels' `xy`: x0, y0, x1, y1, x2, y2 for a triangle in the plane. */
    readonly xy?: readonly number[];
  };
}

export type Coefficients = Readonly<Record<string, Coefficient>>;

export interface IntegralForm extends FormOptions {
  readonly kind: "matrix" | "vector";
  readonly coefficients: Coefficients;
  readonly integrals: (u: Fields, v: Fields, c: Fields) => Integrals;
}

/** The dofs of the function of a template field that has the same moments as a given polynomial. */
export interface Interpolant {
  readonly kind: "interpolant";
  readonly field: string;
  readonly degree: number;
}

/** An energy as a density of a strain, which is a function of the fields. */
export interface Law<C extends Coefficients = Coefficients> {
  /** A vector, or a matrix that counts row by row. The stress is the density's derivative in each entry. */
  readonly strain: (u: Fields, c: Record<keyof C, Value>) => Operand;
  readonly density: (strain: Value, c: Record<keyof C, Value>) => Operand;
}

/** An energy as a density of a strain that is projected within each cell. */
export interface AssumedLaw<C extends Coefficients = Coefficients> extends Pick<Law<C>, "density"> {
  /** The strain's parts in turn: projections, each of three components, and values that are taken as they are. */
  readonly assumedStrain: (u: Fields, c: Record<keyof C, Value>) => readonly (Projection | Operand)[];
}

export interface EnergyOptions extends FormOptions {
  /** The field of a displacement, if no rigid motion of it, however large, changes the energy. Verification checks that. */
  readonly objective?: string;
}

/** Integrals of any function of the solution u. Those of a residual are linear in a test function v too. */
export interface NonlinearForm extends EnergyOptions {
  readonly kind: "energy" | "residual";
  readonly coefficients: Coefficients;
  readonly integrals: (u: Fields, v: Fields, c: Fields) => Integrals;
  readonly law?: Law;
}

export type AssumedOptions = Pick<FormOptions, "summary" | "quadrature" | "sampleInputs">;

export interface AssumedStrainForm extends AssumedOptions, AssumedLaw {
  readonly kind: "assumed strain";
  readonly coefficients: Coefficients;
}

/** Named values at one point. */
export interface PointwiseForm extends Pick<FormOptions, "summary" | "sampleInputs"> {
  readonly kind: "pointwise";
  readonly coefficients: Coefficients;
  readonly values: (u: Fields, c: Fields) => Readonly<Record<string, Operand>>;
}

export type Form = IntegralForm | NonlinearForm | AssumedStrainForm | PointwiseForm | Interpolant;

function checkSampleInputs(coefficients: Coefficients, given: FormOptions["sampleInputs"] = {}): void {
  const { c = {}, xy = [0, 0, 1, 0, 0, 1], ...rest } = given;
  if (typeof given !== "object" || Object.keys(rest).length > 0)
    throw new DeclarationError("sampleInputs has the keys c and xy, as in { c: { T: 900 }, xy: [0, 0, 1, 0, 0, 1] }");
  const isList = (list: unknown, length: number): boolean =>
    Array.isArray(list) && list.length === length && list.every(Number.isFinite);
  const isFlat = (): boolean => (xy[2] - xy[0]) * (xy[5] - xy[1]) === (xy[3] - xy[1]) * (xy[4] - xy[0]);
  if (!isList(xy, Math.max(6, xy?.length)) || (xy.length === 6 && isFlat()))
    throw new DeclarationError("sampleInputs.xy needs a triangle with an area, as an array x0, y0, x1, y1, x2, y2");
  for (const [name, value] of Object.entries(c)) {
    if (!Object.hasOwn(coefficients, name) || !coefficients[name]?.entries) {
      const known = Object.keys(coefficients).join(", ") || "none";
      throw new DeclarationError(`sampleInputs.c: there is no coefficient "${name}"; there is ${known}`);
    }
    const count = componentsOf(coefficients[name]);
    if (!Number.isFinite(value) && !isList(value, count))
      throw new DeclarationError(
        `sampleInputs.c.${name} needs a number${count > 1 ? `, or ${count} in an array` : ""}`,
      );
  }
}

export const OPTIONS: readonly string[] = ["summary", "quadrature", "rigidModes", "sampleInputs", "compact"];

export function checkArguments(
  coefficients: Coefficients,
  integrals: unknown,
  options: FormOptions,
  known = OPTIONS,
): void {
  if (typeof options !== "object" || options === null)
    throw new DeclarationError(`the options come last, as an object such as { quadrature: 2 }, not ${shown(options)}`);
  const { summary = "", quadrature, rigidModes = [], sampleInputs } = options;
  if (typeof integrals !== "function") {
    throw new DeclarationError(
      "form(), load() and their like take the coefficients first, {} if there are none, and then a function",
    );
  }
  if (typeof summary !== "string") throw new DeclarationError("summary needs a line of text");
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new DeclarationError(`unknown option "${unknown}"; the options are ${known.join(", ")}`);
  if (
    quadrature !== undefined &&
    quadrature !== true &&
    !(Number.isInteger(quadrature) && quadrature >= 0 && quadrature <= 40)
  ) {
    throw new DeclarationError(`quadrature needs true, or a whole degree from 0 to 40, not ${quadrature}`);
  }
  if (!Array.isArray(rigidModes) || rigidModes.some((motion) => typeof motion !== "function")) {
    throw new DeclarationError("rigidModes needs an array of functions, such as [(x, y) => ({ w: x })]");
  }
  checkSampleInputs(coefficients, sampleInputs);
}

/** A bilinear form, which gives a matrix with a row for each test function v and a column for each trial function u. */
export function form<C extends Coefficients>(
  coefficients: C,
  integrals: (u: Fields, v: Fields, c: Record<keyof C, Value>) => Integrals,
  options: FormOptions = {},
): IntegralForm {
  checkArguments(coefficients, integrals, options);
  return {
    ...options,
    kind: "matrix",
    coefficients,
    integrals: (u, v, c) => integrals(u, v, c as Record<keyof C, Value>),
  };
}

/** A linear form, which gives a vector with an entry for each test function v. */
export function load<C extends Coefficients>(
  coefficients: C,
  integrals: (v: Fields, c: Record<keyof C, Value>) => Integrals,
  options: FormOptions = {},
): IntegralForm {
  checkArguments(coefficients, integrals, options);
  return { ...form(coefficients, (_, v, c) => integrals(v, c), options), kind: "vector" };
}

/**
 * The canonical interpolant into a Regge or HHJ field of degree r (Neunteufel and Schoeberl 2021). It keeps the moments
 * of the trace on each edge up to degree r, and of every component in the cell up to degree r - 1. The kernel takes
 * `f`, a symmetric tensor (xx, xy, yy) that varies with the given degree.
 */
export const interpolant = (field: string, degree: number): Interpolant => ({ kind: "interpolant", field, degree });
