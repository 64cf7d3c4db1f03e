import type { Result, SupportSketch } from "../model/results/result.js";
import type { Frame } from "./frame.js";
import type { Lettering } from "./lettering.js";
import { INK, px, stroke } from "./plan.js";
import { shorten } from "./text.js";

const CUT = "#047857";
const MAX_NAME = 20;

/** Something in the plan, and its entry in the key. */
export interface Layer {
  readonly drawing: string;
  readonly text: string;
  /** Its sign in the key, 28 pixels long from x. */
  swatch(x: number, y: number): string;
  readonly isBelow?: boolean;
}

/** Whether a name is the user's, and not the place in the model's list. */
export const isNamed = (name: string): boolean => !/^(supports|beams)\[\d+\]$/.test(name);

/** The name of each support or beam, beside the point of it that is nearest to its middle. */
export function nameLayer(frame: Frame, sketches: readonly SupportSketch[], lettering: Lettering): string {
  const texts = sketches.map(({ name, edges = [], points = [] }) => {
    const pixels = [
      ...edges.flatMap((edge) => [0, 1].map((end) => frame.node(frame.mesh.edges[2 * edge + end]))),
      ...points.map(([x, y]) => [frame.x(x), frame.y(y)]),
    ];
    if (pixels.length === 0 || !isNamed(name) || name === "boundary") return "";
    const [x, y] = [0, 1].map((axis) => {
      const [least, most] = [Math.min, Math.max].map((pick) =>
        pixels.reduce((a, at) => pick(a, at[axis]), pixels[0][axis]),
      );
      return (least + most) / 2;
    });
    const away = (at: number[]): number => Math.hypot(at[0] - x, at[1] - y);
    const nearest = pixels.reduce((best, at) => (away(at) < away(best) ? at : best));
    if (pixels.every((at) => away(at) < 20)) return lettering.write(x, y, shorten(name, MAX_NAME));
    const isUpright = pixels.every((at) => Math.abs(at[0] - x) < 20);
    return lettering.write(nearest[0], nearest[1], shorten(name, MAX_NAME), INK, isUpright);
  });
  return texts.join("");
}

/** Each cut with its name, and an arrowhead for the direction that its signs go by. */
export function cutLayer(frame: Frame, cuts: NonNullable<Result["sketch"]["cuts"]>, lettering: Lettering): Layer[] {
  const line = (path: string): string => stroke(path, CUT, 1.6);
  return Object.entries(cuts).map(([name, points]) => {
    const pixels = points.map(([x, y]) => [px(frame.x(x)), px(frame.y(y))]);
    const [[x0, y0], [x1, y1]] = pixels.slice(-2);
    const turn = px((Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI);
    const head = `<path d="M1 0l-8 3.5v-7z" fill="${CUT}" transform="translate(${x1} ${y1}) rotate(${turn})"/>`;
    const highest = pixels.reduce((best, at) => (at[1] < best[1] ? at : best));
    // The middle of a straight cut is often at a column, which has a name too.
    const [x, y] = pixels.length > 2 ? highest : [(3 * x0 + x1) / 4, (3 * y0 + y1) / 4];
    const isUpright = pixels.length === 2 && Math.abs(y1 - y0) > Math.abs(x1 - x0);
    return {
      drawing:
        line(`M${pixels.flat().join(" ")}`) + head + lettering.write(x, y + 5, shorten(name, MAX_NAME), CUT, isUpright),
      text: "cut, and its direction",
      swatch: (left, middle) => line(`M${left} ${middle}h28`),
    };
  });
}
