/** Stored energies per reference volume. In the plane they describe plane strain. */
import { type Fields, type Value, add, log, subtract, times, trace } from "bellwright/generator";

/** A function of the right Cauchy-Green tensor C, the ratio of volumes J, and the material's constants by name. */
export type StoredEnergy = (C: Value, J: Value, constants: Fields) => Value;

const neoHookeanWith =
  (dilatation: (J: Value) => Value): StoredEnergy =>
  (C, J, { mu, lambda }) =>
    add(
      times(0.5, mu, subtract(trace(C), C.shape[0])),
      times(-1, mu, log(J)),
      times(0.5, lambda, dilatation(J), dilatation(J)),
    );

/** mu / 2 (tr C - d) - mu ln J + lambda / 2 (ln J)^2. */
export const neoHookean: StoredEnergy = neoHookeanWith(log);

/** The same, but ending in lambda / 2 (J - 1)^2. */
export const quadraticNeoHookean: StoredEnergy = neoHookeanWith((J) => subtract(J, 1));
