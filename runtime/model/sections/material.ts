import { ModelError } from "../../errors.js";
import { solveRegular } from "../../mesh/small-systems.js";
import type { LawMaterial, Material } from "../schema.js";
import { type Numbers, ZERO, dot, strainOf } from "../tensors.js";

/** A symmetric 3 x 3 matrix as D11, D12, D16, D22, D26, D66. */
export type Stiffness = Numbers;

type Axes = readonly Numbers[];

const ENTRY = [
  [0, 1, 2],
  [1, 3, 4],
  [2, 4, 5],
];

export const SHEAR_FACTOR = 5 / 6;

/** A material in the axes of the plate. */
export interface BendingLaw {
  /** Per thickness cubed. */
  readonly D: Stiffness;
  /** The transverse shear stiffness xx, xy, yy per thickness, if it is known. */
  readonly S?: readonly number[];
  /** The thermal strains xx, yy and 2 xy per degree. */
  readonly expansion?: readonly number[];
  readonly density?: number;
}

/** A material that gives its stiffnesses themselves is taken to have a thickness of 1. */
export function bendingLaw(material: Material, where: string): BendingLaw {
  const { density } = material;
  if ("E" in material) {
    const { E, nu, alpha } = material;
    const G = E / (2 + 2 * nu);
    const D = orthotropic(E, E, nu, G);
    const S = [SHEAR_FACTOR * G, 0, SHEAR_FACTOR * G];
    return { D, S, density, expansion: alpha === undefined ? undefined : [alpha, alpha, 0] };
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
  const [first, second, shear] = unitStrains(turned(c, -s));
  const expansion =
    alpha1 === undefined ? undefined : first.map((part, i) => part * alpha1 + second[i] * alpha2! + shear[i] * alpha12);
  const [S1, S2] =
    "D" in material ? (material.S ?? []) : [material.G13, material.G23].map((G) => G && SHEAR_FACTOR * G);
  const S = S1 && S2 ? [c * c * S1 + s * s * S2, c * s * (S1 - S2), s * s * S1 + c * c * S2] : undefined;
  return { D: rotated(own, c, s), S, density, expansion };
}

/** The material that behaves in plane stress as the given one does in plane strain. */
export function confined(material: Material, where: string, element: string, law?: LawMaterial): Material {
  if (!("E" in material)) {
    throw new ModelError("unsupported", where, "plane strain needs an isotropic material, with E and nu");
  }
  const { E, nu, alpha } = material;
  if (nu === 0.5 && law && !("nu" in law))
    throw new ModelError(
      "unsupported",
      where,
      "is incompressible, which needs plane stress; in plane strain, give it a bulk modulus",
    );
  if (nu === 0.5) {
    throw new ModelError("unsupported", `${where}.nu`, `must be less than 0.5 in plane strain with ${element}`);
  }
  return { ...material, E: E / (1 - nu * nu), nu: nu / (1 - nu), alpha: alpha && alpha * (1 + nu) };
}

/** D times a curvature (xx, yy, 2 xy). */
export function times(D: Stiffness, curvature: readonly number[]): number[] {
  return ENTRY.map((row) => row.reduce((sum, entry, j) => sum + D[entry] * curvature[j], 0));
}

export const rowsOf = (D: Stiffness): number[][] => ENTRY.map((row) => row.map((entry) => D[entry]));

/** The rows of the inverse. */
export function complianceOf(D: Stiffness): number[][] {
  const rows = rowsOf(D);
  return rows.map((_, i) => [...solveRegular(rows, ZERO.with(i, 1))]);
}

/** The stiffness against strains in x and y, of a material whose own axes have the given components. */
export function transformed(D: Stiffness, axes: Axes): Stiffness {
  const columns = unitStrains(axes).map((strain) => stressFrom(times(D, strain), axes));
  return columns.flatMap((column, i) => column.slice(i));
}

/** A stress along some axes, as one that does the same work on strains in x and y. */
export function stressFrom(stress: readonly number[], axes: Axes): number[] {
  return unitStrains(axes).map((strain) => dot(strain, stress));
}

/** The stiffness of a material whose axes are turned anticlockwise by the angle with cosine `c` and sine `s`. */
export const rotated = (D: Stiffness, c: number, s: number): Stiffness => transformed(D, turned(c, s));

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

const turned = (c: number, s: number): Axes => [
  [c, s],
  [-s, c],
];

/** The unit strains xx, yy and 2 xy, each along some axes. */
function unitStrains([e, f]: Axes): number[][] {
  const [x, y] = [0, 1].map((axis) => [e[axis], f[axis]]);
  return [strainOf(x), strainOf(y), strainOf(x, y)];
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
