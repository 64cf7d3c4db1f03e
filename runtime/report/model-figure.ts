import type { LoadSketch, Result, SupportSketch } from "../model/results/result.js";
import { FIGURE_WIDTH, type Frame } from "./frame.js";
import { INK, type Pen, draw, edgePath, figure, isOverArea, label, loadPen, outlineOf, supportPen } from "./plan.js";
import { shorten } from "./text.js";

/** More edges than this would be a grey smear. */
const MAX_DRAWN_EDGES = 30_000;
const MAX_KEY_ENTRIES = 24;
const LOAD_COLOURS = ["#d97706", "#2563eb", "#be185d", "#7c3aed", "#4d7c0f", "#b91c1c"];

interface Item {
  readonly sketch: SupportSketch | LoadSketch;
  readonly pen: Pen;
  readonly text: string;
}

/** The mesh with its supports and the given loads, and a key to them. */
export function modelFigure(result: Result, frame: Frame, loads: readonly LoadSketch[], title: string): string {
  const describeLoad = ({ type, value }: LoadSketch): string =>
    `${type.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}: ${value}`;
  // The loads on the whole mesh share one tint, since several would mix into a colour that the key lacks.
  const kindOf = (load: LoadSketch): string => (isOverArea(load) && !load.triangles ? "" : describeLoad(load));
  const kinds = new Map(
    [...new Set(loads.map(kindOf))].map((kind, i) => [kind, LOAD_COLOURS[i % LOAD_COLOURS.length]]),
  );
  const items: Item[] = [
    ...result.sketch.supports.map((sketch) => ({
      sketch,
      pen: supportPen(sketch),
      text: sketch.name.startsWith("supports[") ? sketch.type : `${sketch.type}: ${sketch.name}`,
    })),
    ...loads.map((sketch) => ({ sketch, pen: loadPen(kinds.get(kindOf(sketch))!), text: describeLoad(sketch) })),
  ];
  const drawn = (overArea: boolean): string[] =>
    items.filter(({ sketch }) => isOverArea(sketch) === overArea).map(({ sketch, pen }) => draw(frame, sketch, pen));

  const edgeCount = result.mesh.edges.length / 2;
  const edges = edgeCount <= MAX_DRAWN_EDGES ? edgePath(frame, Array(edgeCount).keys()) : "";
  const entries = [...new Map(items.map((item) => [item.text, item])).values()];
  const key = entries.slice(0, MAX_KEY_ENTRIES).map((item, i) => {
    const [x, y] = [40 + (i % 2) * (FIGURE_WIDTH / 2 - 20), frame.end + 14 + 20 * (i >> 1)];
    const isLast = i === MAX_KEY_ENTRIES - 1 && entries.length > MAX_KEY_ENTRIES;
    return isLast ? label(x + 36, y + 4, `and ${entries.length - i} more`, "start") : keyEntry(item, x, y);
  });
  return figure(frame, title, frame.end + 16 + 20 * Math.ceil(key.length / 2), [
    `<path d="${outlineOf(frame)}" fill="#f8fafc" stroke="${INK}"/>`,
    ...new Set(drawn(true)),
    `<path d="${edges}" fill="none" stroke="#64748b" stroke-opacity="0.55" stroke-width="0.5"/>`,
    ...drawn(false),
    ...key,
  ]);
}

function keyEntry({ sketch, pen, text }: Item, x: number, y: number): string {
  const line = (): string => (sketch.points ? pen.point(x + 14, y) : pen.line(`M${x} ${y}h28`));
  return (
    (isOverArea(sketch) ? pen.area(`M${x} ${y - 7}h28v14h-28z`) : line()) +
    label(x + 36, y + 4, shorten(text, 40), "start")
  );
}
