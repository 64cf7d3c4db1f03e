import { dirname, isAbsolute, join } from "node:path";
import { ModelError } from "../../runtime/errors.js";
import { parseModel } from "../../runtime/model/parse.js";
import type { Model } from "../../runtime/model/schema.js";
import { isSpatial, speaksOfSpace } from "../../runtime/model/spatial/recognise.js";
import type { SpatialModel } from "../../runtime/model/spatial/schema.js";
import type { MeshFile, OpenedMesh } from "../../runtime/mesh/read/mesh-file.js";
import { deckCaveats } from "../../runtime/model/deck/caveats.js";
import type { Remarks } from "../../runtime/mesh/read/remarks.js";
import { MAX_FILE_BYTES, decodeStrictly, decodeText, wideEncoding } from "../../runtime/mesh/read/text.js";
import { FileError, readBytes } from "../files.js";
import { type Document, type KeyPath, impostorHint, placeOf } from "./document.js";

const MAX_MODEL_BYTES = 200_000_000;

/** A model from a file, with the mesh that it refers to. */
export interface ModelFile extends Remarks {
  /** Ready for `solve`. */
  readonly model: Model | SpatialModel;
  readonly text: string;
  /** The paths that were read. */
  readonly inputs: readonly string[];
  /** An error of `solve` with its file and line before it. Any other error comes back as it is. */
  locate(error: unknown): unknown;
}

/**
 * Reads a YAML or JSON model, and its mesh file if it names one. The path `-` stands for standard input.
 * `remarks` gains the notes and warnings as they arise, so that the caller has them after an error too.
 * `element` is one that will take the place of the model's, and so says whether it lies in space.
 * @throws ModelError or FileError, with the file, the line and the cause.
 */
export async function loadModel(
  path: string,
  remarks: Remarks = { notes: [], warnings: [] },
  element?: string,
): Promise<ModelFile> {
  const name = path === "-" ? "standard input" : path;
  const bytes = readBytes(path, MAX_MODEL_BYTES);
  if (/^\s*\$MeshFormat/.test(String.fromCharCode(...bytes.subarray(0, 40))) || /\.(msh|bdf|nas)$/i.test(name)) {
    throw new ModelError(
      "invalid-file",
      name,
      "this is a mesh, not a model; name it in a model, as mesh: { file: ... }",
    );
  }
  const text = decodeText(bytes, name);
  const { notes, warnings } = remarks;
  notes.push(...encodingNotes(bytes, text, name));
  const document = await parseDocument(text, name);
  let meshPath: string | undefined;
  /** The property entries behind the sections that come from the mesh file, ahead of the model's own. */
  let origins: readonly string[] = [];

  function locate(error: unknown): unknown {
    if (!(error instanceof ModelError)) return error;
    const { code, reason } = error;
    const [, index, key] = /^sections\[(\d+)\](.*)/.exec(error.where) ?? [];
    const section = Number(index) - origins.length;
    if (section < 0) return new ModelError(code, `${meshPath}: ${origins[Number(index)]}: ${key.slice(1)}`, reason);
    const where = index === undefined ? error.where : `sections[${section}]${key}`;
    if (meshPath && code === "invalid-mesh" && where !== "mesh.merge") {
      return new ModelError(code, `${meshPath}: ${where}`, reason);
    }
    const offset = document.offsetOf(keysOf(where));
    if (offset === undefined) return new ModelError(code, `${name}: ${where}`, reason);
    return new ModelError(code, `${placeOf(name, text, offset)}: ${where}`, reason + impostorHint(text, offset));
  }

  function located<Value>(action: () => Value): Value {
    try {
      return action();
    } catch (error) {
      throw locate(error instanceof FileError ? new ModelError("invalid-file", "mesh.file", error.message) : error);
    }
  }

  const given = document.value as { element?: unknown; mesh?: { file?: unknown; creaseAngle?: unknown } };
  const chosen = { ...given, element: element ?? given.element };
  const file = given.mesh?.file;
  let meshFile: OpenedMesh | undefined;
  if (typeof file === "string" && file !== "") {
    // A model that was written on Windows works anywhere.
    const own = file.replaceAll("\\", "/");
    const target = isAbsolute(own) ? own : join(dirname(path), own).replace(/^-$/, "./-");
    const { openMesh } = await import("../../runtime/mesh/read/read-mesh.js");
    try {
      meshFile = openMesh(
        located(() => readBytes(target, MAX_FILE_BYTES)),
        target,
      );
    } catch (error) {
      // A model that is at fault whatever its mesh hears of that first.
      const { parseSpatialModel, spatialModelSchema } = await import("../../runtime/model/spatial/schema.js");
      if (!spatialModelSchema.safeParse(given).success)
        located(() => (isSpatial(chosen) ? parseSpatialModel : parseModel)(given));
      throw error;
    }
    meshPath = target;
  }
  const rest = { text, inputs: meshPath ? [path, meshPath] : [path], notes, warnings, locate };
  const ofMesh = (remark: string): string => `${meshPath}: ${remark}`;
  function tell(model: Model | SpatialModel, read: MeshFile<unknown>): void {
    notes.push(...read.notes.map(ofMesh));
    warnings.push(...[...read.warnings, ...(read.unapplied ? deckCaveats(model, read.unapplied) : [])].map(ofMesh));
  }

  // Unless the model names an element, its mesh may say that it lies in space.
  const byMesh =
    chosen.element === undefined && meshFile && (given.mesh?.creaseAngle !== undefined || !meshFile.isPlate());
  if (byMesh || isSpatial(chosen)) {
    const { parseSpatialModel } = await import("../../runtime/model/spatial/schema.js");
    const model = located(() => parseSpatialModel(given));
    if (!meshFile || !("file" in model.mesh)) return { model, ...rest };
    // The mesh of a laminated plate, or one that formulas map, is a plane one.
    const isPlan = meshFile.isPlate() && (model.surface !== undefined || !(byMesh || speaksOfSpace(chosen)));
    const read = meshFile.asSurface();
    tell(model, read);
    const nodes = isPlan ? read.mesh.nodes.map(([x, y]) => [x, y]) : read.mesh.nodes;
    const { merge, creaseAngle } = model.mesh;
    return { model: { ...model, mesh: { ...read.mesh, nodes, merge, creaseAngle } }, ...rest };
  }

  const read = meshFile?.asPlate();
  const model = located(() => parseModel(given));
  if (!read || !("file" in model.mesh)) return { model, ...rest };
  tell(model, read);
  const mesh = { ...read.mesh, merge: model.mesh.merge };
  const { sections } = read;
  if (!sections) return { model: { ...model, mesh }, ...rest };
  const { withDeck } = await import("../../runtime/model/deck/sections.js");
  const deck = located(() => withDeck(model, mesh, sections));
  origins = deck.origins;
  notes.push(...deck.notes.map(ofMesh));
  return { model: deck.model, ...rest };
}

/** A file does not say which legacy code page it is in, so the guess is told. */
function encodingNotes(bytes: Uint8Array, text: string, name: string): string[] {
  if (wideEncoding(bytes) || decodeStrictly(bytes, "utf-8") !== undefined) return [];
  const place = placeOf(name, text, text.search(/\P{ASCII}/u));
  return [
    `${place}: the file is not in UTF-8, and was read as Windows-1252; if its names look wrong, save it as UTF-8`,
  ];
}

async function parseDocument(text: string, name: string): Promise<Document> {
  if (text.trim() === "") throw new ModelError("invalid-file", name, "the file is empty");
  const isJson = /\.jsonc?$/i.test(name) || (!/\.ya?ml$/i.test(name) && /^\s*\{\s*"/.test(text));
  const parse = isJson ? (await import("./json.js")).parseJson : (await import("./yaml.js")).parseYaml;
  const document = parse(text, name);
  const { value } = document;
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return document;
  throw new ModelError("invalid-file", name, "this is not a model: it should hold keys such as mesh and material");
}

/** `loads[2].at` as its keys. */
function keysOf(where: string): KeyPath {
  const keys = where.match(/"(?:[^"\\]|\\.)*"|[^.[\]]+/g) ?? [];
  return keys.map((key) => key.replace(/^"(.*)"$/, "$1"));
}
