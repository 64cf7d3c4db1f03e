import { type Numbers, cross, dot } from "../../model/tensors.js";
import type { Angles } from "./scene.js";

/** A parallel projection, with z upwards. */
export interface Camera {
  readonly angles: Angles;
  /** The point in the middle of the picture. */
  readonly target: Numbers;
  /** Pixels per unit of length. */
  readonly zoom: number;
}

/** The part of a picture that the structure is drawn in, in pixels. */
export interface Stage {
  readonly width: number;
  readonly height: number;
}

/** The room that is left around the structure for arrows, in pixels. */
const MARGIN = 30;

/** The directions in space that point right, down, and at the eye. */
export function basisOf([azimuth, elevation]: Angles): Numbers[] {
  const [a, e] = [azimuth, elevation].map((angle) => (angle * Math.PI) / 180);
  const right = [-Math.sin(a), Math.cos(a), 0];
  const eye = [Math.cos(e) * Math.cos(a), Math.cos(e) * Math.sin(a), Math.sin(e)];
  return [right, cross(right, eye), eye];
}

/** For each point: its pixel, and its nearness to the eye, in pixels too. */
export function project(
  { angles, target, zoom }: Camera,
  { width, height }: Stage,
  points: Float32Array,
): Float32Array {
  const screen = new Float32Array(points.length);
  basisOf(angles).forEach((along, k) => {
    const [x, y, z] = along;
    const shift = [width / 2, height / 2, 0][k] - zoom * dot(along, target);
    for (let i = 0; i < points.length; i += 3)
      screen[i + k] = zoom * (x * points[i] + y * points[i + 1] + z * points[i + 2]) + shift;
  });
  return screen;
}

/** The camera that just takes in some shapes. */
export function fitted(angles: Angles, stage: Stage, shapes: readonly Float32Array[]): Camera {
  const [low, high] = [Infinity, -Infinity].map((bound) => [bound, bound, bound]);
  for (const shape of shapes) {
    project({ angles, target: [0, 0, 0], zoom: 1 }, { width: 0, height: 0 }, shape).forEach((value, i) => {
      if (value < low[i % 3]) low[i % 3] = value;
      if (value > high[i % 3]) high[i % 3] = value;
    });
  }
  const middle = low.map((value, k) => (value + high[k]) / 2);
  const zooms = [stage.width, stage.height].map((room, k) => (room - 2 * MARGIN) / (high[k] - low[k]));
  return { angles, target: inSpace(angles, middle), zoom: Math.min(...zooms) };
}

/** A vector that is given to the right, down and towards the eye. */
export function inSpace(angles: Angles, seen: Numbers): number[] {
  const [right, down, eye] = basisOf(angles);
  return right.map((_, i) => dot(seen, [right[i], down[i], eye[i]]));
}
