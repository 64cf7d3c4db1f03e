/** The sizes of motions and forces, whatever the units of the dofs. */
import { largest } from "../../mesh/small-systems.js";
import { dot, weightedDot } from "../vectors.js";
import type { Correction } from "./corrector.js";
import type { Forces, Mechanics, State } from "./mechanics.js";

/** A rigid motion has no energy. Its error is measured against this part of what its dofs would have one by one. */
const LEAST_ENERGY = 1e-8;

/** A residual may be this many times the tolerance, if the correction is within it. */
const RESIDUAL_SLACK = 1e3;

/** A change of the dofs by this part of the size of the body is round-off. */
const NEGLIGIBLE = 1e-13;

/** Each unknown is weighed by its own stiffness, so the square of a length is an energy. */
export class Measure {
  readonly weights: Float64Array;
  private readonly inverses: Float64Array;
  /** The greatest length and energy of the states so far. */
  length = 0;
  private energy = 0;
  private readonly extent: number;

  constructor(
    private readonly mechanics: Mechanics,
    scale: Float64Array,
  ) {
    this.inverses = scale.map((each) => each * each);
    this.weights = this.inverses.map((each) => 1 / each);
    const { nodes, dimension } = mechanics.constraints.dofs.mesh;
    this.extent = largest(nodes.map((part, i) => part - nodes[i % dimension]));
  }

  norm(unknowns: Float64Array): number {
    return Math.sqrt(weightedDot(this.weights, unknowns, unknowns));
  }

  /** A state that is held in place, as under heat, counts by how far its forces would move it. */
  lengthOf({ unknowns, gross }: Pick<State, "unknowns" | "gross">): number {
    return Math.max(this.norm(unknowns), this.forceNorm(this.mechanics.constraints.reduce(gross)));
  }

  /** Takes in a state that has converged. */
  include(state: State): void {
    [this.length, this.energy] = this.scalesWith(state, state);
  }

  /** How good a state is, by its reduced `residual` among some `forces`, and the change that would remove it. */
  judge(
    state: State,
    forces: Forces,
    residual: Float64Array,
    change: Float64Array,
  ): Pick<Correction<State>, "size" | "error" | "residual" | "isNegligible"> {
    const [length, energy] = this.scalesWith(state, forces);
    const [size, left] = [this.norm(change), this.forceNorm(residual)];
    if (length === 0) return { size, error: size + left === 0 ? 0 : Infinity, residual: left };
    const error = Math.max(size / length, Math.sqrt(Math.abs(dot(change, residual)) / energy));
    const isNegligible = largest(change) < NEGLIGIBLE * this.extent;
    return { size, error: Math.max(error, left / length / RESIDUAL_SLACK), residual: left / length, isNegligible };
  }

  private forceNorm(forces: Float64Array): number {
    return Math.sqrt(weightedDot(this.inverses, forces, forces));
  }

  private scalesWith({ unknowns, u, elastic }: State, { gross }: Forces): [number, number] {
    const held = this.forceNorm(this.mechanics.constraints.reduce(gross));
    const length = Math.max(this.length, this.norm(unknowns), held);
    return [length, Math.max(this.energy, Math.abs(dot(u, elastic)), held ** 2, LEAST_ENERGY * length ** 2)];
  }
}
