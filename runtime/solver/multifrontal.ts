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

  constructor(
    private readonly workspace: Workspace,
    private readonly problem: Problem,
  ) {
    this.place = new Int32Array(problem.scale.length);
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
    for (let i = 0; i < rows.length; i++) this.place[rows[i]] = i;

    const front = { address, rows, candidates };
    this.workspace.reserve(endOf(front) + eliminationScratch(rows.length));
    this.workspace.heap.fill(0, address, endOf(front));
    this.setOriginals(supernode, front);
    for (const child of children) this.extendAdd(child, front);
    return front;
  }

  private listUnknowns({ start, items }: Groups, supernode: number, rows: Int32Array, next: number): void {
    const { blockStart } = this.problem.matrix.pattern;
    for (let at = start[supernode]; at < start[supernode + 1]; at++) {
      for (let i = blockStart[items[at]]; i < blockStart[items[at] + 1]; i++) rows[next++] = i;
    }
  }

  private setOriginals(supernode: number, { address, rows }: Front): void {
    const { matrix, scale, plan } = this.problem;
    const { blockStart, column, valueStart } = matrix.pattern;
    const { values } = matrix;
    const { heap } = this.workspace;
    const { start, items } = plan.originals;
    for (let at = start[supernode]; at < start[supernode + 1]; at++) {
      const stored = items[at];
      let tall = blockStart[plan.row[stored]];
      let wide = blockStart[column[stored]];
      let height = blockStart[plan.row[stored] + 1] - tall;
      let width = blockStart[column[stored] + 1] - wide;
      let down = width;
      let across = 1;
      if (this.place[tall] < this.place[wide]) {
        // The block lies above the front's diagonal, so its transpose goes in.
        tall = wide;
        wide = blockStart[plan.row[stored]];
        width = height;
        height = across = down;
        down = 1;
      }
      for (let j = 0; j < width; j++) {
        const k = this.place[wide] + j;
        const target = address + columnsLength(rows.length, k) - k + this.place[tall];
        const source = valueStart[stored] + j * across;
        const factor = scale[wide + j];
        for (let i = tall === wide ? j : 0; i < height; i++) {
          heap[target + i] = values[source + i * down] * factor * scale[tall + i];
        }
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
      const k = place[rows[j]];
      kernels.addRuns(front.address + columnsLength(front.rows.length, k) - k, source, j, height, run);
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
