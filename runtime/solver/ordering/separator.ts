import { breadthFirst, type Graph } from "./graph.js";
import { MinimumCut } from "./minimum-cut.js";

/** The share of the nodes, at each end of a sweep, that the cut has to keep apart. */
const END_SHARE = 0.38;
/** Parts of this many nodes or more hold most of the work of factorising, and are swept in more directions. */
const LARGE_PART = 3000;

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

  /** `positions` are those of the whole graph, which has `capacity` nodes. */
  constructor(
    capacity: number,
    private readonly positions?: Float64Array,
  ) {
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
    const end = Math.ceil(END_SHARE * size);
    const best = new Int32Array(size);
    let lowestCost = Infinity;
    const directions = size < LARGE_PART ? 2 : AXES.length + (this.positions ? 2 : 0);
    this.measureFromLandmarks(part, remote);
    for (let direction = 0; direction < directions; direction++) {
      if (direction < AXES.length) this.alongAxis(size, AXES[direction]);
      else this.alongCoordinate(nodes, direction - AXES.length);
      this.rankByField(size);
      const { side, left, right } = this.cut.between(part, this.rank, end, size - end);
      // Small and even cuts are cheap.
      const cost = (size - left - right) / ((left + 1) * (right + 1));
      if (cost < lowestCost) best.set(side);
      lowestCost = Math.min(lowestCost, cost);
    }
    return best;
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
    for (let v = 0; v < nodes.length; v++) this.field[v] = this.positions![2 * nodes[v] + coordinate];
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
