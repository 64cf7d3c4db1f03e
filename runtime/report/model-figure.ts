import { addTo } from "../mesh/mesh-data.js";
import { edgeLength } from "../model/route.js";
import type { LoadSketch, Result, SupportSketch } from "../model/results/result.js";
import { FIGURE_WIDTH, type Frame } from "./frame.js";
import { type Layer, cutLayer, isNamed, nameLayer } from "./annotations.js";
import { Lettering } from "./lettering.js";
import {
  BEAM_PEN,
  INK,
  type Pen,
  draw,
  edgePath,
  figure,
  isOverArea,
  isUnplaced,
  label,
  loadPen,
  outlineOf,
  supportPen,
} from "./plan.js";
import { ring, rings } from "./singular-zones.js";
import { shorten } from "./text.js";

/** More edges than this would be a grey smear. Those shorter than `SHORTEST` pixels are not drawn, and do not count. */
const MAX_DRAWN_EDGES = 60_000;
const SHORTEST = 0.3;
const MAX_KEY_ENTRIES = 24;
export const LOAD_COLOURS = ["#d97706", "#2563eb", "#be185d", "#7c3aed", "#4d7c0f", "#b91c1c"];

/** The supports and beams by name, the cuts, and the given loads. */
export function layoutFigure(result: Result, frame: Frame, loads: readonly LoadSketch[], title: string): string {
  const lettering = new Lettering(frame);
  const { supports, beams = [], cuts = {} } = result.sketch;
  const names = nameLayer(frame, [...supports, ...beams], lettering);
  const layers = [...structureLayers(result, frame), ...loadLayers(frame, loads), ...cutLayer(frame, cuts, lettering)];
  return plan(frame, title, layers, names);
}

/** The loads of one case. Foundations are left out, since their tint would change that of the loads. */
export function loadFigure(result: Result, frame: Frame, loads: readonly LoadSketch[], title: string): string {
  const structure = structureLayers(result, frame).flatMap((layer) => (layer.isBelow ? [] : { ...layer, text: "" }));
  return plan(frame, title, [...structure, ...loadLayers(frame, loads)]);
}

/** The mesh that was solved, and its singular points. */
export function meshFigure({ mesh, singularPoints }: Result, frame: Frame): string {
  const edges = [...Array(mesh.edges.length / 2).keys()].filter(
    (edge) => edgeLength(mesh, edge) * frame.scale > SHORTEST,
  );
  const isDrawn = edges.length > 0 && edges.length <= MAX_DRAWN_EDGES;
  const lines = isDrawn
    ? `<path d="${edgePath(frame, edges)}" fill="none" stroke="#475569" stroke-opacity="0.7" stroke-width="0.4"/>`
    : "";
  const singular: Layer = { drawing: "", text: "singular point, and its radius", swatch: (x, y) => ring(x + 14, y, 5) };
  const title = isDrawn ? "the mesh that was solved" : "the mesh is too fine to be drawn";
  return plan(frame, title, singularPoints.length > 0 ? [singular] : [], lines + rings(frame, singularPoints));
}

/** The key of a figure, in two columns from `top` down, and where the figure then ends. */
export function keyOf(
  layers: readonly Pick<Layer, "text" | "swatch">[],
  top: number,
): { parts: string[]; end: number } {
  const entries = [...new Map(layers.map((layer) => [layer.text, layer])).values()].filter(({ text }) => text);
  const parts = entries.slice(0, MAX_KEY_ENTRIES).map(({ swatch, text }, i) => {
    const [x, y] = [40 + (i % 2) * (FIGURE_WIDTH / 2 - 20), top + 14 + 20 * (i >> 1)];
    const isLast = i === MAX_KEY_ENTRIES - 1 && entries.length > MAX_KEY_ENTRIES;
    return (
      (isLast ? "" : swatch(x, y)) +
      label(x + 36, y + 4, isLast ? `and ${entries.length - i} more` : shorten(text, 40), "start")
    );
  });
  return { parts, end: top + 16 + 20 * Math.ceil(parts.length / 2) };
}

function plan(frame: Frame, title: string, layers: readonly Layer[], top: string = ""): string {
  const key = keyOf(layers, frame.end);
  return figure(frame, title, key.end, [
    `<path d="${outlineOf(frame)}" fill="#f8fafc" stroke="${INK}"/>`,
    ...new Set(layers.filter(({ isBelow }) => isBelow).map(({ drawing }) => drawing)),
    ...layers.filter(({ isBelow }) => !isBelow).map(({ drawing }) => drawing),
    top,
    ...key.parts,
  ]);
}

function layerOf(frame: Frame, sketch: SupportSketch | LoadSketch, pen: Pen, text: string): Layer {
  const isBelow = isOverArea(sketch);
  const swatch = (x: number, y: number): string => {
    if (isUnplaced(sketch)) return "";
    if (isBelow) return pen.area(`M${x} ${y - 7}h28v14h-28z`);
    return sketch.points ? pen.point(x + 14, y) : pen.line(`M${x} ${y}h28`);
  };
  return { drawing: draw(frame, sketch, pen), text, swatch, isBelow };
}

/** Supports that are drawn alike share an entry in the key. */
function structureLayers({ sketch: { supports, beams = [] } }: Result, frame: Frame): Layer[] {
  const drawn = [
    ...beams.map((sketch) => ({ sketch, pen: BEAM_PEN })),
    ...supports.map((sketch) => ({ sketch, pen: supportPen(sketch, frame) })),
  ].map((item) => ({ ...item, kind: item.sketch.type + layerOf(frame, item.sketch, item.pen, "").swatch(0, 0) }));
  const kinds = new Map<string, string[]>();
  for (const { kind, sketch } of drawn) if (isNamed(sketch.name)) addTo(kinds, kind, sketch.name);
  return drawn.map(({ sketch, pen, kind }) => {
    const names = kinds.get(kind) ?? [];
    return layerOf(frame, sketch, pen, names.length > 0 ? `${sketch.type}: ${names.join(", ")}` : sketch.type);
  });
}

export const describeLoad = (type: string, value: string): string =>
  `${type.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}: ${value}`;

function loadLayers(frame: Frame, loads: readonly LoadSketch[]): Layer[] {
  const describe = (load: LoadSketch): string =>
    describeLoad(load.type + (isUnplaced(load) ? " of a support" : ""), load.value);
  // The loads on the whole mesh share one tint, since several would mix into a colour that the key lacks.
  const kindOf = (load: LoadSketch): string => (isOverArea(load) && !load.triangles ? "" : describe(load));
  const colours = new Map(
    [...new Set(loads.map(kindOf))].map((kind, i) => [kind, LOAD_COLOURS[i % LOAD_COLOURS.length]]),
  );
  return loads.map((load) => layerOf(frame, load, loadPen(colours.get(kindOf(load))!), describe(load)));
}
