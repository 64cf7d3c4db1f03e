/**
 * The way to a minimum. The discrete energy can always be lowered a little by sliding the nodes along the surface, until
 * the triangles collapse. So the nodes either pay for distorting the triangles, or move along their normals alone.
 */
import { type Condition, ModelError } from "bellwright";
import type { ClosedSurface } from "./closed-surface.js";
import { type Constraint, type Cost, LEAST_DAMPING, type Step, descent, force, violation } from "./descent.js";
import { type Membrane, type State, WIDTH, displaced, vectorAt } from "./membrane.js";
import { type SurfaceData, type Vector, crossed, inner, minus, nodalAreas, unit } from "./triangles.js";

export interface Minimum {
  readonly state: State;
  /** That of the area, and then that of the volume if it is held. */
  readonly constraints: readonly Constraint[];
  readonly steps: number;
}

const AXES = [0, 1, 2].map((axis) => [0, 1, 2].map((i) => +(i === axis)));

/** The most that a stage changes the reduced volume, and that a node moves along one normal, in radii. */
const [VOLUME_STEP, REACH] = [0.04, 0.1];

export const sphereVolume = (area: number): number => area ** 1.5 / (6 * Math.sqrt(Math.PI));

/** Two conditions for each node, which leave it its normal. */
function alongNormals(areas: readonly Vector[]): Condition[] {
  return areas.flatMap((area, node) => {
    const normal = unit(area);
    const oblique = AXES.find((axis) => Math.abs(inner(axis, normal)) < 0.6)!;
    const across = unit(crossed(normal, oblique));
    return [across, crossed(normal, across)].map((weights) => ({
      dofs: [0, 1, 2].map((i) => WIDTH * node + i),
      weights,
    }));
  });
}

/** Along the normals, a rigid motion is the mesh sliding over the same shape. These vectors measure the six. */
function rigidMotions({ nodes }: SurfaceData, areas: readonly Vector[]): Float64Array[] {
  const motions = AXES.flatMap((axis) => [() => axis, (node: Vector) => crossed(axis, node)]);
  return motions.map((motion) =>
    Float64Array.from(nodes.flatMap((node, k) => [...motion(node).map((x) => x * Math.hypot(...areas[k])), 0, 0])),
  );
}

/**
 * A local minimum of the energy, at the area of the start and, if it is given, a reduced volume.
 *
 * @throws ModelError if there is none within `limit` steps.
 */
export function findMinimum(
  surface: ClosedSurface,
  membrane: Membrane,
  reducedVolume: number | undefined,
  limit: number,
): Minimum {
  let state = membrane.lift(membrane.start);
  const sphere = sphereVolume(state.area);
  let constraints: Constraint[] = [{ a: 1 / state.area, v: 0, multiplier: 0 }];
  let steps = 0;

  function take(down: (cost: Cost, state: State) => Step | undefined, distortion?: Cost["distortion"]): Step {
    const step = steps < limit ? down({ constraints, distortion }, state) : undefined;
    if (!step) {
      const reached = `${steps} steps, at a reduced volume of ${(state.volume / sphereVolume(state.area)).toFixed(3)}`;
      const causes = "The mesh may be too coarse for this shape, a neck may be closing, or it may need more steps";
      throw new ModelError("numerical", "descent", `has found no minimum after ${reached}. ${causes}`);
    }
    steps++;
    state = step.state;
    return step;
  }
  const withForces = (): Constraint[] => constraints.map((each) => ({ ...each, multiplier: force(each, state) }));

  /** Moves the volume on, and the shape after it. Says whether both have about arrived. */
  const freely = descent(membrane, membrane.motions([]), [], 1);
  function approach(): boolean {
    let arrived = true;
    if (reducedVolume !== undefined) {
      // A sphere can lose volume only by buckling. Under a pressure that rises slowly, it does so in its lowest mode.
      const now = state.volume / sphereVolume(state.area);
      const most = Math.min(VOLUME_STEP, Math.max(0.002, 1 - now));
      arrived = Math.abs(reducedVolume - now) <= most;
      const goal = arrived ? reducedVolume : now + most * Math.sign(reducedVolume - now);
      constraints[1] = { a: 0, v: 1 / (goal * sphere), multiplier: constraints[1]?.multiplier ?? 0 };
    }
    const distortion = { form: "distortion", weight: 1, rest: state.values } as const;
    let step: Step;
    do step = take(freely, distortion);
    while (step.expected > 0.1 || step.damping > 3);
    constraints = withForces();
    return arrived && membrane.value(distortion, state.values) < 0.1;
  }

  /** Minimises the energy itself, along the present normals. Gives up if that takes a node far. */
  function settle(): boolean {
    const { values } = state;
    const shape = displaced(surface, values);
    const areas = nodalAreas(shape);
    const normally = descent(membrane, membrane.motions(alongNormals(areas)), rigidMotions(shape, areas), 0.16);
    for (;;) {
      const { expected, damping } = take(normally);
      if (
        damping === LEAST_DAMPING &&
        expected < 1e-6 &&
        constraints.every((each) => Math.abs(violation(each, state)) < 1e-7)
      )
        return true;
      if (expected < 1e-2) constraints = withForces();
      const moved = (node: number): number =>
        Math.hypot(...minus(vectorAt(state.values, node), vectorAt(values, node)));
      if (areas.some((_, node) => moved(node) > REACH)) return false;
    }
  }

  while (!(approach() && settle()));
  return { state, constraints: withForces(), steps };
}
