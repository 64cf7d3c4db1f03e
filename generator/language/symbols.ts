/** The symbols in a form's coefficients, other than the cell's geometry and coordinates. */
import type { Expression } from "../program/expression.js";
import { mul, substitution, sum, symbol, symbolsOf } from "../program/expression.js";
import type { Slot } from "./value.js";

/** Begins the symbol of a number in `c`. */
export const GIVEN = "given ";

/** Begins the symbol of a coefficient that is known at quadrature points only. */
export const SAMPLED = "sampled ";

/** Ends the symbols of a coefficient that is known on the edges only. */
export const ON_EDGES = " edges";

/** The symbol that is one on facet k and zero on the others. */
export const onFacet = (facet: number): string => `onFacet ${facet}`;
export const facetIn = (name: string): number | undefined =>
  name.startsWith("onFacet ") ? parseInt(name.slice(8)) : undefined;

/** What differs from facet to facet, for use in an integral over facets. */
export const byFacet = (values: readonly Expression[]): Expression =>
  sum(values.map((value, facet) => mul(symbol(onFacet(facet)), value)));

/** One on an inner facet, and zero on a facet that is seen from one side. */
export const INNER = "inner";

/** -1 in the second cell of an inner facet, and otherwise 1. */
export const OUTWARD = "outward";

/** A symbol's name without its side, and the side, if it is taken in one of an inner facet's two cells. */
export function splitSide(name: string): readonly [name: string, side?: number] {
  return name.at(-2) === "@" ? [name.slice(0, -2), Number(name.at(-1))] : [name];
}

/** For each side, a function that takes there whatever has no side yet. */
export const takeOnSide = [0, 1].map((side) =>
  substitution((name) => (name === INNER || splitSide(name)[1] !== undefined ? undefined : symbol(`${name}@${side}`))),
);

/** The name of a slot's value in the solution at which an energy or a residual is taken. */
export const stateName = ({ field, component, derivative, side }: Slot): string =>
  `state ${field} ${component} ${derivative}${side === undefined ? "" : `@${side}`}`;

export function stateSlot(name: string): Slot | undefined {
  if (!name.startsWith("state ")) return undefined;
  const [plain, side] = splitSide(name);
  const [, field, component, derivative] = plain.split(" ");
  return { field, component: Number(component), derivative, side };
}

/** The slots of the solution that some expressions depend on, in a fixed order. */
export const stateSlotsIn = (expressions: readonly Expression[]): Slot[] =>
  [...new Set(expressions.flatMap((e) => [...symbolsOf(e)]))].sort().flatMap((name) => stateSlot(name) ?? []);
