/** Polynomials in the barycentric coordinates L0, L1, ... of a simplex; on a triangle these are the area coordinates. */
import { compositions, range } from "./lists.js";
import { Polynomial } from "./polynomial.js";
import { Rational } from "./rational.js";

/** Barycentric coordinates of a point (they sum to one) or of a direction (they sum to zero). */
export type Barycentric = readonly Rational[];

export const coordinateNames = (count: number): string[] => range(count).map((i) => `L${i}`);

export const coordinate = (i: number): Polynomial => Polynomial.variable(`L${i}`);

/** The homogeneous monomials of one degree. They span all polynomials up to that degree. */
export const monomials = (degree: number, count: number): Polynomial[] =>
  compositions(degree, count).map((exponents) => Polynomial.monomial(coordinateNames(count), exponents));

/** A homogeneous polynomial's coefficients, in the order of `monomials`. */
export function coefficientsOf(p: Polynomial, degree: number, count: number): Rational[] {
  const names = coordinateNames(count);
  const byExponents = new Map(p.terms.map((t) => [names.map((name) => t.powers[name] ?? 0).join(), t.coefficient]));
  return compositions(degree, count).map((exponents) => byExponents.get(exponents.join()) ?? Rational.zero);
}

export const derivativeAlong = (p: Polynomial, direction: Barycentric): Polynomial =>
  Polynomial.sum(direction.map((change, i) => p.derivative(`L${i}`).scale(change)));

export const valueAt = (p: Polynomial, point: Barycentric): Rational =>
  p.evaluate((name) => point[Number(name.slice(1))]);

/** `p` in the coordinates of the simplex with the given corners, which may have fewer dimensions. */
export function restrict(p: Polynomial, corners: readonly Barycentric[]): Polynomial {
  const outer = (i: number): Polynomial => Polynomial.sum(corners.map((corner, j) => coordinate(j).scale(corner[i])));
  return p.substitute(Object.fromEntries(corners[0].map((_, i) => [`L${i}`, outer(i)])));
}

export const factorial = (n: number): bigint => (n <= 1 ? 1n : BigInt(n) * factorial(n - 1));

/** The mean of `p` over the simplex with the given corners. On a triangle, L0^a L1^b L2^c has 2 a! b! c! / (a+b+c+2)!. */
export function meanOver(p: Polynomial, corners: readonly Barycentric[]): Rational {
  const dimension = corners.length - 1;
  return Rational.sum(
    restrict(p, corners).terms.map(({ coefficient, powers }) => {
      const exponents = Object.values(powers);
      const numerator = exponents.reduce((product, k) => product * factorial(k), factorial(dimension));
      return coefficient.mul(Rational.of(numerator, factorial(exponents.reduce((a, b) => a + b, dimension))));
    }),
  );
}

/** The homogeneous polynomial that is one at the lattice point `node / degree` and zero at the others (Silvester 1969). */
export function lagrangePolynomial(node: readonly number[]): Polynomial {
  const degree = node.reduce((a, b) => a + b);
  const unity = Polynomial.sum(range(node.length).map(coordinate));
  return Polynomial.product(
    node.flatMap((steps, i) =>
      range(steps).map((k) =>
        coordinate(i)
          .scale(degree)
          .sub(unity.scale(k))
          .scale(Rational.of(1, k + 1)),
      ),
    ),
  );
}

/** Legendre's polynomial on a segment whose ends have the coordinates `start` and `end`; one at the end. */
export function legendrePolynomial(degree: number, start: Polynomial, end: Polynomial): Polynomial {
  const binomial = (k: number): bigint => factorial(degree) / factorial(k) / factorial(degree - k);
  const term = (k: number): Polynomial =>
    start
      .scale(-1)
      .pow(k)
      .mul(end.pow(degree - k));
  return Polynomial.sum(range(degree + 1).map((k) => term(k).scale(Rational.of(binomial(k) ** 2n))));
}
