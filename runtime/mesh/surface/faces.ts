/** The faces of a surface, cut into triangles. */

export type Named<Item> = Readonly<Record<string, readonly Item[]>>;

/** Triangles before their topology is known. Some nodes may be no triangle's vertex. */
export interface Faces {
  /** x, y, z of each. */
  readonly nodes: number[];
  readonly nodeLabels: number[];
  readonly triangles: number[];
  /** For each side, which faces the vertex in the same place of `triangles`: the node in its middle, or -1. */
  readonly midsides: number[];
  /** The face that each triangle is, or is a part of. */
  readonly parents: number[];
  readonly faceLabels: ArrayLike<number>;
  /** The first face that is a quadrilateral. */
  readonly firstQuadrilateral: number;
  readonly edges: Named<readonly number[]>;
  readonly points: Named<number>;
  /** Of faces. */
  readonly regions: Named<number>;
}

/** A face, as messages name it. */
export const faceName = (faces: Pick<Faces, "faceLabels" | "firstQuadrilateral">, face: number): string =>
  `${face < faces.firstQuadrilateral ? "triangle" : "quadrilateral"} ${faces.faceLabels[face]}`;
