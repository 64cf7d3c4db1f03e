import { dot } from "../../analysis/vectors.js";
import { sumVectors } from "../../assembly/assemble.js";
import { type Point, formatPlace } from "../../mesh/mesh-data.js";
import { nodePoint } from "../../mesh/mesh.js";
import type { Zone } from "../accuracy/survey.js";
import { supportName } from "../placement.js";
import type { Problem } from "../structure/body.js";
import { resistsRotation } from "../supports/cuts.js";
import type { System } from "../system.js";
import { lineReactionsOf } from "../totals/line-reactions.js";
import { SupportForces } from "../totals/support-forces.js";
import type { Balance } from "./balance.js";
import type { Reaction } from "./result.js";

/**
 * The force at a node of two rigid supports is shared by convention, so each one's reaction converges slowly. At a
 * singular point the two forces may grow without bound, in opposite directions.
 */
export function noteSharedNodes({ mesh, notes, warnings, supports }: Problem, zones: readonly Zone[]): void {
  const singular = new Set(zones.filter(({ strength }) => strength < 1).map(({ at }) => `${at}`));
  const owners = new Map<number, string>();
  const meetings: { both: string; at: Point }[] = [];
  for (const { spec, where, edges = [] } of supports) {
    if (["free", "spring", "symmetry"].includes(spec.type)) continue;
    for (const node of edges.flatMap((edge) => [mesh.edges[2 * edge], mesh.edges[2 * edge + 1]])) {
      const owner = owners.get(node) ?? where;
      owners.set(node, owner);
      if (owner !== where) meetings.push({ both: `${owner} and ${where}`, at: nodePoint(mesh, node) });
    }
  }
  const worst = meetings.find(({ at }) => singular.has(`${at}`));
  if (worst) {
    warnings.add(
      `${worst.both} meet at the singular point ${formatPlace(worst.at)}, so the split of the reaction between them ` +
        "does not settle, even in sign; only their sum is right",
    );
  } else if (meetings.length > 0) {
    notes.add(
      `where supports meet, as ${meetings[0].both} do, the split of the reaction between them depends on the mesh`,
    );
  }
}

/** The work in a translation of what a support's rim takes from the mesh. `known` has the rims' forces, by support. */
export function rimWork(
  system: System,
  u: Float64Array,
  known: ReadonlyMap<number, Float64Array>,
): (support: number, along: Float64Array) => number {
  return (support, along) =>
    system.restraints.membraneRims
      .get(support)
      ?.stiffness.reduce((sum, term) => sum + system.product(term, along, u), -dot(along, known.get(support)!)) ?? 0;
}

/**
 * The force of each support is the work of its conditions, springs or rim in a unit translation. `gross` adds their
 * sizes. Only a whole balance, that of a static load case, gives the moments at points and the forces along lines.
 */
export function reactionsOf(
  balance: Balance | Pick<Balance, "system" | "u" | "multipliers" | "springs">,
  onRim: (support: number, translation: Float64Array) => number,
  translations: readonly Float64Array[],
): { reactions: Reaction[]; totals: number[]; gross: number } {
  const { system, u, multipliers, springs } = balance;
  const { supports, stretching } = system.structure;
  const { conditions, membraneRims } = system.restraints;
  const forces = supports.map(({ points }) =>
    Array.from({ length: points?.length ?? 1 }, () => translations.map(() => 0)),
  );
  let gross = 0;
  const add = (support: number, point: number, workIn: (translation: Float64Array) => number): void => {
    translations.forEach((translation, axis) => {
      const force = workIn(translation);
      forces[support][point][axis] += force;
      gross += Math.abs(force);
    });
  };
  conditions.forEach(({ support, point = 0, dofs, weights }, i) => {
    if (support >= 0)
      add(
        support,
        point,
        (translation) => -multipliers[i] * dofs.reduce((sum, dof, j) => sum + weights[j] * translation[dof], 0),
      );
  });
  for (const [support, { stiffness, settled = [] }] of springs) {
    settled.forEach((term, point) => add(support, point, (along) => -dot(along, sumVectors(system.dofs, [term]))));
    stiffness.forEach((term, point) => add(support, point, (translation) => system.product(term, translation, u)));
  }
  for (const support of membraneRims.keys()) if (support >= 0) add(support, 0, (along) => onRim(support, along));
  const total = (list: number[][]): number[] =>
    translations.map((_, axis) => list.reduce((sum, each) => sum + each[axis], 0));
  const reactions = supports.map((placed, support): Reaction => {
    const isDetailed = !stretching && "solution" in balance;
    const lines = isDetailed ? lineReactionsOf(balance).get(support) : undefined;
    const turning =
      placed.points && isDetailed && resistsRotation(placed) ? new SupportForces(balance).atPoints(support) : undefined;
    const points = placed.points?.map(({ at }, point) => ({
      at,
      ...byAxis("force", forces[support][point]),
      ...(turning && { moment: [turning[point][2], 0 - turning[point][1]] as const }),
    }));
    return {
      support,
      name: supportName(placed),
      ...byAxis("force", total(forces[support])),
      ...(points && { points }),
      ...(lines && { lines }),
    };
  });
  return { reactions, totals: total(forces.flat()), gross };
}

/** A force along z under its name, and those along x and y, if there are any, with X and Y after it. */
export function byAxis<Name extends string>(name: Name, forces: readonly number[]): Record<Name, number> {
  return Object.fromEntries(forces.map((force, axis) => [name + ["", "X", "Y"][axis], force])) as Record<Name, number>;
}
