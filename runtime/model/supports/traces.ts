import { gatherCorners } from "../../assembly/dof-map.js";
import type { EdgeDof, Element, Quantity } from "../../element.js";
import { ModelError } from "../../errors.js";
import type { Location } from "../../mesh/locate.js";
import type { Mesh } from "../../mesh/mesh.js";

export type Vector = readonly [number, number];

/** A quantity at a point of an edge, in the letters of {@link Quantity}: t and n are the edge's tangent and normal. */
export type Trace = Pick<Quantity, "field" | "component" | "derivative">;

/** The deflection, or one of its derivatives. */
export function w(derivative: string = ""): Trace {
  return { field: "w", component: "", derivative };
}

/** A component of the displacement in the surface, or one of its derivatives. */
export function u(component: string, derivative: string = ""): Trace {
  return { field: "u", component, derivative };
}

/** A component of the rotation of a thick plate's section. */
export function theta(component: string): Trace {
  return { field: "theta", component, derivative: "" };
}

/** A multiple of a trace. An `optional` term is a small correction, left out where the dofs cannot express it. */
export interface Term extends Trace {
  readonly weight: number;
  readonly optional?: boolean;
}

export interface Frame {
  readonly t: Vector;
  readonly n: Vector;
}

/** The round-off in a product of direction cosines. */
const NEGLIGIBLE = 1e-14;

export const AXES: Frame = { t: [1, 0], n: [0, 1] };

/** The direction that a letter stands for. */
export function directionOf(letter: string, frame: Frame): Vector {
  return letter === "t" ? frame.t : letter === "n" ? frame.n : letter === "x" ? AXES.t : AXES.n;
}

/** The derivative of some terms along a curve whose tangent turns towards its normal at the rate `curvature`. */
export function alongCurve(terms: readonly Term[], curvature: number): Term[] {
  const turned = (term: Term, part: "component" | "derivative"): Term[] =>
    [...term[part]].flatMap((letter, i) => {
      if (curvature === 0 || (letter !== "t" && letter !== "n")) return [];
      const letters = term[part].slice(0, i) + (letter === "t" ? "n" : "t") + term[part].slice(i + 1);
      return [{ ...term, [part]: letters, weight: term.weight * (letter === "t" ? curvature : -curvature) }];
    });
  return terms.flatMap((term) => [
    { ...term, derivative: `${term.derivative}t` },
    ...turned(term, "component"),
    ...turned(term, "derivative"),
  ]);
}

/** The terms as taken a short `distance` further along the normal, to first order. */
export function shifted(terms: readonly Term[], distance: number): readonly Term[] {
  if (distance === 0) return terms;
  const corrections = terms.map((term) => ({
    ...term,
    derivative: `${term.derivative}n`,
    weight: term.weight * distance,
    optional: true,
  }));
  return [...terms, ...corrections];
}

/**
 * The weights on some quantities that make up the terms, or nothing if they cannot. The terms' t and n are those of
 * `frame`, and the quantities' those of `own`.
 */
export function express(
  terms: readonly Term[],
  frame: Frame,
  quantities: readonly (Trace | undefined)[],
  own?: Frame,
): number[] | undefined {
  const total = quantities.map(() => 0);
  for (const term of terms) {
    const weights =
      resolve(term, frame, quantities, "xy", AXES) ?? (own && resolve(term, frame, quantities, "nt", own));
    if (weights) weights.forEach((weight, i) => (total[i] += weight));
    else if (!term.optional) return undefined;
  }
  return total;
}

/** Entry i multiplies the quantity that has i of the second axis, and the rest of the first. */
function expand(letters: string, frame: Frame, first: Vector, second: Vector): number[] {
  const product = [1];
  for (let k = 0; k < letters.length; k++) {
    const direction = directionOf(letters[k], frame);
    const a = direction[0] * first[0] + direction[1] * first[1];
    const b = direction[0] * second[0] + direction[1] * second[1];
    product.push(0);
    for (let i = k + 1; i >= 0; i--) product[i] = a * product[i] + (i > 0 ? b * product[i - 1] : 0);
  }
  return product;
}

/** How many of the letters name the second axis; -1 if one names neither. */
function countSecond(letters: string, axes: string): number {
  let count = 0;
  for (let k = 0; k < letters.length; k++) {
    if (letters[k] === axes[1]) count++;
    else if (letters[k] !== axes[0]) return -1;
  }
  return count;
}

/** Expands one term along two axes, named by letters in alphabetical order. */
function resolve(
  term: Term,
  frame: Frame,
  quantities: readonly (Trace | undefined)[],
  axes: string,
  own: Frame,
): number[] | undefined {
  const first = directionOf(axes[0], own);
  const second = directionOf(axes[1], own);
  const components = expand(term.component, frame, first, second);
  const derivatives = expand(term.derivative, frame, first, second);
  const shares = components.flatMap((component) => derivatives.map((derivative) => component * derivative));
  const weights = quantities.map((q) => {
    if (q?.field !== term.field) return 0;
    if (q.component.length !== term.component.length || q.derivative.length !== term.derivative.length) return 0;
    const c = countSecond(q.component, axes);
    const d = countSecond(q.derivative, axes);
    if (c < 0 || d < 0) return 0;
    const share = shares[c * derivatives.length + d];
    shares[c * derivatives.length + d] = 0;
    return Math.abs(share) < NEGLIGIBLE ? 0 : term.weight * share;
  });
  return shares.every((share) => Math.abs(share) < NEGLIGIBLE) ? weights : undefined;
}

/** An edge's dof as a trace. A bare value that changes sign with the normal is a component along it. */
export function traceOf(dof: EdgeDof): Trace {
  return dof.oddInNormal && dof.component + dof.derivative === "" ? { ...dof, component: "n" } : dof;
}

/** The weights on an edge's dofs that interpolate a field of the edges, at a fraction `s` of the way along. */
export function alongOwnEdge(dofs: readonly EdgeDof[], field: string, s: number): number[] {
  const own = dofs.filter((dof) => dof.field === field);
  return dofs.map((dof) =>
    own.includes(dof)
      ? own.reduce((product, { at }) => (at === dof.at ? product : (product * (s - at!)) / (dof.at! - at!)), 1)
      : 0,
  );
}

/** The weights on a triangle's dofs, condensed ones included, that give a term at a point of it. */
export function shapesAt(
  { mesh, element }: { readonly mesh: Mesh; readonly element: Element },
  { triangle, L }: Location,
  term: Term,
  where: string,
  frame: Frame = AXES,
): Float64Array {
  const { quantities, forms, name, dofs } = element.metadata;
  const { rows, columns } = forms.shapes;
  const [xy, shapes, row] = [6, rows * columns, columns].map((length) => new Float64Array(length));
  const weights = express([term], frame, quantities);
  const edge = L.indexOf(0);
  const { field, weight: size } = term;
  // A field that lives on the edges alone is not among the quantities. Its normal points out of this triangle.
  if (edge >= 0 && !quantities.some((q) => q.field === field) && dofs.edge.some((dof) => dof.field === field)) {
    const along = alongOwnEdge(dofs.edge, field, L[(edge + 2) % 3]).map((weight) => size * weight);
    row.set(along, 3 * dofs.vertex.length + edge * dofs.edge.length);
    return row;
  }
  if (!weights) throw new ModelError("unsupported", where, `the element ${name} cannot give this quantity at a point`);
  gatherCorners(mesh, triangle, xy);
  element.kernels.shapes(xy, Float64Array.from(L), shapes);
  weights.forEach((weight, i) => {
    if (weight !== 0) for (let j = 0; j < columns; j++) row[j] += weight * shapes[i * columns + j];
  });
  return row;
}

/** Whether an element has derivatives of the displacement among its vertex dofs. */
export function hasStrains({ element }: { readonly element: Element }): boolean {
  return element.metadata.dofs.vertex.some(({ field, derivative }) => field === "u" && derivative !== "");
}
