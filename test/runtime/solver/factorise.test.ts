import { EigenvalueDecomposition } from "ml-matrix";
import { describe, expect, it, vi } from "vitest";
import { ModelError } from "../../../runtime/errors.js";
import { lowerEntries, orderOf } from "../../../runtime/solver/block-matrix.js";
import { analyse } from "../../../runtime/solver/analysis.js";
import { type BlockMatrix, combine } from "../../../runtime/solver/block-matrix.js";
import { factorise } from "../../../runtime/solver/factorise.js";
import { SingularMatrixError } from "../../../runtime/solver/singular-matrix-error.js";
import { selectEngine } from "../../../runtime/solver/workspace.js";
import { onEveryEngine } from "./engines.js";
import {
  dense,
  distance,
  dominant,
  gridTriangles,
  laplacian,
  laplacianEigenvalues,
  largest,
  matrixOf,
  patternOf,
  randomPattern,
  range,
  rescaled,
  seeded,
  times,
} from "./matrices.js";

/** Solves for a known vector. The backward error is that of the scaled system, since it must not depend on units. */
function solveKnown(A: BlockMatrix, indefinite: boolean) {
  const expected = new Float64Array(orderOf(A.pattern)).map(seeded(5));
  const b = times(A, expected);
  const factorisation = factorise(A, { indefinite });
  const { scale } = factorisation.factor;
  const x = factorisation.solve(b);
  const misfit = largest(times(A, x).map((value, i) => (value - b[i]) * scale[i]));
  const backward = misfit / largest(rescaled(A, scale).values) / largest(x.map((value, i) => value / scale[i]));
  return { factorisation, error: distance(x, expected), backward };
}

/** Three primal unknowns a node, then one multiplier a triangle, with a zero or tiny diagonal. */
function saddlePoint(side: number, softness = 0) {
  const triangles = gridTriangles(side, side);
  const nodes = side * side;
  const sizes = [...range(nodes).map(() => 3), ...triangles.map(() => 1)];
  const random = seeded(2);
  const pattern = patternOf(
    sizes,
    triangles.map((triangle, t) => [...triangle, nodes + t]),
  );
  return {
    A: matrixOf(pattern, (i, j) => (i !== j ? random() : i < 3 * nodes ? 25 : -softness)),
    multipliers: triangles.length,
  };
}

onEveryEngine(() => {
  it("solves definite matrices with mixed blocks", () => {
    for (const seed of range(40)) {
      const { factorisation, error } = solveKnown(
        dominant(randomPattern(1 + 4 * seed, 1 + (seed % 12), seed), seed),
        false,
      );
      expect(error).toBeLessThan(1e-13);
      expect(factorisation.negativePivots).toBe(0);
      expect(factorisation.entries).toBe(factorisation.analysis.entries);
    }
  });

  it("solves a front of many panels", () => {
    expect(
      solveKnown(
        dominant(
          patternOf(
            range(90).map(() => 7),
            [range(90)],
          ),
          1,
        ),
        false,
      ).error,
    ).toBeLessThan(1e-13);
  });

  it("solves indefinite matrices stably, with the inertia of a dense eigensolver", () => {
    for (const seed of range(60)) {
      const random = seeded(seed);
      const diagonal = [1, 1e-3, 1e-7][seed % 3];
      const A = matrixOf(
        randomPattern(1 + (seed % 30), 1 + (seed % 7), seed),
        (i, j) => random() * (i === j ? diagonal : 1),
      );
      const { factorisation, backward } = solveKnown(A, true);
      expect(backward).toBeLessThan(1e-11);
      const values = new EigenvalueDecomposition(dense(A)).realEigenvalues;
      expect(factorisation.negativePivots).toBe(values.filter((value) => value < 0).length);
    }
  });

  it("solves a dense matrix whose whole diagonal is zero", () => {
    const random = seeded(3);
    const A = matrixOf(
      patternOf(
        range(50).map(() => 4),
        [range(50)],
      ),
      (i, j) => (i === j ? 0 : random()),
    );
    expect(solveKnown(A, true).backward).toBeLessThan(1e-11);
  });

  it.each([0, 1e-6, 1e-17])(
    "solves a saddle point (softness %s), with a negative pivot to each multiplier",
    (softness) => {
      const { A, multipliers } = saddlePoint(24, softness);
      const { factorisation, error } = solveKnown(A, true);
      expect(error).toBeLessThan(1e-10);
      expect(factorisation.negativePivots).toBe(multipliers);
      expect(factorisation.entries).toBeLessThan(2 * factorisation.analysis.entries);
    },
  );

  it("counts the eigenvalues of a membrane below any shift", () => {
    const K = laplacian(41, 30);
    const identity = matrixOf(K.pattern, (i, j) => Number(i === j));
    for (const shift of [0.01, 0.3, 2.1, 4, 7.5]) {
      const { factorisation, backward } = solveKnown(combine(1, K, -shift, identity), true);
      expect(backward).toBeLessThan(1e-11);
      expect(factorisation.negativePivots).toBe(laplacianEigenvalues(41, 30).filter((value) => value < shift).length);
    }
  });
});

it("falls back to JavaScript without WebAssembly", () => {
  vi.stubGlobal("WebAssembly", undefined);
  try {
    expect(selectEngine("fused", "simd")).toBe("scalar");
    expect(solveKnown(laplacian(9, 9), false).error).toBeLessThan(1e-13);
  } finally {
    vi.unstubAllGlobals();
    selectEngine("simd");
  }
});

it.each([false, true])("does not depend on units (indefinite: %s)", (indefinite) => {
  const A = indefinite ? saddlePoint(10).A : laplacian(20, 20);
  const random = seeded(4);
  const b = new Float64Array(orderOf(A.pattern)).map(random);
  const units = b.map(() => 10 ** (30 * random()));
  const plain = factorise(A, { indefinite });
  const scaled = factorise(rescaled(A, units), { indefinite });
  const x = scaled.solve(b.map((value, i) => value * units[i])).map((value, i) => value * units[i]);
  expect(distance(x, plain.solve(b)) / largest(x)).toBeLessThan(1e-11);
  expect(scaled.entries).toBe(plain.entries);
});

describe("bad input", () => {
  const faultOf = (A: BlockMatrix, indefinite = false) => {
    try {
      factorise(A, { indefinite });
    } catch (error) {
      if (error instanceof SingularMatrixError) return error.unknown;
      throw error;
    }
    return undefined;
  };

  it.each([false, true])("finds a free membrane singular at every size (indefinite: %s)", (indefinite) => {
    for (const side of [2, 3, 7, 20, 33, 64, 101]) {
      const random = seeded(side);
      const A = rescaled(
        laplacian(side, side, false),
        new Float64Array(side * side).map(() => 2 + random()),
      );
      expect(faultOf(A, indefinite)).toBeDefined();
    }
  });

  it("finds [0 L; L 0] singular for a free membrane L, though every pivot is a pair", () => {
    for (const side of [3, 10, 30, 80]) {
      const random = seeded(side);
      const nodes = side * side;
      const L = rescaled(
        laplacian(side, side, false),
        new Float64Array(nodes).map(() => 2 + random()),
      );
      const entries = new Map<number, number>();
      lowerEntries(L, (i, j, value) => entries.set(i * nodes + j, value));
      const pattern = patternOf(
        range(nodes).map(() => 2),
        gridTriangles(side, side),
      );
      const A = matrixOf(pattern, (i, j) => ((i + j) % 2 === 0 ? 0 : entries.get((i >> 1) * nodes + (j >> 1))!));
      expect(faultOf(A, true)).toBeDefined();
    }
  });

  it("names an unknown of the part that is not held", () => {
    const pattern = patternOf(
      [2, 1, 1, 2],
      [
        [0, 3],
        [1, 2],
      ],
    );
    const A = matrixOf(pattern, (i, j) => (i === j ? 1 : i === 3 && j === 2 ? -1 : 0.1));
    expect([2, 3]).toContain(faultOf(A));
    expect(
      faultOf(
        matrixOf(pattern, (i, j) => Number(i === j && i !== 4)),
        true,
      ),
    ).toBe(4);
    expect(faultOf(matrixOf(pattern, (i, j) => (i !== j ? 0 : i === 5 ? -1 : 1)))).toBe(5);
  });

  it("refuses an indefinite matrix unless asked", () => {
    const A = matrixOf(patternOf([2], []), (i, j) => (i === j ? 1 : 2));
    expect(faultOf(A)).toBe(1);
    expect(factorise(A, { indefinite: true }).negativePivots).toBe(1);
  });

  it("names entries that are not finite, and is unharmed afterwards", () => {
    const { pattern } = laplacian(12, 12);
    for (const bad of [NaN, Infinity]) {
      for (const indefinite of [false, true]) {
        for (const column of [39, 40]) {
          const A = matrixOf(pattern, (i, j) => (i === 40 && j === column ? bad : i === j ? 9 : 1));
          expect(() => factorise(A, { indefinite })).toThrow(`matrix entry (40, ${column})`);
        }
      }
    }
    const { factorisation, error } = solveKnown(laplacian(12, 12), false);
    expect(error).toBeLessThan(1e-13);
    expect(() => factorisation.solve(new Float64Array(144).fill(NaN))).toThrow(ModelError);
    expect(() => factorisation.solve(new Float64Array(3))).toThrow("3 entries, not 144");
  });

  it("refuses the analysis of another pattern", () => {
    expect(() => factorise(laplacian(3, 3), { analysis: analyse(laplacian(4, 4).pattern) })).toThrow("another pattern");
  });
});

it("factorises a matrix without unknowns", () => {
  expect(factorise(matrixOf(patternOf([], []), () => 0)).solve(new Float64Array(0))).toHaveLength(0);
});

it("reports progress in order, and survives a callback that solves", () => {
  const A = laplacian(40, 40);
  const reports: [string, number][] = [];
  const factorisation = factorise(A, {
    progress: (stage, fraction) => void (reports.push([stage, fraction]), factorise(laplacian(4, 4))),
  });
  for (const stage of ["ordering", "factorising"]) {
    const fractions = reports.filter(([name]) => name === stage).map(([, fraction]) => fraction);
    expect(fractions.length).toBeGreaterThan(3);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  }
  const x = new Float64Array(1600).map(seeded(1));
  expect(distance(factorisation.solve(times(A, x)), x)).toBeLessThan(1e-12);
});
