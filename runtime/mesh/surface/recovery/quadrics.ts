/** The parts of a surface whose vertices lie on one quadric: spheres, cylinders, cones and their like. */
import { opposite, triangleOf } from "../facets.js";
import { chord, cross, dot, norm, span, vectorAt } from "../vectors.js";
import { type ImplicitFit, QUADRIC } from "./implicit-fit.js";
import { fitAbout, Sectors, type Survey } from "./neighbours.js";
import type { Ruling } from "./strips.js";

export interface Quadric {
  readonly triangles: number[];
  readonly fit: ImplicitFit;
}

/** Any five lines along a prism lie on a quadric, and six if they are symmetric. So fewer planes than this prove nothing. */
export const PROOF = 6;

/** Twice what a quadric needs. On a regular mesh that takes five rings, and any three lie on a quadric. */
const SEED = 18;

/** How many planes some triangles lie in, up to the number that is proof. */
export function planeCount(triangles: readonly number[], planeOf: Int32Array): number {
  const planes = new Set<number>();
  for (let i = 0; i < triangles.length && planes.size < PROOF; i++) planes.add(planeOf[triangles[i]]);
  return planes.size;
}

/** The quadric through some nodes, if there is one. Where they leave a choice, it is straight along the `rulings`. */
function fitThrough(
  { facets, tolerance }: Survey,
  nodes: readonly number[],
  t: number,
  factor?: Float64Array,
  rulings: readonly Ruling[] = [],
): ImplicitFit | undefined {
  const { fit, radius, slope } = fitAbout(facets.nodes, nodes, vectorAt(facets.normals, t), QUADRIC, factor);
  fit.expect(tolerance / 2, slope, 10);
  for (let i = 0; i < nodes.length; i++) if (fit.add(facets.nodes, nodes[i]) > tolerance) return undefined;
  // Far above the weight that holds the terms back, and far below that of a node.
  for (const { from, to } of rulings) fit.straighten(from, to, Math.sqrt(tolerance / radius));
  return fit.solve();
}

/** Whether a triangle lies along a quadric that its vertices are on, and does not cut across it. */
function follows({ facets: { nodes, cells, normals }, crease }: Survey, fit: ImplicitFit, t: number): boolean {
  const cosine = Math.cos(crease);
  let steepest = 0,
    astray = 0,
    up = 0,
    down = 0;
  for (let k = 3 * t; k < 3 * t + 3; k++) {
    fit.atNode(nodes, cells[k]);
    const steepness = fit.steepness();
    const along = fit.gx * normals[3 * t] + fit.gy * normals[3 * t + 1] + fit.gz * normals[3 * t + 2];
    steepest = Math.max(steepest, steepness);
    if (Math.abs(along) < cosine * steepness) astray = Math.max(astray, steepness);
    else if (along > 0) up = Math.max(up, steepness);
    else down = Math.max(down, steepness);
  }
  // The apex of a cone has no normal.
  return Math.max(astray, Math.min(up, down)) < 0.02 * steepest;
}

/** The quadric that all of some triangles lie on, if there is one. */
export function wholeQuadric(survey: Survey, triangles: number[], rulings?: readonly Ruling[]): Quadric | undefined {
  const { cells } = survey.facets;
  const nodes = new Set<number>();
  for (const t of triangles) for (let k = 3 * t; k < 3 * t + 3; k++) nodes.add(cells[k]);
  const fit = fitThrough(survey, [...nodes], triangles[0], undefined, rulings);
  return fit && triangles.every((t) => follows(survey, fit, t)) ? { triangles, fit } : undefined;
}

/**
 * Grows quadrics over the `free` triangles, from each vertex whose surroundings lie on one. A narrow cone or cylinder
 * has no such vertex, and is grown from one on a straight line of the mesh. The largest come first, and may overlap.
 */
export function growQuadrics(survey: Survey, free: (t: number) => boolean, planeOf: Int32Array): Quadric[] {
  const { facets, across, tolerance } = survey;
  const { nodes, cells } = facets;
  const sectors = new Sectors(survey, (side) => free(triangleOf(side)) && free(triangleOf(across[side])));
  const [nodeSeen, triangleSeen] = [new Int32Array(nodes.length / 3), new Int32Array(cells.length / 3)];
  const tried = new Uint8Array(cells.length);
  const scratch = new Float64Array(QUADRIC * (QUADRIC + 1));
  const found: Quadric[] = [];
  let round = 0;

  function admits(fit: ImplicitFit, node: number): boolean {
    const miss = Math.abs(fit.atNode(nodes, node));
    const reach = tolerance * Math.max(fit.steepness(), 0.1);
    if (miss <= reach) return true;
    return Math.abs(fit.solve().atNode(nodes, node)) <= reach * fit.doubt(nodes, node);
  }

  function grow(sector: number, seed: readonly number[]): void {
    const first = triangleOf(sector);
    const fit = fitThrough(survey, seed, first, scratch);
    if (!fit || !follows(survey, fit, first)) return;
    triangleSeen[first] = ++round;
    for (const node of seed) nodeSeen[node] = round;
    const triangles = [first];
    for (let i = 0; i < triangles.length; i++) {
      for (let side = 3 * triangles[i]; side < 3 * triangles[i] + 3; side++) {
        // Near the apex of a cone the facets meet at more than the crease angle.
        const other = across[side] >= 0 ? across[side] : opposite(facets, side);
        const next = triangleOf(other);
        if (other < 0 || triangleSeen[next] === round || !free(next)) continue;
        const node = cells[other];
        const known = nodeSeen[node] === round;
        if (!(known || admits(fit, node)) || !follows(survey, fit, next)) continue;
        if (!known) fit.add(nodes, node);
        nodeSeen[node] = triangleSeen[next] = round;
        triangles.push(next);
      }
    }
    for (const t of triangles) {
      for (let k = 3 * t; k < 3 * t + 3; k++) {
        let corner = k;
        if (sectors.of[k] !== k) continue;
        while (corner >= 0 && triangleSeen[triangleOf(corner)] === round) corner = sectors.next[corner];
        if (corner < 0) tried[k] = 1;
      }
    }
    if (triangles.length >= seed.length && planeCount(triangles, planeOf) >= PROOF)
      found.push({ triangles, fit: fit.solve() });
  }

  function onStraightLine([centre, ...ring]: readonly number[]): boolean {
    if (ring.length > 12) return false;
    const ways = ring.map((node) => chord(nodes, centre, node));
    for (let i = 0; i < ways.length; i++)
      for (let j = 0; j < i; j++)
        if (dot(ways[i], ways[j]) < 0 && norm(cross(ways[i], ways[j])) <= tolerance * span(nodes, ring[i], ring[j]))
          return true;
    return false;
  }

  for (const narrow of [false, true]) {
    if (narrow) {
      tried.fill(0);
      for (const { triangles } of found)
        for (const t of triangles) for (let k = 3 * t; k < 3 * t + 3; k++) tried[sectors.of[k]] = 1;
    }
    for (let sector = 0; sector < cells.length; sector++) {
      if (sectors.of[sector] !== sector || tried[sector] || !free(triangleOf(sector))) continue;
      const { nodes: seed } = sectors.stencil(sector, narrow ? 1 : SEED);
      if (narrow ? seed.length > 6 && onStraightLine(seed) : seed.length >= SEED) grow(sector, seed);
    }
  }
  return found.sort((a, b) => b.triangles.length - a.triangles.length);
}
