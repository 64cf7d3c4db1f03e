import { ModelError } from "../../errors.js";
import { roundOff } from "../mesh-data.js";
import { nodeUses, type RawMesh } from "./raw-mesh.js";

/** A mesh whose z varies by less than this fraction of its extent is flat. */
const FLAT = 1e-6;

export const isFlat = (raw: RawMesh): boolean => typeof levelOf(raw, nodeUses(raw)) === "number";

/** The level of a mesh that lies in a plane of constant z, and otherwise why it is no plate. */
export function levelOf({ xyz, nodeTags, nodePositions, where }: RawMesh, uses: Uint32Array): number | ModelError {
  const first = uses.findIndex((used) => used > 0);
  const [lowest, highest] = [
    [first, first, first],
    [first, first, first],
  ];
  for (let node = first; node < uses.length; node++) {
    for (let axis = 0; axis < 3 && uses[node] > 0; axis++) {
      if (xyz[3 * node + axis] < xyz[3 * lowest[axis] + axis]) lowest[axis] = node;
      if (xyz[3 * node + axis] > xyz[3 * highest[axis] + axis]) highest[axis] = node;
    }
  }
  const spans = [0, 1, 2].map((axis) => xyz[3 * highest[axis] + axis] - xyz[3 * lowest[axis] + axis]);
  const z = (node: number): number => Number(xyz[3 * node + 2].toPrecision(10));
  const tolerance = FLAT * Math.max(...spans) + roundOff(z(first), 0);
  if (spans[2] <= tolerance) return Math.abs(z(first)) > tolerance ? z(first) : 0;
  const upright = spans.findIndex((span) => span <= tolerance);
  const reason =
    upright >= 0
      ? `the mesh is not flat in the x-y plane: it lies in the ${["y-z", "x-z"][upright]} plane; turn it`
      : `the mesh is not flat in the x-y plane: node ${nodeTags[highest[2]]} has z = ${z(highest[2])}, ` +
        `and node ${nodeTags[lowest[2]]} has z = ${z(lowest[2])}`;
  const hint = "for a shell in space, name an element such as hhj-shell3, or none";
  return new ModelError("invalid-mesh", where(nodePositions[highest[2]]), `${reason}; ${hint}`);
}
