import { signedArea } from "../mesh/mesh.js";
import type { Result } from "../model/results/result.js";
import type { SteppedResult } from "../model/results/stepped-result.js";
import { affordableOrder, createLattice, latticePositions, sampleFields } from "./lattice.js";
import { statesOf, stepState } from "./states.js";
import { isStepped, keptStep, parameterOf, stepsOf } from "./steps/steps.js";
import { escapeMarkup } from "./text.js";

const ORDER = 4;
const MAX_CELLS = 200_000;
const VTK_TRIANGLE = 5;
/** A multiple of 3, so that the pieces of base 64 join without padding. */
const BYTES_PER_PIECE = 3 * 2 ** 13;

/**
 * Every field of every load case or mode, or of one kept step, as a VTK unstructured grid in pieces of text. Triangles
 * are subdivided to show their high-order field, and share no points, so that its jumps are kept.
 */
export function* vtuPieces(result: Result, step: number = -1): Iterable<string> {
  const { mesh, fields } = result;
  if (isStepped(result)) step = keptStep(result, step);
  const states = isStepped(result) ? [{ ...stepState(result, step), caption: "" }] : statesOf(result);
  const lattice = createLattice(affordableOrder(mesh, ORDER, MAX_CELLS));
  const xy = latticePositions(mesh, lattice);
  const { cells, points } = lattice;
  const [pointCount, cellCount] = [xy.length / 2, (result.triangles * cells.length) / 3];
  const connectivity = new Int32Array(3 * cellCount);
  for (let triangle = 0, at = 0; triangle < result.triangles; triangle++) {
    const anticlockwise = signedArea(mesh, triangle) > 0 ? cells : cells.toReversed();
    for (const point of anticlockwise) connectivity[at++] = triangle * points.length + point;
  }
  const xyz = new Float64Array(3 * pointCount);
  xy.forEach((value, i) => (xyz[i + (i >> 1)] = value));

  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n';
  yield "<UnstructuredGrid>\n";
  if (isStepped(result)) yield* stepData(result, step);
  yield `<Piece NumberOfPoints="${pointCount}" NumberOfCells="${cellCount}">\n<Points>\n`;
  yield* dataArray("points", xyz, ' NumberOfComponents="3"');
  yield "</Points>\n<Cells>\n";
  yield* dataArray("connectivity", connectivity);
  yield* dataArray(
    "offsets",
    new Int32Array(cellCount).map((_, cell) => 3 * cell + 3),
  );
  yield* dataArray("types", new Uint8Array(cellCount).fill(VTK_TRIANGLE));
  yield "</Cells>\n<CellData>\n";
  const labelOf = (cell: number): number => mesh.triangleLabels[Math.floor((3 * cell) / cells.length)];
  yield* dataArray(
    "triangle",
    new Float64Array(cellCount).map((_, cell) => labelOf(cell)),
  );
  yield `</CellData>\n<PointData${isStepped(result) ? ' Vectors="displacement"' : ""}>\n`;
  for (const { name, caption, solution } of states) {
    const samples = sampleFields(mesh, lattice, solution, fields.length, [...fields.keys()]);
    for (const [i, field] of fields.entries())
      yield* dataArray(caption ? `${name}: ${field.name}` : field.name, samples[i]);
    if (isStepped(result)) yield* dataArray("displacement", motionOf(result, samples), ' NumberOfComponents="3"');
  }
  yield "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
}

/** Which step a file holds, and whether the analysis ended early. */
function* stepData(result: SteppedResult, step: number): Iterable<string> {
  const parameter = parameterOf(result);
  const values = {
    step,
    [parameter]: stepsOf(result)[step][parameter]!,
    ...(result.partial !== undefined && { partial: 1 }),
  };
  yield "<FieldData>\n";
  for (const [name, value] of Object.entries(values))
    yield* dataArray(name, Float64Array.of(value), ' NumberOfTuples="1"');
  yield "</FieldData>\n";
}

/** The displacement along x, y and z at each point, from the samples of all fields. */
function motionOf({ fields }: Result, samples: readonly Float64Array[]): Float64Array {
  const parts = ["ux", "uy", "w"].map((wanted) => samples[fields.findIndex(({ name }) => name === wanted)]);
  return new Float64Array(3 * samples[0].length).map((_, i) => parts[i % 3]?.[Math.floor(i / 3)] ?? 0);
}

/** The count of bytes and then the bytes, as one run of base 64. */
export function* dataArray(
  name: string,
  data: Float64Array | Int32Array | Uint8Array,
  attributes: string = "",
): Iterable<string> {
  const type = data instanceof Float64Array ? "Float64" : data instanceof Int32Array ? "Int32" : "UInt8";
  const bytes = new Uint8Array(4 + data.byteLength);
  new DataView(bytes.buffer).setUint32(0, data.byteLength, true);
  bytes.set(new Uint8Array(data.buffer), 4);
  yield `<DataArray type="${type}" Name="${escapeMarkup(name)}"${attributes} format="binary">`;
  for (let at = 0; at < bytes.length; at += BYTES_PER_PIECE) {
    yield btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + BYTES_PER_PIECE)));
  }
  yield "</DataArray>\n";
}
