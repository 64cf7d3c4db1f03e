import { CURVE, PLOT, type Plot, type Tick, chart, linearTicks } from "./diagram.js";
import { FAINT, INK, label, px, stroke } from "./plan.js";
import { shorten } from "./text.js";
import { thinned } from "./thinning.js";

/** One for each line that is drawn. */
const COLOURS = [CURVE, "#b45309", "#047857", "#be185d", "#7c3aed", "#475569"];
const DASHES = "6 4";
const PLOT_HEIGHT = 260;
const KEY = { columns: 3, width: 180, height: 17 };
/** A line of up to this many points has a dot at each. */
const MAX_DOTS = 60;
/** The most signs of a kind on a line. */
const MAX_SIGNS = 200;

export interface Line {
  /** For the key; may be empty. */
  readonly name: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** What is picked out on every line, each with its name in the key. */
export interface Marks {
  /** For each point but the last, whether the way on from it is dashed. */
  readonly dashed?: { readonly name: string; readonly stretches: readonly boolean[] };
  readonly rings?: { readonly name: string; readonly points: readonly number[] };
  readonly diamonds?: { readonly name: string; readonly points: readonly number[] };
}

type Sign = (x: number, y: number, colour: string) => string;

const SIGNS: Record<"rings" | "diamonds", Sign> = {
  rings: (x, y, colour) => `<circle cx="${x}" cy="${y}" r="4.5" fill="#fde047" stroke="${colour}" stroke-width="1.8"/>`,
  diamonds: (x, y, colour) =>
    `<path d="M${x} ${y}m0-6l6 6-6 6-6-6z" fill="#fff" stroke="${colour}" stroke-width="1.8"/>`,
};
/** The later lie on top. */
const KINDS = ["diamonds", "rings"] as const;

/** Lines of any length on linear axes that take in zero, as a whole SVG image. Only the first few are drawn. */
export function lineChart(
  title: string,
  captions: readonly [string, string],
  all: readonly Line[],
  marks: Marks = {},
): string {
  const lines = all.slice(0, COLOURS.length);
  const entries = keyEntries(lines, all.length - lines.length, marks);
  const top = 40 + KEY.height * Math.ceil(entries.length / KEY.columns);
  const plot: Plot = { left: PLOT.left + 16, right: PLOT.right, top, bottom: top + PLOT_HEIGHT };
  const x = axis(lines, "x", plot.left, plot.right);
  const y = axis(lines, "y", plot.bottom, plot.top);

  const drawn = lines.map((line, k) => {
    const colour = COLOURS[k];
    const pixel = (i: number): [number, number] => [px(x.place(line.x[i])), px(y.place(line.y[i]))];
    const stride = Math.ceil(line.x.length / (plot.right - plot.left));
    const paths = ["", ""];
    for (const { first, last, isDashed } of runsOf(line.x.length, marks.dashed?.stretches))
      paths[Number(isDashed)] += `M${thinned([line.x, line.y], first, last, stride).flatMap(pixel).join(" ")}`;
    const dots = line.x.length > MAX_DOTS ? [] : line.x.map((_, i) => pixel(i));
    return [
      ...paths.map((path, i) => path && stroke(path, colour, 1.5, i ? DASHES : undefined)),
      ...dots.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="2" fill="${colour}"/>`),
      ...KINDS.flatMap((kind) => marks[kind]?.points.slice(0, MAX_SIGNS).map((i) => SIGNS[kind](...pixel(i), colour))),
    ].join("");
  });
  const key = entries.map(({ swatch, text }, i) => {
    const [left, middle] = [plot.left + KEY.width * (i % KEY.columns), 40 + KEY.height * Math.floor(i / KEY.columns)];
    return swatch(left, middle) + label(left + 26, middle + 4, shorten(text, 22), "start", 'font-size="11"');
  });
  const middle = (plot.top + plot.bottom) / 2;
  const upright = `fill="${FAINT}" font-size="11" transform="rotate(-90 18 ${middle})"`;
  const parts = [
    label(18, middle, shorten(captions[1], 48), "middle", upright),
    stroke(`M${plot.left} ${px(y.place(0))}H${plot.right}M${px(x.place(0))} ${plot.top}V${plot.bottom}`, FAINT, 1),
    `<g class="lines">${drawn.join("\n")}</g>`,
    ...key,
  ];
  return chart(title, x.ticks, y.ticks, captions[0], parts, plot);
}

function axis(
  lines: readonly Line[],
  key: "x" | "y",
  from: number,
  to: number,
): { place(value: number): number; ticks: Tick[] } {
  const [least, most] = [Math.min, Math.max].map((pick) =>
    lines.reduce((end, line) => line[key].reduce((a, b) => pick(a, b), end), 0),
  );
  const margin = 0.03 * (most - least);
  const [low, high] = least === most ? [0, 1] : [least && least - margin, most && most + margin];
  const place = (value: number): number => from + ((to - from) * (value - low)) / (high - low);
  return { place, ticks: linearTicks(low, high, 8, place) };
}

/** The runs of points between which a line is dashed throughout, or not at all. */
function runsOf(count: number, dashed: readonly boolean[] = []): { first: number; last: number; isDashed: boolean }[] {
  const starts = [0, ...dashed.flatMap((isDashed, i) => (i > 0 && isDashed !== dashed[i - 1] ? [i] : []))];
  return starts.map((first, k) => ({ first, last: starts[k + 1] ?? count - 1, isDashed: dashed[first] ?? false }));
}

function keyEntries(
  lines: readonly Line[],
  leftOut: number,
  marks: Marks,
): { text: string; swatch(x: number, y: number): string }[] {
  const stretch = (text: string, colour: string, dashes?: string) => ({
    text,
    swatch: (x: number, y: number) => stroke(`M${x} ${y}h20`, colour, 2, dashes),
  });
  return [
    ...lines.map(({ name }, k) => stretch(name, COLOURS[k])),
    stretch(leftOut > 0 ? `${leftOut} more are not drawn` : "", "none"),
    stretch(marks.dashed?.stretches.includes(true) ? marks.dashed.name : "", INK, DASHES),
    ...KINDS.map((kind) => ({
      text: marks[kind]?.points.length ? marks[kind].name : "",
      swatch: (x: number, y: number) => SIGNS[kind](x + 10, y, INK),
    })),
  ].filter(({ text }) => text);
}
