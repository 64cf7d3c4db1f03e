/** A surface F = 0 through some points, by least squares. */
import { cross, dot, plus, unit, type Vector } from "../vectors.js";

/** The terms of any quadric, and with those that make it any cubic over its tangent plane. */
export const QUADRIC = 9;
export const CUBIC = 13;

/**
 * In axes with z along a normal, F is z less a sum of the terms 1, x, y; x^2 + z^2, xy, y^2 + z^2; z^2, xz, yz; and the
 * cubics in x and y. A circular cylinder needs only the first six, so holding the others back chooses it where the
 * points leave the choice open. Points are added by Givens rotations, which keep the digits that such a choice needs.
 */
export class ImplicitFit {
  /** The gradient of F where it was last evaluated. */
  gx: number = 0;
  gy: number = 0;
  gz: number = 0;
  private readonly c: number[] = [-0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  /** The origin, and then each axis over the radius. */
  private readonly frame: number[];

  /** @param factor the triangular factor, with the right-hand side after each row. It is needed only until `solve`. */
  constructor(
    origin: Vector,
    normal: Vector,
    private readonly radius: number,
    private readonly terms: number,
    private readonly factor: Float64Array = new Float64Array(terms * (terms + 1)),
  ) {
    const u = unit(cross(normal, Math.abs(normal[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
    const v = cross(normal, u);
    this.frame = [origin[0], origin[1], origin[2]];
    for (const axis of [u, v, normal]) this.frame.push(axis[0] / radius, axis[1] / radius, axis[2] / radius);
    factor.fill(0);
  }

  /** Holds the terms back, for points that may be `error` off a surface which rises by `slope` radii over the radius. The terms
   * in z, which let it close on itself, are about `closing` times that. */
  expect(error: number, slope: number, closing: number): this {
    const { factor, terms, radius } = this;
    for (let i = 0; i < terms; i++) {
      const size = i < 3 ? 1e3 : i < 6 ? 300 * slope : i < QUADRIC ? closing * slope : slope * slope;
      factor[i * (terms + 2)] = error / radius / size;
    }
    return this;
  }

  private fillRow(nodes: ArrayLike<number>, node: number): void {
    const { frame: f } = this;
    const px = nodes[3 * node] - f[0],
      py = nodes[3 * node + 1] - f[1],
      pz = nodes[3 * node + 2] - f[2];
    const x = f[3] * px + f[4] * py + f[5] * pz,
      y = f[6] * px + f[7] * py + f[8] * pz,
      z = f[9] * px + f[10] * py + f[11] * pz;
    row[0] = 1;
    row[1] = x;
    row[2] = y;
    row[3] = x * x + z * z;
    row[4] = x * y;
    row[5] = y * y + z * z;
    row[6] = z * z;
    row[7] = x * z;
    row[8] = y * z;
    row[9] = x * x * x;
    row[10] = x * x * y;
    row[11] = x * y * y;
    row[12] = y * y * y;
    row[this.terms] = z;
  }

  /** Adds a point, and gives the length by which that raises the misfit. */
  add(nodes: Float64Array, node: number, weight: number = 1): number {
    this.fillRow(nodes, node);
    return this.addRow(weight);
  }

  /** Asks that F be linear along a line, so that the surface does not curve that way. A weight of 1 is about a point's. */
  straighten(from: Vector, to: Vector, weight: number): void {
    const way = plus(to, from, -1);
    const [first, last] = [from, to].map((end) => (this.fillRow(end, 0), row.slice()));
    for (const s of [1 / 3, 2 / 3]) {
      this.fillRow(plus(from, way, s), 0);
      for (let j = 0; j <= this.terms; j++) row[j] -= first[j] + s * (last[j] - first[j]);
      this.addRow((weight * this.radius ** 2) / dot(way, way));
    }
  }

  private addRow(weight: number): number {
    const { factor, terms } = this;
    if (weight !== 1) for (let j = 0; j <= terms; j++) row[j] *= weight;
    for (let i = 0, at = 0; i < terms; i++, at += terms + 1) {
      const inverse = 1 / Math.sqrt(factor[at + i] * factor[at + i] + row[i] * row[i]);
      const cos = factor[at + i] * inverse,
        sin = row[i] * inverse;
      for (let j = i; j <= terms; j++) {
        const above = factor[at + j];
        factor[at + j] = cos * above + sin * row[j];
        row[j] = cos * row[j] - sin * above;
      }
    }
    return Math.abs(row[terms]) * this.radius;
  }

  solve(): this {
    const { factor, terms, c } = this;
    for (let i = terms - 1; i >= 0; i--) {
      const at = i * (terms + 1);
      let sum = factor[at + terms];
      for (let j = i + 1; j < terms; j++) sum -= factor[at + j] * c[j];
      c[i] = sum / factor[at + i];
    }
    return this;
  }

  /** How many times the points' own error F may be at a node, as far as the points so far can tell. */
  doubt(nodes: ArrayLike<number>, node: number): number {
    const { factor, terms } = this;
    this.fillRow(nodes, node);
    let sum = 1;
    for (let i = 0; i < terms; i++) {
      for (let j = 0; j < i; j++) row[i] -= factor[j * (terms + 1) + i] * row[j];
      row[i] /= factor[i * (terms + 2)];
      sum += row[i] * row[i];
    }
    return Math.sqrt(sum);
  }

  /** Whether it is a circular cylinder, to within a part of its curvature. */
  isRound(part: number = 0.02): boolean {
    const { c } = this;
    const mean = Math.abs(c[3] + c[5]);
    return Math.hypot(c[6], c[7], c[8]) < part * mean && Math.abs(c[3] * c[5] - c[4] ** 2 / 4) < part * mean ** 2;
  }

  /** F at a point. Near the origin that is its distance from the surface. */
  at(X: number, Y: number, Z: number): number {
    const { frame: f, c, radius } = this;
    const px = X - f[0],
      py = Y - f[1],
      pz = Z - f[2];
    const x = f[3] * px + f[4] * py + f[5] * pz,
      y = f[6] * px + f[7] * py + f[8] * pz,
      z = f[9] * px + f[10] * py + f[11] * pz;
    const zz = c[3] + c[5] + c[6];
    const dx = -(c[1] + 2 * c[3] * x + c[4] * y + c[7] * z + 3 * c[9] * x * x + 2 * c[10] * x * y + c[11] * y * y);
    const dy = -(c[2] + c[4] * x + 2 * c[5] * y + c[8] * z + c[10] * x * x + 2 * c[11] * x * y + 3 * c[12] * y * y);
    const dz = 1 - (2 * zz * z + c[7] * x + c[8] * y);
    this.gx = radius * (f[3] * dx + f[6] * dy + f[9] * dz);
    this.gy = radius * (f[4] * dx + f[7] * dy + f[10] * dz);
    this.gz = radius * (f[5] * dx + f[8] * dy + f[11] * dz);
    const inX = x * (c[1] + x * (c[3] + c[9] * x + c[10] * y) + c[4] * y + c[7] * z);
    const inY = y * (c[2] + y * (c[5] + c[11] * x + c[12] * y) + c[8] * z);
    return radius * (z - c[0] - inX - inY - zz * z * z);
  }

  atNode(nodes: Float64Array, node: number): number {
    return this.at(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2]);
  }

  /** The length of the last gradient. */
  steepness(): number {
    return Math.sqrt(this.gx * this.gx + this.gy * this.gy + this.gz * this.gz);
  }
}

const row = new Float64Array(CUBIC + 1);
