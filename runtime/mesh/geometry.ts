/** The geometry nodes of each cell, in whichever basis a kernel wants them. */
import { type Cell, parametersOf } from "../cells.js";
import { solveRegular } from "./small-systems.js";
import { type Coordinates, samePoint } from "./cell-points.js";
import type { Cells, GeometryBasis } from "./mesh.js";

/** The shapes of a mesh's cells, as a kernel's `xy` has them. */
export interface Geometry<Of extends Cells = Cells> extends GeometryBasis {
  readonly mesh: Of;
  /** The numbers for one node, and for one cell. */
  readonly width: number;
  readonly length: number;
  gather(cell: number, xy: Float64Array, offset: number): void;
}

/** The basis in which a mesh is given. */
export const basisOf = ({ cell, curved }: Cells): GeometryBasis =>
  curved ?? { basis: "lagrange", degree: 1, nodes: cell.vertices };

/** Writes four numbers for each node: its function at a point, and that function's derivative in each parameter. */
export type Tabulate = (L: Coordinates, table?: Float64Array) => Float64Array;

/** Lagrange's and Bernstein's polynomials are both products, with a factor for each step of the node in each coordinate. */
export function tabulator(cell: Cell, { basis, degree, nodes }: GeometryBasis): Tabulate {
  const [count, stride] = [nodes[0].length, degree + 1];
  const places = Int32Array.from(
    nodes.flatMap((node) => node.map((part, i) => i * stride + Math.round(part * degree))),
  );
  const parameters = parametersOf(cell);
  const [factors, slopes] = [new Float64Array(count * stride).fill(1), new Float64Array(count * stride)];
  const partials = new Float64Array(count);
  const [stretch, shift] = basis === "lagrange" ? [degree, 1] : [1, 0];
  let scale = 1;
  for (let k = 2; basis !== "lagrange" && k <= degree; k++) scale *= k ** cell.factors.length;

  return (L, table = new Float64Array(4 * nodes.length)) => {
    for (let i = 0; i < count; i++) {
      for (let k = 1, at = i * stride; k <= degree; k++, at++) {
        const factor = (stretch * L[i] - shift * (k - 1)) / k;
        slopes[at + 1] = slopes[at] * factor + (factors[at] * stretch) / k;
        factors[at + 1] = factors[at] * factor;
      }
    }
    for (let a = 0; a < nodes.length; a++) {
      let before = scale;
      for (let i = 0; i < count; i++) {
        partials[i] = before * slopes[places[a * count + i]];
        before *= factors[places[a * count + i]];
      }
      for (let i = count - 1, after = 1; i >= 0; after *= factors[places[a * count + i--]]) partials[i] *= after;
      table[4 * a] = before;
      for (let k = 0; k < parameters.length; k++)
        table[4 * a + 1 + k] = partials[parameters[k].grows] - partials[parameters[k].shrinks];
    }
    return table;
  };
}

/** For each node of `to`, the nodes of `from` that blend into it, with their weights. */
function conversion(cell: Cell, from: GeometryBasis, to: GeometryBasis): [node: number, weight: number][][] {
  if (from.degree === to.degree && (from.basis === "lagrange") === (to.basis === "lagrange"))
    return to.nodes.map((node) => [[from.nodes.findIndex((other) => samePoint(node, other)), 1]]);
  const [given, wanted] = [from, to].map((basis) => {
    const tabulate = tabulator(cell, basis);
    return to.nodes.map((node) => Array.from(tabulate(node)).filter((_, i) => i % 4 === 0));
  });
  const columns = from.nodes.map((_, a) =>
    solveRegular(
      wanted,
      given.map((row) => row[a]),
    ),
  );
  return to.nodes.map((_, b) =>
    columns.flatMap((column, a): [number, number][] => (Math.abs(column[b]) > 1e-13 ? [[a, column[b]]] : [])),
  );
}

function gatherVertices(
  nodes: Float64Array,
  dimension: number,
  cells: Int32Array,
  first: number,
  count: number,
  xy: Float64Array,
  at: number,
): void {
  for (let k = first; k < first + count; k++, at += dimension) {
    const from = dimension * cells[k];
    xy[at] = nodes[from];
    xy[at + 1] = nodes[from + 1];
    if (dimension === 3) xy[at + 2] = nodes[from + 2];
  }
}

/** A mesh's cells in a basis that can hold them exactly; by default, in their own. */
export function geometryOf<Of extends Cells>(mesh: Of, wanted: GeometryBasis = basisOf(mesh)): Geometry<Of> {
  const { cell, dimension, cells, curved } = mesh;
  const { basis, degree, nodes } = wanted;
  const width = dimension + (basis === "rational" ? 1 : 0);
  const shape = { mesh, basis, degree, nodes, width, length: width * nodes.length };
  const [points, count] = [curved?.points ?? mesh.nodes, basisOf(mesh).nodes.length];

  if (!curved && degree === 1 && basis !== "rational" && nodes.every((node, k) => samePoint(node, cell.vertices[k])))
    return {
      ...shape,
      gather: (t, xy, offset) => gatherVertices(points, dimension, cells, t * count, count, xy, offset),
    };

  if (
    curved?.basis === basis &&
    curved.degree === degree &&
    nodes.every((node, k) => samePoint(node, curved.nodes[k]))
  ) {
    const { length } = shape;
    const copy = (t: number, xy: Float64Array, offset: number): void => {
      for (let i = 0; i < length; i++) xy[offset + i] = points[t * length + i];
    };
    return { ...shape, gather: copy };
  }

  const blends = conversion(cell, basisOf(mesh), wanted);
  const weighted = curved?.basis === "rational";
  const startOf = (k: number): number => (curved ? k * (weighted ? dimension + 1 : dimension) : cells[k] * dimension);
  function gather(t: number, xy: Float64Array, offset: number): void {
    for (const parts of blends) {
      // Measured from one of the nodes, a coordinate that they all share comes out exactly.
      const origin = startOf(t * count + parts[0][0]);
      let total = 0;
      xy.fill(0, offset, offset + dimension);
      for (const [a, share] of parts) {
        const from = startOf(t * count + a);
        const weight = weighted ? share * points[from + dimension] : share;
        total += weight;
        for (let i = 0; i < dimension; i++) xy[offset + i] += weight * (points[from + i] - points[origin + i]);
      }
      for (let i = 0; i < dimension; i++) xy[offset + i] = points[origin + i] + xy[offset + i] / total;
      if (width > dimension) xy[offset + dimension] = total;
      offset += width;
    }
  }
  return { ...shape, gather };
}
