/** Polyconvex energies per undeformed volume, by the equations of Viebahn, Pimenta and Schroeder (2016). */
import { type Operand, type Value, add, divide, ifLess, log, power, subtract, times } from "bellwright/generator";

export type Constants = Readonly<Record<string, Value>>;

/** A family of fibres along m: I4 = m . C m and I5 = m . Cof(C) m, with the family's own constants. */
export interface Family {
  readonly I4: Value;
  readonly I5: Value;
  readonly constants: Constants;
}

/** Those of the three-dimensional C: its trace, the trace of its cofactors, and its determinant. */
export interface Invariants {
  readonly I1: Value;
  readonly I2: Value;
  readonly I3: Value;
  readonly fibres: readonly Family[];
}

export interface StoredEnergy {
  /** The material's constants, and those of each family of fibres: the least value of each, by its name. */
  readonly constants: Readonly<Record<string, number>>;
  readonly fibreConstants?: Readonly<Record<string, number>>;
  /** Its derivative must vanish at rest. */
  density(invariants: Invariants, constants: Constants): Operand;
  /** C33 in plane stress, from the determinant of C in the plane. Without it, the element has unknowns for C33. */
  planeStress?(determinant: Value, constants: Constants): Operand;
}

/** Macaulay's bracket to a power: fibres carry no compression. */
export const bracket = (x: Operand, exponent: Operand): Value => ifLess(0, x, power(x, exponent), 0);

/** Equations (50), (52) and (92). */
export const neoHookean: StoredEnergy = {
  constants: { mu: 0, lambda: 0 },
  fibreConstants: { alpha1: 0, alpha2: 2 },
  density: ({ I1, I3, fibres }, { mu, lambda }) =>
    add(
      times(0.25, lambda, subtract(I3, add(1, log(I3)))),
      times(0.5, mu, subtract(I1, add(3, log(I3)))),
      ...fibres.map(({ I4, constants }) => times(constants.alpha1, bracket(subtract(I4, 1), constants.alpha2))),
    ),
  planeStress: (determinant, { mu, lambda }) =>
    divide(add(lambda, times(2, mu)), add(times(lambda, determinant), times(2, mu))),
};

/** Equations (88) and (90). By Cayley and Hamilton, their I1 J4 - J5, with J5 = m . C^2 m, is I2 - I5. */
export const softTissue: StoredEnergy = {
  constants: { c1: 0, epsilon1: 0, epsilon2: 1 },
  fibreConstants: { alpha1: 0, alpha2: 2 },
  density({ I1, I2, I3, fibres }, { c1, epsilon1, epsilon2 }) {
    const swelling = power(I3, epsilon2);
    return add(
      times(c1, subtract(times(I1, power(I3, -1 / 3)), 3)),
      times(epsilon1, add(swelling, divide(1, swelling), -2)),
      ...fibres.map(({ I5, constants }) =>
        times(constants.alpha1, bracket(subtract(I2, add(I5, 2)), constants.alpha2)),
      ),
    );
  },
};

/** The constants of `neoHookean` for Young's modulus and Poisson's ratio. */
export const lame = (E: number, nu: number): { mu: number; lambda: number } => ({
  mu: E / (2 + 2 * nu),
  lambda: (E * nu) / ((1 + nu) * (1 - 2 * nu)),
});
