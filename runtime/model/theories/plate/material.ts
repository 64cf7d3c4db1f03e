import { ModelError } from "../../../errors.js";
import type { Material } from "../../schema.js";

/** A symmetric 3 x 3 matrix as D11, D12, D16, D22, D26, D66. */
export type Stiffness = readonly number[];

const ENTRY = [
  [0, 1, 2],
  [1, 3, 4],
  [2, 4, 5],
];

export const SHEAR_FACTOR = 5 / 6;

/** A material in the axes of the plate. */
export interface BendingLaw {
  /** Per thickness cubed, unless it is `absolute`. */
  readonly D: Stiffness;
  readonly absolute: boolean;
  /** The transverse shear stiffness xx, xy, yy, if it is known; per thickness, unless it is `absolute`. */
  readonly S?: readonly number[];
  /** The thermal strains xx, yy and 2 xy per degree. */
  readonly expansion?: readonly number[];
  readonly density?: number;
}

export function bendingLaw(material: Material, where: string): BendingLaw {
  const { density } = material;
  if ("E" in material) {
    const { E, nu, alpha } = material;
    const G = E / (2 + 2 * nu);
    const D = orthotropic(E, E, nu, G);
    const S = [SHEAR_FACTOR * G, 0, SHEAR_FACTOR * G];
    return { D, S, absolute: false, density, expansion: alpha === undefined ? undefined : [alpha, alpha, 0] };
  }

  const { alpha1, alpha2, alpha12 = 0, angle = 0 } = material;
  if ((alpha1 === undefined) !== (alpha2 === undefined) || (alpha12 !== 0 && alpha1 === undefined)) {
    throw new ModelError("invalid-model", where, "give both alpha1 and alpha2, or neither");
  }
  if ("E1" in material && material.nu12 ** 2 >= material.E1 / material.E2) {
    const limit = Math.sqrt(material.E1 / material.E2).toPrecision(4);
    throw new ModelError("invalid-model", `${where}.nu12`, `must be smaller in size than sqrt(E1 / E2) = ${limit}`);
  }
  const own =
    "D" in material
      ? checked(material.D, `${where}.D`)
      : "Q" in material
        ? checked(material.Q, `${where}.Q`).map((entry) => entry / 12)
        : orthotropic(material.E1, material.E2, material.nu12, material.G12);
  const [c, s] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const back = strainRotation(c, -s);
  const expansion =
    alpha1 === undefined ? undefined : back.map((row) => row[0] * alpha1 + row[1] * alpha2! + row[2] * alpha12);
  const [S1, S2] =
    "D" in material ? (material.S ?? []) : [material.G13, material.G23].map((G) => G && SHEAR_FACTOR * G);
  const S = S1 && S2 ? [c * c * S1 + s * s * S2, c * s * (S1 - S2), s * s * S1 + c * c * S2] : undefined;
  return { D: rotated(own, c, s), S, absolute: "D" in material, density, expansion };
}

/** D times a curvature (xx, yy, 2 xy). */
export function times(D: Stiffness, curvature: readonly number[]): number[] {
  return ENTRY.map((row) => row.reduce((sum, entry, j) => sum + D[entry] * curvature[j], 0));
}

/** The stiffness of a material whose axes are turned anticlockwise by the angle with cosine `c` and sine `s`. */
export function rotated(D: Stiffness, c: number, s: number): Stiffness {
  const rotation = strainRotation(c, s);
  const columns = [0, 1, 2].map((j) => rotation.map((row) => row[j]));
  const entry = (i: number, j: number): number =>
    times(D, columns[j]).reduce((sum, m, k) => sum + m * columns[i][k], 0);
  return [entry(0, 0), entry(0, 1), entry(0, 2), entry(1, 1), entry(1, 2), entry(2, 2)];
}

/**
 * A direction after the stretch, along the material's principal axes, that makes the stiffnesses along them equal. For
 * Huber's orthotropy, whose torsional stiffness is their geometric mean, that makes the plate's equation isotropic.
 */
export function equalised(D: Stiffness, [x, y]: readonly [number, number]): [number, number] {
  const angle = Math.atan2(2 * (D[2] + D[4]), D[0] - D[3]) / 2;
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const own = rotated(D, c, -s);
  const shift = ((own[3] / own[0]) ** 0.25 - 1) * (c * x + s * y);
  return [x + shift * c, y + shift * s];
}

/** Gives strains in turned axes from those in x and y. */
function strainRotation(c: number, s: number): number[][] {
  return [
    [c * c, s * s, c * s],
    [s * s, c * c, -c * s],
    [-2 * c * s, 2 * c * s, c * c - s * s],
  ];
}

function orthotropic(E1: number, E2: number, nu12: number, G12: number): Stiffness {
  const factor = 1 / (12 * (1 - (nu12 * nu12 * E2) / E1));
  return [E1 * factor, nu12 * E2 * factor, 0, E2 * factor, 0, G12 / 12];
}

function checked(rows: readonly (readonly number[])[], where: string): Stiffness {
  const root = rows.map((row, i) => Math.sqrt(row[i]));
  const unit = rows.map((row, i) => row.map((entry, j) => entry / root[i] / root[j]));
  const [a, b, c] = [unit[0][1], unit[0][2], unit[1][2]];
  if (!(Math.abs(a) < 1 && 1 + 2 * a * b * c - a * a - b * b - c * c > 1e-12)) {
    throw new ModelError("invalid-model", where, "must be positive definite: some deformation would cost no energy");
  }
  if (unit.some((row, i) => row.some((entry, j) => Math.abs(entry - unit[j][i]) > 1e-6))) {
    throw new ModelError("invalid-model", where, "must be symmetric");
  }
  return [...rows[0], rows[1][1], rows[1][2], rows[2][2]];
}
