import fc from "fast-check";
import { expect, test } from "vitest";
import { adjugate, polynomialRing, triangularBlocks } from "../../../generator/algebra/block-triangular.js";
import { dotProduct, inverse, nullSpace, transpose } from "../../../generator/algebra/elimination.js";
import { Polynomial } from "../../../generator/algebra/polynomial.js";
import { Rational } from "../../../generator/algebra/rational.js";
import { meanOver } from "../../../generator/algebra/simplex.js";
import { evaluation, symbol } from "../../../generator/program/expression.js";
import { sharedSums } from "../../../generator/program/shared-sums.js";

const seeded = { seed: 1969, numRuns: 100 };
const rational = fc
  .tuple(fc.integer({ min: -99, max: 99 }), fc.integer({ min: 1, max: 99 }))
  .map(([n, d]) => Rational.of(n, d));
const polynomial = fc
  .array(fc.tuple(rational, fc.nat(3), fc.nat(3)), { maxLength: 4 })
  .map((terms) => Polynomial.sum(terms.map(([c, a, b]) => Polynomial.monomial(["x", "y"], [a, b]).scale(c))));

test("a rational rounds as the division of two exact doubles does, however long its terms", () => {
  const whole = fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER });
  fc.assert(
    fc.property(whole, whole, (n, d) => {
      expect(Rational.of(-n, d).toNumber()).toBe(-n / d);
      expect(Rational.of(BigInt(n) * 10n ** 400n + 1n, BigInt(d) * 10n ** 400n).toNumber()).toBe(n / d);
    }),
    seeded,
  );
});

test("a double becomes the simple fraction that it stands for, and comes back unchanged", () => {
  expect([1 / 12, 0.3, -2.5].map((x) => `${Rational.fromNumber(x)}`)).toEqual(["1/12", "3/10", "-5/2"]);
  fc.assert(
    fc.property(fc.double({ min: 1e-200, max: 1e200, noNaN: true }), (x) => Rational.fromNumber(x).toNumber() === x),
    seeded,
  );
});

test("polynomials multiply as their values do, and obey the product rule", () => {
  fc.assert(
    fc.property(polynomial, polynomial, rational, rational, (p, q, x, y) => {
      const at = (f: Polynomial) => f.evaluate((name) => (name === "x" ? x : y));
      expect(at(p.mul(q))).toEqual(at(p).mul(at(q)));
      expect(`${p.mul(q).derivative("x")}`).toBe(
        `${p
          .derivative("x")
          .mul(q)
          .add(p.mul(q.derivative("x")))}`,
      );
    }),
    seeded,
  );
});

test("means over a segment, a triangle and a tetrahedron follow Dirichlet's formula", () => {
  const simplex = (n: number) =>
    Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => Rational.of(+(i === j))));
  const p = Polynomial.monomial(["L0", "L1"], [2, 3]);
  // d! 2! 3! / (5 + d)!
  expect([2, 3, 4].map((n) => `${meanOver(p, simplex(n))}`)).toEqual(["1/60", "1/210", "1/560"]);
});

test("Hilbert's matrix has its known inverse, and a wide matrix its null space", () => {
  const hilbert = [0, 1, 2].map((i) => [1, 2, 3].map((j) => Rational.of(1, i + j)));
  expect(inverse(hilbert).join(";")).toBe("9,-36,30;-36,192,-180;30,-180,180");
  const [kernel, ...more] = nullSpace(hilbert.slice(1), 3);
  expect(more).toEqual([]);
  expect(transpose(transpose(hilbert)).map((row) => dotProduct(row, kernel).isZero)).toEqual([false, true, true]);
});

test("blocks come in an order that can be solved, and cofactors need no division", () => {
  const pattern = ["0111", "1000", "0101", "1101"].map((row) => [...row].map((mark) => mark === "1"));
  expect(triangularBlocks(pattern).map(({ columns }) => columns)).toEqual([[0], [1, 3], [2]]);
  const [a, b, c, d] = [..."abcd"].map((name) => Polynomial.variable(name));
  expect(
    `${
      adjugate(
        [
          [a, b],
          [c, d],
        ],
        polynomialRing,
      ).determinant
    }`,
  ).toBe("(1)*a*d+(-1)*b*c");
});

test("shared sums give the matrix times the vector", () => {
  const rows = fc.array(fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 6, maxLength: 6 }), { maxLength: 30 });
  const x = [2, -3, 5, 7, -11, 13];
  fc.assert(
    fc.property(rows, (matrix) => {
      const sums = sharedSums(
        matrix,
        x.map((_, k) => symbol(`${k}`)),
      ).map(evaluation((name) => x[+name]));
      matrix.forEach((row, i) =>
        expect(sums[i]).toBeCloseTo(
          row.reduce((total, weight, k) => total + weight * x[k], 0),
          10,
        ),
      );
    }),
    { seed: 1997, numRuns: 30 },
  );
});
