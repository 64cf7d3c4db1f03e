/** Shape functions written out: one for each dof, in the cell's coordinates and the triangle's geometry. */
import type { Cell } from "../../runtime/cells.js";
import { coordinatesByFactor } from "../../runtime/cells.js";
import { rowReduce, transpose } from "../algebra/elimination.js";
import { groupBy, range } from "../algebra/lists.js";
import type { Monomial } from "../algebra/polynomial.js";
import { Polynomial } from "../algebra/polynomial.js";
import { Rational } from "../algebra/rational.js";
import { coordinate } from "../algebra/simplex.js";
import type { ReferenceBasis } from "../derive/basis.js";
import type { Piecewise } from "../derive/span.js";
import type { Basis } from "../language/field.js";
import { coefficientsIn, homogenise, inEachFactor, monomialsOf } from "../language/reference-cell.js";
import { bubblesOf } from "../language/spaces.js";
import { corners, edgeLength, simplify } from "../language/triangle.js";
import type { Expression } from "../program/expression.js";
import { expanded } from "./tex-expressions.js";
import { bracketed, inline, weighted } from "./tex-formulas.js";
import { typeset } from "./tex-symbols.js";

/** The most terms of a weight that is worth writing out. */
const LONGEST_WEIGHT = 24;

const { variable } = Polynomial;

/** The same quantity, with each edge times its median, e_k . m_k, as r_k times the squared length. */
const withLeans = (p: Polynomial): Polynomial =>
  corners.reduce((q, k) => {
    const product = Polynomial.sum([..."xy"].map((axis) => variable(`e${k}${axis}`).mul(variable(`m${k}${axis}`))));
    const quotient = q.terms.length > 1 ? q.divideExactly(product) : undefined;
    return quotient ? withLeans(simplify(quotient.mul(variable(`r${k}`)).mul(edgeLength(k).pow(2)))) : q;
  }, p);

/** A weight of the geometry map as a short polynomial, if it is one. */
export function weightOf(e: Expression): Polynomial | undefined {
  const p = expanded(e);
  return p && withLeans(simplify(p));
}

/** The reference functions. In a space with bubbles, the rest is given at its own degree, and not raised to theirs. */
export function readableFunctions(basis: Basis, { functions }: ReferenceBasis): readonly Piecewise[] {
  if (basis.kind !== "dual" || basis.space.complete === undefined) return functions;
  const { cell, space } = basis;
  const span = [...monomialsOf(cell, inEachFactor(cell, space.complete!)), ...bubblesOf(cell, space.degree)];
  const columns = [...span, ...functions.flat()].map((f) =>
    coefficientsIn(cell, homogenise(cell, f, space.degree), inEachFactor(cell, space.degree)),
  );
  const { rows, pivots } = rowReduce(transpose(columns));
  return functions.map((_, j) => [Polynomial.sum(pivots.map((k, i) => span[k].scale(rows[i][span.length + j])))]);
}

/** The function of each dof of a basis, unless the map is too long for that. */
export function shapeFunctionsOf(basis: Basis, reference: ReferenceBasis, dofs: number): Piecewise[] | undefined {
  const [functions, { map }] = [readableFunctions(basis, reference), reference];
  const V: Polynomial[][] = [];
  for (const { target, fromDofs, fromEarlier } of map) {
    const row = range(dofs).map(() => Polynomial.zero);
    for (const [dof, e] of fromDofs) {
      const weight = weightOf(e);
      if (!weight) return undefined;
      row[dof] = weight;
    }
    for (const [earlier, e] of fromEarlier) {
      const weight = weightOf(e);
      if (!weight) return undefined;
      V[earlier].forEach((entry, dof) => (row[dof] = row[dof].add(weight.mul(entry))));
    }
    if (row.some(({ terms }) => terms.length > LONGEST_WEIGHT)) return undefined;
    V[target] = row.map(simplify);
  }
  return range(dofs).map((dof) =>
    functions[0].map((_, piece) => Polynomial.sum(functions.map((f, j) => V[j][dof].mul(f[piece])))),
  );
}

/** Takes out the factors that vanish on a line or plane of the lattice, and those that are one. */
function latticeFactors(cell: Cell, degree: number, p: Polynomial): { factors: Polynomial; rest: Polynomial } {
  let [factors, rest] = [Polynomial.one, p];
  const takeOut = (divisor: Polynomial, shown: Polynomial, root: number): void => {
    const at = (name: string): number =>
      0.3 + (Math.sin([...name].reduce((h, c) => 7 * h + c.charCodeAt(0), 0)) + 1) / 4;
    const slope = divisor.derivative(`L${root}`).approximate(at);
    const onZero = (name: string): number => at(name) - (name === `L${root}` ? divisor.approximate(at) / slope : 0);
    const size = (): number => rest.terms.reduce((sum, t) => sum + Math.abs(Polynomial.of([t]).approximate(onZero)), 0);
    // Exact division is slow, and seldom succeeds.
    while (rest.terms.length > 1 && Math.abs(rest.approximate(onZero)) < 1e-9 * size()) {
      const quotient = rest.divideExactly(divisor);
      if (!quotient) return;
      [factors, rest] = [factors.mul(shown), quotient];
    }
  };
  for (const numbers of coordinatesByFactor(cell)) {
    const unity = Polynomial.sum(numbers.map(coordinate));
    takeOut(unity, Polynomial.one, numbers[0]);
    for (const i of numbers)
      for (const k of range(degree).slice(1)) {
        const [step, steps] = [Rational.of(k, degree).numerator, Rational.of(k, degree).denominator].map(Number);
        const name = `\\bigl(${steps}\\,L_${i} - ${step}\\bigr)`;
        takeOut(coordinate(i).scale(steps).sub(unity.scale(step)), variable(typeset("after", name)), i);
      }
  }
  return { factors, rest };
}

/** The terms of a function: its common factors, times each monomial of the coordinates with its weight. */
export function factored(cell: Cell, degree: number, p: Polynomial): string[] {
  if (p.isZero) return [];
  const { factors, rest: whole } = latticeFactors(cell, degree, p);
  const { content, rest } = whole.factorContent();
  // The order starts at the coordinate that leads the common factor, so that functions alike by symmetry look alike.
  const sorted = rest.variables().filter((name) => /^(L\d|A|B)$/.test(name));
  const shares = sorted.map((name) => content.terms[0].powers[name] ?? 0);
  const names = sorted.map((_, i) => sorted[(i + shares.indexOf(Math.max(...shares))) % sorted.length]);
  const total = (own: number[]): number => own.reduce((a, b) => a + b, 0);
  const exponents = ({ powers }: Monomial): number[] => names.map((name) => powers[name] ?? 0);
  const descending = (a: number[], b: number[]): number => a.reduce((order, k, i) => order || b[i] - k, 0);
  const groups = groupBy(rest.terms, (term) => exponents(term).join())
    .map((terms) => exponents(terms[0]))
    .sort((a, b) => total(a) - total(b) || descending(a, b))
    .map((own) => {
      const monomial = Polynomial.monomial(names, own);
      const terms = rest.terms.filter((term) => descending(exponents(term), own) === 0);
      return { monomial, weight: simplify(Polynomial.of(terms).mul(monomial.pow(-1))) };
    });
  const sign = groups[0].weight.terms[0].coefficient.isNegative ? -1 : 1;
  const common = content.mul(factors).scale(sign);
  if (rest.terms.length === 1) return weighted(common.mul(rest).scale(sign), "");
  const terms = groups.flatMap(({ monomial, weight }) =>
    weighted(weight.scale(sign), inline(monomial).replace(/^1$/, "")),
  );
  return bracketed(common, terms, "[]");
}
