import type { Placed } from "../placed.js";
import type { Load } from "../schema.js";
import { type Sampled, sampleAt } from "../sections/properties.js";
import type { Body } from "../structure/body.js";
import { fieldsOf } from "./components.js";
import { perArea } from "./forces.js";

/** Writes the force per area at a point of a triangle. */
export type AreaLoad = (triangle: number, L: ArrayLike<number>, out: Float64Array) => void;

/** The sum of a flat structure's loads per area, as its kernels take them: along w, or with two `components` in its plane. */
export function areaLoadOf(body: Body, loads: readonly Placed<Load>[], components: 1 | 2): AreaLoad {
  const parts = loads.flatMap((load): { given: Sampled; covered?: Uint8Array }[] => {
    const { triangles } = load;
    const fields = fieldsOf(load);
    if (!["pressure", "selfWeight", "bodyForce"].includes(fields.key) || fields.fields.length !== components) return [];
    const covered = triangles && new Uint8Array(body.mesh.triangles.length / 3);
    triangles?.forEach((t) => (covered![t] = 1));
    return [{ given: perArea(body, fields, triangles), covered }];
  });
  const part = new Float64Array(components);
  return (t, L, out) => {
    for (let i = 0; i < components; i++) out[i] = 0;
    for (const { given, covered } of parts) {
      if (covered && !covered[t]) continue;
      sampleAt(given, t, L, part);
      for (let i = 0; i < components; i++) out[i] += part[i];
    }
  };
}
