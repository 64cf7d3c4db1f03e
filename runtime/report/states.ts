import { ModelError } from "../errors.js";
import { quote, suggest } from "../nearest.js";
import type { ModeResult, Solution } from "../model/results/result.js";
import type { SpatialMode } from "../model/spatial/result.js";
import type { AnyCase, AnyExtremes, AnyResult, AnyStepped } from "./any-result.js";
import type { Bound } from "./bounds.js";
import { isStepped, keptStep, lastCase, parameterOf, stepsOf } from "./steps/steps.js";
import { formatNumber } from "./text.js";

type AnyMode = ModeResult | SpatialMode;

/** What plates and structures in space both know of their envelope. */
interface Envelope {
  readonly cases: readonly string[];
  readonly extremes: AnyExtremes;
  readonly governing?: AnyExtremes;
}

/** A load case, a mode, a step, or one bound of the envelope. */
export interface State<Values = AnyCase | AnyMode | Solution | EnvelopeBound> {
  /** The case's name, or `mode 2`. */
  readonly name: string;
  /** What a caption says of it; empty for the only load case. */
  readonly caption: string;
  readonly solution: Values;
}

/** The least or the greatest values over the cases. Only the extremes on that side are its own. */
export interface EnvelopeBound extends Pick<Envelope, "extremes" | "governing"> {
  readonly bound: Bound;
}

export function envelopeState(envelope: Envelope, bound: Bound): State<EnvelopeBound> {
  const { extremes, governing } = envelope;
  const name = `envelope, ${bound}`;
  return { name, caption: name, solution: { extremes, governing, bound } };
}

/** The cases that the envelope is taken over. */
export function envelopedCases<Cases extends readonly AnyCase[]>(all: Cases, { cases }: Envelope): Cases[number][] {
  return all.filter(({ name }) => cases.includes(name));
}

/** The load cases or the modes of a result. Those of the reversed load come last. */
export function statesOf(result: Exclude<AnyResult, AnyStepped>): State<AnyCase | AnyMode>[] {
  if (result.analysis === "static") {
    const several = result.cases.length > 1;
    return result.cases.map((solution) => ({ name: solution.name, caption: several ? solution.name : "", solution }));
  }
  const states = (modes: readonly AnyMode[], word: string): State<AnyMode>[] =>
    modes.map((solution, i) => {
      const { frequency, factor = NaN } = solution;
      const value = frequency === undefined ? `factor ${formatNumber(factor)}` : `frequency ${formatNumber(frequency)}`;
      return { name: `${word} ${i + 1}`, caption: `${word} ${i + 1}, ${value}`, solution };
    });
  const reversed = result.analysis === "buckling" ? result.reversedModes : [];
  return [...states(result.modes, "mode"), ...states(reversed, "reversed mode")];
}

/** A kept step. Only the last knows its extremes. */
export function stepState(result: AnyStepped, step: number): State<AnyCase | Solution> {
  const [own, parameter, name] = [stepsOf(result)[step], parameterOf(result), `step ${step}`];
  const solution = step === result.steps.length - 1 ? lastCase(result) : own.solution!;
  return { name, caption: `${name}, ${parameter} ${formatNumber(own[parameter]!)}`, solution };
}

/** One field of one load case, mode or step, or of the envelope. */
export interface Selection {
  /** The field's name, such as `Mxx`. The default is the first, which for a plate is the deflection. */
  readonly field?: string;
  /** The name of a load case or a combination. The default is the first. */
  readonly case?: string;
  /** In place of a case: the least or the greatest value at each point, over the cases of the result's `envelope`. */
  readonly envelope?: "min" | "max";
  /** The number of a mode, from 1, which is the default. Negative numbers are the modes of the reversed load. */
  readonly mode?: number;
  /** The index among the result's `steps` of one whose fields were kept, or negative from the end. The default is the last. */
  readonly step?: number;
  /**
   * For a shell, where it is seen from: degrees from x towards y, and degrees above the plane of x and y. With `space`
   * they are chosen, which is the default for a mesh in space. Without a view, a shell on a plane mesh is drawn flat.
   */
  readonly view?: "space" | readonly [azimuth: number, elevation: number];
  /** The factor on the displacements in a view. The default is 1 in a nonlinear analysis, and else one that shows them. */
  readonly scale?: number;
}

/** @throws ModelError with the key of `selection` that the result has nothing for. */
export function select(result: AnyResult, selection: Selection): { state: State; field: number } {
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
  if (isStepped(result)) {
    for (const key of ["case", "envelope", "mode"] as const)
      if (selection[key] !== undefined) fail(key, `a ${result.analysis} analysis has steps, and no ${key}s`);
    return { state: stepState(result, keptStep(result, selection.step ?? -1)), field };
  }
  if (selection.step !== undefined) fail("step", `a ${result.analysis} analysis has no steps`);
  const states = statesOf(result);
  if (result.analysis === "static") {
    if (selection.mode !== undefined) fail("mode", "a static analysis has load cases, and no modes");
    const { envelope: bound } = selection;
    if (bound === undefined) return { state: states[indexIn(states, "case")], field };
    if (bound !== "min" && bound !== "max") fail("envelope", "must be min or max");
    if (selection.case !== undefined) fail("envelope", "is taken over the cases, so no case can be chosen with it");
    const envelope = result.envelope ?? fail("envelope", "the model has one load case, and so no envelope");
    return { state: envelopeState(envelope, bound), field };
  }
  if (selection.envelope !== undefined) fail("envelope", `a ${result.analysis} analysis has modes, and no envelope`);
  if (selection.case !== undefined) fail("case", `a ${result.analysis} analysis has modes, and no load cases`);
  const { mode = 1 } = selection;
  const state = states.find(({ name }) => name === (mode < 0 ? `reversed mode ${-mode}` : `mode ${mode}`));
  return { state: state ?? fail("mode", `there is no mode ${mode}; the analysis found ${result.modes.length}`), field };
}
