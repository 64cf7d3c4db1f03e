/** A form's coefficients: as values for the form to compute with, and as places in the kernel's `c`. */
import type { Cell } from "../../runtime/cells.js";
import type { CoefficientLayout } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { lagrangePolynomial } from "../algebra/simplex.js";
import type { Coefficient } from "../language/coefficients.js";
import { componentsOf } from "../language/coefficients.js";
import { DeclarationError } from "../language/error.js";
import type { Coefficients } from "../language/form.js";
import { coordinatesOf, lagrangeFunction, latticeOf, pointOn } from "../language/reference-cell.js";
import { byFacet, GIVEN, ON_EDGES, SAMPLED } from "../language/symbols.js";
import { Value } from "../language/value.js";
import type { Buffer, Expression } from "../program/expression.js";
import { fromPolynomial, mul, sum, symbol } from "../program/expression.js";

/** Component k of a constant coefficient, and of a sampled one. */
export const givenSymbol = (name: string, k: number): Expression => symbol(`${GIVEN}${name} ${k} 0`);
export const sampledName = (name: string, k: number): string => `${SAMPLED}${name} ${k}`;

/** The coefficient that a symbol belongs to, if any. */
export const coefficientNamed = (text: string): string | undefined =>
  text.startsWith(GIVEN) || text.startsWith(SAMPLED) ? text.split(" ")[1] : undefined;

/** A form's coefficients, followed by inputs that its kernel adds. */
export function withInputs(declared: Coefficients, added: Coefficients): Coefficients {
  const taken = Object.keys(added).find((name) => Object.hasOwn(declared, name));
  if (taken)
    throw new DeclarationError(`its kernel has an input "${taken}" of its own; give the coefficient another name`);
  return { ...declared, ...added };
}

/** Steps along an edge: its start, its end, then those between. */
const edgeSteps = (degree: number): number[] => [0, degree, ...range(degree - 1).map((k) => k + 1)];

export function coefficientValue(cell: Cell, name: string, { shape, entries, variation }: Coefficient): Value {
  const component = (k: number): Expression => {
    const given = (point: number): Expression =>
      symbol(`${GIVEN}${name} ${k} ${point}${variation.kind === "edges" ? ON_EDGES : ""}`);
    const interpolated = (first: number, shapes: Polynomial[]): Expression =>
      sum(shapes.map((f, i) => mul(given(first + i), fromPolynomial(f))));
    if (!("degree" in variation)) return variation.kind === "constant" ? given(0) : symbol(sampledName(name, k));
    const { degree } = variation;
    if (variation.kind === "polynomial")
      return interpolated(
        0,
        latticeOf(cell, degree).map((node) => lagrangeFunction(cell, node)),
      );
    if (cell.dimension === 3)
      throw new DeclarationError(
        `coefficient "${name}": the facets of a ${cell.name} are faces; use varying() or sampled() in place of alongEdges()`,
      );
    return byFacet(
      cell.edges.map((vertices, edge) => {
        const [L0, L1] = vertices.map((vertex) => Polynomial.monomial(coordinatesOf(cell), cell.vertices[vertex]));
        const shapes = edgeSteps(degree).map((s) => lagrangePolynomial([degree - s, s]).substitute({ L0, L1 }));
        return interpolated(edge * (degree + 1), shapes);
      }),
    );
  };
  const components = range(Math.max(...entries) + 1).map(component);
  return new Value(
    shape,
    entries.map((k) => [{ coefficient: components[k] }]),
  );
}

export interface Inputs {
  readonly layouts: readonly CoefficientLayout[];
  /** The length of `c`. */
  readonly count: number;
  /** Where a coefficient's symbol lies in `c`; a sampled one lies here at the first quadrature point. */
  place(symbol: string): InputPlace | undefined;
}

interface InputPlace {
  readonly offset: number;
  readonly sampled: boolean;
  readonly label: string;
  /** If it is not `c`, but what an earlier stage has left. */
  readonly buffer?: Buffer;
}

export type Places = Pick<CoefficientLayout, "points" | "edges" | "onCorners">;

/** `samples` are the places of sampled coefficients. */
export function layOut(
  cell: Cell,
  coefficients: Coefficients,
  samples: Places | ((name: string) => Places) = {},
): Inputs {
  let count = 0;
  const layouts = Object.entries(coefficients).map(([name, coefficient]): CoefficientLayout => {
    const { variation } = coefficient;
    const where = (): Places => {
      if (variation.kind === "sampled") return typeof samples === "function" ? samples(name) : samples;
      if (!("degree" in variation)) return {};
      const { degree } = variation;
      if (variation.kind === "polynomial") return { points: latticeOf(cell, degree).map(({ point }) => point) };
      const point = (index: number, s: number): number[] =>
        pointOn(cell, { kind: "edge", index }, s / degree).map((part) => part.toNumber());
      return {
        points: cell.edges.flatMap((_, edge) => edgeSteps(degree).map((s) => point(edge, s))),
        edges: cell.edges.flatMap((_, edge) => edgeSteps(degree).map(() => edge)),
      };
    };
    const layout = { name, offset: count, components: componentsOf(coefficient), ...where() };
    count += layout.components * (layout.points?.length ?? 1);
    return layout;
  });
  const place: Inputs["place"] = (text) => {
    if (coefficientNamed(text) === undefined) return undefined;
    const [, name, component, point = 0] = text.split(" ");
    const { offset, points } = layouts.find((layout) => layout.name === name)!;
    const within = Number(component) * (points?.length ?? 1) + Number(point);
    return { offset: offset + within, sampled: text.startsWith(SAMPLED), label: `c_${name}_${within}` };
  };
  return { layouts, count, place };
}
