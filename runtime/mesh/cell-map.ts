import { parametersOf } from "../cells.js";
import { type Coordinates, facetCoordinate } from "./cell-points.js";
import { type Geometry, type Tabulate, tabulator } from "./geometry.js";

/** The map from a cell's coordinates to space, at one point at a time. Vectors have three components, even in the plane. */
export class CellMap {
  /** The geometry nodes of the cell. */
  readonly xy: Float64Array;
  readonly x: Float64Array = new Float64Array(3);
  /** The derivative of x in each parameter. On a surface the third is the unit normal, and in the plane it is along z. */
  readonly tangents: Float64Array = new Float64Array(9);
  /** The gradient of each parameter. */
  readonly duals: Float64Array = new Float64Array(9);
  /** The determinant of the tangents. */
  jacobian: number = 0;
  cell: number = -1;
  readonly tabulate: Tabulate;
  private readonly table: Float64Array;
  /** For each facet, the way out of it, in parameters. */
  private readonly exits: number[][];

  constructor(readonly geometry: Geometry) {
    const { cell } = geometry.mesh;
    this.xy = new Float64Array(geometry.length);
    this.tabulate = tabulator(cell, geometry);
    this.table = new Float64Array(4 * geometry.nodes.length);
    this.exits = cell.facets.map((_, facet) => {
      const zero = facetCoordinate(cell, facet);
      return parametersOf(cell).map(({ grows, shrinks }) => +(shrinks === zero) - +(grows === zero));
    });
  }

  moveTo(cell: number): this {
    if (cell !== this.cell) this.geometry.gather((this.cell = cell), this.xy, 0);
    return this;
  }

  at(L: Coordinates): this {
    return this.atTabulated(this.tabulate(L, this.table));
  }

  atTabulated(table: Float64Array): this {
    const { xy, x, tangents, duals } = this;
    const { width, mesh } = this.geometry;
    const { dimension } = mesh;
    const rational = width > dimension;
    for (let i = 0; i < dimension; i++) {
      let value = 0,
        first = 0,
        second = 0,
        third = 0;
      for (let node = 0, at = 0; node < xy.length; node += width, at += 4) {
        const part = (xy[node + i] - xy[i]) * (rational ? xy[node + dimension] : 1);
        value += part * table[at];
        first += part * table[at + 1];
        second += part * table[at + 2];
        third += part * table[at + 3];
      }
      x[i] = value;
      tangents[i] = first;
      tangents[3 + i] = second;
      tangents[6 + i] = third;
    }
    if (rational) this.divideByWeight(table);
    for (let i = 0; i < dimension; i++) x[i] += xy[i];

    cross(tangents, 0, 3, duals, 6);
    if (dimension === 2) tangents[8] = 1;
    else if (mesh.cell.dimension === 2) {
      const area = Math.sqrt(duals[6] ** 2 + duals[7] ** 2 + duals[8] ** 2);
      for (let i = 6; i < 9; i++) tangents[i] = duals[i] / area;
    }
    cross(tangents, 3, 6, duals, 0);
    cross(tangents, 6, 0, duals, 3);
    this.jacobian = tangents[6] * duals[6] + tangents[7] * duals[7] + tangents[8] * duals[8];
    for (let i = 0; i < 9; i++) duals[i] /= this.jacobian;
    return this;
  }

  private divideByWeight(table: Float64Array): void {
    const { xy, x, tangents } = this;
    const { width } = this.geometry;
    const weight = [0, 0, 0, 0];
    for (let at = 0; at < table.length; at++) weight[at & 3] += table[at] * xy[width * (at >> 2) + width - 1];
    for (let i = 0; i < width - 1; i++) {
      x[i] /= weight[0];
      for (let k = 0; k < 3; k++) tangents[3 * k + i] = (tangents[3 * k + i] - x[i] * weight[k + 1]) / weight[0];
    }
  }

  /** The point, with as many coordinates as the mesh has. */
  point(): number[] {
    const { x } = this;
    return this.geometry.mesh.dimension === 2 ? [x[0], x[1]] : [x[0], x[1], x[2]];
  }

  /** The length of the longest tangent: about the size of the cell. */
  size(): number {
    const { tangents } = this;
    let most = 0;
    for (let k = 0; k < 3 * this.geometry.mesh.cell.dimension; k += 3)
      most = Math.max(most, tangents[k] ** 2 + tangents[k + 1] ** 2 + tangents[k + 2] ** 2);
    return Math.sqrt(most);
  }

  /** At a point of a facet: the outward unit normal, which lies in a surface, and the facet's own Jacobian. */
  onFacet(facet: number): { normal: number[]; measure: number } {
    const out = this.point().map((_, i) =>
      this.exits[facet].reduce((sum, way, k) => sum + way * this.duals[3 * k + i], 0),
    );
    const length = Math.hypot(...out);
    return { normal: out.map((part) => part / length), measure: length * Math.abs(this.jacobian) };
  }
}

function cross(vectors: Float64Array, a: number, b: number, out: Float64Array, at: number): void {
  out[at] = vectors[a + 1] * vectors[b + 2] - vectors[a + 2] * vectors[b + 1];
  out[at + 1] = vectors[a + 2] * vectors[b] - vectors[a] * vectors[b + 2];
  out[at + 2] = vectors[a] * vectors[b + 1] - vectors[a + 1] * vectors[b];
}
