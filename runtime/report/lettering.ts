import { FIGURE_WIDTH, type Frame } from "./frame.js";
import { INK, label } from "./plan.js";

const [LETTER_WIDTH, LINE_HEIGHT] = [7, 14];

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** Writes short texts beside points of a plan, clear of each other and of the axes. */
export class Lettering {
  private readonly taken: Box[] = [];

  constructor(private readonly frame: Frame) {}

  /** A text above a pixel or near it, or nothing if there is no room. By an upright line, it is first tried to the side. */
  write(x: number, y: number, text: string, colour: string = INK, isUpright: boolean = false): string {
    const { left, bottom, bounds, scale } = this.frame;
    const width = LETTER_WIDTH * text.length;
    const aside = width / 2 + 9;
    const steps = [
      ...(isUpright ? [-aside, aside].map((dx) => [dx, 0]) : []),
      [0, -16],
      [0, 17],
      [aside, 0],
      [-aside, 0],
      [aside, -16],
      [-aside, -16],
      [aside, 17],
      [-aside, 17],
    ];
    const isInside = (box: Box): boolean =>
      box.x - width / 2 > left - 8 &&
      box.x + width / 2 < FIGURE_WIDTH - left + 8 &&
      box.y > bottom - bounds.height * scale - 2 &&
      box.y < bottom + 2;
    const isFree = (box: Box): boolean =>
      this.taken.every(
        (other) => Math.abs(other.y - box.y) >= LINE_HEIGHT || Math.abs(other.x - box.x) >= (other.width + width) / 2,
      );
    const box = steps.map(([dx, dy]) => ({ x: x + dx, y: y + dy, width })).find((at) => isInside(at) && isFree(at));
    if (!box) return "";
    this.taken.push(box);
    const style = `font-size="11" font-weight="600" fill="${colour}" stroke="#fff" stroke-width="3" paint-order="stroke"`;
    return label(box.x, box.y + 4, text, "middle", style);
  }
}
