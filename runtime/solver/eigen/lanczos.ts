import { denseEigenpairs } from "./dense-eigenpairs.js";
import { addMultiple, dot, FOUR, type Quartet, rescale, subtractAlong } from "./quartet.js";

/** A symmetric operator. It leaves its argument as it is. */
export type Operator = (x: Quartet) => Quartet;

/** An approximate eigenvalue, the norm of its vector's residual, and that vector's coordinates in the basis. */
export interface RitzPair {
  readonly value: number;
  readonly residual: number;
  readonly coordinates: Float64Array;
}

/** A vector that orthogonalisation shrinks below this share has lost digits, and is orthogonalised again. */
const SHRINKAGE = 0.1;
const LANES = [0, 1, 2, 3];

/**
 * Block Lanczos with full reorthogonalisation and thick restarts (Wu and Simon 2000), in the complement of some
 * locked vectors. With Q the basis and N the next quartet, it keeps  operator(Q) = Q H + N R E^T,  where E picks the
 * last quartet. Once the whole space is spanned, further vectors are zero, and add only Ritz values of zero.
 */
export class Lanczos {
  private basis: Quartet[] = [];
  /** The lower triangle of H, by rows. */
  private projection: number[][] = [];
  private next: Quartet;
  private coupling: Float64Array = new Float64Array(FOUR * FOUR);

  constructor(
    private readonly operator: Operator,
    order: number,
    private readonly locked: readonly Quartet[],
    private readonly random: () => number,
  ) {
    this.next = new Float64Array(FOUR * order).map(random);
    this.orthonormalise(this.next);
  }

  /** The number of vectors in the basis. */
  get size(): number {
    return this.projection.length;
  }

  /** Adds four vectors to the basis. */
  step(): void {
    const image = this.operator(this.next);
    this.basis.push(this.next);
    // In exact arithmetic only the last two quartets matter; taking them first leaves little for the full sweep.
    const recent = subtractAlong(image, this.basis.slice(-2));
    const { along, R } = this.orthonormalise(image);
    along.slice(-recent.length).forEach((parts, b) => recent[b].forEach((part, at) => (parts[at] += part)));
    const columns = along.slice(this.locked.length);
    for (const k of LANES) this.projection.push(columns.flatMap((parts) => LANES.map((j) => parts[FOUR * j + k])));
    this.coupling = R;
    this.next = image;
  }

  /** The Ritz pairs, in no particular order. */
  ritzPairs(): RitzPair[] {
    const { size, projection, coupling } = this;
    return denseEigenpairs(projection).map(({ value, vector: coordinates }) => {
      const spill = LANES.map((j) =>
        LANES.reduce((sum, k) => sum + coupling[FOUR * j + k] * coordinates[size - FOUR + k], 0),
      );
      return { value, residual: Math.hypot(...spill), coordinates };
    });
  }

  /** The vectors of some Ritz pairs, four to a quartet; the last is filled up with zeros. */
  vectors(pairs: readonly RitzPair[]): Quartet[] {
    return Array.from({ length: Math.ceil(pairs.length / FOUR) }, (_, group) => {
      const x = new Float64Array(this.next.length);
      const weight = (b: number, at: number): number =>
        pairs[FOUR * group + (at % FOUR)]?.coordinates[FOUR * b + Math.floor(at / FOUR)] ?? 0;
      subtractAlong(
        x,
        this.basis,
        this.basis.map((_, b) => new Float64Array(FOUR * FOUR).map((_, at) => -weight(b, at))),
      );
      return x;
    });
  }

  /** Shrinks the basis to these Ritz pairs, a multiple of four. A step has to follow before the next Ritz pairs. */
  restart(pairs: readonly RitzPair[]): void {
    this.basis = this.vectors(pairs);
    this.projection = pairs.map(({ value }, i) => [...new Array<number>(i).fill(0), value]);
  }

  /**
   * Makes x orthonormal, and orthogonal to the locked vectors and the basis. Returns its parts along those, and the R
   * for which the rest is (new x) R. A vector with nothing new in it gives way to a random one.
   */
  private orthonormalise(x: Quartet): { along: Float64Array[]; R: Float64Array } {
    const R = new Float64Array(FOUR * FOUR);
    const others = [...this.locked, ...this.basis];
    const lengthOf = (k: number): number => Math.sqrt(dot(x, k, x, k));
    const clearEarlier = (k: number, record: boolean): number => {
      for (let j = 0; j < k; j++) {
        const part = dot(x, j, x, k);
        addMultiple(-part, x, j, x, k);
        if (record) R[FOUR * j + k] += part;
      }
      return lengthOf(k);
    };
    /** The length that is left once it stops shrinking; zero if it does not stop. */
    const settle = (k: number, before: number, record: boolean): number => {
      let length = clearEarlier(k, record);
      for (let pass = 0; length < SHRINKAGE * before; pass++) {
        if (pass === 2) return 0;
        before = length;
        subtractAlong(x, others);
        length = clearEarlier(k, record);
      }
      return length;
    };
    const lengths = LANES.map(lengthOf);
    const along = subtractAlong(x, others);
    for (const k of LANES) {
      let length = (R[FOUR * k + k] = settle(k, lengths[k], true));
      if (length === 0) {
        for (let at = k; at < x.length; at += FOUR) x[at] = this.random();
        length = settle(k, Infinity, false);
      }
      rescale(x, k, length === 0 ? 0 : 1 / length);
    }
    return { along, R };
  }
}
