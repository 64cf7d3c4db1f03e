/** The patch test: whether a mesh of a theory's elements holds a state of constant strain exactly. */
import { Matrix } from "ml-matrix";
import type { Element } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import type { DeclaredElement } from "../language/element.js";
import type { IntegralForm, Motion } from "../language/form.js";
import { geometryOf } from "../language/placement.js";
import { planeTriangle } from "../language/plane-triangle.js";
import type { Check } from "./check.js";
import { check, worstOf } from "./check.js";
import { dependsOnPosition } from "./grade.js";
import { dofsOf } from "./motions.js";
import { assembledMatrix, restingInputs } from "./null-space.js";
import { physicalCell } from "./physical-cell.js";
import { physicalElement } from "./physical-element.js";
import type { Subject } from "./stations.js";
import { subjectsOf } from "./stations.js";
import { meanJump } from "./traces.js";
import { CANCELLED, worst } from "./trials.js";
import type { Vector } from "./vectors.js";

const RING: readonly Vector[] = [
  [0.93, 0.11],
  [0.27, 1.08],
  [-0.81, 0.52],
  [-0.58, -0.77],
  [0.49, -0.86],
];

/** Triangles around a node, which is vertex 0 of each. Edge 1 of one is edge 2 of the next, from its other end. */
const PATCH = RING.map((node, k) => physicalCell(planeTriangle, [0, 0, ...node, ...RING[(k + 1) % RING.length]]));

/** The sample inputs, with each component the same all over the triangle. */
function uniformInputs(subject: Subject): Float64Array {
  const c = restingInputs(subject);
  for (const { offset, components, points: { length } = [0] } of subject.inputs.layouts)
    for (const first of range(components).map((k) => offset + k * length)) c.fill(c[first], first, first + length);
  return c;
}

/** The test of Irons: the largest force on an inner dof of a patch in each state, beside the triangles' own forces. */
export function unbalancedForce(element: DeclaredElement, module: Element, states: readonly Motion[]): number {
  const { dofs } = module.metadata;
  const [subject] = subjectsOf(element)(element.forms.stiffness as IntegralForm);
  const products = PATCH.map((triangle) => {
    const physical = physicalElement(element)(triangle);
    const K = assembledMatrix(module, "stiffness", subject, [triangle], uniformInputs);
    const d = dofsOf(physical, states).subMatrixRow(range(K.rows));
    return { forces: K.mmul(d), sizes: Matrix.abs(K).mmul(Matrix.abs(d)) };
  });
  const onEdge = (edge: number, k: number): number => 3 * dofs.vertex.length + edge * dofs.edge.length + k;
  const errors = states.map((_, state) => {
    const f = products.map(({ forces }) => forces.getColumn(state));
    const size = Math.max(worst(f.flat()), CANCELLED * worst(products.flatMap(({ sizes }) => sizes.getColumn(state))));
    const atNode = dofs.vertex.map((_, i) => f.reduce((total, own) => total + own[i], 0));
    const onSpokes = f.flatMap((own, t) =>
      dofs.edge.map(
        ({ oddInNormal, reversed: { index, sign } }, k) =>
          f[(t + 1) % f.length][onEdge(2, index)] + (oddInNormal ? -sign : sign) * own[onEdge(1, k)],
      ),
    );
    return worst([...atNode, ...onSpokes, ...f.flatMap((own) => own.slice(onEdge(3, 0)))]) / size;
  });
  return worst(errors);
}

/** The monomials of one degree, in each component of a field. */
export const constantStrains = ({ fields }: DeclaredElement, field: string, degree: number): Motion[] =>
  range(fields[field].copies).flatMap((copy) =>
    range(degree + 1).map((k) => (x, y) => ({
      [field]: range(fields[field].copies).map((i) => (i === copy ? x ** (degree - k) * y ** k : 0)),
    })),
  );

/**
 * A field must keep the mean of its value, or in bending of its gradient, across edges. Where tied dofs add to it, the
 * forces on a patch decide. Edge terms in the stiffness account for the jumps themselves, so there the test is not made.
 */
export function checkPatch(element: DeclaredElement, module: Element): Check[] {
  const { stiffness } = element.forms;
  if (!element.theory || stiffness?.kind !== "matrix") return [];
  const integrals = subjectsOf(element)(stiffness).flatMap((subject) => subject.integrals);
  const terms = integrals.flatMap((integral) => integral.terms);
  if (integrals.some(({ domain }) => domain.kind === "facet" || domain.kind === "inner")) return [];
  // A surface in space has no constant strains, and the patch of tied elements is one of triangles.
  const geometry = geometryOf(element);
  if (geometry.dimension > geometry.cell.dimension || (element.tiedBy && geometry !== planeTriangle)) return [];
  // A constant strain is in equilibrium only in a uniform body that nothing holds.
  if (element.tiedBy && (!stiffness.rigidModes || terms.some(({ coefficient }) => dependsOnPosition(coefficient))))
    return [];
  const checks = Object.entries(element.fields).flatMap(([name, { basis, broken }]) => {
    const order = Math.max(0, ...terms.map(({ test }) => (test?.field === name ? test.derivative.length : 0)));
    if (basis.kind !== "dual" || order === 0 || (element.tiedBy && broken)) return [];
    const [error, fault] = element.tiedBy
      ? [
          unbalancedForce(element, module, constantStrains(element, name, order)),
          "constant strains leave forces inside a patch",
        ]
      : [
          meanJump(element, module, name, order - 1),
          `${order > 1 ? "gradient" : "value"} jumps in the mean between neighbours`,
        ];
    return [check("patch test", error, `${name}, whose ${fault}, so it may converge to a wrong answer`)];
  });
  const { failsPatchTest: detail } = element;
  return worstOf(checks).map((each) => (each.passed || !detail ? each : { ...each, detail, status: "declared" }));
}
