import { addTo } from "../mesh/mesh-data.js";

/** Positions are rounded to this part of a pixel. */
const GRID = 20;
const ROW = 2 ** 15;
/** How far, in pixels, a path may stray from a point that it leaves out. */
const TOLERANCE = 0.08;

/** A position in a figure, in pixels, rounded and packed into one small integer. */
export function spot(x: number, y: number): number {
  return Math.round(y * GRID) * ROW + Math.round(x * GRID);
}

/** Directed segments between spots, which join up into the lines of an SVG path. */
export class Segments {
  private readonly onward = new Map<number, number[]>();

  /** A segment and its reverse cancel, which leaves the outline of a set of cells. */
  add(from: number, to: number): void {
    if (from === to) return;
    const back = this.onward.get(to);
    const reverse = back ? back.indexOf(from) : -1;
    if (reverse >= 0) back!.splice(reverse, 1);
    else addTo(this.onward, from, to);
  }

  /** The path's data. This uses the segments up. */
  toPath(tolerance: number = TOLERANCE): string {
    let path = "";
    for (const [start, ends] of this.onward) {
      while (ends.length > 0) {
        const line = [start];
        for (let next = ends.pop(); next !== undefined; next = this.onward.get(next)?.pop()) line.push(next);
        path += pathOf(straighten(line, tolerance));
      }
    }
    return path;
  }
}

const xOf = (packed: number): number => packed % ROW;
const yOf = (packed: number): number => Math.floor(packed / ROW);

function pathOf(line: readonly number[]): string {
  const steps = line.slice(1).map((to, i) => `${(xOf(to) - xOf(line[i])) / GRID} ${(yOf(to) - yOf(line[i])) / GRID}`);
  const moves = steps.join(" ").replaceAll(" -", "-");
  return `M${xOf(line[0]) / GRID} ${yOf(line[0]) / GRID}l${moves}${line[0] === line.at(-1) ? "z" : ""}`;
}

/** The points that a line cannot do without (Douglas and Peucker 1973). */
function straighten(line: readonly number[], tolerance: number): number[] {
  const kept = [line[0]];
  const pending = [line.length - 1];
  for (let first = 0; pending.length > 0;) {
    const last = pending[pending.length - 1];
    const [x, y] = [xOf(line[first]), yOf(line[first])];
    const [dx, dy] = [xOf(line[last]) - x, yOf(line[last]) - y];
    let [farthest, most] = [-1, (tolerance * GRID) ** 2];
    for (let i = first + 1; i < last; i++) {
      const px = xOf(line[i]) - x;
      const py = yOf(line[i]) - y;
      const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
      const distance = (px - along * dx) ** 2 + (py - along * dy) ** 2;
      if (distance > most) [farthest, most] = [i, distance];
    }
    if (farthest >= 0) pending.push(farthest);
    else kept.push(line[(first = pending.pop()!)]);
  }
  return kept;
}
