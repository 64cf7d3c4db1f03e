/** Where the theory of a shell, or its mesh, gives reason to doubt a number. */
import { formatLength } from "../../mesh/allowance.js";
import { CENTROID, CORNERS, cellCount } from "../../mesh/mesh.js";
import type { Deformation } from "./fields.js";
import type { PlacedLoad } from "./loads.js";
import type { SpatialCase, SpatialExtremes } from "./result.js";
import type { Shell } from "./shell.js";
import { normalAt, pointAt } from "./site.js";
import { formatVector, lengthOf, plus } from "./vectors.js";

/** The thickness, as a part of the least radius or of the whole size, past which a shell is thick. */
const THICK = 0.1;
/** The strain past which a linear material is a poor guess. */
const LARGE_STRAIN = 0.1;

export const thicknessIn = ({ sections }: Shell, t: number): number =>
  sections.of(t).laminate.thickness * sections.of(t).scale.at(t, CENTROID);

/** A sample of the cells is enough for what holds over an area. */
function sampleOf({ mesh }: Shell): number[] {
  const count = Math.min(cellCount(mesh), 500);
  return Array.from({ length: count }, (_, k) => Math.floor((k * cellCount(mesh)) / count));
}

export function warnIfThick(shell: Shell): void {
  const { energy, size, warnings } = shell;
  for (const t of sampleOf(shell)) {
    const [points, normals] = [pointAt, normalAt].map((of) => CORNERS.map((L) => of(shell, { cell: t, L })));
    const curvature = Math.max(
      ...[0, 1, 2].map(
        (k) =>
          lengthOf(plus(normals[k], normals[(k + 1) % 3], -1)) / lengthOf(plus(points[k], points[(k + 1) % 3], -1)),
      ),
    );
    const [h, shears] = [thicknessIn(shell, t), energy.layout.rows > 6];
    if (h * Math.max(curvature, 1 / size) <= 1.01 * THICK * (shears ? 5 : 1)) continue;
    const what =
      curvature > 1 / size
        ? `its radius of ${formatLength(1 / curvature, 2)} near ${formatVector(points[0], size)}`
        : "its size";
    const advice =
      h * Math.max(curvature, 1 / size) > 1.01
        ? "check the units"
        : shears
          ? "a shell is a poor model of it"
          : "this element leaves out transverse shear, which tdnns-shell3 has";
    return void warnings.add(`a thickness of ${formatLength(h)} is large for ${what}; ${advice}`);
  }
}

export function judgeLinear(shell: Shell, { w }: SpatialExtremes): void {
  const peak = Math.max(w.max.value, -w.min.value);
  const thickest = sampleOf(shell).reduce((most, t) => Math.max(most, thicknessIn(shell, t)), 0);
  if (Math.min(peak, w.max.value - w.min.value) > thickest)
    shell.notes.add(
      "the shell deflects by more than its thickness, so linear theory may not hold; check the units, or try a nonlinear analysis",
    );
}

/** The stretch along the first parameter and along the second is enough to tell. */
export function judgeStrain({ energy, map, warnings }: Shell, { strain }: Deformation): void {
  const { rows, columns } = energy.layout;
  let most = 0;
  for (let t = 0; t < energy.cells; t++) {
    const { tangents } = map.moveTo(t).at(energy.points[0]);
    for (const k of [0, 1])
      most = Math.max(most, Math.abs(strain[(t * rows + k) * columns]) / lengthOf(tangents.subarray(3 * k)) ** 2);
  }
  if (most > LARGE_STRAIN)
    warnings.add(
      `the shell stretches by ${formatLength(100 * most, 2)}%, and its linear material holds only for small strains`,
    );
}

/** The theory has no finite stress under a force at a point. */
export function tellOfPeaks(
  shell: Shell,
  loads: readonly PlacedLoad[],
  { extremes: { vonMises }, reactions }: Pick<SpatialCase, "extremes" | "reactions">,
): void {
  const { supports, size, warnings, notes, energy, probes } = shell;
  // A force P at a point causes stresses of about P / h^2 at most.
  const least = 1e-3 * vonMises.max.value * thicknessIn(shell, 0) ** 2;
  const acting = supports.filter(
    (_, k) => Math.hypot(reactions[k].forceX, reactions[k].forceY, reactions[k].force) > least,
  );
  for (const { where, sketch } of [...loads, ...acting]) {
    const isAt = (at: readonly number[]): boolean =>
      sketch.points?.some((point) => lengthOf(plus(point, at, -1)) < 1e-3 * size) ?? false;
    if (isAt(vonMises.max.at))
      warnings.add(
        `${where}: the greatest stress is at this point, where the theory has no finite one; it grows as the mesh is refined, so spread the force or read the stress beside it`,
      );
    else if (probes.some(({ at }) => isAt(at)) && loads.some((load) => load.where === where))
      notes.add(
        `${where}: a probe lies under this force, where forces, moments and stresses grow as the mesh is refined`,
      );
    if (energy.layout.rows > 6 && loads.some((load) => load.where === where) && sketch.points)
      notes.add(
        `${where}: with transverse shear, the deflection under a point force grows slowly as the mesh is refined`,
      );
  }
}
