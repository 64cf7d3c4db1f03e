/**
 * What each residual is worth as an error in energy. Theory gives the powers of the size, but not these constants. They
 * are fitted, for each kind of element, to the true errors of smooth and singular problems: docs/accuracy.md has how well.
 */
import type { Structure } from "../structure/structure.js";
import { stressDegreeOf } from "./residuals.js";

/** In the order of the residuals: traction, edge force, load, strains, shear, and perhaps body force. */
type Weights = readonly number[];

/** Each list goes by the degree of the moments or stresses, from 0. */
const PLATE: readonly Weights[] = [
  [0.011, 0, 0.028, 0.16, 0],
  [0.15, 0.0054, 1e-5, 0.01, 0],
  [0.08, 0.001, 1e-4, 0.06, 0],
  [0.03, 0.00037, 0.00033, 0.07, 0],
];
/** With dofs at the vertices alone, the slope across the sides has a degree less. */
const REDUCED_PLATE: readonly Weights[] = [
  PLATE[0],
  [0.025, 1e-4, 0.016, 0.001, 0],
  PLATE[2],
  [0.087, 0.00018, 0.00055, 0.055, 0],
];
/** A plate whose slope jumps between triangles shows its error in the strains. */
const BROKEN_PLATE: Weights = [2e-4, 3e-6, 3e-6, 0.075, 0.001];
const MIXED_PLATE: readonly Weights[] = [
  [0, 0.11, 0.01, 0.081, 0],
  [0, 4e-5, 0.0005, 0.05, 0],
  [0, 1e-5, 5e-6, 0.031, 0],
];
const THICK_PLATE: readonly Weights[] = [
  [0, 0.001, 0.75, 0.068, 0.002],
  [0, 1e-4, 7e-5, 0.073, 0.035],
  [0, 1e-4, 1.4e-4, 0.045, 0.008],
];
const MEMBRANE: readonly Weights[] = [
  [0.18, 0, 0.001, 0.05, 0],
  [0.089, 0, 0.03, 0.05, 0],
  [0.041, 0, 0.025, 0.05, 0],
];
const MIXED_MEMBRANE: Weights = [0.4, 0, 0.1, 0.05, 0, 0.36];

export function weightsOf(structure: Structure): Weights {
  const { element, bending, mixed, shears } = structure;
  const { vertex, edge } = element.metadata.dofs;
  const degree = stressDegreeOf(structure);
  const nearest = (list: readonly Weights[]): Weights => list[Math.max(0, Math.min(degree, list.length - 1))];
  if (!bending) return mixed ? MIXED_MEMBRANE : nearest(MEMBRANE);
  if (mixed) return nearest(shears ? THICK_PLATE : MIXED_PLATE);
  const order = Math.max(0, ...vertex.map(({ derivative }) => derivative.length));
  if (degree > 1 && order < 2) return BROKEN_PLATE;
  return nearest(edge.length === 0 ? REDUCED_PLATE : PLATE);
}

/** The residuals at a singular point fall short of its error, the more so the stronger it is. */
export function shortfallAt({ bending }: Structure, strength: number): number {
  return strength === 0 ? 1 : Math.max(strength, 0.05) ** (bending ? -1.2 : -0.5);
}
