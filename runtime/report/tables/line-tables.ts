import type { CaseResult, Result } from "../../model/results/result.js";
import { SIGNS } from "../states.js";
import { formatNumber } from "../text.js";
import { forceScale } from "./reaction-table.js";
import { LEAST_AND_MOST, type Table, cited, extentOf, governingCell, indexOfMost, placeFormat } from "./table.js";

/** A corner's force of less than this part of the forces that act is not listed. */
const SLIGHT = 1e-4;

/** The forces of a beam. */
export const BEAM_FORCES = ["moment", "shear", "torque"] as const;

/** The totals across each cut; over several cases, the least and the greatest of each. */
export function cutTable(result: Result, cases: readonly CaseResult[]): Table {
  const cuts = Object.entries(cases[0].cuts ?? {});
  const keys = (["force", "shear", "moment", "torsion"] as const).filter((key) =>
    cuts.some(([, cut]) => cut[key] !== undefined),
  );
  const [scale, extent] = [forceScale(cases), extentOf(result)];
  const scores = cases.length > 1 ? LEAST_AND_MOST : [Math.abs];
  const rows = cuts.map(([name, cut]) => [
    name,
    formatNumber(cut.length, 0, 4),
    ...keys.flatMap((key) => {
      const values = cases.map((each) => each.cuts![name][key] ?? 0);
      const size = key === "force" || key === "shear" ? scale : scale * extent;
      const shown = (value: number): string => formatNumber(value, size, cases.length > 1 ? 4 : 5);
      return scores.map((score) => (cut[key] === undefined ? "" : governingCell(cases, values, score, shown)));
    }),
  ]);
  const head = ["cut", "length", ...(cases.length > 1 ? keys.flatMap((key) => [`min ${key}`, `max ${key}`]) : keys)];
  return { title: "Totals across cuts", head, rows };
}

/** The extremes of each beam's forces over some cases. */
export function beamTable(result: Result, cases: readonly CaseResult[]): Table {
  const [place, scale] = [placeFormat(result), forceScale(cases)];
  const rows = (cases[0].beams ?? []).flatMap(({ name }, i) =>
    BEAM_FORCES.map((key, row) => [
      row === 0 ? name : "",
      key,
      ...(["min", "max"] as const).flatMap((bound) => {
        const peaks = cases.map(({ beams }) => beams![i][key][bound]);
        const index = indexOfMost(peaks, ({ value }) => SIGNS[bound] * value);
        const text = formatNumber(peaks[index].value, key === "shear" ? scale : scale * extentOf(result));
        return [cited(text, cases, index), text === "0" ? "" : place(peaks[index].at)];
      }),
    ]),
  );
  return { title: "Beams", head: ["beam", "", "min", "at", "max", "at"], rows, words: [0, 1] };
}

/** The forces that walls take at their ends and corners. Those at singular points mean nothing, and are left out. */
export function cornerTable(result: Result, cases: readonly CaseResult[]): Table {
  const [place, scale] = [placeFormat(result), forceScale(cases)];
  const corners = cases.map(({ reactions }) =>
    reactions.flatMap(({ name, lines = [] }) => lines.flatMap((line) => line.corners.map((each) => ({ ...each, name })))),
  );
  const scores = cases.length > 1 ? LEAST_AND_MOST : [Math.abs];
  const rows = corners[0].flatMap(({ name, at, singular }, i) => {
    const forces = corners.map((own) => own[i].force);
    if (singular || forces.every((force) => Math.abs(force) <= SLIGHT * scale)) return [];
    return [[name, place(at), ...scores.map((score) => governingCell(cases, forces, score, (force) => formatNumber(force, scale, 4)))]];
  });
  const head = ["support", "at", ...(cases.length > 1 ? ["min force", "max force"] : ["force"])];
  return { title: "Forces at corners and ends", head, rows, note: "They are part of the reactions. A negative one holds the plate down." };
}
