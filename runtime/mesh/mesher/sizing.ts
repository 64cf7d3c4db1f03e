import { BoxTree } from "../box-tree.js";
import { checkTriangleCount, type Point, distance } from "../mesh-data.js";
import type { Outline } from "../schema.js";
import { type Box, boxOf, distanceTo, enclosedArea } from "./curve.js";
import { enclosureOf, type Figure, isBoundary } from "./figures.js";

/** Away from a local size, the size grows by this much per unit of distance. */
const GROWTH = 0.3;
/** The area of an equilateral triangle of unit side. */
const UNIT_AREA = Math.sqrt(3) / 4;

/** The wanted length of the triangles' sides at a point. */
export type SizeField = (point: Point) => number;

interface Source {
  readonly size: number;
  /** Around everywhere that it matters. */
  readonly box: Box;
  distance(point: Point): number;
}

/** The size field of an outline, never below `least`. */
export function sizeField(spec: Outline, figures: readonly Figure[], least: number): SizeField {
  const reach = (size: number): number => Math.max(0, spec.size - size) / GROWTH;
  const sources: Source[] = (spec.refine ?? []).map(({ at, size, radius = 0 }) => {
    const far = radius + reach(size);
    const box: Box = [at[0] - far, at[1] - far, at[0] + far, at[1] + far];
    return { size, box, distance: (p) => Math.max(0, distance(at, p) - radius) };
  });
  for (const figure of figures) {
    for (const stroke of figure.strokes) {
      const { size } = stroke;
      if (size !== undefined)
        sources.push({ size, box: boxOf([stroke], reach(size)), distance: (p) => distanceTo(stroke, p) });
    }
    if (figure.role !== "region" || figure.size === undefined) continue;
    const { around } = enclosureOf([figure]);
    sources.push({ size: figure.size, box: boxOf(figure.strokes), distance: (p) => (around(p).size ? 0 : Infinity) });
  }
  if (sources.length === 0) return () => spec.size;
  const tree = new BoxTree(new Float64Array(sources.flatMap(({ box }) => box)));
  return (p) => {
    let size = spec.size;
    for (const i of tree.overlapping(p[0], p[1], p[0], p[1])) {
      if (sources[i].size < size) size = Math.min(size, sources[i].size + GROWTH * sources[i].distance(p));
    }
    return Math.max(size, least);
  };
}

export function plateArea(figures: readonly Figure[]): number {
  return figures
    .filter(isBoundary)
    .reduce((sum, { role, strokes }) => sum + (role === "hole" ? -1 : 1) * enclosedArea(strokes), 0);
}

/** Refuses any size that would by itself give too many triangles, before any is made. */
export function checkSizes(spec: Outline, figures: readonly Figure[]): void {
  const boundary = figures.filter(isBoundary);
  const area = plateArea(figures);
  const perimeter = boundary.flatMap(({ strokes }) => strokes).reduce((sum, { length }) => sum + length, 0);
  const check = (covered: number, length: number, size: number, where: string): void => {
    const count = Math.min(covered, area) / (UNIT_AREA * size ** 2) + Math.min(length, perimeter) / size;
    checkTriangleCount(count, where, `that is the estimate for a size of ${size}, so use a larger one`);
  };
  check(area, perimeter, spec.size, "mesh.size");
  spec.refine?.forEach(({ size, radius = 0 }, i) => check(Math.PI * radius ** 2, 0, size, `mesh.refine[${i}].size`));
  for (const { role, strokes, size, where } of figures) {
    if (role === "region" && size !== undefined) check(enclosedArea(strokes), 0, size, `${where}.size`);
    // Beside a line, the triangles add up to those of a strip size / GROWTH wide.
    const sized = strokes.filter((stroke) => stroke.size !== undefined);
    const least = sized.reduce((smallest, stroke) => Math.min(smallest, stroke.size!), spec.size);
    const length = sized.reduce((sum, stroke) => sum + (stroke.length * least) / stroke.size!, 0);
    check((Math.min(length, perimeter) * least) / GROWTH, 0, least, where);
  }
}
