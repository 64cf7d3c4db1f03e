/** The degree of an integrand's coefficient over the cell, from which a quadrature rule is chosen. */
import { memoise } from "../algebra/lists.js";
import type { Geometry } from "../language/cell-geometry.js";
import type { DeclaredElement } from "../language/element.js";
import { degreeOf } from "../language/field.js";
import { curvedPart } from "../language/mapped-cell.js";
import { geometryOf } from "../language/placement.js";
import { coordinatesOf } from "../language/reference-cell.js";
import { SAMPLED, splitSide, stateSlot } from "../language/symbols.js";
import type { Slot } from "../language/value.js";
import { degreeOfTerm, expansion } from "../program/expansion.js";
import type { Expression } from "../program/expression.js";
import { operandsOf, symbolsOf } from "../program/expression.js";

export const expandInCoordinates = memoise(({ cell }: Geometry) => expansion(coordinatesOf(cell)));

/** The degree of a slot; on a quadrilateral or a prism, its highest in any factor. */
export function degreeOfSlot(element: DeclaredElement, slot?: Slot): number {
  if (!slot) return 0;
  const { affine, cell } = geometryOf(element);
  const lost = affine ? slot.derivative.length : cell.factors.length === 1 ? Math.min(slot.derivative.length, 1) : 0;
  return degreeOf(element.fields[slot.field].basis) - lost;
}

/** What a rule needs beyond the integrand's degree on a cell that is not affine, where no rule is exact. */
export function allowanceForShape({ affine, cell, degree }: Geometry): number {
  if (affine) return 0;
  return cell.factors.length === 1 ? Math.max(2, cell.dimension * (degree - 1)) : degree + cell.dimension - 2;
}

/**
 * Multiplied out, a coefficient has terms that are polynomials, and terms in which a polynomial stands beside a factor
 * that is none. These are the highest degrees of the polynomials in each kind, or -Infinity if there is no such term.
 */
export interface Degrees {
  readonly alone: number;
  readonly beside: number;
}

const NO_POLYNOMIAL: Degrees = { alone: -Infinity, beside: 0 };
const polynomial = (degree: number): Degrees => ({ alone: Math.max(0, degree), beside: -Infinity });
const isConstant = ({ alone, beside }: Degrees): boolean => alone === 0 && beside < 0;

const product = (a: Degrees, b: Degrees): Degrees => ({
  alone: a.alone + b.alone,
  beside: Math.max(a.beside + b.alone, a.alone + b.beside, a.beside + b.beside),
});

export const degreesOn = memoise((element: DeclaredElement): ((e: Expression) => Degrees) => {
  const geometry = geometryOf(element);
  const coordinates = coordinatesOf(geometry.cell);

  /** For what varies, and cannot be multiplied out. Of a curved cell's shape, only the position counts here. */
  function ofSymbol(text: string): Degrees | undefined {
    const [[name], slot] = [splitSide(text), stateSlot(text)];
    if (slot) return polynomial(degreeOfSlot(element, slot));
    if (name.startsWith(SAMPLED)) return NO_POLYNOMIAL;
    if (curvedPart(name)) return polynomial(curvedPart(name)!.orders.some(Boolean) ? 0 : geometry.degree);
    return coordinates.includes(name) && (name !== text || geometry.cell.factors.length > 1)
      ? polynomial(1)
      : undefined;
  }
  const isOpaque = memoise((symbols: ReadonlySet<string>) => [...symbols].some(ofSymbol));

  const degreesOf = memoise((e: Expression): Degrees => {
    const terms = isOpaque(symbolsOf(e)) ? undefined : expandInCoordinates(geometry)(e);
    if (terms) return polynomial(Math.max(...terms.map(degreeOfTerm)));
    if (e.tag === "symbol") return ofSymbol(e.name)!;
    const [a, b = a] = operandsOf(e).map(degreesOf);
    if (e.tag === "neg" || (isConstant(a) && isConstant(b))) return a;
    if (e.tag !== "binary") return NO_POLYNOMIAL;
    if (e.operator === "mul") return product(a, b);
    if (e.operator === "div") return isConstant(b) ? a : product(a, NO_POLYNOMIAL);
    if (e.operator === "when") return isConstant(a) ? b : product(b, NO_POLYNOMIAL);
    if (e.operator !== "add" && e.operator !== "sub") return NO_POLYNOMIAL;
    return { alone: Math.max(a.alone, b.alone), beside: Math.max(a.beside, b.beside) };
  });
  return degreesOf;
});
