/** The language in which elements and forms are declared. */
export { add, cos, divide, dot, exp, inverse, log, outer, power, sin, sqrt } from "./arithmetic.js";
export { strainVector, stressMatrix, stressVector, subtract, sym, times, trace, transpose } from "./arithmetic.js";
export { alongEdges, matrix, real, reals, sampled, symmetricMatrix, varying } from "./coefficients.js";
export type { Coefficient } from "./coefficients.js";
export { element } from "./element.js";
export type { DeclaredElement, ElementDeclaration, Theory } from "./element.js";
export { DeclarationError } from "./error.js";
export { discontinuous, vector } from "./field.js";
export type { Field, Functional, Space } from "./field.js";
export { atPoints, boundary, form, interpolant, load } from "./form.js";
export type { Fields, Form, FormOptions, Integral, IntegralForm, Integrals, Interpolant, Motion } from "./form.js";
export { area, divergence, dx, dy, grad, hessian, length, normal, position, tangent } from "./geometry.js";
export { derivativesUpTo, lagrange, meanAlongEdge, normalSlopeOfDegree, pointValue } from "./scalar.js";
export { polynomials, scalar, splitPolynomials } from "./scalar.js";
export type { Functionals } from "./scalar.js";
export { bdm, facet, gls, hhj, huZhang, nedelec1, nedelec2, normalFacet, raviartThomas, regge } from "./templates.js";
export { tensor } from "./value.js";
export type { Operand, Value } from "./value.js";
