import type { Mesh } from "../mesh/mesh.js";
import { type Ground, groundOf } from "../model/edge-finder.js";

export interface Bounds {
  readonly left: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
}

export function boundsOf({ nodes }: Pick<Mesh, "nodes">): Bounds {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < nodes.length; i += 2) {
    left = Math.min(left, nodes[i]);
    right = Math.max(right, nodes[i]);
    bottom = Math.min(bottom, nodes[i + 1]);
    top = Math.max(top, nodes[i + 1]);
  }
  return { left, bottom, width: right - left, height: top - bottom };
}

/** The width of every figure, in pixels. */
export const FIGURE_WIDTH = 640;
const MARGIN = { side: 56, top: 44, bottom: 36 };
const MAX_PLAN_HEIGHT = 420;

/** Where a mesh lies in a figure: to scale, with y upwards. */
export class Frame {
  /** Pixels per unit of length. */
  readonly scale: number;
  /** The pixels of the mesh's left and bottom. */
  readonly left: number;
  readonly bottom: number;
  /** Where the plan and its axes end, and a legend may begin. */
  readonly end: number;
  readonly ground: Ground;

  constructor(
    readonly mesh: Mesh,
    readonly bounds: Bounds = boundsOf(mesh),
  ) {
    const { width, height } = bounds;
    this.scale = Math.min((FIGURE_WIDTH - 2 * MARGIN.side) / width, MAX_PLAN_HEIGHT / height);
    this.left = (FIGURE_WIDTH - width * this.scale) / 2;
    this.bottom = MARGIN.top + height * this.scale;
    this.end = Math.ceil(this.bottom + MARGIN.bottom);
    this.ground = groundOf(mesh);
  }

  x(x: number): number {
    return this.left + (x - this.bounds.left) * this.scale;
  }

  y(y: number): number {
    return this.bottom - (y - this.bounds.bottom) * this.scale;
  }

  /** The pixel of a node. */
  node(node: number): [number, number] {
    return [this.x(this.mesh.nodes[2 * node]), this.y(this.mesh.nodes[2 * node + 1])];
  }
}

/** A round step that divides `span` into at most `count` parts. */
export function roundStep(span: number, count: number): number {
  const power = 10 ** Math.floor(Math.log10(span / count));
  return power * [1, 2, 2.5, 5, 10, 20].find((multiple) => multiple * power * count >= span)!;
}

/** The multiples of `step` from `low` to `high`. */
export function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}
