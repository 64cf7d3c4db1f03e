/**
 * Puts the geometry nodes on the fitted surfaces. A fit may miss the vertices a little, so each node goes to the level
 * of F that is interpolated between theirs.
 *
 * Cubic nodes also slide along the surface. If a point u of the facet goes to u - (u . S u) S u / 8, with S the
 * curvature, then the height of a sphere or a cylinder has no term of the fourth order, and a cubic follows it to the sixth.
 */
import { type Facets, following, preceding, triangleOf } from "../facets.js";
import { type Shape, unliftedMiddle } from "../shape.js";
import { chord, dot, norm, plus, scaled, type Vector, vectorAt } from "../vectors.js";
import type { ImplicitFit } from "./implicit-fit.js";
import { type Bow, bulgeOf } from "./lines.js";
import type { Patch } from "./local-fits.js";
import type { Patches } from "./patches.js";

/** Surfaces that meet at a smaller sine than this do not fix the line between them. */
const GRAZING = 0.15;

const point = new Float64Array(3);
const normals = new Float64Array(9);

/** Writes the unit normal at a point to a place of `normals`. */
function normalAt(fit: ImplicitFit, x: number, y: number, z: number, at: number): void {
  fit.at(x, y, z);
  const steepness = fit.steepness();
  normals[at] = fit.gx / steepness;
  normals[at + 1] = fit.gy / steepness;
  normals[at + 2] = fit.gz / steepness;
}

/** Adds to `out` a share of a slide from a point, and of the way on from there along `normals[6..8]` to a level. */
function addWay(
  fit: ImplicitFit,
  level: number,
  x: number,
  y: number,
  z: number,
  share: number,
  out: Float64Array,
  at: number,
): void {
  const nx = normals[6],
    ny = normals[7],
    nz = normals[8];
  let way = 0;
  for (let step = 0; step < 8; step++) {
    const miss = fit.at(x + point[0] + way * nx, y + point[1] + way * ny, z + point[2] + way * nz) - level;
    const change = miss / (fit.gx * nx + fit.gy * ny + fit.gz * nz);
    way -= change;
    if (!(Math.abs(change) > 1e-6 * Math.abs(way))) break;
  }
  for (let i = 0; i < 3; i++) out[at + i] += share * (point[i] + way * normals[6 + i]);
}

/** Adds to the bulges of an edge within a patch. At `s` from its lower end, the fit counts for `from + s (to - from)`. */
export function projectEdge(
  { nodes, edges }: Facets,
  { degree, bulges }: Shape,
  edge: number,
  fit: ImplicitFit,
  from: number,
  to: number,
): void {
  const a = edges[2 * edge],
    b = edges[2 * edge + 1];
  const first = fit.atNode(nodes, a),
    last = fit.atNode(nodes, b);
  const x = nodes[3 * a],
    y = nodes[3 * a + 1],
    z = nodes[3 * a + 2];
  const ex = nodes[3 * b] - x,
    ey = nodes[3 * b + 1] - y,
    ez = nodes[3 * b + 2] - z;
  for (let k = 1; k < 3; k++) normalAt(fit, x + (k * ex) / 3, y + (k * ey) / 3, z + (k * ez) / 3, 3 * k - 3);
  const bend = ex * (normals[3] - normals[0]) + ey * (normals[4] - normals[1]) + ez * (normals[5] - normals[2]);
  for (let step = 1; step < degree; step++) {
    const s = step / degree;
    for (let i = 0; i < 3; i++) {
      normals[6 + i] = normals[i] + normals[3 + i];
      point[i] = ((s - 0.5) * bend * (normals[3 + i] - normals[i])) / 4;
    }
    const at = 3 * ((degree - 1) * edge + step - 1);
    addWay(fit, first + s * (last - first), x + s * ex, y + s * ey, z + s * ez, from + s * (to - from), bulges, at);
  }
}

const middle = new Float64Array(3);

/** Adds a share to the lift of a cubic triangle whose edges are in place. */
export function projectMiddle(facets: Facets, shape: Shape, t: number, fit: ImplicitFit, share: number): void {
  const { nodes, cells } = facets;
  unliftedMiddle(facets, shape, t, middle, 0);
  const x = middle[0],
    y = middle[1],
    z = middle[2];
  normalAt(fit, x, y, z, 6);
  point.fill(0);
  let level = 0;
  for (let k = 3 * t; k < 3 * t + 3; k++) {
    const ux = nodes[3 * cells[k]] - x,
      uy = nodes[3 * cells[k] + 1] - y,
      uz = nodes[3 * cells[k] + 2] - z;
    level += fit.atNode(nodes, cells[k]) / 3;
    // Halfway, since a vertex may be the apex of a cone.
    normalAt(fit, x + ux / 2, y + uy / 2, z + uz / 2, 0);
    const bend = ux * (normals[0] - normals[6]) + uy * (normals[1] - normals[7]) + uz * (normals[2] - normals[8]);
    for (let i = 0; i < 3; i++) point[i] -= (bend * (normals[i] - normals[6 + i])) / 12;
  }
  addWay(fit, level, x, y, z, share, shape.lifts, 3 * t);
}

/** How far a point is from something that it should lie on, and the unit normal of that. */
type Demand = (bulge: Vector) => readonly [miss: number, normal: Vector];

/** Bends an edge of a line: along its bow, then on to the panels, its own plane, and the surfaces beside it, in that order. */
export function projectLine(facets: Facets, { degree, bulges }: Shape, patches: Patches, edge: number, bow: Bow): void {
  const { nodes, edges, cells, facetStart, facetSides } = facets;
  const [a, b] = [edges[2 * edge], edges[2 * edge + 1]];
  const along = chord(nodes, a, b);
  const patchAt = (side: number): Patch => patches.list[patches.patchOf[triangleOf(side)]];
  const kindOf = (side: number): string => patchAt(side).kind;
  const sides = Array.from(facetSides.subarray(facetStart[edge], facetStart[edge + 1]));
  const flat = sides.filter((side) => kindOf(side) === "panel" || kindOf(side) === "facet");
  const curved = ["quadric", ...(bow.sure ? [] : ["free"])].flatMap((kind) =>
    sides.filter((side) => kindOf(side) === kind && !patchAt(side).strips?.straight.has(edge)),
  );
  // A line that would leave its panels has a corner at their fold.
  const leaves = (rise: Vector): boolean =>
    flat.some((side) => Math.abs(dot(rise, vectorAt(facets.normals, triangleOf(side)))) >= norm(rise) / 2);
  if (curved.length === 0 && bow.rises.every((rise) => norm(rise) === 0 || leaves(rise))) return;
  const planes = [...flat.map((side) => vectorAt(facets.normals, triangleOf(side))), ...(bow.plane ? [bow.plane] : [])];

  for (let step = 1; step < degree; step++) {
    const s = step / degree;
    const base = plus(vectorAt(nodes, a), along, s);
    const onSurface =
      (side: number): Demand =>
      (bulge) => {
        let [miss, normal]: [number, Vector] = [0, [0, 0, 0]];
        for (const corner of [following(side), preceding(side)]) {
          const fit = patches.fitAt(corner)!;
          const level = (1 - s) * fit.atNode(nodes, a) + s * fit.atNode(nodes, b);
          const value = fit.at(...plus(base, bulge)) - level;
          const gradient: Vector = [fit.gx, fit.gy, fit.gz];
          const share =
            ((cells[corner] === a ? 1 - s : s) * Math.sign(dot(gradient, vectorAt(facets.normals, triangleOf(side))))) /
            norm(gradient);
          [miss, normal] = [miss + share * value, plus(normal, gradient, share)];
        }
        return [miss, normal];
      };
    const demands = [
      ...planes.map((normal): Demand => (bulge) => [dot(bulge, normal), normal]),
      ...curved.map(onSurface),
    ];
    let bulge = bulgeOf(bow, along, s);
    for (let pass = 0; pass < (curved.length > 0 ? 3 : 1); pass++) {
      const taken = [scaled(1 / norm(along), along)];
      demands.forEach((demand, i) => {
        const [miss, normal] = demand(bulge);
        const left = taken.reduce((rest, way) => plus(rest, way, -dot(rest, way)), normal);
        if (!(norm(left) > (i < flat.length ? 5e-3 : GRAZING))) return;
        taken.push(scaled(1 / norm(left), left));
        bulge = plus(bulge, left, -miss / dot(left, left));
      });
    }
    bulges.set(bulge, 3 * ((degree - 1) * edge + step - 1));
  }
}
