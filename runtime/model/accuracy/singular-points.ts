import type { Point } from "../../mesh/mesh-data.js";
import { nodePoint } from "../../mesh/mesh.js";
import type { Placed } from "../placed.js";
import type { Load, Support } from "../schema.js";
import { isLoaded } from "../scope.js";
import { nodeAt } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { byNode } from "../supports/edge-ends.js";
import { type Flaw, Junctions, STRENGTHS } from "./junctions.js";
import { kinksOf } from "./kinks.js";
import type { Linework } from "./linework.js";

/** A point at which the theory has no finite moments, stresses or shear forces. */
export interface Singularity extends Flaw {
  readonly at: Point;
}

export function findSingularities(structure: Structure, lines: Linework): Singularity[] {
  const { mesh, model, supports, cases, bending, shears } = structure;
  const loads = isLoaded(model) ? cases.flatMap((each) => (each.factors ? [] : each.loads)) : [];
  const junctions = new Junctions(structure, lines, loads);
  const meetings = byNode([...lines.ends.values()].flat());
  const found = new Map<string, Singularity>();
  /** Of two causes at one point, the worse names it. */
  function add(at: Point, own: Flaw): void {
    const rank = ({ unbounded, strength }: Flaw): number => strength + (unbounded === "shear forces" ? 2 : 0);
    const [worse, lesser] = [own, found.get(`${at}`) ?? own].sort((a, b) => rank(a) - rank(b));
    const causes = worse.loads && lesser.loads && [...new Set([...worse.loads, ...lesser.loads])];
    found.set(`${at}`, { ...worse, at, loads: causes });
  }
  for (const [node, meeting] of meetings)
    for (const flaw of junctions.flawsAt(meeting)) add(nodePoint(mesh, node), flaw);
  for (const { at, ...flaw } of isLoaded(model) ? kinksOf(structure, lines, loads) : []) add(at, flaw);

  for (const { spec, where, points = [] } of [...supports, ...loads] as Placed<Support | Load>[]) {
    if ("settlement" in spec) continue;
    const isLoad = !("type" in spec);
    const turns = isLoad
      ? "moment" in spec
      : spec.type === "clamped" || (spec.type === "spring" && spec.rotationalStiffness);
    const isSideways = isLoad ? "force" in spec && Array.isArray(spec.force) : spec.type === "displacement";
    const isFinite = bending && !shears && !turns && !isSideways;
    for (const place of points) {
      const wedges = junctions.wedgesOf(meetings.get(nodeAt(mesh, place)!) ?? []);
      const sides = wedges.flatMap((wedge) => wedge.sides);
      // A held edge takes the force, and a square free corner carries it by twisting alone.
      const isTaken = sides.includes("fixed") || (sides.includes("hinged") && !turns && !isSideways);
      const twists = isFinite && wedges.length === 1 && wedges[0].angle < 91 && sides.every((side) => side === "free");
      if (isTaken || twists) continue;
      add(place.at, {
        kind: isLoad ? "point load" : "column",
        unbounded: bending ? "moments" : "stresses",
        strength: isFinite ? STRENGTHS.logarithm : 0,
        loads: isLoad ? [where] : undefined,
      });
    }
  }
  return [...found.values()].sort((a, b) => a.at[0] - b.at[0] || a.at[1] - b.at[1]);
}
