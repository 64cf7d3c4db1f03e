import { placeOfName } from "../assembly/evaluation.js";
import type { FieldSolution } from "../assembly/field-solution.js";
import { ModelError } from "../errors.js";
import { CellMap } from "../mesh/cell-map.js";
import { blend, type Coordinates } from "../mesh/cell-points.js";
import { createExactMesh } from "../mesh/create-mesh.js";
import type { Geometry } from "../mesh/geometry.js";
import { cellCount, type Mesh } from "../mesh/mesh.js";
import type { MeshData } from "../mesh/mesh-data.js";
import { colourScale } from "./colour-scale.js";
import { Tracer } from "./contours.js";
import { Frame } from "./frame.js";
import { legend, sampledEnds } from "./legend.js";
import { figure, INK, outlineOf } from "./plan.js";
import { subdivide } from "./subdivision.js";

/** About how many straight triangles stand in for a mesh of curved cells. */
const TRIANGLES = 4000;

/**
 * A contour plot of one quantity of a solution in the plane, by default its first, as a whole SVG document.
 * @throws ModelError if the solution has no such quantity, or is not in the plane.
 */
export function solutionSvg(solution: FieldSolution, name?: string): string {
  const { evaluation } = solution;
  if (!evaluation) throw new ModelError("unsupported", "solutionSvg", "a result of solve is drawn by contourSvg");
  name ??= solution.names[0];
  const { geometry } = evaluation.space;
  if (geometry.mesh.dimension !== 2)
    throw new ModelError("unsupported", "solutionSvg", "draws in the plane only; use solutionVtu");
  const place = placeOfName(evaluation, name, "solutionSvg");
  const { mesh, corners } = triangulate(geometry);
  const frame = new Frame(mesh);
  const tracer = new Tracer(frame);
  const within = corners.flatMap((own) => tracer.lattice.points.map((weights) => blend(own, weights)));
  const values = new Float64Array(cellCount(geometry.mesh) * within.length).map(
    (_, i) => evaluation.evaluate(Math.floor(i / within.length), within[i % within.length])[place],
  );
  const [min, max] = [Math.min, Math.max].map((better) => values.reduce((a, b) => better(a, b)));
  if (!Number.isFinite(max - min)) throw new ModelError("numerical", "solutionSvg", `${name} is not finite everywhere`);

  const scale = colourScale(values, tracer.areas, min, max);
  const outline = outlineOf(frame);
  const fills = [outline, ...tracer.trace(values, scale.levels)].map(
    (path, k) => `<path d="${path}" fill="${scale.colours[k]}"/>`,
  );
  return figure(frame, name, frame.end + 62, [
    `<g class="bands" stroke="#000" stroke-opacity="0.22" stroke-width="0.5">${fills.join("\n")}</g>`,
    `<path d="${outline}" fill="none" stroke="${INK}"/>`,
    legend(scale, ...sampledEnds(min, max), frame.end + 24),
  ]);
}

/** Straight triangles that follow the cells, and the corners of those of one cell in its coordinates. */
function triangulate(geometry: Geometry): { mesh: Mesh; corners: Coordinates[][] } {
  const { cell, curved } = geometry.mesh;
  const cells = cellCount(geometry.mesh);
  const isAffine = !curved && cell.name === "triangle";
  const { points, pieces } = subdivide(cell, isAffine ? 1 : Math.ceil(Math.sqrt(TRIANGLES / cells)));
  const own = pieces.flatMap(([a, ...rest]) => rest.slice(1).map((c, k) => [a, rest[k], c]));
  const map = new CellMap(geometry);
  const [nodes, triangles]: [MeshData["nodes"], MeshData["triangles"]] = [[], []];
  let least = Infinity;
  for (let t = 0; t < cells; t++) {
    const first = nodes.length;
    for (const L of points) nodes.push(map.moveTo(t).at(L).point() as [number, number]);
    least = Math.min(least, Math.abs(map.jacobian) / map.size());
    for (const [a, b, c] of own) triangles.push([first + a, first + b, first + c]);
  }
  const corners = own.map((triangle) => triangle.map((k) => points[k]));
  return { mesh: createExactMesh({ nodes, triangles, merge: 1e-5 * least }), corners };
}
