/** Hyperelastic laws, apart from any element: kernels from Green's strain at a point to the stress and its derivative. */
import { range } from "../algebra/lists.js";
import type { Coefficients } from "../language/form.js";
import type { DeclaredElement, Fields, Form, Operand, Value } from "../language/index.js";
import { abs, add, DeclarationError, determinant, divide, element, exp, identity } from "../language/index.js";
import { lagrange, pointwise, real, reals, sqrt, subtract, tensor, times, trace } from "../language/index.js";
import { coefficientOf, known } from "../language/value.js";
import { gradientOf } from "../program/derivatives.js";
import { substitution, symbolsOf, zero } from "../program/expression.js";

/** The deformation at a point, in three dimensions. */
export interface Deformation {
  /** The right Cauchy-Green tensor, and Green's strain (C - I) / 2. */
  readonly C: Value;
  readonly E: Value;
  /** The trace of C, and that of its cofactors. */
  readonly I1: Value;
  readonly I2: Value;
  /** The ratio of volumes, the root of det C. */
  readonly J: Value;
}

export interface LawDeclaration<C extends Coefficients> {
  readonly name: string;
  readonly source?: string;
  readonly parameters: C;
  /** The energy per undeformed volume. It and its derivative must vanish at rest. */
  readonly density: (deformation: Deformation, parameters: Record<keyof C, Value>) => Operand;
  /** Parameters at which the density has a value, for verification. */
  readonly samples?: Readonly<Record<string, number | readonly number[]>>;
}

/** What every kernel of a law gives, in this order. */
interface Response {
  readonly energy: Operand;
  /** The energy's derivative in each strain, and the rows of its second derivative. What is left out is zero. */
  readonly stress: Iterable<Value>;
  readonly moduli: Iterable<Iterable<Value>>;
  /** The second Piola-Kirchhoff stress across the plane, and the square of the stretch there. */
  readonly Szz?: Operand;
  readonly Czz?: Operand;
  /** What Newton's method adds to the logarithm of that stretch. */
  readonly step?: Operand;
}

/** Green's strain xx, yy and 2 xy, and the change of area, det F - 1. */
export const planeStrains = reals(4);

export function responseOf({ energy, stress, moduli, Szz = 0, Czz = 1, step = 0 }: Response): Record<string, Operand> {
  const padded = (row: Iterable<Value> = []): Operand[] => [...row, 0, 0, 0, 0].slice(0, 4);
  const rows = [...moduli];
  return { energy, S: padded(stress), D: range(4).flatMap((i) => padded(rows[i]).slice(i)), Szz, Czz, step };
}

/** The derivative in a coefficient that is one number. */
function slope(of: Operand, variable: Value): Value {
  const names = [...symbolsOf(coefficientOf("a variable", variable))];
  return known(gradientOf(coefficientOf("a density", of), names)[0]);
}

function atZero(of: Value, variable: Value): Value {
  const names = symbolsOf(coefficientOf("a variable", variable));
  return known(substitution((name) => (names.has(name) ? zero : undefined))(coefficientOf("a density", of)));
}

const slopes = (of: Operand, variables: Value): Value[] => [...variables].map((variable) => slope(of, variable));

const inPlane = ([xx, yy, xy]: Value): Value[][] => [
  [add(1, times(2, xx)), xy],
  [xy, add(1, times(2, yy))],
];

function deformationOf(strain: Value, Czz: Operand, J?: Operand): Deformation {
  const rows = inPlane(strain);
  const C = tensor([...rows.map((row) => [...row, 0]), [0, 0, Czz]]);
  return {
    C,
    E: times(0.5, subtract(C, identity(3))),
    I1: trace(C),
    I2: add(determinant(rows), times(Czz, trace(rows))),
    J: tensor(J ?? sqrt(times(determinant(rows), Czz))),
  };
}

function derivativesOf(energy: Operand, strain: Value): Response {
  const stress = slopes(energy, strain);
  return { energy, stress, moduli: stress.map((each) => slopes(each, strain)) };
}

/** A law's density, for a square of the stretch across the plane, and the ratio of volumes if that is given apart. */
type Density = (strain: Value, Czz: Operand, J?: Operand) => Operand;

/**
 * J comes from the change of area, whose stress is then a pressure. Mixed integration points so follow that pressure, and
 * Newton's method is as quick on a nearly incompressible law as on any. A term that is always zero moves the pressure's
 * value at rest to the other stresses, which it cancels.
 */
function inPlaneStrain(strain: Value, z: Value, W: Density): Response {
  const area = add(1, strain.at(3));
  const atRest = atZero(slope(W(tensor([0, 0, 0]), 1, area), strain.at(3)), strain.at(3));
  const own = W(strain, exp(times(2, z)), times(area, exp(z)));
  const energy = add(own, times(atRest, subtract(sqrt(determinant(inPlane(strain))), area)));
  return { ...derivativesOf(energy, strain), Szz: slope(own, z) };
}

/** The stretch across the plane is condensed, as one step of Newton's method on its logarithm z would. */
function inPlaneStress(strain: Value, z: Value, W: Density): Response {
  const Czz = exp(times(2, z));
  const energy = W(strain, Czz);
  const [stress, across] = [slopes(energy, strain), slope(energy, z)];
  const [coupling, stiffness] = [slopes(across, strain), slope(across, z)];
  const step = times(-1, divide(across, abs(stiffness)));
  return {
    energy,
    stress: add(stress, times(step, coupling)),
    moduli: stress.map((each, i) => subtract(slopes(each, strain), times(divide(coupling[i], stiffness), coupling))),
    Czz: times(Czz, add(1, times(2, step))),
    step,
  };
}

/** An element with nothing but kernels of a point. */
export const lawElement = (name: string, source: string | undefined, forms: Record<string, Form>): DeclaredElement =>
  element({
    name,
    source,
    fields: { unused: lagrange(1) },
    theory: { name: "material-law", forms, derivatives: { unused: -1 } },
  });

/**
 * Declares a hyperelastic law. It is generated, compiled and verified as an element is, and a model's `material.law`
 * takes the result. It has kernels for plane strain, for plane stress, and for plane stress at constant volume.
 */
export function materialLaw<C extends Coefficients>(declaration: LawDeclaration<C>): DeclaredElement {
  const { name, source, parameters, density, samples } = declaration;
  if (typeof density !== "function" || typeof parameters !== "object")
    throw new DeclarationError("materialLaw() needs a name, parameters such as { mu: real }, and a function density");
  for (const [key, kind] of Object.entries(parameters)) {
    if (key === "strain" || key === "across")
      throw new DeclarationError(`a law's kernels have an input "${key}"; give the parameter another name`);
    if (kind?.variation?.kind !== "constant")
      throw new DeclarationError(`the law's parameter "${key}" must be a constant, such as real or reals(3)`);
  }
  function kernel(summary: string, respond: (strain: Value, z: Value, W: Density) => Response): Form {
    const values = (_: Fields, c: Fields): Record<string, Operand> =>
      responseOf(respond(c.strain, c.across, (...at) => density(deformationOf(...at), c as Record<keyof C, Value>)));
    const sampleInputs = { c: { ...samples, strain: [0.21, -0.08, 0.13, 0.08], across: -0.06 } };
    return pointwise({ strain: planeStrains, across: real, ...parameters }, values, { summary, sampleInputs });
  }
  return lawElement(name, source, {
    planeStrain: kernel("The energy, stress and moduli in plane strain. It takes across = 0.", inPlaneStrain),
    planeStress: kernel(
      "The same in plane stress, near a logarithm `across` of the stretch across the plane. Add `step` to it until that vanishes.",
      inPlaneStress,
    ),
    incompressible: kernel("The same in plane stress at constant volume.", (strain, _, W) => {
      const Czz = divide(1, determinant(inPlane(strain)));
      return { ...derivativesOf(W(strain, Czz, 1), strain), Czz };
    }),
  });
}
