import type { ElementMetadata } from "../../element.js";
import { edgeLength } from "../route.js";
import type { Body } from "../structure/body.js";
import type { PointTerm } from "../supports/point-terms.js";
import { type Vector, shapesAt } from "../supports/traces.js";
import { type Triple, addScaled, inMotions, offsetOf, sharedDofs } from "./motions.js";

/** A force on a trace at a point of a triangle. */
export interface Action extends PointTerm {
  /** Set if it lies on an edge, in that edge's frame, and reaches the triangle through the dofs there alone. */
  readonly onEdgeDofs?: boolean;
}

/** The work of some forces in the rigid motions about `origin`, each times a factor for its place. */
export function rigidWork(
  body: Body,
  actions: readonly Action[],
  origin: Vector,
  factorAt?: (L: readonly number[]) => number,
): Triple {
  const work: Triple = [0, 0, 0];
  for (const { triangle, L, trace, frame, size } of actions)
    addScaled(
      work,
      size * (factorAt?.(L) ?? 1),
      inMotions(body, trace, frame, offsetOf(body.mesh, triangle, L, origin)),
    );
  return work;
}

/** A triangle's shared dofs in each rigid motion, times a factor that is given at the vertices and linear along the edges. */
export function stepOf(body: Body, triangle: number, factors: readonly number[], origin: Vector): Triple[] {
  return sharedDofs(body, triangle).map(({ trace, frame, L }) => {
    const motions = inMotions(body, trace, frame, offsetOf(body.mesh, triangle, L, origin));
    return addScaled([0, 0, 0], L[0] * factors[0] + L[1] * factors[1] + L[2] * factors[2], motions);
  });
}

/** The work of some forces in such a step. */
export function stepWork(body: Body, actions: readonly Action[], step: readonly Triple[]): Triple {
  const work: Triple = [0, 0, 0];
  const isLoose = gapes(body.element.metadata);
  for (const action of actions) {
    const { trace, frame, size } = action;
    const shapes =
      isLoose && action.onEdgeDofs
        ? alongChord(body, action)
        : shapesAt(body, action, { ...trace, weight: 1 }, "cuts", frame);
    step.forEach((motions, i) => addScaled(work, size * shapes[i], motions));
  }
  return work;
}

/** Whether an edge has only w at its ends and one slope across it, while w is more than linear, as in Morley's triangle. */
function gapes({ dofs: { vertex, edge }, degrees }: ElementMetadata): boolean {
  return degrees.w > 1 && vertex.length === 1 && edge.length === 1 && edge[0].derivative === "n";
}

/** Such triangles pass their forces on as if their edges stayed straight. */
function alongChord({ mesh }: Body, { triangle, L, trace: { derivative } }: Action): number[] {
  const [k, weights] = [L.indexOf(0), [0, 0, 0, 0, 0, 0]];
  if (derivative === "") return [...L, 0, 0, 0];
  if (derivative === "n") return weights.with(3 + k, 1);
  const rate = 1 / edgeLength(mesh, mesh.triangleEdges[3 * triangle + k]);
  return weights.with((k + 1) % 3, -rate).with((k + 2) % 3, rate);
}
