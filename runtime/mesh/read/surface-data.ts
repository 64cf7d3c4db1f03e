/** A mesh from a file, as a shell in space takes it. */
import { addTo } from "../mesh-data.js";
import type { SurfaceData } from "../surface/schema.js";
import { type GroupName, nameGroups } from "./groups.js";
import type { RawElement, RawMesh } from "./raw-mesh.js";

/** Keeps all three coordinates, the quadrilaterals and the midside nodes. The triangles come first. */
export function toSurfaceData(raw: RawMesh, nameOf: GroupName): SurfaceData {
  const { xyz } = raw;
  const nodes = raw.nodeTags.map((_, i) => [xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]]);
  const nodeLabels = [...raw.nodeTags];

  /** A side whose midside grid is left out is straight. */
  function nodesOf({ corners, nodes: own }: RawElement): number[] {
    if (!own.includes(-1)) return own;
    if (own.every((node, k) => k < corners || node < 0)) return own.slice(0, corners);
    return own.map((node, k) => {
      if (node >= 0) return node;
      nodes.push(nodes[own[k - corners]].map((part, i) => (part + nodes[own[(k + 1) % corners]][i]) / 2));
      return nodeLabels.push(-1) - 1;
    });
  }
  const [triangles, quadrilaterals] = [3, 4].map((count) => raw.faces.filter(({ corners }) => corners === count));
  const faces = triangles.concat(quadrilaterals);
  const regions = new Map<number, number[]>();
  faces.forEach(({ groups }, face) => groups.forEach((group) => addTo(regions, group, face)));
  return {
    nodes,
    triangles: triangles.map(nodesOf),
    quadrilaterals: quadrilaterals.map(nodesOf),
    nodeLabels,
    triangleLabels: faces.map(({ tag }) => tag),
    ...nameGroups(raw, nameOf, regions, true),
  };
}
