import type { Result } from "../model/results/result.js";
import { Tracer } from "./contours.js";
import type { Frame } from "./frame.js";
import { BEAM_PEN, INK, draw, isOverArea, outlineOf, supportPen } from "./plan.js";

type Point = readonly [number, number];

/** The shape on which contours are drawn. */
export interface Canvas {
  readonly tracer: Tracer;
  /** As path data. */
  readonly outline: string;
  /** What lies over the contours. */
  readonly overlay: readonly string[];
  /** Where a point of the model is on this shape, in the model's axes. */
  place(at: readonly number[]): Point;
}

/** The mesh as it was given. */
export function restingCanvas({ sketch }: Result, frame: Frame): Canvas {
  const outline = outlineOf(frame);
  return { tracer: new Tracer(frame), outline, overlay: overlayOf(sketch, frame, outline), place: ([x, y]) => [x, y] };
}

/** The outline, the beams and the supports. */
export function overlayOf({ supports, beams = [] }: Result["sketch"], frame: Frame, outline: string): string[] {
  return [
    `<path d="${outline}" fill="none" stroke="${INK}"/>`,
    ...beams.map((sketch) => draw(frame, sketch, BEAM_PEN)),
    ...supports.filter((sketch) => !isOverArea(sketch)).map((sketch) => draw(frame, sketch, supportPen(sketch, frame))),
  ];
}
