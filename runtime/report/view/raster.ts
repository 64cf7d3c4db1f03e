import type { Stage } from "./camera.js";
import type { Skin } from "./scene.js";

/** How far a dot may lie outside a piece, in its area coordinates, so that round-off leaves no cracks. */
const SEAM = 1e-7;

/** A depth buffer: the piece that is nearest to the eye at each dot of a picture, and the place within it. */
export class Raster {
  readonly columns: number;
  readonly rows: number;
  /** Where the piece's samples begin among the skin's `pieces`, or -1 for the background. */
  readonly pieces: Int32Array;
  private readonly nearness: Float32Array;
  /** The weights of the piece's second and third corners. */
  private readonly weights: Float32Array;

  /** @param density Dots along a pixel. */
  constructor(
    private readonly skin: Skin,
    readonly stage: Stage,
    readonly density: number,
  ) {
    [this.columns, this.rows] = [stage.width, stage.height].map((pixels) => Math.ceil(pixels * density));
    this.pieces = new Int32Array(this.columns * this.rows);
    this.nearness = new Float32Array(this.pieces.length);
    this.weights = new Float32Array(2 * this.pieces.length);
  }

  /** Draws the skin anew, with its vertices as they are projected. */
  fill(screen: Float32Array): this {
    const { columns, rows, density, pieces, nearness, weights } = this;
    const { pieces: corners, vertexOf } = this.skin;
    pieces.fill(-1);
    nearness.fill(-Infinity);
    for (let piece = 0; piece < corners.length; piece += 3) {
      const a = 3 * vertexOf[corners[piece]];
      const b = 3 * vertexOf[corners[piece + 1]];
      const c = 3 * vertexOf[corners[piece + 2]];
      const x = screen[a] * density - 0.5;
      const y = screen[a + 1] * density - 0.5;
      const bx = (screen[b] - screen[a]) * density;
      const by = (screen[b + 1] - screen[a + 1]) * density;
      const cx = (screen[c] - screen[a]) * density;
      const cy = (screen[c + 1] - screen[a + 1]) * density;
      const area = bx * cy - by * cx;
      if (!(Math.abs(area) > 1e-9)) continue;
      const z = screen[a + 2];
      const bz = screen[b + 2] - z;
      const cz = screen[c + 2] - z;
      const du = cy / area;
      const dv = -by / area;
      const first = Math.max(0, Math.ceil(x + Math.min(0, bx, cx) - SEAM));
      const last = Math.min(columns - 1, Math.floor(x + Math.max(0, bx, cx) + SEAM));
      const bottom = Math.min(rows - 1, y + Math.max(0, by, cy) + SEAM);
      for (let row = Math.max(0, Math.ceil(y + Math.min(0, by, cy) - SEAM)); row <= bottom; row++) {
        let u = (first - x) * du - ((row - y) * cx) / area;
        let v = (first - x) * dv + ((row - y) * bx) / area;
        for (let dot = row * columns + first, end = dot + last - first; dot <= end; dot++, u += du, v += dv) {
          if (u < -SEAM || v < -SEAM || u + v > 1 + SEAM) continue;
          const near = z + u * bz + v * cz;
          if (near <= nearness[dot]) continue;
          nearness[dot] = near;
          pieces[dot] = piece;
          weights[2 * dot] = u;
          weights[2 * dot + 1] = v;
        }
      }
    }
    return this;
  }

  /** The value at a dot of the structure, from those of the samples. */
  read(values: Float64Array, dot: number): number {
    const corners = this.skin.pieces;
    const piece = this.pieces[dot];
    const first = values[corners[piece]];
    return (
      first +
      this.weights[2 * dot] * (values[corners[piece + 1]] - first) +
      this.weights[2 * dot + 1] * (values[corners[piece + 2]] - first)
    );
  }

  /** Whether a projected point is in the picture, and no more than `slack` pixels behind the dots around it. */
  shows(x: number, y: number, near: number, slack: number): boolean {
    const { columns, nearness, density } = this;
    const column = Math.floor(x * density - 0.5);
    const row = Math.floor(y * density - 0.5);
    if (!(column >= 0 && row >= 0 && column < columns - 1 && row < this.rows - 1)) return false;
    const dot = row * columns + column;
    const farthest = Math.min(nearness[dot], nearness[dot + 1], nearness[dot + columns], nearness[dot + columns + 1]);
    return near + slack >= farthest;
  }
}
