import { CENTROID, CORNERS, isInterior, signedArea } from "../../mesh/mesh.js";
import { extentOf } from "../site.js";
import type { Membrane } from "../structure/body.js";
import type { Dual } from "../structure/structure.js";
import { PLANE_LABELS } from "./labels.js";
import type { Solution } from "./result.js";

/** With this roughness, a beam in bending is 3 to 5% too stiff. */
const LARGEST_ROUGHNESS = 0.1;

/** Forces from strains that are less than this part of the displacement over the extent are round-off. */
const UNSTRAINED = 1e-7;

const squared = (xx: number, yy: number, xy: number): number => xx * xx + yy * yy + 2 * xy * xy;

/** The integral of the squared forces over the stiffness in shear is about this many times their work, in bending. */
const IN_SHEAR = 2.6;

/** The energy of the forces' changes within triangles and of the tractions' jumps between them, and their own. */
function roughnessOf(
  { mesh, stretching: sections }: Membrane,
  { evaluate }: Solution,
): { rough: number; whole: number } {
  const { nodes, triangles, edges } = mesh;
  const fields = Object.keys(PLANE_LABELS);
  const [first, values, extent] = [fields.indexOf("Nxx"), new Float64Array(fields.length), extentOf(mesh)];
  // For each edge: the jump of the traction at its two ends, and the weight of its square.
  const [jumps, weights] = [new Float64Array(2 * edges.length), new Float64Array(edges.length / 2)];
  let [inCells, energy, floor] = [0, 0, 0];
  for (let t = 0; t < triangles.length / 3; t++) {
    const { G, h } = sections.of(t);
    const [area, inShear] = [signedArea(mesh, t), G[5] * h.at(t, CENTROID)];
    const weight = Math.abs(area) / inShear;
    let [sumXX, sumYY, sumXY, squares] = [0, 0, 0, 0];
    for (let vertex = 0; vertex < 3; vertex++) {
      evaluate(t, CORNERS[vertex], values);
      const [xx, yy, xy] = [values[first], values[first + 1], values[first + 2]];
      [sumXX, sumYY, sumXY, squares] = [sumXX + xx, sumYY + yy, sumXY + xy, squares + squared(xx, yy, xy)];
      floor += weight * ((UNSTRAINED * inShear * values[0]) / extent) ** 2;
      for (let k = 0; k < 3; k++) {
        if (k === vertex) continue;
        // The traction on an edge, outwards and times its length.
        const [from, to] = [2 * triangles[3 * t + ((k + 1) % 3)], 2 * triangles[3 * t + ((k + 2) % 3)]];
        const [nx, ny] = [
          Math.sign(area) * (nodes[to + 1] - nodes[from + 1]),
          Math.sign(area) * (nodes[from] - nodes[to]),
        ];
        const edge = mesh.triangleEdges[3 * t + k];
        const end = 4 * edge + (triangles[3 * t + vertex] === edges[2 * edge] ? 0 : 2);
        jumps[end] += xx * nx + xy * ny;
        jumps[end + 1] += xy * nx + yy * ny;
        if (isInterior(mesh, edge)) weights[edge] += weight / (12 * (nx * nx + ny * ny));
      }
    }
    energy += (weight * (squares + squared(sumXX, sumYY, sumXY))) / 12;
    inCells += (weight * (squares - squared(sumXX, sumYY, sumXY) / 3)) / 12;
  }
  const onEdges = jumps.reduce((total, jump, i) => total + weights[i >> 2] * jump * jump, 0);
  return { rough: energy > floor ? Math.max(0, inCells + onEdges) : 0, whole: energy };
}

/**
 * A linear triangle cannot bend without false stresses, which stiffen it, and make the stresses rough. A large uniform
 * stress hides them, though the sway is no less wrong; by Aubin and Nitsche's argument, the dual solution shows that.
 */
export function warnOfStiffBending(site: Membrane, solution: Solution, solveDual?: () => Dual): void {
  const { rough, whole } = roughnessOf(site, solution);
  const inDisplacements = ({ solution: dual, work }: Dual): number =>
    Math.sqrt(rough * roughnessOf(site, dual).rough) / (IN_SHEAR * work);
  if (rough === 0) return;
  if (!(rough > LARGEST_ROUGHNESS * whole || (solveDual && inDisplacements(solveDual()) > LARGEST_ROUGHNESS))) return;
  const better = `lagrange3${site.model.plane === "strain" ? " unless nu is near 0.5" : ""}`;
  site.warnings.add(
    `${site.element.metadata.name} is a linear element, and this mesh is too coarse for it: it may be far too stiff, most of all where long triangles bend; use small, well-shaped triangles, or ${better}`,
  );
}
