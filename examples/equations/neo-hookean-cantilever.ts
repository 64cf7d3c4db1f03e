/** A rubber bar, 5 by 1 by 1, clamped at one end and bent far by a dead load on the other. */
import { boxMesh, createSpace } from "bellwright";
import { add, compile, determinant, dot, element, energy, grad, identity, lagrange, load } from "bellwright/generator";
import { log, outerFacets, real, reals, subtract, times, vector } from "bellwright/generator";

const stored = energy(
  { mu: real, lambda: real },
  ({ u }, { mu, lambda }) => {
    const F = add(identity(3), grad(u));
    const logJ = log(determinant(F));
    return add(times(0.5, mu, subtract(dot(F, F), 3)), times(-1, mu, logJ), times(0.5, lambda, logJ, logJ));
  },
  { quadrature: 4 },
);
const traction = load({ t: reals(3) }, ({ u }, { t }) => outerFacets(dot(t, u)));
const rubber = await compile(
  element({ name: "rubber", cell: "tetrahedron", fields: { u: vector(lagrange(2)) }, forms: { stored, traction } }),
);

const [E, nu] = [1000, 0.3];
const material = { mu: E / (2 + 2 * nu), lambda: (E * nu) / ((1 + nu) * (1 - 2 * nu)) };

/** With 5 n by n by n boxes of six tetrahedra. */
export function bend(n: number): { tip: number[]; residuals: readonly number[] } {
  const space = createSpace(boxMesh({ width: 5, height: 1, depth: 1, cells: [5 * n, n, n] }), rubber);
  const terms = [space.term("stored", material), space.term("traction", { t: [0, 0, -3] }, { on: "right" })];
  const bent = space.solve(terms, [space.fix("left", { u: 0 })]);
  const { ux, uy, uz } = bent.at(5, 0.5, 0.5);
  return { tip: [ux, uy, uz], residuals: bent.residuals };
}
if (process.argv[1]?.includes("neo-hookean-cantilever")) console.log(bend(6));
