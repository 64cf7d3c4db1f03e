import type { CutResult } from "../../model/results/line-results.js";
import type { CaseResult } from "../../model/results/result.js";
import type { AnyCase, AnyResult } from "../any-result.js";
import { SIGNS } from "../bounds.js";
import { formatNumber } from "../text.js";
import { forceScale, isWall } from "./reaction-table.js";
import { LEAST_AND_MOST, type Table, cited, extentOf, governingCell, indexOfMost, placeFormat } from "./table.js";

/** A corner's force of less than this part of the forces that act is not listed. */
const SLIGHT = 1e-4;

/** The forces of a beam. */
export const BEAM_FORCES = ["moment", "shear", "torque"] as const;

/** The totals of a cut that are tabled. Over several cases, those with `bounds` have both, and the others the largest. */
const CUT_TOTALS = [
  { key: "force", head: "force", bounds: true },
  { key: "shear", head: "shear", bounds: true },
  { key: "moment", head: "moment", bounds: true },
  { key: "torsion", head: "torsion", bounds: false },
  { key: "momentX", head: "moment x", bounds: false },
  { key: "momentY", head: "moment y", bounds: false },
] as const;

/** The totals across each cut. */
export function cutTable(result: AnyResult, cases: readonly AnyCase[]): Table {
  const cuts = Object.entries(cases[0].cuts ?? {});
  // A straight cut's moments about x and y only repeat its moment and torsion; a perimeter's are the unbalanced ones.
  const has = (cut: CutResult, key: (typeof CUT_TOTALS)[number]["key"]): boolean =>
    cut[key] !== undefined && !(/[XY]$/.test(key) && cut.torsion !== undefined);
  const columns = CUT_TOTALS.filter(({ key }) => cuts.some(([, cut]) => has(cut, key))).flatMap(
    ({ key, head, bounds }) => {
      const scores = bounds && cases.length > 1 ? LEAST_AND_MOST : [Math.abs];
      return scores.map((score, k) => ({
        key,
        score,
        head: scores.length > 1 ? `${k ? "max" : "min"} ${head}` : head,
      }));
    },
  );
  const [scale, extent] = [forceScale(cases), extentOf(result)];
  const rows = cuts.map(([name, cut]) => [
    name,
    formatNumber(cut.length, 0, 4),
    ...columns.map(({ key, score }) => {
      if (!has(cut, key)) return "";
      const values = cases.map((each) => each.cuts![name][key]!);
      const size = key === "force" || key === "shear" ? scale : scale * extent;
      return governingCell(cases, values, score, (value) => formatNumber(value, size, cases.length > 1 ? 4 : 5));
    }),
  ]);
  const isLargest = cases.length > 1 && columns.some(({ score }) => score === Math.abs);
  const note = isLargest ? "Where neither min nor max is said, the value is the largest in size." : undefined;
  return { title: "Totals across cuts", head: ["cut", "length", ...columns.map(({ head }) => head)], rows, note };
}

/** The extremes of each beam's forces over some cases. */
export function beamTable(result: AnyResult, cases: readonly AnyCase[]): Table {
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

/** The forces that walls take at their ends and corners, as from a beam or a twisting moment. */
export function cornerTable(result: AnyResult, cases: readonly CaseResult[]): Table {
  const [place, extent, scale] = [placeFormat(result), extentOf(result), forceScale(cases)];
  const corners = cases.map(({ reactions }) =>
    reactions.flatMap(({ name, lines = [] }) =>
      lines.filter((line) => isWall(line, extent)).flatMap((line) => line.corners.map((each) => ({ ...each, name }))),
    ),
  );
  const listed = corners[0]
    .map((corner, i) => ({ ...corner, forces: corners.map((own) => own[i].force) }))
    .filter(({ forces }) => forces.some((force) => Math.abs(force) > SLIGHT * scale));
  const scores = cases.length > 1 ? LEAST_AND_MOST : [Math.abs];
  const rows = listed.map(({ name, at, singular, forces }) => {
    const shown = (force: number): string => (singular ? "*" : "") + formatNumber(force, scale, 4);
    return [name, place(at), ...scores.map((score) => governingCell(cases, forces, score, shown))];
  });
  return {
    title: "Forces at corners",
    head: ["support", "at", ...(cases.length > 1 ? ["min force", "max force"] : ["force"])],
    rows,
    note: `They are part of the reactions.${listed.some(({ singular }) => singular) ? " * Singular: it depends on the mesh." : ""}`,
  };
}
