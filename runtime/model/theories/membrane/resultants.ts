import type { ElementMetadata } from "../../../element.js";
import { ModelError } from "../../../errors.js";
import type { Piecewise } from "../../projection.js";
import type { Site } from "../../site.js";
import { layerEntries } from "../plate/layers.js";
import { describeFields } from "../plate/resultants.js";
import type { Section, Sections } from "../plate/sections.js";
import type { FieldInfo } from "../../results/result.js";
import type { FieldRule } from "../../theory.js";
import { STRESS_PER_D } from "./sections.js";

const DISPLACEMENTS = { u: "size of the displacement", ux: "displacement along x", uy: "displacement along y" };
export const FORCES = { Nxx: "membrane force Nxx", Nyy: "membrane force Nyy", Nxy: "membrane shear force Nxy" };
const STRESSES = {
  sxx: "stress xx",
  syy: "stress yy",
  sxy: "shear stress",
  s1: "greater principal stress in the plane",
  s2: "lesser principal stress in the plane",
  vonMises: "von Mises stress",
};

export function planeFields({ model }: Site): FieldInfo[] {
  const across = model.plane === "strain" && { szz: "stress across the plane" };
  return describeFields({ ...DISPLACEMENTS, ...FORCES, ...STRESSES, ...across });
}

/** The places of some of an element's quantities, by their names. */
export function placesOf({ name, quantities }: ElementMetadata, names: string): number[] {
  return names.split(" ").map((wanted) => {
    const place = quantities.findIndex((quantity) => quantity.name === wanted);
    if (place >= 0) return place;
    throw new ModelError("unsupported", "element", `${name} does not give ${wanted} at a point`);
  });
}

/** Writes the stresses xx, yy and xy of the strains xx, yy and 2 xy at the temperature T into `out`, from `first` on. */
export function stressesOf(
  { D, DchiT }: Section,
  xx: number,
  yy: number,
  xy: number,
  T: number,
  out: Float64Array,
  first: number,
): void {
  out[first] = D[0] * xx + D[1] * yy + D[2] * xy;
  out[first + 1] = D[1] * xx + D[3] * yy + D[4] * xy;
  out[first + 2] = D[2] * xx + D[4] * yy + D[5] * xy;
  for (let i = 0; i < 3; i++) out[first + i] = STRESS_PER_D * (out[first + i] - (DchiT ? T * DchiT[i] : 0));
}

export function vonMises(xx: number, yy: number, xy: number, zz: number = 0): number {
  return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy * xy);
}

/** Fills in the values of {@link planeFields} from ux and uy, at places 1 and 2, and the stresses, at 6, 7 and 8. */
export type Completion = (triangle: number, L: ArrayLike<number>, out: Float64Array) => void;

export function planeCompletion({ model }: Site, sections: Sections, temperature?: Piecewise): Completion {
  const materials = new Map(layerEntries(model).map(({ material, keys }) => [keys.material, material]));
  return (t, L, out) => {
    const { h, where } = sections.of(t);
    const [xx, yy, xy] = [out[6], out[7], out[8]];
    out[0] = Math.sqrt(out[1] * out[1] + out[2] * out[2]);
    for (let i = 0; i < 3; i++) out[3 + i] = h.at(t, L) * out[6 + i];
    const radius = Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy);
    out[9] = (xx + yy) / 2 + radius;
    out[10] = (xx + yy) / 2 - radius;
    let zz = 0;
    if (model.plane === "strain") {
      const { E, nu, alpha = 0 } = materials.get(where) as { E: number; nu: number; alpha?: number };
      zz = out[12] = nu * (xx + yy) - E * alpha * (temperature?.at(t, L) ?? 0);
    }
    out[11] = vonMises(xx, yy, xy, zz);
  };
}

/** The values of {@link planeFields}, from the displacement and its gradient. */
export function planeResultants(site: Site, sections: Sections, temperature?: Piecewise): FieldRule {
  const [ux, uy, xx, xy, yx, yy] = placesOf(site.element.metadata, "ux uy ux_x ux_y uy_x uy_y");
  const complete = planeCompletion(site, sections, temperature);
  return (t, L, q, out) => {
    out[1] = q[ux];
    out[2] = q[uy];
    stressesOf(sections.of(t), q[xx], q[yy], q[xy] + q[yx], temperature?.at(t, L) ?? 0, out, 6);
    complete(t, L, out);
  };
}
