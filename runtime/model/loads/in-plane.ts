import { CORNERS } from "../../mesh/mesh.js";
import { createField } from "../field.js";
import { TRIANGLE_RULE } from "../quadrature.js";
import { coefficientOf, sampleAt } from "../sections/properties.js";
import { type Body, term } from "../structure/body.js";
import type { Prestress } from "../structure/structure.js";
import { fitFor } from "./forces.js";

/** The model's in-plane forces, unless they are all zero. */
export function inPlaneForces(body: Body): Prestress | undefined {
  const { mesh, model, solvedForces } = body;
  const fields = (["Nxx", "Nyy", "Nxy"] as const).map((key) =>
    createField(model.inPlane?.[key] ?? 0, `inPlane.${key}`),
  );
  if (!solvedForces && fields.every(({ constant }) => constant === 0)) return undefined;
  const fits = fields.map((field) => fitFor(body, "buckling", "N", field));
  const N = solvedForces ?? coefficientOf(...fits);

  let [least, greatest] = [0, 0];
  const forces = new Float64Array(3);
  const points = [...CORNERS, ...TRIANGLE_RULE.map(({ L }) => L)];
  for (let t = 0; t < (typeof N === "function" ? mesh.triangles.length / 3 : 1); t++) {
    for (const L of points) {
      sampleAt(N, t, L, forces);
      const mean = (forces[0] + forces[1]) / 2;
      const radius = Math.hypot(forces[0] - mean, forces[2]);
      least = Math.min(least, mean - radius);
      greatest = Math.max(greatest, mean + radius);
    }
  }
  const roundOff = (solvedForces ? 1e-7 : 1e-10) * (greatest - least);
  return {
    forces: N,
    stiffness: term(body, "buckling", { N }),
    compresses: least < -roundOff,
    stretches: greatest > roundOff,
  };
}
