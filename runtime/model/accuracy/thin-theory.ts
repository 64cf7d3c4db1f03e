import { formatLength } from "../../mesh/allowance.js";
import { distance, formatPlace } from "../../mesh/mesh-data.js";
import { CENTROID, signedArea, triangleAcross } from "../../mesh/mesh.js";
import type { Solution } from "../results/result.js";
import { complianceOf } from "../sections/material.js";
import { pointIn } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { dot } from "../tensors.js";
import type { Zone } from "./survey.js";

/** Milder points hold too little of the energy to matter. */
const STRONG = 0.7;
/** With this part of the energy in the zones, a thick plate deflects about a tenth more. */
const MOST = 0.03;

const RULE = [0, 1, 2].map((k) => [0, 1, 2].map((i) => (i === k ? 2 / 3 : 1 / 6)));

/**
 * Warns if much of a thin plate's energy lies within half its thickness of singular points. A real plate shears there,
 * and so lacks that stiffness. Where the triangles are larger, the point's strength says how much lies that close.
 */
export function warnOfThinTheory(
  structure: Structure,
  { evaluate }: Solution,
  zones: readonly Zone[],
  energy: number,
): void {
  const { mesh, fields, bending, stretching, shears, element, warnings } = structure;
  if (!bending || stretching || shears) return;
  const [moments, values] = [fields.findIndex(({ name }) => name === "Mxx"), new Float64Array(fields.length)];
  const compliances = new Map(bending.all.map((section) => [section, complianceOf(section.D)]));
  function energyIn(t: number): number {
    const densities = RULE.map((L) => {
      evaluate(t, L, values);
      const M = [values[moments], values[moments + 1], values[moments + 2]];
      return (
        dot(
          M,
          compliances.get(bending!.of(t))!.map((row) => dot(row, M)),
        ) /
        bending!.h.at(t, L) ** 3
      );
    });
    return (Math.abs(signedArea(mesh, t)) * (densities[0] + densities[1] + densities[2])) / 6;
  }

  const counted = new Set<number>();
  const shares = zones.flatMap((zone) => {
    const { at, fan, reach, thickness, strength } = zone;
    if (!thickness || strength === 0 || strength > STRONG) return [];
    const inside = new Set(fan);
    for (const t of inside) {
      for (const edge of mesh.triangleEdges.subarray(3 * t, 3 * t + 3)) {
        const other = triangleAcross(mesh, edge, t);
        if (other >= 0 && distance(pointIn(mesh, other, CENTROID), at) < reach) inside.add(other);
      }
    }
    const own = [...inside].filter((t) => !counted.has(t) && counted.add(t)).reduce((sum, t) => sum + energyIn(t), 0);
    return [{ zone, share: (own / energy) * (thickness / 2 / reach) ** (2 * strength) }];
  });
  const total = shares.reduce((sum, { share }) => sum + share, 0);
  if (!(total > MOST && total < 2) || [...warnings].some((warning) => warning.startsWith("thin-plate theory"))) return;
  const { zone } = shares.reduce((a, b) => (b.share > a.share * (1 + 1e-6) ? b : a));
  warnings.add(
    `thin-plate theory is poor here: ${formatLength(100 * total, 2)}% of the strain energy lies in regions smaller than ` +
      `the thickness, as at the ${zone.kind} at ${formatPlace(zone.at)}. ${element.metadata.name} neglects the shear ` +
      "there, so the real plate deflects more, and its moments nearby differ; use the element tdnns3",
  );
}
