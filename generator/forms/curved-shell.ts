/**
 * Thin shells of any shape, in the tensor form of Cowper's CURSHL. x and y are the surface's parameters, `u` holds the
 * covariant tangential components and `w` the normal one. The surface enters through its tensors at each point:
 *
 * | Input            | Meaning                                                                          |
 * | ---------------- | -------------------------------------------------------------------------------- |
 * | a                | the contravariant metric                                                         |
 * | Gamma1, Gamma2   | the Christoffel symbols with that upper index                                    |
 * | b                | the covariant curvature                                                          |
 * | B                | the mixed curvature, with the lower index as its row                             |
 * | dB1, dB2         | the covariant derivative of B with that upper index                              |
 *
 * With B, dB1 and dB2 at zero, the theory of Koiter and Sanders becomes Donnell's. Densities include the root of the
 * metric's determinant, so that they are per unit area of the parameters.
 */
import type { Coefficient, Fields, Theory, Value } from "../language/index.js";
import { add, boundary, dot, form, grad, hessian, load, matrix, pointwise, reals, sampled } from "../language/index.js";
import { strainVector, subtract, sym, symmetricMatrix, tensor, times, trace, transpose } from "../language/index.js";
import { rimForms } from "./plane-stress.js";
import {
  deflection,
  displacement,
  inBending,
  inStretching,
  momentsOf,
  named,
  shellResults,
  stressesOf,
} from "./resultants.js";

type Tensor = "Gamma1" | "Gamma2" | "b" | "B" | "dB1" | "dB2";

/** The displacements at a point, with their derivatives in the parameters. */
type Jet = Record<"u" | "du" | "w" | "dw" | "ddw", Value>;

const tensors = (symmetric: Coefficient, mixed: Coefficient): Record<Tensor, Coefficient> => ({
  Gamma1: symmetric,
  Gamma2: symmetric,
  b: symmetric,
  B: mixed,
  dB1: symmetric,
  dB2: symmetric,
});
const symmetric = sampled(symmetricMatrix(2));
const mixed = sampled(matrix(2, 2));
const surface = tensors(symmetric, mixed);
const quadrature = 10;

const contracted = (first: Value, second: Value, by: Value): Value =>
  add(times(by.at(0), first), times(by.at(1), second));
const jetOf = ({ u, w }: Fields): Jet => ({ u, du: grad(u), w, dw: grad(w), ddw: hessian(w) });
const slopeOf = ({ u, du }: Jet, s: Fields): Value => subtract(du, contracted(s.Gamma1, s.Gamma2, u));
const stretchOf = (jet: Jet, s: Fields): Value => subtract(sym(slopeOf(jet, s)), times(jet.w, s.b));

function strains(jet: Jet, s: Record<Tensor, Value>): { stretch: Value; bend: Value } {
  const slope = slopeOf(jet, s);
  const spin = times(0.5, subtract(slope, transpose(slope)));
  const turning = add(contracted(s.dB1, s.dB2, jet.u), sym(times(s.B, add(slope, spin))));
  return {
    stretch: stretchOf(jet, s),
    bend: subtract(contracted(s.Gamma1, s.Gamma2, jet.dw), add(jet.ddw, turning)),
  };
}

const stiffness = form(
  { C: sampled(), D: sampled(), nu: sampled(), a: symmetric, ...surface },
  (u, v, c) => {
    const energy = (e: Value, f: Value): Value => {
      const [p, q] = [times(c.a, e), times(c.a, f)];
      return add(times(subtract(1, c.nu), dot(p, transpose(q))), times(c.nu, trace(p), trace(q)));
    };
    const [U, V] = [strains(jetOf(u), c), strains(jetOf(v), c)];
    return add(times(c.C, energy(U.stretch, V.stretch)), times(c.D, energy(U.bend, V.bend)));
  },
  { summary: "Stiffness of an isotropic shell with the stretching and bending rigidities C and D.", quadrature },
);

const mass = form(
  { m: sampled(), a: symmetric },
  (u, v, { m, a }) => times(m, add(dot(v.u, times(a, u.u)), times(u.w, v.w))),
  { summary: "Consistent mass, for the density m.", quadrature },
);

const foundation = form({ m: sampled() }, (u, v, { m }) => times(m, u.w, v.w), {
  summary: "The stiffness of an elastic foundation of modulus m, along w.",
  quadrature,
});

const work = ({ u, w }: Fields, p: Value): Value => dot(p, [...u, w]);

const surfaceLoad = load({ p: sampled(reals(3)) }, (v, { p }) => work(v, p), {
  summary: "The load of a force density p: its two contravariant components, then the normal one.",
  quadrature,
});

const thermal = load(
  { NT: symmetric, MT: symmetric, ...surface },
  (v, c) => add(dot(c.NT, strains(jetOf(v), c).stretch), dot(c.MT, strains(jetOf(v), c).bend)),
  { summary: "The load of thermal strains, whose contravariant forces and moments are NT and MT.", quadrature },
);

const edgeLoad = load(
  { p: sampled(reals(3)), M: sampled(reals(2)), B: mixed },
  (v, { p, M, B }) => boundary(subtract(work(v, p), dot(M, add(grad(v.w), times(B, v.u))))),
  {
    summary: "The load of a force p and of a moment M on the normal's rotation, per length of parameters.",
    quadrature,
  },
);

export const curvedShell: Theory = {
  name: "curved-shell",
  forms: { stiffness, mass, foundation, surfaceLoad, thermal, edgeLoad },
  derivatives: { w: 2 },
};

export const curvedRim = rimForms({ Gamma1: symmetric, Gamma2: symmetric, b: symmetric }, (f, s) =>
  strainVector(stretchOf(jetOf(f), s)),
);

/** The local axes have the contravariant components axis1 and axis2. A unit u_x, u_y or w is dual1, dual2 or dual3 in space. */
export const curvedResultants = pointwise(
  {
    ...deflection,
    ddw: symmetricMatrix(2),
    ...displacement,
    ...inBending,
    ...inStretching,
    ...tensors(symmetricMatrix(2), matrix(2, 2)),
    axis1: reals(2),
    axis2: reals(2),
    dual1: reals(3),
    dual2: reals(3),
    dual3: reals(3),
  },
  (_, c) => {
    const axes = tensor([c.axis1, c.axis2]);
    const local = (strain: Value): Value => strainVector(times(axes, strain, transpose(axes)));
    const { stretch, bend } = strains(c, c);
    const inSpace = add(contracted(c.dual1, c.dual2, c.u), times(c.w, c.dual3));
    return {
      ...shellResults(stressesOf(local(stretch), c), momentsOf(local(bend), c), times(axes, c.u), c),
      ...named("u", inSpace, ["X", "Y", "Z"]),
    };
  },
  { summary: "The forces, moments and stresses of a shell along its local axes, and its displacement in space." },
);
