import { geometryOf } from "../mesh/geometry.js";
import { type Mesh, signedArea } from "../mesh/mesh.js";
import { type AnyResult, type AnyStepped, isSpatial } from "./any-result.js";
import { type Grid, gridOf } from "./grid.js";
import { affordableOrder, createLattice, latticePositions } from "./lattice.js";
import { type Body, bodyOf, displacementAt } from "./space/body.js";
import { statesOf, stepState } from "./states.js";
import { isStepped, keptStep, parameterOf, stepsOf } from "./steps/steps.js";
import { type PointArray, vtuFile } from "./vtu-file.js";

const ORDER = 4;
const MAX_CELLS = 200_000;
const VTK_TRIANGLE = 5;

/** The points of a file, and what they have besides the fields. */
interface Placed {
  readonly grid: Grid;
  readonly fixed: readonly PointArray[];
  /** The displacement along x, y and z at each point, from the samples of all fields. */
  readonly motion?: (samples: readonly Float64Array[]) => Float64Array;
}

/**
 * Every field of every load case or mode, or of one kept step, as a VTK unstructured grid in pieces of text. Cells are
 * subdivided to show their shape and their high-order field, and share no points, so that its jumps are kept.
 */
export function* vtuPieces(result: AnyResult, step: number = -1): Iterable<string> {
  const { fields } = result;
  if (isStepped(result)) step = keptStep(result, step);
  const states = isStepped(result) ? [{ ...stepState(result, step), caption: "" }] : statesOf(result);
  const body = bodyOf(result);
  const { grid, fixed, motion } = body ? inSpace(body) : inPlane(result, result.mesh as Mesh);
  const { points, xyz } = grid;
  const named = ({ name, caption }: (typeof states)[number], array: string): string =>
    caption ? `${name}: ${array}` : array;

  function* arrays(): Iterable<PointArray> {
    const values = new Float64Array(fields.length);
    for (const state of states) {
      const samples = fields.map(() => new Float64Array(xyz.length / 3));
      for (let at = 0; 3 * at < xyz.length; at++) {
        state.solution.evaluate(Math.floor(at / points.length), points[at % points.length], values);
        for (let i = 0; i < values.length; i++) samples[i][at] = values[i];
      }
      for (const [i, { name }] of fields.entries()) yield [named(state, name), samples[i]];
      if (motion) yield [named(state, "displacement"), motion(samples), 3];
    }
    yield* fixed;
  }
  yield* vtuFile(grid, {
    label: result.mesh.cell.name === "triangle" ? "triangle" : "cell",
    arrays: arrays(),
    vectors: motion && states[0] && named(states[0], "displacement"),
    constants: isStepped(result) ? stepData(result, step) : undefined,
    comment: isSpatial(result) ? `local axes: ${result.axes.rule}` : undefined,
  });
}

function inSpace(body: Body): Placed {
  const { mesh, motions } = body;
  const grid = gridOf(geometryOf(mesh), ORDER);
  const { points } = grid;
  const placed = Array.from({ length: grid.xyz.length / 3 }, (_, at) =>
    body.point(Math.floor(at / points.length), points[at % points.length]),
  );
  const vectors = (of: (at: number) => ArrayLike<number>): Float64Array => {
    const data = new Float64Array(grid.xyz.length);
    for (let at = 0; at < placed.length; at++) data.set(of(at), 3 * at);
    return data;
  };
  const fixed: PointArray[] = [];
  if (placed[0].normal) fixed.push(["normal", vectors((at) => placed[at].normal!), 3]);
  if (mesh.dimension === 2) fixed.push(["parameters", grid.xyz, 3]);
  const values = new Float64Array(Math.max(...motions) + 1);
  const motion: Placed["motion"] = (samples) =>
    vectors((at) => {
      for (const field of motions) values[field] = samples[field][at];
      return displacementAt(body, placed[at], values);
    });
  return { grid: { ...grid, xyz: vectors((at) => placed[at].at) }, fixed, motion };
}

function inPlane(result: AnyResult, mesh: Mesh): Placed {
  const lattice = createLattice(affordableOrder(mesh, ORDER, MAX_CELLS));
  const xy = latticePositions(mesh, lattice);
  const { cells, points } = lattice;
  const count = (result.triangles * cells.length) / 3;
  const connectivity = new Int32Array(3 * count);
  for (let triangle = 0, at = 0; triangle < result.triangles; triangle++) {
    const anticlockwise = signedArea(mesh, triangle) > 0 ? cells : cells.toReversed();
    for (const point of anticlockwise) connectivity[at++] = triangle * points.length + point;
  }
  const xyz = new Float64Array((3 * xy.length) / 2);
  xy.forEach((value, i) => (xyz[i + (i >> 1)] = value));
  const offsets = new Int32Array(count).map((_, cell) => 3 * cell + 3);
  const cellArrays = { connectivity, offsets, types: new Uint8Array(count).fill(VTK_TRIANGLE) };
  const labels = new Float64Array(count).map((_, cell) => mesh.triangleLabels[Math.floor((3 * cell) / cells.length)]);
  const motion: Placed["motion"] = (samples) => {
    const parts = ["ux", "uy", "w"].map((wanted) => samples[result.fields.findIndex(({ name }) => name === wanted)]);
    return xyz.map((_, i) => parts[i % 3]?.[Math.floor(i / 3)] ?? 0);
  };
  return { grid: { points, xyz, cellArrays, labels }, fixed: [], motion: isStepped(result) ? motion : undefined };
}

/** Which step a file holds, and whether the analysis ended early. */
function stepData(result: AnyStepped, step: number): Record<string, number> {
  const parameter = parameterOf(result);
  return { step, [parameter]: stepsOf(result)[step][parameter]!, ...(result.partial !== undefined && { partial: 1 }) };
}
