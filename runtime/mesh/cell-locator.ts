import { parametersOf } from "../cells.js";
import { BoxTree } from "./box-tree.js";
import { CellMap } from "./cell-map.js";
import { middleOf } from "./cell-points.js";
import { basisOf, geometryOf } from "./geometry.js";
import { type Cells, cellCount, longestAxes } from "./mesh.js";
import { roundOff } from "./mesh-data.js";

const MOST_STEPS = 30;

/** A point in or beside a cell. */
export interface CellPoint {
  readonly cell: number;
  readonly L: number[];
  /** How far it lies outside, in sizes of the cell: negative inside. */
  readonly outside: number;
}

/** How far a point may lie beyond a cell's facets, and off a surface, in sizes of the cell. */
export interface Reach {
  readonly beyond: number;
  readonly off: number;
}

/** Gives the cells of any mesh that reach a point, the nearest first, but for those that `skip` names. */
export type CellLocator = (point: readonly number[], skip?: (cell: number) => boolean) => CellPoint[];

export function createCellLocator(mesh: Cells, { beyond, off }: Reach): CellLocator {
  const { cell, dimension } = mesh;
  const map = new CellMap(geometryOf(mesh));
  const boxes = boundingBoxes(mesh, 2 * beyond + off);
  // A tree on two axes leaves a short column of cells to try.
  const [u, v] = longestAxes(mesh);
  const flat = new Float64Array(4 * cellCount(mesh));
  for (let i = 0; i < flat.length; i++) flat[i] = boxes[3 * (i >> 1) + (i & 1 ? v : u)];
  const tree = new BoxTree(flat);
  const [parameters, middle] = [parametersOf(cell), middleOf(cell)];
  const isAffine = !mesh.curved && cell.factors.length === 1;

  /** Newton's method; on a surface it ends at the foot of the normal. */
  function invert(t: number, point: readonly number[]): CellPoint | undefined {
    const L = middle.slice();
    const { x, duals } = map.moveTo(t);
    const along = (k: number): number => point.reduce((sum, part, i) => sum + duals[3 * k + i] * (part - x[i]), 0);
    for (let step = 0; step < MOST_STEPS; step++) {
      map.at(L);
      const steps = parameters.map((_, k) => along(k));
      const longest = Math.max(...steps.map(Math.abs));
      const damping = isAffine ? 1 : Math.min(1, 0.5 / longest);
      parameters.forEach(({ grows, shrinks }, k) => {
        L[grows] += damping * steps[k];
        L[shrinks] -= damping * steps[k];
      });
      const noise = roundOff(Math.hypot(x[0], x[2]), x[1]) * Math.hypot(...duals.subarray(0, 3 * cell.dimension));
      if (!isAffine && !(longest <= 1e-11 + noise)) continue;
      const past = -Math.min(...L);
      const height = cell.dimension < dimension ? Math.abs(along(2)) / map.size() : 0;
      if (past > beyond + noise || height > off + noise) return undefined;
      return { cell: t, L, outside: height > noise ? Math.hypot(height, Math.max(past, 0)) : past };
    }
    return undefined;
  }

  return (point, skip) =>
    tree
      .overlapping(point[u], point[v], point[u], point[v])
      .filter((t) => point.every((part, i) => part >= boxes[6 * t + i] && part <= boxes[6 * t + 3 + i]) && !skip?.(t))
      .flatMap((t) => invert(t, point) ?? [])
      .sort((a, b) => a.outside - b.outside || a.cell - b.cell);
}

/** Three least coordinates and three greatest for each cell, which lies within the hull of its control points. */
function boundingBoxes(mesh: Cells, margin: number): Float64Array {
  const own = basisOf(mesh);
  const { gather, width, length } = geometryOf(mesh, {
    ...own,
    basis: own.basis === "lagrange" ? "bezier" : own.basis,
  });
  const xy = new Float64Array(length);
  const boxes = new Float64Array(6 * cellCount(mesh));
  for (let at = 0; at < boxes.length; at += 6) {
    gather(at / 6, xy, 0);
    let pad = 0;
    for (let i = 0; i < mesh.dimension; i++) {
      let [low, high] = [xy[i], xy[i]];
      for (let k = i + width; k < length; k += width) {
        low = Math.min(low, xy[k]);
        high = Math.max(high, xy[k]);
      }
      boxes[at + i] = low;
      boxes[at + 3 + i] = high;
      pad = Math.max(pad, margin * (high - low) + roundOff(low, high));
    }
    for (let i = 0; i < 6; i++) boxes[at + i] += i < 3 ? -pad : pad;
  }
  return boxes;
}
