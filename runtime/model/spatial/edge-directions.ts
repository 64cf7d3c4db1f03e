/**
 * The direction across a supported edge, at each of its nodes. Neighbouring triangles differ a little in it, and a
 * condition from each would hold their common node altogether. So a smooth run of edges has one direction at each node;
 * and if the run lies in a plane that it crosses, that plane's normal.
 */
import { DisjointSets } from "../../mesh/disjoint-sets.js";
import { localDofs } from "../../assembly/dof-map.js";
import { addTo } from "../../mesh/mesh-data.js";
import { CORNERS } from "../../mesh/mesh.js";
import { denseEigenpairs } from "../../solver/eigen/dense-eigenpairs.js";
import { cross, dot, norm, plus, scaled, unit } from "../../mesh/surface/vectors.js";
import { localDofsOf } from "./nodes.js";
import type { Vector } from "./result.js";
import { type Site, type Spot, edgeFrame, normalAt, pointAt } from "./site.js";
import { AXES, ORIGIN, meanOf } from "./vectors.js";

/** A node of a supported edge, as one face sees it. */
export interface EdgeNode extends Spot {
  readonly dofs: readonly number[];
  readonly at: Vector;
  readonly normal: Vector;
  readonly conormal: Vector;
  /** Whether the edge has other faces, so that the co-normal may point either way. */
  readonly isInner: boolean;
  readonly doubt: number;
}

/** Nodes on one smooth line, with the mean of the directions at each. */
export interface Run {
  readonly nodes: readonly EdgeNode[];
  /** The normal of the plane that it lies in and crosses, if there is one, and the cosine of the worst angle to it. A straight run's is square to the surface. */
  readonly plane?: { readonly normal: Vector; readonly cosine: number; readonly isFromSurface: boolean };
}

/** The cosine of the greatest turn within a run. */
const SMOOTH = Math.cos(Math.PI / 7);
/** Parts of a run's size: how far it may be off a plane, and how far off a line it must be to define one. */
const PLANE = 2e-4;
const BENT = 1e-2;
/** The greatest angle by which a plane is turned to pass through the origin. */
const RADIAL = 3e-3;

/** The angle by which a direction that comes from a cell's shape may be off: a part of what the cell turns through. */
export function doubtIn(site: Site, cell: number): number {
  const [a, b, c] = CORNERS.map((L) => normalAt(site, { cell, L }));
  return 1e-4 + 0.1 * Math.max(...[plus(a, b, -1), plus(b, c, -1), plus(c, a, -1)].map(norm));
}

function nodesOn(site: Site, edges: Int32Array): EdgeNode[][] {
  const { facetStart, facetSides } = site.mesh;
  const [dofsOf, onEdge] = [localDofs(site.dofs), [0, 1, 2].map((k) => localDofsOf(site.dofs.metadata, "u", k))];
  return Array.from(edges, (edge) => {
    const side = facetSides[facetStart[edge]];
    const [cell, isInner] = [Math.floor(side / 3), facetStart[edge + 1] - facetStart[edge] > 1];
    const [{ index }, doubt] = [dofsOf(cell), doubtIn(site, cell)];
    return onEdge[side % 3].map(({ local, L, step }) => ({
      cell,
      L,
      isInner,
      doubt,
      dofs: [0, 1, 2].map((i) => index[local + i * step]),
      at: pointAt(site, { cell, L }),
      normal: normalAt(site, { cell, L }),
      conormal: edgeFrame(site, { cell, L }, side % 3).conormal,
    }));
  });
}

const meanDirection = (all: readonly Vector[]): Vector =>
  unit(all.reduce((sum, each) => plus(sum, each, Math.sign(dot(each, all[0]))), ORIGIN));

function planeOf(nodes: readonly EdgeNode[]): Run["plane"] {
  const middle = meanOf(nodes.map(({ at }) => at));
  const offsets = nodes.map(({ at }) => plus(at, middle, -1));
  const spreadAlong = (way: ArrayLike<number>): number =>
    offsets.reduce((most, each) => Math.max(most, Math.abs(dot(each, way))), 0);
  const moments = [0, 1, 2].map((i) =>
    [0, 1, 2].slice(0, i + 1).map((j) => offsets.reduce((sum, each) => sum + each[i] * each[j], 0)),
  );
  const [thin, wide, long] = denseEigenpairs(moments)
    .sort((a, b) => a.value - b.value)
    .map(({ vector }) => unit(vector));
  const size = spreadAlong(long);
  const across = meanDirection(nodes.map(({ conormal }) => conormal));
  const isBent = spreadAlong(wide) > BENT * size;
  const found = isBent ? thin : unit(plus(across, long, -dot(across, long)));
  if (!(spreadAlong(found) <= PLANE * size)) return undefined;
  // An axis takes its place if the two cannot be told apart.
  const doubt = isBent
    ? 1e-6 + (4 * spreadAlong(thin)) / spreadAlong(wide)
    : nodes.reduce((most, node) => Math.max(most, node.doubt), 0);
  // So does the plane through the origin, for the side of a wedge: rounded nodes tell that far better than their normals.
  const radial = cross(middle, long);
  const isRadial = !isBent && norm(radial) > BENT * size && norm(cross(unit(radial), found)) < Math.min(doubt, RADIAL);
  const normal =
    AXES.find((axis) => norm(cross(axis, found)) < doubt && spreadAlong(axis) <= PLANE * size) ??
    (isRadial ? unit(radial) : found);
  const cosine = nodes.reduce((least, { conormal }) => Math.min(least, Math.abs(dot(conormal, normal))), 1);
  return { normal: scaled(Math.sign(dot(normal, across)) || 1, normal), cosine, isFromSurface: !isBent };
}

/** Whether a run is plainly not square to a direction. */
export function leavesPlane({ nodes }: Run, normal: Vector): boolean {
  const offsets = nodes.map(({ at }) => plus(at, nodes[0].at, -1));
  const size = offsets.reduce((most, each) => Math.max(most, norm(each)), 0);
  return offsets.some((each) => Math.abs(dot(each, normal)) > BENT * size);
}

export function runsOf(site: Site, edges: Int32Array): Run[] {
  const sides = nodesOn(site, edges);
  const sets = new DisjointSets(sides.length);
  const met = new Map<number, { side: number; node: EdgeNode }[]>();
  sides.forEach((nodes, side) => {
    for (const node of nodes) {
      for (const other of met.get(node.dofs[0]) ?? []) {
        const cosine = dot(node.conormal, other.node.conormal);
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
      const isSmooth = views.every(({ normal }) => Math.abs(dot(normal, views[0].normal)) > SMOOTH);
      const normals = isSmooth ? [meanDirection(views.map((view) => view.normal))] : views.map((view) => view.normal);
      return normals.map((normal, k) => ({ ...views[k], normal, conormal }));
    });
    return { nodes, plane: planeOf(nodes) };
  });
}
