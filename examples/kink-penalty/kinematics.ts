/** The shear-rigid shell of Viebahn, Pimenta and Schroeder (2016), sections 2 and 6. */
import { type Operand, type Value, add, atan2, cross, divide, dot, grad, ifLess } from "bellwright/generator";
import { sqrt, subtract, surfaceNormal, tensor, times } from "bellwright/generator";

export const unit = (v: Operand): Value => divide(v, sqrt(dot(v, v)));

/** Two orthonormal vectors in the undeformed surface. No result depends on which. */
export function frame(): Value[] {
  const alongX = ifLess(times(surfaceNormal.at(0), surfaceNormal.at(0)), 0.5, 1, 0);
  const first = unit(cross(surfaceNormal, [alongX, subtract(1, alongX), 0]));
  return [first, cross(surfaceNormal, first)];
}

/** What the displacement makes of a vector in the surface. */
export const pushed = (u: Value, v: Operand): Value => add(v, times(grad(u), v));

/** The parts 11, 22 and 12 of a symmetric tensor, and the tensor from those. */
const parts = (entry: (i: number, j: number) => Value): Value[] => [entry(0, 0), entry(1, 1), entry(0, 1)];
export const symmetric = ([a, b, c]: readonly Value[]): Value =>
  tensor([
    [a, c],
    [c, b],
  ]);

/** The second fundamental form before the deformation. It is zero on a flat triangle. */
export function initialCurvature(): Value[] {
  const e = frame();
  return parts((i, j) => times(-1, dot(e[i], times(grad(surfaceNormal), e[j]))));
}

/** The parts of the first fundamental form of the deformed surface, and then those of the second. */
export function fundamentalForms(u: Value): Value[] {
  const e = frame();
  const a = e.map((axis) => pushed(u, axis));
  const director = unit(cross(a[0], a[1]));
  const bending = [...u].map((component) => grad(grad(component)));
  const own = parts((i, j) =>
    dot(
      director,
      bending.map((second) => dot(e[i], times(second, e[j]))),
    ),
  );
  const carried = initialCurvature().map((part) => times(part, dot(director, surfaceNormal)));
  return [...parts((i, j) => dot(a[i], a[j])), ...own.map((part, k) => add(part, carried[k]))];
}

/** An edge's tangent, and a vector across the edge in each of two faces. None need be of unit length. */
export type Hinge = readonly [tangent: Value, first: Value, second: Value];

/** A common multiple of the sine and the cosine of the angle about the edge, from the first face to the second. */
function opening([tangent, first, second]: Hinge): Value[] {
  const square = dot(tangent, tangent);
  return [
    times(sqrt(square), dot(tangent, cross(first, second))),
    subtract(times(square, dot(first, second)), times(dot(first, tangent), dot(second, tangent))),
  ];
}

/**
 * By how much the angle between two faces has changed. Equation (81) takes the change of its sine, which has no stiffness
 * at a square fold, and it takes the faces' normals, which depend on how they are oriented.
 */
export function kink(before: Hinge, after: Hinge): Value {
  const [[sin0, cos0], [sin, cos]] = [opening(before), opening(after)];
  return atan2(subtract(times(sin, cos0), times(cos, sin0)), add(times(cos, cos0), times(sin, sin0)));
}
