import type { Mesh } from "../../mesh/mesh.js";
import { nodeAt } from "../site.js";
import type { Problem } from "../structure/body.js";
import { angleBetween } from "../supports/curves.js";
import { type End, type Ends, byNode, endAt, shapeEdges, straightEnds, tangentOf } from "../supports/edge-ends.js";
import { cornerOf } from "../supports/vertex-copies.js";
import { dot } from "../tensors.js";

export type Rigidity = Readonly<Record<"EI" | "GJ", number>>;

/** How the beams of a model lie on its mesh. */
export interface Layout {
  /** For each edge that has a beam with any stiffness: the sum of the beams on it. */
  readonly rigidities: ReadonlyMap<number, Rigidity>;
  /** The true shape of every beam's edges. */
  readonly ends: Ends;
  /** At each node of a beam with any stiffness: the ends of such edges. */
  readonly meeting: ReadonlyMap<number, readonly End[]>;
  /**
   * The nodes at which a beam's moment or torque may jump: where it ends, has a corner or changes, where it meets
   * another beam or a support, and where a moment acts on it.
   */
  readonly joints: ReadonlySet<number>;
  /**
   * The ends of edges at which a single triangle lies between the beam and another member that holds a slope. Its vertex
   * has three curvatures, and the two members need four. If they are square to each other, only the twist is tied.
   */
  readonly cramped: ReadonlyMap<End, "square" | "oblique">;
}

/** Edges that meet within this angle, in radians, are in line but for the rounding of their coordinates. */
const IN_LINE = 2e-3;

/** Whether the true line is bent at an end of an edge. */
export const isBent = ({ curvature, length }: End): boolean => Math.abs(curvature) * length > IN_LINE;

/** The tangent of a curve is known only to a part of the angle that its chords span. */
function continues(a: End, b: End): boolean {
  const [x, y] = tangentOf(a);
  const slack = 0.15 * (Math.abs(a.curvature) * a.length + Math.abs(b.curvature) * b.length);
  return Math.abs(angleBetween([-x, -y], tangentOf(b))) < IN_LINE + slack;
}

export function rigidityByEdge({ beams }: Problem): Map<number, Rigidity> {
  const sums = new Map<number, Rigidity>();
  for (const { spec, edges } of beams) {
    const { EI, GJ = 0 } = spec;
    if (EI + GJ === 0) continue;
    for (const edge of edges!) {
      const sum = sums.get(edge) ?? { EI: 0, GJ: 0 };
      sums.set(edge, { EI: sum.EI + EI, GJ: sum.GJ + GJ });
    }
  }
  return sums;
}

export function layoutOf(problem: Problem): Layout {
  const { mesh, model, beams, supports, cases } = problem;
  const rigidities = rigidityByEdge(problem);
  const families = beams.map(({ edges }) => edges!);
  const ends = shapeEdges(mesh, { families, mirrors: [], smooth: new Map(), curveAngle: model.corners?.curveAngle });
  const meeting = byNode([...rigidities.keys()].flatMap((edge) => ends.get(edge)!));
  const holders = new Map(
    supports.flatMap(({ spec: { type }, edges = [] }) =>
      type === "free" || type === "spring" ? [] : edges.map((edge) => [edge, type] as const),
    ),
  );
  const crossing = [...holders.keys()].filter((edge) => !rigidities.has(edge));
  const turning = [...supports, ...cases.flatMap(({ loads }) => loads)].filter(
    ({ spec }) => "moment" in spec || "rotationalStiffness" in spec || ("type" in spec && spec.type === "clamped"),
  );
  const disturbed = new Set([
    ...crossing.flatMap((edge) => straightEnds(mesh, edge).map(({ node }) => node)),
    ...turning.flatMap(({ points = [] }) => points.map((place) => nodeAt(mesh, place))),
  ]);
  const kindOf = ({ edge }: End): string => JSON.stringify([rigidities.get(edge), holders.get(edge)]);
  const runsOn = ([a, b, ...others]: readonly End[]): boolean =>
    b !== undefined && others.length === 0 && continues(a, b) && kindOf(a) === kindOf(b);
  const joints = [...meeting].flatMap(([node, here]) => (runsOn(here) && !disturbed.has(node) ? [] : [node]));
  const holdsSlope = (edge: number): boolean =>
    (rigidities.get(edge)?.GJ ?? 0) > 0 || holders.get(edge) === "clamped" || holders.get(edge) === "symmetry";
  const cramped = new Map<End, "square" | "oblique">();
  for (const end of joints.flatMap((node) => meeting.get(node)!)) {
    const others = rigidities.get(end.edge)!.GJ > 0 ? edgesBeside(mesh, end).filter(holdsSlope) : [];
    const isSquare = (edge: number): boolean => Math.abs(dot(end.chord, endAt(mesh, edge, end.node).chord)) < IN_LINE;
    if (others.length > 0) cramped.set(end, others.every(isSquare) ? "square" : "oblique");
  }
  return { rigidities, ends, meeting, joints: new Set(joints), cramped };
}

/** In each triangle of an edge, the other edge at one of its ends. */
function edgesBeside(mesh: Mesh, { edge, node }: End): number[] {
  const triangles = [...mesh.edgeTriangles.subarray(2 * edge, 2 * edge + 2)].filter((t) => t >= 0);
  return triangles.flatMap((t) => edgesAtCorner(mesh, cornerOf(mesh, t, node))).filter((other) => other !== edge);
}

/** The two edges at a place in `mesh.triangles`. */
export function edgesAtCorner({ triangleEdges }: Mesh, corner: number): number[] {
  return [1, 2].map((k) => triangleEdges[corner - (corner % 3) + ((corner + k) % 3)]);
}
