import { type LocalArrays, formOf } from "../../assembly/integrate.js";
import type { Coefficient } from "../../assembly/kernel-inputs.js";
import { type Body, term } from "../structure/body.js";
import { type Rigidity, rigidityByEdge } from "./layout.js";

/** The stiffness of all beams: one term, or none. An interior edge is stiffened through its first triangle. */
export function beamStiffness(plate: Body): LocalArrays[] {
  const { mesh, element, beams } = plate;
  if (beams.length === 0) return [];
  formOf(element, "beam", "beams");
  const rigidities = rigidityByEdge(plate);
  const onEdges =
    (key: keyof Rigidity): Coefficient =>
    (t, _L, _out, k) => {
      const edge = mesh.triangleEdges[3 * t + k];
      return mesh.edgeTriangles[2 * edge] === t ? rigidities.get(edge)?.[key] : 0;
    };
  const triangles = new Set([...rigidities.keys()].map((edge) => mesh.edgeTriangles[2 * edge]));
  return [term(plate, "beam", { EI: onEdges("EI"), GJ: onEdges("GJ") }, [...triangles])];
}
