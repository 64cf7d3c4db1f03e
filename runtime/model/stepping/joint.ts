/** The dofs of an element that has the fields of several others, each with a numbering of its own on the same mesh. */
import type { Condition } from "../../assembly/condition.js";
import { type DofMap, createDofMap, localDofs } from "../../assembly/dof-map.js";
import type { LocalArrays } from "../../assembly/integrate.js";
import { placesOf, quantityAt } from "../../assembly/places.js";
import type { ElementMetadata } from "../../element.js";

/** One of the others. Vectors are of all dofs. */
export interface Member {
  widen(vector: Float64Array): Float64Array;
  /** The same for values, which every copy of a dof takes. */
  spread(values: Float64Array): Float64Array;
  values(joint: Float64Array): Float64Array;
  forces(joint: Float64Array): Float64Array;
  matrices(arrays: LocalArrays): LocalArrays;
  /** Its conditions, after those that tie the copies of each of its dofs together. */
  conditions(own: readonly Condition[]): Condition[];
}

/** The joint dofs have the copies of vertices that the first member has. */
export function join(metadata: ElementMetadata, all: readonly DofMap[]): { dofs: DofMap; members: Member[] } {
  const [{ mesh, entities, slots, firstEdge }] = all;
  const corners = mesh.triangles.map((_, i) => entities[Math.floor(i / 3) * slots + (i % 3)]);
  const dofs = createDofMap(mesh, metadata, { count: firstEdge, corners });
  return { dofs, members: all.map((own) => memberOf(dofs, own)) };
}

function memberOf(joint: DofMap, own: DofMap): Member {
  const fields = Object.keys(own.metadata.degrees);
  const places = placesOf(joint.metadata).flatMap((place, i) =>
    fields.includes(quantityAt(joint.metadata, place).field) ? [i] : [],
  );
  /** For each of its dofs, the first joint one; and for each joint dof, its own, or -1. */
  const [first, source] = [new Int32Array(own.size).fill(-1), new Int32Array(joint.size).fill(-1)];
  const [jointOf, ownOf] = [localDofs(joint), localDofs(own)];
  for (let t = 0; t < own.mesh.triangles.length / 3; t++) {
    const [to, from] = [jointOf(t).index, ownOf(t).index];
    places.forEach((place, i) => {
      source[to[place]] = from[i];
      if (first[from[i]] < 0) first[from[i]] = to[place];
    });
  }
  const rows = joint.metadata.size;
  return {
    widen(vector) {
      const wide = new Float64Array(joint.size);
      for (let i = 0; i < vector.length; i++) wide[first[i]] = vector[i];
      return wide;
    },
    spread: (values) => Float64Array.from(source, (i) => (i < 0 ? 0 : values[i])),
    values(all) {
      const values = new Float64Array(own.size);
      for (let i = 0; i < values.length; i++) values[i] = all[first[i]];
      return values;
    },
    forces(all) {
      const sum = new Float64Array(own.size);
      for (let i = 0; i < all.length; i++) if (source[i] >= 0) sum[source[i]] += all[i];
      return sum;
    },
    matrices: (arrays) => ({
      rows,
      forEach(visit, only): void {
        const [wide, n] = [new Float64Array(rows * rows), places.length];
        arrays.forEach((t, values, offset) => {
          for (let i = 0; i < n; i++)
            for (let j = 0; j < n; j++) wide[places[i] * rows + places[j]] = values[offset + i * n + j];
          visit(t, wide, 0);
        }, only);
      },
    }),
    conditions: (given) => [
      ...[...source].flatMap((i, dof) =>
        i >= 0 && first[i] !== dof ? [{ dofs: [dof, first[i]], weights: [1, -1] }] : [],
      ),
      ...given.map(({ dofs, weights, tolerance }) => ({ dofs: dofs.map((i) => first[i]), weights, tolerance })),
    ],
  };
}
