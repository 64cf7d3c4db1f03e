/** Membranes: the in-plane displacement is the vector field `u`, and the thickness h is linear. */
import type { Coefficients } from "../language/form.js";
import type { Coefficient, Fields, Form, Motion, Operand, Theory, Value } from "../language/index.js";
import { add, alongEdges, area, atPoints, boundary, dot, form, grad, load, matrix, normal } from "../language/index.js";
import { pointwise, real, reals, sampled, strainVector, subtract, symmetricMatrix } from "../language/index.js";
import { tangent, times, varying } from "../language/index.js";
import { latticePoints } from "../language/triangle.js";
import { displacement, inStretching, planeResults, stressesOf } from "./resultants.js";

/** (u_x, v_y, u_y + v_x). */
export const strain = (u: Operand): Value => strainVector(grad(u));

export const planeMotions: readonly Motion[] = [
  (_x, _y, [nx]) => ({ u: [1, 0], un: nx }),
  (_x, _y, [, ny]) => ({ u: [0, 1], un: ny }),
  (x, y, [nx, ny]) => ({ u: [-y, x], un: x * ny - y * nx }),
];

const stiffnessFor = (h: Coefficient, summary: string): Form =>
  form({ G: symmetricMatrix(3), h }, (u, v, c) => times(c.h, dot(strain(v.u), times(c.G, strain(u.u)))), {
    summary,
    rigidModes: planeMotions,
  });

const stiffness = stiffnessFor(
  varying(1),
  "Membrane stiffness, with stress = G strain. G is G11, G12, G16, G22, G26, G66.",
);

/**
 * `solve` takes this in place of `stiffness` wherever it can. So it is not among the theory's forms: an element that
 * brings a `stiffness` of its own would have that passed over.
 */
export const uniformStiffness = stiffnessFor(real, "Membrane stiffness for a constant thickness h.");

export const mass = form({ m: varying(1) }, (u, v, { m }) => times(m, dot(u.u, v.u)), {
  summary: "Consistent mass, for a linear m per area.",
});

export const bodyForce = load({ b: varying(2, reals(2)) }, (v, { b }) => dot(b, v.u), {
  summary: "The load of an in-plane force per area, b.",
});

export const edgeTraction = load({ p: alongEdges(2, reals(2)) }, (v, { p }) => boundary(dot(p, v.u)), {
  summary: "The load of an in-plane force per length, p, given on each edge at its start, end and middle.",
});

const membraneThermal = load(
  { GeT: reals(3), h: varying(1), T: varying(2) },
  (v, { GeT, h, T }) => times(dot(strain(v.u), GeT), h, T),
  { summary: "The load of a rise in temperature T. GeT is G times the thermal strain per degree." },
);

/**
 * The forms of a curve that lies `gap` outside an edge, for a cubic u whose vertex derivatives follow the curve. The
 * membrane reaches as far as the curve, where Nitsche's terms hold it; Taylor's series carries u there (after Bramble,
 * Dupont and Thomee 1972). The slip is the strain vector of the curve's normal times what should vanish on the curve.
 * That is H u where a support holds it, and J u_ntt where it joins another membrane: the part of u on the curve that the
 * shared vertex dofs do not decide. `stretch` is the theory's strain vector, and `surface` has its coefficients.
 */
export function rimForms(surface: Coefficients, stretch: (f: Fields, c: Fields) => Value): Theory["forms"] {
  const quadrature = 9;
  const along = (u: Value, direction: Value): Value => times(grad(u), direction);
  const onCurve = ({ u }: Fields, gap: Value): Value => add(u, times(gap, along(u, normal)));
  const bulge = ({ u }: Fields): Value => times(grad(grad(grad(u))), normal, tangent, tangent);
  const [number, toSlip] = [sampled(), sampled(matrix(3, 2))];
  return {
    rim: form(
      { A: sampled(symmetricMatrix(3)), H: toSlip, J: toSlip, gap: number, penalty: number, ...surface },
      (u, v, c) => {
        const work = (e: Value, f: Value): Value => dot(e, times(c.A, f));
        const [strainU, strainV] = [u, v].map((f) => stretch(f, c));
        const [slipU, slipV] = [u, v].map((f) => add(times(c.H, onCurve(f, c.gap)), times(c.J, bulge(f))));
        const beyond = add(times(c.gap, work(strainV, strainU)), times(c.penalty, work(slipV, slipU)));
        return boundary(subtract(beyond, add(work(slipV, strainU), work(strainV, slipU))));
      },
      { summary: "What a curve, a gap outside the edges, adds to the stiffness, with N = A strain.", quadrature },
    ),
    rimLoad: load(
      { N: sampled(reals(3)), p: sampled(reals(2)), q: sampled(reals(2)), gap: number, ...surface },
      (v, c) => boundary(add(dot(c.N, stretch(v, c)), dot(c.p, onCurve(v, c.gap)), dot(c.q, bulge(v)))),
      {
        summary: "The work along the edges of N in the strain, of p in u a gap outside, and of q in u_ntt.",
        quadrature,
      },
    ),
  };
}

/** A sixth of a triangle's mass for each of its six nodes (Narayanaswami 1976). */
export const atSixNodes = (perArea: Operand): ReturnType<typeof atPoints> =>
  atPoints(latticePoints(2), times(1 / 6, area, perArea));

/** The forms that `solve` needs of a membrane whose displacement is the vector field `u`. */
export const planeStress: Theory = {
  name: "plane-stress",
  forms: { stiffness, mass, bodyForce, edgeTraction, membraneThermal },
};

export const planeResultants = pointwise(
  { ...displacement, ...inStretching, lateral: reals(2) },
  (_, c) => planeResults(stressesOf(strainVector(c.du), c), c),
  { summary: "The forces and stresses of a membrane." },
);
