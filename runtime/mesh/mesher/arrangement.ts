import { ModelError } from "../../errors.js";
import { distance, formatPoint, type Point, roundOff } from "../mesh-data.js";
import { boxOf, type Curve, curveBetween, distanceTo, meetings, nearest, pointAt } from "./curve.js";
import { curveTree, type Figure, isBoundary, type Stroke } from "./figures.js";

/** A stretch of one or more strokes, which no other piece meets except at its ends. */
export interface Piece extends Curve {
  /** The vertices at `from` and `to`. */
  readonly ends: readonly [number, number];
  /** The strokes that run along it; one of the boundary comes first. */
  readonly strokes: Stroke[];
}

/** Figures, cut wherever they meet. */
export interface Arrangement {
  readonly vertices: readonly Point[];
  readonly pieces: readonly Piece[];
  /** The vertex of each of the given points. */
  readonly pointVertices: readonly number[];
}

/**
 * Cuts the figures where they cross, touch or pass one of `points`. Anything within `tolerance` of a vertex or a stroke
 * is moved onto it, the boundary's first.
 *
 * @throws ModelError where a closed figure meets itself, or the outline and the holes meet each other.
 */
export function arrange(figures: readonly Figure[], points: readonly Point[], tolerance: number): Arrangement {
  const strokes = figures.flatMap((figure) => figure.strokes);
  const tree = curveTree(strokes, tolerance);
  const strokesAt = (p: Point): number[] =>
    tree.overlapping(p[0], p[1], p[0], p[1]).filter((i) => distanceTo(strokes[i], p) <= tolerance);
  const pool = new VertexPool(tolerance, strokes[0].from);
  const place = (p: Point): number => {
    const first = strokes[strokesAt(p).reduce((i, j) => Math.min(i, j), Infinity)];
    const moved = first ? pointAt(first, nearest(first, p)) : p;
    return pool.find(p) ?? pool.add(distance(p, moved) > roundOff(...p) ? moved : p);
  };
  const ends = strokes.map((stroke) =>
    [stroke.from, stroke.to].map((p) => (isBoundary(stroke.figure) ? pool.add(p) : place(p))),
  );
  const pointVertices = points.map(place);

  strokes.forEach((stroke, i) => {
    for (const j of tree.overlapping(...boxOf([stroke]))) {
      if (j <= i) continue;
      for (const p of contacts(stroke, strokes[j], tolerance)) {
        // Refused at once, because a scribbled outline has quadratically many crossings.
        if (isBoundary(strokes[j].figure)) throw crossing(stroke.figure, strokes[j].figure, p);
        place(p);
      }
    }
  });

  const { vertices } = pool;
  const cuts = strokes.map((): { t: number; vertex: number }[] => []);
  vertices.forEach((p, vertex) => {
    for (const i of strokesAt(p)) if (!ends[i].includes(vertex)) cuts[i].push({ t: nearest(strokes[i], p), vertex });
  });

  const between = new Map<number, Piece[]>();
  strokes.forEach((stroke, i) => {
    const inner = cuts[i].sort((a, b) => a.t - b.t);
    const stops = [{ t: 0, vertex: ends[i][0] }, ...inner, { t: 1, vertex: ends[i][1] }];
    for (let k = 1; k < stops.length; k++) {
      const [a, b] = [stops[k - 1].vertex, stops[k].vertex];
      if (a === b && stroke.length > 4 * tolerance) throw crossing(stroke.figure, stroke.figure, stroke.to);
      if (a === b) continue;
      const curve = curveBetween(vertices[a], vertices[b], stroke.sweep * (stops[k].t - stops[k - 1].t));
      const key = Math.min(a, b) * vertices.length + Math.max(a, b);
      const others = between.get(key) ?? [];
      const same = others.find((other) => distance(pointAt(other, 0.5), pointAt(curve, 0.5)) <= 2 * tolerance);
      if (same) same.strokes.push(stroke);
      else between.set(key, [...others, { ...curve, ends: [a, b], strokes: [stroke] }]);
    }
  });
  const pieces = [...between.values()].flat();
  checkSimple(figures, vertices, pieces);
  return { vertices, pieces, pointVertices };
}

/** Where two strokes cross or touch, away from their ends. */
function contacts(first: Curve, second: Curve, tolerance: number): Point[] {
  const onBoth = (p: Point): boolean => distanceTo(first, p) <= tolerance && distanceTo(second, p) <= tolerance;
  const found = meetings(first, second, tolerance).filter(onBoth);
  if (found.length === 0) return found;
  // Strokes that part at a small angle stay close for a while: that is one contact, at the end where they part.
  const joints = [first.from, first.to, second.from, second.to].filter(onBoth);
  const halfway = (p: Point, q: Point): Point => pointAt(first, (nearest(first, p) + nearest(first, q)) / 2);
  return found.filter((p) => !joints.some((joint) => onBoth(halfway(joint, p))));
}

function checkSimple(figures: readonly Figure[], vertices: readonly Point[], pieces: readonly Piece[]): void {
  const visitors = vertices.map((): Figure[] => []);
  const drawn = new Set<Figure>();
  for (const piece of pieces) {
    const closed = piece.strokes.map(({ figure }) => figure).filter(({ role }) => role !== "line");
    closed.forEach((figure, i) => {
      drawn.add(figure);
      if (closed.indexOf(figure) < i) throw crossing(figure, figure, pointAt(piece, 0.5));
      for (const vertex of piece.ends) {
        const here = visitors[vertex];
        if (here.filter((other) => other === figure).length === 2) throw crossing(figure, figure, vertices[vertex]);
        const other = isBoundary(figure) && here.find((earlier) => earlier !== figure && isBoundary(earlier));
        if (other) throw crossing(other, figure, vertices[vertex]);
        here.push(figure);
      }
    });
  }
  const lost = figures.find((figure) => figure.role !== "line" && !drawn.has(figure));
  if (lost) throw new ModelError("invalid-mesh", lost.where, "is too small to mesh: under a millionth of the outline");
}

function crossing(first: Figure, second: Figure, at: Point): ModelError {
  const advice = first.role === "outline" && first !== second ? "; draw a notch as part of the outline" : "";
  const reason = `crosses or touches ${first === second ? "itself" : first.where} at ${formatPoint(...at)}${advice}`;
  return new ModelError("invalid-mesh", second.where, reason);
}

/** Points that are more than a tolerance apart. */
class VertexPool {
  readonly vertices: Point[] = [];
  private readonly cells = new Map<string, number[]>();

  constructor(
    private readonly tolerance: number,
    private readonly origin: Point,
  ) {}

  find(p: Point): number | undefined {
    const offsets = [-this.tolerance, this.tolerance];
    return offsets
      .flatMap((dx) => offsets.flatMap((dy) => this.cells.get(this.cell(p[0] + dx, p[1] + dy)) ?? []))
      .find((vertex) => distance(this.vertices[vertex], p) <= this.tolerance);
  }

  /** The vertex at `p`, new or not. */
  add(p: Point): number {
    const known = this.find(p);
    if (known !== undefined) return known;
    const cell = this.cell(...p);
    this.cells.set(cell, [...(this.cells.get(cell) ?? []), this.vertices.length]);
    return this.vertices.push(p) - 1;
  }

  private cell(x: number, y: number): string {
    const width = 3 * this.tolerance;
    return `${Math.floor((x - this.origin[0]) / width)} ${Math.floor((y - this.origin[1]) / width)}`;
  }
}
