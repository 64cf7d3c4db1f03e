/** The vector and tensor families: their dimension, independence, traces and kernels, at degrees 1 to 3. */
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import type { DeclaredElement, Field, Form } from "../language/index.js";
import * as language from "../language/index.js";
import { boundary, divergence, dot, element, form, grad, interpolant, times, varying } from "../language/index.js";
import { isEdgeOnly, rankOf } from "../language/field.js";
import { planeTriangle } from "../language/plane-triangle.js";
import type { Check } from "./check.js";
import { check } from "./check.js";
import { testCells } from "./test-cells.js";
import { call } from "./trials.js";
import type { Targets } from "./verify.js";
import { checkKernels, checkProperties } from "./verify.js";

const scalars = (p: number): number => ((p + 1) * (p + 2)) / 2;

/** Each family, with the dimension that the literature gives it. */
const FAMILIES: Readonly<Record<string, readonly [(degree: number) => Field, (degree: number) => number]>> = {
  nedelec1: [language.nedelec1, (p) => p * (p + 2)],
  nedelec2: [language.nedelec2, (p) => 2 * scalars(p)],
  "raviart-thomas": [language.raviartThomas, (p) => p * (p + 2)],
  bdm: [language.bdm, (p) => 2 * scalars(p)],
  regge: [language.regge, (p) => 3 * scalars(p)],
  hhj: [language.hhj, (p) => 3 * scalars(p)],
  "hu-zhang": [language.huZhang, (p) => 3 * scalars(p)],
  gls: [language.gls, (p) => 3 * scalars(p)],
  facet: [language.facet, (p) => 3 * (p + 1)],
  "normal-facet": [language.normalFacet, (p) => 3 * (p + 1)],
  discontinuous: [(p) => language.discontinuous(language.lagrange(p)), scalars],
};

function formsOf(family: string, field: Field, degree: number): Record<string, Form> {
  const traces = form({}, (u, v) => boundary(dot(u.f, v.f)));
  if (isEdgeOnly(field.basis)) return { mass: traces };
  const derivative = rankOf(field) === 2 ? divergence : grad;
  return {
    mass: form({}, (u, v) => dot(u.f, v.f)),
    derivatives: form({ k: varying(1) }, (u, v, { k }) => times(k, dot(derivative(u.f), derivative(v.f)))),
    traces,
    ...((family === "regge" || family === "hhj") && { interpolate: interpolant("f", degree + 1) }),
  };
}

export interface FamilyMember {
  readonly element: DeclaredElement;
  readonly dimension: number;
}

export const families = (): { name: string; members: FamilyMember[] }[] =>
  Object.entries(FAMILIES).map(([name, [space, dimension]]) => ({
    name,
    members: [1, 2, 3].map((degree) => {
      const f = space(degree);
      const member = element({ name: `${name}-${degree}`, fields: { f }, forms: formsOf(name, f, degree) });
      return { element: member, dimension: dimension(degree) };
    }),
  }));

export function verifyFamilyMember(member: FamilyMember, targets: Targets): Check[] {
  const [module] = Object.values(targets);
  const { size } = module.metadata;
  const { diagonal } = new SingularValueDecomposition(
    new Matrix(call(module, "mass", [testCells(planeTriangle).obtuse], [])),
  );
  const dependent = diagonal.filter((value) => !(value > 1e-9 * diagonal[0])).length;
  return [
    check("dimension", Math.abs(size - member.dimension), `${size} functions, for ${member.dimension}`),
    check("independence", dependent, "the rank of the mass matrix"),
    ...checkProperties(member.element, module),
    ...checkKernels(member.element, targets),
  ];
}
