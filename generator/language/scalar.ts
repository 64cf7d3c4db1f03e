/** Scalar fields: a space with dofs and constraints, or Bernstein's polynomials. */
import { CELLS } from "../../runtime/cells.js";
import { checkDegree, DeclarationError } from "./error.js";
import type { DualBasis, Field, Functional, PlacedFunctional, Space } from "./field.js";
import { fieldOnAnyCell } from "./field.js";
import type { Functionals } from "./functionals.js";
import { pointValue } from "./functionals.js";
import type { Entity, Shape } from "./reference-cell.js";
import {
  bernsteinFunction,
  centroidOf,
  entitiesOf,
  holds,
  innerPoints,
  INTERIOR,
  latticeOf,
  shapeOf,
} from "./reference-cell.js";
import { polynomials } from "./spaces.js";

export interface ScalarDeclaration {
  readonly space: Space;
  readonly vertexDofs?: Functionals;
  readonly edgeDofs?: Functionals;
  /** On each face of a solid. */
  readonly faceDofs?: Functionals;
  readonly cellDofs?: Functionals;
  /** Functionals that are held at zero on each vertex, on each edge, and in the cell. */
  readonly vertexConstraints?: Functionals;
  readonly edgeConstraints?: Functionals;
  readonly cellConstraints?: Functionals;
  /** 0 if the value is continuous between neighbours, and 1 if the gradient is too. Verification checks the claim. */
  readonly smoothness?: 0 | 1;
}

const KEYS = "space vertexDofs edgeDofs faceDofs cellDofs vertexConstraints edgeConstraints cellConstraints smoothness";

/** What is wrong on any cell. */
function checkPlacement({ derivative, at, moment, weight }: Functional, kind: Entity["kind"], space: Space): void {
  const letters = kind === "edge" ? /^[xyznt]*$/ : /^[xyz]*$/;
  const inside = (part: number): boolean => part > 0 && part < 1;
  const isPoint = typeof at === "object" && at.every(inside) && (at.length > 3 || holds(CELLS.triangle, at));
  const placed = {
    vertex: at === undefined && moment === undefined && !weight,
    edge: moment !== undefined || (typeof at === "number" && inside(at)),
    face: isPoint,
    cell: isPoint || weight !== undefined,
  };
  const coordinates =
    "needs three positive area coordinates that sum to one within 1e-14, or another cell's coordinates";
  const needs = {
    vertex: "takes no position",
    edge: "needs a position between 0 and 1",
    face: coordinates,
    cell: coordinates,
  };
  const name = `the ${kind} functional "${derivative}"`;
  if (!letters.test(derivative)) throw new DeclarationError(`${name} may use x and y, and on an edge n and t`);
  if (!placed[kind])
    throw new DeclarationError(`${name} ${needs[kind]}${at === undefined ? "" : `, not ${JSON.stringify(at)}`}`);
  if (space.split && kind !== "edge" && !weight && derivative.length > 1) {
    throw new DeclarationError(`${name} has several values, because the pieces of a split space are only C1`);
  }
}

/** A scalar field: the functions of a space that meet the constraints, each fixed by its dofs. */
export function scalar(declaration: ScalarDeclaration): Field {
  const { space, smoothness } = declaration;
  const unknown = Object.keys(declaration).find((key) => !KEYS.split(" ").includes(key));
  if (unknown) throw new DeclarationError(`scalar() has no key "${unknown}"`);
  if (typeof space?.degree !== "number") throw new DeclarationError("scalar() needs a space, such as polynomials(2)");
  return fieldOnAnyCell((cell) => {
    const place = (lists: Partial<Record<Entity["kind"], Functionals>>, constraint: boolean): PlacedFunctional[] =>
      entitiesOf(cell).flatMap((entity) => {
        const list = lists[entity.kind] ?? [];
        return (typeof list === "function" ? list(space, shapeOf(cell, entity)) : list).map((functional) => {
          checkPlacement(functional, entity.kind, space);
          return { ...functional, entity, constraint };
        });
      });
    const { vertexDofs, edgeDofs, faceDofs, cellDofs, vertexConstraints, edgeConstraints, cellConstraints } =
      declaration;
    const functionals = [
      ...place({ vertex: vertexDofs, edge: edgeDofs, face: faceDofs, cell: cellDofs }, false),
      ...place({ vertex: vertexConstraints, edge: edgeConstraints, cell: cellConstraints }, true),
    ];
    return { kind: "dual", cell, space, functionals, smoothness };
  });
}

/** A point in an entity's own coordinates, as a declaration gives it. */
const declared = (at: readonly number[]): Functional["at"] => (at.length > 2 ? at : at[1]);

const valuesInside = ({ degree }: Space, shape: Shape): Functional[] =>
  innerPoints(shape, degree).flatMap((at) => pointValue("", declared(at)));

/** Values at the lattice points of a degree. Degree 0 is one value at the centroid. */
export function lagrange(degree: number): Field {
  const space = polynomials(degree);
  if (degree === 0) return scalar({ space, cellDofs: (_, cell) => pointValue("", centroidOf(cell)) });
  const [vertexDofs, edgeDofs, faceDofs, cellDofs] = Array<Functionals>(4).fill(valuesInside);
  return { ...scalar({ space, vertexDofs, edgeDofs, faceDofs, cellDofs, smoothness: 0 }), family: "lagrange" };
}

/** The space of `lagrange(degree)` in Bernstein's polynomials. Its dofs are control values, one for each lattice point. */
export function bezier(degree: number): Field {
  checkDegree("bezier()", degree, 1);
  const field = fieldOnAnyCell((cell) => {
    const functions = latticeOf(cell, degree).map((node) => ({
      entity: node.entity,
      component: "",
      at: declared(node.at),
      value: bernsteinFunction(cell, node),
    }));
    return { kind: "template", cell, degree, maps: [], functions, traces: [""] };
  });
  return { ...field, family: "bezier" };
}

/** A Bezier field or geometry with weights, as in NURBS. Each geometry node in `xy` ends in its weight. */
export function rational(field: Field): Field {
  if (field?.family !== "bezier") throw new DeclarationError("rational() takes a field from bezier()");
  return { ...field, family: "rational" };
}

/**
 * A space or a field with the bubbles up to a degree: the polynomials that vanish on the cell's whole boundary.
 * A field's cell dofs become its values at the inner lattice points of that degree.
 */
export function enriched(space: Space, degree: number): Space;
export function enriched(field: Field, degree: number): Field;
export function enriched(of: Space | Field, degree: number): Space | Field {
  const plain = of && "basis" in of ? (of.basis as DualBasis).space : of;
  if (typeof plain?.degree !== "number" || plain.split)
    throw new DeclarationError(
      "enriched() takes polynomials(), or a field from lagrange() or scalar() that is not split",
    );
  checkDegree("enriched(), for its bubbles,", degree, plain.degree + 1);
  const space = { degree, split: false, complete: plain.complete ?? plain.degree };
  if (!("basis" in of)) return space;
  const { basis, on } = fieldOnAnyCell((cell) => {
    const before = of.on!(cell) as DualBasis;
    const outer = before.functionals.filter(({ entity }) => entity.kind !== "cell");
    const inner = valuesInside(space, cell).map((dof) => ({ ...dof, entity: INTERIOR, constraint: false }));
    return { ...before, space, functionals: [...outer, ...inner].sort((a, b) => +a.constraint - +b.constraint) };
  });
  return { ...of, basis, on, family: undefined };
}
