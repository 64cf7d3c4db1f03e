/** The text of a VTK unstructured grid. */
import { base64Pieces } from "./base64.js";
import type { Grid } from "./grid.js";
import { escapeMarkup } from "./text.js";

/** A name, the values at the points, and their number at each if that is to be stated. */
export type PointArray = readonly [name: string, data: Float64Array, components?: number];

export interface GridData {
  /** The name of the array of the cells' numbers. */
  readonly label: string;
  /** They are made one after another, as they are written. */
  readonly arrays: Iterable<PointArray>;
  /** The array that a viewer warps by. */
  readonly vectors?: string;
  /** Numbers that hold for the whole file. */
  readonly constants?: Readonly<Record<string, number>>;
  readonly comment?: string;
}

export function* vtuFile({ xyz, cellArrays, labels }: Omit<Grid, "points">, data: GridData): Iterable<string> {
  const { label, arrays, vectors, constants, comment } = data;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  if (comment !== undefined) yield `<!-- ${commentText(comment)} -->\n`;
  yield '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n';
  yield "<UnstructuredGrid>\n";
  if (constants) {
    yield "<FieldData>\n";
    for (const [name, value] of Object.entries(constants))
      yield* dataArray(name, Float64Array.of(value), ' NumberOfTuples="1"');
    yield "</FieldData>\n";
  }
  yield `<Piece NumberOfPoints="${xyz.length / 3}" NumberOfCells="${labels.length}">\n<Points>\n`;
  yield* dataArray("points", xyz, ' NumberOfComponents="3"');
  yield "</Points>\n<Cells>\n";
  for (const [name, values] of Object.entries(cellArrays)) yield* dataArray(name, values);
  yield "</Cells>\n<CellData>\n";
  yield* dataArray(label, labels);
  yield `</CellData>\n<PointData${vectors ? ` Vectors="${escapeMarkup(vectors)}"` : ""}>\n`;
  for (const [name, values, components] of arrays)
    yield* dataArray(name, values, components ? ` NumberOfComponents="${components}"` : "");
  yield "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
}

/** A comment cannot hold two hyphens in a row. */
export const commentText = (text: string): string => escapeMarkup(text).replace(/-(?=-)/g, "- ");

/** The count of bytes and then the bytes, as one run of base 64. */
function* dataArray(
  name: string,
  data: Float64Array | Int32Array | Uint8Array,
  attributes: string = "",
): Iterable<string> {
  const type = data instanceof Float64Array ? "Float64" : data instanceof Int32Array ? "Int32" : "UInt8";
  const bytes = new Uint8Array(4 + data.byteLength);
  new DataView(bytes.buffer).setUint32(0, data.byteLength, true);
  bytes.set(new Uint8Array(data.buffer), 4);
  yield `<DataArray type="${type}" Name="${escapeMarkup(name)}"${attributes} format="binary">`;
  yield* base64Pieces(bytes);
  yield "</DataArray>\n";
}
