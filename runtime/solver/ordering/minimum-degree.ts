import type { Graph } from "./graph.js";

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Orders a few nodes by minimum degree, on bit sets. Their neighbours in the separators around them count towards
 * the degrees, so elimination starts far from those. `local` is scratch, all -1 before and after.
 */
export function minimumDegree({ start, neighbours }: Graph, nodes: Int32Array, local: Int32Array): Int32Array {
  const size = nodes.length;
  const known: number[] = [];
  for (let i = 0; i < size; i++) local[nodes[i]] = known.push(nodes[i]) - 1;
  for (let i = 0; i < size; i++) {
    for (let at = start[nodes[i]]; at < start[nodes[i] + 1]; at++) {
      if (local[neighbours[at]] < 0) local[neighbours[at]] = known.push(neighbours[at]) - 1;
    }
  }
  const words = (known.length + 31) >> 5;
  const reach = new Int32Array(size * words);
  const degree = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    reach[i * words + (i >> 5)] |= 1 << i;
    for (let at = start[nodes[i]]; at < start[nodes[i] + 1]; at++) {
      const w = local[neighbours[at]];
      reach[i * words + (w >> 5)] |= 1 << w;
    }
    degree[i] = start[nodes[i] + 1] - start[nodes[i]] + 1;
  }
  for (const v of known) local[v] = -1;

  const eliminated = known.length + 1;
  const order = new Int32Array(size);
  for (let step = 0; step < size; step++) {
    let pivot = 0;
    for (let i = 1; i < size; i++) if (degree[i] < degree[pivot]) pivot = i;
    order[step] = nodes[pivot];
    degree[pivot] = eliminated;
    reach[pivot * words + (pivot >> 5)] &= ~(1 << pivot);
    for (let i = 0; i < size; i++) {
      if ((reach[pivot * words + (i >> 5)] & (1 << i)) === 0) continue;
      reach[i * words + (pivot >> 5)] &= ~(1 << pivot);
      degree[i] = 0;
      for (let word = 0; word < words; word++) {
        degree[i] += bitCount((reach[i * words + word] |= reach[pivot * words + word]));
      }
    }
  }
  return order;
}
