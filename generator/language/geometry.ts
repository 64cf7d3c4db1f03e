/** The cell as a form sees it: derivatives, position, size, and the frame of a facet. */
import { memoise, range, tabled } from "../algebra/lists.js";
import { differentiation } from "../program/derivatives.js";
import type { Expression } from "../program/expression.js";
import { constant, mul, symbol } from "../program/expression.js";
import { add } from "./arithmetic.js";
import { fixedArity } from "./arity.js";
import type { FacetGeometry, Geometry } from "./cell-geometry.js";
import { AXES, PARAMETERS } from "./cell-geometry.js";
import { DeclarationError } from "./error.js";
import { planeTriangle } from "./plane-triangle.js";
import { edgeSteps } from "./reference-cell.js";
import { byFacet, ON_EDGES, OUTWARD, SAMPLED, splitSide, stateName, stateSlot, takeOnSide } from "./symbols.js";
import type { Operand, Slot } from "./value.js";
import { describe, known, mapTerms, tensor, Value } from "./value.js";

/** The cell of the element whose form is being run. One form may serve many. */
let current = planeTriangle;

/** Runs a form's function on a cell. */
export function onCell<T>(geometry: Geometry, work: () => T): T {
  const before = current;
  current = geometry;
  try {
    return work();
  } finally {
    current = before;
  }
}

/** Derivatives along a curved surface do not commute. */
function differentiated({ affine, surfaceNormal }: Geometry, slot: Slot, letter: string): Slot {
  const letters = [...slot.derivative, letter];
  const isParametric = PARAMETERS.includes(letter);
  if (letters.some((other) => PARAMETERS.includes(other) !== isParametric))
    throw new DeclarationError(
      `${slot.field} is differentiated both along axes and along parameters; keep to one kind`,
    );
  return { ...slot, derivative: (surfaceNormal && !affine && !isParametric ? letters : letters.sort()).join("") };
}

/** By the letter of an axis, or the digit of a parameter. */
const slopesOn = memoise((geometry: Geometry) =>
  tabled((letter: string) =>
    differentiation((text) => {
      const [[name, side], slot] = [splitSide(text), stateSlot(text)];
      if (slot) return symbol(stateName(differentiated(geometry, slot, letter)));
      if (name.startsWith(SAMPLED) || name.endsWith(ON_EDGES)) {
        throw new DeclarationError(
          "sampled() and alongEdges() cannot be differentiated; pass the derivative as a coefficient",
        );
      }
      const slope = AXES.includes(letter)
        ? geometry.slope(name, AXES.indexOf(letter))
        : geometry.along!(name, PARAMETERS.indexOf(letter));
      return side === undefined ? slope : takeOnSide[side](slope);
    }),
  ),
);

const along = (operand: Operand, letter: string): Value =>
  mapTerms(tensor(operand), (term) => [
    { ...term, coefficient: slopesOn(current)(letter)(term.coefficient) },
    ...(term.trial ? [{ ...term, trial: differentiated(current, term.trial, letter) }] : []),
    ...(term.test ? [{ ...term, test: differentiated(current, term.test, letter) }] : []),
  ]);

/** The derivative along an axis. On a surface in space it is that component of the gradient along the surface. */
export function derivative(operand: Operand, axis: number): Value {
  if (axis >= current.dimension) throw new DeclarationError(`${current.name} has no z, so no dz`);
  return along(operand, AXES[axis]);
}

/** Derivatives of one value, as its last index. */
const stacked = (slopes: readonly Value[]): Value =>
  new Value(
    [...slopes[0].shape, slopes.length],
    slopes[0].entries.flatMap((_, i) => slopes.map(({ entries }) => entries[i])),
  );

/** The derivative in x. */
export const dx = fixedArity("dx", (operand: Operand): Value => derivative(operand, 0));

/** The derivative in y. */
export const dy = fixedArity("dy", (operand: Operand): Value => derivative(operand, 1));

/** The derivative in z. */
export const dz = fixedArity("dz", (operand: Operand): Value => derivative(operand, 2));

/**
 * The gradient; on a surface in space, its part along the surface. It adds a last index, so row i of a vector's
 * gradient is the gradient of component i.
 */
export const grad = fixedArity("grad", (operand: Operand): Value =>
  stacked(range(current.dimension).map((axis) => derivative(operand, axis))),
);

/** The derivatives along the cell's own parameters, as a last index. Those of `position` are the cell's tangents. */
export const parametricGrad = fixedArity("parametricGrad", (operand: Operand): Value => {
  if (!current.along)
    throw new DeclarationError(`parametricGrad needs a cell that is curved or in space, not ${current.name}; use grad`);
  return stacked(range(current.cell.dimension).map((parameter) => along(operand, PARAMETERS[parameter])));
});

/** The gradient of a scalar's gradient. */
export const hessian = fixedArity("hessian", (operand: Operand): Value => grad(grad(operand)));

/** The divergence of a vector, or of each row of a matrix. */
export const divergence = fixedArity("divergence", (operand: Operand): Value => {
  const [value, n] = [tensor(operand), current.dimension];
  if (value.shape.at(-1) !== n)
    throw new DeclarationError(`divergence needs a vector of ${n} or rows of ${n}, but got ${describe(value)}`);
  if (value.shape.length > 1) return tensor([...value].map(divergence));
  return add(...range(n).map((axis) => derivative(value.at(axis), axis)));
});

/** A value that is whatever it is on the cell of the form that uses it. A text in its place says why there is none. */
function ofCell(name: string, on: (geometry: Geometry) => Expression | readonly Expression[] | string): Value {
  const value = memoise((geometry: Geometry): Value => {
    const found = on(geometry);
    if (typeof found === "string") throw new DeclarationError(`${geometry.name} has no ${name}: ${found}`);
    return "tag" in found ? known(found) : tensor(found.map(known));
  });
  return Object.create(Value.prototype, {
    shape: { get: () => value(current).shape },
    entries: { get: () => value(current).entries },
  }) as Value;
}

const onFacets = (
  { facets, dimension }: Geometry,
  part: (facet: FacetGeometry) => readonly Expression[],
): Expression[] => range(dimension).map((axis) => byFacet(facets.map((facet) => part(facet)[axis])));

const NO_FORMULA = "a formula for it exists on straight simplices only; diameter gives any cell's size";

/** The point (x, y), or (x, y, z). */
export const position = ofCell("position", (geometry) => geometry.position);

/** A straight triangle's area. */
export const area = ofCell("area", ({ cell, affine, measure }) =>
  cell.dimension === 3 ? "a solid has a volume" : affine ? measure : NO_FORMULA,
);

/** A straight tetrahedron's volume. */
export const volume = ofCell("volume", ({ cell, affine, measure }) =>
  cell.dimension === 2 ? "a surface has an area" : affine ? measure : NO_FORMULA,
);

/** The largest distance between two of the cell's vertices. */
export const diameter = ofCell("diameter", (geometry) => geometry.diameter);

/** On a surface in space: the unit normal, along the first parameter's direction cross the second's. */
export const surfaceNormal = ofCell(
  "surfaceNormal",
  (geometry) =>
    geometry.surfaceNormal ?? "that needs a triangle or a quadrilateral with dimension: 3; a facet's is called normal",
);

/**
 * On a facet: the outward unit normal, which on a surface in space is the co-normal. On an inner facet it points from
 * the first cell into the second, on either side.
 */
export const normal = ofCell("normal", (geometry) =>
  onFacets(geometry, (facet) => facet.normal).map((part) => mul(symbol(OUTWARD), part)),
);

/** On an edge: the unit tangent, from its start to its end; on an inner one, as the first cell has it. */
export const tangent = ofCell("tangent", (geometry) =>
  geometry.cell.dimension === 2
    ? onFacets(geometry, (facet) => facet.tangent!).map(takeOnSide[0])
    : "its facets are faces",
);

/** On an edge: the change of each of the cell's parameters from its start to its end. */
export const parametricTangent = ofCell("parametricTangent", ({ cell }) =>
  cell.dimension === 2
    ? range(2).map((k) => byFacet(cell.edges.map((_, edge) => constant(edgeSteps(cell, edge)[k]))))
    : "its facets are faces",
);

/** On a straight edge: its length. */
export const length = ofCell("length", ({ cell, degree, basis, facets }) =>
  cell.dimension === 2 && degree === 1 && basis !== "rational"
    ? byFacet(facets.map(({ measure }) => measure))
    : "that is for straight edges; diameter gives any cell's size",
);
