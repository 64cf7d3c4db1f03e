import { roundOff } from "./mesh-data.js";

const LEAF_SIZE = 8;

/** The items `order[start..end)` and their common box. */
interface Branch {
  readonly start: number;
  readonly end: number;
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  low: Branch | undefined;
  high: Branch | undefined;
}

/** Whether a box, from its lower left to its upper right corner, may hold something of interest. */
export type BoxTest = (x0: number, y0: number, x1: number, y1: number) => boolean;

/**
 * A bounding-volume hierarchy. A branch is split when a search first enters it, so a few searches cost linear time in
 * all, and many cost a logarithm each, however the items are graded.
 */
export class BoxTree {
  private readonly order: Int32Array;
  private readonly root: Branch;

  /** @param boxes x0, y0, x1, y1 of each item. */
  constructor(private readonly boxes: Float64Array) {
    this.order = new Int32Array(boxes.length / 4);
    for (let i = 0; i < this.order.length; i++) this.order[i] = i;
    this.root = this.branch(0, this.order.length);
  }

  /** The items whose boxes meet the given box. */
  overlapping(left: number, bottom: number, right: number, top: number): number[] {
    return this.search((x0, y0, x1, y1) => x0 <= right && x1 >= left && y0 <= top && y1 >= bottom);
  }

  /** The items whose boxes pass `test`, which must also pass every box around a box that it passes. */
  search(test: BoxTest): number[] {
    const { boxes, order } = this;
    const found: number[] = [];
    const stack = [this.root];
    for (let branch = stack.pop(); branch; branch = stack.pop()) {
      if (!test(branch.x0, branch.y0, branch.x1, branch.y1)) continue;
      if (branch.end - branch.start > LEAF_SIZE) {
        if (!branch.low) this.split(branch);
        stack.push(branch.high!, branch.low!);
        continue;
      }
      for (let i = branch.start; i < branch.end; i++) {
        const at = 4 * order[i];
        if (test(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3])) found.push(order[i]);
      }
    }
    return found;
  }

  private branch(start: number, end: number): Branch {
    const { boxes, order } = this;
    let x0 = Infinity;
    let y0 = Infinity;
    let x1 = -Infinity;
    let y1 = -Infinity;
    for (let i = start; i < end; i++) {
      const at = 4 * order[i];
      if (boxes[at] < x0) x0 = boxes[at];
      if (boxes[at + 1] < y0) y0 = boxes[at + 1];
      if (boxes[at + 2] > x1) x1 = boxes[at + 2];
      if (boxes[at + 3] > y1) y1 = boxes[at + 3];
    }
    return { start, end, x0, y0, x1, y1, low: undefined, high: undefined };
  }

  private split(branch: Branch): void {
    const { start, end } = branch;
    const longer = branch.x1 - branch.x0 >= branch.y1 - branch.y0 ? 0 : 1;
    let middle = this.partition(start, end, longer);
    if (middle === start || middle === end) middle = this.partition(start, end, 1 - longer);
    if (middle === start || middle === end) middle = (start + end) >> 1;
    branch.low = this.branch(start, middle);
    branch.high = this.branch(middle, end);
  }

  /** Moves the items whose centres lie below the mean to the front, and returns where the others begin. */
  private partition(start: number, end: number, axis: number): number {
    const { boxes, order } = this;
    let sum = 0;
    for (let i = start; i < end; i++) sum += boxes[4 * order[i] + axis] + boxes[4 * order[i] + axis + 2];
    const mean = sum / (end - start);
    let middle = start;
    for (let i = start; i < end; i++) {
      const item = order[i];
      if (boxes[4 * item + axis] + boxes[4 * item + axis + 2] >= mean) continue;
      order[i] = order[middle];
      order[middle++] = item;
    }
    return middle;
  }
}

/**
 * A tree of points, segments or triangles. `cells` holds `corners` nodes for each; each box is widened by `margin`
 * times its size, and by the round-off of its coordinates.
 */
export function cellTree(nodes: ArrayLike<number>, cells: ArrayLike<number>, corners: number, margin: number): BoxTree {
  const boxes = new Float64Array((4 * cells.length) / corners);
  for (let first = 0, at = 0; first < cells.length; first += corners, at += 4) {
    let x0 = nodes[2 * cells[first]];
    let y0 = nodes[2 * cells[first] + 1];
    let x1 = x0;
    let y1 = y0;
    for (let k = 1; k < corners; k++) {
      const x = nodes[2 * cells[first + k]];
      const y = nodes[2 * cells[first + k] + 1];
      if (x < x0) x0 = x;
      else if (x > x1) x1 = x;
      if (y < y0) y0 = y;
      else if (y > y1) y1 = y;
    }
    const pad = margin * (x1 - x0 + (y1 - y0)) + roundOff(x0, y0);
    boxes[at] = x0 - pad;
    boxes[at + 1] = y0 - pad;
    boxes[at + 2] = x1 + pad;
    boxes[at + 3] = y1 + pad;
  }
  return new BoxTree(boxes);
}
