/** The shipped laws. Each has the shear modulus mu at rest, and either Lame's lambda or the bulk modulus. */
import type { Operand, Value } from "../language/index.js";
import { add, dot, log, pointwise, power, real, reals, subtract, symmetricMatrix } from "../language/index.js";
import { times, trace } from "../language/index.js";
import { type Deformation, lawElement, materialLaw, planeStrains, responseOf } from "./material-law.js";

const lame = { mu: real, lambda: real };

const shearing = ({ I1, J }: Deformation, mu: Value): Value => times(mu, subtract(times(0.5, subtract(I1, 3)), log(J)));

/** Half the square of J - 1 near rest, and without bound both ways. */
const swelling = (J: Value): Value => times(0.25, subtract(power(J, 2), add(1, times(2, log(J)))));

/** An invariant of the part of C that keeps the volume, less its value at rest. */
const isochoric = (I: Operand, J: Value, order: number): Value => subtract(times(power(J, (-2 * order) / 3), I), 3);

const stVenantKirchhoff = materialLaw({
  name: "st-venant-kirchhoff",
  source: "St Venant and Kirchhoff: mu E : E + lambda / 2 (tr E)^2.",
  parameters: lame,
  density: ({ E }, { mu, lambda }) => add(times(mu, dot(E, E)), times(0.5, lambda, power(trace(E), 2))),
});

const neoHookean = materialLaw({
  name: "neo-hookean",
  source: "mu / 2 (I1 - 3) - mu ln J + lambda / 2 (ln J)^2.",
  parameters: lame,
  density: (d, { mu, lambda }) => add(shearing(d, mu), times(0.5, lambda, power(log(d.J), 2))),
});

const neoHookeanQuadratic = materialLaw({
  name: "neo-hookean-quadratic",
  source: "Neunteufel, Pechstein and Schoeberl (2021): mu / 2 (I1 - 3) - mu ln J + lambda / 2 (J - 1)^2.",
  parameters: lame,
  density: (d, { mu, lambda }) => add(shearing(d, mu), times(0.5, lambda, power(subtract(d.J, 1), 2))),
});

const neoHookeanLog = materialLaw({
  name: "neo-hookean-log",
  source: "Viebahn et al. (2016): mu / 2 (I1 - 3) - mu ln J + lambda / 4 (J^2 - 1 - 2 ln J).",
  parameters: lame,
  density: (d, { mu, lambda }) => add(shearing(d, mu), times(lambda, swelling(d.J))),
});

const neoHookeanSplit = materialLaw({
  name: "neo-hookean-split",
  source: "Kiendl et al. (2015): mu / 2 (J^(-2/3) I1 - 3) + bulk / 4 (J^2 - 1 - 2 ln J).",
  parameters: { mu: real, bulk: real },
  density: ({ I1, J }, { mu, bulk }) => add(times(0.5, mu, isochoric(I1, J, 1)), times(bulk, swelling(J))),
});

const mooneyRivlin = materialLaw({
  name: "mooney-rivlin",
  source: "c10 (J^(-2/3) I1 - 3) + c01 (J^(-4/3) I2 - 3) + bulk / 4 (J^2 - 1 - 2 ln J).",
  parameters: { c10: real, c01: real, bulk: real },
  density: ({ I1, I2, J }, { c10, c01, bulk }) =>
    add(times(c10, isochoric(I1, J, 1)), times(c01, isochoric(I2, J, 2)), times(bulk, swelling(J))),
});

/** Any linear material, in Green's strain. Szz and the strain across the plane are linear in Sxx + Syy and in T. */
const smallStrain = lawElement("small-strain", "A linear material with a temperature, for small strains.", {
  response: pointwise(
    { strain: planeStrains, G: symmetricMatrix(3), eT: reals(3), T: real, lateral: reals(2), thinning: reals(2) },
    (_, { strain, G, eT, T, lateral, thinning }) => {
      const elastic = subtract([...strain].slice(0, 3), times(T, eT));
      const stress = times(G, elastic);
      const causes = [add(stress.at(0), stress.at(1)), T];
      const [Szz, Czz] = [dot(lateral, causes), add(1, times(2, dot(thinning, causes)))];
      return responseOf({ energy: times(0.5, dot(elastic, stress)), stress, moduli: G, Szz, Czz });
    },
    { summary: "The energy, stress and moduli, for the thermal strain eT per degree." },
  ),
});

export const laws = [
  smallStrain,
  stVenantKirchhoff,
  neoHookean,
  neoHookeanQuadratic,
  neoHookeanLog,
  neoHookeanSplit,
  mooneyRivlin,
];
