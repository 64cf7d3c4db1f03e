/**
 * The plate of two materials of Sky et al. (2024), solved with two elements that the package does not ship.
 * It is 10 by 2 and 0.1 thick, twice as stiff on the left, and rests on its rim. The paper's greatest Myy is 62.2.
 */
import { type FieldSolution, createSpace, rectangleMesh } from "bellwright";
import { type DeclaredElement, compile } from "bellwright/generator";
import { mindlinFourField } from "./mindlin-four-field.js";
import { mindlinPrimal } from "./mindlin-primal.js";

const [h, nu] = [0.1, 0.5];
const E = (x: number) => (x < 5 ? 300 : 150);
const D = (x: number) => [1, nu, 0, 1, 0, (1 - nu) / 2].map((part) => (part * E(x) * h ** 3) / (12 * (1 - nu * nu)));
const S = (x: number) => ((5 / 6) * E(x) * h) / (2 + 2 * nu);

async function bend(declaration: DeclaredElement, rim: Record<string, number>): Promise<FieldSolution> {
  const space = createSpace(rectangleMesh({ width: 10, height: 2, cells: [40, 8] }), await compile(declaration));
  const terms = [space.term("stiffness", { D, S }), space.term("pressure", { q: 100 })];
  return space.solve(terms, [space.fix("boundary", rim)]);
}

/** At the corners of the triangles. Between them the four-field moment oscillates near the joint, as in the paper. */
const peaks = (plate: FieldSolution) => ({ w: plate.range("w", 1).max, Myy: plate.range("Myy", 1).max });

export const primal = peaks((await bend(mindlinPrimal, { w: 0 })).with("moments", { D }));
// Here w = 0 is the natural condition, and the moments on the rim, M n = 0, have to be imposed.
export const fourField = peaks(await bend(mindlinFourField, { Mnn: 0, Mnt: 0 }));

console.table({ primal, fourField });
