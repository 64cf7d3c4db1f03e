/** What is doubtful in a mesh once the thickness is known. */
import { DisjointSets } from "../../mesh/disjoint-sets.js";
import { formatLength } from "../../mesh/allowance.js";
import { CENTROID } from "../../mesh/mesh.js";
import { findMeeting } from "../../mesh/surface/separate-parts.js";
import { thicknessIn } from "./caveats.js";
import type { Shell } from "./shell.js";
import { pointAt } from "./site.js";
import { formatVector } from "./vectors.js";

/** The false bending stress, as a part of the membrane stress, that is worth a warning. */
const FALSE_BENDING = 0.1;

/** A membrane force N that acts e off the true surface has the moment N e, whose stress is 6 e / h times its own. */
function warnOfMisfit(shell: Shell): void {
  const { mesh, size, warnings } = shell;
  let [worst, cell] = [0, 0];
  mesh.misfits?.forEach((misfit, t) => {
    const part = misfit && (6 * misfit) / thicknessIn(shell, t);
    if (part > worst) [worst, cell] = [part, t];
  });
  if (worst <= FALSE_BENDING) return;
  const near = formatVector(pointAt(shell, { cell, L: CENTROID }), 100 * size);
  warnings.add(
    `the nodes fix the curved surface only to about ${formatLength(mesh.misfits![cell], 2)} near ${near}, which may add false bending of ${formatLength(100 * worst, 2)}% to the membrane stress there; refine the mesh, or give one of second order`,
  );
}

function tellOfParts(shell: Shell): void {
  const { mesh, model, size, notes, warnings } = shell;
  const { nodes, cells } = mesh;
  const sets = new DisjointSets(nodes.length / 3);
  for (let k = 0; k < cells.length; k++) sets.join(cells[k], cells[k - (k % 3)]);
  let count = 0;
  for (let node = 0; 3 * node < nodes.length; node++) count += +(sets.find(node) === node);
  if (count === 1) return;
  // The sides of a slit touch on purpose.
  const hasSlit = model.supports?.some(({ type }) => type === "free");
  const partOf = (t: number): number => sets.find(cells[3 * t]);
  const meeting = findMeeting(mesh, partOf, (t) => (hasSlit ? 0 : thicknessIn(shell, t)));
  const parts = `the mesh has ${count} separate parts`;
  if (!meeting) return void notes.add(`${parts}, which do not act on each other`);
  warnings.add(
    `${parts}, and two ${meeting.crosses ? "cross" : "come within a thickness of each other"} near ${formatVector(meeting.place, 100 * size)} without being joined; if they are meant to be, give them common nodes along the joint (in Gmsh, by BooleanFragments)`,
  );
}

export function doubtMesh(shell: Shell): void {
  warnOfMisfit(shell);
  tellOfParts(shell);
}
