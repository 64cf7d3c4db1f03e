/**
 * The Lagrangian of Neunteufel, Schoeberl and Sturm (2023), for a rigidity of 1. The mesh is of flat triangles that never
 * move, and the surface is their displacement u. So the gradient in u that the generator derives is the shape derivative.
 */
import type { DeclaredElement, Value } from "bellwright/generator";
import { add, atan2, cross, divide, dot, element, energy, form, grad, hessian, identity } from "bellwright/generator";
import { innerFacets, lagrange, normal, onSide, outer, position, power, real, reals, sqrt } from "bellwright/generator";
import { subtract, surfaceNormal, tensor, times, trace, transpose, varying, vector } from "bellwright/generator";

export type Degree = 1 | 2;

const flatTriangle = { cell: "triangle", dimension: 3 } as const;

/** One rule for all forms, so that `mass` is exactly the Lagrangian's. */
const ruleOf = (degree: Degree): { quadrature: number } => ({ quadrature: degree === 1 ? 2 : 5 });

/** The surface at a point: its metric C and the adjugate of that, its unit normal, and the ratio J of areas. */
function surface(u: Value): Record<"F" | "C" | "adjugate" | "nu" | "J", Value> {
  const F = add(subtract(identity(3), outer(surfaceNormal, surfaceNormal)), grad(u));
  const rows = [0, 1, 2].map((i) => tensor([0, 1, 2].map((j) => F.at(i, j))));
  const areaVector = tensor([0, 1, 2].map((i) => dot(surfaceNormal, cross(rows[(i + 1) % 3], rows[(i + 2) % 3]))));
  const J = sqrt(dot(areaVector, areaVector));
  const C = times(transpose(F), F);
  return { F, C, adjugate: subtract(times(trace(C), identity(3)), C), nu: divide(areaVector, J), J };
}

/** Equation 3.15, with the sign of kappa turned, so that it is 2 on the unit sphere. */
function lagrangian(degree: Degree): ReturnType<typeof energy> {
  return energy(
    { H0: real },
    ({ u, kappa, sigma }, { H0 }) => {
      const { F, adjugate, nu, J } = surface(u);
      const secondForm = add(...[0, 1, 2].map((i) => times(nu.at(i), hessian(u.at(i)))));
      const divergenceOfNu = degree === 1 ? 0 : divide(dot(adjugate, secondForm), times(-1, J, J));
      const bending = times(2, power(subtract(times(0.5, kappa), H0), 2));

      // The angle between the two normals is the sum of the paper's two angles to their average.
      const along = onSide(0, times(F, cross(surfaceNormal, normal)));
      const [left, right, stretch] = [onSide(0, nu), onSide(1, nu), sqrt(dot(along, along))];
      const angle = atan2(dot(cross(left, right), along), times(dot(left, right), stretch));
      return [
        times(J, add(bending, times(subtract(divergenceOfNu, kappa), sigma))),
        innerFacets(times(stretch, angle, onSide(0, sigma))),
      ];
    },
    ruleOf(degree),
  );
}

/** The fields of the method, and the parts of its cost. */
export function helfrich(degree: Degree): DeclaredElement {
  return element({
    name: "helfrich",
    source: "Neunteufel, Schoeberl and Sturm (2023).",
    ...flatTriangle,
    fields: { u: vector(lagrange(degree)), kappa: lagrange(degree), sigma: lagrange(degree) },
    forms: {
      lagrangian: lagrangian(degree),

      // a times the area, plus v times the enclosed volume.
      size: energy(
        { a: real, v: real },
        ({ u }, { a, v }) => {
          const { nu, J } = surface(u);
          return times(J, add(a, times(1 / 3, v, dot(add(position, u), nu))));
        },
        ruleOf(degree),
      ),

      // The shear and the change of area since the displacement `rest`. It has no bound as a triangle collapses.
      distortion: energy(
        { weight: real, rest: varying(degree, reals(3)) },
        ({ u }, { weight, rest }) => {
          const [{ C, J }, { adjugate, J: J0 }] = [surface(u), surface(rest)];
          const shear = subtract(divide(dot(adjugate, C), J), times(2, J0));
          return times(weight, add(shear, divide(power(subtract(J, J0), 2), J)));
        },
        ruleOf(degree),
      ),

      // The scalar product 5.1 with epsilon = 1, in which the length of a step is measured.
      metric: form({}, ({ u }, { u: v }) => add(dot(grad(u), grad(v)), dot(u, v))),
    },
  });
}

/** The space of the curvature alone, with its mass matrix on the displaced surface. */
export function lifting(degree: Degree): DeclaredElement {
  const mass = form(
    { u: varying(degree, reals(3)) },
    ({ kappa }, { kappa: test }, { u }) => times(surface(u).J, kappa, test),
    ruleOf(degree),
  );
  return element({ name: "lifting", ...flatTriangle, fields: { kappa: lagrange(degree) }, forms: { mass } });
}
