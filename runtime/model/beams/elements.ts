import type { ElementMetadata } from "../../element.js";
import { ModelError } from "../../errors.js";

/**
 * A beam takes its slope and its twist from the plate, and passes them from one edge to the next through the vertex
 * dofs. Without those it would have a hinge at every node.
 */
export function refuseBeamsOn({ name, theory, dofs }: ElementMetadata): void {
  const hasSlopes = dofs.vertex.some(({ field, derivative }) => field === "w" && derivative.length === 1);
  if (hasSlopes && theory === "kirchhoff-plate") return;
  const lack = hasSlopes ? "is not a thin plate" : "has no continuous slope along its edges";
  const reason = `the element ${name} ${lack}, so it cannot carry a beam; use a thin plate such as bell`;
  throw new ModelError("unsupported", "beams", reason);
}
