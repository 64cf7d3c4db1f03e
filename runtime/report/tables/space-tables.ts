/** The tables that only a structure in space has. */
import type { SpatialCase, SpatialResult, Vector } from "../../model/spatial/result.js";
import { type AnyCase, type AnyResult, isSpatial, placeOfProbe } from "../any-result.js";
import { formatNumber } from "../text.js";
import { forceScale } from "./reaction-table.js";
import { type Table, extentOf, governingCell, placeFormat } from "./table.js";

/** The moments that go with the forces of the reactions. Over several cases, those that are largest in size. */
export function momentTable(result: AnyResult, cases: readonly AnyCase[]): Table {
  const supports = isSpatial(result) ? (cases as readonly SpatialCase[]).map(({ reactions }) => reactions) : [[]];
  const place = placeFormat(result);
  const scale = supports
    .flat()
    .reduce((most, { moment }) => Math.max(most, Math.hypot(...moment)), forceScale(cases) * extentOf(result));
  const rows = supports[0].map(({ name, about }, i) => [
    name,
    ...[0, 1, 2].map((axis) => {
      const values = supports.map((own) => own[i].moment[axis]);
      return governingCell(cases, values, Math.abs, (value) => formatNumber(value, scale));
    }),
    place(about),
  ]);
  return {
    title: "Moments of the reactions",
    head: ["support", "moment x", "moment y", "moment z", "about"],
    rows,
    note: `Moments are ${cases.length > 1 ? "the largest in size, " : ""}on the support, and right-handed.`,
  };
}

/** The local axes at each probe. */
export function axesTable(result: SpatialResult): Table {
  const place = placeFormat(result);
  const { probes = [] } = "modes" in result ? (result.modes[0] ?? {}) : result;
  const direction = (vector: Vector): string => `(${vector.map((part) => Number(part.toFixed(3))).join(", ")})`;
  const rows = probes.map((probe, i) => {
    const { x, y, normal } = result.axes.probes[i];
    return [place(placeOfProbe(probe)), ...[x, y, normal].map(direction)];
  });
  return { title: "Local axes at the probes", head: ["axes at probe", "local x", "local y", "normal"], rows };
}
