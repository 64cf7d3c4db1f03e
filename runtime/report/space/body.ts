/** The two kinds of result that are drawn in space, seen as one. */
import { CellMap } from "../../mesh/cell-map.js";
import type { Coordinates } from "../../mesh/cell-points.js";
import { geometryOf } from "../../mesh/geometry.js";
import type { CellMesh } from "../../mesh/mesh.js";
import { type Numbers, mix } from "../../model/tensors.js";
import { type AnyResult, isSpatial } from "../any-result.js";

/** A point of a structure at rest. */
export interface BodyPoint {
  readonly at: Numbers;
  /** Only a surface has one. */
  readonly normal?: Numbers;
  /** The displacements in space for a unit of each of the body's `motions`. */
  readonly directions: readonly Numbers[];
}

export interface Body {
  readonly mesh: CellMesh;
  /** The indices of the three fields that make up the displacement. */
  readonly motions: readonly number[];
  point(cell: number, L: Coordinates): BodyPoint;
  /** A place as the result gives it, in space. */
  place(at: Numbers): Numbers;
}

const AXES = [0, 1, 2].map((axis) => [0, 1, 2].map((k) => Number(k === axis)));

/** Nothing for a plate or a plane model. */
export function bodyOf(result: AnyResult): Body | undefined {
  const surface = isSpatial(result) ? undefined : result.surface;
  if (!isSpatial(result) && !surface) return undefined;
  const { mesh, fields } = result;
  const map = new CellMap(geometryOf(mesh));
  const motions = ["ux", "uy", surface ? "w" : "uz"].map((wanted) => fields.findIndex(({ name }) => name === wanted));
  return {
    mesh,
    motions,
    point(cell, L) {
      const { x, tangents } = map.moveTo(cell).at(L);
      if (surface) return surface(x[0], x[1]);
      const normal = mesh.cell.dimension === 2 ? [tangents[6], tangents[7], tangents[8]] : undefined;
      return { at: [x[0], x[1], x[2]], normal, directions: AXES };
    },
    place: (at) => (surface ? surface(at[0], at[1]).at : at),
  };
}

/** The displacement in space at a point, from the values of all fields there. */
export function displacementAt({ motions }: Body, { directions }: BodyPoint, values: Float64Array): number[] {
  const [a, b, c] = directions;
  return mix(1, mix(values[motions[0]], a, values[motions[1]], b), values[motions[2]], c);
}
