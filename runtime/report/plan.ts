import { signedArea, triangleAcross } from "../mesh/mesh.js";
import type { Point } from "../mesh/mesh-data.js";
import { edgeLength, legBetween, pointAlong } from "../model/route.js";
import type { LoadSketch, SupportSketch } from "../model/results/result.js";
import { FIGURE_WIDTH, type Frame, multiples, roundStep } from "./frame.js";
import { Segments, spot } from "./path.js";
import { escapeMarkup, formatCoordinate, shorten } from "./text.js";

export const INK = "#1b2430";
export const FAINT = "#5b6675";

/** The most characters of a title in letters of full size, and in smaller ones. */
const [FULL_TITLE, MAX_TITLE] = [72, 96];

/** A length in a figure, in pixels. */
export const px = (value: number): number => Math.round(value * 100) / 100;

/** A line of text. `style` holds further attributes. */
export function label(x: number, y: number, text: string, anchor: string = "middle", style: string = ""): string {
  return `<text x="${px(x)}" y="${px(y)}" text-anchor="${anchor}"${style && ` ${style}`}>${escapeMarkup(text)}</text>`;
}

/** A whole SVG image. `data-frame` holds the x and y of its top left corner, and the length of a pixel. */
export function figure(frame: Frame, title: string, height: number, parts: readonly string[]): string {
  const { bounds, scale, left, bottom } = frame;
  const origin = [bounds.left - left / scale, bounds.bottom + bottom / scale, 1 / scale].join(" ");
  return image(title, height, [axes(frame), ...parts], ` data-frame="${origin}"`);
}

/** A whole SVG image with a title, and with any further `attributes` on its root. */
export function image(title: string, height: number, parts: readonly string[], attributes: string = ""): string {
  const shown = shorten(title, MAX_TITLE);
  const size = px(14 * Math.min(1, FULL_TITLE / shown.length));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${FIGURE_WIDTH}" height="${height}" ` +
      `viewBox="0 0 ${FIGURE_WIDTH} ${height}" role="img" aria-label="${escapeMarkup(title)}"${attributes} ` +
      `font-family="system-ui, Helvetica, Arial, sans-serif" font-size="12" fill="${INK}" stroke-linejoin="round">`,
    `<rect width="${FIGURE_WIDTH}" height="${height}" fill="#fff"/>`,
    label(FIGURE_WIDTH / 2, 22, shown, "middle", `font-size="${size}" font-weight="600"`),
    ...parts,
    "</svg>\n",
  ].join("\n");
}

function axes(frame: Frame): string {
  const { bounds, scale, left, bottom } = frame;
  const extent = Math.max(bounds.width, bounds.height);
  const step = roundStep(extent, 7);
  const ticks = (from: number, length: number): number[] =>
    multiples(step, from - 1e-6 * step, from + length + 1e-6 * step);
  const [xs, ys] = [ticks(bounds.left, bounds.width), ticks(bounds.bottom, bounds.height)];
  const [x0, y0] = [px(left - 12), px(bottom + 12)];
  const lines = [
    `M${px(left)} ${y0}h${px(bounds.width * scale)}M${x0} ${px(bottom)}v${px(-bounds.height * scale)}`,
    ...xs.map((x) => `M${px(frame.x(x))} ${y0}v4`),
    ...ys.map((y) => `M${x0} ${px(frame.y(y))}h-4`),
  ];
  const upright = (y: number): string => {
    const [text, at] = [formatCoordinate(y, extent), px(frame.y(y))];
    if (6.5 * text.length < x0 - 7) return label(x0 - 7, at + 4, text, "end");
    return label(x0 - 8, at, text, "middle", `transform="rotate(-90 ${px(x0 - 8)} ${at})"`);
  };
  const texts = [
    ...xs.map((x) => label(frame.x(x), y0 + 17, formatCoordinate(x, extent))),
    ...ys.map(upright),
    label(left + bounds.width * scale + 10, y0 + 3, "x", "start", 'font-style="italic"'),
    label(x0, bottom - bounds.height * scale - 9, "y", "middle", 'font-style="italic"'),
  ];
  return `<path d="${lines.join("")}" stroke="#9aa3af" fill="none"/><g fill="${FAINT}" font-size="11">${texts.join("")}</g>`;
}

/** The outline of some triangles, or of the whole mesh, as path data. */
export function outlineOf(frame: Frame, triangles?: ArrayLike<number>): string {
  const { mesh } = frame;
  const inside = new Uint8Array(mesh.triangles.length / 3).fill(triangles ? 0 : 1);
  for (let i = 0; triangles && i < triangles.length; i++) inside[triangles[i]] = 1;
  const outline = new Segments();
  mesh.triangleEdges.forEach((edge, side) => {
    const triangle = Math.floor(side / 3);
    const neighbour = triangleAcross(mesh, edge, triangle);
    if (!inside[triangle] || (neighbour >= 0 && inside[neighbour])) return;
    const [from, to] = [1, 2].map((k) => spot(...frame.node(mesh.triangles[3 * triangle + ((side + k) % 3)])));
    if (signedArea(mesh, triangle) > 0) outline.add(from, to);
    else outline.add(to, from);
  });
  return outline.toPath();
}

/** Some edges of the mesh, as path data. */
export function edgePath(frame: Frame, edges: Iterable<number>): string {
  const lines = new Segments();
  for (const edge of edges) {
    const [from, to] = [0, 1].map((end) => spot(...frame.node(frame.mesh.edges[2 * edge + end])));
    // Edges that all run one way join up, so that dashes are even.
    lines.add(Math.min(from, to), Math.max(from, to));
  }
  return lines.toPath();
}

/** How a support or a load is drawn along a line, at a point and over an area. */
export interface Pen {
  line(path: string): string;
  point(x: number, y: number): string;
  area(path: string): string;
}

export const stroke = (path: string, colour: string, width: number, dashes: string = "none"): string =>
  `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dashes}"/>`;
const tint = (path: string, colour: string): string => `<path d="${path}" fill="${colour}" fill-opacity="0.16"/>`;

/** Width and dashes by a support's type. Any other type is a plain line. */
const SUPPORT_LINES = new Map<string, [number, string?]>([
  ["clamped", [6]],
  ["soft", [3, "8 4"]],
  ["diaphragm", [4, "16 4"]],
  ["displacement", [5, "5 3"]],
  ["symmetry", [2.5, "12 3 2 3"]],
  ["spring", [4, "2 2"]],
  ["free", [1]],
]);

/** The length in pixels below which a support's edges are those of a column. */
const COLUMN_GIRTH = 80;

export function supportPen({ type, edges = [] }: SupportSketch, frame: Frame): Pen {
  const [full, dashes] = SUPPORT_LINES.get(type) ?? [3];
  // A broad line would hide the peak at the face of a column.
  const girth = frame.scale * edges.reduce((sum, edge) => sum + edgeLength(frame.mesh, edge), 0);
  const width = girth < COLUMN_GIRTH ? Math.min(full, 2) : full;
  const [fill, rim] = type === "spring" ? ["#fff", INK] : [INK, "#fff"];
  const half = type === "clamped" ? 5.5 : 4;
  return {
    line: (path) => stroke(path, INK, width, dashes),
    point: (x, y) =>
      `<rect x="${px(x - half)}" y="${px(y - half)}" width="${2 * half}" height="${2 * half}" fill="${fill}" stroke="${rim}"/>`,
    area: (path) => tint(path, "#0f766e") + stroke(path, "#0f766e", 1.5, "5 3"),
  };
}

/** A beam is a broad band, so that a wall or a load on the same line still shows. */
export const BEAM_PEN: Pen = {
  ...loadPen("#92400e"),
  line: (path) => `<g stroke-opacity="0.6">${stroke(path, "#92400e", 7)}</g>`,
};

export function loadPen(colour: string): Pen {
  return {
    line: (path) => stroke(path, colour, 3),
    point: (x, y) =>
      `<circle cx="${px(x)}" cy="${px(y)}" r="6" fill="#fff" stroke="${colour}" stroke-width="2"/>` +
      `<circle cx="${px(x)}" cy="${px(y)}" r="2.2" fill="${colour}"/>`,
    area: (path) => tint(path, colour),
  };
}

type Sketch = SupportSketch | LoadSketch;

const hasPlace = (sketch: Sketch): boolean =>
  Boolean(sketch.edges ?? sketch.points ?? ("line" in sketch && sketch.line));

/** The settlement of a named support has no place of its own. */
export function isUnplaced(sketch: Sketch): boolean {
  return sketch.type === "settlement" && !hasPlace(sketch);
}

export function isOverArea(sketch: Sketch): boolean {
  return !hasPlace(sketch) && !isUnplaced(sketch);
}

/** The parts of a load's line that the mesh carries. */
function carriedPath(frame: Frame, line: NonNullable<LoadSketch["line"]>): string {
  let path = "";
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]] as Point[];
    const leg = legBetween(frame.ground, from, to);
    const pixel = (t: number): string => {
      const [x, y] = pointAlong(leg, t);
      return `${px(frame.x(x))} ${px(frame.y(y))}`;
    };
    const { pieces } = leg;
    pieces.forEach(({ t0, t1 }, k) => {
      if (k === 0 || pixel(t0) !== pixel(pieces[k - 1].t1))
        path += path.endsWith(`L${pixel(t0)}`) ? "" : `M${pixel(t0)}`;
      if (k === pieces.length - 1 || pixel(t1) !== pixel(pieces[k + 1].t0)) path += `L${pixel(t1)}`;
    });
  }
  return path;
}

/** A support or a load in its place. */
export function draw(frame: Frame, sketch: Sketch, pen: Pen): string {
  if (isUnplaced(sketch)) return "";
  if (sketch.edges) return pen.line(edgePath(frame, sketch.edges));
  if (sketch.points) return sketch.points.map(([x, y]) => pen.point(frame.x(x), frame.y(y))).join("");
  const line = "line" in sketch ? sketch.line : undefined;
  if (line) return pen.line(carriedPath(frame, line));
  return pen.area(outlineOf(frame, sketch.triangles));
}
