/** An element's cell, and its fields on that cell. */
import type { CellName } from "../../runtime/cells.js";
import { CELLS } from "../../runtime/cells.js";
import { tabled } from "../algebra/lists.js";
import type { Geometry } from "./cell-geometry.js";
import { DeclarationError } from "./error.js";
import type { Basis, Field } from "./field.js";
import { degreeOf } from "./field.js";
import { mappedCell } from "./mapped-cell.js";
import { planeTriangle } from "./plane-triangle.js";
import { coordinatesOf, holds, shapeOf } from "./reference-cell.js";
import { bubblesOf } from "./spaces.js";

export interface CellDeclaration {
  /** A triangle by default. */
  readonly cell?: CellName;
  /** 3 for a triangle or a quadrilateral in space. */
  readonly dimension?: 2 | 3;
  /** How the nodes in `xy` give the cell its shape: `lagrange(2)`, `bezier(3)` or `rational(bezier(3))`. By default it is straight. */
  readonly geometry?: Field;
}

const mapped = tabled((cell: CellName, dimension: number, basis: Geometry["basis"], degree: number) =>
  mappedCell(CELLS[cell], dimension, basis, degree),
);

export function geometryOf({ cell = "triangle", dimension, geometry }: CellDeclaration): Geometry {
  if (!Object.hasOwn(CELLS, cell))
    throw new DeclarationError(`there is no cell ${JSON.stringify(cell)}; there is ${Object.keys(CELLS).join(", ")}`);
  const own = CELLS[cell].dimension;
  if (dimension !== undefined && dimension !== 3 && dimension !== own)
    throw new DeclarationError(
      `a ${cell} needs dimension ${own === 2 ? "2 or 3" : 3}, not ${JSON.stringify(dimension)}`,
    );
  if (geometry !== undefined && (!geometry?.family || geometry.broken))
    throw new DeclarationError("geometry must be lagrange(p), bezier(p) or rational(bezier(p)), with p of 1 or more");
  const degree = geometry ? degreeOf(geometry.basis) : 1;
  const basis = geometry?.family === "rational" || degree > 1 ? geometry!.family! : "lagrange";
  const isPlain = cell === "triangle" && dimension !== 3 && degree === 1 && basis === "lagrange";
  return isPlain ? planeTriangle : mapped(cell, dimension ?? own, basis, degree);
}

/** What a basis asks of a cell that the cell lacks, if anything. */
function misfit(basis: Basis, geometry: Geometry): string | undefined {
  if (basis.kind === "template") return undefined;
  const { cell, space, functionals } = basis;
  const plainOnly = `on the straight triangle in the plane only, not on ${geometry.name}`;
  if (space.split && geometry !== planeTriangle) return `splitPolynomials() exists ${plainOnly}`;
  if (space.complete !== undefined && bubblesOf(cell, space.degree).length === 0)
    return `a ${cell.name} has no bubble of degree ${space.degree}; its lowest has degree ${Math.max(...cell.factors) + 1}`;
  for (const { derivative, at, entity } of functionals) {
    const shape = shapeOf(cell, entity);
    if (derivative && geometry !== planeTriangle) return `derivatives can be dofs or constraints ${plainOnly}`;
    if (derivative.includes("z"))
      return `${geometry.name} has no z: a functional may use x and y, and on an edge n and t`;
    if (typeof at === "object" && !holds(shape, at)) {
      const where = entity.kind === "cell" ? `a ${cell.name}` : `face ${entity.index} of a ${cell.name}`;
      return `(${at.join(", ")}) are not the ${coordinatesOf(shape).length} coordinates of a point of ${where}`;
    }
  }
  return undefined;
}

/** The field with its basis on the cell, and a vector with a copy for each axis. */
export function placeField(field: Field, geometry: Geometry): Field {
  if (!field.on && geometry !== planeTriangle)
    throw new DeclarationError(
      `this family exists on the straight triangle in the plane only, not on ${geometry.name}`,
    );
  const basis = field.on?.(geometry.cell) ?? field.basis;
  if (field.family === "rational" && (geometry.basis !== "rational" || geometry.degree !== degreeOf(basis)))
    throw new DeclarationError(
      `it takes its weights from the cell, which needs geometry: rational(bezier(${degreeOf(basis)}))`,
    );
  const cause = misfit(basis, geometry);
  if (cause) throw new DeclarationError(cause);
  return { ...field, basis, copies: field.copies > 1 ? geometry.dimension : 1 };
}
