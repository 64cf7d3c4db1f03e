import { CORNERS, nodePoint } from "../../mesh/mesh.js";
import { type Point, addTo } from "../../mesh/mesh-data.js";
import type { Balance } from "../results/balance.js";
import type { LineReaction, Station } from "../results/line-results.js";
import { difference } from "../supports/curves.js";
import { resistsRotation } from "../supports/cuts.js";
import { endAt } from "../supports/edge-ends.js";
import { cornerOf } from "../supports/vertex-copies.js";
import { type Corner, type Line, layoutOf, mixesTwist } from "./layout.js";
import { Gathered } from "./lumping.js";
import { type Triple, addScaled, along, edgeFrame } from "./motions.js";
import { onNormal, samplerOf } from "./sample.js";
import { type Joint, type Row, spread } from "./spread.js";
import { type EdgeForce, SupportForces } from "./support-forces.js";

const known = new WeakMap<Balance, Map<number, LineReaction[]>>();

/** For each of a plate's supports along edges: what its stretches carry, in the order of the layout's `lines`. */
export function lineReactionsOf(balance: Balance): ReadonlyMap<number, readonly LineReaction[]> {
  return known.get(balance) ?? known.set(balance, workOut(balance)).get(balance)!;
}

function workOut(balance: Balance): Map<number, LineReaction[]> {
  const { system, springs } = balance;
  const { mesh, supports, notes } = system.structure;
  const { lines } = layoutOf(system);
  if (lines.size > 0 && mixesTwist(system.structure))
    notes.add(
      "the reactions per length of this thick plate are rough, though their totals hold; tdnns3 gets them right",
    );
  const source = new SupportForces(balance);
  const forces = new Map([...lines.keys()].map((support) => [support, source.alongEdges(support)]));
  // Where rigid supports meet, the slope across one is that along the other, and their conditions share its moment.
  const rigid = [...lines.keys()].filter((support) => !springs.has(support));
  const clamping = new Gathered(
    mesh,
    rigid.flatMap((support) => forces.get(support)!),
    rigid.flatMap((support) => (resistsRotation(supports[support]) ? supports[support].edges! : [])),
  );
  return new Map(
    [...lines].map(([support, stretches]) => {
      const own = new Gathered(mesh, forces.get(support)!, supports[support].edges!);
      const byEdge = new Map<number, EdgeForce[]>();
      for (const force of forces.get(support)!) addTo(byEdge, force.edge, force);
      const reactions = stretches.map((line) => {
        const acting = line.runs.flat().flatMap(({ edge }) => byEdge.get(edge) ?? []);
        const { ends, centre, length, force, ...moments } = totalsOf(balance, line, acting);
        const { moment, ...profile } = profileOf(balance, support, line, own, springs.has(support) ? own : clamping);
        return { ends, centre, length, force, moment, ...moments, ...profile };
      });
      if (reactions.some(isConcentrated)) {
        notes.add(
          `the reaction of ${supports[support].where} gathers at singular points, where its corner forces, the stations ` +
            "beside them and the clamping moment depend on the mesh; design from a stretch's force, momentX and momentY",
        );
      }
      return [support, reactions];
    }),
  );
}

/** Whether the singular corners of a stretch take more than a tenth of its force. */
const isConcentrated = ({ force, corners }: LineReaction): boolean =>
  corners.reduce((sum, corner) => sum + (corner.singular ? Math.abs(corner.force) : 0), 0) > Math.abs(force) / 10;

type Profile = Pick<LineReaction, "moment" | "stations" | "corners">;

function totalsOf({ system }: Balance, line: Line, forces: readonly EdgeForce[]): Omit<LineReaction, keyof Profile> {
  const { mesh } = system.structure;
  const ends = line.runs.flat();
  const length = ends.reduce((sum, end) => sum + end.length, 0);
  const centre = nodePoint(mesh, ends[0].node).map((first, axis) => {
    const middles = ends.map(
      (end) => end.length * (mesh.nodes[2 * end.node + axis] - first + (end.chord[axis] * end.length) / 2),
    );
    return first + middles.reduce((sum, each) => sum + each, 0) / length;
  }) as Point;
  const total: Triple = [0, 0, 0];
  for (const { at, work } of forces) addScaled(addScaled(total, 1, work), work[0], [0, ...difference(at, centre)]);
  const [force, momentX, momentY] = [total[0], total[2], 0 - total[1]];
  return { ends: line.ends.map((node) => nodePoint(mesh, node)), centre, length, force, momentX, momentY };
}

function profileOf(balance: Balance, support: number, line: Line, own: Gathered, clamping: Gathered): Profile {
  const { mesh, supports } = balance.system.structure;
  const { spec } = supports[support];
  const lifts = "tension" in spec && spec.tension === false;
  const ring: Joint = { known: 0, approach: "shared" };
  const joints = new Map(
    [...line.corners].map(([node, corner]): [number, Joint] => {
      const approach = lifts ? "shared" : corner.isSingular ? "level" : "sloping";
      return [node, { approach, known: cornerForce(balance, support, node, corner) }];
    }),
  );
  const rowsOf = (lumpedOf: (span: Line["spans"][number]) => number[], jointAt: (node: number) => Joint): Row[] =>
    line.spans.map((span) => ({
      gaps: span.stations.slice(1).map((i, j) => span.distances[i] - span.distances[span.stations[j]]),
      lumped: lumpedOf(span),
      joints: line.isRing ? [ring, ring] : [jointAt(span.nodes[0]), jointAt(span.nodes.at(-1)!)],
    }));
  const forces = spread(
    rowsOf(
      (span) => (spec.type === "symmetry" ? span.stations.map(() => 0) : own.lump(span, "deflection")),
      (node) => joints.get(node)!,
    ),
    !lifts,
  );
  const turning = rowsOf(
    (span) => (resistsRotation(supports[support]) ? clamping.lump(span, "rotation") : span.stations.map(() => 0)),
    () => ({ ...ring }),
  );
  const moments = spread(turning, true).values;
  let passed = 0;
  const stations = line.spans.flatMap(({ stations, nodes, distances }, r) => {
    const start = passed;
    passed += distances.at(-1)!;
    return stations.map((i, j): Station => ({
      at: nodePoint(mesh, nodes[i]),
      distance: start + distances[i],
      force: forces.values[r][j],
      moment: moments[r][j],
    }));
  });
  const corners = [...joints].flatMap(([node, joint]) => {
    const [at, force] = [nodePoint(mesh, node), forces.concentrated.get(joint)!];
    return joint.known === 0 ? [] : [{ at, force, singular: line.corners.get(node)!.isSingular }];
  });
  return {
    moment: turning.flatMap(({ lumped }) => lumped).reduce((sum, each) => sum + each, 0),
    stations,
    corners,
  };
}

/**
 * A support's part of the force that is concentrated at a node, if that can be told. At a regular corner it is the jump
 * in the twisting moment. That is more accurate than what the stations leave over, as they fall steeply towards it.
 */
function cornerForce(
  balance: Balance,
  support: number,
  node: number,
  { sectors, isSingular }: Corner,
): number | undefined {
  const { system, springs } = balance;
  const { mesh, supports } = system.structure;
  const holds = (other: number): boolean => !springs.has(other) && supports[other].spec.type !== "symmetry";
  if (!holds(support)) return 0;
  if (isSingular) return undefined;
  const { supported } = layoutOf(system);
  const sides = sectors.flatMap((sector) => sector.sides);
  const owners = sides.map(({ edge }) => supported.get(edge) ?? []);
  const holders = owners.flat().filter(holds);
  // Supports share a node's force equally. That suits two hinged edges alone, and elsewhere would spoil the stations.
  const isUneven = sectors.length > 1 || holders.some((other) => supports[other].spec.type === "clamped");
  if (isUneven && holders.some((other) => other !== support)) return undefined;
  // A clamped edge does not twist, but its reaction is all but concentrated where it meets a free one.
  if (supports[support].spec.type === "clamped")
    return owners.every((some) => some.some((other) => !springs.has(other))) ? 0 : undefined;
  const moments = samplerOf(balance, ["Mxx", "Myy", "Mxy"]);
  let jump = 0;
  for (const { edge, triangle } of sides) {
    const { n } = edgeFrame(mesh, triangle, mesh.triangleEdges.subarray(3 * triangle).indexOf(edge));
    jump -= along(
      onNormal(moments(triangle, CORNERS[cornerOf(mesh, triangle, node) % 3]), n),
      endAt(mesh, edge, node).chord,
    );
  }
  return (jump * holders.filter((other) => other === support).length) / holders.length;
}
