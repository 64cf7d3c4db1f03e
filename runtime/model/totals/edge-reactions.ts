import { isInterior } from "../../mesh/mesh.js";
import { addTo } from "../../mesh/mesh-data.js";
import type { Balance } from "../results/balance.js";
import type { Station } from "../results/line-results.js";
import { w } from "../supports/traces.js";
import { type Strip, edgeStrip } from "./actions.js";
import { layoutOf } from "./layout.js";
import { lineReactionsOf } from "./line-reactions.js";
import { along, edgeFrame } from "./motions.js";
import type { Traction } from "./tractions.js";

/** Of a bulge in the reaction per length, times the length of a crossed edge, about this part lands on the wrong side. */
const MISPLACED = 0.1;

/** How far a station's force is from the line between its neighbours. */
function bulgeAt(stations: readonly Station[], j: number): number {
  const [before, here, after] = [stations[j - 1], stations[j], stations[j + 1]];
  if (!before || !after) return 0;
  const z = (here.distance - before.distance) / (after.distance - before.distance);
  return Math.abs(here.force - before.force * (1 - z) - after.force * z);
}

/** What the supports along a triangle's edge k put on that triangle, per length. */
export type EdgeReactions = (triangle: number, k: number, isCrossed: boolean) => Strip[];

/** A plate's come from its stations, and a plane model's from its stresses. */
export function edgeReactionsOf(balance: Balance, traction: Traction): EdgeReactions {
  const { system, springs } = balance;
  const { mesh, bending, rotation = w } = system.structure;
  const { lines, supported } = layoutOf(system);
  if (!bending) {
    return (t, k, isCrossed) => {
      if (!isCrossed || !supported.has(mesh.triangleEdges[3 * t + k])) return [];
      return [edgeStrip(balance, t, k, (L) => traction(t, L, edgeFrame(mesh, t, k)))];
    };
  }
  const byEdge = new Map<number, EdgeReactions[]>();
  for (const [support, reactions] of lineReactionsOf(balance)) {
    lines.get(support)!.forEach(({ spans }, number) => {
      const pending = [...reactions[number].stations];
      for (const { run, distances, stations } of spans) {
        const values = pending.splice(0, stations.length);
        run.forEach(({ edge, chord, length }, i) => {
          addTo(byEdge, edge, (t, k, isCrossed) => {
            // A spring works on the whole of its first triangle, and a condition on the dofs of the edge alone.
            const share = springs.has(support)
              ? Number(mesh.edgeTriangles[2 * edge] === t)
              : Number(isCrossed) / (isInterior(mesh, edge) ? 2 : 1);
            if (share === 0) return [];
            const j = stations.findLastIndex((station) => station <= i);
            const [start, end] = [distances[stations[j]], distances[stations[j + 1]]];
            const frame = edgeFrame(mesh, t, k);
            const [isForward, outwards] = [along(frame.t, chord) > 0, along(frame.n, [chord[1], -chord[0]])];
            const at: Strip["at"] = (_, s) => {
              const z = (distances[i] + (isForward ? s : 1 - s) * length - start) / (end - start);
              const valueOf = (key: "force" | "moment"): number =>
                share * (values[j][key] * (1 - z) + values[j + 1][key] * z);
              return [
                [w(), -valueOf("force")],
                [rotation("n"), -outwards * valueOf("moment")],
              ];
            };
            const doubt = isCrossed
              ? MISPLACED * share * length * Math.max(bulgeAt(values, j), bulgeAt(values, j + 1))
              : 0;
            return [{ ...edgeStrip(balance, t, k, at), isElastic: springs.has(support), doubt }];
          });
        });
      }
    });
  }
  return (t, k, isCrossed) => byEdge.get(mesh.triangleEdges[3 * t + k])?.flatMap((each) => each(t, k, isCrossed)) ?? [];
}
