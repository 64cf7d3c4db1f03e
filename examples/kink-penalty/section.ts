/** The energy of a section: the material in plane stress, integrated through the thickness (sections 4.1 and 5). */
import { type Fields, type Operand, type Value, add, determinant, divide, dot, exp } from "bellwright/generator";
import { identity, inverse, subtract, tensor, times, trace, transpose } from "bellwright/generator";
import { frame, initialCurvature, symmetric, unit } from "./kinematics.js";
import type { Constants, StoredEnergy } from "./materials.js";

/** What a section's kernels depend on. */
export interface Make {
  readonly storedEnergy: StoredEnergy;
  /** The number of families of fibres. */
  readonly families: number;
}

/** Gauss's three points, as parts of the thickness. */
const LAYERS = [-1, 0, 1].map((side) => ({ height: side * Math.sqrt(0.15), weight: side ? 5 / 18 : 8 / 18 }));

/** The coefficient for a constant of the material, or for the `direction` or a constant of a family of fibres. */
export const coefficientName = (name: string, family?: number): string =>
  (family === undefined ? "material" : `fibres${family}`) + name[0].toUpperCase() + name.slice(1);

const constantsOf = (c: Fields, names: object = {}, family?: number): Constants =>
  Object.fromEntries(Object.keys(names).map((name) => [name, c[coefficientName(name, family)]]));

/** C33 in plane stress: in closed form, or from the logarithm of the ratio of volumes, which is then an unknown. */
export function across({ storedEnergy }: Make, c: Fields, inPlane: Value, dilatation: Operand): Operand {
  const closed = storedEnergy.planeStress?.(inPlane, constantsOf(c, storedEnergy.constants));
  return closed ?? divide(exp(times(2, dilatation)), inPlane);
}

/** The energy per volume for the part of C in the plane, by equations (43). */
function density(make: Make, c: Fields, C: Value, dilatation: Operand): Operand {
  const { storedEnergy, families } = make;
  const [sum, product] = [trace(C), determinant(C)];
  const C33 = across(make, c, product, dilatation);
  const fibres = Array.from({ length: families }, (_, k) => {
    const m = unit(frame().map((axis) => dot(axis, c[coefficientName("direction", k)])));
    const I4 = dot(m, times(C, m));
    return { I4, I5: times(C33, subtract(sum, I4)), constants: constantsOf(c, storedEnergy.fibreConstants, k) };
  });
  const invariants = { I1: add(sum, C33), I2: add(product, times(sum, C33)), I3: times(product, C33), fibres };
  return storedEnergy.density(invariants, constantsOf(c, storedEnergy.constants));
}

/** The energy per area. The strain has both fundamental forms, and then each layer's dilatation if those are unknowns. */
export function sectionEnergy(make: Make, [...strain]: Value, c: Fields): Value {
  const [a, b, B] = [strain, strain.slice(3), initialCurvature()].map(symmetric);
  const third = times(b, inverse(a), b);
  const layers = LAYERS.map(({ height, weight }, k) => {
    const z = times(height, c.thickness);
    const shifter = subtract(identity(2), times(z, B));
    const metric = add(a, times(-2, z, b), times(z, z, third));
    const C = times(transpose(inverse(shifter)), metric, inverse(shifter));
    return times(weight, determinant(shifter), density(make, c, C, strain[6 + k] ?? 0));
  });
  return times(c.thickness, add(0, ...layers));
}

/** The force per length and strain at rest, without fibres, by a second difference. It only sets scales. */
export function membraneStiffness({ storedEnergy }: Make, c: Fields): Value {
  const strain = 1 / 1024;
  const [more, same, less] = [1, 0, -1].map((sign) =>
    density({ storedEnergy, families: 0 }, c, symmetric([...tensor([1 + 2 * sign * strain, 1, 0])]), 0),
  );
  return times(1 / strain ** 2, c.thickness, add(more, times(-2, same), less));
}
