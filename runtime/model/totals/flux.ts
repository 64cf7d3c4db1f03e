/**
 * What crosses a path, from equilibrium. Each triangle on the way is a free body under its loads and the nodal forces g
 * that its neighbours put on it. What crosses it balances the work, in a rigid motion r, of all that acts on its left
 * part. For g, that is the work in the step v that has the dofs of r on the left and none on the right.
 *
 * On a crossed edge, v is a smooth step and not the sharp one. Between neighbours that error cancels, and on a free edge
 * it does no work. On a supported edge, and where the path ends, it is made good with the forces per length there.
 */
import { type Point, distance } from "../../mesh/mesh-data.js";
import { CORNERS, isInterior } from "../../mesh/mesh.js";
import { LINE_RULE, TRIANGLE_RULE } from "../quadrature.js";
import type { Balance } from "../results/balance.js";
import { pointIn } from "../site.js";
import { type Frame, w } from "../supports/traces.js";
import { Actions, type Strip, edgeStrip, stripTerms, termsOf } from "./actions.js";
import { type EdgeReactions, edgeReactionsOf } from "./edge-reactions.js";
import { layoutOf } from "./layout.js";
import { LeftPart, between } from "./left-part.js";
import { localForces } from "./local-forces.js";
import { type Triple, addScaled, along, edgeFrame, frameBetween, onEdge } from "./motions.js";
import type { Passage } from "./passages.js";
import type { Path } from "./path.js";
import { type Component, type Traction, tiltedForces, tractionOf } from "./tractions.js";
import { type Action, rigidWork, stepOf, stepWork } from "./work.js";

/** The work, in the rigid motions about a path's centre, of what the right side puts on the left. */
export interface Flux {
  readonly work: Triple;
  /** How far that may be off, on account of the ends that lie inside the mesh and the supports that are crossed. */
  readonly doubt: Triple;
  /** The sum of the sizes of the triangles' nodal forces, beside which round-off is small. */
  readonly gross: number;
}

export class FreeBodies {
  private readonly forces: Map<number, Float64Array>;
  private readonly actions: Actions;
  private readonly traction: Traction;
  private readonly reactions: EdgeReactions;
  private readonly beamEdges: ReadonlySet<number>;

  /** @param crossed Marks the triangles that any path passes through. */
  constructor(
    private readonly balance: Balance,
    crossed: Uint8Array,
  ) {
    const { system, index, springs } = balance;
    const { stiffness, loadings, supports, beams } = system.structure;
    const bedding = [...springs].flatMap(([i, terms]) =>
      supports[i].spec.type === "foundation" ? terms.stiffness : [],
    );
    const { forces, initial } = loadings[index];
    this.forces = localForces(
      balance,
      [...stiffness, ...system.geometric, ...bedding],
      [...forces, ...initial],
      crossed,
    );
    this.actions = new Actions(balance);
    this.traction = tractionOf(balance);
    this.reactions = edgeReactionsOf(balance, this.traction);
    this.beamEdges = new Set(beams.flatMap(({ edges = [] }) => edges));
  }

  across({ passages, centre }: Path): Flux {
    const [work, doubt]: Triple[] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    const tilted = tiltedForces(this.balance);
    let gross = 0;
    for (const passage of passages) {
      const { triangle, points, entry, exit, isLoop } = passage;
      const ways = isLoop || (entry && exit) ? [this.through(passage, centre)] : this.ending(passage, centre);
      for (const way of ways) addScaled(work, 1 / ways.length, way);
      doubt.forEach(
        (_, i) => (doubt[i] += (Math.max(...ways.map((way) => way[i])) - Math.min(...ways.map((way) => way[i]))) / 2),
      );
      for (const crossing of [entry, exit])
        for (const strip of crossing ? this.reactions(triangle, crossing.k, true) : []) doubt[0] += strip.doubt ?? 0;
      if (tilted)
        addScaled(
          work,
          -1,
          this.along(triangle, points, centre, (t, L, { n }) => [[w(), along(tilted(t, L), n)]]),
        );
      gross += this.forces.get(triangle)!.reduce((most, force) => Math.max(most, Math.abs(force)), 0);
    }
    return { work, doubt, gross };
  }

  /** A path that ends in a triangle goes on to an edge, and the fields say what crosses that tail. One result for each edge. */
  private ending(passage: Passage, origin: Point): Triple[] {
    const { triangle, points, entry, exit } = passage;
    if (!entry && !exit) return [this.along(triangle, points, origin, this.traction)];
    const { structure } = this.balance.system;
    const { mesh } = structure;
    return this.plainEdges(triangle).map((k) => {
      // Beside the middle, where a path through a regular mesh would have entered.
      const crossing = { k, s: 0.49 };
      const foot = onEdge(k, crossing.s);
      const tail = entry ? [points.at(-1)!, foot] : [foot, points[0]];
      const whole = entry
        ? { ...passage, points: [...points, foot], exit: crossing }
        : { ...passage, points: [foot, ...points], entry: crossing };
      const work = addScaled(this.through(whole, origin, k), -1, this.along(triangle, tail, origin, this.traction));

      // The edge as it is to this crossing alone, though the path may also have come in by it.
      const part = new LeftPart(mesh, whole);
      const sides = [1, 1, 1].fill(whole.entry!.k === whole.exit!.k ? 0.5 : part.sideOf(CORNERS[k]));
      const frame = edgeFrame(mesh, triangle, k);
      const isFirstLeft = along(frame.n, [frame.t[1], -frame.t[0]]) > 0 !== Boolean(entry);
      [sides[(k + 1) % 3], sides[(k + 2) % 3]] = isFirstLeft ? [1, 0] : [0, 1];
      const terms = stripTerms(
        triangle,
        part,
        edgeStrip(this.balance, triangle, k, (L) => this.traction(triangle, L, frame)),
      );
      const sideOf = (L: readonly number[]): number => Number(L[(k + 2) % 3] < crossing.s === isFirstLeft);
      addScaled(work, -1, rigidWork(structure, terms, origin, sideOf));
      return addScaled(work, 1, stepWork(structure, terms, stepOf(structure, triangle, sides, origin)));
    });
  }

  /** The edges on which a triangle's fields tell all that it takes from outside; or if it has none, the next best. */
  private plainEdges(triangle: number): number[] {
    const { system } = this.balance;
    const { mesh } = system.structure;
    const faults = [0, 1, 2].map((k) => {
      const edge = mesh.triangleEdges[3 * triangle + k];
      const isLoaded = this.actions.lineLoads.get(triangle)?.some(({ from, to }) => Math.max(from[k], to[k]) < 1e-6);
      if (isLoaded || this.beamEdges.has(edge)) return 3;
      return layoutOf(system).supported.has(edge) ? 2 : Number(!isInterior(mesh, edge));
    });
    return [0, 1, 2].filter((k) => faults[k] === Math.min(...faults));
  }

  /** @param endsOn An edge whose forces the caller takes from the fields. */
  private through(passage: Passage, origin: Point, endsOn?: number): Triple {
    const { actions } = this;
    const { triangle, entry, exit } = passage;
    const { structure } = this.balance.system;
    const part = new LeftPart(structure.mesh, passage);
    // The whole triangle is in equilibrium, so any share of it may be taken off. With this one, what quadrature misses
    // is spread evenly, and the path gives the same in both directions.
    const sideOf = (L: readonly number[]): number => part.sideOf(L) - part.share;
    const step = stepOf(structure, triangle, CORNERS.map(sideOf), origin);
    const work: Triple = [0, 0, 0];
    const forces = this.forces.get(triangle)!;
    step.forEach((motions, i) => addScaled(work, -forces[i], motions));

    const isCrossed = (k: number): boolean =>
      [entry, exit].filter((each) => each?.k === k).length > Number(k === endsOn);
    const termsAlong = (strips: readonly Strip[] = []): Action[] =>
      strips.flatMap((strip) => stripTerms(triangle, part, strip));
    const loads = [...termsAlong(actions.lineLoads.get(triangle)), ...(actions.pointLoads.get(triangle) ?? [])];
    const reactions = [
      ...termsAlong([0, 1, 2].flatMap((k) => this.reactions(triangle, k, isCrossed(k)))),
      ...(actions.pointReactions.get(triangle) ?? []),
    ];
    addScaled(work, -1, rigidWork(structure, [...loads, ...reactions], origin, sideOf));
    addScaled(work, -1, rigidWork(structure, actions.overArea(triangle, part.overArea()), origin));
    addScaled(work, part.share, rigidWork(structure, actions.overArea(triangle, TRIANGLE_RULE), origin));
    // The nodal forces have the reactions in them, but not the loads.
    return addScaled(work, 1, stepWork(structure, reactions, step));
  }

  /** What crosses a line within a triangle, straight from the fields. */
  private along(
    triangle: number,
    points: readonly Triple[],
    origin: Point,
    traction: (t: number, L: Triple, frame: Frame) => Component[],
  ): Triple {
    const { mesh } = this.balance.system.structure;
    const terms = points.slice(1).flatMap((end, i) => {
      const [from, to] = [points[i], end].map((L) => pointIn(mesh, triangle, L));
      const [length, frame] = [distance(from, to), frameBetween(from, to)];
      return (length > 0 ? LINE_RULE : []).flatMap(({ s, weight }) => {
        const L = between(points[i], end, s);
        return termsOf(triangle, L, frame, traction(triangle, L, frame), weight * length);
      });
    });
    return rigidWork(this.balance.system.structure, terms, origin);
  }
}
