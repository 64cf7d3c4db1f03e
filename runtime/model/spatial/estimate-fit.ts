/** A polynomial in two variables that fits several values at some points, by least squares. It allocates nothing in use. */

/** Keeps terms that the points hardly decide from growing large. The highest degree takes more of it. */
const DAMPING = { all: 1e-14, highest: 1e-3 };

const termsOf = (degree: number): number => ((degree + 1) * (degree + 2)) / 2;

export class PolynomialFit {
  /** The caller writes these: for each point, its two coordinates, its weight and its values. */
  readonly places: Float64Array;
  readonly weights: Float64Array;
  readonly values: Float64Array;
  private readonly powers: Float64Array;
  private readonly normal: Float64Array;
  /** For each value, those of all terms. */
  private readonly coefficients: Float64Array;
  /** The triangular map to coordinates in which the points spread evenly, however slender the cells are. */
  private readonly stretch: Float64Array = new Float64Array(3);
  private readonly most: number;
  private terms: number = 0;

  constructor(
    private readonly degree: number,
    private readonly width: number,
    points: number,
  ) {
    this.most = termsOf(degree);
    [this.places, this.weights, this.values] = [2, 1, width].map((size) => new Float64Array(size * points));
    this.powers = new Float64Array(this.most * (points + 1));
    [this.normal, this.coefficients] = [this.most, width].map((size) => new Float64Array(size * this.most));
  }

  /** Fits the first `count` points, with a degree up to the full one. */
  solve(count: number, degree: number): void {
    const { powers, normal, coefficients, weights, values, most, width } = this;
    const terms = (this.terms = termsOf(degree));
    const total = this.spread(count);
    normal.fill(0);
    coefficients.fill(0);
    for (let point = 0, at = most; point < count; point++, at += most) {
      for (let a = 0; a < terms; a++) {
        const part = (weights[point] / total) * powers[at + a];
        for (let b = 0; b <= a; b++) normal[a * most + b] += part * powers[at + b];
        for (let i = 0; i < width; i++) coefficients[i * most + a] += part * values[point * width + i];
      }
    }
    this.factorise();
    for (let at = 0; at < coefficients.length; at += most) this.substitute(at);
  }

  /** Writes the fit less the values at one of the points. */
  misfitAt(point: number, out: Float64Array): void {
    const { powers, coefficients, values, most, width, terms } = this;
    for (let i = 0, at = (point + 1) * most; i < width; i++) {
      let sum = -values[point * width + i];
      for (let a = 0; a < terms; a++) sum += coefficients[i * most + a] * powers[at + a];
      out[i] = sum;
    }
  }

  /** Writes the terms of the full degree, for a step in the coordinates. */
  highestAlong(x: number, y: number, out: Float64Array): void {
    const { powers, coefficients, most, width } = this;
    this.writePowers(x, y, 0);
    for (let i = 0; i < width; i++) {
      let sum = 0;
      for (let a = most - this.degree - 1; a < most; a++) sum += coefficients[i * most + a] * powers[a];
      out[i] = sum;
    }
  }

  private writePowers(x: number, y: number, at: number): void {
    const { powers, stretch } = this;
    const s = stretch[0] * x;
    const t = stretch[1] * x + stretch[2] * y;
    powers[at++] = 1;
    for (let n = 1; n <= this.degree; n++, at++) {
      for (let k = 0; k < n; k++, at++) powers[at] = s * powers[at - n];
      powers[at] = t * powers[at - n - 1];
    }
  }

  /** Writes the powers at the points, about their middle, and gives the sum of their weights. */
  private spread(count: number): number {
    const { places, weights, stretch } = this;
    let total = 0,
      x = 0,
      y = 0,
      xx = 0,
      xy = 0,
      yy = 0;
    for (let point = 0; point < count; point++) {
      const weight = weights[point];
      total += weight;
      x += weight * places[2 * point];
      y += weight * places[2 * point + 1];
      xx += weight * places[2 * point] * places[2 * point];
      xy += weight * places[2 * point] * places[2 * point + 1];
      yy += weight * places[2 * point + 1] * places[2 * point + 1];
    }
    x /= total;
    y /= total;
    xx = xx / total - x * x;
    xy = xy / total - x * y;
    yy = yy / total - y * y;
    stretch[0] = 1 / Math.sqrt(xx);
    stretch[2] = 1 / Math.sqrt(Math.max(yy - (xy * xy) / xx, 1e-14 * yy));
    stretch[1] = (-xy / xx) * stretch[2];
    for (let point = 0; point < count; point++)
      this.writePowers(places[2 * point] - x, places[2 * point + 1] - y, (point + 1) * this.most);
    return total;
  }

  /** Cholesky's factor, in place, with the reciprocals of its diagonal. */
  private factorise(): void {
    const { normal, most, terms } = this;
    for (let a = 0; a < terms; a++) {
      const least = a < most - this.degree - 1 ? 0 : DAMPING.highest;
      for (let b = 0; b <= a; b++) {
        let sum = normal[a * most + b];
        for (let k = 0; k < b; k++) sum -= normal[a * most + k] * normal[b * most + k];
        normal[a * most + b] = b < a ? sum * normal[b * most + b] : 1 / Math.sqrt(Math.max(sum + least, DAMPING.all));
      }
    }
  }

  private substitute(at: number): void {
    const { normal, coefficients: x, most, terms } = this;
    for (let a = 0; a < terms; a++) {
      let sum = x[at + a];
      for (let b = 0; b < a; b++) sum -= normal[a * most + b] * x[at + b];
      x[at + a] = sum * normal[a * most + a];
    }
    for (let a = terms - 1; a >= 0; a--) {
      let sum = x[at + a];
      for (let b = a + 1; b < terms; b++) sum -= normal[b * most + a] * x[at + b];
      x[at + a] = sum * normal[a * most + a];
    }
  }
}
