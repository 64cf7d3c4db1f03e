/**
 * The intermediate configuration X + u0 of the updated Lagrangian. Its cells are curved, so the method's fields stay on
 * the undeformed mesh, and are carried over by the maps that keep their traces continuous. With u0 = 0 nothing changes.
 */
import { type Value, add, determinant, grad, identity, inverse, times, transpose } from "bellwright/generator";

/** Its deformation gradient, Cauchy-Green tensor and ratio of volumes, and the map that keeps tangential parts. */
export function configuration(u0: Value): Record<"F0" | "C0" | "J0" | "covariant", Value> {
  const F0 = add(identity(u0.shape[0]), grad(u0));
  return { F0, C0: times(transpose(F0), F0), J0: determinant(F0), covariant: transpose(inverse(F0)) };
}
