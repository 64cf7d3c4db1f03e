import type { Point } from "../../mesh/mesh-data.js";
import { fieldsOf, perMeshLength } from "../loads/components.js";
import type { Placed } from "../placed.js";
import type { Load } from "../schema.js";
import type { Sections } from "../sections/sections.js";
import { resolved } from "../surface/chart.js";
import type { Station } from "./stations.js";

/** The forces per length of a chord that carry a load as far as the curve: one on the chord, and one on the curve. */
export type RimLoad = (station: Station) => Readonly<Partial<Record<"onChord" | "onCurve", readonly number[]>>>;

/** A load over an area also acts between the chords and the curve, and a traction along the edge moves to the curve. */
export function rimLoadOf(sections: Sections, load: Placed<Load>): RimLoad | undefined {
  const { key, fields } = fieldsOf(load);
  const valuesAt = (at: Point): number[] => fields.map((field) => field.at(...at));
  const [covered, loaded] = [load.triangles && new Set(load.triangles), new Set(load.edges)];
  if (["pressure", "bodyForce", "selfWeight"].includes(key)) {
    return (station) => {
      const { triangle, at, chart, gap } = station;
      if (covered?.has(triangle) === false) return {};
      return {
        onChord: resolved(
          chart,
          valuesAt(at),
          gap * chart.area * (key === "selfWeight" ? massAt(sections, station) : 1),
        ),
      };
    };
  }
  if (key !== "traction" && key !== "normalTraction") return undefined;
  return ({ side, chart, at, onCurve, chordNormal, normal }) => {
    if (side.sign < 0 || !loaded.has(side.start.edge)) return {};
    return {
      onChord: perMeshLength(chart, key, valuesAt(at), chordNormal).map((force) => -force),
      onCurve: perMeshLength(chart, key, valuesAt(onCurve), normal),
    };
  };
}

/** The mass per area. */
export function massAt(sections: Sections, { triangle, L }: Station): number {
  const { density, h } = sections.of(triangle);
  return density! * h.at(triangle, L);
}
