/** Quantities of a nonlinear or transient result, with a value for each step. */
import type { TimeStep } from "../../model/results/stepped-result.js";
import { type AnyStep, type AnyStepped, placeOfProbe } from "../any-result.js";
import { axesOf } from "../tables/reaction-table.js";
import { extentOf, placeFormat } from "../tables/table.js";
import { withoutRoundOff } from "../text.js";
import { fieldSize, lastCase, stepsOf } from "./steps.js";

/** A force of less than this part of the greatest is what the iterations left, and is taken for none. */
const SLIGHT = 1e-6;
/** A value of less than this part of the greatest would not show beside it. */
const UNSEEN = 1e-3;

export interface History {
  readonly name: string;
  readonly values: readonly number[];
  /** The greatest size of the values. */
  readonly size: number;
}

export function historyOf(result: AnyStepped, name: string, read: (step: AnyStep) => number): History {
  const values = stepsOf(result).map(read);
  return { name, values, size: values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) };
}

/** One field at each probe, without round-off. */
export function probeHistories(result: AnyStepped, field: string): History[] {
  const place = placeFormat(result);
  const size = fieldSize(result, field);
  return result.probes.map((probe, i) =>
    historyOf(result, `at ${place(placeOfProbe(probe))}`, ({ probes }) => withoutRoundOff(probes[i][field], size)),
  );
}

/** Along each axis, the force of each support, and the totals. Those that stay zero are left out. */
export function forceHistories(result: AnyStepped): Record<"supports" | "reaction" | "load", History[]> {
  const axes = axesOf([lastCase(result)]);
  const along = (name: string, read: (step: AnyStep, axis: (typeof axes)[number]) => number | undefined): History[] =>
    axes.map((axis) => {
      // The axis comes first, since a long name loses its end.
      const prefix = axes.length > 1 ? `${axis.toLowerCase() || "z"} of ` : "";
      return historyOf(result, prefix + name, (step) => read(step, axis) ?? 0);
    });
  const all = [
    result.reactions.flatMap(({ name }, i) => along(name, ({ reactions }, axis) => reactions[i][`force${axis}`])),
    ...(["reaction", "load"] as const).map((kind) => along(`total ${kind}`, (step, axis) => step[`${kind}${axis}`])),
  ];
  const least = SLIGHT * Math.max(greatestSize(all.flat()), innerForce(result));
  const [supports, reaction, load] = all.map((some) => some.filter(({ size }) => size > least));
  return { supports, reaction, load };
}

/** The order of the forces within the body. Loads that balance each other leave only round-off in every total. */
function innerForce(result: AnyStepped): number {
  const [energy, displacement] = (["strainEnergy", "displacement"] as const).map(
    (key) => historyOf(result, key, (step) => step[key]).size,
  );
  return energy / Math.max(displacement, 1e-4 * extentOf(result));
}

export function energyHistories(result: AnyStepped): History[] {
  const strain = historyOf(result, "strain", ({ strainEnergy }) => strainEnergy);
  if (result.analysis === "nonlinear") return [strain];
  const keys = { kinetic: "kineticEnergy", "work put in": "work", dissipated: "dissipated" } as const;
  const others = Object.entries(keys).map(([name, key]) => historyOf(result, name, (step) => (step as TimeStep)[key]));
  return [strain, ...others.filter(({ size }) => size > 0)];
}

export function greatestSize(histories: readonly History[]): number {
  return histories.reduce((most, { size }) => Math.max(most, size), 0);
}

/** Whether a curve would not tell a history from another, times `sign`. */
export function looksLike({ values, size }: History, other: History, sign: number = 1): boolean {
  return values.every((value, step) => Math.abs(value - sign * other.values[step]) < UNSEEN * size);
}

/** The reactions that tell something, the greatest first. Of two that only balance each other, the positive one stays. */
export function distinctReactions(result: AnyStepped): History[] {
  const all = forceHistories(result).supports;
  const least = UNSEEN * greatestSize(all);
  const supports = all.filter(({ size }) => size > least);
  const isPositive = ({ values, size }: History): boolean => values.includes(size);
  return supports
    .filter((own) => isPositive(own) || !supports.some((other) => isPositive(other) && looksLike(own, other, -1)))
    .sort((a, b) => b.size - a.size);
}

/** Whether supports that move are all that acts, so that their reactions stand for the load. */
export function isDriven(result: AnyStepped): boolean {
  const { supports, load } = forceHistories(result);
  const least = UNSEEN * greatestSize(supports);
  // A plate's in-plane supports are sketched as a load too. They drive it if they take a force, and no load does.
  const isPushed = result.reactions.some(({ forceX = 0, forceY = 0 }) => Math.hypot(forceX, forceY) > least);
  const isMotion = ({ type }: { type: string }): boolean => type === "settlement" || (type === "inPlane" && isPushed);
  return supports.length > 0 && load.length === 0 && result.sketch.loads.flat().every(isMotion);
}
