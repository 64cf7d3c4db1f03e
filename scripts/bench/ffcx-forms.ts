/** The forms on which we meet FFCx, as we declare them. peers/ffcx_forms.py has the same in UFL. */
import { simplexRule } from "../../generator/derive/quadrature-rules.js";
import { lagrangeElements } from "../../generator/elements/lagrange.js";
import type { DeclaredElement, Form } from "../../generator/index.js";
import { add, determinant, dot, element, energy, form, grad, identity, lagrange, log } from "../../generator/index.js";
import { real, subtract, sym, times, trace, vector } from "../../generator/index.js";

/** A form of the peer's. Without a rule, it takes its smallest exact one. */
export interface PeerForm {
  readonly form: string;
  readonly cell: "triangle" | "tetrahedron";
  readonly degree: number;
  readonly rule?: ReturnType<typeof simplexRule>;
}

export interface Match {
  readonly name: string;
  readonly element: DeclaredElement;
  /** Whether to time the committed module, in place of compiling one. */
  readonly shipped?: true;
  readonly kernel: string;
  /** The first inputs of our kernel. The dofs follow, if it takes them. */
  readonly coefficients: readonly number[];
  readonly peer: PeerForm;
  /** The peer's constants, and the nodal values of its coefficient unless that is the displacement. */
  readonly constants: readonly number[];
  readonly nodal?: readonly number[];
  /** How many times faster than the peer our SIMD kernel should be. */
  readonly target?: number;
}

const LAME = [1, 1.5];
const G = [3.5, 1.5, 0.1, 3, 0.2, 1];
const [UNIFORM, TAPER] = [1.1, [1, 1.1, 1.2]];
const RULE_DEGREE = 4;

export const elasticity = form({ mu: real, lambda: real }, (u, v, { mu, lambda }) => {
  const [trial, test] = [sym(grad(u.u)), sym(grad(v.u))];
  return add(times(2, mu, dot(trial, test)), times(lambda, trace(trial), trace(test)));
});

const stored = energy(
  { mu: real, lambda: real },
  (u, { mu, lambda }) => {
    const F = add(identity(3), grad(u.u));
    const logJ = log(determinant(F));
    return add(times(0.5, mu, subtract(dot(F, F), 3)), times(-1, mu, logJ), times(0.5, lambda, logJ, logJ));
  },
  { quadrature: RULE_DEGREE },
);

function solid(
  name: string,
  forms: Record<string, Form>,
  kernel: string,
  peer: Omit<PeerForm, "cell">,
  target: number,
): Match {
  const [cell, fields] = ["tetrahedron" as const, { u: vector(lagrange(peer.degree)) }];
  const declared = element({ name: `${name}${peer.degree}`, cell, fields, forms });
  return {
    name: declared.name,
    element: declared,
    kernel,
    coefficients: LAME,
    peer: { ...peer, cell },
    constants: LAME,
    target,
  };
}

const lagrange3 = { element: lagrangeElements[2], shipped: true } as const;
const uniform = { ...lagrange3, kernel: "uniformStiffness", coefficients: [...G, UNIFORM] };
const membrane = (form: string): PeerForm => ({ form, cell: "triangle", degree: 3 });
const tapered = { peer: membrane("tapered_membrane"), constants: G };

export const MATCHES: readonly Match[] = [
  ...[1, 2, 3].map((degree) =>
    solid("elasticity", { stiffness: elasticity }, "stiffness", { form: "elasticity", degree }, 3),
  ),
  solid(
    "neo-hookean",
    { stored },
    "storedHessian",
    { form: "neo_hookean", degree: 2, rule: simplexRule(3, RULE_DEGREE) },
    2,
  ),
  {
    name: "lagrange3 uniform / uniform",
    ...uniform,
    peer: membrane("uniform_membrane"),
    constants: [...G, UNIFORM],
    target: 3,
  },
  { name: "lagrange3 uniform / tapered", ...uniform, ...tapered, nodal: TAPER.map(() => UNIFORM), target: 3 },
  {
    name: "lagrange3 tapered / tapered",
    ...lagrange3,
    kernel: "stiffness",
    coefficients: [...G, ...TAPER],
    ...tapered,
    nodal: TAPER,
  },
];
