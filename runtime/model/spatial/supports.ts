/** Places each support, and makes the springs of those that yield. */
import { integrate } from "../../assembly/integrate.js";
import { CENTROID, cellCount } from "../../mesh/mesh.js";
import { norm, plus, scaled } from "../../mesh/surface/vectors.js";
import { pointMatrices } from "./nodes.js";
import type { SpatialSketch, Vector } from "./result.js";
import { type Parts, atPoints, normalOf, onEdges, refuseMisfits, turnsOn } from "./rigid-supports.js";
import type { Support } from "./schema.js";
import { placePoints, requireSmooth, selectCells, selectEdges } from "./selection.js";
import { type Site, type Spot, normalAt, pointAt } from "./site.js";
import { AXES, dyadOf, meanOf } from "./vectors.js";

export interface PlacedSupport extends Parts {
  readonly spec: Support;
  readonly where: string;
  readonly sketch: SpatialSketch;
  /** Its middle. */
  readonly about: Vector;
}

/** A spring's directions, each with its stiffness. */
const directionsOf = (stiffness: number | Vector = 0, normal: () => Vector): { direction: Vector; size: number }[] =>
  (typeof stiffness === "number"
    ? stiffness > 0
      ? [{ direction: normal(), size: stiffness }]
      : []
    : AXES.map((direction, i) => ({ direction, size: stiffness[i] }))
  ).filter(({ size }) => size > 0);

function springsOn(
  site: Site,
  spec: Extract<Support, { type: "spring"; on: unknown }>,
  where: string,
  edges: Int32Array,
): Partial<Parts> {
  const { mesh, element } = site;
  const { stiffness, rotationalStiffness: r = 0 } = spec;
  if (typeof stiffness === "number" && stiffness > 0)
    requireSmooth(site, edges, `${where}.stiffness`, "give [kx, ky, kz]");
  const at = (spot: Spot): ReturnType<typeof directionsOf> => directionsOf(stiffness, () => normalAt(site, spot));
  const k = (cell: number, L: readonly number[], out: Float64Array): void =>
    at({ cell, L }).forEach(({ direction, size }) => dyadOf(direction).forEach((part, i) => (out[i] += size * part)));
  const holds = Array.from(edges).flatMap((edge) => {
    const turns = turnsOn(site, mesh.facetSides[mesh.facetStart[edge]]);
    return [
      ...turns.flatMap(({ spot }) => at(spot).map(({ direction }) => ({ spot, direction }))),
      ...(r > 0 ? turns : []),
    ];
  });
  return { holds, springs: [integrate(mesh, element, "edgeSpring", { k, r: [r] }, { facets: edges })] };
}

export function placeSupport(site: Site, spec: Support, index: number): PlacedSupport {
  const [{ mesh, element }, where] = [site, `supports[${index}]`];
  const own = "on" in spec ? spec.on : "at" in spec ? spec.at : undefined;
  const label =
    typeof own === "string" ? own : Array.isArray(own) && typeof own[0] === "string" ? own.join(", ") : where;
  const placed = (sketch: Partial<SpatialSketch>, points: readonly Vector[], parts: Partial<Parts>): PlacedSupport => ({
    spec,
    where,
    sketch: { name: spec.name ?? label, type: spec.type, ...sketch },
    about: meanOf(points),
    holds: [],
    conditions: [],
    springs: [],
    ...parts,
  });
  if (spec.type === "foundation") {
    const cells = selectCells(site, spec.region, `${where}.region`);
    const spots = Array.from({ length: cells?.length ?? cellCount(mesh) }, (_, k) => ({
      cell: cells?.[k] ?? k,
      L: CENTROID,
    }));
    const holds = spots.flatMap(({ cell }) =>
      mesh.cell.vertices.map((L) => ({ spot: { cell, L }, direction: normalAt(site, { cell, L }) })),
    );
    const springs = [integrate(mesh, element, "foundation", { k: [spec.stiffness] }, cells)];
    return placed(
      { cells },
      spots.map((spot) => pointAt(site, spot)),
      { holds, springs },
    );
  }
  if (spec.type !== "spring") refuseMisfits(spec, where);
  if ("on" in spec) {
    const edges = selectEdges(
      site,
      spec.on,
      `${where}.on`,
      ["simple", "soft", "clamped", "displacement"].includes(spec.type),
    );
    const ends = Array.from(edges, (edge) => [0, 1].map((k) => mesh.nodes.subarray(3 * mesh.edges[2 * edge + k]))).map(
      ([a, b]) => ({ middle: scaled(0.5, plus(a, b)), length: norm(plus(a, b, -1)) }),
    );
    const mean = ends.reduce((sum, { length }) => sum + length, 0) / ends.length;
    const parts = spec.type === "spring" ? springsOn(site, spec, where, edges) : onEdges(site, spec, where, edges);
    return placed(
      { edges: [...edges] },
      ends.map(({ middle, length }) => scaled(length / mean, middle)),
      parts,
    );
  }
  const places = placePoints(site, spec.at, `${where}.at`);
  const points = places.map(({ at }) => at);
  if (spec.type !== "spring") return placed({ points }, points, atPoints(site, spec, where, places));
  const holds = places.flatMap((place) =>
    directionsOf(spec.stiffness, () => normalOf(site, place, `${where}.stiffness`, "give [kx, ky, kz]")).map(
      (each) => ({ ...each, spot: place.spots[0] }),
    ),
  );
  return placed({ points }, points, { holds, springs: [pointMatrices(site, holds)] });
}
