import { ModelError } from "../errors.js";
import { quote, suggest } from "../nearest.js";
import type { CaseResult, FieldInfo, ModeResult, Result } from "../model/results/result.js";
import { formatNumber } from "./text.js";

const DISPLACEMENT = /^(u[xyzXYZ]?|v|w)$/;

/** A load case or a mode. */
export interface State {
  /** The case's name, or `mode 2`. */
  readonly name: string;
  /** What a caption says of it; empty for the only load case. */
  readonly caption: string;
  readonly solution: CaseResult | ModeResult;
}

/** The load cases or the modes of a result. Those of the reversed load come last. */
export function statesOf(result: Result): State[] {
  if (result.analysis === "static") {
    const several = result.cases.length > 1;
    return result.cases.map((solution) => ({ name: solution.name, caption: several ? solution.name : "", solution }));
  }
  const states = (modes: readonly ModeResult[], word: string): State[] =>
    modes.map((solution, i) => {
      const { frequency, factor = NaN } = solution;
      const value = frequency === undefined ? `factor ${formatNumber(factor)}` : `frequency ${formatNumber(frequency)}`;
      return { name: `${word} ${i + 1}`, caption: `${word} ${i + 1}, ${value}`, solution };
    });
  const reversed = result.analysis === "buckling" ? result.reversedModes : [];
  return [...states(result.modes, "mode"), ...states(reversed, "reversed mode")];
}

/** One field of one load case or mode. */
export interface Selection {
  /** The field's name, such as `Mxx`. The default is the first, which for a plate is the deflection. */
  readonly field?: string;
  /** The name of a load case. The default is the first. */
  readonly case?: string;
  /** The number of a mode, from 1, which is the default. Negative numbers are the modes of the reversed load. */
  readonly mode?: number;
}

/** @throws ModelError with the key of `selection` that the result has nothing for. */
export function select(result: Result, selection: Selection): { state: State; field: number } {
  const fail = (key: keyof Selection, reason: string): never => {
    throw new ModelError("invalid-model", key, reason);
  };
  const indexIn = (list: readonly { name: string }[], key: "field" | "case"): number => {
    const [wanted, names] = [selection[key], list.map(({ name }) => name)];
    if (wanted === undefined) return 0;
    if (!names.includes(wanted)) fail(key, `there is no ${key} ${quote(wanted)}; ${suggest(wanted, names)}`);
    return names.indexOf(wanted);
  };
  const field = indexIn(result.fields, "field");
  const states = statesOf(result);
  if (result.analysis === "static") {
    if (selection.mode !== undefined) fail("mode", "a static analysis has load cases, and no modes");
    return { state: states[indexIn(states, "case")], field };
  }
  if (selection.case !== undefined) fail("case", `a ${result.analysis} analysis has modes, and no load cases`);
  const { mode = 1 } = selection;
  const state = states.find(({ name }) => name === (mode < 0 ? `reversed mode ${-mode}` : `mode ${mode}`));
  return { state: state ?? fail("mode", `there is no mode ${mode}; the analysis found ${result.modes.length}`), field };
}

/** The index of the displacement that a mode is scaled by. A shell's mode may have next to no deflection. */
export function mainField(fields: readonly FieldInfo[], mode: ModeResult): number {
  const values = mode.at(...mode.peak);
  const index = fields.findIndex(({ name }) => DISPLACEMENT.test(name) && Math.abs(values[name]) > 0.9);
  return Math.max(0, index);
}

/** Whether the fields are those of a plate or a shell, and not of a plane element. */
export function hasMoments(fields: readonly FieldInfo[]): boolean {
  return fields.some(({ name }) => /^M[xy]{2}$/.test(name));
}

/**
 * The fields that lead a summary: the first, the displacements (u, v, w, ux and the like), and then the stress
 * resultants (Mxx, Nxy and the like) where there is bending, or else the stresses.
 */
export function leadingFields(fields: readonly FieldInfo[]): FieldInfo[] {
  const forces = hasMoments(fields) ? /^[A-Z][xy]{2}$/ : /^(s[xy]{2}|vonMises)$/;
  return fields.filter(({ name }, i) => i === 0 || DISPLACEMENT.test(name) || forces.test(name));
}

/** The greatest size of a field and its fellow components, such as Mxx, Myy and Mxy: what round-off is measured by. */
export function sizeOf(extremes: CaseResult["extremes"], field: string): number {
  const family = (name: string): string => name.replace(/[xyz]/gi, "x");
  const fellows = Object.entries(extremes).filter(([name]) => family(name) === family(field));
  return Math.max(0, ...fellows.flatMap(([, { min, max }]) => [-min.value, max.value]));
}

/** A field in words, with its name: `deflection (w)`. */
export function describeField({ name, label }: FieldInfo): string {
  return label.split(" ").includes(name) ? label : `${label} (${name})`;
}
