/** Many quadrics go through the two rims of a strip. The one that is straight across it is meant. */
import { norm, plus, type Vector } from "../vectors.js";
import type { Survey } from "./neighbours.js";
import { type Quadric, wholeQuadric } from "./quadrics.js";
import type { Ruling } from "./strips.js";

/** The bow of a ruling, in parts of its length, that counts as none. */
const STRAIGHT = 1e-3;

/** The nodes fix a bow if their rounding could change it by no more than this part. */
const FIXED = 0.1;

const wayOf = ({ from, to }: Ruling): Vector => plus(to, from, -1);
const middleOf = (ruling: Ruling): Vector => plus(ruling.from, wayOf(ruling), 0.5);

/** The mean bow of the rulings. Between staggered rims it changes its sign from each to the next. */
function bowOf({ fit }: Quadric, rulings: readonly Ruling[]): number {
  let sum = 0;
  for (const ruling of rulings) {
    const bow = (fit.at(...ruling.from) + fit.at(...ruling.to)) / 2 - fit.at(...middleOf(ruling));
    sum += bow / fit.steepness() / norm(wayOf(ruling));
  }
  return Math.abs(sum) / rulings.length;
}

/** Gives `quadric` itself if the nodes leave no choice, and nothing if they do and no choice is straight. */
export function ruledQuadric(survey: Survey, quadric: Quadric, rulings: readonly Ruling[]): Quadric | undefined {
  const { facets, tolerance } = survey;
  const { triangles } = quadric;
  const free = wholeQuadric(survey, triangles);
  const slack = free ? FIXED * bowOf(free, rulings) : 0;
  const isFixed = (ruling: Ruling): boolean =>
    tolerance * free!.fit.doubt(middleOf(ruling), 0) < slack * norm(wayOf(ruling));
  if (free && rulings.every(isFixed)) return quadric;

  const ruled = wholeQuadric(survey, triangles, rulings);
  if (!ruled || !(bowOf(ruled, rulings) < STRAIGHT)) return undefined;
  const isOn = (node: number): boolean =>
    Math.abs(ruled.fit.atNode(facets.nodes, node)) <= 2 * tolerance * Math.max(ruled.fit.steepness(), 0.1);
  return triangles.every((t) => facets.cells.subarray(3 * t, 3 * t + 3).every(isOn)) ? ruled : undefined;
}
