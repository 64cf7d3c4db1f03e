/** A model on its surface: places on it, and numbers that vary over it. */
import type { CellDofMap } from "../../assembly/dof-map.js";
import type { Element } from "../../element.js";
import { ModelError } from "../../errors.js";
import { CellMap } from "../../mesh/cell-map.js";
import { geometryOf } from "../../mesh/geometry.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import type { MeshLog } from "../../mesh/schema.js";
import type { SurfaceMesh } from "../../mesh/surface/surface-mesh.js";
import { cross, plus, scaled, unit } from "../../mesh/surface/vectors.js";
import { compileIn, isConstant } from "../expression/expression.js";
import { parseExpression } from "../expression/parse.js";
import { numberDofs } from "./junctions.js";
import type { Vector } from "./result.js";
import type { FieldSpec, SpatialModel } from "./schema.js";
import { tripleAt } from "./vectors.js";

/** A point of a cell. */
export interface Spot {
  readonly cell: number;
  readonly L: readonly number[];
}

export interface Site extends Pick<MeshLog, "notes" | "warnings"> {
  readonly model: SpatialModel;
  readonly element: Element;
  readonly mesh: SurfaceMesh;
  readonly dofs: CellDofMap;
  /** Anyone may move it. */
  readonly map: CellMap;
  /** The diagonal of the box around the mesh. */
  readonly size: number;
  /** Whether it lies in a plane of constant z, so that a vector may leave out its z. */
  readonly isLevel: boolean;
}

export function createSite(
  model: SpatialModel,
  element: Element,
  mesh: SurfaceMesh,
  { notes, warnings }: MeshLog,
): Site {
  const { points } = mesh.curved;
  const spans = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < points.length; i += 3) {
      low = Math.min(low, points[i]);
      high = Math.max(high, points[i]);
    }
    return high - low;
  });
  const size = Math.hypot(...spans);
  const [dofs, map] = [numberDofs(mesh, element.metadata), new CellMap(geometryOf(mesh))];
  return { model, element, mesh, dofs, map, size, isLevel: spans[2] <= 1e-9 * size, notes, warnings };
}

export const pointAt = ({ map }: Site, { cell, L }: Spot): Vector => tripleAt(map.moveTo(cell).at(L).x);
export const normalAt = ({ map }: Site, { cell, L }: Spot): Vector => tripleAt(map.moveTo(cell).at(L).tangents, 6);

/** Just inside the middle of each side. */
export const INSIDE = [0, 1, 2].map((edge) => [0, 1, 2].map((k) => (k === edge ? 2e-7 : 0.5 - 1e-7)));

/** The change of the two parameters along each edge of a triangle. */
export const EDGE_STEPS: readonly (readonly [number, number])[] = [
  [-1, 1],
  [0, -1],
  [1, 0],
];

/** At a point of a cell's edge: its tangent from start to end, and the co-normal, which points out of the cell. */
export function edgeFrame({ map }: Site, { cell, L }: Spot, edge: number): Record<"tangent" | "conormal", Vector> {
  const [{ tangents }, [s, t]] = [map.moveTo(cell).at(L), EDGE_STEPS[edge]];
  const tangent = unit(plus(scaled(s, tangents), tripleAt(tangents, 3), t));
  return { tangent, conormal: cross(tangent, tripleAt(tangents, 6)) };
}

/** A number that the model gives at every point. */
export interface Field {
  readonly constant?: number;
  /** Throws where the value is not finite. */
  at(cell: number, L: readonly number[]): number;
}

/** X, Y and Z are always those of space. With `surface`, x and y are those of its own formulas, and there is no z. */
const VARIABLES = ["X", "Y", "Z", "x", "y", "z"];

export function createField({ model, mesh, map }: Site, spec: FieldSpec, where: string): Field {
  const values = new Float64Array(VARIABLES.length);
  const expression = typeof spec === "string" ? parseExpression(spec, where, VARIABLES) : undefined;
  const of = expression
    ? compileIn(expression, VARIABLES)
    : typeof spec === "function"
      ? () => spec(values[3], values[4], values[5])
      : () => spec;
  function checked(place: string): number {
    const given: unknown = of(values);
    const value = typeof given === "boolean" ? Number(given) : given;
    if (Number.isFinite(value)) return value as number;
    throw new ModelError(
      "invalid-model",
      where,
      `must be finite, but is ${String(value)}${place && place + formatPoint(...values.subarray(0, 3))}`,
    );
  }
  if (expression ? isConstant(expression) : typeof spec === "number") {
    const constant = checked("");
    return { constant, at: () => constant };
  }
  if (model.surface && typeof spec === "string" && /\bz\b/.test(spec))
    throw new ModelError(
      "invalid-model",
      where,
      "with surface, x and y are those of the plane mesh; call the coordinates in space X, Y and Z",
    );
  const own = new CellMap(map.geometry);
  return {
    at(cell, L) {
      const { x } = own.moveTo(cell).at(L);
      for (let i = 0; i < 3; i++) values[i] = values[3 + i] = x[i];
      if (model.surface) values.set(mesh.planPoint!(cell, L), 3);
      return checked(" at ");
    },
  };
}

/** A vector that the model gives at every point. */
export function createVectorField(site: Site, spec: readonly FieldSpec[], where: string): (spot: Spot) => Vector {
  if (spec.length < 3 && !site.isLevel)
    throw new ModelError("invalid-model", where, "needs three components, along x, y and z");
  const [x, y, z] = [0, 1, 2].map((i) => createField(site, spec[i] ?? 0, `${where}[${i}]`));
  return ({ cell, L }) => [x.at(cell, L), y.at(cell, L), z.at(cell, L)];
}

/** The same, or a number that acts along the normal. */
export function alongNormalOr(
  site: Site,
  spec: FieldSpec | readonly FieldSpec[],
  where: string,
): (spot: Spot) => Vector {
  if (typeof spec === "object") return createVectorField(site, spec, where);
  const { at } = createField(site, spec, where);
  return (spot) => scaled(at(spot.cell, spot.L), normalAt(site, spot));
}
