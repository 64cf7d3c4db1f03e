import type { Mesh } from "../../mesh/mesh.js";
import type { Result, Solution } from "../../model/results/result.js";
import type { SteppedResult } from "../../model/results/stepped-result.js";
import { type AnyResult, isSpatial } from "../any-result.js";
import { type Canvas, overlayOf } from "../canvas.js";
import { Tracer } from "../contours.js";
import { Frame, boundsOf } from "../frame.js";
import { type Lattice, affordableOrder, createLattice, latticePositions, sampleFields } from "../lattice.js";
import { FAINT, outlineOf, stroke } from "../plan.js";
import { furthestOf, isStepped, keptSteps } from "./steps.js";

/** The order of the lattice that finds how far curved edges bulge, and its most cells. */
const [ORDER, MAX_CELLS] = [4, 20_000];

/** Whether a result is of a body in the plane whose strains may be large. Only that has J, the ratio of volumes. */
export function isDeformed(result: AnyResult): result is SteppedResult {
  return !isSpatial(result) && isStepped(result) && result.fields.some(({ name }) => name === "J");
}

/**
 * Gives the shape of a step, true to scale, with the outline that it had at rest. Each frame takes in the step that
 * moves furthest too, so that the steps can be compared.
 */
export function deformedCanvases(result: SteppedResult): (solution: Solution) => Canvas {
  const { mesh, sketch } = result;
  const coarse = createLattice(affordableOrder(mesh, ORDER, MAX_CELLS));
  const furthest = positionsOf(result, result.steps[furthestOf(result, keptSteps(result))].solution!, coarse);
  return (solution) => {
    const own = positionsOf(result, solution, coarse);
    const bounds = boundsOf({ nodes: Float64Array.from([mesh.nodes, furthest, own].flatMap((xy) => [...xy])) });
    const frame = new Frame(movedMesh(mesh, coarse, own), bounds);
    const tracer = new Tracer(frame, { mesh, positions: (lattice) => positionsOf(result, solution, lattice) });
    const [outline] = tracer.trace(new Float64Array(tracer.pixels.length / 2), [0]);
    const place: Canvas["place"] = ([x, y]) => {
      const { ux, uy } = solution.at(x, y);
      return [x + ux, y + uy];
    };
    const supports = sketch.supports.map((support) => ({ ...support, points: support.points?.map(place) }));
    const rest = `<g class="at-rest">${stroke(outlineOf(new Frame(mesh, bounds)), FAINT, 1, "4 3")}</g>`;
    return { tracer, outline, overlay: [rest, ...overlayOf({ ...sketch, supports }, frame, outline)], place };
  };
}

/** x, y of the lattice's points in each triangle, once they have moved. */
function positionsOf({ mesh, fields }: Result, solution: Solution, lattice: Lattice): Float64Array {
  const indices = ["ux", "uy"].map((wanted) => fields.findIndex(({ name }) => name === wanted));
  const motion = sampleFields(mesh, lattice, solution, fields.length, indices);
  return latticePositions(mesh, lattice).map((value, i) => value + motion[i % 2][i >> 1]);
}

function movedMesh(mesh: Mesh, { points }: Lattice, positions: Float64Array): Mesh {
  const corners = [0, 1, 2].map((k) => points.findIndex((L) => L[k] === 1));
  const nodes = mesh.nodes.slice();
  mesh.triangles.forEach((node, i) => {
    const at = 2 * (Math.floor(i / 3) * points.length + corners[i % 3]);
    nodes.set(positions.subarray(at, at + 2), 2 * node);
  });
  return { ...mesh, nodes };
}
