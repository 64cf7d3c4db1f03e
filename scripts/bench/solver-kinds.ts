/** The three factorisations, on matrices of one pattern. */
import { compile, dot, element, form, grad, lagrange, reals, times, vector } from "../../generator/index.js";
import { assembleMatrix } from "../../runtime/assembly/assemble.js";
import { constrain } from "../../runtime/assembly/constraints.js";
import { createDofMap } from "../../runtime/assembly/dof-map.js";
import { type Coefficients, integrate } from "../../runtime/assembly/integrate.js";
import { createSparsity } from "../../runtime/assembly/pattern.js";
import { boxMesh } from "../../runtime/mesh/box.js";
import { createMesh } from "../../runtime/mesh/create-mesh.js";
import { rectangleMesh } from "../../runtime/mesh/rectangle.js";
import { analyse } from "../../runtime/solver/analysis.js";
import { type BlockMatrix, combine, multiply, orderOf } from "../../runtime/solver/block-matrix.js";
import { lowestEigenpairs } from "../../runtime/solver/eigen/eigenpairs.js";
import { factorise } from "../../runtime/solver/factorise.js";
import { randomStream } from "../../runtime/solver/random.js";
import { elasticity } from "./ffcx-forms.js";
import { processorSeconds, table } from "./measure.js";

const ROUNDS = 3;
/** Strong enough to outweigh the stiffness within a cell. */
const WIND = [1000, 600, 300];

/** A free elastic body of quadratic simplices: its stiffness, its mass, and its advection. */
export interface Body {
  readonly name: string;
  readonly K: BlockMatrix;
  readonly M: BlockMatrix;
  readonly C: BlockMatrix;
}

export async function bodyOf(cell: "triangle" | "tetrahedron"): Promise<Body> {
  const solid = cell === "tetrahedron";
  const mesh = solid
    ? createMesh(boxMesh({ width: 5, height: 1, depth: 1, cells: [30, 6, 6] }))
    : createMesh(rectangleMesh({ width: 1, height: 1, cells: [150, 150] }));
  const wind = WIND.slice(0, solid ? 3 : 2);
  const forms = {
    elasticity,
    mass: form({}, (u, v) => dot(u.u, v.u)),
    advection: form({ wind: reals(wind.length) }, (u, v, c) => dot(times(grad(u.u), c.wind), v.u)),
  };
  const module = await compile(element({ name: "body", cell, fields: { u: vector(lagrange(2)) }, forms }));
  const sparsity = createSparsity(constrain(createDofMap(mesh, module.metadata), []));
  const [K, M, C] = Object.entries<Coefficients>({
    elasticity: { mu: [1], lambda: [1.5] },
    mass: {},
    advection: { wind },
  }).map(([name, coefficients]) => assembleMatrix(sparsity, [integrate(mesh, module, name, coefficients)]));
  return { name: solid ? "tetrahedra" : "triangles", K, M, C };
}

const peakOf = (x: Float64Array): number => x.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

/** The largest residual for a random load, over the largest entries of the matrix and the solution. */
function backwardError(A: BlockMatrix, solve: (b: Float64Array) => Float64Array): number {
  const b = new Float64Array(orderOf(A.pattern)).map(randomStream());
  const [x, image] = [solve(b), new Float64Array(b.length)];
  multiply(A, x, image);
  return peakOf(image.map((entry, i) => entry - b[i])) / (peakOf(A.values) * peakOf(x));
}

export function kindsBenchmark(bodies: readonly Body[]): void {
  const row = table(
    `Factorising on a known analysis: processor seconds, best of ${ROUNDS} turns each\nTarget: LU in about twice the time`,
    ["cells, unknowns: matrix", "seconds", "ratio", "M entries", "negative", "backward error"],
    36,
  );
  for (const { name, K, M, C } of bodies) {
    const analysis = analyse(K.pattern);
    const { values } = lowestEigenpairs(K, M, 8, { shift: 0, analysis });
    const kinds = Object.entries({
      definite: combine(1, K, 1, M),
      indefinite: combine(1, K, -1.01 * values[7], M),
      unsymmetric: combine(1, combine(1, K, WIND[0], M), 1, C),
    });
    const rounds = Array.from({ length: ROUNDS }, () =>
      kinds.map(([kind, A]) => {
        const start = processorSeconds();
        const { entries, negativePivots, solve } = factorise(A, { analysis, indefinite: kind === "indefinite" });
        return { seconds: processorSeconds() - start, entries, negativePivots, error: backwardError(A, solve) };
      }),
    );
    const best = kinds.map((_, k) => Math.min(...rounds.map((round) => round[k].seconds)));
    rounds[0].forEach(({ entries, negativePivots, error }, k) => {
      const negative = Number.isNaN(negativePivots) ? "-" : `${negativePivots}`;
      row(
        `${name}, ${orderOf(K.pattern)}: ${kinds[k][0]}`,
        best[k],
        best[k] / best[0],
        entries / 1e6,
        negative,
        error.toExponential(0),
      );
    });
  }
}
