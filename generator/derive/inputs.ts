/** A form's coefficients: as values for the form to compute with, and as places in the kernel's `c`. */
import type { CoefficientLayout } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import type { Polynomial } from "../algebra/polynomial.js";
import { coordinate, lagrangePolynomial } from "../algebra/simplex.js";
import type { Coefficient } from "../language/coefficients.js";
import { componentsOf } from "../language/coefficients.js";
import type { Coefficients } from "../language/form.js";
import { byEdge, ON_EDGES, SAMPLED } from "../language/geometry.js";
import { corners, endOf, latticeNodes, latticePoints, startOf } from "../language/triangle.js";
import { Value } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { fromPolynomial, mul, sum, symbol } from "../program/expression.js";

const GIVEN = "given ";

/** Steps along an edge: its start, its end, then those between. */
const edgeSteps = (degree: number): number[] => [0, degree, ...range(degree - 1).map((k) => k + 1)];

export function coefficientValue(name: string, { shape, entries, variation }: Coefficient): Value {
  const component = (k: number): Expression => {
    const given = (point: number): Expression =>
      symbol(`${GIVEN}${name} ${k} ${point}${variation.kind === "edges" ? ON_EDGES : ""}`);
    const interpolated = (first: number, shapes: Polynomial[]): Expression =>
      sum(shapes.map((f, i) => mul(given(first + i), fromPolynomial(f))));
    if (!("degree" in variation)) return variation.kind === "constant" ? given(0) : symbol(`${SAMPLED}${name} ${k}`);
    const { degree } = variation;
    if (variation.kind === "polynomial") return interpolated(0, latticeNodes(degree).map(lagrangePolynomial));
    return byEdge((edge) => {
      const ends = { L0: coordinate(startOf(edge)), L1: coordinate(endOf(edge)) };
      return interpolated(
        edge * (degree + 1),
        edgeSteps(degree).map((s) => lagrangePolynomial([degree - s, s]).substitute(ends)),
      );
    });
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
  place(symbol: string): { readonly offset: number; readonly sampled: boolean; readonly label: string } | undefined;
}

type Places = Pick<CoefficientLayout, "points" | "edges">;

/** `samples` are the places of sampled coefficients. */
export function layOut(coefficients: Coefficients, samples: Places = {}): Inputs {
  let count = 0;
  const layouts = Object.entries(coefficients).map(([name, coefficient]): CoefficientLayout => {
    const { variation } = coefficient;
    const where = (): Places => {
      if (!("degree" in variation)) return variation.kind === "sampled" ? samples : {};
      const { degree } = variation;
      if (variation.kind === "polynomial") return { points: latticePoints(degree) };
      const point = (edge: number, s: number): number[] =>
        corners.map((i) => (i === edge ? 0 : i === endOf(edge) ? s : degree - s) / degree);
      return {
        points: corners.flatMap((edge) => edgeSteps(degree).map((s) => point(edge, s))),
        edges: corners.flatMap((edge) => edgeSteps(degree).map(() => edge)),
      };
    };
    const layout = { name, offset: count, components: componentsOf(coefficient), ...where() };
    count += layout.components * (layout.points?.length ?? 1);
    return layout;
  });
  const place: Inputs["place"] = (text) => {
    if (!text.startsWith(GIVEN) && !text.startsWith(SAMPLED)) return undefined;
    const [, name, component, point = 0] = text.split(" ");
    const { offset, points } = layouts.find((layout) => layout.name === name)!;
    const within = Number(component) * (points?.length ?? 1) + Number(point);
    return { offset: offset + within, sampled: text.startsWith(SAMPLED), label: `c_${name}_${within}` };
  };
  return { layouts, count, place };
}
