import { ModelError } from "../../errors.js";
import type { Layer } from "../schema/material.js";
import { type Numbers, ZERO } from "../tensors.js";
import { type BendingLaw, type Stiffness, bendingLaw, times } from "./material.js";

/** One layer, in the laminate's axes. */
export interface Ply extends Omit<BendingLaw, "D"> {
  /** The key of its material, for messages. */
  readonly where: string;
  /** The z of its faces. */
  readonly bottom: number;
  readonly top: number;
  /** Degrees anticlockwise from the laminate's x to the material's axis 1. */
  readonly angle: number;
  /** Its stresses are `Q strain - QeT temperature`. */
  readonly Q: Stiffness;
  readonly QeT: Numbers;
}

export function plyOf({ material, angle: turn = 0 }: Layer, bottom: number, top: number, where: string): Ply {
  if ("D" in material) {
    const reason = "a bending stiffness alone says nothing of stretching; give E and nu, E1, E2, nu12 and G12, or Q";
    throw new ModelError("unsupported", `${where}.D`, reason);
  }
  const angle = turn + ("E" in material ? 0 : (material.angle ?? 0));
  const { D, ...law } = bendingLaw("E" in material ? material : { ...material, angle }, where);
  const Q = D.map((entry) => 12 * entry);
  return { ...law, where, bottom, top, angle, Q, QeT: times(Q, law.expansion ?? ZERO) };
}

/** The integral of 1, z or z^2 over a ply, in a form that keeps the digits of a thin ply far from the middle. */
export function momentOf({ bottom, top }: Ply, power: number): number {
  const [h, middle] = [top - bottom, (top + bottom) / 2];
  return h * (middle ** power + (power === 2 ? (h * h) / 12 : 0));
}
