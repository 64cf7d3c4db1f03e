/** Where parts of a surface that have no node in common meet all the same. */
import { CellMap } from "../cell-map.js";
import { geometryOf } from "../geometry.js";
import { endOf, startOf } from "./facets.js";
import { pointFinder } from "./point-finder.js";
import type { SurfaceMesh } from "./surface-mesh.js";
import { chord, cross, dot, norm, plus, scaled, span, type Vector, vectorAt } from "./vectors.js";

export interface Meeting {
  readonly place: Vector;
  readonly crosses: boolean;
}

/** The point at `s` along a side, as another triangle sees it. */
interface Sample {
  readonly s: number;
  readonly place: Vector;
  readonly gap: number;
  /** Along that triangle's normal. */
  readonly height: number;
  readonly isOver: boolean;
}

/** A side within this part of a triangle's size of it touches it, and does not cross. */
const TOUCH = 2e-3;

/** A place where a side of one part goes through another part, or comes within their mean thickness of it. */
export function findMeeting(
  mesh: SurfaceMesh,
  partOf: (t: number) => number,
  thicknessOf: (t: number) => number,
): Meeting | undefined {
  const { nodes, cells } = mesh;
  const map = new CellMap(geometryOf(mesh));
  const count = cells.length / 3;
  const [centres, sizes, thicknesses] = [new Float64Array(3 * count), new Float64Array(count), new Float64Array(count)];
  for (let side = 0; side < cells.length; side++) {
    const t = (side / 3) | 0;
    for (let i = 0; i < 3; i++) centres[3 * t + i] += nodes[3 * cells[side] + i] / 3;
    sizes[t] = Math.max(sizes[t], span(nodes, startOf(cells, side), endOf(cells, side)));
    thicknesses[t] ||= thicknessOf(t);
  }

  /** Of the sides of triangle `own` with triangle `t`. */
  function meetingOf(own: number, t: number, reach: number): Meeting | undefined {
    const sides = [3 * t, 3 * t + 1, 3 * t + 2];
    const along = sides.map((side) => chord(nodes, startOf(cells, side), endOf(cells, side)));
    const normal = cross(along[0], along[1]);
    const gradients = along.map((way) => scaled(1 / dot(normal, normal), cross(normal, way)));
    const footOf = (point: Vector): number[] =>
      sides.map((side, k) => dot(gradients[k], plus(point, vectorAt(nodes, startOf(cells, side)), -1)));
    function sampleAt(k: number, s: number): Sample {
      const L = [0, 1, 2].map((i) => (i === k ? 1 - s : i === (k + 1) % 3 ? s : 0));
      const place = vectorAt(map.moveTo(own).at(L).x, 0);
      const foot = footOf(place).map((part) => Math.max(part, 0));
      const total = foot[0] + foot[1] + foot[2];
      const { x, tangents } = map.moveTo(t).at(foot.map((part) => part / total));
      const way = plus(place, vectorAt(x, 0), -1);
      return { s, place, gap: norm(way), height: dot(way, vectorAt(tangents, 2)), isOver: total < 1 + TOUCH };
    }
    const feet = [0, 1, 2].map((k) => footOf(vectorAt(nodes, cells[3 * own + k])));
    for (let k = 0; k < 3; k++) {
      // The stretch of this side that lies over the triangle, or within reach of that.
      let [from, to] = [0, 1];
      for (let i = 0; i < 3; i++) {
        const [first, last] = [k, (k + 1) % 3].map((end) => feet[end][i] + reach * norm(gradients[i]) + 1e-9);
        if (first < 0) from = last < 0 ? Infinity : Math.max(from, first / (first - last));
        else if (last < 0) to = Math.min(to, first / (first - last));
      }
      if (from > to) continue;
      const samples = [from, (from + to) / 2, to].map((s) => sampleAt(k, s));
      const [low, , high] = samples.toSorted((a, b) => a.height - b.height);
      if (Math.min(-low.height, high.height) > TOUCH * sizes[t]) {
        const through = sampleAt(k, low.s + ((high.s - low.s) * low.height) / (low.height - high.height));
        if (through.isOver) return { place: through.place, crosses: true };
        samples.push(through);
      }
      const near = samples.find(({ gap }) => gap < reach);
      if (near) return { place: near.place, crosses: false };
    }
    return undefined;
  }

  const near = pointFinder(centres);
  const thickest = thicknesses.reduce((most, each) => Math.max(most, each), 0);
  for (let t = 0; t < count; t++) {
    // No vertex is further from the centre than two thirds of the longest side. The larger triangle finds the smaller.
    for (const other of near(vectorAt(centres, t), 1.4 * sizes[t] + thickest)) {
      if (sizes[other] > sizes[t] || partOf(other) === partOf(t)) continue;
      const reach = 0.505 * (thicknesses[t] + thicknesses[other]);
      const meeting = meetingOf(other, t, reach) ?? meetingOf(t, other, reach);
      if (meeting) return meeting;
    }
  }
  return undefined;
}
