/** The lines of a surface, such as its rims and folds, as curves through their vertices. */
import { addTo } from "../../mesh-data.js";
import { angleBetween, chord, cross, dot, norm, plus, scaled, span, unit, type Vector } from "../vectors.js";
import type { Survey } from "./neighbours.js";

/** What the vertices before and after an edge say of it. */
export interface Bow {
  /** For each end, from the lower: from the middle of the chord to a circle that stands for the curve near that end. */
  readonly rises: readonly [Vector, Vector];
  /** Whether the edge is part of a straight line or a circle beyond doubt. */
  readonly sure: boolean;
  /** The normal of a plane that the line lies in. */
  readonly plane?: Vector;
}

const NONE: Vector = [0, 0, 0];

/** A line that turns between edges whose lengths are further apart than this has a corner there. */
const UNEVEN = 4;

/** For each end of an edge, at 2 edge + end, the end of the edge that goes on straightest, within `most` radians. */
export function linkEnds(
  { facets: { nodes, edges } }: Survey,
  lines: readonly number[],
  most: number,
): Map<number, number> {
  const atNode = new Map<number, number[]>();
  for (const edge of lines) for (const end of [2 * edge, 2 * edge + 1]) addTo(atNode, edges[end], end);
  const links = new Map<number, number>();
  for (const [node, ends] of atNode) {
    if (ends.length > 16) continue;
    const pairs = ends.flatMap((a, i) =>
      ends
        .slice(0, i)
        .map((b) => ({ a, b, turn: angleBetween(chord(nodes, edges[a ^ 1], node), chord(nodes, node, edges[b ^ 1])) })),
    );
    for (const { a, b, turn } of pairs.sort((p, q) => p.turn - q.turn))
      if (turn < most && !links.has(a) && !links.has(b)) links.set(a, b).set(b, a);
  }
  return links;
}

/**
 * Each edge has a circle through its ends and the vertex before it, and one with the vertex after it. Three vertices in
 * line make a straight run, and five on a circle an arc; neither bends what follows it. Elsewhere the circles blend.
 */
export function bowsOf(survey: Survey, lines: readonly number[], links: ReadonlyMap<number, number>): Map<number, Bow> {
  const {
    facets: { nodes, edges },
    tolerance,
  } = survey;
  const lengthAt = (end: number): number => span(nodes, edges[end], edges[end ^ 1]);
  const circles = new Map<number, Vector>();
  for (const [end, other] of links) {
    const [near, far, third] = [edges[end], edges[end ^ 1], edges[other ^ 1]];
    const [along, out] = [chord(nodes, near, far), chord(nodes, third, near)];
    const away = plus(out, along, -dot(out, along) / dot(along, along));
    const inLine = norm(cross(along, out)) <= tolerance * span(nodes, third, far);
    const height = (norm(along) / 2) * Math.tan(angleBetween(out, chord(nodes, third, far)) / 2);
    circles.set(end, inLine ? NONE : scaled(height, unit(away)));
  }
  const isStraight = (end: number): boolean => circles.get(end) === NONE || circles.get(end ^ 1) === NONE;
  function isRound(end: number | undefined): boolean {
    if (end === undefined || isStraight(end)) return false;
    const [first, second] = [circles.get(end), circles.get(end ^ 1)];
    return !!first && !!second && norm(plus(first, second, -1)) <= tolerance / 2;
  }
  const inArc = (end: number | undefined): boolean =>
    isRound(end) && (isRound(links.get(end!)) || isRound(links.get(end! ^ 1)));
  const isSure = (end: number): boolean =>
    isStraight(end) || (isRound(end) && inArc(end)) || inArc(links.get(end)) || inArc(links.get(end ^ 1));
  function isUsable(end: number): boolean {
    const other = links.get(end);
    return (
      other !== undefined && !isSure(other) && Math.abs(Math.log(lengthAt(end) / lengthAt(other))) < Math.log(UNEVEN)
    );
  }

  function bowOf(edge: number): Bow {
    const ends = [2 * edge, 2 * edge + 1];
    if (isStraight(ends[0])) return { rises: [NONE, NONE], sure: true };
    const along = chord(nodes, edges[ends[0]], edges[ends[1]]);
    const planeOf = (end: number): Vector => unit(cross(along, circles.get(end)!));
    const onArc = ends.filter((end) => inArc(links.get(end)));
    const used = onArc.length > 0 ? onArc : ends.filter(isUsable);
    if (used.length === 0) return { rises: [NONE, NONE], sure: false };
    const [first, last] = [circles.get(used[0])!, circles.get(used.at(-1)!)!];
    const beyond = used.length === 2 ? used[1] : links.get(used[0])! ^ 1;
    const isPlane =
      onArc.length === 1 || !isUsable(beyond) || Math.abs(dot(planeOf(used[0]), circles.get(beyond)!)) <= tolerance;
    // One bend between two corners is a corner too, unless the surface says otherwise.
    const lone = onArc.length === 0 && used.length === 1 && !isUsable(beyond);
    return {
      rises: lone ? [NONE, NONE] : [first, last],
      sure: onArc.length > 0,
      plane: isPlane ? planeOf(used[0]) : undefined,
    };
  }
  return new Map(lines.map((edge) => [edge, bowOf(edge)]));
}

/** How far the node at `s` of a bowed edge lies from its place on the chord `along`. */
export function bulgeOf({ rises: [first, last] }: Bow, along: Vector, s: number): Vector {
  const rise = plus(first, plus(last, first, -1), (1 + s) / 3);
  const height = dot(rise, rise) / dot(along, along);
  // Nodes that are spread by this much give a cubic which follows a circle to the sixth order.
  const slip = (16 / 9) * height * (s - 0.5);
  // In chords from the middle of the chord, the circle is y = k (1/4 - x^2 - y^2).
  const [room, ratio] = [0.25 - (s - 0.5 + slip) ** 2, 1 / (0.25 - height)];
  return plus(scaled((2 * ratio * room) / (1 + Math.sqrt(1 + 4 * ratio * ratio * height * room)), rise), along, slip);
}
