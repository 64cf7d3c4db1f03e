import { hasCurvatures } from "../../assembly/dof-map.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { nodePoint } from "../../mesh/mesh.js";
import { isLoaded } from "../scope.js";
import { nodeAt } from "../site.js";
import type { Body } from "../structure/body.js";
import { pinchedNodes } from "../supports/vertex-copies.js";
import { twistsStiffly } from "./cuts.js";
import { type Layout, isBent, layoutOf } from "./layout.js";
import { runsOf } from "./runs.js";

/** Warns of the beams that the mesh or the theory cannot do justice to. Each weakness is told once, by its first beam. */
export function judgeBeams(plate: Body): void {
  const { mesh, model, beams, warnings } = plate;
  if (beams.length === 0) return;
  const layout = layoutOf(plate);
  const beamOn = (edge: number): string => beams.find(({ edges }) => edges!.includes(edge))!.where;
  const place = (node: number): string => formatPoint(...nodePoint(mesh, node));

  for (const beam of beams) {
    const { on } = beam.spec;
    const [first, second] = typeof on === "object" && "line" in on ? runsOf(mesh, layout.ends, beam) : [];
    if (second) {
      const gap = place(first.at(-1)![1].node);
      warnings.add(`${beam.where}.on: a beam cannot span an opening, so this one is broken off at ${gap}`);
    }
  }
  const hinge = pinchedNodes(mesh).find((node) => (layout.meeting.get(node)?.length ?? 0) > 1);
  if (hinge !== undefined) {
    const where = beamOn(layout.meeting.get(hinge)![0].edge);
    warnings.add(`${where}: the plate is joined only by a node at ${place(hinge)}, so the beam has a hinge there`);
  }
  judgeCurves(plate, layout, beamOn);
  const [cramped] = hasCurvatures(plate.element.metadata) ? layout.cramped.keys() : [];
  if (cramped) {
    plate.notes.add(
      `${beamOn(cramped.edge)}: one triangle lies between it and a clamp or another beam at ${place(cramped.node)}, ` +
        "which stiffens it a little in torsion; smaller triangles there lessen that",
    );
  }
  if (!isLoaded(model)) return;

  const [end, ...others] = looseEnds(plate, layout);
  if (end !== undefined) {
    const more = others.length > 0 ? ` (as beams do at ${others.length} more places)` : "";
    warnings.add(
      `${beamOn(layout.meeting.get(end)![0].edge)}: it ends inside the plate at ${place(end)}${more}, where the ` +
        "moments of both depend on the mesh; read them at a distance",
    );
  }
  warnOfPointsBetweenNodes(plate, layout);
}

function judgeCurves(plate: Body, layout: Layout, beamOn: (edge: number) => string): void {
  const { model, element, warnings } = plate;
  const bent = [...layout.meeting.values()].flat().filter(isBent);
  if (bent.length === 0) return;
  if (isLoaded(model)) {
    warnings.add(
      `${beamOn(bent[0].edge)}: it follows the chords of a curve, so the plate's moments in the triangles beside it ` +
        "may be far off; read them further in",
    );
  }
  // A slope of the edge's own lets each chord twist back, and so shed the moment that its neighbour passes on.
  const soft = element.metadata.dofs.edge.length > 0 && bent.find((end) => !twistsStiffly(plate, layout, end));
  if (!soft) return;
  warnings.add(
    `${beamOn(soft.edge)}: with ${element.metadata.name}, a curved beam with little stiffness in torsion comes out ` +
      "too soft, by several per cent; use the default element",
  );
}

/** The nodes inside the plate at which a beam ends, and no clamp takes its moment. */
function looseEnds({ mesh, supports }: Body, { meeting }: Layout): number[] {
  const clamps = supports.filter(({ spec }) => spec.type === "clamped");
  const edges = [...mesh.namedEdges.get("boundary")!, ...clamps.flatMap((clamp) => clamp.edges ?? [])];
  const held = new Set([
    ...edges.flatMap((edge) => [mesh.edges[2 * edge], mesh.edges[2 * edge + 1]]),
    ...clamps.flatMap(({ points = [] }) => points.map((place) => nodeAt(mesh, place))),
  ]);
  return [...meeting].flatMap(([node, ends]) => (ends.length === 1 && !held.has(node) ? [node] : []));
}

/** The shear force jumps under a point force, which the polynomial along one edge cannot do. */
function warnOfPointsBetweenNodes({ mesh, supports, cases, warnings }: Body, { rigidities }: Layout): void {
  for (const { where, points = [] } of [...supports, ...cases.flatMap(({ loads }) => loads)]) {
    const between = points.find((place) => {
      const [{ triangle, L }] = place.locations;
      const isOnBeam = L.some((part, k) => part < 1e-3 && rigidities.has(mesh.triangleEdges[3 * triangle + k]));
      return isOnBeam && nodeAt(mesh, place) === undefined;
    });
    if (!between) continue;
    warnings.add(
      `${where}.at: ${formatPoint(...between.at)} is on a beam between two nodes, so the beam's moment and shear ` +
        "force there are smeared; put a node there",
    );
    return;
  }
}
