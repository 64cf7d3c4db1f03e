import { type BlockMatrix, combine } from "../block-matrix.js";
import { type Factor, Inertia, scaleRows, strand } from "../factor.js";
import { type Factorisation, factorise } from "../factorise.js";
import { eliminateFronts } from "../multifrontal.js";
import { indefiniteScale } from "../scaling.js";
import { SingularMatrixError } from "../singular-matrix-error.js";
import { SymmetricElimination } from "../symmetric-elimination.js";
import type { Operator } from "./lanczos.js";
import { addMultiple, dot, FOUR, multiplyQuartet, type Quartet } from "./quartet.js";

/** An eigenpair of the pencil. */
export interface Mode {
  readonly value: number;
  /** Scaled so that x^T B x = 1, or -1 if the value is negative. */
  readonly vector: Float64Array;
  readonly residual: number;
  /** How far round-off in a factorisation may move the value, relative to it. */
  readonly blur: number;
}

/** Calls `job` with the shift, lowered a little for as long as it falls on an eigenvalue. */
function offEigenvalues<Result>(shift: number, job: (shift: number) => Result): Result {
  for (let nudge = 1e-12; ; nudge *= 100) {
    try {
      return job(shift);
    } catch (error) {
      if (!(error instanceof SingularMatrixError) || nudge > 0.1) throw error;
      shift *= 1 - nudge;
    }
  }
}

/**
 * K x = lambda B x in standard form. With K = G G^T from the factorisation, and y = G^T x, every operator here is
 * symmetric in the ordinary inner product and has the same eigenvectors y, whatever B and the shift are.
 */
export class Pencil {
  private readonly factor: Factor;
  private readonly inverseRoots: Float64Array;
  private readonly expanded: Quartet;

  constructor(
    private readonly K: BlockMatrix,
    private readonly B: BlockMatrix,
    private readonly factorisation: Factorisation,
  ) {
    this.factor = factorisation.factor;
    this.inverseRoots = this.factor.inverseDiagonal.map(Math.sqrt);
    this.expanded = new Float64Array(FOUR * this.inverseRoots.length);
  }

  /** The operator with eigenvalues 1 / (lambda - shift), and the shift that it really has. */
  inverted(shift: number): { shift: number; operator: Operator } {
    const { K, B } = this;
    if (shift === 0) return { shift, operator: (y) => this.reduce(multiplyQuartet(B, this.expand(y))) };
    return offEigenvalues(shift, (shift) => {
      const { analysis } = this.factorisation;
      const { factor } = factorise(combine(1, K, -shift, B), { analysis, indefinite: true });
      const operator = (y: Quartet): Quartet => {
        const image = multiplyQuartet(B, this.expand(y));
        this.expanded.set(image);
        factor.solveInterleaved(this.expanded, FOUR);
        return this.reduce(multiplyQuartet(K, this.expanded, image));
      };
      return { shift, operator };
    });
  }

  /** How many eigenvalues lie between zero and a bound of either sign: the negative pivots of K - bound B. */
  countBelow(bound: number): number {
    return offEigenvalues(bound, (shift) => {
      const matrix = combine(1, this.K, -shift, this.B);
      const inertia = new Inertia();
      const { plan } = this.factorisation.analysis;
      const scale = indefiniteScale(matrix);
      eliminateFronts(
        { matrix, rowScale: scale, scale, plan },
        (space) => new SymmetricElimination(space, inertia, true),
      );
      return inertia.negativePivots;
    });
  }

  /**
   * The first `count` vectors of a quartet as modes, with Rayleigh quotients and residuals from K and B themselves.
   * They are cleared of the `lower` modes, whose traces hardly show in the norm of K and yet count in that of B.
   */
  modes(y: Quartet, count: number, lower: readonly Mode[] = []): Mode[] {
    const x = this.expand(y);
    const momentum = lower.length > 0 ? multiplyQuartet(this.B, x) : x;
    for (const { value, vector } of lower) {
      for (let k = 0; k < count; k++) {
        let part = 0;
        for (let i = 0; i < vector.length; i++) part += vector[i] * momentum[FOUR * i + k];
        part *= Math.sign(value);
        for (let i = 0; i < vector.length; i++) x[FOUR * i + k] -= part * vector[i];
      }
    }
    const force = multiplyQuartet(this.K, x);
    const inertial = multiplyQuartet(this.B, x);
    const energies = Array.from({ length: count }, (_, k) => ({
      stiff: dot(x, k, force, k),
      mass: dot(x, k, inertial, k),
    }));
    energies.forEach(({ stiff, mass }, k) => addMultiple(-stiff / mass, inertial, k, force, k));
    const misfit = this.reduce(force);
    const { scale } = this.factor;
    return energies.map(({ stiff, mass }, k) => {
      const vector = strand(x, k, FOUR);
      let [squared, peak] = [0, 0];
      for (let i = 0; i < vector.length; i++) {
        const entry = vector[i] / scale[i];
        squared += entry * entry;
        if (Math.abs(entry) > Math.abs(peak)) peak = entry;
      }
      const factor = Math.sign(peak) / Math.sqrt(Math.abs(mass));
      for (let i = 0; i < vector.length; i++) vector[i] *= factor;
      const residual = Math.sqrt(dot(misfit, k, misfit, k) / stiff);
      return { value: stiff / mass, vector, residual, blur: (Number.EPSILON * squared) / stiff };
    });
  }

  /** G^-T y, valid until the next call. */
  private expand(y: Quartet): Quartet {
    const x = this.expanded;
    x.set(y);
    scaleRows(x, this.inverseRoots, FOUR);
    this.factor.substitute("backward", x, FOUR);
    scaleRows(x, this.factor.scale, FOUR);
    return x;
  }

  /** G^-1 f, in place. */
  private reduce(f: Quartet): Quartet {
    scaleRows(f, this.factor.scale, FOUR);
    this.factor.substitute("forward", f, FOUR);
    scaleRows(f, this.inverseRoots, FOUR);
    return f;
  }
}
