/** The interpolant's kernel against its definition: the moments of what it leaves over are zero. */
import { CELLS } from "../../runtime/cells.js";
import { range } from "../algebra/lists.js";
import { layOut } from "../derive/inputs.js";
import { interpolantInput } from "../derive/interpolant-kernel.js";
import { collapsedRule, lineRule } from "../../runtime/quadrature.js";
import { degreeOf, mapsOf } from "../language/field.js";
import type { Interpolant } from "../language/form.js";
import { corners, latticePoints } from "../language/triangle.js";
import { bernstein } from "./bernstein.js";
import { fit } from "./physical-basis.js";
import type { PhysicalElement } from "./physical-element.js";
import { alongEdge, triangleOf } from "./physical-triangle.js";
import type { Comparison } from "./trials.js";
import { call, randomInputs, worst } from "./trials.js";
import type { Vector } from "./vectors.js";
import { dot } from "./vectors.js";

export function interpolantComparison(physical: PhysicalElement, name: string, form: Interpolant): Comparison {
  const [{ element, cell }, triangle] = [physical, triangleOf(physical.cell)];
  const { basis } = element.fields[form.field];
  const degree = degreeOf(basis);
  const c = randomInputs(interpolantInput(form), layOut(CELLS.triangle, interpolantInput(form)), 1961);
  const nodes = latticePoints(form.degree);
  const given = fit(
    nodes.map((L) => bernstein(CELLS.triangle, form.degree, L)),
    nodes.map((_, p) => range(3).map((k) => c[k * nodes.length + p])),
  );
  const directions = mapsOf(basis)[0] === "covariant" ? triangle.tangents : triangle.normals;

  return (module) => {
    const dofs = call(module, name, [cell], c).flat();
    const leftOver = (L: Vector): Vector =>
      [0, 1, 3].map((component, k) => {
        const interpolated = dot(physical.at(L, 0).values({ field: form.field, component, derivative: "" }), dofs);
        return dot(given[k], bernstein(CELLS.triangle, form.degree, L)) - interpolated;
      });
    const exactTo = degree + Math.max(degree, form.degree);
    const onEdges = corners.flatMap((edge) => {
      const [x, y] = directions[edge];
      const rule = lineRule(exactTo);
      const traces = rule.map(({ point: [, s] }) => dot(leftOver(alongEdge(edge, s)), [x * x, 2 * x * y, y * y]));
      return range(degree + 1).map((k) =>
        rule.reduce((t, { point, weight }, q) => t + weight * point[1] ** k * traces[q], 0),
      );
    });
    const inside = collapsedRule(2, exactTo).map(({ point, weight }) =>
      degree === 0
        ? []
        : leftOver(point).flatMap((part) => bernstein(CELLS.triangle, degree - 1, point).map((b) => weight * b * part)),
    );
    return worst([...onEdges, ...inside.reduce((a, b) => a.map((total, k) => total + b[k]))]);
  };
}
