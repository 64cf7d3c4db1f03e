import { addTo } from "../../mesh/mesh-data.js";
import type { Mesh } from "../../mesh/mesh.js";
import { straightEnds } from "../supports/edge-ends.js";
import type { Vector } from "../supports/traces.js";
import type { Span } from "./layout.js";
import { along } from "./motions.js";
import type { EdgeForce } from "./support-forces.js";

/** The forces of some supports, by the node or the edge that they act on. */
export class Gathered {
  private readonly atNodes = new Map<number, EdgeForce[]>();
  private readonly onEdges = new Map<number, EdgeForce[]>();
  private readonly meeting = new Map<number, { chord: Vector; length: number }[]>();

  /** @param edges Those that share what acts at their nodes. */
  constructor(mesh: Mesh, forces: readonly EdgeForce[], edges: readonly number[]) {
    for (const force of forces) {
      if (force.node === undefined) addTo(this.onEdges, force.edge, force);
      else addTo(this.atNodes, force.node, force);
    }
    for (const end of edges.flatMap((edge) => straightEnds(mesh, edge))) addTo(this.meeting, end.node, end);
  }

  /**
   * The work, for each station, in a deflection of that station alone or in a rotation of it about the line. Either
   * fades to the next stations as a cubic that is level at both ends. A kink would strain the plate without bound, and
   * the work would then grow with every refinement of a singular corner.
   */
  lump({ run, nodes, distances, stations }: Span, motion: "deflection" | "rotation"): number[] {
    const lumped = stations.map(() => 0);
    for (let j = 0; j + 1 < stations.length; j++) {
      const [start, gap] = [distances[stations[j]], distances[stations[j + 1]] - distances[stations[j]]];
      for (let i = stations[j]; i < stations[j + 1]; i++) {
        const { edge, chord, length } = run[i];
        const [tx, ty] = chord;
        const add = (s: number, { work: [force, x, y], bending: [xx, xy, yy] }: EdgeForce, share: number): void => {
          const z = (distances[i] + s * length - start) / gap;
          const size = share * (motion === "deflection" ? force : x * ty - y * tx);
          const twist = 2 * tx * ty * (xx - yy) + (ty * ty - tx * tx) * xy;
          const lever = (share * (motion === "deflection" ? x * tx + y * ty : twist)) / gap;
          const ahead = size * z * z * (3 - 2 * z) + lever * 6 * z * (1 - z);
          lumped[j] += size - ahead;
          lumped[j + 1] += ahead;
        };
        for (const force of this.onEdges.get(edge) ?? [])
          add(nodes[i] < nodes[i + 1] ? force.s : 1 - force.s, force, 1);
        for (const s of [0, 1]) {
          // An edge takes no part of a moment about one that is square to it.
          const weight = (other: Vector): number => (motion === "deflection" ? 1 : Math.abs(along(chord, other)));
          const all = this.meeting.get(nodes[i + s])!.reduce((sum, end) => sum + end.length * weight(end.chord), 0);
          for (const force of this.atNodes.get(nodes[i + s]) ?? []) add(s, force, length / all);
        }
      }
    }
    return lumped;
  }
}
