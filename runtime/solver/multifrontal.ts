import { SLACK } from "../../generated/solver/dense.js";
import type { Progress } from "../progress.js";
import { frontWork, type Plan } from "./analysis.js";
import type { BlockMatrix } from "./block-matrix.js";
import { type Elimination, eliminationScratch, endOf, type Front, type Triangle } from "./front.js";
import type { Groups } from "./ordering/graph.js";
import { SingularMatrixError } from "./singular-matrix-error.js";
import { withWorkspace, type Workspace } from "./workspace.js";

/** A matrix to eliminate, as R A S with diagonal R and S. */
export interface Problem {
  readonly matrix: BlockMatrix;
  /** R, and S. They are the same for a symmetric matrix. */
  readonly rowScale: Float64Array;
  readonly scale: Float64Array;
  readonly plan: Plan;
}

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

    const { matrix, rowScale, scale } = this.problem;
    const front = { address, rows, candidates };
    const length = endOf(front) + eliminationScratch(rows.length) - address;
    this.workspace.reserve(address + (matrix.transposed ? 2 : 1) * length);
    this.setOriginals(supernode, front, 0, matrix.values, matrix.transposed ?? matrix.values, rowScale, scale);
    if (matrix.transposed)
      this.setOriginals(supernode, front, length, matrix.transposed, matrix.values, scale, rowScale);
    for (const child of children) this.extendAdd(child, front, length);
    if (!matrix.transposed) return front;

    // A delayed row need not be that of the delayed column in the same place.
    const columns = rows.slice();
    next = 0;
    for (const child of children)
      for (let i = 0; i < child.candidates; i++) columns[next++] = child.transposed!.rows[i];
    return { address, rows, candidates, transposed: { address: address + length, rows: columns } };
  }

  private listUnknowns({ start, items }: Groups, supernode: number, rows: Int32Array, next: number): void {
    const { blockStart } = this.problem.matrix.pattern;
    for (let at = start[supernode]; at < start[supernode + 1]; at++) {
      for (let i = blockStart[items[at]]; i < blockStart[items[at] + 1]; i++) rows[next++] = i;
    }
  }

  /**
   * Starts the triangle that lies `offset` after the front from the stored blocks of a matrix. Those that fall above
   * the front's diagonal give way to their mirror images, which are among the values of the transpose.
   */
  private setOriginals(
    supernode: number,
    front: Front,
    offset: number,
    values: Float64Array,
    mirrored: Float64Array,
    rowScale: Float64Array,
    scale: Float64Array,
  ): void {
    const { matrix, plan } = this.problem;
    const { blockStart, column, valueStart } = matrix.pattern;
    const { start, items } = plan.originals;
    const { heap } = this.workspace;
    const { origin, place } = this;
    heap.fill(0, front.address + offset, endOf(front) + offset);
    for (let item = start[supernode]; item < start[supernode + 1]; item++) {
      const stored = items[item];
      const top = blockStart[plan.row[stored]];
      const left = blockStart[column[stored]];
      const height = blockStart[plan.row[stored] + 1] - top;
      const width = blockStart[column[stored] + 1] - left;
      const row = place[top];
      const first = place[left];
      for (let i = 0, at = valueStart[stored]; i < height; i++, at += width) {
        if (row > first) {
          const factor = rowScale[top + i];
          const target = offset + row + i;
          for (let j = 0; j < width; j++) heap[origin[first + j] + target] = values[at + j] * factor * scale[left + j];
        } else {
          const factor = scale[top + i];
          const target = offset + origin[row + i] + first;
          for (let j = row === first ? i : 0; j < width; j++) {
            heap[target + j] = mirrored[at + j] * factor * rowScale[left + j];
          }
        }
      }
    }
  }

  /** A child's rows fall into a few runs of neighbouring rows of the front. */
  private extendAdd(child: Front, front: Front, toTransposed: number): void {
    const { heap, kernels } = this.workspace;
    const { place } = this;
    const { rows, transposed } = child;
    const height = rows.length;
    let run = endOf(front);
    for (let i = 0, at = run; i < height; i++) {
      if (i + 1 < height && place[rows[i + 1]] === place[rows[i]] + 1) continue;
      heap[at++] = i + 1;
      heap[at++] = place[rows[i]] - i;
    }
    for (let j = 0, source = child.address; j < height; source += height - j + SLACK - 1, j++) {
      if (heap[run] === j) run += 2;
      const target = this.origin[place[rows[j]]];
      kernels.addRuns(target, source, j, height, run);
      if (transposed)
        kernels.addRuns(target + toTransposed, source + transposed.address - child.address, j, height, run);
    }
  }
}

function moved({ heap }: Workspace, triangle: Triangle, address: number): Triangle {
  heap.copyWithin(address, triangle.address, endOf(triangle));
  return { address, rows: triangle.rows };
}

/**
 * The multifrontal method (Duff and Reid 1983). What each front leaves waits on a stack until its parent takes it
 * in, together with any pivots that had to be delayed.
 */
export function eliminateFronts(
  problem: Problem,
  method: (workspace: Workspace) => Elimination,
  progress?: Progress,
): void {
  const { supernodes, workspaceLength, work } = problem.plan;
  const { count, children, width, depth } = supernodes;
  // An LU has two triangles, and often delays a few pivots. Room that is never touched costs nothing, but growing does.
  const length = problem.matrix.transposed
    ? 2 * workspaceLength + Math.min(workspaceLength >> 1, 2 ** 23)
    : workspaceLength;
  withWorkspace(length, (workspace) => {
    const assembly = new FrontAssembly(workspace, problem);
    const elimination = method(workspace);
    const stack: Front[] = [];
    let [top, done, reported] = [0, 0, -Infinity];
    for (let s = 0; s < count; s++) {
      if (progress && done - reported >= work / 100) progress("factorising", (reported = done) / work);
      const taken = stack.splice(stack.length - (children.start[s + 1] - children.start[s]));
      const rest = elimination.eliminate(assembly.assemble(s, taken, top));
      if (taken.length > 0) top = taken[0].address;
      if (depth[s] > 0) {
        const lower = moved(workspace, rest, top);
        const transposed = rest.transposed && moved(workspace, rest.transposed, endOf(lower));
        stack.push({ address: top, rows: rest.rows, candidates: rest.candidates, transposed });
        top = endOf(transposed ?? lower);
      } else if (rest.candidates > 0) throw new SingularMatrixError((rest.transposed ?? rest).rows[0]);
      done += frontWork(width[s], depth[s]);
    }
  });
  progress?.("factorising", 1);
}
