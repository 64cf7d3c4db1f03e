/**
 * Vector and tensor fields from the polytopal templates of Sky, Neunteufel, Hale and Zilian (2024): each scalar
 * function of a vertex, an edge or the cell multiplies the constant tensors of that entity. A function belongs to the
 * edge on which it has a trace, and otherwise to the cell. Edge dofs are values of the trace at evenly spaced points.
 */
import { CELLS } from "../../runtime/cells.js";
import { compositions, range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { Rational } from "../algebra/rational.js";
import { coordinate, lagrangePolynomial, monomials } from "../algebra/simplex.js";
import { checkDegree, DeclarationError } from "./error.js";
import type { Field, TemplateBasis, TemplateFunction, Variance } from "./field.js";
import { fieldOf, fieldOnAnyCell } from "./field.js";
import type { Vector } from "./triangle.js";
import { corners, edgeLength, endOf, latticeNodes, startOf, unitNormal, unitTangent } from "./triangle.js";

const [A, B] = [Polynomial.variable("A"), Polynomial.variable("B")];
const gradients = [A.add(B).scale(-1), A, B];

const cellFunction = (value: Polynomial): TemplateFunction => ({
  entity: { kind: "cell", index: 0 },
  component: "?",
  value,
});

const edgeFunction = (edge: number, component: string, at: number, value: Polynomial): TemplateFunction => ({
  entity: { kind: "edge", index: edge },
  component,
  at,
  value,
});

const traceName = (maps: readonly Variance[]): string => maps.map((map) => (map === "covariant" ? "t" : "n")).join("");

/**
 * The trace on an edge, times the edge's length for each index. The tangential part of a gradient and the normal part
 * of a turned gradient are both the change of that coordinate along the edge.
 */
export function scaledTrace(tensor: Polynomial, edge: number): Polynomial {
  const change = (i: number): Polynomial => Polynomial.constant(+(i === endOf(edge)) - +(i === startOf(edge)));
  return tensor.substitute({ A: change(1), B: change(2) });
}

/** The two template vectors of a lattice node. Each has a trace on at most one of the edges through the node. */
function templateVectors(node: readonly number[]): Polynomial[] {
  const absent = corners.filter((i) => node[i] === 0);
  if (absent.length !== 1) return absent.length === 2 ? absent.map((i) => gradients[i]) : [A, B];
  const [edge] = absent;
  return [gradients[endOf(edge)].sub(gradients[startOf(edge)]), gradients[edge]];
}

/** The full polynomial space of vectors or tensors, with the trace that the maps keep continuous. */
function polytopal(name: string, maps: readonly Variance[], degree: number): Field {
  const rank = maps.length;
  // At degree 0 one constant lies on all edges. Only three tensors can have a trace on one edge each.
  checkDegree(`${name}()`, degree, rank === 2 ? 0 : 1);
  const functions = latticeNodes(degree).flatMap((node) => {
    const [a, b] = templateVectors(node);
    const tensors =
      degree === 0
        ? corners.map((edge) => gradients[startOf(edge)].mul(gradients[endOf(edge)]))
        : compositions(rank, 2).map(([i, j]) => a.pow(i).mul(b.pow(j)));
    return tensors.map((tensor) => {
      const value = lagrangePolynomial(node).mul(tensor);
      const edge = corners.find((k) => node[k] === 0 && !scaledTrace(tensor, k).isZero);
      if (edge === undefined) return cellFunction(value);
      const unitTrace = edgeLength(edge).pow(rank).mul(scaledTrace(tensor, edge).pow(-1));
      return edgeFunction(edge, traceName(maps), degree === 0 ? 0.5 : node[endOf(edge)] / degree, value.mul(unitTrace));
    });
  });
  functions.sort((f, g) => Number(f.at ?? 2) - Number(g.at ?? 2));
  return fieldOf({ kind: "template", cell: CELLS.triangle, degree, maps, functions, traces: [traceName(maps)] });
}

/** The Lagrange polynomials of an edge, in its two coordinates, with their places. */
function alongEdge(edge: number, degree: number): { at: number; value: Polynomial }[] {
  const onEdge = { L0: coordinate(startOf(edge)), L1: coordinate(endOf(edge)) };
  return range(degree + 1).map((k) => ({
    at: degree === 0 ? 0.5 : k / degree,
    value: lagrangePolynomial([degree - k, k]).substitute(onEdge),
  }));
}

/** The incomplete vector spaces, whose templates are the lowest-order functions of Whitney (1957). */
function whitneyFamily(name: string, map: Variance, degree: number): Field {
  checkDegree(`${name}()`, degree, 1);
  const whitney = (edge: number): Polynomial => {
    const [i, j] = [startOf(edge), endOf(edge)];
    return coordinate(i).mul(gradients[j]).sub(coordinate(j).mul(gradients[i]));
  };
  const trace = traceName([map]);
  const functions = [
    ...corners.flatMap((edge) =>
      alongEdge(edge, degree - 1).map(({ at, value }) =>
        edgeFunction(edge, trace, at, Polynomial.product([value, whitney(edge), edgeLength(edge)])),
      ),
    ),
    // The three edges' bubbles sum to zero, so two of them are enough.
    ...[1, 2].flatMap((edge) =>
      monomials(degree - 2, 3).map((scalar) =>
        cellFunction(Polynomial.product([scalar, coordinate(edge), whitney(edge)])),
      ),
    ),
  ];
  return fieldOf({ kind: "template", cell: CELLS.triangle, degree, maps: [map], functions, traces: [trace] });
}

/** Nedelec's first kind: a continuous tangential component. Degree 1 is the lowest, with one dof on each edge. */
export const nedelec1 = (degree: number): Field => whitneyFamily("nedelec1", "covariant", degree);

/** Raviart and Thomas: a continuous normal component. Degree 1 is the lowest, with one dof on each edge. */
export const raviartThomas = (degree: number): Field => whitneyFamily("raviartThomas", "contravariant", degree);

/** Nedelec's second kind: all vectors of a degree, with a continuous tangential component. */
export const nedelec2 = (degree: number): Field => polytopal("nedelec2", ["covariant"], degree);

/** Brezzi, Douglas and Marini: all vectors of a degree, with a continuous normal component. */
export const bdm = (degree: number): Field => polytopal("bdm", ["contravariant"], degree);

/** Regge: symmetric tensors with a continuous tangent-tangent component. */
export const regge = (degree: number): Field => polytopal("regge", ["covariant", "covariant"], degree);

/** Hellan, Herrmann and Johnson: symmetric tensors with a continuous normal-normal component. */
export const hhj = (degree: number): Field => polytopal("hhj", ["contravariant", "contravariant"], degree);

/** Gopalakrishnan, Lederer and Schoeberl: trace-free tensors with a continuous tangent-normal component. */
export const gls = (degree: number): Field => polytopal("gls", ["covariant", "contravariant"], degree);

/** Hu and Zhang: symmetric tensors with a continuous traction, and continuous altogether at the vertices. */
export function huZhang(degree: number): Field {
  checkDegree("huZhang()", degree, 1);
  const along = ([x, y]: Vector): Polynomial => x.mul(A).add(y.mul(B));
  const functions = latticeNodes(degree).flatMap((node) => {
    const absent = corners.filter((i) => node[i] === 0);
    const [edge] = absent;
    const [a, b] = absent.length === 1 ? [unitNormal(edge), unitTangent(edge)].map(along) : [A, B];
    const values = [a.pow(2), a.mul(b).scale(Rational.of(2)), b.pow(2)].map((t) => t.mul(lagrangePolynomial(node)));
    return values.map((value, k): TemplateFunction => {
      if (absent.length === 2) {
        return { entity: { kind: "vertex", index: node.indexOf(degree) }, component: ["xx", "xy", "yy"][k], value };
      }
      const hasTraction = absent.length === 1 && k < 2;
      return hasTraction ? edgeFunction(edge, ["nn", "nt"][k], node[endOf(edge)] / degree, value) : cellFunction(value);
    });
  });
  return fieldOf({
    kind: "template",
    cell: CELLS.triangle,
    degree,
    maps: ["cartesian", "cartesian"],
    functions,
    traces: ["nn", "nt"],
  });
}

/** A field whose functions do not depend on the triangle's shape, so that it serves on curved ones and in space too. */
const onAnyTriangle = (basis: TemplateBasis): Field =>
  fieldOnAnyCell((cell) => {
    if (cell !== CELLS.triangle)
      throw new DeclarationError(`this family exists on triangles only, not on a ${cell.name}`);
    return basis;
  });

/**
 * A field of Nedelec's kinds as its two components along the cell's parameters: its products with the cell's tangents.
 * It serves on any triangle. An edge's dofs are products with that edge's own tangent, from its start to its end.
 */
export function inParameters(field: Field): Field {
  const basis = field?.basis;
  if (basis?.kind !== "template" || basis.maps.join() !== "covariant")
    throw new DeclarationError("inParameters() takes a field from nedelec1() or nedelec2()");
  const unit = Object.fromEntries(
    corners.map((edge) => [Object.keys(edgeLength(edge).terms[0].powers)[0], Polynomial.one]),
  );
  const functions = basis.functions.map((f) => ({ ...f, value: f.value.substitute(unit) }));
  return { ...onAnyTriangle({ ...basis, maps: ["parametric"], functions, traces: [] }), broken: field.broken };
}

function onEdges(name: string, degree: number, edgeOnly: "even" | "odd", component = ""): TemplateBasis {
  checkDegree(`${name}()`, degree, 0);
  const functions = corners.flatMap((edge) =>
    alongEdge(edge, degree).map(({ at, value }) => edgeFunction(edge, component, at, value)),
  );
  return { kind: "template", cell: CELLS.triangle, degree, maps: [], functions, traces: [], edgeOnly };
}

/** A component along the edge that exists on the edges alone, such as the rotation about it. It serves on any triangle. */
export const tangentFacet = (degree: number): Field => onAnyTriangle(onEdges("tangentFacet", degree, "even", "t"));

/** A scalar that exists on the edges alone, and is the same from both sides. */
export const facet = (degree: number): Field => fieldOf(onEdges("facet", degree, "even"));

/** A component along the outward normal that exists on the edges alone; neighbours see it with opposite signs. */
export const normalFacet = (degree: number): Field => fieldOf(onEdges("normalFacet", degree, "odd"));
