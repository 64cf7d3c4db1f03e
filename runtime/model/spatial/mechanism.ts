/** The rigid motions that a shell's supports leave free, in words. */
import { DisjointSets } from "../../mesh/disjoint-sets.js";
import { ModelError } from "../../errors.js";
import { addTo } from "../../mesh/mesh-data.js";
import { cellCount, cellName } from "../../mesh/mesh.js";
import { eliminate } from "../../mesh/small-systems.js";
import { denseEigenpairs } from "../../solver/eigen/dense-eigenpairs.js";
import { cross, dot, norm, plus, scaled, unit } from "../../mesh/surface/vectors.js";
import type { Vector } from "./result.js";
import { type Site, pointAt } from "./site.js";
import type { Hold } from "./rigid-supports.js";
import { AXES, ORIGIN, formatVector, meanOf, tripleAt } from "./vectors.js";

export interface Mechanism {
  /** The number of motions. */
  readonly count: number;
  /** What to throw where the analysis cannot go on. */
  readonly error: ModelError;
}

/** A motion is free if the supports resist it this much less than the best held one. */
const FREE = 1e-9;
/** More parts than this that hang together at single nodes are left for the factorisation to judge. */
const MOST_LINKED = 40;

/** Triangles that are joined by edges. A motion of it is a shift, and then a rotation about its middle times its size. */
interface Part {
  readonly cell: number;
  readonly middle: Vector;
  readonly size: number;
}

/** A restraint: what it feels of the six motions of each part that it touches. */
type Row = readonly { readonly part: Part; readonly response: readonly number[] }[];

const responseOf = ({ middle, size }: Part, at: Vector, direction: Vector): number[] => [
  ...direction,
  ...cross(scaled(1 / size, plus(at, middle, -1)), direction),
];

function findParts({ mesh }: Site): { partOf: (cell: number) => Part; parts: Part[]; joints: Map<number, Part[]> } {
  const { facetStart, facetSides, cells, nodes } = mesh;
  const sets = new DisjointSets(cellCount(mesh));
  for (let edge = 0; edge + 1 < facetStart.length; edge++)
    for (let k = facetStart[edge] + 1; k < facetStart[edge + 1]; k++)
      sets.join((facetSides[k - 1] / 3) | 0, (facetSides[k] / 3) | 0);
  const [owners, points, shared] = [
    new Int32Array(nodes.length / 3).fill(-1),
    new Map<number, Vector[]>(),
    new Map<number, number[]>(),
  ];
  cells.forEach((node, corner) => {
    const root = sets.find((corner / 3) | 0);
    if (owners[node] === root || shared.get(node)?.includes(root)) return;
    addTo(points, root, tripleAt(nodes, 3 * node));
    if (owners[node] < 0) owners[node] = root;
    else shared.set(node, [...(shared.get(node) ?? [owners[node]]), root]);
  });
  const parts = new Map<number, Part>();
  for (const [cell, own] of points) {
    const middle = meanOf(own);
    parts.set(cell, {
      cell,
      middle,
      size: own.reduce((most, each) => Math.max(most, norm(plus(each, middle, -1))), 0),
    });
  }
  const joints = new Map(Array.from(shared, ([node, roots]) => [node, roots.map((root) => parts.get(root)!)]));
  return { partOf: (cell) => parts.get(sets.find(cell))!, parts: [...parts.values()], joints };
}

function freeMotions(linked: readonly Part[], rows: readonly Row[]): Float64Array[] {
  const resistance = Array.from({ length: 6 * linked.length }, (_, i) => Array<number>(i + 1).fill(0));
  for (const row of rows) {
    const entries = row.flatMap(({ part, response }) =>
      response.map((value, k) => [6 * linked.indexOf(part) + k, value]),
    );
    for (const [i, a] of entries) for (const [j, b] of entries) if (j <= i) resistance[i][j] += a * b;
  }
  const pairs = denseEigenpairs(resistance);
  const most = Math.max(...pairs.map(({ value }) => value));
  return pairs.filter(({ value }) => value <= FREE * most).map(({ vector }) => vector);
}

/** The simplest motions that span those of a part: rotations about axes where it can, and slides. */
function describe({ middle, size }: Part, motions: readonly (readonly number[])[]): string {
  // Elimination takes the largest entry first, so the rotations are made large for it.
  const weighted = motions.map((motion) => ({
    row: motion.map((part, k) => (k < 3 ? part : Math.abs(part) > 1e-5 ? 1e6 * part : 0)),
    value: 0,
    tolerance: 1e-4,
  }));
  const { pivots, free, basis } = eliminate(weighted, 6, Infinity);
  if (pivots.length === 6) return "move as a rigid body: nothing holds it";
  const words = pivots.toSorted().map((pivot) => {
    const motion = [0, 1, 2, 3, 4, 5].map((k) =>
      k === pivot ? 1 : free.includes(k) ? -basis[pivot * free.length + free.indexOf(k)] : 0,
    );
    const [shift, spin] = [tripleAt(motion), scaled(1e-6 / size, tripleAt(motion, 3))];
    if (pivot < 3) return `slide along ${formatVector(unit(shift), 100)}`;
    const through = plus(middle, cross(spin, shift), 1 / dot(spin, spin));
    return `turn about the axis through ${formatVector(through, 100 * size)} along ${formatVector(unit(spin), 100)}`;
  });
  return words.length > 1 ? `${words.slice(0, -1).join(", to ")} and to ${words.at(-1)}` : words[0];
}

export function findMechanism(site: Site, holds: readonly Hold[]): Mechanism | undefined {
  const { mesh } = site;
  const { parts, partOf, joints } = findParts(site);
  const numbers = new Map(parts.map((part, k) => [part, k]));
  const links = new DisjointSets(parts.length);
  const rows: Row[] = holds.map(({ spot, direction, turns }) => {
    const part = partOf(spot.cell);
    return [{ part, response: turns ? [...ORIGIN, ...direction] : responseOf(part, pointAt(site, spot), direction) }];
  });
  for (const [node, [first, ...others]] of joints) {
    const at = tripleAt(mesh.nodes, 3 * node);
    for (const other of others) {
      links.join(numbers.get(first)!, numbers.get(other)!);
      for (const axis of AXES)
        rows.push([
          { part: first, response: responseOf(first, at, axis) },
          { part: other, response: responseOf(other, at, scaled(-1, axis)) },
        ]);
    }
  }
  const [members, restraints] = [new Map<number, Part[]>(), new Map<number, Row[]>()];
  parts.forEach((part, k) => addTo(members, links.find(k), part));
  for (const row of rows) addTo(restraints, links.find(numbers.get(row[0].part)!), row);
  const loose = [...members]
    .filter(([, linked]) => linked.length <= MOST_LINKED)
    .map(([key, linked]) => ({ linked, motions: freeMotions(linked, restraints.get(key) ?? []) }))
    .filter(({ motions }) => motions.length > 0);
  if (loose.length === 0) return undefined;

  const [{ linked, motions }] = loose;
  const sharesOf = (k: number): number[][] => motions.map((motion) => [...motion.subarray(6 * k, 6 * k + 6)]);
  const sizes = linked.map((_, k) => Math.hypot(...sharesOf(k).flat()));
  const k = sizes.indexOf(Math.max(...sizes));
  const subject = parts.length === 1 ? "the shell" : `the part with ${cellName(mesh, linked[k].cell)}`;
  const [joint] = [...joints].find(([, touching]) => touching.includes(linked[k])) ?? [];
  const cause =
    joint !== undefined
      ? `; it is joined only at single nodes, such as node ${mesh.nodeLabels[joint]}, which carry no moment`
      : parts.length > 1
        ? `; the mesh has ${parts.length} separate parts`
        : "";
  return {
    count: loose.reduce((sum, each) => sum + each.motions.length, 0),
    error: new ModelError("mechanism", "supports", `${subject} is free to ${describe(linked[k], sharesOf(k))}${cause}`),
  };
}
