import { latticeOf } from "../../mesh/cell-points.js";
import { cellCount } from "../../mesh/mesh.js";
import { fieldsOf } from "./fields.js";
import type { SpatialExtreme, SpatialExtremes, SpatialSolution } from "./result.js";
import type { Shell } from "./shell.js";
import { pointAt } from "./site.js";

/** The moves of a climb, in area coordinates. It halves them so many times. */
const MOVES = [
  [1, -1, 0],
  [-1, 1, 0],
  [0, 1, -1],
  [0, -1, 1],
  [1, 0, -1],
  [-1, 0, 1],
];
const HALVINGS = 8;
/** A large cell can hide a peak between its nodes. So a coarse mesh is sampled on a finer lattice, with about so many points. */
const SAMPLES = { all: 5_000, few: 1_000 };
const FINEST = 12;

/** The least and the greatest value of the first `count` fields: the best of a lattice, and a climb from there in its cell. */
export function findExtremes(shell: Shell, evaluate: SpatialSolution["evaluate"], count?: number): SpatialExtremes {
  const fields = fieldsOf(shell);
  const [values, wanted] = [new Float64Array(fields.length), count ?? fields.length];
  const finest = Math.floor(Math.sqrt((2 * (count ? SAMPLES.few : SAMPLES.all)) / cellCount(shell.mesh))) - 1;
  const degree = Math.max(shell.mesh.curved.degree, Math.min(FINEST, finest));
  const nodes = latticeOf(shell.mesh.cell, degree);
  /** For each field, its least value negated and then its greatest; and the cell and the node of each. */
  const [best, places] = [new Float64Array(2 * wanted).fill(-Infinity), new Int32Array(2 * wanted)];
  for (let place = 0, end = cellCount(shell.mesh) * nodes.length; place < end; place++) {
    evaluate((place / nodes.length) | 0, nodes[place % nodes.length], values);
    for (let k = 0; k < 2 * wanted; k++) {
      const score = k & 1 ? values[k >> 1] : -values[k >> 1];
      if (!(score > best[k])) continue;
      best[k] = score;
      places[k] = place;
    }
  }
  function climb(k: number): SpatialExtreme {
    const sign = k & 1 ? 1 : -1;
    const cell = Math.floor(places[k] / nodes.length);
    let [score, L] = [best[k], nodes[places[k] % nodes.length]];
    for (let halving = 1; halving <= HALVINGS; halving++) {
      for (const move of MOVES) {
        const next = L.map((part, i) => part + move[i] / degree / 2 ** halving);
        if (next.some((part) => part < 0)) continue;
        evaluate(cell, next, values);
        if (sign * values[k >> 1] > score + 1e-12 * Math.abs(score)) [score, L] = [sign * values[k >> 1], next];
      }
    }
    return { value: sign * score + 0, at: pointAt(shell, { cell, L }) };
  }
  return Object.fromEntries(
    fields.slice(0, wanted).map(({ name }, i) => [name, { min: climb(2 * i), max: climb(2 * i + 1) }]),
  );
}
