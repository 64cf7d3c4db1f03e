/** A plane mesh carried into space by formulas. */
import { isFault, ModelError } from "../../errors.js";
import { createCellLocator } from "../cell-locator.js";
import { formatPlace, formatPoint } from "../mesh-data.js";
import type { Curved } from "../mesh.js";
import type { MeshLog } from "../schema.js";
import { mapNamed } from "./read-faces.js";
import { connectFaces, edgeLength, type Facets, middleOfEdge, startOf, triangleOf } from "./facets.js";
import { agree, warnOfOneSide } from "./orientation.js";
import { type Fan, fansOf, type Plan, planOf } from "./plan.js";
import { findSeams, GAP, type Seams } from "./seams.js";
import { curvedOf, flatShape, nodePlaces, type Shape, unliftedMiddle } from "./shape.js";
import type { Mapping } from "./surface-mesh.js";
import { vectorAt } from "./vectors.js";

/** The same formulas, but refused where they have no value. */
export function finite(formulas: Mapping): Mapping {
  return (x, y) => {
    try {
      const point = formulas(x, y);
      if (Number.isFinite(point[0] + point[1] + point[2])) return point;
    } catch (error) {
      if (!isFault(error, "invalid-model") || !error.reason.includes("NaN")) throw error;
      const advice = "if round-off takes a root below zero at the rim, write sqrt(max(0, ...))";
      throw new ModelError(error.code, error.where, `${error.reason}; ${advice}`);
    }
    throw new ModelError("invalid-model", "surface", `is not finite at ${formatPoint(x, y)}`);
  };
}

/** Maps every geometry node of `flat`, joins the seams but for the `open` edges, and closes the poles. */
export function mapSurface(
  flat: Facets,
  curved: Curved,
  mapping: Mapping,
  open: ReadonlySet<number>,
  log: MeshLog,
): { facets: Facets; shape: Shape; plan: Plan } {
  const whole = planOf({ ...flat, curved });
  const mapped = new Float64Array(flat.nodes.length);
  for (let at = 0; at < mapped.length; at += 3) mapped.set(mapping(flat.nodes[at], flat.nodes[at + 1]), at);
  function middleOf(edge: number): readonly number[] {
    const side = flat.facetSides[flat.facetStart[edge]];
    return mapping(
      ...whole.planPoint(
        triangleOf(side),
        [0, 1, 2].map((k) => (k === side % 3 ? 0 : 0.5)),
      ),
    );
  }
  const seams = findSeams(flat, mapped, middleOf, open);
  const { facets, kept } = closeUp(flat, mapped, seams);
  const fans = fansOf(flat, seams, whole);
  const shape = sampleShape(facets, flat, kept, curved, fans, mapping);

  if (seams.joined.length > 0) {
    const place = formatPlace(middleOf(seams.joined[0][0]));
    log.notes.add(
      `The surface closes on itself, so ${seams.joined.length} pairs of edges were joined, as at ${place}.`,
    );
    const { facetStart, facetSides } = facets;
    const clash = facetStart.findIndex(
      (from, edge) => facetStart[edge + 1] === from + 2 && !agree(facets, facetSides[from], facetSides[from + 1]),
    );
    if (clash >= 0) warnOfOneSide(facets, clash, log);
  }
  for (const pole of seams.poles.keys())
    log.notes.add(
      `An edge shrinks to the point ${formatPlace(vectorAt(mapped, pole))}, and the surface was closed there.`,
    );
  if (fans.size === 0) return { facets, shape, plan: whole };

  const cellOf = new Map(kept.map((t, cell) => [t, cell]));
  let locate: ReturnType<typeof createCellLocator> | undefined;
  const plan: Plan = {
    planPoint: (cell, L) => fans.get(kept[cell])?.(L) ?? whole.planPoint(kept[cell], L),
    locatePlan(x, y) {
      const found = whole.locatePlan(x, y);
      if (found.every(({ cell }) => cellOf.has(cell) && !fans.has(cell)))
        return found.map(({ cell, L }) => ({ cell: cellOf.get(cell)!, L }));
      locate ??= createCellLocator({ ...facets, curved: curvedOf(facets, shape, curved) }, { beyond: 0.02, off: 0.1 });
      const near = locate(mapping(x, y));
      return near.filter(({ outside }) => outside <= Math.max(near[0].outside, 0) + 1e-9);
    },
  };
  return { facets, shape, plan };
}

/** The faces in space, without the triangles that have an edge at a pole. A named edge that shrinks names the pole. */
function closeUp(
  flat: Facets,
  mapped: Float64Array,
  { survivor, joined, poles }: Seams,
): { facets: Facets; kept: number[] } {
  const { cells, faces, newIndex } = flat;
  const [kept, triangles, parents]: number[][] = [[], [], []];
  for (let t = 0; 3 * t < cells.length; t++) {
    const a = survivor[cells[3 * t]],
      b = survivor[cells[3 * t + 1]],
      c = survivor[cells[3 * t + 2]];
    if (a === b || b === c || c === a) continue;
    kept.push(t);
    triangles.push(a, b, c);
    parents.push(faces.parents[t]);
  }
  if (kept.length === 0)
    throw new ModelError("invalid-model", "surface", "has no area: it must depend on both x and y");
  const nodeOf = (node: number): number => survivor[newIndex[node]];
  const points = Object.entries(mapNamed(faces.points, "points", nodeOf));
  const edges = Object.entries(mapNamed(faces.edges, "edges", (pair) => pair.map(nodeOf))).flatMap(([name, pairs]) => {
    const left = pairs.filter(([a, b]) => a !== b);
    if (left.length === 0 && !Object.hasOwn(faces.points, name)) points.push([name, pairs.flat()]);
    return left.length > 0 && name !== "boundary" ? [[name, left] as const] : [];
  });
  const named = { edges: Object.fromEntries(edges), points: Object.fromEntries(points) };
  const nodes = { nodes: Array.from(mapped), nodeLabels: Array.from(flat.nodeLabels) };
  const moved = { ...faces, ...nodes, ...named, triangles, parents, midsides: [] };
  return { facets: connectFaces(moved, joined.length + poles.size === 0 ? flat : undefined), kept };
}

function sampleShape(
  facets: Facets,
  flat: Facets,
  kept: readonly number[],
  curved: Curved,
  fans: ReadonlyMap<number, Fan>,
  mapping: Mapping,
): Shape {
  const { nodes, cells, edges, cellEdges, facetStart, facetSides } = facets;
  const { degree, points } = curved;
  const shape = flatShape(facets, degree);
  const { bulges, lifts } = shape;
  function pointAt(t: number, a: number): readonly number[] {
    const at = 3 * (kept[t] * curved.nodes.length + a);
    return fans.size > 0 && fans.has(kept[t])
      ? mapping(...fans.get(kept[t])!(curved.nodes[a]))
      : mapping(points[at], points[at + 1]);
  }
  const planEdge = (side: number): number => flat.cellEdges[3 * kept[triangleOf(side)] + (side % 3)];

  function sampleSides(a: number, first: number, step: number, again: boolean): void {
    for (let side = first; side < cells.length; side += 3) {
      const edge = cellEdges[side];
      const owner = facetSides[facetStart[edge]];
      if (again ? planEdge(side) === planEdge(owner) : side !== owner) continue;
      const from = 3 * edges[2 * edge],
        to = 3 * edges[2 * edge + 1];
      const own = 3 * startOf(cells, side) === from ? step : degree - step;
      const at = 3 * ((degree - 1) * edge + own - 1);
      const point = pointAt(triangleOf(side), a);
      for (let i = 0; i < 3; i++) {
        const bulge = point[i] - nodes[from + i] - (own / degree) * (nodes[to + i] - nodes[from + i]);
        if (!again) bulges[at + i] = bulge;
        else if (Math.abs(bulge - bulges[at + i]) > 10 * GAP * edgeLength(facets, edge)) {
          const reason = `is too coarse to close the surface near ${formatPlace(middleOfEdge(facets, edge))}; use more cells`;
          throw new ModelError("invalid-mesh", "mesh", reason);
        }
      }
    }
  }
  const places = nodePlaces(curved);
  // The second face at a seam must give its edge the same shape.
  for (const again of flat.edges.length === edges.length ? [false] : [false, true])
    places.forEach(({ side, step }, a) => side >= 0 && sampleSides(a, side, step, again));
  const middle = places.findIndex(({ vertex, side }) => vertex < 0 && side < 0);
  for (let t = 0; 3 * t < lifts.length; t++) {
    const point = pointAt(t, middle);
    unliftedMiddle(facets, shape, t, lifts, 3 * t);
    for (let i = 0; i < 3; i++) lifts[3 * t + i] = point[i] - lifts[3 * t + i];
  }
  return shape;
}
