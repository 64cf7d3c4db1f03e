/** Thin hyperelastic shells by the quadratic triangle with a kink penalty. docs/kink-penalty.md describes it. */
import type { CellMesh, CellMeshData, FieldSolution, FunctionSpace, Term } from "bellwright";
import { assembleVector, createSpace } from "bellwright";
import { kernelsOf } from "./declaration.js";
import { applied } from "./loads.js";
import { lockingWarnings } from "./locking.js";
import { type ShellOptions, check, withDefaults } from "./options.js";
import { coefficientName } from "./section.js";
import { held, reactionsOf } from "./supports.js";
import { type Values, checkDirection, surfaceOf } from "./surface.js";

type StepOf<Steps> = Steps extends Generator<infer Step> ? Step : never;

/** What each step gains. Its solution has the quantities `ux`, `uy`, `uz`, their derivatives, and `thicknessStretch`. */
interface Judged {
  readonly solution: FieldSolution;
  readonly warnings: readonly string[];
}

export type PathOptions = Parameters<FunctionSpace["nonlinear"]>[2];
export type MotionOptions = Omit<Parameters<FunctionSpace["transient"]>[2], "mass" | "driven">;
export type MotionStep = StepOf<ReturnType<FunctionSpace["transient"]>> & Judged;
export type PathStep = StepOf<ReturnType<FunctionSpace["nonlinear"]>> &
  Judged & {
    /** The total force that each of the supports puts on the shell. */
    reactions(): number[][];
  };

export interface Shell {
  readonly space: FunctionSpace;
  /** The states of equilibrium as the loads and the prescribed displacements grow from zero. */
  nonlinear(options?: PathOptions): Generator<PathStep>;
  /** The motion from the time 0. */
  transient(options: MotionOptions): Generator<MotionStep>;
}

/** The part of the energy that the kinks may hold. The shell is too soft by about as much. */
const SLACK = 0.01;

function energyOf(terms: readonly Term[], { values }: FieldSolution): number {
  let sum = 0;
  for (const term of terms) term.arrays(values).forEach((_, local, offset) => (sum += local[offset]));
  return sum;
}

const named = (constants: object, family?: number): Values =>
  Object.fromEntries(Object.entries(constants).map(([name, value]) => [coefficientName(name, family), value]));

/**
 * A shell on any mesh of triangles in space: of three or six nodes, open or closed, folded or branched, and however they
 * are oriented.
 *
 * @throws ModelError if the mesh or an option is at fault; and from an analysis, if it finds no next state.
 */
export async function createShell(given: CellMesh | CellMeshData, options: ShellOptions): Promise<Shell> {
  const { thickness, storedEnergy, material, fibres, density, penalty, ...lists } = withDefaults(options);
  const mesh = surfaceOf(given);
  fibres.forEach(({ direction }, k) => checkDirection(mesh, direction, `fibres[${k}].direction`));
  const element = await kernelsOf({ storedEnergy, families: fibres.length, curved: mesh.curved !== undefined });
  const space = createSpace(mesh, element);

  const section = { thickness, ...named(material) };
  const spring = { ...section, penalty };
  const reinforced: Values = Object.assign({}, section, ...fibres.map((family, k) => named(family, k)));
  const supports = lists.supports.map((support, k) => held(space, support, spring, `supports[${k}]`));
  const loads = lists.loads.map((load, k) => applied(space, load, `loads[${k}]`));
  const energies = (kernel: "" | "Gradient"): Term[] => [
    space.term(`stored${kernel}`, reinforced),
    space.term(`joint${kernel}`, spring),
    ...supports.flatMap(({ walls }) => walls(`wall${kernel}`)),
  ];
  const [stored, ...kinks] = energies("");
  const steady = loads.flatMap(({ terms, history }) => (history ? [] : terms));
  const terms = [stored, ...kinks, ...steady];
  const conditions = supports.flatMap(({ conditions, history }) => (history ? [] : [conditions]));
  const driven = [
    ...loads.flatMap(({ terms, history }) => (history ? [{ terms, history }] : [])),
    ...supports.flatMap(({ conditions, history }) => (history ? [{ conditions: [conditions], history }] : [])),
  ];

  const locking = lockingWarnings(space, thickness);
  function judged(solution: FieldSolution): Judged {
    const share = energyOf(kinks, solution) / Math.abs(energyOf([stored], solution));
    const slack = `kinks between triangles add ${(100 * share).toFixed(1)}% to the energy; raise the penalty`;
    const warnings = [
      ...solution.warnings,
      ...locking(solution),
      ...(share > SLACK && share < Infinity ? [slack] : []),
    ];
    return { solution: solution.with("thinning", section), warnings };
  }

  function reactions({ values }: FieldSolution, factor: number): number[][] {
    const [inner, outer] = [energies("Gradient"), steady].map((each) =>
      assembleVector(
        space.dofs,
        each.map((term) => term.arrays(values)),
      ),
    );
    return reactionsOf(
      space,
      supports,
      inner.map((force, dof) => force - factor * outer[dof]),
    );
  }

  return {
    space,
    nonlinear(path) {
      check("nonlinear", driven.length === 0, "takes no load or support with a history; use transient");
      const steps = space.nonlinear(terms, conditions, path);
      return (function* (): Generator<PathStep> {
        for (const step of steps)
          yield { ...step, ...judged(step.solution), reactions: () => reactions(step.solution, step.factor) };
      })();
    },
    transient(motion) {
      check("density", density !== undefined, "a motion needs it");
      const mass = [space.term("mass", { density, thickness })];
      const steps = space.transient(terms, conditions, { ...motion, mass, driven });
      return (function* (): Generator<MotionStep> {
        for (const step of steps) yield { ...step, ...judged(step.solution) };
      })();
    },
  };
}
