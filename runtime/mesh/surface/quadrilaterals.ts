import { ModelError } from "../../errors.js";
import type { Faces } from "./faces.js";
import { chord, cross, dot, plus, span, type Vector, vectorAt } from "./vectors.js";

/** Diagonals whose lengths are within this ratio are equally good. */
const EQUAL = 1.02;

/** Unlike weights for the axes, so that the rule for equal diagonals decides on a sphere or a tube too. */
const WEIGHTS: Vector = [1, 1.37, 1.93];

/**
 * Gives what adds a quadrilateral to `faces`, as two triangles. It takes the shorter diagonal, if that lies within. Of
 * two equal ones it takes that which points at the middle of the mesh, so that mirror images are cut alike.
 */
export function quadrilateralCutter(faces: Faces): (list: readonly number[], face: number) => void {
  const { nodes, nodeLabels, triangles, midsides, parents } = faces;
  const middle = middleOfBox(nodes);

  /** How well the halves beside the diagonal from a to c agree: negative if it lies outside. */
  const agreement = (a: number, b: number, c: number, d: number): number =>
    dot(cross(chord(nodes, a, b), chord(nodes, a, c)), cross(chord(nodes, a, c), chord(nodes, a, d)));

  function lean(a: number, c: number): number {
    let sum = 0;
    for (let i = 0; i < 3; i++)
      sum += WEIGHTS[i] * ((nodes[3 * c + i] - middle[i]) ** 2 - (nodes[3 * a + i] - middle[i]) ** 2);
    return Math.abs(sum);
  }

  function firstCorner(list: readonly number[], face: number): number {
    const [a, b, c, d] = list;
    const [even, odd] = [agreement(a, b, c, d), agreement(b, c, d, a)];
    if (!(even > 0 || odd > 0)) {
      const reason = "is twisted or has no area: its corners must be given in order around it";
      throw new ModelError("invalid-mesh", `quadrilateral ${faces.faceLabels[face]}`, reason);
    }
    if (!(Math.min(even, odd) > 0.1 * Math.max(even, odd))) return even > odd ? 0 : 1;
    const ratio = span(nodes, a, c) / span(nodes, b, d);
    if (ratio > EQUAL || ratio < 1 / EQUAL) return ratio < 1 ? 0 : 1;
    return lean(a, c) >= lean(b, d) * (1 - 1e-9) ? 0 : 1;
  }

  /** The middle of a serendipity face is twice the mean of its midsides, less the mean of its corners. */
  function addCentre(list: readonly number[]): number {
    const from = vectorAt(nodes, list[0]);
    nodes.push(...list.reduce((sum, node, k) => plus(sum, chord(nodes, list[0], node), k < 4 ? -0.25 : 0.5), from));
    return nodeLabels.push(-1) - 1;
  }

  return (list, face) => {
    const corner = (k: number): number => list[k & 3];
    const midside = (k: number): number => list[4 + (k & 3)] ?? -1;
    // Some programs write a triangle as a quadrilateral with a corner twice.
    const twice = [0, 1, 2, 3].find((k) => corner(k) === corner(k + 1));
    if (twice !== undefined) {
      triangles.push(corner(twice + 1), corner(twice + 2), corner(twice + 3));
      midsides.push(midside(twice + 2), midside(twice + 3), midside(twice + 1));
      parents.push(face);
      return;
    }
    const first = firstCorner(list, face);
    const centre = list.length === 8 ? addCentre(list) : (list[8] ?? -1);
    for (let k = first; k < 4; k += 2) {
      triangles.push(corner(k), corner(k + 1), corner(k + 2));
      midsides.push(midside(k + 1), centre, midside(k));
      parents.push(face);
    }
  };
}

function middleOfBox(nodes: readonly number[]): number[] {
  return [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < nodes.length; i += 3) {
      low = Math.min(low, nodes[i]);
      high = Math.max(high, nodes[i]);
    }
    return (low + high) / 2;
  });
}
