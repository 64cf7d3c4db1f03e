/** The named parts of a mesh from a file. */
import { addTo, type MeshData } from "../mesh-data.js";
import { nodeUses, type RawMesh } from "./raw-mesh.js";
import { counted, quote } from "./text.js";

export type GroupName = (dimension: number, group: number) => string;

/**
 * Names the edges and points of `raw`, and the `regions`, adding to `raw.notes`.
 *
 * @param midsides whether a named point may be a midside node.
 */
export function nameGroups(
  raw: RawMesh,
  nameOf: GroupName,
  regions: ReadonlyMap<number, number[]>,
  midsides: boolean,
): Required<Pick<MeshData, "edges" | "points" | "regions">> {
  const { notes } = raw;
  const uses = nodeUses(raw);
  const stray = uses.reduce((count, used) => count + +(used === 0), 0);
  if (stray > 0) notes.push(`Left out ${counted(stray, "node")} that no triangle uses.`);
  const isCorner = new Uint8Array(uses.length);
  for (const { corners, nodes } of raw.faces) for (let k = 0; k < corners; k++) isCorner[nodes[k]] = 1;

  const edges = new Map<string, [number, number][]>();
  const points = new Map<string, number[]>();
  for (const { corners, nodes: own, groups } of raw.markers) {
    for (const group of groups) {
      if (corners === 1) addTo(points, nameOf(0, group), own[0]);
      else addTo(edges, nameOf(1, group), [own[0], own[1]]);
    }
  }
  // Half a group would be worse than none: a support on it would quietly lack the rest.
  const dropLoose = <T>(named: Map<string, T[]>, kind: string, usable: ArrayLike<number>): void => {
    for (const [name, items] of named) {
      const loose = (items.flat() as number[]).find((node) => !usable[node]);
      if (loose === undefined) continue;
      named.delete(name);
      const cause = `its node ${raw.nodeTags[loose]} is no corner of a triangle; embed it in the surface`;
      notes.push(`Left out the ${kind} ${quote(name)}: ${cause}.`);
    }
  };
  dropLoose(points, "point", midsides ? uses : isCorner);
  dropLoose(edges, "edge", isCorner);

  renameBoundary(raw, edges);

  const named = new Map<string, number[]>();
  for (const [group, members] of regions)
    named.set(nameOf(2, group), named.get(nameOf(2, group))?.concat(members) ?? members);
  return { edges: Object.fromEntries(edges), points: Object.fromEntries(points), regions: Object.fromEntries(named) };
}

/** `boundary` always means the whole boundary, so a file's group that is something else gets another name. */
function renameBoundary({ faces, nodeTags, notes }: RawMesh, edges: Map<string, [number, number][]>): void {
  const own = edges.get("boundary");
  if (!own) return;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * nodeTags.length + Math.max(a, b);
  const counts = new Map<number, number>();
  for (const { corners, nodes } of faces) {
    for (let k = 0; k < corners; k++) {
      const key = keyOf(nodes[k], nodes[(k + 1) % corners]);
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
  const members = new Set(own.map(([a, b]) => keyOf(a, b)));
  const boundary = [...counts.keys()].filter((key) => counts.get(key) === 1);
  if (members.size === boundary.length && boundary.every((key) => members.has(key))) return;
  let name = "file-boundary";
  while (edges.has(name)) name = `file-${name}`;
  edges.delete("boundary");
  edges.set(name, own);
  notes.push(
    `The file's group "boundary" is not the whole boundary, which that name always means; it is now "${name}".`,
  );
}
