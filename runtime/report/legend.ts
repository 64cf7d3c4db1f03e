import type { ColourScale } from "./colour-scale.js";
import { FIGURE_WIDTH } from "./frame.js";
import { FAINT, INK, label, px } from "./plan.js";
import { formatNumber } from "./text.js";

const BAR = { left: 56, width: FIGURE_WIDTH - 112, height: 12 };

/** A triangle that points up for a maximum (`sign` 1), and down for a minimum. */
export function marker(x: number, y: number, sign: number): string {
  return `<path d="M${px(x)} ${px(y - 6 * sign)}l5.5 ${9.5 * sign}h-11z" fill="#fff" stroke="${INK}" stroke-width="1.3"/>`;
}

/** What a legend says of one end of the values. */
export interface End {
  readonly text: string;
  /** Whether a triangle marks its place in the plan. */
  readonly marked?: boolean;
  /** A second line. */
  readonly aside?: string;
}

/** The bar of colours, from `y` down, with the least value above its left end and the greatest above its right. */
export function legend({ levels, colours, open }: ColourScale, min: End, max: End, y: number): string {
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
  const caption = ({ text, marked, aside }: End, x: number, sign: number): string => {
    const side = sign < 0 ? "start" : "end";
    return [
      marked ? marker(x - 6 * sign, y - 11.75 + 1.25 * sign, sign) : "",
      label(x - (marked ? 16 * sign : 0), y - 8, text, side, 'font-size="12"'),
      aside ? label(x, y + height + 32, aside, side, `fill="${FAINT}"`) : "",
    ].join("");
  };
  const captions = caption(min, left, -1) + caption(max, left + width, 1);
  return `<g class="legend" font-size="11">${swatches.join("")}${ticks.join("")}${captions}</g>`;
}

/** The ends of values that were only sampled, and so have few digits and no place. */
export function sampledEnds(min: number, max: number): [End, End] {
  const shown = (value: number): string => formatNumber(value, Math.max(-min, max), 3);
  return [{ text: `min ${shown(min)}` }, { text: `max ${shown(max)}` }];
}
