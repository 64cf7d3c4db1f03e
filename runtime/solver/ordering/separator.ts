import { randomStream } from "../random.js";
import { breadthFirst, type Graph } from "./graph.js";
import { LEFT, MinimumCut, SEPARATOR } from "./minimum-cut.js";

/** The share of the nodes, at each end of a sweep, that the cut has to keep apart. */
const END_SHARE = 0.38;
const RECUT_SHARE = 0.3;
/** Parts of this many nodes or more hold most of the work of factorising, and are swept in more directions. */
const LARGE_PART = 3000;
/**
 * In a solid, even a small part has a heavy front. It gets a sweep for each time that the cube of its separator's
 * unknowns holds this much for each edge, which keeps the sweeps to a few percent of the factorisation.
 */
const WORK_PER_EDGE = 8000;
const MOST_DIRECTIONS = 14;

/** Weights of the distances from the four landmarks: the graph's long axis, its short one, and their diagonals. */
const AXES = [
  [1, -1, 0, 0],
  [0, 0, 1, -1],
  [1, -1, 1, -1],
  [1, -1, -1, 1],
];

/**
 * Finds separators by inertial flow (Schild and Sommer 2015): the nodes are ranked along some direction, and a
 * minimum cut between the two ends finds the narrowest place, such as a line of holes. The directions come from
 * distances in the graph itself, which suit graded and stretched meshes, and from the positions if there are any.
 */
export class Separators {
  private readonly cut: MinimumCut;
  private readonly distances: Int32Array[];
  private readonly queue: Int32Array;
  private readonly field: Float64Array;
  private readonly rank: Int32Array;
  private readonly counts: Int32Array;
  private readonly dimension: number;
  private readonly random = randomStream();

  /** The whole graph has `capacity` nodes, each of which stands for about `weight` unknowns, at these `positions`. */
  constructor(
    capacity: number,
    private readonly weight: number,
    private readonly positions?: Float64Array,
  ) {
    this.dimension = positions ? positions.length / capacity : 0;
    this.cut = new MinimumCut(capacity);
    this.distances = AXES.map(() => new Int32Array(capacity));
    this.queue = new Int32Array(capacity);
    this.field = new Float64Array(capacity);
    this.rank = new Int32Array(capacity);
    this.counts = new Int32Array(capacity + 1);
  }

  /** The side of each node of a connected part. `nodes` are its nodes in the whole graph; `remote` lies on its rim. */
  separate(part: Graph, nodes: Int32Array, remote: number): Int32Array {
    const { size } = part;
    const best = new Int32Array(size);
    let lowestCost = Infinity;
    let width = 0;
    const improves = (share: number): boolean => {
      const end = Math.ceil(share * size);
      this.rankByField(size);
      const { side, left, right } = this.cut.between(part, this.rank, end, size - end);
      // Small and even cuts are cheap.
      const cost = (size - left - right) / ((left + 1) * (right + 1));
      if (cost >= lowestCost) return false;
      best.set(side);
      lowestCost = cost;
      width = size - left - right;
      return true;
    };
    const affordable = (): number => (width * this.weight) ** 3 / (WORK_PER_EDGE * part.start[size]);

    const fixed = AXES.length + this.dimension;
    const least = size < LARGE_PART ? 2 : fixed;
    this.measureFromLandmarks(part, remote);
    for (let direction = 0; direction < Math.max(least, Math.min(MOST_DIRECTIONS, affordable())); direction++) {
      if (direction < AXES.length) this.alongAxis(size, AXES[direction]);
      else if (direction < fixed) this.alongCoordinate(nodes, direction - AXES.length);
      else this.alongAxis(size, this.randomAxis());
      improves(END_SHARE);
    }
    for (let round = 0; round < 3 && affordable() > fixed + round; round++) {
      this.awayFromCut(part, best);
      if (!improves(RECUT_SHARE)) break;
    }
    return best;
  }

  private randomAxis(): number[] {
    const [a, b, c] = [this.random(), this.random(), this.random()];
    return AXES[0].map((_, k) => a * AXES[0][k] + b * AXES[1][k] + (k < 2 ? c : -c));
  }

  /** The signed distance from a cut, so that the next one looks for a narrower place on either side of it. */
  private awayFromCut({ size, start, neighbours }: Graph, side: Int32Array): void {
    const { field, queue } = this;
    let end = 0;
    field.fill(0, 0, size);
    for (let v = 0; v < size; v++) if (side[v] === SEPARATOR) queue[end++] = v;
    for (let head = 0; head < end; head++) {
      const v = queue[head];
      for (let at = start[v]; at < start[v + 1]; at++) {
        const w = neighbours[at];
        if (side[w] === SEPARATOR || field[w] !== 0) continue;
        field[w] = field[v] + (side[w] === LEFT ? -1 : 1);
        queue[end++] = w;
      }
    }
  }

  /** Each landmark is the node whose distances from the earlier ones have the largest product. */
  private measureFromLandmarks(part: Graph, landmark: number): void {
    this.field.fill(1, 0, part.size);
    for (const distance of this.distances) {
      breadthFirst(part, landmark, distance.fill(-1, 0, part.size), this.queue);
      landmark = multiplyAndFindLargest(this.field, distance, part.size);
    }
  }

  private alongAxis(size: number, weights: readonly number[]): void {
    const { field, distances } = this;
    const [a, b, c, d] = distances;
    for (let v = 0; v < size; v++) {
      field[v] = weights[0] * a[v] + weights[1] * b[v] + weights[2] * c[v] + weights[3] * d[v];
    }
  }

  private alongCoordinate(nodes: Int32Array, coordinate: number): void {
    for (let v = 0; v < nodes.length; v++) this.field[v] = this.positions![this.dimension * nodes[v] + coordinate];
  }

  /** A counting sort, to the resolution of as many steps as there are nodes. */
  private rankByField(size: number): void {
    const { field, rank, counts } = this;
    let least = Infinity;
    let most = -Infinity;
    for (let v = 0; v < size; v++) {
      if (field[v] < least) least = field[v];
      if (field[v] > most) most = field[v];
    }
    counts.fill(0, 0, size + 1);
    for (let v = 0; v < size; v++) {
      // A field that is constant or not finite gives NaN, which becomes step 0.
      rank[v] = (((field[v] - least) / (most - least)) * (size - 1)) | 0;
      counts[rank[v] + 1]++;
    }
    for (let step = 0; step < size; step++) counts[step + 1] += counts[step];
    for (let v = 0; v < size; v++) rank[v] = counts[rank[v]]++;
  }
}

function multiplyAndFindLargest(product: Float64Array, factor: Int32Array, size: number): number {
  let largest = 0;
  for (let v = 0; v < size; v++) if ((product[v] *= factor[v]) > product[largest]) largest = v;
  return largest;
}
