import { type Constraints, constrain } from "../../assembly/constraints.js";
import { createDofMap } from "../../assembly/dof-map.js";
import { ModelError } from "../../errors.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import type { Placed } from "../placed.js";
import type { VertexDecision } from "../results/result.js";
import type { EdgeSupport, PointSupport } from "../schema.js";
import { extentOf } from "../site.js";
import type { BendingRim, ElasticSupport, MembraneRim, Structure } from "../structure/structure.js";
import { ConditionList, type HeldEdges, type SupportCondition } from "./conditions.js";
import type { Ends } from "./edge-ends.js";
import { type Mechanism, findMechanism } from "./mechanism.js";
import { edgeSupport, pointSupport } from "./rigid.js";
import { elasticSupport } from "./springs.js";
import { copyVertices, pinchedNodes } from "./vertex-copies.js";
import { isCurved, surveyVertices } from "./vertices.js";

/** What the supports of a model come to. */
export interface Restraints {
  readonly constraints: Constraints;
  /** In the order that `constraints` knows them by. */
  readonly conditions: readonly SupportCondition[];
  /** The springs and foundations, by their index among the supports. */
  readonly elastic: ReadonlyMap<number, ElasticSupport>;
  /** That of the clamped curves. */
  readonly rim?: BendingRim;
  /** The rims of a membrane's curves, by the index of their support; that of the cuts is -1. */
  readonly membraneRims: ReadonlyMap<number, MembraneRim>;
  readonly decisions: readonly VertexDecision[];
  readonly mechanism?: Mechanism;
}

/** Numbers the dofs of a structure, and imposes its supports on them. */
export function restrain(structure: Structure): Restraints {
  const { mesh, model, element, warnings, supports, cuts, continuous } = structure;
  const holdLine = structure.edgeSupport ?? ((support) => edgeSupport(structure, support));
  const holdPoint = structure.pointSupport ?? ((support) => pointSupport(structure, support));
  const elastic = new Map<number, ElasticSupport>();
  const lines: HeldEdges[] = [];
  supports.forEach((placed, support) => {
    const { spec, edges, where } = placed;
    if (spec.type === "spring" || spec.type === "foundation") elastic.set(support, elasticSupport(structure, placed));
    else if (edges) lines.push({ support, where, edges, ...holdLine(placed as Placed<EdgeSupport>) });
  });
  const held = lines.filter(({ traces }) => traces.length > 0);

  const pinched = pinchedNodes(mesh);
  const dofs = createDofMap(mesh, element.metadata, copyVertices(mesh, cuts, pinched));
  const kinds = new Map(held.flatMap(({ edges, kind }) => edges.map((edge) => [edge, kind])));
  const vertices = surveyVertices(structure, kinds);
  const joints = { support: -1, where: "sections", traces: [], edges: cuts.filter((edge) => !kinds.has(edge)) };
  const membraneRims = rimsOf(structure, vertices.ends, [...held, joints]);
  const list = new ConditionList(structure, dofs, vertices);
  list.tieAcross(cuts, continuous);
  list.tieAt(pinched, continuous);
  for (const line of held) list.holdEdges({ ...line, hasRim: membraneRims.has(line.support) });
  supports.forEach((placed, support) => {
    if (!placed.points || elastic.has(support)) return;
    const traces = holdPoint(placed as Placed<PointSupport>);
    placed.points.forEach((place, point) => list.holdPoint(support, point, place, traces, placed.where));
  });

  // Where prescribed values disagree, the lower derivative prevails.
  const conditions = list.conditions.toSorted((a, b) => a.order - b.order);
  const constraints = constrain(dofs, conditions);
  for (const conflict of constraints.conflicts.slice(0, 100)) {
    const { support, at, order } = conditions[conflict];
    const { where } = supports[support];
    if (order === 0) {
      throw new ModelError(
        "invalid-model",
        where,
        `another support prescribes a different value at ${formatPoint(...at)}`,
      );
    }
    warnings.add(
      `${where}: its slope or curvature at ${formatPoint(...at)} contradicts another edge's, and is left out`,
    );
  }

  const holds = [list.holds, ...[...elastic.values()].map((support) => support.holds)];
  const mechanism = findMechanism(structure, holds, pinched);
  const clamped = [...kinds]
    .filter(([, kind]) => kind === "fixed" && model.corners?.rim !== false)
    .flatMap(([edge]) => vertices.ends.get(edge)!.filter(({ turn }) => Math.abs(turn) > 1e-9));
  const rim = clamped.length > 0 ? structure.rim?.(clamped) : undefined;
  return { constraints, conditions, elastic, rim, membraneRims, decisions: vertices.decisions, mechanism };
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
