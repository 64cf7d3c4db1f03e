import { breadthFirst, type Graph, groupBy, placesIn } from "./graph.js";
import { LEFT, minimumCut, RIGHT, SEPARATOR } from "./minimum-cut.js";

/** The share of the nodes, at each end of a sweep, that the cut has to keep apart. */
const END_SHARE = 0.35;

/** Ranks the nodes by a field, to the resolution of as many steps as there are nodes. */
function ranksBy(size: number, field: (node: number) => number): Int32Array {
  let [least, most] = [Infinity, -Infinity];
  for (let v = 0; v < size; v++) {
    least = Math.min(least, field(v));
    most = Math.max(most, field(v));
  }
  const steps = new Int32Array(size);
  // A field that is constant or not finite gives NaN, which is stored as step 0.
  for (let v = 0; v < size; v++) steps[v] = ((field(v) - least) / (most - least)) * (size - 1);
  return placesIn(groupBy(steps, size).items);
}

/** Sweeps along the graph's own axes: differences of the distances from four nodes that lie far apart. */
function graphSweeps(graph: Graph, remote: number): Int32Array[] {
  const { size } = graph;
  const queue = new Int32Array(size);
  const distancesFrom = (root: number): Int32Array => {
    const distance = new Int32Array(size).fill(-1);
    breadthFirst(graph, root, distance, queue);
    return distance;
  };
  const a = distancesFrom(remote);
  const b = distancesFrom(queue[size - 1]);
  let aside = 0;
  for (let v = 0; v < size; v++) if (a[v] * b[v] > a[aside] * b[aside]) aside = v;
  const c = distancesFrom(aside);
  let across = 0;
  for (let v = 0; v < size; v++) if (a[v] * b[v] * c[v] > a[across] * b[across] * c[across]) across = v;
  const d = distancesFrom(across);
  return [
    ranksBy(size, (v) => a[v] - b[v]),
    ranksBy(size, (v) => c[v] - d[v]),
    ranksBy(size, (v) => a[v] - b[v] + c[v] - d[v]),
    ranksBy(size, (v) => a[v] - b[v] - c[v] + d[v]),
  ];
}

function geometricSweeps(nodes: Int32Array, positions: Float64Array): Int32Array[] {
  const directions = [
    [1, 0],
    [0, 1],
    [1, 1],
    [1, -1],
  ];
  return directions.map(([dx, dy]) =>
    ranksBy(nodes.length, (v) => dx * positions[2 * nodes[v]] + dy * positions[2 * nodes[v] + 1]),
  );
}

/** Small and even cuts are cheap. */
function costOf(side: Int32Array): number {
  const count = new Int32Array(3);
  for (let v = 0; v < side.length; v++) count[side[v]]++;
  return count[SEPARATOR] / ((count[LEFT] + 1) * (count[RIGHT] + 1));
}

export function separate(graph: Graph, remote: number, nodes: Int32Array, positions?: Float64Array): Int32Array {
  const sweeps = [
    ...(positions ? [] : graphSweeps(graph, remote)),
    ...(positions ? geometricSweeps(nodes, positions) : []),
  ];
  const end = Math.ceil(END_SHARE * graph.size);
  const cuts = sweeps.map((rank) => minimumCut(graph, rank, end, graph.size - end));
  const costs = cuts.map(costOf);
  return cuts[costs.indexOf(Math.min(...costs))];
}
