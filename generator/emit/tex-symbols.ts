/** What the LaTeX document calls geometry, fields and coefficients. */
import type { Cell } from "../../runtime/cells.js";
import { AXES } from "../language/cell-geometry.js";
import type { Coefficient } from "../language/coefficients.js";

const GREEK = `alpha beta gamma epsilon zeta eta theta kappa lambda mu nu pi rho sigma chi psi Gamma Delta Theta Lambda
  Sigma Phi Omega`.split(/\s+/);

/** The letters that the document gives a meaning of its own. */
const TAKEN = [..."adegnrstxyzAIJKLNRVW"];

/** A user's name of letters and digits, in mathematics. It is in sans serif if it could be taken for something else. */
export function identifier(name: string, others: readonly string[] = []): string {
  if (TAKEN.includes(name) || others.includes(name)) return `\\mathsf{${name}}`;
  const word = name.replace(/\d+$/, "");
  return GREEK.includes(word) ? `\\${name}` : name.length > 1 ? `\\mathit{${name}}` : name;
}

/** A name with its component, and its derivatives after a comma. */
export function indexed(name: string, component: string, derivative = ""): string {
  const index = component + (derivative && `,${derivative}`);
  return index ? `${name}_{${index}}` : name;
}

/** The index of a coefficient's component. Off solids, a symmetric 3 x 3 matrix counts 1, 2, 6, as for a laminate. */
export function componentIndex({ dimension }: Cell, { shape, entries }: Coefficient, component: number): string {
  if (shape.length < 2) return shape.length === 0 ? "" : `${component + 1}`;
  const entry = entries.indexOf(component);
  const isVoigt = dimension === 2 && shape.join() === "3,3" && entries[1] === entries[3];
  return [Math.floor(entry / shape[1]), entry % shape[1]]
    .map((i) => (isVoigt ? "126"[i] : i + 1))
    .join(Math.max(...shape) > 9 ? "\\," : "");
}

/** Factors are sorted by name. These marks put them in order, before or after those that have none. */
const RANKS = { coefficient: 0, geometry: 1, named: 2, compound: 3, test: 4, trial: 5, after: "~" };

/** The name of a variable that is in LaTeX already. */
export const typeset = (rank: keyof typeof RANKS, tex: string): string => `${RANKS[rank]}|${tex}`;

const SYMBOLS: readonly (readonly [RegExp, (...parts: string[]) => string])[] = [
  [/^.\|(.*)$/s, (tex) => tex],
  [/^([Lr])(\d)$/, (letter, k) => `${letter}_${k}`],
  [/^([em])(\d)([xy])$/, (vector, k, axis) => `${vector}_{${k}${axis}}`],
  [/^length(\d)$/, (k) => `\\ell_${k}`],
  [/^det$/, () => "J"],
  [/^sign$/, () => "s"],
  [/^origin([XY])$/, (axis) => `${axis.toLowerCase()}_0`],
  [/^origin (\d)$/, (i) => `${AXES[+i]}_0`],
  [/^node (\d+) (\d)$/, (node, i) => `\\bar{${AXES[+i]}}_{${node}}`],
  [/^([AB])$/, (vector) => `\\mathbf{${vector.toLowerCase()}}`],
];

export function symbolInTex(name: string): string {
  const found = SYMBOLS.find(([pattern]) => pattern.test(name));
  if (!found) throw new TypeError(`the symbol "${name}" has no name in LaTeX`);
  return found[1](...found[0].exec(name)!.slice(1));
}
