/**
 * Patch recovery (Zienkiewicz and Zhu, 1992) on a curved surface. Over each fan, the strains are carried into one tangent
 * plane by the least rotation, and fitted there by a polynomial of one degree more than their own.
 */
import { PolynomialFit } from "./estimate-fit.js";
import { ENOUGH, type Fans } from "./estimate-fans.js";
import { FRAME, densityOf, transform } from "./estimate-strains.js";
import type { Shell } from "./shell.js";
import { EDGE_STEPS } from "./site.js";

/**
 * Half the mean square of the part of an area coordinate's power that no lower degree holds: the norm of a monic Jacobi
 * polynomial. It is halved because the coordinate changes along two sides.
 */
function remainderOf(degree: number): number {
  let binomial = 1;
  for (let k = 1; k <= degree; k++) binomial *= (degree + 1 + k) / k;
  return 1 / (2 * (degree + 1) * binomial ** 2);
}

export class Recovery {
  private readonly fit: PolynomialFit;
  /** The fan's two axes and its normal. */
  private readonly axes: Float64Array = new Float64Array(9);
  /** For each point of the fan, its tangents in those axes. */
  private readonly tangents: Float64Array;
  private readonly given: Float64Array;
  private readonly turned: Float64Array;
  private readonly degree: number;
  private readonly remainder: number;

  constructor(
    private readonly shell: Shell,
    private readonly frames: Float64Array,
  ) {
    const { rows, columns } = shell.energy.layout;
    const { cells, nodes } = shell.mesh;
    const around = new Int32Array(nodes.length / 3);
    let most = 0;
    for (let corner = 0; corner < cells.length; corner++) most = Math.max(most, ++around[cells[corner]]);
    this.degree = shell.element.metadata.degrees.u;
    this.remainder = remainderOf(this.degree);
    this.fit = new PolynomialFit(this.degree, rows, most * columns);
    this.tangents = new Float64Array(4 * most * columns);
    [this.given, this.turned] = [new Float64Array(rows), new Float64Array(rows)];
  }

  /** The energy of the fitted strains less the given ones. */
  misfit(strain: Float64Array, fans: Fans): number {
    let sum = 0;
    for (let f = 1; f < fans.start.length; f++) sum += this.misfitOfFan(strain, fans, fans.start[f - 1], fans.start[f]);
    return sum;
  }

  private misfitOfFan(strain: Float64Array, { corners, shares }: Fans, from: number, to: number): number {
    const { columns } = this.shell.energy.layout;
    this.chooseAxes(corners, from, to);
    for (let k = from; k < to; k++) this.carry(corners[k], (k - from) * columns, strain);
    this.fit.solve((to - from) * columns, this.degree - Math.max(0, ENOUGH - (to - from)));
    let sum = 0;
    for (let k = from; k < to; k++)
      sum += shares[corners[k]] * this.misfitIn((corners[k] / 3) | 0, (k - from) * columns);
    return sum;
  }

  /** Its normal is the mean of those at its points. */
  private chooseAxes(corners: Int32Array, from: number, to: number): void {
    const { axes, frames, shell } = this;
    const stride = FRAME * shell.energy.layout.columns;
    let x = 0,
      y = 0,
      z = 0;
    for (let k = from; k < to; k++) {
      for (let first = ((corners[k] / 3) | 0) * stride, at = first + 9; at < first + stride; at += FRAME) {
        x += frames[at];
        y += frames[at + 1];
        z += frames[at + 2];
      }
    }
    const length = Math.sqrt(x * x + y * y + z * z);
    axes[6] = x /= length;
    axes[7] = y /= length;
    axes[8] = z /= length;
    // Any two axes will do: these are x and y, turned from z or from -z to the normal.
    const sign = z < 0 ? -1 : 1;
    const a = -1 / (sign + z);
    axes[0] = 1 + sign * x * x * a;
    axes[1] = sign * x * y * a;
    axes[2] = -sign * x;
    axes[3] = x * y * a;
    axes[4] = sign + y * y * a;
    axes[5] = -y;
  }

  /** Gives the fit a cell's points, from `slot` on. */
  private carry(corner: number, slot: number, strain: Float64Array): void {
    const { axes, frames, tangents, given, fit } = this;
    const { mesh, energy } = this.shell;
    const { rows, columns } = energy.layout;
    const t = (corner / 3) | 0;
    const origin = 3 * mesh.cells[corner];
    for (let q = 0; q < columns; q++, slot++) {
      const at = (t * columns + q) * FRAME;
      const nx = frames[at + 9];
      const ny = frames[at + 10];
      const nz = frames[at + 11];
      const lean = 1 / (1 + nx * axes[6] + ny * axes[7] + nz * axes[8]);
      for (let k = 0; k < 2; k++) {
        const tilt = lean * (nx * axes[3 * k] + ny * axes[3 * k + 1] + nz * axes[3 * k + 2]);
        const x = axes[3 * k] - tilt * (nx + axes[6]);
        const y = axes[3 * k + 1] - tilt * (ny + axes[7]);
        const z = axes[3 * k + 2] - tilt * (nz + axes[8]);
        fit.places[2 * slot + k] =
          x * (frames[at] - mesh.nodes[origin]) +
          y * (frames[at + 1] - mesh.nodes[origin + 1]) +
          z * (frames[at + 2] - mesh.nodes[origin + 2]);
        tangents[4 * slot + k] = x * frames[at + 3] + y * frames[at + 4] + z * frames[at + 5];
        tangents[4 * slot + 2 + k] = x * frames[at + 6] + y * frames[at + 7] + z * frames[at + 8];
      }
      for (let i = 0; i < rows; i++) given[i] = strain[(t * rows + i) * columns + q];
      const a = tangents[4 * slot];
      const b = tangents[4 * slot + 1];
      const c = tangents[4 * slot + 2];
      const d = tangents[4 * slot + 3];
      const area = a * d - b * c;
      transform(given, d / area, -b / area, -c / area, a / area, fit.values, rows * slot);
      fit.weights[slot] = energy.weights[t * columns + q];
    }
  }

  /** The misfit at a cell's points; and the fit's highest terms along its sides, which those points do not see. */
  private misfitIn(t: number, slot: number): number {
    const { fit, given, tangents } = this;
    let sum = 0,
      area = 0;
    for (let q = 0; q < this.shell.energy.layout.columns; q++) {
      fit.misfitAt(slot + q, given);
      sum += fit.weights[slot + q] * this.densityOfGiven(t, q, slot + q);
      area += fit.weights[slot + q];
    }
    for (let side = 0, at = 4 * slot; side < 3; side++) {
      const s = EDGE_STEPS[side][0];
      const r = EDGE_STEPS[side][1];
      fit.highestAlong(s * tangents[at] + r * tangents[at + 2], s * tangents[at + 1] + r * tangents[at + 3], given);
      sum += area * this.remainder * this.densityOfGiven(t, 0, slot);
    }
    return sum;
  }

  private densityOfGiven(t: number, q: number, slot: number): number {
    const { tangents, turned } = this;
    const at = 4 * slot;
    transform(this.given, tangents[at], tangents[at + 1], tangents[at + 2], tangents[at + 3], turned, 0);
    return densityOf(this.shell.energy, t, q, turned);
  }
}
