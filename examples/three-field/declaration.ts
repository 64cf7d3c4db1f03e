/** The elements of the three-field method: their fields, and their forms by name. */
import type { DeclaredElement, Fields } from "bellwright/generator";
import { boundary, dot, element, energy, form, lagrange, load } from "bellwright/generator";
import { matrix, nedelec2, normal, normalFacet, outerFacets, pointwise, real, reals } from "bellwright/generator";
import { sampled, subtract, times, transpose, varying, vector } from "bellwright/generator";
import { configuration } from "./configuration.js";
import { facetMotion, lagrangian, localFieldsOf, state } from "./lagrangian.js";
import type { StoredEnergy } from "./materials.js";
import { symmetricFields } from "./symmetric-fields.js";

export type Variant = "F" | "C" | "FC";

export interface Method {
  readonly variant: Variant;
  readonly degree: number;
  /** The degree of the rule. */
  readonly quadrature: number;
  readonly storedEnergy: StoredEnergy;
  /** The names of the stored energy's constants. */
  readonly constants: readonly string[];
}

/** Bellwright has these vector and tensor families on triangles alone. */
const [cell, dimension] = ["triangle", 2] as const;

const LOCAL_FIELDS = { F: ["dF", "P"], C: ["dE", "Sigma"], FC: ["dF", "P", "dE", "Sigma"] };

const [anyVector, anyMatrix] = [sampled(reals(dimension)), sampled(matrix(dimension, dimension))];

/** The element of one variant and one stored energy. Each form takes the intermediate displacement as `u0`. */
export function threeField({ variant, degree, quadrature, storedEnergy, constants }: Method): DeclaredElement {
  const local = LOCAL_FIELDS[variant];
  const { components, withTensors } = symmetricFields(local, degree, dimension);
  const u0 = varying(degree, reals(dimension));
  const given = { u0, value: anyVector, factor: real };
  const rule = { quadrature };
  const products = (u: Fields, v: Fields) =>
    local.flatMap((name) => (u[name] ? dot(u[name], withTensors(v)[name]) : []));

  return element({
    name: `three-field-${variant.toLowerCase()}`,
    source: `Neunteufel, Pechstein and Schoeberl (2021), variant ${variant}.`,
    cell,
    fields: { du: nedelec2(degree), alpha: normalFacet(degree), ...components },
    forms: {
      lagrangian: energy(
        { ...Object.fromEntries(constants.map((name) => [name, real])), u0, c1: real, c2: real },
        (fields, c) => lagrangian(storedEnergy, withTensors(fields), c),
        rule,
      ),
      bodyForce: load(given, (v, c) => times(c.factor, dot(c.value, times(configuration(c.u0).covariant, v.du))), rule),
      traction: load(given, (v, c) => outerFacets(times(c.factor, dot(c.value, facetMotion(v, c.u0).moved))), rule),
      state: pointwise({ u0 }, (fields, c) => {
        const { u, F, C, J, S } = state(withTensors(fields), c.u0);
        return { u, F, C, J, ...(S && { S }) };
      }),

      // With `mass`, each of the two loads after it gives some of the fields by projection.
      mass: form(
        {},
        (u, v) => [dot(u.du, v.du), boundary(times(u.alpha, v.alpha)), ...products(withTensors(u), v)],
        rule,
      ),
      lastState: load(
        { u0, ...(variant !== "C" && { F: anyMatrix }), ...(variant !== "F" && { C: anyMatrix, S: anyMatrix }) },
        (v, c) => products(localFieldsOf({ ...c }), v),
        rule,
      ),
      normalPart: load(
        given,
        (v, c) => {
          const { J0, covariant } = configuration(c.u0);
          return outerFacets(
            times(J0, dot(times(covariant, normal), subtract(times(c.factor, c.value), c.u0)), v.alpha),
          );
        },
        rule,
      ),
    },
  });
}

/** The continuous displacement u0, fitted to a given one. `du` is the field that leads from u0 to `factor * value`. */
export const intermediate = (degree: number): DeclaredElement =>
  element({
    name: "intermediate",
    cell,
    fields: { u: vector(lagrange(degree)) },
    forms: {
      mass: form({}, ({ u }, { u: v }) => dot(u, v)),
      fit: load({ value: anyVector }, ({ u: v }, { value }) => dot(value, v), { quadrature: 2 * degree }),
      remainder: pointwise({ value: anyVector, factor: real }, ({ u }, { value, factor }) => ({
        du: times(transpose(configuration(u).F0), subtract(times(factor, value), u)),
      })),
    },
  });
