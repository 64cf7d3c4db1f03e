import type { CaseResult, FieldInfo, ModeResult, Result } from "../model/results/result.js";
import { boundsOf } from "./frame.js";
import { sizeOf, statesOf } from "./states.js";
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
  const sizes = new Map(fields.map(({ name }) => [name, sizeOf(extremes, name)]));
  const shown = (name: string, value: number): string => formatNumber(value, sizes.get(name));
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

/** A plate has forces along z alone, a plane element along x and y, and a shell along all three. */
function reactionTable(solution: CaseResult, place: Place): Table {
  const { reactions, residual } = solution;
  const supports = reactions.flatMap(({ points = [], ...support }) => [
    { ...support, name: points.length === 1 ? `${support.name} at ${place(points[0].at)}` : support.name },
    ...(points.length > 1 ? points : []).map((point) => ({ ...point, name: `  at ${place(point.at)}` })),
  ]);
  const sideways = solution.loadX === undefined ? [] : (["X", "Y"] as const);
  const isPlane = sideways.length > 0 && solution.load === 0 && supports.every(({ force }) => force === 0);
  const axes = isPlane ? sideways : ([...sideways, ""] as const);
  const totals = (kind: "load" | "reaction"): number[] => axes.map((axis) => solution[`${kind}${axis}`] ?? 0);
  const [load, reaction] = [totals("load"), totals("reaction")];
  const rows = [
    ...supports.map((row) => ({ name: row.name, forces: axes.map((axis) => row[`force${axis}`] ?? 0) })),
    { name: "total reaction", forces: reaction },
    { name: "total load", forces: load },
  ];
  // The residual is relative to the forces that act, so it gives their size even where every total is round-off.
  const acting = residual === 0 ? 0 : Math.hypot(...load.map((force, i) => force - reaction[i])) / residual;
  const scale = rows.reduce((most, { forces }) => Math.max(most, ...forces.map(Math.abs)), acting);
  return {
    head: ["support", ...axes.map((axis) => (axes.length > 1 ? `force ${axis.toLowerCase() || "z"}` : "force"))],
    rows: rows.map(({ name, forces }) => [name, ...forces.map((force) => formatNumber(force, scale, 6))]),
  };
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
