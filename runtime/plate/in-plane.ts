import { integrate } from "../assembly/integrate.js";
import { createField } from "../model/field.js";
import { TRIANGLE_RULE } from "../model/quadrature.js";
import type { Site } from "../model/site.js";
import type { Prestress } from "../theory.js";
import { fitFor } from "./loads.js";
import { CORNERS } from "./sections.js";

/** The model's in-plane forces, unless they are all zero. */
export function inPlaneForces(site: Site): Prestress | undefined {
  const { mesh, element, model } = site;
  const fields = (["Nxx", "Nyy", "Nxy"] as const).map((key) =>
    createField(model.inPlane?.[key] ?? 0, `inPlane.${key}`),
  );
  if (fields.every(({ constant }) => constant === 0)) return undefined;
  const [xx, yy, xy] = fields.map((field) => fitFor(site, "buckling", "N", field));
  const uniform = fields.every(({ constant }) => constant !== undefined);

  let [least, greatest] = [0, 0];
  const points = [...CORNERS, ...TRIANGLE_RULE.map(({ L }) => L)];
  for (let t = 0; t < (uniform ? 1 : mesh.triangles.length / 3); t++) {
    for (const L of points) {
      const mean = (xx.at(t, L) + yy.at(t, L)) / 2;
      const radius = Math.hypot(xx.at(t, L) - mean, xy.at(t, L));
      least = Math.min(least, mean - radius);
      greatest = Math.max(greatest, mean + radius);
    }
  }
  function sample(t: number, L: readonly number[], out: Float64Array): void {
    out[0] = xx.at(t, L);
    out[1] = yy.at(t, L);
    out[2] = xy.at(t, L);
  }
  const N = uniform ? fields.map(({ constant }) => constant!) : sample;
  const roundOff = 1e-10 * (greatest - least);
  return {
    stiffness: integrate(mesh, element, "buckling", { N }),
    compresses: least < -roundOff,
    stretches: greatest > roundOff,
  };
}
