/** A shell as the analyses in steps take it. */
import { lawTerm } from "../../analysis/stepping/law-term.js";
import type { Action, Parts } from "../../analysis/stepping/mechanics.js";
import type { Amplitudes } from "../../analysis/stepping/terms.js";
import { addTimes, blend } from "../../analysis/vectors.js";
import { sumVectors } from "../../assembly/assemble.js";
import { constrain } from "../../assembly/constraints.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { type History, createHistory } from "../stepping/history.js";
import { chosenCase, groupByHistory } from "../stepping/load-groups.js";
import type { Deformation } from "./fields.js";
import { type Heated, heatedBy } from "./heat.js";
import { type PlacedLoad, forcesAtRest, heatOf, loadingOf } from "./loads.js";
import { bucklingUnder, normalised } from "./modes.js";
import { interpolate } from "./nodes.js";
import type { Stepping } from "./schema.js";
import type { Shell } from "./shell.js";
import { alongNormalOr } from "./site.js";

export interface Staged {
  readonly parts: Parts;
  readonly histories: readonly History[];
  readonly loads: readonly PlacedLoad[];
  readonly isLarge: boolean;
  /** Of the state that was reached last. */
  deformation(u: Float64Array, amplitudes: Amplitudes): Deformation;
  /** The part of the strain energy that the parts leave out. */
  energyBeyond(deformation: Deformation, amplitudes: Amplitudes): number;
  /** The loads, from all that is applied. */
  external(applied: Float64Array, amplitudes: Amplitudes): Float64Array;
}

const WHERE = "analysis.imperfection";

function imperfectionOf(
  shell: Shell,
  loads: readonly PlacedLoad[],
  spec: NonNullable<Stepping["imperfection"]>,
): Float64Array {
  if (typeof spec !== "object" || Array.isArray(spec)) return interpolate(shell, alongNormalOr(shell, spec, WHERE));
  const { mode = 1, amplitude } = spec;
  const { values, vectors } = bucklingUnder({ ...shell, warnings: new Set() }, loads)(1, mode);
  if (values.length < mode)
    throw new ModelError(
      "invalid-model",
      WHERE,
      `these loads have no buckling mode ${mode} on this mesh; give the shape as an expression`,
    );
  shell.notes.add(
    `the imperfection is buckling mode ${mode}, whose load factor is ${formatLength(values[mode - 1], 5)}`,
  );
  return blend([amplitude, normalised(shell, vectors[mode - 1]).u]);
}

/** An action for the supports of each history that have values other than zero. */
function movingSupports(shell: Shell): { action: Action; history: History }[] {
  const { model, supports, conditions, dofs } = shell;
  const moving = supports.filter((support) => support.conditions.some(({ value }) => value));
  const historyOf = ({ spec }: (typeof moving)[number]): Parameters<typeof createHistory>[0] =>
    model.analysis?.type === "transient" && "history" in spec ? spec.history : undefined;
  return groupByHistory(model, moving, historyOf).map((group) => {
    const own = new Set(group.flatMap((support) => support.conditions));
    const { offset } = constrain(
      dofs,
      conditions.map((each) => (own.has(each) ? each : { ...each, value: 0 })),
    );
    return {
      action: { forces: new Float64Array(dofs.size), offset },
      history: createHistory(historyOf(group[0]), `${group[0].where}.history`),
    };
  });
}

export function stageShell(shell: Shell, analysis: Stepping): Staged {
  const { model, energy, dofs, constraints, springs } = shell;
  const isLarge = analysis.type === "nonlinear" || analysis.nonlinear === true;
  if (!isLarge && analysis.imperfection !== undefined)
    throw new ModelError("unsupported", WHERE, "needs large deformations; give the analysis nonlinear: true");
  const { loads } = chosenCase(shell.cases, analysis);
  const imperfection =
    analysis.imperfection === undefined ? undefined : imperfectionOf(shell, loads, analysis.imperfection);
  const shapeOf = (u: Float64Array): Float64Array => (imperfection ? blend([1, u], [1, imperfection]) : u);
  const groups = groupByHistory(model, loads, ({ spec }) => spec.history).map((group) => {
    const loading = loadingOf(shell, group);
    const heated = loading.heat && heatedBy(shell, loading.heat);
    const history = createHistory(
      analysis.type === "transient" ? group[0].spec.history : undefined,
      `${group[0].where}.history`,
    );
    return {
      loading,
      heated,
      history,
      restrained: heated && sumVectors(dofs, [energy.linearForces(heated.prestress)]),
    };
  });
  const moving = movingSupports(shell);
  const isHeated = groups.some(({ heated }) => heated);
  const sumOf = (key: keyof Heated, amplitudes: Amplitudes): Float64Array =>
    blend(...groups.flatMap(({ heated }, k) => (heated ? [[amplitudes[k], heated[key]] as const] : [])));
  function storedIn(strain: Float64Array, amplitudes: Amplitudes): number {
    const elastic = isHeated ? blend([1, strain], [-1, sumOf("free", amplitudes)]) : strain;
    return energy.work(energy.stressOf(elastic), elastic) / 2;
  }

  const actions = groups.map(({ loading, restrained }): Action => {
    const { dead, follower } = loading;
    if (!isLarge)
      return {
        forces: restrained ? addTimes(forcesAtRest(shell, loading), -1, restrained) : forcesAtRest(shell, loading),
      };
    return {
      forces: dead,
      follower: follower && {
        forces: (u) => follower.forces(shapeOf(u)),
        tangent: (u) => follower.tangent(shapeOf(u)),
      },
    };
  });
  // The strain is measured from that at rest even without an imperfection, so that its round-off is no load.
  const rest = imperfection ?? new Float64Array(dofs.size);
  const atRest = isLarge && energy.table("Strain", rest);
  const term = lawTerm(energy, {
    imperfection: rest,
    driven: isHeated,
    linearStress: true,
    respond: (strain, amplitudes) => ({
      stress: energy.stressOf(strain, isHeated ? sumOf("prestress", amplitudes) : undefined),
      moduli: energy.moduli,
      energy: () => storedIn(strain, amplitudes),
    }),
  });
  return {
    parts: {
      constraints,
      stiffness: isLarge ? springs : [energy.elastic(), ...springs],
      terms: isLarge ? [{ ...term, accept: (u) => energy.measureFrom(shapeOf(u)) }] : [],
      actions: [...actions, ...moving.map(({ action }) => action)],
    },
    histories: [...groups, ...moving].map(({ history }) => history),
    loads,
    isLarge,
    deformation(u, amplitudes) {
      const strain = energy.table(isLarge ? "Strain" : "LinearStrain", shapeOf(u));
      const heat = heatOf(groups.map(({ loading }, k) => ({ factor: amplitudes[k], heat: loading.heat })));
      return {
        u,
        strain: atRest ? addTimes(strain, -1, atRest) : strain,
        heat,
        free: heat && sumOf("free", amplitudes),
      };
    },
    energyBeyond: ({ strain }, amplitudes) =>
      isLarge || !isHeated ? 0 : storedIn(strain, amplitudes) - energy.work(energy.stressOf(strain), strain) / 2,
    external: (applied, amplitudes) =>
      isLarge
        ? applied
        : blend(
            [1, applied],
            ...groups.flatMap(({ restrained }, k) => (restrained ? [[amplitudes[k], restrained] as const] : [])),
          ),
  };
}
