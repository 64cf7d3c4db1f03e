import { localDofs } from "../../assembly/dof-map.js";
import { addTo } from "../../mesh/mesh-data.js";
import { nodePoint } from "../../mesh/mesh.js";
import type { Balance } from "../results/balance.js";
import { alongEdge, pointIn } from "../site.js";
import { difference } from "../supports/curves.js";
import type { Vector } from "../supports/traces.js";
import { localForces } from "./local-forces.js";
import { type Triple, addScaled, along, cellDofs, inMotions, offsetOf, sharedDofs } from "./motions.js";

/** What the structure puts on a support at one point of an edge. */
export interface EdgeForce {
  readonly edge: number;
  /** The fraction of the edge from its lower node. */
  readonly s: number;
  /** Set if it acts on the dofs of a vertex, and so belongs to all the edges there. */
  readonly node?: number;
  readonly at: Vector;
  /** In the rigid motions about that point. */
  readonly work: Triple;
  /** In a unit w_xx, w_xy and w_yy. */
  readonly bending: Triple;
}

/** The forces on the supports, from the multipliers of their conditions or from the terms of their springs. */
export class SupportForces {
  private readonly conditions = new Map<number, number[]>();

  constructor(private readonly balance: Balance) {
    balance.system.restraints.conditions.forEach(({ support }, i) => addTo(this.conditions, support, i));
  }

  /** For each point of a support: the work of what it takes, in the rigid motions about that point. */
  atPoints(support: number): Triple[] {
    const { structure } = this.balance.system;
    const byPoint = new Map<number, number[]>();
    for (const i of this.conditions.get(support) ?? [])
      addTo(byPoint, this.balance.system.restraints.conditions[i].point!, i);
    return structure.supports[support].points!.map(({ at, locations }, point) => {
      const triangles = locations.map(({ triangle }) => triangle);
      const work: Triple = [0, 0, 0];
      for (const [t, forces] of this.byTriangle(support, byPoint.get(point) ?? [], triangles, point)) {
        [...sharedDofs(structure, t), ...cellDofs(structure)].forEach(({ trace, frame, L }, i) =>
          addScaled(work, forces[i], inMotions(structure, trace, frame, offsetOf(structure.mesh, t, L, at))),
        );
      }
      return work;
    });
  }

  /** For a support along edges. A spring may pull on all dofs of its triangle; such forces are moved onto its edge. */
  alongEdges(support: number): EdgeForce[] {
    const { structure } = this.balance.system;
    const { mesh } = structure;
    const own = new Set(structure.supports[support].edges);
    const triangles = [...own].map((edge) => mesh.edgeTriangles[2 * edge]);
    const found: EdgeForce[] = [];
    for (const [t, forces] of this.byTriangle(support, this.conditions.get(support) ?? [], triangles)) {
      const sides = [0, 1, 2].filter((k) => own.has(mesh.triangleEdges[3 * t + k]));
      sharedDofs(structure, t).forEach(({ trace, frame, L, vertex, edge: side }, i) => {
        if (forces[i] === 0) return;
        const k = sides.includes(side) ? side : sides.reduce((best, next) => (L[next] < L[best] ? next : best));
        const edge = mesh.triangleEdges[3 * t + k];
        const [first, last] = [0, 1].map((end) => nodePoint(mesh, mesh.edges[2 * edge + end]));
        const chord = difference(last, first);
        const s = Math.min(1, Math.max(0, along(offsetOf(mesh, t, L, first), chord) / along(chord, chord)));
        const at = pointIn(mesh, t, alongEdge(mesh, edge, t, s).L);
        const work = addScaled([0, 0, 0], forces[i], inMotions(structure, trace, frame, offsetOf(mesh, t, L, at)));
        const bending = ["xx", "xy", "yy"].map((axes) => (trace.derivative === axes ? forces[i] : 0)) as Triple;
        found.push({
          edge,
          s,
          at,
          work,
          bending,
          node: vertex < 0 || vertex === k ? undefined : mesh.triangles[3 * t + vertex],
        });
      });
    }
    return found;
  }

  /** On local dofs. The force of a condition on a dof goes to the first of the `triangles` that has it. */
  private byTriangle(
    support: number,
    conditions: readonly number[],
    triangles: readonly number[],
    point?: number,
  ): Map<number, Float64Array> {
    const { system, multipliers, springs } = this.balance;
    const elastic = springs.get(support);
    if (elastic) {
      const [matrices, vectors] = [elastic.stiffness, elastic.settled ?? []].map((terms) =>
        point === undefined ? terms : terms.slice(point, point + 1),
      );
      return localForces(this.balance, matrices, vectors);
    }
    const onDofs = new Map<number, number>();
    for (const i of conditions) {
      const { dofs, weights } = system.restraints.conditions[i];
      dofs.forEach((dof, j) => onDofs.set(dof, (onDofs.get(dof) ?? 0) - multipliers[i] * weights[j]));
    }
    const dofsOf = localDofs(system.dofs);
    return new Map(
      [...new Set(triangles)].map((t) => {
        const { index, sign } = dofsOf(t);
        const forces = Float64Array.from(index, (dof, i) => sign[i] * (onDofs.get(dof) ?? 0));
        for (const dof of index) onDofs.delete(dof);
        return [t, forces];
      }),
    );
  }
}
