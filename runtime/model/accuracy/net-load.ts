import { type AreaLoad, areaLoadOf } from "../loads/area-load.js";
import { fieldsOf } from "../loads/components.js";
import type { Placed } from "../placed.js";
import type { Load } from "../schema.js";
import { pointIn } from "../site.js";
import { layersOf } from "../structure/body.js";
import type { Structure } from "../structure/structure.js";

/** Writes the force per area that a flat structure carries at a point where its fields have some `values`. */
export interface NetLoad {
  (triangle: number, L: ArrayLike<number>, values: Float64Array, out: Float64Array): void;
  /** Whether it depends on those values. */
  readonly moves: boolean;
  /** If a load varies: writes what its fit leaves out. */
  readonly unfitted?: AreaLoad;
}

/** Loads less the foundations' pressure; and in a vibration with some `eigenvalue`, the force of inertia. */
export function netLoadOf(structure: Structure, loads: readonly Placed<Load>[], eigenvalue: number = 0): NetLoad {
  const { mesh, fields, bending, masses } = structure;
  const components = bending ? 1 : 2;
  const applied = areaLoadOf(structure, loads, components);
  const [bearing, motion] = ["bearing", bending ? "w" : "ux"].map((name) =>
    fields.findIndex((each) => each.name === name),
  );
  const [sections] = layersOf(structure);
  const added = new Float64Array(eigenvalue === 0 ? 0 : mesh.triangles.length / 3);
  for (const { spec, triangles } of eigenvalue === 0 ? [] : masses)
    if (!("at" in spec || "on" in spec)) for (const t of triangles ?? added.keys()) added[t] += spec.mass;
  function write(t: number, L: ArrayLike<number>, values: Float64Array, out: Float64Array): void {
    applied(t, L, out);
    if (bearing >= 0) out[0] -= values[bearing];
    if (eigenvalue === 0) return;
    const mass = (sections.of(t).density ?? 0) * sections.h.at(t, L) + added[t];
    for (let i = 0; i < components; i++) out[i] += eigenvalue * mass * values[motion + i];
  }
  const varying = loads.filter((load) => {
    const given = fieldsOf(load);
    return ["pressure", "bodyForce"].includes(given.key) && given.fields.some(({ constant }) => constant === undefined);
  });
  const moves = bearing >= 0 || eigenvalue !== 0;
  return Object.assign(write, { moves, unfitted: varying.length > 0 ? unfittedOf(structure, varying) : undefined });
}

function unfittedOf(structure: Structure, loads: readonly Placed<Load>[]): AreaLoad {
  const fitted = areaLoadOf(structure, loads, structure.bending ? 1 : 2);
  const parts = loads.map((load) => ({ ...fieldsOf(load), covered: load.triangles && new Set(load.triangles) }));
  return (t, L, out) => {
    fitted(t, L, out);
    const at = pointIn(structure.mesh, t, L);
    for (let i = 0; i < out.length; i++) out[i] = -out[i];
    for (const { fields, covered } of parts)
      if (covered?.has(t) !== false) fields.forEach((field, i) => (out[i] += field.at(...at)));
  };
}
