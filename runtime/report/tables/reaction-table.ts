import type { LineReaction } from "../../model/results/line-results.js";
import type { Reaction } from "../../model/results/result.js";
import type { AnyCase, AnyResult } from "../any-result.js";
import { formatNumber } from "../text.js";
import { LEAST_AND_MOST, type Place, type Table, extentOf, governingCell, placeFormat } from "./table.js";

/** A closed support that is shorter than this part of the plate's extent is a column, and needs only its totals. */
const COLUMN_GIRTH = 0.4;

export const isWall = ({ ends, length }: LineReaction, extent: number): boolean =>
  ends.length > 0 || length > COLUMN_GIRTH * extent;

type Axis = "" | "X" | "Y";

/** A support, or one of its columns or walls. */
interface Member extends Pick<Reaction, "name" | "force" | "forceX" | "forceY"> {
  readonly momentX?: number;
  readonly momentY?: number;
}

/** Each support, and under it its parts if it has several. */
function membersOf({ reactions }: AnyCase, place: Place, extent: number): Member[] {
  return (reactions as readonly Reaction[]).flatMap(({ points = [], lines = [], ...support }) => {
    const parts = [
      ...points.map(({ at, moment, ...forces }) => ({ ...forces, at, momentX: moment?.[0], momentY: moment?.[1] })),
      ...lines.map(({ centre, force, momentX, momentY }) => ({ at: centre, force, momentX, momentY })),
    ];
    if (parts.length !== 1) return [support, ...parts.map((part) => ({ ...part, name: `  at ${place(part.at)}` }))];
    const where = lines.some((line) => isWall(line, extent)) ? "" : ` at ${place(parts[0].at)}`;
    return [{ ...parts[0], ...support, name: support.name + where }];
  });
}

/** A plate has forces along z alone, a plane element along x and y, and a shell along all three. */
export function axesOf(cases: readonly AnyCase[]): Axis[] {
  if (cases[0].loadX === undefined) return [""];
  if ("uz" in cases[0].extremes) return ["X", "Y", ""];
  const isPlane = cases.every(({ load, reactions }) => load === 0 && reactions.every(({ force }) => force === 0));
  return isPlane ? ["X", "Y"] : ["X", "Y", ""];
}

/** The size of the forces that act. The residual is relative to it, so gives it even where every total is round-off. */
export function forceScale(cases: readonly AnyCase[]): number {
  const sizes = cases.map((each) => {
    const axes = axesOf([each]);
    const lack = axes.map((axis) => (each[`load${axis}`] ?? 0) - (each[`reaction${axis}`] ?? 0));
    const forces = each.reactions.flatMap((support: Reaction) => [support, ...(support.points ?? [])]);
    return forces
      .flatMap((part) => axes.map((axis) => part[`force${axis}`] ?? 0))
      .concat(axes.map((axis) => each[`load${axis}`] ?? 0))
      .reduce(
        (most, force) => Math.max(most, Math.abs(force)),
        each.residual ? Math.hypot(...lack) / each.residual : 0,
      );
  });
  return Math.max(...sizes);
}

/**
 * The reactions of each support, column and wall, beside the load. Over several cases it has the least and the greatest
 * force, and the moments that are largest in size.
 */
export function reactionTable(result: AnyResult, cases: readonly AnyCase[]): Table {
  const [place, extent, axes, scale] = [placeFormat(result), extentOf(result), axesOf(cases), forceScale(cases)];
  const total = (each: AnyCase, kind: "load" | "reaction"): Member => ({
    name: `total ${kind}`,
    force: each[kind],
    forceX: each[`${kind}X`],
    forceY: each[`${kind}Y`],
  });
  const members = cases.map((each) => [
    ...membersOf(each, place, extent),
    total(each, "reaction"),
    total(each, "load"),
  ]);
  const isEnvelope = cases.length > 1;
  const scores = isEnvelope ? LEAST_AND_MOST : [Math.abs];
  // A simple wall has moments about its centre too, but they only say where along it the force lies.
  const isClamped = result.sketch.supports.some(
    ({ type }, i) => type === "clamped" || (type === "spring" && holdsRotation(cases[0].reactions[i])),
  );
  const moments = isClamped && members[0].some(({ momentX }) => momentX !== undefined) ? (["X", "Y"] as const) : [];
  const momentScale = scale * extent;

  const rows = members[0].map(({ name, momentX }, i) => {
    const valuesOf = (key: Exclude<keyof Member, "name">): number[] => members.map((own) => own[i][key] ?? 0);
    const force = (value: number): string => formatNumber(value, scale, isEnvelope ? 5 : 6);
    const moment = (value: number): string => formatNumber(value, momentScale, 4);
    return [
      name,
      ...axes.flatMap((axis) => scores.map((score) => governingCell(cases, valuesOf(`force${axis}`), score, force))),
      ...moments.map((axis) =>
        momentX === undefined ? "" : governingCell(cases, valuesOf(`moment${axis}`), Math.abs, moment),
      ),
    ];
  });
  const forces = axes.map((axis) => (axes.length > 1 ? `force ${axis.toLowerCase() || "z"}` : "force"));
  return {
    title: "Reactions",
    head: [
      "support",
      ...(isEnvelope ? forces.flatMap((force) => [`min ${force}`, `max ${force}`]) : forces),
      ...moments.map((axis) => `moment ${axis.toLowerCase()}`),
    ],
    rows,
    note:
      moments.length === 0
        ? undefined
        : `Moments are ${isEnvelope ? "the largest in size, " : ""}on the support, right-handed about x and y through its centre.`,
  };
}

function holdsRotation({ points = [], lines = [] }: Reaction): boolean {
  return points.some(({ moment }) => moment !== undefined) || lines.some(({ moment }) => moment !== 0);
}
