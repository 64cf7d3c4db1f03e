/** How each cell sees the dofs of its edges and faces, which neighbours list from other ends. */
import type { ElementMetadata } from "../element.js";
import { ModelError } from "../errors.js";
import { vertexWeight } from "../mesh/cell-points.js";
import { type CellMesh, cellCount, isPlane, type Mesh, signedArea } from "../mesh/mesh.js";
import { cellOf, placesOf, quantityAt, type Slot, slotsOf } from "./places.js";

interface Orientations {
  readonly orientation: Uint8Array | Uint16Array;
  readonly source: Int32Array;
  readonly sign: Float64Array;
}

/** Cells have one orientation if the nodes of each entity with dofs rank alike in them, and they turn the same way. */
export function orient(mesh: CellMesh, metadata: ElementMetadata): Orientations {
  const { cell, cells } = mesh;
  const shared = slotsOf(metadata).filter(({ entity }) => entity === "edge" || entity === "face");
  const isOdd = metadata.dofs.edge.some(({ oddInNormal }) => oddInNormal);
  if (isOdd && !isPlane(mesh))
    throw new ModelError(
      "unsupported",
      "element",
      `${metadata.name} has dofs along normals, which need triangles in the plane`,
    );
  const pairs = cell.vertices
    .flatMap((_, a) => cell.vertices.slice(0, a).map((__, b) => [a, b]))
    .filter((pair) => shared.some(({ vertices }) => pair.every((k) => vertices.includes(k))))
    .flat();

  const corners = cell.vertices.length;
  const orientation = new (corners > 4 ? Uint16Array : Uint8Array)(cellCount(mesh));
  const plane = isOdd && isPlane(mesh) ? mesh : undefined;
  const examples = shared.length > 0 ? classify(cells, corners, Int32Array.from(pairs), plane, orientation) : [0];
  const all = examples.flatMap((t) =>
    viewFrom(
      metadata,
      shared,
      cells.subarray(t * corners, (t + 1) * corners),
      plane !== undefined && signedArea(plane, t) < 0,
    ),
  );
  return { orientation, source: Int32Array.from(all, ([i]) => i), sign: Float64Array.from(all, ([, sign]) => sign) };
}

/** Numbers the ways in which cells rank some pairs of their vertices, and turn in the `plane`. Gives a cell for each. */
function classify(
  cells: Int32Array,
  corners: number,
  pairs: Int32Array,
  plane: Mesh | undefined,
  ways: Uint8Array | Uint16Array,
): number[] {
  const wayOf = new Int16Array(2 << (pairs.length / 2)).fill(-1);
  const examples: number[] = [];
  for (let t = 0, first = 0; t < ways.length; t++, first += corners) {
    let key = plane && signedArea(plane, t) < 0 ? 1 : 0;
    for (let i = 0; i < pairs.length; i += 2)
      key = 2 * key + (cells[first + pairs[i]] > cells[first + pairs[i + 1]] ? 1 : 0);
    if (wayOf[key] < 0) wayOf[key] = examples.push(t) - 1;
    ways[t] = wayOf[key];
  }
  return examples;
}

function viewFrom(
  metadata: ElementMetadata,
  shared: readonly Slot[],
  nodes: Int32Array,
  clockwise: boolean,
): [source: number, sign: number][] {
  const view = Array.from({ length: metadata.size }, (_, i): [number, number] => [i, 1]);
  for (const slot of shared) {
    const { entity, vertices, start } = slot;
    if (entity === "face") {
      faceOrder(metadata, slot, nodes).forEach((dof, i) => (view[start + i][0] = dof));
      continue;
    }
    const backwards = nodes[vertices[0]] > nodes[vertices[1]];
    metadata.dofs.edge.forEach(({ reversed, oddInNormal }, i) => {
      if (backwards) view[start + i] = [start + reversed.index, reversed.sign];
      if (oddInNormal && backwards !== clockwise) view[start + i][1] *= -1;
    });
  }
  return view;
}

/** A face's local dofs by their quantities, and then by what its nodes weigh at their points, from the lowest node up. */
function faceOrder(metadata: ElementMetadata, { vertices, start, end }: Slot, nodes: Int32Array): number[] {
  const places = placesOf(metadata).slice(start, end);
  const ranked = vertices.toSorted((a, b) => nodes[a] - nodes[b]);
  const keys = places.map((place) => {
    const { name, field } = quantityAt(metadata, place);
    const kind = metadata.dofs.face!.findIndex((other) => other.name === name && other.field === field);
    return [kind, ...ranked.map((k) => (place.at ? vertexWeight(cellOf(metadata), k, place.at) : 0))];
  });
  const order = (a: number, b: number): number =>
    keys[a].map((key, i) => key - keys[b][i]).find((gap) => Math.abs(gap) > 1e-10) ?? 0;
  return [...places.keys()].sort(order).map((i) => start + i);
}
