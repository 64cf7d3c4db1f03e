import type { MeshLog } from "../schema.js";
import type { Piece } from "./arrangement.js";
import { type Figure, isBoundary, type Stroke } from "./figures.js";

/** The least number of edges to a whole circle, on the outline and elsewhere. */
const OUTLINE_SIDES = 48;
const OTHER_SIDES = 24;
/**
 * The stress at a corner between two chords of a hole is singular, weakly, and the better the element the more of that
 * it finds: cubics overshoot Kirsch's factor by up to 3 / sides.
 */
const STRESS_SIDES = 192;
/** So many circles get that number. More of them share their edges, so that a perforated plate stays solvable. */
const FINE_CIRCLES = 32;

/** The longest edge that a piece may have for its curvature. */
export type ChordLimit = (piece: Piece) => number;

/** @param forStresses Whether the stresses in the plane are wanted along the boundary. */
export function chordLimit(boundary: readonly Figure[], forStresses: boolean, least: number, log: MeshLog): ChordLimit {
  const strokes = boundary.flatMap((figure) => figure.strokes);
  const circles = strokes.reduce((sum, { sweep }) => sum + Math.abs(sweep), 0) / (2 * Math.PI);
  const sides = Math.round(STRESS_SIDES * Math.min(1, FINE_CIRCLES / circles));
  const isCoarse = ({ sweep, radius, size = Infinity }: Stroke): boolean =>
    sweep !== 0 && size * STRESS_SIDES > 2 * Math.PI * radius;
  if (forStresses && sides < STRESS_SIDES && strokes.some(isCoarse)) {
    log.warnings.add(
      `mesh: with so many arcs, a circle gets as few as ${Math.max(sides, OTHER_SIDES)} sides, and the stresses at it ` +
        "may be more than 2% off; give those that matter a size of a fortieth of their radius",
    );
  }
  return ({ radius, strokes: [{ figure }] }) => {
    const circumference = 2 * Math.PI * radius;
    const usual = circumference / (figure.role === "outline" ? OUTLINE_SIDES : OTHER_SIDES);
    return forStresses && isBoundary(figure) ? Math.min(usual, Math.max(least, circumference / sides)) : usual;
  };
}
