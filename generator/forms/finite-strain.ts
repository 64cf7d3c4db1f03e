/** Plane bodies under large strains. A law of generator/laws, or any other, supplies the stress and the moduli. */
import type { Theory, Value } from "../language/index.js";
import { add, alongEdges, boundary, determinant, divide, dot, energy, form, grad } from "../language/index.js";
import { identity, normal, pointwise, real, reals, sqrt, strainVector, stressMatrix } from "../language/index.js";
import { stressVector, subtract, symmetricMatrix, times, trace, transpose, varying } from "../language/index.js";
import { displacement, planeStresses } from "./resultants.js";

/**
 * Green's strain, from the gradient H of the displacement, and then det F - 1. That tells of a cell that is turned
 * inside out, and lets a law keep its pressure apart. No sum in them cancels when H is small.
 */
const strainsOf = (H: Value): Value[] => [
  ...strainVector(add(H, times(0.5, transpose(H), H))),
  add(trace(H), determinant(H)),
];

const storedBy = (quadrature: number): Theory["forms"][string] =>
  energy(
    { G: symmetricMatrix(3), h: varying(1) },
    {
      strain: ({ u }) => strainsOf(grad(u)),
      density: ([xx, yy, xy], { G, h }) => times(0.5, h, dot([xx, yy, xy], times(G, [xx, yy, xy]))),
    },
    {
      summary: "The energy of a linear material in Green's strain, for a linear thickness h.",
      quadrature,
      objective: "u",
    },
  );

/** The deformed edge's normal, times its stretch, is n + cof(grad u) n. */
const followerTraction = form(
  { p: alongEdges(2) },
  (u, v, { p }) => {
    const H = grad(u.u);
    return boundary(times(-1, p, dot(v.u, subtract(times(trace(H), normal), times(transpose(H), normal)))));
  },
  { summary: "The stiffness of a tension p per deformed length, which stays normal to the edges." },
);

const greenStrain = pointwise({ du: displacement.du }, (_, { du }) => ({ E: strainsOf(du) }), {
  summary: "Green's strain xx, yy and 2 xy, and det F - 1, for a gradient of the displacement.",
});

/** For displacements of a degree. */
export const finiteStrain = (degree: number): Theory => ({
  name: "finite-strain",
  forms: { stored: storedBy(degree === 1 ? 1 : 2 * degree), followerTraction, greenStrain },
  derivatives: { u: -1 },
});

/** From what a law gives: the true stresses, and the forces per deformed length. */
export const finiteStrainResultants = pointwise(
  { ...displacement, S: reals(4), Szz: real, Czz: real, hm: real },
  (_, { u, du, S, Szz, Czz, hm }) => {
    const F = add(identity(2), du);
    const J = times(determinant(F), sqrt(Czz));
    const [xx, yy, xy, pressure] = S;
    const kirchhoff = times(F, stressMatrix([xx, yy, xy]), transpose(F));
    const stress = divide(stressVector(add(kirchhoff, times(pressure, determinant(F), identity(2)))), J);
    return { ...planeStresses(stress, divide(times(Czz, Szz), J), u, times(hm, sqrt(Czz))), J };
  },
  {
    summary: "Cauchy's stresses, from those of Piola and Kirchhoff.",
    sampleInputs: { c: { du: [0.2, -0.1, 0.3, 0.1] } },
  },
);
