/** The generated forms on one surface: the curvature, energy, area and volume of any shape of it, with derivatives. */
import type {
  BlockMatrix,
  CellDofMap,
  CellMesh,
  Coefficients,
  Condition,
  Constraints,
  Element,
  Factorisation,
  LocalArrays,
} from "bellwright";
import { assembleMatrix, assembleVector, constrain, createDofMap, createSparsity } from "bellwright";
import { factorise, integrate, localDofs, multiply } from "bellwright";
import { compile } from "bellwright/generator";
import type { ClosedSurface } from "./closed-surface.js";
import { type Degree, helfrich, lifting } from "./declaration.js";
import type { SurfaceData } from "./triangles.js";

/** Each node has the dofs ux, uy, uz, kappa and sigma. */
export const [WIDTH, KAPPA, SIGMA] = [5, 3, 4];

/** A shape, with the curvature and the multiplier that make the Lagrangian stationary there. */
export interface State {
  readonly values: Float64Array;
  readonly energy: number;
  readonly area: number;
  readonly volume: number;
}

/** An energy of the element and its constants. `rest` is a vector of all dofs. */
export type Part =
  | { readonly form: "lagrangian" }
  | { readonly form: "size"; readonly a: number; readonly v: number }
  | { readonly form: "distortion"; readonly weight: number; readonly rest: Float64Array };

/** The changes of the dofs that meet some conditions, and matrices on the unknowns that those leave. */
export interface Motions {
  readonly constraints: Constraints<CellDofMap>;
  readonly metric: BlockMatrix;
  hessian(parts: readonly Part[], values: Float64Array): BlockMatrix;
}

export interface Membrane {
  /** The dofs of the mesh as it was given. */
  readonly start: Float64Array;
  /** Solves the state and adjoint equations, 4.12, for the displacement among these dofs. */
  lift(values: Float64Array): State;
  value(part: Part, values: Float64Array): number;
  gradient(parts: readonly Part[], values: Float64Array): Float64Array;
  motions(conditions: readonly Condition[]): Motions;
}

const compiled = new Map<Degree, Promise<Element[]>>();

export const scalarProduct = (a: Float64Array, b: Float64Array): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** The three dofs of a node's displacement, out of a vector of all dofs. */
export const vectorAt = (values: Float64Array, node: number): number[] =>
  Array.from(values.subarray(WIDTH * node, WIDTH * node + 3));

/** The surface under the displacement among these dofs. */
export function displaced({ origins, triangles }: ClosedSurface, values: Float64Array): SurfaceData {
  return { nodes: origins.map((origin, node) => origin.map((x, i) => x + values[WIDTH * node + i])), triangles };
}

/** For a rigidity of 1, and the spontaneous curvature H0. */
export async function createMembrane(surface: ClosedSurface, H0: number): Promise<Membrane> {
  const { degree, flat, nodes, origins, triangles } = surface;
  if (!compiled.has(degree)) compiled.set(degree, Promise.all([compile(helfrich(degree)), compile(lifting(degree))]));
  const [element, scalar] = await compiled.get(degree)!;
  const dofs = createDofMap(flat, element.metadata);
  const dofsOf = localDofs(dofs);
  const massSparsity = createSparsity(constrain(createDofMap(flat, scalar.metadata), []));
  let analysis: Factorisation["analysis"] | undefined;

  /** A displacement as a `varying` coefficient, whose points are the nodes: the vertices, and the middle facing each. */
  const atNodes =
    (values: Float64Array): Coefficients[string] =>
    (t, L, out) => {
      const node = triangles[t][L.includes(1) ? L.indexOf(1) : 3 + ((L.indexOf(0) + 1) % 3)];
      for (let i = 0; i < 3; i++) out[i] = values[WIDTH * node + i];
    };

  function arrays(part: Part, derivative: "" | "Gradient" | "Hessian", values: Float64Array): LocalArrays<CellMesh> {
    return integrate(flat, element, part.form + derivative, {
      ...(part.form === "lagrangian" && { H0: [H0] }),
      ...(part.form === "size" && { a: [part.a], v: [part.v] }),
      ...(part.form === "distortion" && { weight: [part.weight], rest: atNodes(part.rest) }),
      dofs(t, _, out) {
        const { index } = dofsOf(t);
        for (let i = 0; i < index.length; i++) out[i] = values[index[i]];
      },
    });
  }
  function value(part: Part, values: Float64Array): number {
    const term = arrays(part, "", values);
    let sum = 0;
    for (const each of term.parts ?? [term]) each.forEach((_, local, offset) => (sum += local[offset]));
    return sum;
  }
  function gradient(parts: readonly Part[], values: Float64Array): Float64Array {
    const terms = parts.map((part) => arrays(part, "Gradient", values));
    return assembleVector(dofs, terms);
  }
  function motions(conditions: readonly Condition[]): Motions {
    const constraints = constrain(dofs, conditions);
    const sparsity = createSparsity(constraints);
    function hessian(parts: readonly Part[], values: Float64Array): BlockMatrix {
      const terms = parts.map((part) => arrays(part, "Hessian", values));
      return assembleMatrix(sparsity, terms);
    }
    return { constraints, hessian, metric: assembleMatrix(sparsity, [integrate(flat, element, "metric", {})]) };
  }

  function lift(given: Float64Array): State {
    // Without kappa, the gradient in sigma is the distributional curvature.
    const values = given.map((x, dof) => (dof % WIDTH < KAPPA ? x : 0));
    const moments = gradient([{ form: "lagrangian" }], values).filter((_, dof) => dof % WIDTH === SIGMA);
    const M = assembleMatrix(massSparsity, [integrate(flat, scalar, "mass", { u: atNodes(values) })]);
    const factorisation = factorise(M, { analysis });
    analysis = factorisation.analysis;
    const kappa = factorisation.solve(moments);

    // The adjoint equation needs no solving, as kappa - 2 H0 lies in the space of sigma.
    const sigma = kappa.map((x) => x - 2 * H0);
    kappa.forEach((x, node) => values.set([x, sigma[node]], WIDTH * node + KAPPA));
    const weighted = new Float64Array(sigma.length);
    multiply(M, sigma, weighted);
    const [area, volume] = [1, 0].map((a) => value({ form: "size", a, v: 1 - a }, values));
    return { values, energy: scalarProduct(sigma, weighted) / 2, area, volume };
  }

  const start = Float64Array.from(nodes.flatMap((node, k) => [...node.map((x, i) => x - origins[k][i]), 0, 0]));
  return { start, lift, value, gradient, motions };
}
