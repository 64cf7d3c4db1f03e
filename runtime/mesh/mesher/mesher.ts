import { ModelError } from "../../errors.js";
import { allowanceFor, formatLength } from "../allowance.js";
import { grazingWarning } from "../grazing.js";
import { formatPoint, type MeshData, type Point, roundOff } from "../mesh-data.js";
import { emptyLog, type MeshLog, type Outline, type RequiredGeometry } from "../schema.js";
import { chordLimit } from "./arcs.js";
import { arrange, type Piece } from "./arrangement.js";
import { boxOf, distanceTo, pointAt } from "./curve.js";
import { meshData } from "./extraction.js";
import { type Enclosure, enclosureOf, type Figure, isBoundary, namelessLine, readFigures } from "./figures.js";
import { Landmarks } from "./landmarks.js";
import { loadGeometry } from "./load-geometry.js";
import { refine } from "./refinement.js";
import { addLattice, dividePieces } from "./seeds.js";
import { checkSizes, plateArea, sizeField } from "./sizing.js";
import { snapFigure, snapPoint } from "./snapping.js";
import { Triangulation } from "./triangulation.js";

/** Points closer than this fraction of the outline's extent are one point. */
const RESOLUTION = 1e-6;

/**
 * Meshes an outline. No angle is below 25 degrees, except in a corner of the input that is sharper. Lines and regions
 * are cut off at the boundary. Those, and points, are put on what they are a hair beside; the earlier stays in place.
 */
export function meshOutline(spec: Outline, required: RequiredGeometry = {}, log: MeshLog = emptyLog()): MeshData {
  if (!(spec.size > 0 && spec.size < Infinity))
    throw new ModelError("invalid-mesh", "mesh.size", "must be positive and finite");
  const drawn = readFigures(spec, required);
  const boundary = drawn.filter(isBoundary);
  const edges = boundary.flatMap(({ strokes }) => strokes);
  const box = boxOf(drawn[0].strokes);
  const tolerance = RESOLUTION * Math.max(box[2] - box[0], box[3] - box[1]) + roundOff(box[0], box[1]);
  const plate = enclosureOf(boundary);
  const sizeAt = sizeField(spec, drawn, tolerance);
  const area = Math.max(0, plateArea(drawn));

  const landmarks = new Landmarks(edges, sizeAt, allowanceFor(area), tolerance);
  const fixed = drawn.map((figure) => (isBoundary(figure) ? figure : snapFigure(landmarks, figure, log)));
  const named = Object.entries(spec.points ?? {}).flatMap(([name, given]) =>
    (Array.isArray(given[0]) ? (given as Point[]) : [given as Point]).map((point) => ({
      name,
      point: snapPoint(landmarks, point, log, `mesh.points.${name}`),
    })),
  );
  const columns = (required.points ?? []).map((point) => snapPoint(landmarks, point as Point, log));
  checkSizes(spec, drawn);
  const loads = loadGeometry(required, landmarks, { boundary, box, nodes: area / spec.size ** 2 });
  const figures = [...fixed, ...loads.lines.map(namelessLine)];
  const arrangement = arrange(figures, [...named.map(({ point }) => point), ...columns, ...loads.points], tolerance);
  checkHoles(figures, plate);

  // Keep what is on the plate, and number its vertices anew.
  const onPlate = (p: Point): boolean => plate.around(p).size === 1;
  const points: Point[] = [];
  const kept = new Map<number, number>();
  const keep = (vertex: number): number => {
    if (!kept.has(vertex)) kept.set(vertex, points.push(arrangement.vertices[vertex]) - 1);
    return kept.get(vertex)!;
  };
  const isOff = (piece: Piece): boolean => !isBoundary(piece.strokes[0].figure) && !onPlate(pointAt(piece, 0.5));
  const cutOff = new Set(arrangement.pieces.filter(isOff));
  const pieces = arrangement.pieces
    .filter((piece) => !cutOff.has(piece))
    .map((piece): Piece => ({ ...piece, ends: [keep(piece.ends[0]), keep(piece.ends[1])] }));
  for (const vertex of arrangement.pointVertices) if (onPlate(arrangement.vertices[vertex])) keep(vertex);
  checkLines(figures, pieces);
  const gapAt = (p: Point): number => edges.reduce((least, edge) => Math.min(least, distanceTo(edge, p)), Infinity);
  for (const line of figures.filter(isNamedLine)) {
    const offcuts = [...cutOff]
      .filter(({ strokes }) => strokes.some(({ figure }) => figure === line))
      .map((piece) => ({ length: piece.length, at: (t: number) => pointAt(piece, t) }));
    const warning = grazingWarning(offcuts, gapAt, landmarks.allowance);
    if (warning) log.warnings.add(`${line.where}: ${warning}`);
  }
  const namedVertices = named.map(({ name, point }, i): [string, number] => {
    const vertex = kept.get(arrangement.pointVertices[i]);
    if (vertex !== undefined) return [name, vertex];
    const reason = `${formatPoint(...point)} is not on the plate, but ${formatLength(gapAt(point))} from its edge`;
    throw new ModelError("outside", `mesh.points.${name}`, reason);
  });

  const longest = chordLimit(boundary, required.forStresses ?? false, tolerance, log);
  const segments = dividePieces(pieces, points, sizeAt, longest);
  addLattice(points, segments, plate, box, spec.size);
  const triangulation = new Triangulation(points, segments);
  refine(triangulation, { sizeAt, unit: spec.size, shortest: tolerance / 16 });
  return meshData(triangulation, figures, namedVertices);
}

function checkHoles(figures: readonly Figure[], plate: Enclosure): void {
  for (const hole of figures) {
    if (hole.role !== "hole") continue;
    const point = hole.strokes[0].from;
    const around = plate.around(point);
    around.delete(hole);
    const inOutline = around.delete(figures[0]);
    const [other] = around;
    if (inOutline && !other) continue;
    const place = inOutline ? `inside ${other.where}` : "outside the outline";
    throw new ModelError("invalid-mesh", hole.where, `lies ${place}, at ${formatPoint(...point)}`);
  }
}

/** Any other line is a support's or a load's, and is judged when that is placed on the mesh. */
function isNamedLine({ role, key }: Figure): boolean {
  return role === "line" && key !== undefined;
}

function checkLines(figures: readonly Figure[], pieces: readonly Piece[]): void {
  const present = new Set(pieces.flatMap(({ strokes }) => strokes.map(({ figure }) => figure)));
  const lost = figures.find((figure) => isNamedLine(figure) && !present.has(figure));
  if (lost) throw new ModelError("outside", lost.where, "no part of this line is on the plate");
}
