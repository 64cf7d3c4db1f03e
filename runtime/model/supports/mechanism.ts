import { DisjointSets } from "../../mesh/disjoint-sets.js";
import { ModelError } from "../../errors.js";
import { type Point, addTo } from "../../mesh/mesh-data.js";
import { type Mesh, nodePoint } from "../../mesh/mesh.js";
import { dot } from "../../mesh/small-systems.js";
import { denseEigenpairs } from "../../solver/eigen/dense-eigenpairs.js";
import { type Bounds, boundsOf } from "../site.js";
import type { Hold, Structure } from "../structure/structure.js";
import { AXES } from "./traces.js";
import { cornersAt } from "./vertex-copies.js";

/** A motion is free if the supports resist it this much less than the best held one: points within 3e-5 of a line. */
const FREE = 1e-9;

/** Triangles that are joined by edges. */
interface Part extends Bounds {
  readonly triangle: number;
  /** The sum, over the holds, of the outer product of what the rigid motions do to each. */
  readonly resistance: Float64Array;
  /** The pinched nodes where it touches other parts. */
  readonly hinges: number[];
  held: boolean;
}

/** The rigid motions that the supports leave free. */
export interface Mechanism {
  /** Their number, unless parts that are loose hang together at single nodes. */
  readonly count?: number;
  /** What to throw where the analysis cannot go on. */
  readonly error: ModelError;
  /** What each of them does to a hold. */
  response(hold: Hold): number[];
}

export function findMechanism(
  { mesh, rigidMotions, continuous }: Structure,
  holds: readonly Iterable<Hold>[],
  pinched: readonly number[],
): Mechanism | undefined {
  const { count } = rigidMotions;
  const { parts, partOf } = findParts(mesh, count);
  function responseOf({ triangle, at, trace, frame }: Hold): number[] {
    const { middle, size } = partOf(triangle);
    return rigidMotions.response(trace, frame, (at[0] - middle[0]) / size, (at[1] - middle[1]) / size, at);
  }
  function resist(hold: Hold): void {
    const [{ resistance }, response] = [partOf(hold.triangle), responseOf(hold)];
    for (let i = 0; i < count * count; i++) resistance[i] += response[Math.floor(i / count)] * response[i % count];
  }
  function freeMotions({ resistance }: Part): number[][] {
    const rows = Array.from({ length: count }, (_, i) => [...resistance.subarray(i * count, i * count + i + 1)]);
    const pairs = denseEigenpairs(rows).sort((a, b) => a.value - b.value);
    return pairs.filter(({ value }) => value <= FREE * pairs[count - 1].value).map(({ vector }) => [...vector]);
  }
  for (const some of holds) for (const hold of some) resist(hold);

  // A part that is held holds its neighbours at the nodes where they touch it.
  const touching = pinched.length > 0 ? cornersAt(mesh, pinched) : new Map<number, number[]>();
  const partsAt = (node: number): Part[] => [
    ...new Set(touching.get(node)!.map((corner) => partOf(Math.floor(corner / 3)))),
  ];
  for (const node of touching.keys()) {
    if (partsAt(node).length > 1) for (const part of partsAt(node)) part.hinges.push(node);
  }
  const values = continuous.filter(({ derivative }) => derivative === "");
  for (const waiting = [...parts]; waiting.length > 0;) {
    const part = waiting.pop()!;
    if (part.held || freeMotions(part).length > 0) continue;
    part.held = true;
    for (const node of part.hinges) {
      for (const triangle of touching.get(node)!.map((corner) => Math.floor(corner / 3))) {
        for (const trace of values) resist({ triangle, at: nodePoint(mesh, node), trace, frame: AXES });
        waiting.push(partOf(triangle));
      }
    }
  }

  const loose = parts.filter(({ held }) => !held);
  if (loose.length === 0) return undefined;
  const [part] = loose;
  const [{ middle, size }, free] = [part, freeMotions(part)];
  const tidy = (value: number): number => Number((Math.abs(value) < 1e-9 * size ? 0 : value).toPrecision(8));
  const toModel = (x: number, y: number): Point => [tidy(middle[0] + size * x), tidy(middle[1] + size * y)];
  const motion =
    free.length === count ? "move as a rigid body: nothing holds it" : rigidMotions.describe(free, toModel);
  const subject = parts.length === 1 ? "the plate" : `the part with triangle ${mesh.triangleLabels[part.triangle]}`;
  const hinge =
    part.hinges.length > 0
      ? `; it is joined only at node ${mesh.nodeLabels[part.hinges[0]]}, which carries no moment`
      : "";
  const apart = parts.length > 1 && !hinge ? `; the mesh has ${parts.length} separate parts` : "";
  const linked = loose.some(({ hinges }) =>
    hinges.some((node) => partsAt(node).filter(({ held }) => !held).length > 1),
  );
  const all = loose.flatMap((owner) => freeMotions(owner).map((weights) => ({ owner, weights })));
  return {
    count: linked ? undefined : all.length,
    response(hold) {
      const [own, response] = [partOf(hold.triangle), responseOf(hold)];
      return all.map(({ owner, weights }) => (owner === own ? dot(weights, response) : 0));
    },
    error: new ModelError("mechanism", "supports", `${subject} is free to ${motion}${hinge}${apart}`),
  };
}

function findParts(mesh: Mesh, motions: number): { parts: Part[]; partOf: (triangle: number) => Part } {
  const { triangles, edgeTriangles } = mesh;
  const sets = new DisjointSets(triangles.length / 3);
  for (let i = 0; i < edgeTriangles.length; i += 2) {
    if (edgeTriangles[i + 1] >= 0) sets.join(edgeTriangles[i], edgeTriangles[i + 1]);
  }
  const outlines = new Map<number, Point[]>();
  for (const edge of mesh.namedEdges.get("boundary")!) {
    for (const k of [0, 1])
      addTo(outlines, sets.find(edgeTriangles[2 * edge]), nodePoint(mesh, mesh.edges[2 * edge + k]));
  }
  const parts = new Map<number, Part>();
  for (const [triangle, outline] of outlines) {
    const resistance = new Float64Array(motions * motions);
    parts.set(triangle, { triangle, ...boundsOf(outline.flat()), resistance, hinges: [], held: false });
  }
  return { parts: [...parts.values()], partOf: (triangle) => parts.get(sets.find(triangle))! };
}
