/**
 * The canonical interpolant of Neunteufel and Schoeberl (2021). Its moments are the same in the map's components on
 * every triangle, so their matrix on the reference functions is inverted once, exactly.
 */
import { dotProduct, inverse, transpose } from "../algebra/elimination.js";
import { range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import type { Rational } from "../algebra/rational.js";
import { coordinate, lagrangePolynomial, legendrePolynomial, meanOver, monomials } from "../algebra/simplex.js";
import { symmetricMatrix, varying } from "../language/coefficients.js";
import { DeclarationError } from "../language/error.js";
import { degreeOf, mapsOf } from "../language/field.js";
import type { Coefficients, Interpolant } from "../language/form.js";
import { scaledTrace } from "../language/templates.js";
import * as triangle from "../language/triangle.js";
import { contract } from "../program/contraction.js";
import { div, fromPolynomial, load, mul, sum, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import { c, out, store } from "../program/program.js";
import { bind } from "./binding.js";
import type { DerivedKernel } from "./derived-kernel.js";
import { derivedKernel } from "./derived-kernel.js";
import { layOut } from "./inputs.js";
import { mapVectors } from "./pull-back.js";
import type { ShapeFunctions } from "./shape-functions.js";

export const interpolantInput = ({ degree }: Interpolant): Coefficients => ({ f: varying(degree, symmetricMatrix(2)) });

/** The moments of a tensor given as a polynomial in the area coordinates, A and B. */
function momentsOf(tensor: Polynomial, degree: number): Rational[] {
  const { corners, edgeCorners, endOf, startOf, vertexPoint } = triangle;
  const traces = corners.map((edge) => scaledTrace(tensor, edge));
  const onEdge = (edge: number, k: number): Rational =>
    meanOver(
      traces[edge].mul(legendrePolynomial(k, coordinate(startOf(edge)), coordinate(endOf(edge)))),
      edgeCorners(edge),
    );
  // The three traces, taken inside the cell, are a full set of components.
  return [
    ...corners.flatMap((edge) => range(degree + 1).map((k) => onEdge(edge, k))),
    ...traces.flatMap((trace) =>
      monomials(degree - 1, 3).map((weight) => meanOver(trace.mul(weight), corners.map(vertexPoint))),
    ),
  ];
}

export function interpolantKernel(name: string, shapes: ShapeFunctions, form: Interpolant): DerivedKernel {
  const part = shapes.parts.find(({ field }) => field === form.field);
  const maps = part ? mapsOf(part.basis) : [];
  if (!part || maps.length !== 2 || maps[0] !== maps[1] || maps[0] === "cartesian") {
    throw new DeclarationError(`interpolant() needs the name of a Regge or HHJ field, and "${form.field}" is none`);
  }
  const degree = degreeOf(part.basis);
  const dual = inverse(transpose(part.reference.functions.map(([f]) => momentsOf(f, degree))));

  // The components along A A, A B and B B follow from the dual vectors, by Cramer's rule.
  const [A, B] = mapVectors(maps[0]);
  const scale = triangle.simplify(triangle.cross(A, B)).pow(-1);
  const a = triangle.scaled([B[1], B[0].scale(-1)], scale);
  const b = triangle.scaled([A[1].scale(-1), A[0]], scale);
  const nodes = triangle.latticeNodes(form.degree);
  const products = [
    [a, a],
    [a, b],
    [b, b],
  ].flatMap(([p, q], k) => {
    const weights = [p[0].mul(q[0]), p[0].mul(q[1]).add(p[1].mul(q[0])), p[1].mul(q[1])].map(triangle.simplify);
    const dyad = Polynomial.monomial(["A", "B"], [2 - k, k]).scale(k === 1 ? 2 : 1);
    return nodes.map((node, i) => {
      const moments = momentsOf(lagrangePolynomial(node).mul(dyad), degree);
      return {
        factor: sum(weights.map((weight, j) => mul(fromPolynomial(weight), load(c, j * nodes.length + i)))),
        tensor: dual.map((row) => dotProduct(row, moments)),
      };
    });
  });
  const bound = bind(shapes);
  const { body, entries } = contract(name, [{ products, entries: dual.length }], bound);

  // These families' geometry map only scales.
  const dofs = shapes.dofs.map(() => zero);
  for (const { target, fromDofs } of shapes.map) {
    const value = entries[0][target - part.first];
    if (value) dofs[fromDofs[0][0]] = div(value, bound(fromDofs[0][1]));
  }
  return derivedKernel({
    geometry: shapes.geometry,
    name,
    summary: `The dofs of the interpolant of f (xx, xy, yy) into ${form.field}.`,
    body: [
      ...body,
      ...flatten(
        "fromReferenceDofs",
        "Undoes V.",
        dofs.map((value, i) => store(out, i, value)),
      ),
    ],
    inputs: layOut(shapes.geometry.cell, interpolantInput(form)),
    rows: dofs.length,
    columns: 1,
  });
}
