/** Which triangles and vertices of a surface may lie on one smooth sheet. */
import { DisjointSets } from "../../disjoint-sets.js";
import { type Facets, following, preceding, triangleOf } from "../facets.js";
import { agree, continuation } from "../orientation.js";
import { span, unit, type Vector, vectorAt } from "../vectors.js";
import { ImplicitFit } from "./implicit-fit.js";

/** What the recovery of a surface works from. */
export interface Survey {
  readonly facets: Facets;
  /** In radians. */
  readonly crease: number;
  /** How far a node may be from where it is meant to be. */
  readonly tolerance: number;
  /** For each side, that of the triangle which goes on from it within the crease angle, or -1; and the angle. */
  readonly across: Int32Array;
  readonly turns: Float64Array;
}

/** A sheet goes on under a stiffener, and a quadrilateral has no crease however it is warped. */
export function surveyOf(facets: Facets, edgeTurns: Float64Array, crease: number, tolerance: number): Survey {
  const { cellEdges, facetStart, facetSides } = facets;
  const { parents } = facets.faces;
  const [across, turns] = [new Int32Array(cellEdges.length).fill(-1), new Float64Array(cellEdges.length)];
  for (let side = 0; side < across.length; side++) {
    const from = facetStart[cellEdges[side]];
    const count = facetStart[cellEdges[side] + 1] - from;
    turns[side] = edgeTurns[cellEdges[side]];
    if (count === 2) {
      const other = facetSides[from] + facetSides[from + 1] - side;
      if (turns[side] < crease || parents[triangleOf(side)] === parents[triangleOf(other)]) across[side] = other;
    } else if (count > 2) {
      const { other, cosine } = continuation(facets, side);
      turns[side] = Math.acos(Math.min(1, cosine));
      if (turns[side] < crease && continuation(facets, other).other === side) across[side] = other;
    }
  }
  return { facets, crease, tolerance, across, turns };
}

/** The sets of triangles, among those that are `wanted`, which hang together across the sides that `joins` passes. */
export function components(
  { across }: Survey,
  wanted: (t: number) => boolean,
  joins: (side: number) => boolean = () => true,
): number[][] {
  const seen = new Uint8Array(across.length / 3);
  const found: number[][] = [];
  for (let first = 0; first < seen.length; first++) {
    if (seen[first] || !wanted(first)) continue;
    seen[first] = 1;
    const members = [first];
    for (let i = 0; i < members.length; i++) {
      for (let side = 3 * members[i]; side < 3 * members[i] + 3; side++) {
        const next = triangleOf(across[side]);
        if (across[side] < 0 || seen[next] || !wanted(next) || !joins(side)) continue;
        seen[next] = 1;
        members.push(next);
      }
    }
    found.push(members);
  }
  return found;
}

/** A sector is the corners round a vertex that no crease divides. It goes by its first corner, a place in `cells`. */
export class Sectors {
  readonly of: Int32Array;
  /** The next corner of the same sector, or -1. */
  readonly next: Int32Array;
  private readonly visits: Int32Array;
  private visit: number = 0;

  constructor(
    private readonly survey: Survey,
    joins: (side: number) => boolean,
  ) {
    const { facets, across } = survey;
    const [sets, of] = [new DisjointSets(across.length), (this.of = new Int32Array(across.length))];
    for (let side = 0; side < across.length; side++) {
      const other = across[side];
      if (other < side || !joins(side)) continue;
      const alike = agree(facets, side, other);
      sets.join(following(side), alike ? preceding(other) : following(other));
      sets.join(preceding(side), alike ? following(other) : preceding(other));
    }
    this.next = new Int32Array(of.length).fill(-1);
    for (let corner = 0; corner < of.length; corner++) {
      const first = (of[corner] = sets.find(corner));
      if (first === corner) continue;
      this.next[corner] = this.next[first];
      this.next[first] = corner;
    }
    this.visits = new Int32Array(of.length);
  }

  /** The vertices of a sector and of whole rings round it, until there are `least`. `inner` of them reach the first ring. */
  stencil(sector: number, least: number): { nodes: number[]; inner: number } {
    const { of, next, visits } = this;
    const found = [sector];
    const visit = (visits[sector] = ++this.visit);
    let inner = 0;
    for (let i = 0, end = 1; i < end; i++) {
      // The pole of a fine mesh would bring in its whole ring.
      for (let corner = found[i]; corner >= 0 && (i === 0 || found.length < 4 * least); corner = next[corner]) {
        for (let k = 0, other = corner; k < 2; k++) {
          const neighbour = of[(other = following(other))];
          if (visits[neighbour] !== visit) visits[found[found.push(neighbour) - 1]] = visit;
        }
      }
      if (i === 0) inner = found.length;
      if (i + 1 === end && (found.length < least || (i === 0 && least > 1))) end = found.length;
    }
    const { cells } = this.survey.facets;
    for (let i = 0; i < found.length; i++) found[i] = cells[found[i]];
    return { nodes: found, inner };
  }

  /** The mean normal of a sector's facets. */
  normal(sector: number): Vector {
    const { normals, areas } = this.survey.facets;
    const first = 3 * triangleOf(sector);
    let x = 0,
      y = 0,
      z = 0;
    for (let corner = sector; corner >= 0; corner = this.next[corner]) {
      const at = 3 * triangleOf(corner);
      const cosine =
        normals[at] * normals[first] + normals[at + 1] * normals[first + 1] + normals[at + 2] * normals[first + 2];
      const weight = cosine < 0 ? -areas[at / 3] : areas[at / 3];
      x += weight * normals[at];
      y += weight * normals[at + 1];
      z += weight * normals[at + 2];
    }
    return unit([x, y, z]);
  }
}

/** An empty fit about the first of some nodes, with how far they reach and how steeply they rise. */
export function fitAbout(
  all: Float64Array,
  nodes: readonly number[],
  normal: Vector,
  terms: number,
  factor?: Float64Array,
): { fit: ImplicitFit; radius: number; slope: number } {
  const origin = vectorAt(all, nodes[0]);
  let radius = 0,
    rise = 0;
  for (let i = 1; i < nodes.length; i++) {
    const at = 3 * nodes[i];
    radius = Math.max(radius, span(all, nodes[0], nodes[i]));
    rise = Math.max(
      rise,
      Math.abs(
        (all[at] - origin[0]) * normal[0] +
          (all[at + 1] - origin[1]) * normal[1] +
          (all[at + 2] - origin[2]) * normal[2],
      ),
    );
  }
  return { fit: new ImplicitFit(origin, normal, radius, terms, factor), radius, slope: Math.max(rise / radius, 1e-3) };
}
