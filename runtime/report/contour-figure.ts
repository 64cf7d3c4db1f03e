import type { CaseResult, Result } from "../model/results/result.js";
import { type ColourScale, colourScale } from "./colour-scale.js";
import { Tracer } from "./contours.js";
import { FIGURE_WIDTH, Frame } from "./frame.js";
import { sampleFields } from "./lattice.js";
import { INK, draw, figure, isOverArea, label, outlineOf, px, supportPen } from "./plan.js";
import { type Selection, type State, describeField, select, sizeOf } from "./states.js";
import { formatNumber, withoutRoundOff } from "./text.js";

type Extremes = CaseResult["extremes"][string];

const BAR = { left: 56, width: FIGURE_WIDTH - 112, height: 12 };

/**
 * A contour plot of one field, as a whole SVG document. The root's `data-frame` attribute holds the model's x and y at
 * the top left corner of the image, and the length that one unit of its `viewBox` stands for.
 * @throws ModelError if the result has no such field, load case or mode.
 */
export function contourSvg(result: Result, selection: Selection = {}): string {
  const { state, field } = select(result, selection);
  return contourPainter(result, new Frame(result.mesh))(state, [field], result.title)[0];
}

/** Gives the figures of some fields, by index, in one state. What the figures share is worked out once. */
export function contourPainter(
  result: Result,
  frame: Frame,
): (state: State, fields: readonly number[], heading?: string) => string[] {
  const tracer = new Tracer(frame);
  const outline = outlineOf(frame);
  const supports = result.sketch.supports.filter((sketch) => !isOverArea(sketch));
  const overlay = [
    `<path d="${outline}" fill="none" stroke="${INK}"/>`,
    ...supports.map((sketch) => draw(frame, sketch, supportPen(sketch))),
  ];

  return ({ solution, caption }, fields, heading) =>
    sampleFields(result.mesh, tracer.lattice, solution, result.fields.length, fields).map((values, i) => {
      const field = result.fields[fields[i]];
      const extremes = "extremes" in solution ? solution.extremes[field.name] : undefined;
      const size = "extremes" in solution ? sizeOf(solution.extremes, field.name) : 0;
      const min = withoutRoundOff(extremes?.min.value ?? values.reduce((a, b) => Math.min(a, b)), size);
      const max = withoutRoundOff(extremes?.max.value ?? values.reduce((a, b) => Math.max(a, b)), size);
      const scale = colourScale(values, tracer.areas, min, max);
      const bands = [outline, ...tracer.trace(values, scale.levels)].map(
        (path, band) => `<path d="${path}" fill="${scale.colours[band]}"/>`,
      );
      const title = [heading, caption, describeField(field)].filter(Boolean).join(": ");
      return figure(frame, title, frame.end + 62, [
        `<g class="bands" stroke="#000" stroke-opacity="0.22" stroke-width="0.5">${bands.join("\n")}</g>`,
        ...overlay,
        extremes && scale.levels.length > 0 ? peaks(frame, extremes) : "",
        legend(scale, min, max, frame.end + 24, extremes !== undefined),
      ]);
    });
}

/** A triangle that points up for a maximum (`sign` 1), and down for a minimum. */
function marker(x: number, y: number, sign: number): string {
  return `<path d="M${px(x)} ${px(y - 6 * sign)}l5.5 ${9.5 * sign}h-11z" fill="#fff" stroke="${INK}" stroke-width="1.3"/>`;
}

function peaks(frame: Frame, { min, max }: Extremes): string {
  // The zero along a support is no peak, and its place is chance.
  const matters = (value: number): boolean => Math.abs(value) > 1e-3 * (max.value - min.value);
  const mark = ({ value, at }: Extremes["min"], sign: number): string =>
    matters(value) ? marker(frame.x(at[0]), frame.y(at[1]), sign) : "";
  return mark(min, -1) + mark(max, 1);
}

export function legend(
  { levels, colours, open }: ColourScale,
  min: number,
  max: number,
  y: number,
  marked: boolean,
): string {
  const { left, width, height } = BAR;
  const band = width / colours.length;
  const swatches = colours.map((colour, i) => {
    const [from, to] = [px(left + i * band), px(left + (i + 1) * band)];
    const [start, end] = [i === 0 && open[0] ? 12 : 0, i === levels.length && open[1] ? 12 : 0];
    const [middle, foot] = [y + height / 2, y + height];
    const corners = `${from} ${middle} ${from + start} ${y}H${to - end}L${to} ${middle} ${to - end} ${foot}H${from + start}`;
    return `<path d="M${corners}z" fill="${colour}"/>`;
  });
  const texts = levels.map((level) => formatNumber(level, 0, 12));
  const stride = Math.ceil((6.6 * Math.max(1, ...texts.map(({ length }) => length)) + 6) / band);
  const anchor = Math.max(0, levels.indexOf(0));
  const ticks = texts.map((text, i) => {
    const x = px(left + (i + 1) * band);
    if ((i - anchor) % stride !== 0) return "";
    return `<path d="M${x} ${y + height}v4" stroke="${INK}"/>${label(x, y + height + 16, text)}`;
  });
  const [size, inset] = [Math.max(-min, max), marked ? 16 : 0];
  return [
    `<g class="legend" font-size="11">${swatches.join("")}${ticks.join("")}`,
    marked ? marker(left + 6, y - 13, -1) + marker(left + width - 6, y - 10.5, 1) : "",
    label(left + inset, y - 8, `min ${formatNumber(min, size, marked ? 5 : 3)}`, "start", 'font-size="12"'),
    label(left + width - inset, y - 8, `max ${formatNumber(max, size, marked ? 5 : 3)}`, "end", 'font-size="12"'),
    "</g>",
  ].join("");
}
