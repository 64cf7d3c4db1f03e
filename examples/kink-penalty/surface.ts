/** A mesh of triangles in space, and the terms of the element on parts of it. */
import { type CellMesh, type CellMeshData, type FunctionSpace, type Term, ModelError, createMesh } from "bellwright";
import { type Choice, type Vector, check, checkVector } from "./options.js";

export type Values = NonNullable<Parameters<FunctionSpace["term"]>[1]>;

/** Its names are our own copy, to which the parts that terms need are added. */
export interface Surface extends CellMesh {
  readonly namedFacets: Map<string, Int32Array>;
  readonly regions: Map<string, Int32Array>;
}

export function surfaceOf(given: CellMesh | CellMeshData): Surface {
  const mesh = "cellFacets" in given ? given : createMesh(given);
  if (mesh.cell.name !== "triangle")
    throw new ModelError("unsupported", "mesh", `must be of triangles, but each cell is a ${mesh.cell.name}`);
  if (mesh.dimension !== 3) throw new ModelError("unsupported", "mesh", "needs x, y and z of each node");
  return { ...mesh, namedFacets: new Map(mesh.namedFacets), regions: new Map(mesh.regions) };
}

export const pointOf = ({ nodes }: CellMesh, node: number): number[] => [...nodes.subarray(3 * node, 3 * node + 3)];
export const endsOf = (mesh: CellMesh, edge: number): number[][] =>
  [0, 1].map((end) => pointOf(mesh, mesh.edges[2 * edge + end]));
export const between = (from: readonly number[], to: readonly number[]): number[] => to.map((x, i) => x - from[i]);
export const cosine = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, x, i) => sum + x * b[i], 0) / (Math.hypot(...a) * Math.hypot(...b));

export function normalOf([a, b, c]: readonly (readonly number[])[]): number[] {
  const [p, q] = [between(a, b), between(a, c)];
  const normal = [0, 1, 2].map((i) => p[(i + 1) % 3] * q[(i + 2) % 3] - p[(i + 2) % 3] * q[(i + 1) % 3]);
  return normal.map((part) => part / Math.hypot(...normal));
}

/** Gives some edges or triangles a name that is not taken. */
export function nameFor(names: Map<string, Int32Array>, members: Iterable<number>): string {
  let name = `part ${names.size}`;
  while (names.has(name)) name += "'";
  names.set(name, Int32Array.from(members));
  return name;
}

export function edgesOf(mesh: CellMesh, on: Choice, where: string): number[] {
  const edges =
    typeof on === "function"
      ? [...mesh.namedFacets.get("boundary")!].filter((edge) => endsOf(mesh, edge).every(([x, y, z]) => on(x, y, z)))
      : [on].flat().flatMap((name) => {
          const names = [...mesh.namedFacets.keys()].filter((each) => !each.startsWith("part ")).join(", ");
          check(where, mesh.namedFacets.has(name), `the mesh has no edges called "${name}"; it has ${names}`);
          return [...mesh.namedFacets.get(name)!];
        });
  if (edges.length === 0) throw new ModelError("outside", where, "chooses no edge");
  return [...new Set(edges)];
}

/** Terms that cover each edge from one face, as a term must be told its side of an inner edge. Joints tie the others to it. */
export function fromOneFace(space: FunctionSpace, form: string, values: Values, edges: readonly number[]): Term[] {
  const mesh = space.mesh as Surface;
  const groups: { edges: number[]; faces: Set<number>; barred: Set<number> }[] = [];
  for (const edge of edges) {
    const sides = mesh.facetSides.subarray(mesh.facetStart[edge], mesh.facetStart[edge + 1]);
    const [face, ...others] = Array.from(sides, (side) => Math.floor(side / 3));
    let group = groups.find(({ faces, barred }) => !barred.has(face) && !others.some((other) => faces.has(other)));
    if (!group) groups.push((group = { edges: [], faces: new Set(), barred: new Set() }));
    group.edges.push(edge);
    group.faces.add(face);
    for (const other of others) group.barred.add(other);
  }
  return groups.map((group) =>
    space.term(form, values, {
      on: nameFor(mesh.namedFacets, group.edges),
      region: nameFor(mesh.regions, group.faces),
    }),
  );
}

/** Refuses fibres that stand on the surface, since they have no direction in it. */
export function checkDirection(mesh: CellMesh, direction: Vector, where: string): void {
  for (let t = 0; 3 * t < mesh.cells.length; t++) {
    const [a, b, c] = [0, 1, 2].map((k) => pointOf(mesh, mesh.cells[3 * t + k]));
    const [[x, y, z], normal] = [a.map((each, i) => (each + b[i] + c[i]) / 3), normalOf([a, b, c])];
    const given = typeof direction === "function" ? direction(x, y, z) : direction;
    checkVector(where, given);
    check(where, Math.abs(cosine(given, normal)) < 1 - 1e-6, `has no part along triangle ${mesh.cellLabels[t]}`);
  }
}
