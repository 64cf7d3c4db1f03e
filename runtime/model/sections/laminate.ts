/** Classical lamination theory (Jones 1999, chapter 4). z runs along the normal, from the middle surface. */
import { solveRegular } from "../../mesh/small-systems.js";
import type { Layer, Material } from "../schema/material.js";
import type { Numbers } from "../tensors.js";
import { rowsOf } from "./material.js";
import { type Ply, momentOf, plyOf } from "./ply.js";
import { transverseStiffness } from "./transverse-shear.js";

export interface Laminate {
  /** Its key in the model. */
  readonly where: string;
  readonly thickness: number;
  /** (N, M) from the strains (xx, yy, 2 xy) and the curvatures, where strain(z) = strain + z curvature. */
  readonly ABD: number[][];
  /** Its inverse. */
  readonly compliance: readonly Float64Array[];
  /** Whether stretching bends it: B is not zero, or the plies' expansions are so arranged that even heat curls it. */
  readonly isCoupled: boolean;
  /** The transverse shear stiffness xx, xy, yy, if every ply has its moduli. */
  readonly S?: number[];
  /** The integrals of the density times 1, z and z^2, if every ply has one. */
  readonly mass?: [number, number, number];
  /**
   * The (N, M) to subtract for a unit rise of the mean temperature, and for a unit difference of the +z face over the
   * other, if every ply has its expansion. The temperature is linear in z.
   */
  readonly thermal?: { readonly uniform: number[]; readonly gradient: number[] };
  readonly plies: readonly Ply[];
  /** Writes the stresses xx, yy and xy at the height z of a ply, for the six strains. Allocates nothing. */
  stressAt(ply: number, z: number, strains: ArrayLike<number>, T: number, dT: number, out: Float64Array): void;
}

/** A coupling of this relative size is round-off. */
const SLIGHT = 1e-10;

/** `where` is the key of the list. */
export const laminateOf = (layers: readonly Layer[], where: string): Laminate =>
  stack(layers, where, (i) => `${where}[${i}].material`);

/** A laminate of one ply. `where` is the key of the material. */
export const homogeneous = (material: Material, thickness: number, where: string): Laminate =>
  stack([{ material, thickness }], where, () => where);

function stack(layers: readonly Layer[], where: string, keyOf: (ply: number) => string): Laminate {
  const thickness = layers.reduce((sum, layer) => sum + layer.thickness, 0);
  let z = -thickness / 2;
  const plies = layers.map((layer, i) => plyOf(layer, z, (z += layer.thickness), keyOf(i)));
  const integral = (power: number, of: (ply: Ply) => Numbers): number[] =>
    of(plies[0]).map((_, i) => plies.reduce((sum, ply) => sum + of(ply)[i] * momentOf(ply, power), 0));
  /** The first moment, which is exactly zero for a symmetric stack. */
  function offset(of: (ply: Ply) => Numbers): number[] {
    const size = thickness * Math.max(...integral(0, (ply) => of(ply).map(Math.abs)));
    return integral(1, of).map((value) => (Math.abs(value) > SLIGHT * size ? value : 0));
  }
  const moments = (of: (ply: Ply) => Numbers): number[][] => [integral(0, of), offset(of), integral(2, of)];

  const [A, B, D] = moments(({ Q }) => Q).map(rowsOf);
  const ABD = [...A.map((row, i) => [...row, ...B[i]]), ...B.map((row, i) => [...row, ...D[i]])];
  const heat = plies.every(({ expansion }) => expansion) ? moments(({ QeT }) => QeT) : undefined;
  const hasMass = plies.every(({ density }) => density !== undefined);
  return {
    where,
    thickness,
    ABD,
    compliance: ABD.map((row, i) =>
      solveRegular(
        ABD,
        row.map((_, j) => Number(i === j)),
      ),
    ),
    isCoupled: [...B.flat(), ...(heat?.[1] ?? [])].some((value) => value !== 0),
    S: plies.every(({ S }) => S) ? transverseStiffness(plies, ABD) : undefined,
    mass: hasMass ? (moments(({ density }) => [density!]).flat() as [number, number, number]) : undefined,
    thermal: heat && {
      uniform: [...heat[0], ...heat[1]],
      gradient: [...heat[1], ...heat[2]].map((value) => value / thickness),
    },
    plies,
    stressAt(ply, height, strains, T, dT, out): void {
      const { Q, QeT } = plies[ply];
      const xx = strains[0] + height * strains[3];
      const yy = strains[1] + height * strains[4];
      const xy = strains[2] + height * strains[5];
      const temperature = T + (dT * height) / thickness;
      out[0] = Q[0] * xx + Q[1] * yy + Q[2] * xy - QeT[0] * temperature;
      out[1] = Q[1] * xx + Q[3] * yy + Q[4] * xy - QeT[1] * temperature;
      out[2] = Q[2] * xx + Q[4] * yy + Q[5] * xy - QeT[2] * temperature;
    },
  };
}
