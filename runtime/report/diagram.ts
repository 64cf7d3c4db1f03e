import { FIGURE_WIDTH, multiples, roundStep } from "./frame.js";
import { FAINT, INK, image, label, px, stroke } from "./plan.js";
import { formatNumber, withoutRoundOff } from "./text.js";

/** Where a chart's plot lies in its image, in pixels. */
export const PLOT = { left: 72, right: FIGURE_WIDTH - 32, top: 52, bottom: 200 };
export type Plot = typeof PLOT;
export const CURVE = "#1d4ed8";

/** A position along an axis, in pixels, and its text. */
export type Tick = readonly [number, string];

/** Round values that divide a linear axis into at most `count` parts. */
export function linearTicks(from: number, to: number, count: number, place: (value: number) => number): Tick[] {
  const values = multiples(roundStep(to - from, count), from, to + 1e-9 * (to - from));
  return values.map((value) => [place(value), formatNumber(value, to - from)]);
}

/** A whole SVG image of a chart: a grid with its ticks, a caption along x, and the `parts` over them. */
export function chart(
  title: string,
  xs: readonly Tick[],
  ys: readonly Tick[],
  caption: string,
  parts: readonly string[],
  { left, right, top, bottom }: Plot = PLOT,
): string {
  const grid = [
    ...xs.map(([x]) => `M${px(x)} ${top}V${bottom}`),
    ...ys.map(([y]) => `M${left} ${px(y)}H${right}`),
  ].join("");
  const texts = [
    ...xs.map(([x, text]) => label(x, bottom + 30, text)),
    ...ys.map(([y, text]) => label(left - 6, y + 4, text, "end")),
    label((left + right) / 2, bottom + 47, caption),
  ];
  return image(title, bottom + 56, [
    stroke(grid, "#e2e6ec", 1),
    `<g fill="${FAINT}" font-size="11">${texts.join("")}</g>`,
    ...parts,
  ]);
}

/** The least and the greatest value over the cases, at a distance along a line. */
export interface Ordinate {
  readonly distance: number;
  readonly min: number;
  readonly max: number;
  /** Whether it is at a singular point. It then does not set the scale, and is cut off. */
  readonly isSingular?: boolean;
}

/**
 * Values along a line, with the band between their bounds, and the figures of the main peaks.
 * @param size What round-off is measured by. Nothing is drawn for values that are all round-off.
 */
export function diagram(title: string, caption: string, ordinates: readonly Ordinate[], size: number): string {
  const clear = ordinates.filter(({ isSingular }) => !isSingular);
  const counted = clear.length > 0 ? clear : ordinates;
  const low = withoutRoundOff(
    counted.reduce((least, { min }) => Math.min(least, min), 0),
    size,
  );
  const high = withoutRoundOff(
    counted.reduce((most, { max }) => Math.max(most, max), 0),
    size,
  );
  if (low === high) return "";
  const { left, right, top, bottom } = PLOT;
  const length = ordinates.reduce((most, { distance }) => Math.max(most, distance), 0);
  const x = (distance: number): number => left + ((right - left) * distance) / length;
  const y = (value: number): number =>
    top + ((bottom - top) * (high - Math.max(low, Math.min(high, value)))) / (high - low);

  const [lower, upper] = (["min", "max"] as const).map((bound) => {
    const points = ordinates.map((each) => `${x(each.distance).toFixed(1)} ${y(each[bound]).toFixed(1)}`);
    return points.filter((point, i) => point !== points[i - 1]);
  });
  const [start, end] = [left, right].map((side) => `${side} ${px(y(0))}`);
  const fill = (points: readonly string[], opacity: number): string =>
    `<path d="M${points.join(" ")}z" fill="${CURVE}" fill-opacity="${opacity}"/>`;
  const isBand = lower.join() !== upper.join();
  const figures = ([-1, 1] as const).flatMap((sign) => {
    const values = counted.map((each) => ({ at: x(each.distance), value: sign < 0 ? each.min : each.max }));
    return peaksAlong(values, sign, Math.max(-low, high)).map(({ at, value }) => {
      const anchor = at < left + 24 ? "start" : at > right - 24 ? "end" : "middle";
      return label(
        at,
        y(value) + (sign < 0 ? 13 : -5),
        formatNumber(value, 0, 3),
        anchor,
        'font-size="11" font-weight="600"',
      );
    });
  });
  return chart(title, linearTicks(0, length, 10, x), linearTicks(low, high, 6, y), caption, [
    isBand ? fill([...upper, ...lower.toReversed()], 0.2) : fill([start, ...upper, end], 0.12),
    stroke(`M${start} ${end}`, INK, 1),
    ...(isBand ? [lower, upper] : [upper]).map((points) => stroke(`M${points.join(" ")}`, CURVE, 1.4)),
    ...figures,
  ]);
}

/** The values that are highest, times `sign`, within the room that their figures need, and not slight beside `size`. */
function peaksAlong<Value extends { at: number; value: number }>(
  values: readonly Value[],
  sign: number,
  size: number,
): Value[] {
  const sorted = values.filter(({ value }) => sign * value > 0.05 * size).sort((a, b) => sign * (b.value - a.value));
  return sorted.filter((peak) => sorted.find(({ at }) => Math.abs(at - peak.at) < 80) === peak);
}
