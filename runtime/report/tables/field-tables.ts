import { spoils } from "../../model/results/governing.js";
import type { FieldInfo } from "../../model/results/result.js";
import { type AnyCase, type AnyExtremes, type AnyResult, type ResultOf, placeOfProbe } from "../any-result.js";
import { designBound, sizeOf } from "../fields.js";
import { type Bound, SIGNS } from "../bounds.js";
import { formatNumber } from "../text.js";
import { type Cell, LEAST_AND_MOST, type Table, cited, governingCell, indexOfMost, placeFormat } from "./table.js";

const BOUNDS = ["min", "max"] as const;

const governingOf = ({ extremes, governing }: AnyCase): AnyExtremes => governing ?? extremes;
const boundsOf = (field: string): Bound[] => BOUNDS.filter((bound) => bound === (designBound(field) ?? bound));

function formatOf(cases: readonly AnyCase[], field: string, digits: number = 5): (value: number) => string {
  const size = Math.max(...cases.map((each) => sizeOf(governingOf(each), field)));
  return (value) => formatNumber(value, size, digits);
}

/** The governing values over some cases, and beside them any raw peaks that differ. */
export function extremeTable(result: AnyResult, cases: readonly AnyCase[], fields: readonly FieldInfo[]): Table {
  const place = placeFormat(result);
  const lines = fields.map(({ name }) => {
    const shown = formatOf(cases, name);
    const sides = BOUNDS.map((bound): { cells: Cell[]; raw: string } => {
      if (!boundsOf(name).includes(bound)) return { cells: ["", ""], raw: "" };
      const index = indexOfMost(cases, (each) => SIGNS[bound] * governingOf(each)[name][bound].value);
      const { value, at } = governingOf(cases[index])[name][bound];
      const raw = Math[bound](...cases.map(({ extremes }) => extremes[name][bound].value));
      return {
        cells: [cited(shown(value), cases, index), place(at)],
        raw: shown(raw) === shown(value) ? "" : shown(raw),
      };
    });
    return { cells: [name, ...sides.flatMap(({ cells }) => cells)], raw: sides.map(({ raw }) => raw) };
  });
  if (lines.every(({ raw }) => raw.join("") === "")) {
    return { title: "Extremes", head: ["field", "min", "at", "max", "at"], rows: lines.map(({ cells }) => cells) };
  }
  return {
    title: "Governing values",
    head: ["governing", "min", "at", "max", "at", "raw min", "raw max"],
    rows: lines.map(({ cells, raw }) => [...cells, ...raw]),
    note: "Raw peaks are at singular points, and depend on the mesh: design from the governing values.",
  };
}

/** The values at the probes; over several cases, a row for the least and one for the greatest. */
export function probeTable(result: AnyResult, cases: readonly AnyCase[], fields: readonly FieldInfo[]): Table {
  const place = placeFormat(result);
  const formats = fields.map(({ name }) => formatOf(cases, name, cases.length > 1 ? 4 : 5));
  const singular = cases.some(({ governing }) => governing) ? (result.singularPoints ?? []) : [];
  const rows = cases[0].probes.flatMap((probe, i) => {
    const at = place(placeOfProbe(probe));
    const under = singular.filter(({ probes }) => probes?.includes(i));
    const row = (name: string, score: (value: number) => number): Cell[] => [
      name,
      ...fields.map((field, k) => {
        const mark = under.some((point) => spoils(point, field.name)) ? "*" : "";
        const values = cases.map(({ probes }) => probes[i][field.name]);
        return governingCell(cases, values, score, (value) => mark + formats[k](value));
      }),
    ];
    if (cases.length === 1) return [row(at, Math.abs)];
    return BOUNDS.map((bound, k) => row(`${at} ${bound}`, LEAST_AND_MOST[k]));
  });
  const isMarked = rows.flat().some((cell) => (typeof cell === "string" ? cell : cell.text).startsWith("*"));
  const note = isMarked ? "* On a singular point: there is no finite value, and this one means nothing." : undefined;
  return { title: "Probes", head: ["probe", ...fields.map(({ name }) => name)], rows, note };
}

/** A row for each case: its load, and the governing value that is largest in size of each field. */
export function caseTable({ cases, loadX }: ResultOf<"static">, fields: readonly FieldInfo[]): Table {
  const loads = loadX === undefined ? (["load"] as const) : [];
  const formats = fields.map(({ name }) => formatOf(cases, name, 4));
  const size = Math.max(...cases.map(({ load }) => Math.abs(load)));
  const rows = cases.map((each) => [
    each.name,
    ...loads.map((key) => formatNumber(each[key], size)),
    ...fields.map(({ name }, k) => {
      const { min, max } = governingOf(each)[name];
      return formats[k](max.value >= -min.value ? max.value : min.value);
    }),
  ]);
  return {
    title: "Each case",
    head: ["case", ...loads, ...fields.map(({ name }) => name)],
    rows,
    note: "Each field has its governing value that is largest in size.",
  };
}

/** The factor of each combination on each load case. */
export function factorTable({ cases }: ResultOf<"static">): Table {
  const sum = (factors: Readonly<Record<string, number>>): string =>
    Object.entries(factors)
      .filter(([, factor]) => factor !== 0)
      .map(
        ([name, factor], i) => `${factor < 0 ? (i > 0 ? "- " : "-") : i > 0 ? "+ " : ""}${Math.abs(factor)} × ${name}`,
      )
      .join(" ");
  const rows = cases.flatMap(({ name, factors }) => (factors ? [[name, sum(factors)]] : []));
  return { title: "Combinations", head: ["combination", "factors"], rows, words: [0, 1] };
}
