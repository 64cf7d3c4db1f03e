import type { Location } from "../../mesh/locate.js";
import type { Point } from "../../mesh/mesh-data.js";
import { isInterior, signedArea } from "../../mesh/mesh.js";
import { LINE_RULE } from "../quadrature.js";
import { type Site, pointIn } from "../site.js";
import { type Body, chartOf } from "../structure/body.js";
import { type End, frameOf, gapAt } from "../supports/edge-ends.js";
import type { Frame, Vector } from "../supports/traces.js";
import { cornerOf } from "../supports/vertex-copies.js";
import type { Chart } from "../surface/chart.js";

/** A chord of a curve, as one of its triangles sees it. */
export interface Side {
  readonly triangle: number;
  readonly start: End;
  readonly end: End;
  /** 1 for the edge's first triangle, out of which its normal points; -1 for the other. */
  readonly sign: number;
  /** Whether there is a triangle across the chord. */
  readonly joined: boolean;
  /** The most that the energy along the chord can be, as a multiple of that in the triangle. */
  readonly steepness: number;
  /** The part of its terms that the triangle can bear: a curve that cuts deep would leave it no stiffness. */
  readonly share: number;
  /** Whether the curve strays too far, into the triangle or out of it, for accurate forces. */
  readonly strays: boolean;
}

/** A point of a chord, and the point of the curve across from it. Normals point out of the triangle. */
export interface Station extends Location {
  readonly side: Side;
  readonly at: Point;
  readonly onCurve: Point;
  readonly chart: Chart;
  /** The distance to the curve; negative where that runs through the triangle. */
  readonly gap: number;
  /** Times u_ntt, this is how far u on the curve lies from the cubic that its values and slopes at the ends decide. */
  readonly bulge: number;
  readonly chordNormal: Vector;
  /** The curve's normal, times its length per length of the chord. */
  readonly normal: Vector;
  /** The curve's frame, in which the support is given. */
  readonly frame: Frame;
}

/** The gap may take this part of the energy that is steepest at the chord. */
const DEEPEST = 0.85;

/** Further outside a triangle than this, in heights, the first terms of Taylor's series do not reach the curve. */
const FARTHEST = 0.2;

/** Along a side, the square of a polynomial adds up to at most this, over the height, times what it does in the triangle. */
const traceBound = (degree: number): number => (degree + 1) * (degree + 2);

/**
 * An interior line has a side in each of its triangles. `limpness` runs from 0, where bending keeps w smooth within a
 * triangle, to 1, where the strain has the full degree of w.
 */
export function sidesOf(
  { mesh, element }: Site,
  chords: readonly (readonly [End, End])[],
  limpness?: (triangle: number) => number,
): Side[] {
  const { u, w = 0 } = element.metadata.degrees;
  return chords.flatMap(([start, end]) =>
    [1, -1].flatMap((sign, i) => {
      const triangle = mesh.edgeTriangles[2 * start.edge + i];
      if (triangle < 0) return [];
      const height = (2 * Math.abs(signedArea(mesh, triangle))) / start.length;
      const limp = limpness?.(triangle) ?? 0;
      const steepness = ((1 - limp) * traceBound(u - 1) + limp * traceBound(w)) / height;
      const gaps = LINE_RULE.map(({ s }) => sign * gapAt(start, end, s));
      const share = DEEPEST / Math.max(DEEPEST, -Math.min(...gaps) * steepness);
      const strays = share < 1 || Math.max(...gaps) > FARTHEST * height;
      return [{ triangle, start, end, sign, joined: isInterior(mesh, start.edge), steepness, share, strays }];
    }),
  );
}

/** The station at the area coordinates `L`, which must lie on the chord. */
export function stationAt(body: Body, side: Side, L: Location["L"]): Station {
  const { mesh } = body;
  const { triangle, start, end, sign } = side;
  const s = L[cornerOf(mesh, triangle, end.node) % 3];
  const { t, n } = frameOf(start, start.chord);
  const at = pointIn(mesh, triangle, L);
  const gap = gapAt(start, end, s);
  const step = 1e-4;
  const slope = (gapAt(start, end, s + step) - gapAt(start, end, s - step)) / (2 * step * start.length);
  const length = Math.hypot(1, slope);
  return {
    side,
    triangle,
    L,
    at,
    onCurve: [at[0] + gap * n[0], at[1] + gap * n[1]],
    chart: chartOf(body, triangle, L),
    gap: sign * gap,
    bulge: (-sign * gap * s * (1 - s) * start.length ** 2) / 2,
    chordNormal: [sign * n[0], sign * n[1]],
    normal: [sign * (n[0] - slope * t[0]), sign * (n[1] - slope * t[1])],
    frame: frameOf(start, [(t[0] + slope * n[0]) / length, (t[1] + slope * n[1]) / length]),
  };
}
