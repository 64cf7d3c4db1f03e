import type { Site } from "../site.js";
import type { Problem } from "../structure/body.js";

// Under a load or a support at a point, some results have no limit as the mesh is refined.

export function warnOfPointMoment({ warnings }: Site, where: string): void {
  warnings.add(
    `${where}: a plate offers no stiffness to a moment at a point, so the rotation there depends on the mesh`,
  );
}

export function warnOfPointForces(problem: Problem): void {
  const load = problem.cases
    .flatMap(({ loads }) => loads)
    .find(({ spec }) => "force" in spec && Array.isArray(spec.force));
  if (load) warnOfPointForce(problem, load.where);
}

export function warnOfPointForce({ warnings }: Site, where: string): void {
  warnings.add(`${where}: under a force at a point of a membrane, the displacement there grows as the mesh is refined`);
}
