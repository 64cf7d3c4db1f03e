/** Where an element's local dofs live on its cell. */
import { type Cell, CELLS } from "../cells.js";
import type { DofPlace, ElementMetadata, Quantity } from "../element.js";
import { blend } from "../mesh/cell-points.js";

export const cellOf = ({ geometry }: ElementMetadata): Cell => CELLS[geometry?.cell ?? "triangle"];

/** Every local dof. The first release's modules do not list them, but they are all on triangles. */
export function placesOf({ places, dofs }: ElementMetadata): readonly DofPlace[] {
  if (places) return places;
  const { vertices, edges } = CELLS.triangle;
  const onEdge = (k: number, s?: number): number[] | undefined =>
    s === undefined
      ? undefined
      : blend(
          edges[k].map((end) => vertices[end]),
          [1 - s, s],
        );
  return [
    ...vertices.flatMap((at, index) =>
      dofs.vertex.map((_, quantity): DofPlace => ({ entity: "vertex", index, quantity, at })),
    ),
    ...edges.flatMap((_, index) =>
      dofs.edge.map(({ at }, quantity): DofPlace => ({ entity: "edge", index, quantity, at: onEdge(index, at) })),
    ),
    ...(["cell", "condensed"] as const).flatMap((entity) =>
      dofs[entity].map((_, quantity) => ({ entity, index: 0, quantity })),
    ),
  ];
}

export const quantityAt = ({ dofs }: ElementMetadata, { entity, quantity }: DofPlace): Quantity =>
  dofs[entity]![quantity];

/** An entity of the cell that has assembled dofs: the local ones from `start` up to `end`. */
export interface Slot extends Pick<DofPlace, "entity" | "index"> {
  readonly vertices: readonly number[];
  readonly start: number;
  readonly end: number;
}

export function slotsOf(metadata: ElementMetadata): Slot[] {
  const { vertices, edges, faces } = cellOf(metadata);
  const places = placesOf(metadata).slice(0, metadata.size);
  return places.flatMap(({ entity, index }, start) => {
    const isSame = (other: DofPlace): boolean => other.entity === entity && other.index === index;
    if (start > 0 && isSame(places[start - 1])) return [];
    const own =
      entity === "vertex"
        ? [index]
        : entity === "edge"
          ? edges[index]
          : entity === "face"
            ? faces[index]
            : [...vertices.keys()];
    return [{ entity, index, vertices: own, start, end: places.findLastIndex(isSame) + 1 }];
  });
}
