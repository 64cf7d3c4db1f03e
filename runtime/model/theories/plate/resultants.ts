import type { ElementMetadata } from "../../../element.js";
import { ModelError } from "../../../errors.js";
import type { Piecewise } from "../../projection.js";
import type { FieldInfo } from "../../results/result.js";
import type { FieldRule } from "../../theory.js";
import type { Sections } from "./sections.js";

const BENDING = {
  w: "deflection",
  wx: "slope along x",
  wy: "slope along y",
  Mxx: "bending moment Mxx",
  Myy: "bending moment Myy",
  Mxy: "twisting moment Mxy",
  M1: "greater principal moment",
  M2: "lesser principal moment",
};
const SHEARS = { Qx: "shear force Qx", Qy: "shear force Qy" };
const STRESSES = {
  sxx: "bending stress xx on the +z face",
  syy: "bending stress yy on the +z face",
  sxy: "twisting stress on the +z face",
  vonMises: "von Mises stress of bending",
};
const DERIVATIVES = ["", "x", "y", "xx", "yy", "xy", "xxx", "xyy", "xxy", "xxy", "yyy", "xyy"];
const NO_EXPANSION = [0, 0, 0];

/** The moments of a quadratic are constant, so its shear forces would be zero under any load. */
export function hasShear({ degrees }: ElementMetadata): boolean {
  return degrees.w > 2;
}

export function describeFields(labels: Readonly<Record<string, string>>): FieldInfo[] {
  return Object.entries(labels).map(([name, label]) => ({ name, label }));
}

/** Stresses need a thickness, which a material that gives its bending stiffness may lack. */
export function plateFields(sections: Sections, withShear: boolean = true): FieldInfo[] {
  const withStresses = sections.all.every(({ hasThickness }) => hasThickness);
  return describeFields({ ...BENDING, ...(withShear && SHEARS), ...(withStresses && STRESSES) });
}

/** The values of {@link plateFields}: `M = D (chi - chi_T)` with `chi = -(w_xx, w_yy, 2 w_xy)`, and `Q = div M`. */
export function resultants(metadata: ElementMetadata, sections: Sections, temperature?: Piecewise): FieldRule {
  const { name, quantities } = metadata;
  const axes = hasShear(metadata) ? 2 : 0;
  const index = Int32Array.from(DERIVATIVES.slice(0, 6 + 3 * axes), (derivative) => {
    const i = quantities.findIndex((q) => q.field === "w" && q.derivative === derivative);
    if (i >= 0) return i;
    throw new ModelError("unsupported", "element", `${name} does not give w_${derivative} at a point`);
  });
  const withStresses = sections.all.every(({ hasThickness }) => hasThickness);
  /** D chi, per thickness cubed, and its derivatives along x and y. */
  const bending = new Float64Array(9);

  return (t, L, q, out) => {
    const { D, h: thickness, DchiT = NO_EXPANSION } = sections.of(t);
    for (let k = 0; k <= 3 * axes; k += 3) {
      const xx = -q[index[3 + k]];
      const yy = -q[index[4 + k]];
      const xy = -2 * q[index[5 + k]];
      bending[k] = D[0] * xx + D[1] * yy + D[2] * xy;
      bending[k + 1] = D[1] * xx + D[3] * yy + D[4] * xy;
      bending[k + 2] = D[2] * xx + D[4] * yy + D[5] * xy;
    }
    const h = thickness.at(t, L);
    const dT = temperature ? temperature.at(t, L) : 0;
    for (let i = 0; i < 3; i++) {
      out[i] = q[index[i]];
      out[3 + i] = h * h * (h * bending[i] - dT * DchiT[i]);
    }
    if (axes > 0) out[8] = out[9] = 0;
    for (let axis = 0; axis < axes; axis++) {
      const taper = thickness.slope(t, L, axis);
      const heating = h * (2 * taper * dT + (temperature ? h * temperature.slope(t, L, axis) : 0));
      for (let shear = 0; shear < 2; shear++) {
        const i = shear === axis ? axis : 2;
        out[8 + shear] += h * h * (h * bending[3 + 3 * axis + i] + 3 * taper * bending[i]) - heating * DchiT[i];
      }
    }
    completeMoments(out, h, withStresses ? 8 + axes : undefined);
  };
}

/** From the moments among the values of {@link plateFields}: the principal ones, and the stresses from `first` on. */
export function completeMoments(out: Float64Array, h: number, first?: number): void {
  const mean = (out[3] + out[4]) / 2;
  const radius = norm(out[3] - mean, out[5]);
  out[6] = mean + radius;
  out[7] = mean - radius;
  if (first === undefined) return;
  const toStress = 6 / (h * h);
  for (let i = 0; i < 3; i++) out[first + i] = toStress * out[3 + i];
  out[first + 3] = toStress * norm(mean, Math.sqrt(3) * radius);
}

/** `Math.hypot` is several times slower. */
function norm(a: number, b: number): number {
  return Math.sqrt(a * a + b * b);
}
