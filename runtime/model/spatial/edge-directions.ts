/**
 * The direction across a supported edge, at each of its nodes. Neighbouring triangles differ a little in it, and a
 * condition from each would hold their common node altogether. So a smooth run of edges has one direction at each node;
 * and if the run lies in a plane that it crosses, that plane's normal.
 */
import { DisjointSets } from "../../assembly/disjoint-sets.js";
import { localDofs } from "../../assembly/dof-map.js";
import { addTo } from "../../mesh/mesh-data.js";
import { denseEigenpairs } from "../../solver/eigen/dense-eigenpairs.js";
import { localDofsOf } from "./nodes.js";
import type { Vector } from "./result.js";
import { type Site, type Spot, edgeFrame, normalAt, pointAt } from "./site.js";
import { AXES, ORIGIN, inner, meanOf, plus, scaled, unit } from "./vectors.js";

/** A node of a supported edge, as one face sees it. */
export interface EdgeNode extends Spot {
  readonly dofs: readonly number[];
  readonly at: Vector;
  readonly normal: Vector;
  readonly conormal: Vector;
  /** Whether the edge has other faces, so that the co-normal may point either way. */
  readonly isInner: boolean;
}

/** Nodes on one smooth line, with the mean of the directions at each. */
export interface Run {
  readonly nodes: readonly EdgeNode[];
  /** The normal of the plane that it lies in and crosses, if there is one, and the cosine of the worst angle to it. */
  readonly plane?: { readonly normal: Vector; readonly cosine: number };
}

/** Cosines: of the greatest turn within a run, and of the angle within which a direction is taken for an axis. */
const SMOOTH = Math.cos(Math.PI / 7);
const SNAP = Math.cos(Math.PI / 60);
/** Parts of a run's size: how far it may be off a plane, and how far off a line it must be to define one. */
const PLANE = 2e-4;
const BENT = 1e-2;

function nodesOn(site: Site, edges: Int32Array): EdgeNode[][] {
  const { facetStart, facetSides } = site.mesh;
  const [dofsOf, onEdge] = [localDofs(site.dofs), [0, 1, 2].map((k) => localDofsOf(site.dofs.metadata, "u", k))];
  return Array.from(edges, (edge) => {
    const side = facetSides[facetStart[edge]];
    const [cell, isInner] = [Math.floor(side / 3), facetStart[edge + 1] - facetStart[edge] > 1];
    const { index } = dofsOf(cell);
    return onEdge[side % 3].map(({ local, L, step }) => ({
      cell,
      L,
      isInner,
      dofs: [0, 1, 2].map((i) => index[local + i * step]),
      at: pointAt(site, { cell, L }),
      normal: normalAt(site, { cell, L }),
      conormal: edgeFrame(site, { cell, L }, side % 3).conormal,
    }));
  });
}

const meanDirection = (all: readonly Vector[]): Vector =>
  unit(all.reduce((sum, each) => plus(sum, each, Math.sign(inner(each, all[0]))), ORIGIN));

function planeOf(nodes: readonly EdgeNode[]): Run["plane"] {
  const middle = meanOf(nodes.map(({ at }) => at));
  const offsets = nodes.map(({ at }) => plus(at, middle, -1));
  const spreadAlong = (way: ArrayLike<number>): number =>
    offsets.reduce((most, each) => Math.max(most, Math.abs(inner(each, way))), 0);
  const moments = [0, 1, 2].map((i) =>
    [0, 1, 2].slice(0, i + 1).map((j) => offsets.reduce((sum, each) => sum + each[i] * each[j], 0)),
  );
  const [thin, wide, long] = denseEigenpairs(moments)
    .sort((a, b) => a.value - b.value)
    .map(({ vector }) => unit(vector));
  const size = spreadAlong(long);
  const across = meanDirection(nodes.map(({ conormal }) => conormal));
  const found = spreadAlong(wide) > BENT * size ? thin : unit(plus(across, long, -inner(across, long)));
  const normal = [...AXES.filter((axis) => Math.abs(inner(axis, found)) > SNAP), found].find(
    (each) => spreadAlong(each) <= PLANE * size,
  );
  if (!normal) return undefined;
  const cosine = nodes.reduce((least, { conormal }) => Math.min(least, Math.abs(inner(conormal, normal))), 1);
  return { normal: scaled(Math.sign(inner(normal, across)) || 1, normal), cosine };
}

export function runsOf(site: Site, edges: Int32Array): Run[] {
  const sides = nodesOn(site, edges);
  const sets = new DisjointSets(sides.length);
  const met = new Map<number, { side: number; node: EdgeNode }[]>();
  sides.forEach((nodes, side) => {
    for (const node of nodes) {
      for (const other of met.get(node.dofs[0]) ?? []) {
        const cosine = inner(node.conormal, other.node.conormal);
        if ((node.isInner || other.node.isInner ? Math.abs(cosine) : cosine) > SMOOTH) sets.join(side, other.side);
      }
      addTo(met, node.dofs[0], { side, node });
    }
  });
  const runs = new Map<number, Map<number, EdgeNode[]>>();
  sides.forEach((nodes, side) => {
    const run = runs.get(sets.find(side)) ?? runs.set(sets.find(side), new Map()).get(sets.find(side))!;
    for (const node of nodes) addTo(run, node.dofs[0], node);
  });
  return Array.from(runs.values(), (run) => {
    const nodes = [...run.values()].flatMap((views) => {
      const conormal = meanDirection(views.map((view) => view.conormal));
      // Where the run crosses a fold, each face keeps its own normal.
      const isSmooth = views.every(({ normal }) => Math.abs(inner(normal, views[0].normal)) > SMOOTH);
      const normals = isSmooth ? [meanDirection(views.map((view) => view.normal))] : views.map((view) => view.normal);
      return normals.map((normal, k) => ({ ...views[k], normal, conormal }));
    });
    return { nodes, plane: planeOf(nodes) };
  });
}
