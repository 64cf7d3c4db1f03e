import type { Point } from "../../mesh/mesh-data.js";
import { fieldsOf, perMeshLength } from "../loads/components.js";
import type { Placed } from "../placed.js";
import type { Load } from "../schema.js";
import type { Sections } from "../sections/sections.js";
import { resolved } from "../surface/chart.js";
import { type Numbers, ZERO, mix } from "../tensors.js";
import type { Station } from "./stations.js";

/**
 * The forces per length of a chord that carry some loads as far as the curve. A load over an area also acts between the
 * chord and the curve, and a traction along the edge moves to the curve.
 */
export function rimLoadOf(
  sections: Sections,
  loads: readonly Placed<Load>[],
): (station: Station) => Record<"onChord" | "onCurve", Numbers> {
  const placed = loads.map((load) => ({
    ...fieldsOf(load),
    covered: load.triangles && new Set(load.triangles),
    loaded: new Set(load.edges),
  }));
  return (station) => {
    const { triangle, side, chart, at } = station;
    let [onChord, onCurve] = [ZERO, ZERO];
    for (const { key, fields, covered, loaded } of placed) {
      const valuesAt = (point: Point): number[] => fields.map((field) => field.at(...point));
      if (["pressure", "bodyForce", "selfWeight"].includes(key) && covered?.has(triangle) !== false) {
        const perArea = resolved(chart, valuesAt(at), key === "selfWeight" ? massAt(sections, station) : 1);
        onChord = mix(1, onChord, beyond(station), perArea);
      } else if (["traction", "normalTraction"].includes(key) && side.sign > 0 && loaded.has(side.start.edge)) {
        onChord = mix(1, onChord, -1, perMeshLength(chart, key, valuesAt(at), station.chordNormal));
        onCurve = mix(1, onCurve, 1, perMeshLength(chart, key, valuesAt(station.onCurve), station.normal));
      }
    }
    return { onChord, onCurve };
  };
}

/** The area between a chord and its curve, per length of the chord. */
export const beyond = ({ gap, chart }: Station): number => gap * chart.area;

/** The mass per area. */
export function massAt(sections: Sections, { triangle, L }: Station): number {
  const { density = 0, h } = sections.of(triangle);
  return density * h.at(triangle, L);
}
