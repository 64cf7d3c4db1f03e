/** The lines of a structure at which its solution is not smooth, with their true shapes. */
import type { EdgeCurve } from "../../mesh/bisection.js";
import { formatPlace } from "../../mesh/mesh-data.js";
import { isInterior, nodePoint } from "../../mesh/mesh.js";
import { followsCurves } from "../rims/bending.js";
import { extentOf } from "../site.js";
import { layersOf } from "../structure/body.js";
import type { Structure } from "../structure/structure.js";
import type { HeldEdges } from "../supports/conditions.js";
import { steps } from "../supports/cuts.js";
import { type End, type Ends, byNode, isOffCurve, shapeEdges } from "../supports/edge-ends.js";
import { heldLines } from "../supports/restrain.js";
import { isCurved, readOverrides, smoothen, squareUp } from "../supports/vertices.js";

export interface Linework {
  /** Of the boundary, the walls, the steps, the beams, and all edges whose curves the mesh knows. */
  readonly ends: Ends;
  /** The rigid support of each edge that has one. */
  readonly held: ReadonlyMap<number, HeldEdges>;
  /** The interior edges at which the stiffness or the thermal load steps. */
  readonly steps: ReadonlySet<number>;
  /** The nodes at which a known curve goes on with another curvature. */
  readonly abrupt: ReadonlySet<number>;
}

export function lineworkOf(structure: Structure): Linework {
  const { mesh, model, beams } = structure;
  const lines = heldLines(structure).filter(({ traces }) => traces.length > 0);
  const held = new Map(lines.flatMap((line) => line.edges.map((edge) => [edge, line] as const)));
  const stepped = new Set(layersOf(structure).flatMap((layer) => steps(structure, layer)));
  const mirrors = [...held.keys()].filter((edge) => held.get(edge)!.kind === "mirror");
  const taken = new Set<number>();
  const families = [
    mirrors,
    mesh.namedEdges.get("boundary")!,
    held.keys(),
    stepped,
    beams.flatMap(({ edges }) => edges!),
    mesh.edgeMidpoints.keys(),
  ].map((edges) => [...edges].filter((edge) => !taken.has(edge) && taken.add(edge)));
  const smooth = new Map([...readOverrides(structure)].map(([node, { treat }]) => [node, treat === "smooth"]));
  const ends = shapeEdges(mesh, { families, mirrors, smooth, curveAngle: model.corners?.curveAngle });

  const [abrupt, extent] = [new Set<number>(), extentOf(mesh)];
  for (const [node, meeting] of byNode([...ends.values()].flat())) {
    const [a, b] = meeting.toSorted((p, q) => Math.abs(q.curvature) - Math.abs(p.curvature));
    if (meeting.length === 2 && !a.guessed && isCurved(a, extent) && Math.abs(1 + b.curvature / a.curvature) > 0.4)
      abrupt.add(node);
    const declared = smooth.get(node);
    if (declared === false) continue;
    const ordered = meeting.toSorted((a, b) => Number(isInterior(mesh, a.edge)) - Number(isInterior(mesh, b.edge)));
    const forced = declared === true && meeting.length === 2;
    ordered.forEach((one, i) => ordered.slice(i + 1).forEach((other) => smoothen(one, other, forced)));
    const mirror = meeting.find(({ edge }) => held.get(edge)?.kind === "mirror");
    for (const end of meeting) if (mirror && end !== mirror && !end.twin) squareUp(end, mirror, false);
  }
  return { ends, held, steps: stepped, abrupt };
}

/**
 * The curves on which new nodes belong. A polygon that stands for a curve counts if all its nodes are on that, and if it
 * is held or a step; with `all`, a free one too.
 */
export function curvesOf({ mesh }: Structure, lines: Linework, all: boolean): Map<number, EdgeCurve> {
  const extent = extentOf(mesh);
  const isSubdivided = [...lines.ends.values()].flat().some(isOffCurve);
  const curves = new Map<number, EdgeCurve>();
  for (const [edge, [start, end]] of lines.ends) {
    const counts = !start.guessed || (!isSubdivided && (all || lines.held.has(edge) || lines.steps.has(edge)));
    const bends = start.guessed || (mesh.edgeMidpoints.has(edge) && bulges(start));
    if (counts && bends && (isCurved(start, extent) || isCurved(end, extent))) curves.set(edge, curveOf(start, end));
  }
  return curves;

  function bulges({ edge, node, chord, length }: End): boolean {
    const [[x0, y0], [x, y]] = [nodePoint(mesh, node), mesh.edgeMidpoints.get(edge)!];
    return Math.abs(chord[0] * (y - y0) - chord[1] * (x - x0)) > 1e-6 * length;
  }

  /** The circular arc with the mean turn, and a cubic that turns it onto the tangents at both ends. */
  function curveOf(start: End, end: End): EdgeCurve {
    const [[x, y], [tx, ty], { length }] = [nodePoint(mesh, start.node), start.chord, start];
    const half = (start.turn - end.turn) / 2;
    const speed = Math.abs(half) < 1e-9 ? 1 : half / Math.sin(half);
    const [[a0, b0], [a1, b1]] = [
      [start.turn, half],
      [end.turn, -half],
    ].map(([turn, own]) => [speed * (Math.cos(turn) - Math.cos(own)), speed * (Math.sin(turn) - Math.sin(own))]);
    return (s) => {
      const reach = Math.abs(half) < 1e-9 ? s : Math.sin(s * half) / Math.sin(half);
      const [first, second] = [s * (1 - s) ** 2, -s * s * (1 - s)];
      const along = length * (reach * Math.cos((1 - s) * half) + first * a0 + second * a1);
      const left = length * (reach * Math.sin((1 - s) * half) + first * b0 + second * b1);
      return [x + along * tx - left * ty, y + along * ty + left * tx];
    };
  }
}

/** Only an element that has curvatures at its vertices, and no dofs on its edges, is joined along the curve itself. */
export function warnOfCurvedSteps({ mesh, bending, element, chartAt, warnings }: Structure, lines: Linework): void {
  if (!bending || (followsCurves(element.metadata) && !chartAt)) return;
  const extent = extentOf(mesh);
  const curved = [...lines.steps].map((edge) => lines.ends.get(edge)![0]).find((end) => isCurved(end, extent));
  if (!curved) return;
  warnings.add(
    `the moments at a curved step in stiffness or temperature, as at ${formatPlace(nodePoint(mesh, curved.node))}, may ` +
      `be a fifth off, as ${element.metadata.name} is joined along the chords; read them a triangle away`,
  );
}
