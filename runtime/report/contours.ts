import { type Mesh, signedArea } from "../mesh/mesh.js";
import { edgeLength } from "../model/route.js";
import type { Frame } from "./frame.js";
import { type Lattice, affordableOrder, createLattice, latticePositions } from "./lattice.js";
import { Segments, spot } from "./path.js";

/** The side of a lattice's cell, in pixels, and the most cells of a figure. */
const CELL_SIZE = 4;
const MAX_CELLS = 200_000;

/** How a frame's mesh came from one at rest, for triangles that have become curved. */
interface Motion {
  readonly mesh: Mesh;
  /** x, y of the lattice's points in each triangle. */
  positions(lattice: Lattice): Float64Array;
}

/** Traces the contours of fields that are sampled on a lattice in every triangle. */
export class Tracer {
  readonly lattice: Lattice;
  /** The signed area of each triangle. */
  readonly areas: Float64Array;
  /** Flags the triangles that are no larger than a cell should be, as most of a graded mesh's are. */
  readonly small: Uint8Array;
  /** x, y of each sample in the figure. */
  readonly pixels: Float64Array;

  constructor(
    readonly frame: Frame,
    motion?: Motion,
  ) {
    const { mesh } = frame;
    const lengths = new Float64Array(mesh.edges.length / 2).map((_, edge) => frame.scale * edgeLength(mesh, edge));
    const longest = lengths.reduce((a, b) => Math.max(a, b));
    this.small = new Uint8Array(mesh.triangles.length / 3).map((_, t) =>
      Number(mesh.triangleEdges.subarray(3 * t, 3 * t + 3).every((edge) => lengths[edge] <= CELL_SIZE)),
    );
    this.lattice = createLattice(affordableOrder(mesh, Math.ceil(longest / CELL_SIZE), MAX_CELLS));
    const positions = motion?.positions(this.lattice) ?? latticePositions(mesh, this.lattice);
    this.pixels = positions.map((value, i) => (i % 2 ? frame.y(value) : frame.x(value)));
    this.areas = new Float64Array(mesh.triangles.length / 3).map((_, t) => signedArea(motion?.mesh ?? mesh, t));
  }

  /**
   * For each of the ascending levels, the outline of the region where the field reaches it, as path data. An outline
   * is made of contour lines, stretches of the boundary, and stretches of edges where the field jumps across the level.
   */
  trace(values: Float64Array, levels: readonly number[]): string[] {
    const { pixels, lattice, areas } = this;
    const { cells, points } = lattice;
    const outlines = levels.map(() => new Segments());
    /** How many levels each sample reaches. */
    const reached = new Uint8Array(values.length);
    for (let i = 0; i < values.length; i++) while (values[i] >= levels[reached[i]]) reached[i]++;

    const at = (i: number): number => spot(pixels[2 * i], pixels[2 * i + 1]);
    /** Where a level lies between a sample that reaches it and one that does not. */
    const crossing = (high: number, low: number, level: number): number => {
      const t = (values[high] - levels[level]) / (values[high] - values[low]);
      const [x, y] = [pixels[2 * high], pixels[2 * high + 1]];
      return spot(x + t * (pixels[2 * low] - x), y + t * (pixels[2 * low + 1] - y));
    };

    // Every outline keeps its region on the left, seen in the model's axes.
    for (let triangle = 0; triangle < areas.length; triangle++) {
      const base = triangle * points.length;
      const turn = areas[triangle] > 0 ? 1 : 2;
      for (let cell = 0; cell < cells.length; cell += 3) {
        const a = base + cells[cell];
        const b = base + cells[cell + turn];
        const c = base + cells[cell + 3 - turn];
        const most = Math.max(reached[a], reached[b], reached[c]);
        for (let level = Math.min(reached[a], reached[b], reached[c]); level < most; level++) {
          const corners = [a, b, c, a];
          let [from, to] = [0, 0];
          for (let k = 0; k < 3; k++) {
            const [p, q] = [corners[k], corners[k + 1]];
            if (reached[p] > level && reached[q] <= level) from = crossing(p, q, level);
            if (reached[p] <= level && reached[q] > level) to = crossing(q, p, level);
          }
          outlines[level].add(from, to);
        }
      }
    }

    /** The end near p of the part of the stretch from p to q that reaches the level. */
    const end = (p: number, q: number, level: number): number => (reached[p] > level ? at(p) : crossing(q, p, level));
    this.eachStretch((p, q, pOther, qOther) => {
      const [atP, atQ] = pOther < 0 ? [0, 0] : [reached[pOther], reached[qOther]];
      const most = Math.max(reached[p], reached[q], atP, atQ);
      for (let level = Math.min(reached[p], reached[q], atP, atQ); level < most; level++) {
        const here = Math.max(reached[p], reached[q]) > level ? [end(p, q, level), end(q, p, level)] : [];
        const there = Math.max(atP, atQ) > level ? [end(qOther, pOther, level), end(pOther, qOther, level)] : [];
        // Where the two sides share an end, only their difference bounds the region.
        const overlap = here.length > 0 && there.length > 0;
        if (overlap && here[0] === there[1]) outlines[level].add(there[0], here[1]);
        else if (overlap && here[1] === there[0]) outlines[level].add(here[0], there[1]);
        else for (const part of [here, there]) if (part.length > 0) outlines[level].add(part[0], part[1]);
      }
    });
    return outlines.map((outline) => outline.toPath());
  }

  /** Visits the neighbouring samples along each edge, anticlockwise in one triangle, and their twins in the other or -1. */
  private eachStretch(visit: (p: number, q: number, pOther: number, qOther: number) => void): void {
    const { edgeTriangles, triangleEdges } = this.frame.mesh;
    const { order, points, sides } = this.lattice;
    const sample = (edge: number, triangle: number, step: number): number => {
      if (triangle < 0) return -1;
      const side = sides[triangleEdges.indexOf(edge, 3 * triangle) - 3 * triangle];
      return triangle * points.length + side[this.areas[triangle] > 0 ? step : order - step];
    };
    for (let edge = 0; 2 * edge < edgeTriangles.length; edge++) {
      const [one, other] = [edgeTriangles[2 * edge], edgeTriangles[2 * edge + 1]];
      for (let step = 0; step < order; step++) {
        const back = order - step;
        visit(
          sample(edge, one, step),
          sample(edge, one, step + 1),
          sample(edge, other, back),
          sample(edge, other, back - 1),
        );
      }
    }
  }
}
