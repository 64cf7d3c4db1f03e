/** All that acts on one triangle besides its neighbours, as forces at points. */
import { addTo } from "../../mesh/mesh-data.js";
import { signedArea } from "../../mesh/mesh.js";
import { areaLoadOf } from "../loads/area-load.js";
import { fieldsOf } from "../loads/components.js";
import type { Balance } from "../results/balance.js";
import { edgeLength } from "../route.js";
import { type Place, pointIn } from "../site.js";
import { resistsRotation } from "../supports/cuts.js";
import type { PointTerm } from "../supports/point-terms.js";
import { AXES, type Frame, u, w } from "../supports/traces.js";
import type { LeftPart } from "./left-part.js";
import { type Triple, edgeFrame, onEdge } from "./motions.js";
import { samplerOf } from "./sample.js";
import { SupportForces } from "./support-forces.js";
import { type Component, tiltedForces } from "./tractions.js";
import type { Action } from "./work.js";

/** Something per length on a segment in a triangle. */
export interface Strip {
  readonly from: Triple;
  readonly to: Triple;
  readonly length: number;
  readonly frame: Frame;
  /** Set for springs, which work on the element's own field. */
  readonly isElastic?: boolean;
  /** For a reaction: how much of its force may be put on the wrong side of a path. */
  readonly doubt?: number;
  at(L: Triple, s: number): Component[];
}

export const termsOf = (
  triangle: number,
  L: Triple,
  frame: Frame,
  components: readonly Component[],
  weight: number,
): PointTerm[] =>
  components.flatMap(([trace, size]) => (size === 0 ? [] : [{ triangle, L, frame, trace, size: weight * size }]));

export const stripTerms = (
  triangle: number,
  part: LeftPart,
  { from, to, length, frame, at, isElastic }: Strip,
): Action[] =>
  part
    .overSegment(from, to)
    .flatMap(({ L, s, weight }) => termsOf(triangle, L, frame, at(L, s), weight * length))
    .map((term) => ({ ...term, onEdgeDofs: !isElastic }));

export function edgeStrip({ system }: Balance, triangle: number, k: number, at: Strip["at"]): Strip {
  const { mesh } = system.structure;
  const length = edgeLength(mesh, mesh.triangleEdges[3 * triangle + k]);
  return { from: onEdge(k, 0), to: onEdge(k, 1), length, frame: edgeFrame(mesh, triangle, k), at };
}

/** The loads of a case and its supports at points, by the triangle through which each acts. */
export class Actions {
  readonly pointLoads = new Map<number, PointTerm[]>();
  readonly lineLoads = new Map<number, Strip[]>();
  readonly pointReactions = new Map<number, PointTerm[]>();
  private readonly perArea: (triangle: number, L: Triple) => Component[];

  constructor(private readonly balance: Balance) {
    const { structure } = balance.system;
    const { mesh, bending, supports, cases, rotation = w } = structure;
    const { loads } = cases[balance.index];
    const directions = bending ? [w()] : [u("x"), u("y")];
    const force = (values: ArrayLike<number>): Component[] => directions.map((trace, i) => [trace, values[i]]);
    const couple = (x: number, y: number): Component[] => [
      [rotation("x"), x],
      [rotation("y"), y],
    ];
    function put(into: Map<number, PointTerm[]>, { locations }: Place, components: Component[], sign: number): void {
      for (const { triangle, L } of locations)
        for (const term of termsOf(triangle, L, AXES, components, sign / locations.length)) addTo(into, triangle, term);
    }

    for (const load of loads) {
      if (!(load.points ?? load.legs ?? load.edges)) continue;
      const { key, fields } = fieldsOf(load);
      const valuesAt = (t: number, L: Triple): number[] => fields.map((field) => field.at(...pointIn(mesh, t, L)));
      function componentsOf(values: number[]): Component[] {
        if (key === "moment") return couple(-values[1], values[0]);
        if (key === "edgeMoment") return [[rotation("n"), -values[0]]];
        return key === "normalTraction" ? [[u("n"), values[0]]] : force(values);
      }
      for (const place of load.points ?? [])
        put(this.pointLoads, place, componentsOf(fields.map(({ constant }) => constant!)), 1);
      for (const { pieces, length } of load.legs ?? []) {
        for (const { triangle, start: from, end: to, t0, t1 } of pieces) {
          const at: Strip["at"] = (L) => componentsOf(valuesAt(triangle, L));
          addTo(this.lineLoads, triangle, { from, to, length: (t1 - t0) * length, frame: AXES, at });
        }
      }
      for (const edge of load.edges ?? []) {
        const t = mesh.edgeTriangles[2 * edge];
        const k = mesh.triangleEdges.subarray(3 * t).indexOf(edge);
        addTo(
          this.lineLoads,
          t,
          edgeStrip(balance, t, k, (L) => componentsOf(valuesAt(t, L))),
        );
      }
    }

    const reactions = new SupportForces(balance);
    supports.forEach((placed, support) => {
      if (!placed.points) return;
      reactions.atPoints(support).forEach((work, i) => {
        const turning = bending && resistsRotation(placed) ? couple(work[1], work[2]) : [];
        put(this.pointReactions, placed.points![i], [...force(work), ...turning], -1);
      });
    });

    const [load, values] = [areaLoadOf(structure, loads, bending ? 1 : 2), new Float64Array(2)];
    const bearing = supports.some(({ spec }) => spec.type === "foundation") && samplerOf(balance, ["bearing"]);
    const tilted = tiltedForces(balance);
    this.perArea = (t, L) => {
      load(t, L, values);
      if (bearing) values[0] -= bearing(t, L)[0];
      const [x, y] = tilted?.(t, L) ?? [0, 0];
      return [...force(values), [w("x"), -x], [w("y"), -y]];
    };
  }

  /** The loads per area, the foundation's pressure and the couples of the in-plane forces, at some weighted points. */
  overArea(triangle: number, points: readonly { L: readonly number[]; weight: number }[]): PointTerm[] {
    const area = Math.abs(signedArea(this.balance.system.structure.mesh, triangle));
    return points.flatMap(({ L, weight }) =>
      termsOf(triangle, L as Triple, AXES, this.perArea(triangle, L as Triple), weight * area),
    );
  }
}
