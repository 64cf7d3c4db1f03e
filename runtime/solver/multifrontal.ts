import { SLACK } from "../../generated/solver/dense.js";
import type { Progress } from "../progress.js";
import { frontWork, type Plan } from "./analysis.js";
import type { BlockMatrix } from "./block-matrix.js";
import { columnsLength, Elimination, eliminationScratch, type Front, type PivotSink } from "./front.js";
import type { Groups } from "./ordering/graph.js";
import { SingularMatrixError } from "./singular-matrix-error.js";
import { withWorkspace, type Workspace } from "./workspace.js";

/** A matrix to eliminate, as S A S with the diagonal `scale` S. */
export interface Problem {
  readonly matrix: BlockMatrix;
  readonly scale: Float64Array;
  readonly plan: Plan;
  readonly pivoting: boolean;
}

const endOf = ({ address, rows }: Front): number => address + columnsLength(rows.length, rows.length);

/** Builds fronts from the entries of the matrix and from what their children left. */
class FrontAssembly {
  /** The row of each unknown in the current front. */
  private readonly place: Int32Array;
  /** Entry (i, j) of the current front is at `origin[j] + i`. */
  private readonly origin: Int32Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly problem: Problem,
  ) {
    this.place = new Int32Array(problem.scale.length);
    this.origin = new Int32Array(problem.scale.length);
  }

  /** The rows are the children's delayed pivots, the supernode's own, and its boundary: every child keeps its order. */
  assemble(supernode: number, children: readonly Front[], address: number): Front {
    const { pivots, boundary, width, depth } = this.problem.plan.supernodes;
    let delayed = 0;
    for (const child of children) delayed += child.candidates;
    const candidates = delayed + width[supernode];
    const rows = new Int32Array(candidates + depth[supernode]);
    let next = 0;
    for (const child of children) for (let i = 0; i < child.candidates; i++) rows[next++] = child.rows[i];
    this.listUnknowns(pivots, supernode, rows, delayed);
    this.listUnknowns(boundary, supernode, rows, candidates);
    for (let i = 0, origin = address; i < rows.length; origin += rows.length - i + SLACK - 1, i++) {
      this.place[rows[i]] = i;
      this.origin[i] = origin;
    }

    const front = { address, rows, candidates };
    this.workspace.reserve(endOf(front) + eliminationScratch(rows.length));
    this.workspace.heap.fill(0, address, endOf(front));
    const { start, items } = this.problem.plan.originals;
    for (let at = start[supernode]; at < start[supernode + 1]; at++) this.setOriginal(items[at]);
    for (const child of children) this.extendAdd(child, front);
    return front;
  }

  private listUnknowns({ start, items }: Groups, supernode: number, rows: Int32Array, next: number): void {
    const { blockStart } = this.problem.matrix.pattern;
    for (let at = start[supernode]; at < start[supernode + 1]; at++) {
      for (let i = blockStart[items[at]]; i < blockStart[items[at] + 1]; i++) rows[next++] = i;
    }
  }

  /** Copies one stored block, or its transpose if the block lies above the front's diagonal. */
  private setOriginal(stored: number): void {
    const { matrix, scale, plan } = this.problem;
    const { blockStart, column, valueStart } = matrix.pattern;
    const { values } = matrix;
    const { heap } = this.workspace;
    const { origin } = this;
    const top = blockStart[plan.row[stored]];
    const left = blockStart[column[stored]];
    const height = blockStart[plan.row[stored] + 1] - top;
    const width = blockStart[column[stored] + 1] - left;
    const row = this.place[top];
    const first = this.place[left];
    for (let i = 0, at = valueStart[stored]; i < height; i++, at += width) {
      const factor = scale[top + i];
      if (row > first) {
        for (let j = 0; j < width; j++) heap[origin[first + j] + row + i] = values[at + j] * factor * scale[left + j];
      } else {
        const target = origin[row + i] + first;
        for (let j = row === first ? i : 0; j < width; j++)
          heap[target + j] = values[at + j] * factor * scale[left + j];
      }
    }
  }

  /** A child's rows fall into a few runs of neighbouring rows of the front. */
  private extendAdd(child: Front, front: Front): void {
    const { heap, kernels } = this.workspace;
    const { place } = this;
    const { rows } = child;
    const height = rows.length;
    let run = endOf(front);
    for (let i = 0, at = run; i < height; i++) {
      if (i + 1 < height && place[rows[i + 1]] === place[rows[i]] + 1) continue;
      heap[at++] = i + 1;
      heap[at++] = place[rows[i]] - i;
    }
    for (let j = 0, source = child.address; j < height; source += height - j + SLACK - 1, j++) {
      if (heap[run] === j) run += 2;
      kernels.addRuns(this.origin[place[rows[j]]], source, j, height, run);
    }
  }
}

/**
 * The multifrontal method (Duff and Reid 1983). What each front leaves waits on a stack until its parent takes it
 * in, together with any pivots that had to be delayed.
 */
export function eliminateFronts(problem: Problem, sink: PivotSink, progress?: Progress): void {
  const { supernodes, workspaceLength, work } = problem.plan;
  const { count, children, width, depth } = supernodes;
  withWorkspace(workspaceLength, (workspace) => {
    const assembly = new FrontAssembly(workspace, problem);
    const elimination = new Elimination(workspace, sink, problem.pivoting);
    const stack: Front[] = [];
    let [top, done, reported] = [0, 0, -Infinity];
    for (let s = 0; s < count; s++) {
      if (progress && done - reported >= work / 100) progress("factorising", (reported = done) / work);
      const taken = stack.splice(stack.length - (children.start[s + 1] - children.start[s]));
      const rest = elimination.eliminate(assembly.assemble(s, taken, top));
      if (taken.length > 0) top = taken[0].address;
      if (depth[s] > 0) {
        workspace.heap.copyWithin(top, rest.address, endOf(rest));
        stack.push({ address: top, rows: rest.rows, candidates: rest.candidates });
        top += endOf(rest) - rest.address;
      } else if (rest.candidates > 0) throw new SingularMatrixError(rest.rows[0]);
      done += frontWork(width[s], depth[s]);
    }
  });
  progress?.("factorising", 1);
}
