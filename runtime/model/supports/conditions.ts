import type { Condition } from "../../assembly/condition.js";
import { type DofMap, localDofs } from "../../assembly/dof-map.js";
import { ModelError } from "../../errors.js";
import type { Point } from "../../mesh/mesh-data.js";
import { nodePoint, signedArea } from "../../mesh/mesh.js";
import { type Place, extentOf } from "../site.js";
import type { Body } from "../structure/body.js";
import type { EdgeKind, HeldTrace, Hold } from "../structure/structure.js";
import { type End, frameOf, gapAt, isOffCurve, normalSide, tangentOf } from "./edge-ends.js";
import { derivativesAlong } from "./prescribed.js";
import {
  AXES,
  type Frame,
  type Term,
  type Trace,
  alongCurve,
  alongOwnEdge,
  express,
  shapesAt,
  shifted,
  traceOf,
} from "./traces.js";
import { cornerOf, cornersAt } from "./vertex-copies.js";
import { type Vertices, isCurved } from "./vertices.js";

/** Conditions on derivatives count as the same when their frames differ by about this angle, in radians. */
const SAME_FRAME = 5e-3;

type Weighted = Pick<Condition, "dofs" | "weights">;

/** A condition with its origin. */
export interface SupportCondition extends Condition {
  /** The support's index, or -1 for a tie between the copies of a vertex. */
  readonly support: number;
  /** Which of the support's points it holds. */
  readonly point?: number;
  readonly at: Point;
  /** The order of the derivative that it holds. */
  readonly order: number;
}

/** A rigid support along some edges. */
export interface HeldEdges {
  readonly support: number;
  readonly where: string;
  readonly edges: readonly number[];
  readonly kind: EdgeKind;
  readonly traces: readonly HeldTrace[];
  /** Whether a rim carries the membrane to the true curve, so that nodes off the curve are held on it too. */
  readonly hasRim?: boolean;
}

/** Turns supports into conditions on dofs. Of what a support holds, each entity takes what its dofs can express. */
export class ConditionList {
  readonly conditions: SupportCondition[] = [];
  /** What the conditions do against rigid motions. */
  readonly holds: Hold[] = [];
  private readonly highestOrder: number;
  private readonly extent: number;

  constructor(
    private readonly site: Body,
    private readonly dofs: DofMap,
    private readonly vertices: Vertices,
  ) {
    this.highestOrder = Math.max(-1, ...dofs.metadata.dofs.vertex.map(({ derivative }) => derivative.length));
    this.extent = extentOf(site.mesh);
  }

  holdEdges(held: HeldEdges): void {
    const own = new Set(held.edges);
    for (const edge of held.edges) {
      const ends = this.vertices.ends.get(edge)!;
      for (const end of ends) {
        const { twin } = end;
        const repeats = twin && twin.edge < edge && own.has(twin.edge) && this.vertexOf(twin) === this.vertexOf(end);
        if (!repeats) for (const trace of held.traces) this.holdVertex(held, trace, end);
      }
      for (const trace of held.traces) if (!trace.auxiliary) this.holdAlongEdge(held, trace, ends);
    }
  }

  /** Holds traces at a point, which need not be a node. */
  holdPoint(support: number, point: number, place: Place, traces: readonly HeldTrace[], where: string): void {
    const { metadata, mesh } = this.dofs;
    const { vertex, edge, cell, condensed } = metadata.dofs;
    const quantities = [vertex, vertex, vertex, edge, edge, edge, cell, condensed].flat();
    const { at, locations } = place;
    const size = Math.sqrt(Math.abs(signedArea(mesh, locations[0].triangle)));
    const dofsOf = localDofs(this.dofs);
    for (const trace of traces) {
      const order = trace.derivative.length;
      const weights = new Map<number, number>();
      for (const location of locations) {
        const { index, sign } = dofsOf(location.triangle);
        shapesAt(this.site, location, { ...trace, weight: 1 / locations.length }, where).forEach((weight, i) => {
          if (Math.abs(weight) * size ** (order - quantities[i].derivative.length) < 1e-11) return;
          if (i >= metadata.size) {
            // At a node, the vertex dofs say it all.
            if (Math.max(...location.L) > 1 - 1e-6 && express([{ ...trace, weight: 1 }], AXES, vertex)) return;
            throw new ModelError("unsupported", where, `${metadata.name} can be held only on an edge or at a node`);
          }
          weights.set(index[i], (weights.get(index[i]) ?? 0) + sign[i] * weight);
        });
      }
      const value = trace.value?.(...at, AXES);
      this.conditions.push({
        dofs: [...weights.keys()],
        weights: [...weights.values()],
        value,
        support,
        point,
        at,
        order,
      });
      this.holds.push({ triangle: locations[0].triangle, at, trace, frame: AXES });
    }
  }

  /** Keeps traces continuous between the copies of the vertices on either side of some edges. */
  tieAcross(cuts: readonly number[], traces: readonly Trace[]): void {
    for (const end of cuts.flatMap((edge) => this.vertices.ends.get(edge)!)) {
      for (const trace of traces) {
        for (const terms of this.derivativesOf(trace, 0)) {
          this.tie(end.node, this.vertexOf(end, 0), this.vertexOf(end, 1), terms, frameOf(end));
        }
      }
    }
  }

  /** Joins the copies of pinched nodes by the traces' values alone, as a point carries no moment. */
  tieAt(nodes: readonly number[], traces: readonly Trace[]): void {
    if (nodes.length === 0 || this.highestOrder < 0) return;
    for (const [node, corners] of cornersAt(this.site.mesh, nodes)) {
      const [first, ...others] = new Set(corners.map((corner) => this.vertexAtCorner(corner)));
      for (const trace of traces.filter(({ derivative }) => derivative === "")) {
        for (const other of others) this.tie(node, first, other, [{ ...trace, weight: 1 }], AXES);
      }
    }
  }

  private tie(node: number, first: number, second: number, terms: readonly Term[], frame: Frame): void {
    const weights = first === second ? undefined : express(terms, frame, this.dofs.metadata.dofs.vertex);
    if (!weights) return;
    const [one, other] = [this.onEntity(first, weights), this.onEntity(second, weights)];
    this.conditions.push({
      dofs: [...one.dofs, ...other.dofs],
      weights: [...one.weights, ...other.weights.map((weight) => -weight)],
      tolerance: SAME_FRAME,
      support: -1,
      at: nodePoint(this.site.mesh, node),
      order: -1,
    });
  }

  private holdVertex({ support, where, kind, hasRim }: HeldEdges, trace: HeldTrace, end: End): void {
    if (trace.auxiliary && isCurved(end, this.extent)) {
      throw new ModelError(
        "unsupported",
        where,
        "its extra condition is right only on a straight edge, and this is curved",
      );
    }
    const { mesh } = this.site;
    const frame = frameOf(end);
    const curvature = normalSide(end) * end.curvature;
    const reaches = kind === "hinged" || (hasRim && trace.followsCurve);
    const offset = reaches ? normalSide(end) * end.offset : 0;
    if (this.highestOrder === 0 && reaches && isOffCurve(end)) {
      this.site.warnings.add(
        `${where}: some nodes lie on the chords of its curve, and ${this.dofs.metadata.name} cannot allow for that, ` +
          "so it comes out too stiff; put every node on the curve",
      );
    }
    const at = nodePoint(mesh, end.node);
    const values = derivativesAlong(trace, at, frame, curvature, offset, end.length);
    const relaxed = kind === "hinged" && trace.component === "" && this.vertices.relaxed.has(end.node);
    this.derivativesOf(trace, curvature).forEach((terms, times) => {
      const order = trace.derivative.length + times;
      if ((relaxed && order > 0) || (trace.auxiliary && times > 0)) return;
      const weights = express(shifted(terms, offset), frame, this.dofs.metadata.dofs.vertex);
      if (!weights) return;
      const tolerance = order === 0 && trace.component === "" ? undefined : SAME_FRAME;
      this.conditions.push({
        ...this.carried(this.onEntity(this.vertexOf(end), weights), trace, end, 0, offset),
        value: values[times],
        tolerance,
        support,
        at,
        order,
      });
      if (times === 0 && !trace.auxiliary)
        this.holds.push({ triangle: mesh.edgeTriangles[2 * end.edge], at, trace, frame });
    });
  }

  /** The dofs of the edge itself. They lie on the chord, and are held in its frame. */
  private holdAlongEdge({ support, where, kind }: HeldEdges, trace: HeldTrace, [start, end]: readonly End[]): void {
    const { metadata, mesh, firstEdge } = this.dofs;
    const { normalDisplacement } = this.site;
    const frame = frameOf(start, start.chord);
    const own: Frame = { t: start.chord, n: [start.chord[1], -start.chord[0]] };
    const origin = nodePoint(mesh, start.node);
    const { edge: quantities } = metadata.dofs;
    const traces = quantities.map((q) => traceOf(q.field === normalDisplacement ? { ...q, field: trace.field } : q));
    // A weighted mean has no place; each is a station of its own.
    const stations = new Set(quantities.map(({ at }, i) => at ?? -1 - i));
    for (const station of stations) {
      const s = station < 0 ? 0.5 : station;
      const present = traces.map((q, i) => ((quantities[i].at ?? -1 - i) === station ? q : undefined));
      const at: Point = [origin[0] + s * start.length * frame.t[0], origin[1] + s * start.length * frame.t[1]];
      const offset = kind === "hinged" ? gapAt(start, end, s) : 0;
      // Where chords subdivide a side of a polygon, the curve is not parallel to them.
      const trueFrame = frameOf(start, tangentOf({ ...start, turn: start.turn * (1 - s) + end.turn * s }));
      // With both components at hand, a vector is held in the curve's own frame, so that it can slide along it.
      const slides = trace.followsCurve && [start, end].some((each) => isCurved(each, this.extent));
      const heldFrame = slides || normalDisplacement !== undefined ? trueFrame : frame;
      // A prescribed value is taken where the condition acts: on the curve, if the dofs reach that far.
      const rate = { ...trace, derivative: `${trace.derivative}n`, weight: 1 };
      const reached =
        offset !== 0 && (this.across(trace) !== undefined || express([rate], frame, present, own)) ? offset : 0;
      let terms: Term[] = [{ ...trace, weight: 1 }];
      for (let times = 0; times < 2; times++, terms = alongCurve(terms, 0)) {
        const along = (axes: Frame): number[] | undefined => express(shifted(terms, offset), axes, present, own);
        const bends = kind === "hinged" && times > 0 && (start.turn !== 0 || end.turn !== 0);
        const axes = bends && along(trueFrame) ? trueFrame : heldFrame;
        const weights = along(axes);
        if (!weights) continue;
        if (station < 0 && trace.value) {
          throw new ModelError(
            "unsupported",
            where,
            `${metadata.name} has no dofs at points to take a prescribed value`,
          );
        }
        const order = trace.derivative.length + times;
        this.conditions.push({
          ...this.carried(this.onEntity(firstEdge + start.edge, weights), trace, start, s, offset),
          value: derivativesAlong(trace, at, axes, 0, reached, start.length * (s > 0.5 ? -s : 1 - s))[times],
          support,
          at,
          order,
        });
        if (times === 0) this.holds.push({ triangle: mesh.edgeTriangles[2 * start.edge], at, trace, frame: heldFrame });
      }
    }
  }

  /** The field of the edges that stands for a trace's derivative along the normal. */
  private across({ field }: Trace): string | undefined {
    return field === "w" ? this.site.normalSlope : undefined;
  }

  /** Moves a condition from the chord, a fraction `s` from one end, to the curve that lies `offset` along the normal. */
  private carried(onChord: Weighted, trace: Trace, end: End, s: number, offset: number): Weighted {
    const across = this.across(trace);
    if (across === undefined || offset === 0) return onChord;
    const { mesh, metadata, firstEdge } = this.dofs;
    const fromLower = end.node === mesh.edges[2 * end.edge];
    const outward = fromLower === end.materialOnLeft ? offset : -offset;
    const rates = alongOwnEdge(metadata.dofs.edge, across, fromLower ? s : 1 - s).map((weight) => outward * weight);
    const { dofs, weights } = this.onEntity(firstEdge + end.edge, rates);
    return { dofs: [...onChord.dofs, ...dofs], weights: [...onChord.weights, ...weights] };
  }

  /** A trace and its derivatives along a curve, as far as the vertex dofs go. */
  private derivativesOf(trace: Trace, curvature: number): Term[][] {
    const all: Term[][] = [];
    let terms: Term[] = [{ field: trace.field, component: trace.component, derivative: trace.derivative, weight: 1 }];
    for (let order = trace.derivative.length; order <= Math.min(this.highestOrder, 2); order++) {
      all.push(terms);
      terms = alongCurve(terms, curvature);
    }
    return all;
  }

  private vertexOf({ edge, node }: End, side: number = 0): number {
    const { mesh } = this.site;
    return this.vertexAtCorner(cornerOf(mesh, mesh.edgeTriangles[2 * edge + side], node));
  }

  private vertexAtCorner(corner: number): number {
    return this.dofs.entities[Math.floor(corner / 3) * this.dofs.slots + (corner % 3)];
  }

  private onEntity(entity: number, weights: readonly number[]): Weighted {
    const used = [...weights.keys()].filter((i) => weights[i] !== 0);
    return { dofs: used.map((i) => this.dofs.entityStart[entity] + i), weights: used.map((i) => weights[i]) };
  }
}
