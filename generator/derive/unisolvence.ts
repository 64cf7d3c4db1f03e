/** Whether a field's dofs and constraints determine its space, and if not, which of them are to blame. */
import { LuDecomposition, Matrix } from "ml-matrix";
import type { RationalMatrix } from "../algebra/elimination.js";
import { nullSpace, transpose } from "../algebra/elimination.js";
import { DeclarationError } from "../language/error.js";
import type { DualBasis, PlacedFunctional } from "../language/field.js";
import { latticeOf } from "../language/reference-cell.js";
import { pieceHolding } from "../language/triangle.js";
import type { Piecewise } from "./span.js";
import { pieceOf } from "./span.js";

/** On a cell of unit size, shape functions are of order one. With this, a matrix has no correct digits. */
const LARGEST_SHAPE = 1e8;

function describeFunctional(field: string, { derivative, entity, at, moment, constraint }: PlacedFunctional): string {
  const name = derivative ? `${field}_${derivative}` : field;
  const point =
    typeof at === "object" ? `at (${at.map((part) => part.toPrecision(3)).join(", ")})` : "(mean) in the cell";
  const place = {
    vertex: `at vertex ${entity.index}`,
    edge: `${moment === undefined ? `at ${String(at)} of` : `(moment ${moment}) on`} edge ${entity.index}`,
    face: `${point} of face ${entity.index}`,
    cell: point,
  };
  return `${constraint ? "the constraint on " : ""}${name} ${place[entity.kind]}`;
}

/** The largest value of the function that is dual to each row. */
function shapeSizes(rows: RationalMatrix, span: readonly Piecewise[], { cell, space }: DualBasis): number[] {
  const factors = new LuDecomposition(transpose(rows).map((column) => column.map((value) => value.toNumber())));
  if (factors.isSingular()) return rows.map(() => Infinity);
  const points = latticeOf(cell, space.degree + 1).map(({ point }) => point);
  const values = span.map((f) =>
    points.map((L) => pieceOf(f, pieceHolding(L)).approximate((name) => L[Number(name.slice(1))])),
  );
  return Matrix.abs(factors.solve(new Matrix(values))).max("row");
}

/** `rows` holds the values of the functionals on `span`, on a cell of about unit size. */
export function checkUnisolvent(
  field: string,
  basis: DualBasis,
  rows: RationalMatrix,
  span: readonly Piecewise[],
): void {
  const refusal = (cause: string): DeclarationError =>
    new DeclarationError(`the dofs of ${field} do not determine its space: ${cause}`);
  const named = (involved: (row: number) => boolean): string[] =>
    basis.functionals.flatMap((functional, i) => (involved(i) ? [describeFunctional(field, functional)] : []));

  const relations = nullSpace(transpose(rows), rows.length);
  if (relations.length > 0 || rows.length !== span.length) {
    const counts = `the space has dimension ${span.length}, and the ${rows.length} dofs and constraints fix ${rows.length - relations.length}`;
    const dependent = relations
      .slice(0, 3)
      .map((relation) => named((i) => !relation[i].isZero))
      .map((names) => `\n  ${names.length > 1 ? "dependent" : "always zero"}: ${names.join(", ")}`);
    throw refusal(counts + dependent.join(""));
  }
  const sizes = shapeSizes(rows, span, basis);
  const largest = Math.max(...sizes);
  if (largest > LARGEST_SHAPE) {
    const names = named((i) => sizes[i] >= largest / 1000).join(", ");
    throw refusal(`only the rounding of their positions keeps them independent\n  nearly dependent: ${names}`);
  }
}
