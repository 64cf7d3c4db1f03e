import type { LocalArrays } from "../../assembly/integrate.js";
import { ModelError } from "../../errors.js";
import { CENTROID, signedArea } from "../../mesh/mesh.js";
import { lumpsMass } from "../scope.js";
import { property, requireProperty } from "../sections/properties.js";
import { extentOf } from "../site.js";
import { layersOf, perMeshArea, term } from "./body.js";
import type { Structure } from "./structure.js";

/** The mass, and roughly the square of the lowest circular frequency that the structure would have if it were free. */
export function inertiaOf(structure: Structure): { mass: LocalArrays[]; eigenvalue: number } {
  const { mesh, model, bending, mass, size = extentOf(mesh) } = structure;
  const [sections] = layersOf(structure);
  requireProperty(sections, "density", "vibration");
  let [stiffness, weight] = [0, 0];
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const { D, G, density } = sections.of(t);
    const [area, h] = [Math.abs(signedArea(mesh, t)), sections.h.at(t, CENTROID)];
    // A free beam has 4.73^4 = 500 EI / (m L^4), and a bar about E / (rho L^2).
    stiffness += area * h * (bending ? 500 * Math.min(D[0], D[3]) * (h / size) ** 2 : Math.min(G[0], G[3]));
    weight += area * density! * h;
  }
  if (weight === 0)
    throw new ModelError("invalid-model", `${sections.all[0].where}.density`, "is zero, so nothing vibrates");
  const perArea = property(sections, ({ density }) => [density!], 1);
  const m = perMeshArea(structure, perArea);
  return {
    mass: lumpsMass(model) ? [term(structure, "lumpedMass", { m })] : (mass?.(m) ?? [term(structure, "mass", { m })]),
    eigenvalue: stiffness / weight / size ** 2,
  };
}
