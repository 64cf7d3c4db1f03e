import { ModelError } from "../../errors.js";
import { BoxTree } from "../box-tree.js";
import { distance, formatPoint, type Point } from "../mesh-data.js";
import type { Outline, RequiredGeometry, Shape, Side } from "../schema.js";
import { angleAt, boxOf, type Curve, curveBetween, levelCrossings } from "./curve.js";

/** How far an arc's radii may disagree, relative to them: its ends are often typed to four digits. */
const RADIUS_MISMATCH = 1e-3;

/** The outline, a hole, a line or the border of a region. */
export interface Figure {
  readonly role: "outline" | "hole" | "line" | "region";
  /** Its key in the model. */
  readonly where: string;
  /** Its name under `lines` or `regions`. */
  readonly key: string | undefined;
  readonly strokes: Stroke[];
  readonly size: number | undefined;
  curved: boolean;
}

/** One side of a figure. */
export interface Stroke extends Curve {
  readonly figure: Figure;
  readonly names: readonly string[];
  readonly size: number | undefined;
}

export function isBoundary({ role }: Figure): boolean {
  return role === "outline" || role === "hole";
}

/** Every figure of an outline: the outline itself first, then the holes, then the rest. */
export function readFigures(spec: Outline, required: RequiredGeometry): Figure[] {
  const lines = Object.entries(spec.lines ?? {});
  const regions = Object.entries(spec.regions ?? {});
  return [
    readFigure(spec.outline, "outline", "mesh.outline", ["outline"]),
    ...(spec.holes ?? []).map((hole, i) => readFigure(hole, "hole", `mesh.holes[${i}]`, ["holes", `hole${i + 1}`])),
    ...lines.map(([key, line]) => readFigure(line, "line", `mesh.lines.${key}`, [ownName(key, "mesh.lines")], key)),
    ...regions.map(([key, region]) => readFigure(region, "region", `mesh.regions.${key}`, [], key)),
    ...(required.lines ?? []).map((line) => namelessLine(line as Point[])),
  ];
}

/** The line of a support or a load. */
export function namelessLine(points: Point[]): Figure {
  return readFigure(points, "line", "mesh", []);
}

function readFigure(shape: Shape, role: Figure["role"], where: string, defaults: string[], key?: string): Figure {
  const given = Array.isArray(shape) ? { points: shape } : shape;
  const figure: Figure = { role, where, key, strokes: [], size: given.size, curved: false };
  const names = given.name === undefined ? defaults : [...defaults, ownName(given.name, where)];
  const sides = sidesOf(given, figure);
  sides.forEach((side, i) => {
    const at = `${where}${Array.isArray(shape) ? "" : ".points"}[${i}]`;
    if (!side.to.every(Number.isFinite)) throw invalid(at, "is not finite");
    const from = i === 0 && role === "line" && given.points ? side.to : sides.at(i - 1)!.to;
    if (distance(from, side.to) === 0) {
      if (Object.keys(side).length === 1) return;
      throw invalid(
        at,
        "this side has no length: it describes the way from the point before, which is the same or missing",
      );
    }
    const curve = curveBetween(from, side.to, sweepOf(from, side, at));
    figure.curved ||= curve.sweep !== 0;
    const own = side.name === undefined ? names : [...names, ownName(side.name, at)];
    figure.strokes.push({ ...curve, figure, names: own, size: side.size ?? given.size });
  });
  if (role !== "line" && figure.strokes.length < (figure.curved ? 2 : 3)) {
    throw invalid(where, "needs at least three different points, or two and an arc");
  }
  if (key !== undefined && figure.strokes.length === 0) throw invalid(where, "needs at least two different points");
  return figure;
}

function sidesOf({ points, circle, rectangle }: Exclude<Shape, unknown[]>, { where, role }: Figure): Side[] {
  if ([points, circle, rectangle].filter(Boolean).length !== 1) {
    throw invalid(where, "needs exactly one of points, circle and rectangle");
  }
  if (circle) {
    const { center = [0, 0], radius } = circle;
    const [x, y] = center;
    const quadrants: Point[] = [
      [x + radius, y],
      [x, y + radius],
      [x - radius, y],
      [x, y - radius],
    ];
    return quadrants.map((to) => ({ to, center }));
  }
  if (rectangle) {
    const { corner, center, width, height } = rectangle;
    if (corner && center) throw invalid(`${where}.rectangle`, "takes a corner or a center, not both");
    const [x, y] = center ? [center[0] - width / 2, center[1] - height / 2] : (corner ?? [0, 0]);
    const corners: Point[] = [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ];
    return corners.map((to, i) => (role === "outline" ? { to, name: ["left", "bottom", "right", "top"][i] } : { to }));
  }
  return points!.map((entry) => (Array.isArray(entry) ? { to: entry } : entry));
}

function sweepOf(from: Point, { to, through, center, radius, clockwise }: Side, where: string): number {
  if ([through, center, radius].filter((value) => value !== undefined).length > 1) {
    throw invalid(where, "an arc takes only one of through, center and radius");
  }
  if (clockwise !== undefined && !center && radius === undefined) {
    throw invalid(where, "clockwise needs a center or a radius");
  }
  if (through) {
    const angle = angleAt(through, to, from);
    if (Math.abs(angle) < 1e-6)
      throw invalid(where, `no arc between the ends passes through ${formatPoint(...through)}`);
    return 2 * (Math.sign(angle) * Math.PI - angle);
  }
  if (center) {
    const [first, second] = [distance(center, from), distance(center, to)];
    if (Math.abs(first - second) > RADIUS_MISMATCH * first) {
      const radii = `${Number(first.toPrecision(6))} and ${Number(second.toPrecision(6))}`;
      throw invalid(where, `the arc's ends are not equally far from its center, but ${radii}`);
    }
    const angle = angleAt(center, from, to);
    if (clockwise !== undefined) return angle < 0 === clockwise ? angle : angle + (clockwise ? -2 : 2) * Math.PI;
    if (Math.PI - Math.abs(angle) > RADIUS_MISMATCH) return angle;
    throw invalid(where, "a half circle could go either way: add clockwise: true or false, or use through");
  }
  if (radius === undefined) return 0;
  const sine = distance(from, to) / (2 * radius);
  if (sine > 1 + RADIUS_MISMATCH)
    throw invalid(where, `the radius ${radius} is less than half the distance between the ends`);
  // The arcsine would turn round-off in a half circle's chord into its square root.
  return (clockwise ? -2 : 2) * Math.asin(sine > 1 - 1e-9 ? 1 : sine);
}

function ownName(name: string, where: string): string {
  if (!/^(outline|holes|hole\d+)$/.test(name)) return name;
  throw invalid(where, `the name "${name}" is given by the mesher itself; choose another`);
}

function invalid(where: string, reason: string): ModelError {
  return new ModelError("invalid-mesh", where, reason);
}

/** A tree of curves, with boxes widened by `margin`. */
export function curveTree(curves: readonly Curve[], margin: number): BoxTree {
  return new BoxTree(new Float64Array(curves.flatMap((curve) => boxOf([curve], margin))));
}

/** What closed figures enclose. */
export interface Enclosure {
  /** The figures around a point. */
  around(point: Point): Set<Figure>;
  /** The x of every crossing of the level `y`, ascending. */
  crossings(y: number): number[];
}

export function enclosureOf(figures: readonly Figure[]): Enclosure {
  const strokes = figures.flatMap((figure) => figure.strokes);
  const tree = curveTree(strokes, 0);
  return {
    around([x, y]: Point): Set<Figure> {
      const odd = new Set<Figure>();
      for (const i of tree.overlapping(-Infinity, y, x, y)) {
        const { figure } = strokes[i];
        for (const crossing of levelCrossings(strokes[i], y)) if (crossing < x && !odd.delete(figure)) odd.add(figure);
      }
      return odd;
    },
    crossings: (y) =>
      tree
        .overlapping(-Infinity, y, Infinity, y)
        .flatMap((i) => levelCrossings(strokes[i], y))
        .sort((a, b) => a - b),
  };
}
