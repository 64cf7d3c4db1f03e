/** A laminate's stiffness in transverse shear, from the stresses that equilibrium asks for (Rolfes and Rohwer 1997). */
import { solveRegular } from "../../mesh/small-systems.js";
import { LINE_RULE } from "../quadrature.js";
import { type Numbers, between, mix } from "../tensors.js";
import { SHEAR_FACTOR, times } from "./material.js";
import type { Ply } from "./ply.js";

/**
 * As xx, xy, yy. A shear force along either principal axis of the laminate is taken as the gradient of the bending
 * moment along that axis; the compliance is the energy of the shear stresses that balance it. One ply has 5/6 G h.
 */
export function transverseStiffness(plies: readonly Ply[], ABD: readonly Numbers[]): number[] {
  const angle = principalAngle(plies, ABD);
  const axes = [
    [Math.cos(angle), Math.sin(angle)],
    [-Math.sin(angle), Math.cos(angle)],
  ];
  const [first, second] = axes.map((axis) => shearStresses(plies, ABD, axis));
  let compliance = [0, 0, 0];
  plies.forEach(({ S, bottom, top }, i) => {
    const flexibility = inverse(S!);
    LINE_RULE.forEach(({ weight }, k) => {
      // The stresses of unit shear forces along x and along y.
      const [x, y] = [0, 1].map((j) => [0, 1].map((c) => axes[0][j] * first[i][k][c] + axes[1][j] * second[i][k][c]));
      const energy = [between(flexibility, x), between(flexibility, x, y), between(flexibility, y)];
      compliance = mix(1, compliance, SHEAR_FACTOR * weight * (top - bottom), energy);
    });
  });
  return inverse(compliance);
}

/** That of the bending stiffness, so that the result turns with the laminate; if it has none, the first ply's. */
function principalAngle(plies: readonly Ply[], ABD: readonly Numbers[]): number {
  const [sine, cosine] = [2 * (ABD[3][5] + ABD[4][5]), ABD[3][3] - ABD[4][4]];
  const isDistinct = Math.hypot(sine, cosine) > 1e-9 * ABD[3][3];
  return isDistinct ? Math.atan2(sine, cosine) / 2 : (plies[0].angle * Math.PI) / 180;
}

/** The stresses xz and yz at each ply's Gauss points, under a unit shear force along an axis. */
function shearStresses(plies: readonly Ply[], ABD: readonly Numbers[], [c, s]: Numbers): number[][][] {
  const strains = [...solveRegular(ABD, [0, 0, 0, c * c, s * s, c * s])];
  const [stretch, curvature] = [strains.slice(0, 3), strains.slice(3)];
  let below = [0, 0, 0];
  return plies.map(({ Q, bottom, top }) => {
    const start = below;
    const upTo = (z: number): number[] =>
      mix(1, start, z - bottom, times(Q, mix(1, stretch, (z + bottom) / 2, curvature)));
    below = upTo(top);
    return LINE_RULE.map(({ s: part }) => {
      const [xx, yy, xy] = upTo(bottom + part * (top - bottom));
      return [-(xx * c + xy * s), -(xy * c + yy * s)];
    });
  });
}

/** Of a symmetric tensor xx, xy, yy. */
export function inverse([xx, xy, yy]: Numbers): number[] {
  return mix(1 / (xx * yy - xy * xy), [yy, -xy, xx]);
}
