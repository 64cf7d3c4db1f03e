/** The cells, facets or pairs of cells on which a kernel is run. */
import type { FormMetadata } from "../element.js";
import { ModelError } from "../errors.js";
import { indices } from "../mesh/cell-data.js";
import { type CellMesh, cellCount } from "../mesh/mesh.js";
import { CELL_KEYS } from "../mesh/mesh-data.js";
import { sidesAt, sidesOf } from "../mesh/selection.js";
import { sideName } from "../mesh/topology.js";

/** Where a form is integrated. */
export interface Domain {
  /** All by default. An inner facet counts if both its cells are among these; a listed one if either is, which is then its first. */
  readonly cells?: ArrayLike<number>;
  /** For `outerFacets()`, by default the outer ones; for a form of `innerFacets()` alone, by default the inner ones. */
  readonly facets?: ArrayLike<number>;
  /** @internal Which of a facet's sides among the cells is taken, or taken first. */
  readonly rank?: number;
}

export interface Visits {
  readonly count: number;
  /** The cell of each visit, unless that is the visit's own number. */
  readonly cells?: ArrayLike<number>;
  /** If each visit is to one facet: its side, and for an inner facet its second side and cell. */
  readonly sides?: Int32Array;
  readonly otherSides?: Int32Array;
  readonly neighbours?: Int32Array;
  /** The factor on each pair of cells: 1, unless more than two meet at its facet. */
  readonly weights?: readonly number[];
  /** If each visit is to a cell with some of its facets: 1 for each side that is chosen. */
  readonly chosen?: Uint8Array;
}

function requireIndices(list: ArrayLike<number> | undefined, count: number, key: string, kind: string): void {
  for (let i = 0; list && i < list.length; i++) {
    if (Number.isInteger(list[i]) && list[i] >= 0 && list[i] < count) continue;
    throw new ModelError("invalid-model", `${key}[${i}]`, `the mesh has no ${kind} ${list[i]}`);
  }
}

export function visitsOf(mesh: CellMesh, form: FormMetadata, domain: Domain): Visits {
  const { cells, facets, rank } = domain;
  const { cell, facetStart } = mesh;
  requireIndices(cells, cellCount(mesh), CELL_KEYS[cell.name], cell.name);
  requireIndices(facets, facetStart.length - 1, "facets", "facet");
  const cellsOf = (sides: Int32Array): Int32Array => sides.map((side) => side / cell.facets.length);
  if (form.sides === 2) {
    const { first, second, weights } = innerPairs(mesh, domain);
    const [sides, otherSides] = [Int32Array.from(first), Int32Array.from(second)];
    return { count: sides.length, cells: cellsOf(sides), sides, otherSides, neighbours: cellsOf(otherSides), weights };
  }
  const whole = { count: cells?.length ?? cellCount(mesh), cells };
  if (!form.facets && !facets) return whole;
  const sides = sidesOf(mesh, facets ?? mesh.namedFacets.get("boundary")!, cells, rank);
  if (form.facets === "alone") return { count: sides.length, cells: cellsOf(sides), sides };
  const chosen = new Uint8Array(mesh.cellFacets.length);
  for (const side of sides) chosen[side] = 1;
  return { ...whole, chosen };
}

/**
 * Where n cells meet, every pair counts 2 / n. The sum of mean flux times jump is then that of each cell's flux times its
 * distance from the mean value, as it is for two cells, so interior penalty methods stay consistent.
 */
function innerPairs(mesh: CellMesh, { cells, facets, rank }: Domain): Record<"first" | "second" | "weights", number[]> {
  const inside = cells && new Set(Array.from(cells));
  const [first, second, weights]: number[][] = [[], [], []];
  function pair(side: number, other: number, among: number): void {
    first.push(side);
    second.push(other);
    weights.push(2 / among);
  }
  for (const facet of Array.from(facets ?? indices(mesh.facetStart.length - 1))) {
    const all = sidesAt(mesh, facet);
    const own = inside ? sidesAt(mesh, facet, inside) : all;
    if (facets && all.length === 1)
      throw new ModelError(
        "unsupported",
        "inner facets",
        `a jump needs two cells, but ${sideName(mesh, all[0])} has 1`,
      );
    if (facets && own.length === 1) for (const other of all) if (other !== own[0]) pair(own[0], other, all.length);
    for (let j = 1; j < own.length; j++)
      for (let i = 0; i < j; i++) pair(own[rank ? j : i], own[rank ? i : j], own.length);
  }
  return { first, second, weights };
}
