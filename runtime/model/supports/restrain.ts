import { type Constraints, constrain } from "../../assembly/constraints.js";
import { createDofMap } from "../../assembly/dof-map.js";
import { ModelError } from "../../errors.js";
import { addTo, formatPoint } from "../../mesh/mesh-data.js";
import type { Placed } from "../placed.js";
import type { VertexDecision } from "../results/result.js";
import type { EdgeSupport, PointSupport } from "../schema.js";
import { isLoaded } from "../scope.js";
import { extentOf } from "../site.js";
import type { BendingRim, ElasticSupport, HeldTrace, Hold, MembraneRim, Structure } from "../structure/structure.js";
import { ConditionList, type HeldEdges, type SupportCondition } from "./conditions.js";
import type { End, Ends } from "./edge-ends.js";
import { type Mechanism, findMechanism } from "./mechanism.js";
import { holdsOf } from "./point-terms.js";
import { edgeSupport, pointSupport } from "./rigid.js";
import { type Seat, liftsOff, seatOf } from "./seats.js";
import { type Settlement, settlementsAt, settlementsOf, totalAt } from "./settlements.js";
import { elasticSupport } from "./springs.js";
import type { Trace } from "./traces.js";
import { copyVertices, pinchedNodes } from "./vertex-copies.js";
import { isCurved, surveyVertices } from "./vertices.js";

/** What the supports of a model come to. */
export interface Restraints {
  readonly constraints: Constraints;
  /** In the order that `constraints` knows them by. */
  readonly conditions: readonly SupportCondition[];
  /** The springs and foundations, by their index among the supports. */
  readonly elastic: ReadonlyMap<number, ElasticSupport>;
  /** That of the clamped curves, and of those across which the curvature jumps. */
  readonly rim?: BendingRim;
  /** The rims of a membrane's curves, by the index of their support; that of the cuts is -1. */
  readonly membraneRims: ReadonlyMap<number, MembraneRim>;
  readonly decisions: readonly VertexDecision[];
  readonly mechanism?: Mechanism;
  /** Those of the `elastic` supports that may lift off or settle. A rigid support that may lift is a stiff spring. */
  readonly seats: ReadonlyMap<number, Seat>;
  /** What the rigid motions that only those supports resist do to a hold. */
  looseMotions(hold: Hold): number[];
  /** Values of all dofs that meet the conditions, with the rigid supports settled. */
  offsetIn(settlements: readonly Settlement[]): Float64Array;
}

const isDeflection = ({ field, component, derivative }: Trace): boolean => field + component + derivative === "w";

/** What a rigid support still holds where it has lifted off: the turning of a clamp, and the motion in the surface. */
const outlastsLift = ({ field, auxiliary, ...trace }: HeldTrace): boolean =>
  field === "u" || (!auxiliary && /^[nxy]$/.test(trace.component + trace.derivative));

/** Numbers the dofs of a structure, and imposes its supports on them. */
export function restrain(structure: Structure): Restraints {
  const { mesh, model, element, warnings, supports, cases, cuts, continuous } = structure;
  const holdPoint = structure.pointSupport ?? ((support) => pointSupport(structure, support));
  const settling = isLoaded(model) ? cases.flatMap(({ loads }) => settlementsOf(structure, loads)) : [];
  const [elastic, seats] = [new Map<number, ElasticSupport>(), new Map<number, Seat>()];
  supports.forEach((placed, support) => {
    const isElastic = placed.spec.type === "spring" || placed.spec.type === "foundation";
    if (liftsOff(structure, placed) || (isElastic && settling.some((each) => each.support === support)))
      seats.set(support, seatOf(structure, placed, support));
    const seat = seats.get(support);
    if (isElastic) elastic.set(support, elasticSupport(structure, placed));
    else if (seat) elastic.set(support, { ...seat.springs([]), holds: holdsOf(structure, seat.contacts) });
  });
  const kept = (support: number, traces: readonly HeldTrace[]): readonly HeldTrace[] =>
    seats.has(support) ? traces.filter(outlastsLift) : traces;
  const held = heldLines(structure)
    .map((line) => ({ ...line, traces: kept(line.support, line.traces) }))
    .filter(({ traces }) => traces.length > 0);

  const pinched = pinchedNodes(mesh);
  const dofs = createDofMap(mesh, element.metadata, copyVertices(mesh, cuts, pinched));
  const kinds = new Map(held.flatMap(({ edges, kind }) => edges.map((edge) => [edge, kind])));
  const vertices = surveyVertices(structure, kinds);
  const joints = { support: -1, where: "sections", traces: [], edges: cuts.filter((edge) => !kinds.has(edge)) };
  const membraneRims = rimsOf(structure, vertices.ends, [...held, joints]);

  function impose(settlements: readonly Settlement[]) {
    const list = new ConditionList(structure, dofs, vertices);
    list.tieAcross(cuts, continuous);
    list.tieAt(pinched, continuous);
    for (const line of held) {
      const alike = new Map<string, number[]>();
      const movesOf = (edge: number): Settlement[] => settlementsAt(settlements, line.support, edge);
      for (const edge of line.edges) addTo(alike, `${movesOf(edge).map((each) => settlements.indexOf(each))}`, edge);
      for (const edges of alike.values()) {
        const traces = moved(line.traces, movesOf(edges[0]));
        list.holdEdges({ ...line, edges, traces, hasRim: membraneRims.has(line.support) });
      }
    }
    supports.forEach((placed, support) => {
      if (!placed.points || placed.spec.type === "spring") return;
      const traces = kept(support, holdPoint(placed as Placed<PointSupport>));
      placed.points.forEach((place, point) =>
        list.holdPoint(support, point, place, moved(traces, settlementsAt(settlements, support, point)), placed.where),
      );
    });
    // Where prescribed values disagree, the lower derivative prevails.
    const conditions = list.conditions.toSorted((a, b) => a.order - b.order);
    const constraints = constrain(dofs, conditions);
    for (const conflict of constraints.conflicts.slice(0, 100)) {
      const { support, at, order } = conditions[conflict];
      const [{ where }, place] = [supports[support], formatPoint(...at)];
      if (order > 0) {
        warnings.add(`${where}: its slope or curvature at ${place} contradicts another edge's, and is left out`);
      } else if (settlements.length === 0) {
        throw new ModelError("invalid-model", where, `another support prescribes a different value at ${place}`);
      } else {
        const advice = "a plate cannot follow a step, so let them all settle, or give an expression that is zero there";
        const reason = `supports that meet at ${place} would settle by different amounts; ${advice}`;
        throw new ModelError("invalid-model", settlements[0].field.where, reason);
      }
    }
    return { conditions, constraints, holds: list.holds };
  }
  const { conditions, constraints, holds } = impose([]);

  const mechanism = findMechanism(structure, [holds, ...[...elastic.values()].map((each) => each.holds)], pinched);
  const lasting = [...elastic].flatMap(([support, each]) => (seats.get(support)?.lifts ? [] : [each.holds]));
  const loose = lasting.length < elastic.size ? findMechanism(structure, [holds, ...lasting], pinched) : undefined;
  const curved = (edges: readonly number[]): End[] =>
    edges.flatMap((edge) => vertices.ends.get(edge)!.filter(({ turn }) => Math.abs(turn) > 1e-9));
  const clamped = curved([...kinds.keys()].filter((edge) => kinds.get(edge) === "fixed"));
  const joined = curved(cuts.filter((edge) => kinds.get(edge) !== "fixed"));
  const hasRim = clamped.length + joined.length > 0 && model.corners?.rim !== false;
  return {
    constraints,
    conditions,
    elastic,
    rim: hasRim ? structure.rim?.(clamped, joined) : undefined,
    membraneRims,
    decisions: vertices.decisions,
    mechanism,
    seats,
    looseMotions: (hold) => loose?.response(hold) ?? [],
    offsetIn: (settlements) => (settlements.length > 0 ? impose(settlements).constraints : constraints).offset,
  };
}

/** What the rigid supports along edges hold, as long as they touch. */
export function heldLines(structure: Structure): HeldEdges[] {
  const holdLine = structure.edgeSupport ?? ((support) => edgeSupport(structure, support));
  return structure.supports.flatMap((placed, support) => {
    const { spec, edges, where } = placed;
    return edges && spec.type !== "spring"
      ? [{ support, where, edges, ...holdLine(placed as Placed<EdgeSupport>) }]
      : [];
  });
}

function moved(traces: readonly HeldTrace[], settlements: readonly Settlement[]): readonly HeldTrace[] {
  if (settlements.length === 0) return traces;
  return traces.map((trace) =>
    isDeflection(trace)
      ? { ...trace, value: (x, y, frame) => (trace.value?.(x, y, frame) ?? 0) + totalAt(settlements, x, y) }
      : trace,
  );
}

function rimsOf(
  { mesh, membraneRim }: Structure,
  ends: Ends,
  lines: readonly Omit<HeldEdges, "kind">[],
): Map<number, MembraneRim> {
  const rims = new Map<number, MembraneRim>();
  const extent = extentOf(mesh);
  for (const { edges, ...line } of lines) {
    const chords = edges.map((edge) => ends.get(edge)!).filter((both) => both.some((end) => isCurved(end, extent)));
    const rim = chords.length > 0 && membraneRim?.({ ...line, chords });
    if (rim) rims.set(line.support, rim);
  }
  return rims;
}
