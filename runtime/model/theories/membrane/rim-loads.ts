import type { Point } from "../../../mesh/mesh-data.js";
import { createField } from "../../field.js";
import type { Placed } from "../../placed.js";
import type { FieldSpec, Load } from "../../schema.js";
import type { Sections } from "../plate/sections.js";
import type { Chart, Station } from "./rim-stations.js";

/** The contravariant components of a force, then the normal one. */
type Force = readonly number[];

/** The forces per length of a chord that carry a load as far as the curve: one on the chord, and one on the curve. */
export type RimLoad = (station: Station) => { readonly onChord: Force; readonly onCurve: Force };

const NONE: Force = [0, 0, 0];
const UNLOADED = { onChord: NONE, onCurve: NONE };

/** A load over an area also acts between the chords and the curve, and one along the edge moves to the curve. */
export function rimLoadOf(sections: Sections, { spec, where, triangles, edges }: Placed<Load>): RimLoad | undefined {
  const [covered, loaded] = [triangles && new Set(triangles), new Set(edges)];
  function valuesOf(given: readonly FieldSpec[]): (at: Point) => number[] {
    const fields = given.map((each) => createField(each, where));
    return (at) => fields.map((field) => field.at(...at));
  }
  const overArea =
    (vectorAt: (at: Point, station: Station) => number[]): RimLoad =>
    (station) => {
      const { triangle, at, chart, gap } = station;
      if (covered?.has(triangle) === false) return UNLOADED;
      return { onChord: resolved(chart, vectorAt(at, station), gap * chart.area), onCurve: NONE };
    };
  /** `forceAt` is given the normal in the local axes, as long as the line is on the surface. */
  const alongEdges =
    (forceAt: (at: Point, normal: number[]) => number[]): RimLoad =>
    ({ side, chart, at, onCurve, chordNormal, normal }) => {
      if (side.sign < 0 || !loaded.has(side.start.edge)) return UNLOADED;
      const local = ([nx, ny]: readonly number[]): number[] =>
        chart.axes.map(([x, y]) => chart.area * (x * nx + y * ny));
      return {
        onChord: resolved(chart, forceAt(at, local(chordNormal)), -1),
        onCurve: resolved(chart, forceAt(onCurve, local(normal)), 1),
      };
    };

  if ("pressure" in spec) return overArea(valuesOf([spec.pressure]));
  if ("bodyForce" in spec) return overArea(valuesOf(spec.bodyForce));
  if ("selfWeight" in spec) {
    return overArea((_, station) => [spec.selfWeight].flat().map((g) => g * massAt(sections, station)));
  }
  if ("traction" in spec) {
    const traction = valuesOf(spec.traction);
    return alongEdges((at, normal) => traction(at).map((p) => p * Math.hypot(...normal)));
  }
  if ("normalTraction" in spec) {
    const traction = valuesOf([spec.normalTraction]);
    return alongEdges((at, normal) => normal.map((n) => n * traction(at)[0]));
  }
  return undefined;
}

/** The mass per area. */
export function massAt(sections: Sections, { triangle, L }: Station): number {
  const { density, h } = sections.of(triangle);
  return density! * h.at(triangle, L);
}

/** A multiple of a vector of one (normal), two (local) or three (spatial) components. */
function resolved({ axes: [e, f], dual }: Chart, vector: readonly number[], factor: number): Force {
  const [p, q, r] = vector.map((component) => factor * component);
  if (vector.length === 1) return [0, 0, p];
  if (vector.length === 2) return [p * e[0] + q * f[0], p * e[1] + q * f[1], 0];
  return dual!.map(([X, Y, Z]) => p * X + q * Y + r * Z);
}
