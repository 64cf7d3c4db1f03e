import type { CaseResult, FieldInfo, ModeResult, Result } from "../results/result.js";
import { boundsOf } from "./frame.js";
import { statesOf } from "./states.js";
import { formatCoordinate, formatNumber } from "./text.js";

/** A table of the summary and the report. Its first column is text, and the others are numbers and places. */
export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** One line on the analysis and its size. */
export function headline({ analysis, element, triangles, nodes, dofs }: Result): string {
  // The first call of toLocaleString takes longer than a small solve.
  const count = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${analysis} analysis, element ${element}: ${count(triangles)} triangles, ${count(nodes)} nodes, ${count(dofs)} dofs`;
}

type Place = (at: readonly [number, number]) => string;

function placeFormat({ mesh }: Result): Place {
  const { width, height } = boundsOf(mesh);
  return (at) => `(${at.map((value) => formatCoordinate(value, Math.max(width, height))).join(", ")})`;
}

/** The extremes, the reactions beside the load, and the probes of a load case. Tables without rows are left out. */
export function caseTables(result: Result, solution: CaseResult, fields: readonly FieldInfo[]): Table[] {
  const place = placeFormat(result);
  const { extremes, probes } = solution;
  const shown = (name: string, value: number): string =>
    formatNumber(value, extremes[name] ? Math.max(-extremes[name].min.value, extremes[name].max.value) : 0);
  const extremeRows = fields
    .filter(({ name }) => extremes[name])
    .map(({ name }) => [
      name,
      ...[extremes[name].min, extremes[name].max].flatMap(({ value, at }) => [shown(name, value), place(at)]),
    ]);
  const probeRows = probes.map((probe) => [
    place([probe.x, probe.y]),
    ...fields.map(({ name }) => shown(name, probe[name])),
  ]);
  return [
    { head: ["field", "min", "at", "max", "at"], rows: extremeRows },
    reactionTable(solution, place),
    { head: ["probe", ...fields.map(({ name }) => name)], rows: probeRows },
  ].filter(({ rows }) => rows.length > 0);
}

function reactionTable({ reactions, reaction, load, residual }: CaseResult, place: Place): Table {
  const forces = reactions.flatMap(({ name, force, points = [] }) => [
    { name: points.length === 1 ? `${name} at ${place(points[0].at)}` : name, force },
    ...(points.length > 1 ? points : []).map((point) => ({ name: `  at ${place(point.at)}`, force: point.force })),
  ]);
  // The residual is relative to the forces that act, so it gives their size even where every total is round-off.
  const acting = residual === 0 ? 0 : Math.abs((load - reaction) / residual);
  const scale = forces.reduce((most, { force }) => Math.max(most, Math.abs(force)), acting);
  const rows = [...forces, { name: "total reaction", force: reaction }, { name: "total load", force: load }];
  return { head: ["support", "force"], rows: rows.map(({ name, force }) => [name, formatNumber(force, scale, 6)]) };
}

/** The frequencies or buckling factors. */
export function modeTable(result: Result): Table {
  const place = placeFormat(result);
  const rows = statesOf(result).map(({ name, solution }) => {
    const { frequency, factor = NaN, peak } = solution as ModeResult;
    return [name, formatNumber(frequency ?? factor, 0, 6), place(peak)];
  });
  const head = ["", result.analysis === "vibration" ? "frequency" : "buckling factor", "peak at"];
  return { head, rows: rows.length > 0 ? rows : [["no mode", "", ""]] };
}
