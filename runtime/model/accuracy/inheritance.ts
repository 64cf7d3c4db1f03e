/** What is placed on a mesh keeps its place on the mesh's refinements, however finely those could tell it from an edge. */
import { ModelError } from "../../errors.js";
import type { Refinement } from "../../mesh/bisection.js";
import { type TracePiece, createLocator } from "../../mesh/locate.js";
import { type Point, addTo } from "../../mesh/mesh-data.js";
import { groundOf } from "../edge-finder.js";
import { type Origin, type Place, type Site, findPlace, pointIn } from "../site.js";

/** A site on a refinement of its mesh. */
export function refinedSite(base: Site, { mesh, straight, parentTriangles, parentEdges }: Refinement): Site {
  const ground = groundOf(mesh, base.model.corners?.curveAngle);
  const unbent = createLocator({ nodes: straight, triangles: mesh.triangles });
  const childrenBy = (parents: Int32Array): ((members: Iterable<number>) => number[]) => {
    let children: Map<number, number[]> | undefined;
    return (members) => {
      if (!children) {
        const all = (children = new Map<number, number[]>());
        parents.forEach((parent, child) => parent >= 0 && addTo(all, parent, child));
      }
      return [...members].flatMap((member) => children!.get(member)!);
    };
  };
  const [edgesOf, trianglesOf] = [childrenBy(parentEdges), childrenBy(parentTriangles)];

  /** A point of a triangle of the first mesh, and not a hair outside it. */
  function inside(triangle: number, L: readonly number[]): Point {
    const positive = L.map((part) => Math.max(0, part));
    const sum = positive[0] + positive[1] + positive[2];
    return pointIn(base.mesh, triangle, [positive[0] / sum, positive[1] / sum, positive[2] / sum]);
  }

  /** Between a hole's curve and its chord, a point moves with the chord. */
  function placeOf({ at, locations: [{ triangle, L }] }: Place): Place {
    const own = ground.locator.locateAll(...at);
    if (own.length > 0) return { at, locations: own };
    const locations = unbent.locateAll(...inside(triangle, L));
    return { at: pointIn(mesh, locations[0].triangle, locations[0].L), locations };
  }

  function piecesOf({ triangle, start, end, t0, t1 }: TracePiece): TracePiece[] {
    const { pieces } = unbent.trace(inside(triangle, start), inside(triangle, end));
    const along = (i: number): number => (i === 0 ? t0 : i === pieces.length ? t1 : t0 + (t1 - t0) * pieces[i].t0);
    return pieces.map((piece, i) => ({ ...piece, t0: along(i), t1: along(i + 1) }));
  }

  const origin: Origin = {
    ground: { mesh: base.mesh, locator: base.locator, boundary: base.boundary },
    triangles: (triangles) => Int32Array.from(trianglesOf(triangles)),
    edges: edgesOf,
    place: placeOf,
    pieces: piecesOf,
    probe(at) {
      try {
        return findPlace(site, at, "").at;
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        return placeOf(findPlace(base, at, "")).at;
      }
    },
  };
  const site: Site = { ...base, ...ground, origin };
  return site;
}
