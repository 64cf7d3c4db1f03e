import type { Progress } from "../progress.js";
import { type BlockPattern, orderOf } from "./block-matrix.js";
import { columnsLength, eliminationScratch } from "./front.js";
import { nestedDissection } from "./ordering/dissection.js";
import { blockGraph, groupBy, type Groups } from "./ordering/graph.js";
import { findSupernodes, type Supernodes } from "./ordering/supernodes.js";

/** The ordering and symbolic factorisation of a pattern. It serves every matrix with that pattern. */
export interface Analysis {
  readonly pattern: BlockPattern;
  /** The entries of L, diagonal included. */
  readonly entries: number;
  /** The memory that factorising needs, factor and workspace together, if no pivot is delayed. */
  readonly bytes: number;
  /** For the factorisation alone. */
  readonly plan: Plan;
}

export interface AnalysisOptions {
  /** x, y or x, y, z of each block. Only a hint for the ordering: the solution is right whatever it holds. */
  readonly positions?: Float64Array;
  readonly progress?: Progress;
}

/** What the multifrontal method needs to know ahead. */
export interface Plan extends Demand {
  readonly supernodes: Supernodes;
  /** The stored blocks of the matrix that each front takes in. */
  readonly originals: Groups;
  /** The block row of each stored block. */
  readonly row: Int32Array;
}

interface Demand {
  /** The entries of L with the zeros of amalgamation. */
  readonly storedEntries: number;
  /** Doubles in the factor, and in the workspace at its peak. */
  readonly factorLength: number;
  readonly workspaceLength: number;
  /** The sum of `frontWork` over the fronts. */
  readonly work: number;
}

/** A measure of the time that a front takes, for reporting progress. */
export function frontWork(width: number, depth: number): number {
  return (width + depth) ** 3 - depth ** 3 + 50 * (width + depth) ** 2;
}

function demandOf({ count, children, width, depth }: Supernodes): Demand {
  let [storedEntries, factorLength, workspaceLength, work, stack] = [0, 0, 0, 0, 0];
  for (let s = 0; s < count; s++) {
    const height = width[s] + depth[s];
    storedEntries += width[s] * depth[s] + (width[s] * (width[s] + 1)) / 2;
    factorLength += height + columnsLength(height, width[s]);
    work += frontWork(width[s], depth[s]);
    workspaceLength = Math.max(workspaceLength, stack + columnsLength(height, height) + eliminationScratch(height));
    for (let c = children.start[s]; c < children.start[s + 1]; c++) {
      stack -= columnsLength(depth[children.items[c]], depth[children.items[c]]);
    }
    stack += columnsLength(depth[s], depth[s]);
  }
  return { storedEntries, factorLength, workspaceLength, work };
}

/** A stored block enters the front that eliminates the earlier of its row and its column. */
function distribute(
  { rowStart, column }: BlockPattern,
  { count, pivots }: Supernodes,
): Pick<Plan, "originals" | "row"> {
  const blocks = rowStart.length - 1;
  const supernodeOf = new Int32Array(blocks);
  for (let s = 0; s < count; s++) {
    for (let at = pivots.start[s]; at < pivots.start[s + 1]; at++) supernodeOf[pivots.items[at]] = s;
  }
  const row = new Int32Array(rowStart[blocks]);
  const front = new Int32Array(rowStart[blocks]);
  for (let block = 0; block < blocks; block++) {
    for (let stored = rowStart[block]; stored < rowStart[block + 1]; stored++) {
      row[stored] = block;
      front[stored] = Math.min(supernodeOf[block], supernodeOf[column[stored]]);
    }
  }
  return { originals: groupBy(front, count), row };
}

/** Orders the blocks by nested dissection and lays out the factorisation, without looking at any value. */
export function analyse(pattern: BlockPattern, { positions, progress }: AnalysisOptions = {}): Analysis {
  const graph = blockGraph(pattern);
  const supernodes = findSupernodes(
    graph,
    nestedDissection(graph, orderOf(pattern), positions, progress),
    pattern.blockStart,
  );
  const plan = { supernodes, ...distribute(pattern, supernodes), ...demandOf(supernodes) };
  progress?.("ordering", 1);
  const doubles = plan.factorLength + plan.workspaceLength + 4 * orderOf(pattern);
  return { pattern, entries: supernodes.entries, bytes: 8 * doubles, plan };
}
