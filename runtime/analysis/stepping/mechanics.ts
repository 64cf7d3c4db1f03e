/** A body's equations as forces and their derivatives: all that the analyses in steps know of it. */
import { applyMatrices, assembleMatrix, sumVectors } from "../../assembly/assemble.js";
import { type Constraints, constrain } from "../../assembly/constraints.js";
import type { CellDofMap } from "../../assembly/dof-map.js";
import { type CellArrays, partsOf } from "../../assembly/integrate.js";
import { type Sparsity, createSparsity } from "../../assembly/pattern.js";
import { ModelError } from "../../errors.js";
import { cellName } from "../../mesh/mesh.js";
import { largest } from "../../mesh/small-systems.js";
import { type BlockMatrix, combine } from "../../solver/block-matrix.js";
import { rowProduct } from "../../solver/row-product.js";
import { type Factoriser, createFactoriser } from "../linear-solver.js";
import { addSizes, addTimes, blend, dot } from "../vectors.js";
import type { Amplitudes, NonlinearTerm, Response, Strained, Weighted } from "./terms.js";

/** What one amplitude multiplies. Vectors are of all dofs. */
export interface Action {
  readonly forces: Float64Array;
  /** Values that meet its conditions. */
  readonly offset?: Float64Array;
  /** The part of its forces that comes through springs whose far ends it moves. Their dampers move too. */
  readonly carried?: Float64Array;
  /** Its forces fall by these matrices times the dofs, as those that follow the body do. */
  readonly stiffness?: readonly CellArrays[];
  /** More forces, which are any function of the dofs, and their derivative. */
  readonly follower?: Readonly<Record<"forces" | "tangent", (u: Float64Array) => readonly CellArrays[]>>;
}

export interface Parts {
  /** Their offset is not used. */
  readonly constraints: Constraints<CellDofMap>;
  readonly stiffness: readonly CellArrays[];
  readonly terms: readonly NonlinearTerm[];
  readonly actions: readonly Action[];
  /** Whether any matrix couples the cells beside a facet. */
  readonly acrossFacets?: boolean;
}

/** A constant matrix. */
export interface Operator {
  /** On the free unknowns. */
  readonly matrix: BlockMatrix;
  /** On all dofs. */
  times(u: Float64Array): Float64Array;
}

/** Forces on all dofs. */
export interface Forces {
  /** What resists, less what acts. */
  readonly unbalanced: Float64Array;
  /** The sum of the sizes of its parts, which round-off is a part of. */
  readonly gross: Float64Array;
}

export interface State extends Forces {
  readonly unknowns: Float64Array;
  readonly amplitudes: Amplitudes;
  readonly u: Float64Array;
  /** The forces of the actions, and those of the constant stiffness. */
  readonly applied: Float64Array;
  readonly elastic: Float64Array;
  readonly strained: readonly Strained[];
}

/** For each term, the stress of its mixed integration points, if it has those. */
export type Stresses = readonly (Float64Array | undefined)[];

/** A sum of matrices that differs from its transpose by only this part is symmetric. */
const LOPSIDED = 1e-11;

export class Mechanics {
  readonly constraints: Constraints<CellDofMap>;
  readonly stiffness: Operator;
  /** One ordering serves every matrix. */
  readonly factorise: Factoriser;
  private readonly sparsity: Sparsity<CellDofMap>;
  private readonly unconstrained: Sparsity<CellDofMap>;
  private readonly following: readonly (Operator | undefined)[];

  constructor(readonly parts: Parts) {
    const { constraints, stiffness, actions, terms, acrossFacets = false } = parts;
    this.constraints = constraints;
    this.sparsity = createSparsity(constraints, { acrossFacets });
    this.unconstrained = createSparsity(constrain(constraints.dofs), { acrossFacets });
    this.stiffness = this.operator(stiffness);
    this.following = actions.map((action) => (action.stiffness?.length ? this.operator(action.stiffness) : undefined));
    this.factorise = createFactoriser(constraints, terms.length > 0);
  }

  operator(arrays: readonly CellArrays[]): Operator {
    const multiply = arrays.length > 0 ? rowProduct(assembleMatrix(this.unconstrained, arrays)) : undefined;
    return {
      matrix: symmetricIfNearly(assembleMatrix(this.sparsity, arrays)),
      times(u) {
        const product = new Float64Array(u.length);
        multiply?.(u, product);
        return product;
      },
    };
  }

  /** The prescribed values, on all dofs. */
  offset(amplitudes: Amplitudes): Float64Array {
    return this.addOffset(new Float64Array(this.constraints.dofs.size), amplitudes);
  }

  /** All dofs; or, for rates or changes of the unknowns and the amplitudes, their rates or changes. */
  expand(unknowns: Float64Array, amplitudes: Amplitudes): Float64Array {
    return this.addOffset(this.constraints.expand(unknowns), amplitudes);
  }

  private addOffset(u: Float64Array, amplitudes: Amplitudes): Float64Array {
    this.parts.actions.forEach(({ offset }, k) => offset && addTimes(u, amplitudes[k], offset));
    return u;
  }

  /** @throws ModelError with the code `numerical` and the cell, where a term has no value. */
  state(unknowns: Float64Array, amplitudes: Amplitudes): State {
    const u = this.expand(unknowns, amplitudes);
    const strained = this.parts.terms.map((term) => term.at(u, amplitudes));
    const [applied, elastic] = [this.applied(u, amplitudes), this.stiffness.times(u)];
    return { unknowns, amplitudes, u, applied, elastic, strained, ...this.balance(applied, elastic, strained) };
  }

  /** The mean forces of a step, which conserve energy, and their derivative at its end. */
  between(start: State, end: State): Forces & { tangent(stresses?: Stresses): BlockMatrix } {
    const means = end.strained.map((each, k) => each.since(start.strained[k]));
    const mean = (key: "applied" | "elastic"): Float64Array => blend([0.5, start[key]], [0.5, end[key]]);
    return {
      ...this.balance(mean("applied"), mean("elastic"), means),
      tangent: (stresses) => this.assemble(0.5, end, tangentsOf(means, stresses)),
    };
  }

  /** The derivative of the unbalanced forces in the unknowns. */
  tangent(state: State, stresses?: Stresses): BlockMatrix {
    return this.assemble(1, state, tangentsOf(state.strained, stresses));
  }

  /** Tells the terms that a state is reached for good, and gives it as they have it from then on. */
  accept(state: State): State {
    const told = this.parts.terms.filter(({ accept }) => accept);
    for (const term of told) term.accept!(state.u);
    return told.length > 0 ? this.state(state.unknowns, state.amplitudes) : state;
  }

  /** The sum of local matrices, on the free unknowns. */
  matrix(arrays: readonly CellArrays[]): BlockMatrix {
    return assembleMatrix(this.sparsity, arrays);
  }

  /** The forces on the free unknowns that a change of the amplitudes brings, to first order. */
  rate(state: State, change: Amplitudes, stresses?: Stresses): Float64Array {
    const { u, amplitudes, strained } = state;
    const { dofs, touched } = this.constraints;
    const rate = this.applied(u, change);
    const next = amplitudes.map((each, k) => each + change[k]);
    this.parts.terms.forEach((term, k) => {
      if (term.driven) addTimes(addTimes(rate, 1, this.sum(strained[k].forces)), -1, this.sum(term.at(u, next).forces));
    });
    const offset = this.offset(change);
    if (largest(offset) > 0) {
      addTimes(rate, -1, this.stiffness.times(offset));
      this.following.forEach((each, k) => each && addTimes(rate, -amplitudes[k], each.times(offset)));
      for (const [factor, arrays] of [...tangentsOf(strained, stresses), ...this.followersOf(state, 1).flat()])
        addTimes(rate, -factor, applyMatrices(dofs, [arrays], offset, touched));
    }
    return this.constraints.reduce(rate);
  }

  /** The stresses that go with a move to other unknowns and amplitudes, to first order. */
  predict(from: State, unknowns: Float64Array, amplitudes: Amplitudes): Stresses {
    const change = addTimes(this.expand(unknowns, amplitudes), -1, from.u);
    return from.strained.map((each) => each.predict?.(change, amplitudes));
  }

  /** That of the constant stiffness and of the terms. */
  energy({ u, elastic, strained }: State): number {
    return strained.reduce((sum, each) => sum + each.energy(), dot(u, elastic) / 2);
  }

  private applied(u: Float64Array, amplitudes: Amplitudes): Float64Array {
    const sum = new Float64Array(u.length);
    this.parts.actions.forEach(({ forces, follower }, k) => {
      if (amplitudes[k] === 0) return;
      addTimes(sum, amplitudes[k], forces);
      if (follower) addTimes(sum, amplitudes[k], sumVectors(this.constraints.dofs, follower.forces(u)));
      if (this.following[k]) addTimes(sum, -amplitudes[k], this.following[k].times(u));
    });
    return sum;
  }

  private balance(applied: Float64Array, elastic: Float64Array, responses: readonly Response[]): Forces {
    const gross = addSizes(addSizes(new Float64Array(applied.length), applied), elastic);
    const unbalanced = blend([1, elastic], [-1, applied]);
    for (const { forces } of responses) addTimes(unbalanced, 1, this.sum(forces, gross));
    return { unbalanced, gross };
  }

  private sum(forces: readonly Weighted[], gross?: Float64Array): Float64Array {
    const { dofs } = this.constraints;
    const sum = blend(...forces.map(([factor, arrays]) => [factor, sumVectors(dofs, [arrays], gross)] as const));
    if (Number.isFinite(dot(sum, sum))) return sum;
    for (const part of forces.flatMap(([, arrays]) => partsOf(arrays))) {
      part.forEach((t, values, offset) => {
        if (values.subarray(offset, offset + part.rows).every(Number.isFinite)) return;
        throw new ModelError("numerical", cellName(dofs.mesh, t), "the forces are not finite there");
      });
    }
    throw new ModelError("numerical", "the forces", "overflow floating point");
  }

  /** For each action that acts and has a follower, a part of the stiffness that this adds. */
  private followersOf({ u, amplitudes }: State, part: number): Weighted[][] {
    return this.parts.actions.flatMap(({ follower }, k) =>
      follower && amplitudes[k] !== 0
        ? [follower.tangent(u).map((arrays): Weighted => [-part * amplitudes[k], arrays])]
        : [],
    );
  }

  private assemble(part: number, state: State, terms: readonly Weighted[]): BlockMatrix {
    const { amplitudes } = state;
    let sum = this.stiffness.matrix;
    let factor = part;
    const add = (weight: number, matrix: BlockMatrix): void => {
      [sum, factor] = [combine(factor, sum, weight, matrix), 1];
    };
    this.following.forEach((each, k) => each && add(part * amplitudes[k], each.matrix));
    for (const weight of new Set(terms.map(([each]) => each)))
      add(weight, this.matrix(terms.flatMap(([each, arrays]) => (each === weight ? [arrays] : []))));
    for (const each of this.followersOf(state, part))
      add(each[0][0], symmetricIfNearly(this.matrix(each.map(([, arrays]) => arrays))));
    if (factor !== 1) add(0, sum);
    return sum;
  }
}

const tangentsOf = (responses: readonly Response[], stresses?: Stresses): Weighted[] =>
  responses.flatMap((each, k) => each.tangent(stresses?.[k]));

/** A pressure that follows a closed or held boundary has a symmetric stiffness, though its cells' are not. */
function symmetricIfNearly(matrix: BlockMatrix): BlockMatrix {
  const { pattern, values, transposed } = matrix;
  const differs = transposed && largest(blend([1, values], [-1, transposed])) > LOPSIDED * largest(values);
  return differs ? matrix : { pattern, values };
}
