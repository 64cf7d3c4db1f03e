import { FORCES, vonMises } from "../membrane/resultants.js";

/** The results that every shell has, in order. Each theory adds its own after them. */
export const SHELL_FIELDS = {
  w: "deflection along the normal",
  ux: "tangential displacement along x",
  uy: "tangential displacement along y",
  ...FORCES,
  Mxx: "bending moment Mxx",
  Myy: "bending moment Myy",
  Mxy: "twisting moment Mxy",
  N1: "greater principal membrane force",
  N2: "lesser principal membrane force",
  M1: "greater principal moment",
  M2: "lesser principal moment",
  vonMises: "von Mises stress on the worse face",
};

/** The places of the first force, of the first moment, and of the first field that a theory adds. */
export const [N, M, OWN] = [3, 6, 14];

/** Fills in the rest of {@link SHELL_FIELDS} from the forces and moments, and the thicknesses that carry them. */
export function completeShell(out: Float64Array, stretching: number, bending: number): void {
  for (let k = 0; k < 2; k++) {
    const first = k === 0 ? N : M;
    const mean = (out[first] + out[first + 1]) / 2;
    const radius = Math.sqrt((out[first] - mean) ** 2 + out[first + 2] ** 2);
    out[9 + 2 * k] = mean + radius;
    out[10 + 2 * k] = mean - radius;
  }
  const toStress = 6 / (bending * bending);
  out[13] = Math.max(onFace(out, 1 / stretching, toStress), onFace(out, 1 / stretching, -toStress));
}

function onFace(out: Float64Array, p: number, q: number): number {
  return vonMises(p * out[N] + q * out[M], p * out[N + 1] + q * out[M + 1], p * out[N + 2] + q * out[M + 2]);
}
