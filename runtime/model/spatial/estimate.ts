/** The error that the mesh causes in the strain energy of a shell. docs/accuracy.md has the method, and how good it is. */
import { dot } from "../../analysis/vectors.js";
import { applyMatrices } from "../../assembly/assemble.js";
import { CENTROID } from "../../mesh/mesh.js";
import { largest } from "../../mesh/small-systems.js";
import { misfitAtClamps } from "./estimate-clamps.js";
import { fansOf } from "./estimate-fans.js";
import { Recovery } from "./estimate-recovery.js";
import { errorOfShape } from "./estimate-shape.js";
import { framesOf } from "./estimate-strains.js";
import { type Deformation, elasticStrainOf } from "./fields.js";
import type { LinearState } from "./linear.js";
import type { PlacedLoad } from "./loads.js";
import type { Shell } from "./shell.js";

/** On smooth problems the recovery alone tends to about the true error. These keep it above half of that on the others. */
const WEIGHTS = { recovery: 1.5, clamps: 0.15 };

/** A strain is as good as none beside this part of the thermal strain, or of the displacement over the shell's size. */
const NEGLIGIBLE = { heat: 0.02, motion: 1e-7 };

type Strained = Deformation & Pick<LinearState, "elasticStrain" | "strainEnergy">;

function withEnergy({ energy, dofs, springs }: Shell, state: Deformation): Strained {
  const { u } = state;
  const elasticStrain = elasticStrainOf(state);
  const twice = energy.work(energy.stressOf(elasticStrain), elasticStrain) + dot(u, applyMatrices(dofs, springs, u));
  return { ...state, elasticStrain, strainEnergy: twice / 2 };
}

/** A shell that moves or expands freely has no energy, and so no error relative to that. */
function negligibleEnergy({ energy, sections, mesh, size }: Shell, { u, strain, heat }: Deformation): number {
  const { laminate, scale } = sections.of(0);
  let area = 0;
  for (let k = 0; k < energy.weights.length; k++) area += energy.weights[k];
  const stretch = (NEGLIGIBLE.motion * largest(u.subarray(0, mesh.nodes.length))) / size;
  const thermal = heat ? NEGLIGIBLE.heat ** 2 * energy.work(energy.stressOf(strain), strain) : 0;
  return (laminate.ABD[0][0] * scale.at(0, CENTROID) * area * stretch ** 2 + thermal) / 2;
}

interface Use {
  /** The part of the strains' error that counts. */
  readonly share?: number;
  /** Whether the states are those of the nonlinear theory. */
  readonly isLarge?: boolean;
}

/** Gives a function for the relative error of a state under some loads. */
export function errorEstimator(
  shell: Shell,
  { share = 1, isLarge = false }: Use = {},
): (state: Deformation | Strained, loads: readonly PlacedLoad[]) => number {
  const frames = framesOf(shell);
  const recovery = new Recovery(shell, frames);
  return (state, loads) => {
    const { elasticStrain, strainEnergy } = "elasticStrain" in state ? state : withEnergy(shell, state);
    const inFans = recovery.misfit(elasticStrain, fansOf(shell, loads, state.heat));
    const error =
      share * (WEIGHTS.recovery * inFans + WEIGHTS.clamps * misfitAtClamps(shell, state.strain)) +
      errorOfShape(shell, frames, elasticStrain, isLarge);
    return error / (strainEnergy + error + negligibleEnergy(shell, state) || 1);
  };
}
