import type { Tracer } from "./contours.js";
import { FIGURE_WIDTH } from "./frame.js";
import { Lettering } from "./lettering.js";
import { px } from "./plan.js";
import { formatNumber } from "./text.js";

/** A peak is the highest sample within this many pixels. The search first keeps the best of each cell. */
const REACH = 40;
const CELL = 8;
const MAX_PEAKS = 40;
/** A peak of less than this part of the highest is not worth its figures. */
const SLIGHT = 0.1;

/** A value at a pixel. */
export interface Peak {
  readonly x: number;
  readonly y: number;
  readonly value: number;
}

/**
 * Writes the value at each local peak of `sign` times the samples: one to a span or a column, as a drawing of bars needs.
 * @param top The highest peak, which the result knows better than the samples do.
 */
export function peakValues(
  { frame, pixels }: Tracer,
  values: Float64Array,
  top: Peak,
  sign: number,
  isClear: (sample: number) => boolean,
): string {
  const best = new Map<number, Peak>();
  const least = SLIGHT * Math.abs(top.value);
  values.forEach((value, i) => {
    if (sign * value <= least) return;
    const [x, y] = [pixels[2 * i], pixels[2 * i + 1]];
    const cell = Math.floor(y / CELL) * FIGURE_WIDTH + Math.floor(x / CELL);
    if (sign * value > sign * (best.get(cell)?.value ?? 0) && isClear(i)) best.set(cell, { x, y, value });
  });
  const sorted = [top, ...[...best.values()].sort((a, b) => sign * (b.value - a.value))];
  const isNear = (a: Peak, b: Peak): boolean => (a.x - b.x) ** 2 + (a.y - b.y) ** 2 < REACH ** 2;
  const peaks = sorted.filter((peak) => sorted.find((other) => isNear(peak, other)) === peak);

  const lettering = new Lettering(frame);
  const texts = peaks.slice(0, MAX_PEAKS).map(({ x, y, value }) => {
    const text = lettering.write(x, y, formatNumber(value, 0, 3));
    return text && `<circle cx="${px(x)}" cy="${px(y)}" r="1.8" stroke="#fff" stroke-width="0.6"/>${text}`;
  });
  return `<g class="peaks">${texts.join("")}</g>`;
}
