/** Where the theory of a shell, or its mesh, gives reason to doubt a number. */
import { formatLength } from "../../mesh/allowance.js";
import { CENTROID, CORNERS, cellCount } from "../../mesh/mesh.js";
import { dot, norm, plus } from "../../mesh/surface/vectors.js";
import { rotated } from "../sections/material.js";
import { IDLE_MASSES } from "../unused.js";
import { type Deformation, axesAt } from "./fields.js";
import type { PlacedLoad } from "./loads.js";
import type { SpatialCase, SpatialExtremes } from "./result.js";
import type { Shell } from "./shell.js";
import { edgeFrame, normalAt, pointAt } from "./site.js";
import { formatVector } from "./vectors.js";

/** The thickness, as a part of the least radius or of the whole size, past which a shell is thick. */
const THICK = 0.1;
/** The strain past which a linear material is a poor guess. */
const LARGE_STRAIN = 0.1;
/** A strain of this part of the displacement over the size is round-off, as in a shell that expands freely. */
const UNSTRAINED = 1e-9;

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
        (k) => norm(plus(normals[k], normals[(k + 1) % 3], -1)) / norm(plus(points[k], points[(k + 1) % 3], -1)),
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

/** The coupling of shear to stretching, or of twist to bending, that counts. A fitted surface's axes are slightly off. */
const OBLIQUE = 0.02;

/** Whether the section beside an edge differs from its mirror image. */
function isOblique(shell: Shell, edge: number): boolean {
  const side = shell.mesh.facetSides[shell.mesh.facetStart[edge]];
  const spot = { cell: Math.floor(side / 3), L: [0, 1, 2].map((k) => (k === side % 3 ? 0 : 0.5)) };
  const [{ tangent }, { x, y }] = [edgeFrame(shell, spot, side % 3), axesAt(shell, spot)];
  const { ABD } = shell.sections.of(spot.cell).laminate;
  const [A, B, D] = [
    [0, 0],
    [0, 3],
    [3, 3],
  ].map(([i, j]) => {
    const at = (row: number, column: number): number => ABD[i + row][j + column];
    return rotated([at(0, 0), at(0, 1), at(0, 2), at(1, 1), at(1, 2), at(2, 2)], dot(tangent, x), -dot(tangent, y));
  });
  const [a, d] = [A, D].map((C) => Math.sqrt(Math.max(C[0], C[3]) * C[5]));
  return [a, Math.sqrt(a * d), d].some((scale, k) => Math.hypot([A, B, D][k][2], [A, B, D][k][4]) > OBLIQUE * scale);
}

/** Says where the model does not stand for what its author may think. */
export function judgeModel(shell: Shell): void {
  const { supports, model, warnings, notes } = shell;
  for (const { spec, where, sketch } of supports)
    if (spec.type === "symmetry" && sketch.edges?.some((edge) => isOblique(shell, edge)))
      warnings.add(
        `${where}: the material's axes are oblique to this edge, so the whole shell is not symmetric about it`,
      );
  const type = model.analysis?.type;
  if (model.masses?.length && type !== "vibration" && type !== "transient") notes.add(IDLE_MASSES);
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
      most = Math.max(most, Math.abs(strain[(t * rows + k) * columns]) / norm(tangents.subarray(3 * k)) ** 2);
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
  { extremes: { vonMises, u }, reactions }: Pick<SpatialCase, "extremes" | "reactions">,
): void {
  const { supports, size, warnings, notes, energy, probes } = shell;
  const { laminate } = shell.sections.of(0);
  if (vonMises.max.value <= (UNSTRAINED * (laminate.ABD[0][0] / laminate.thickness) * u.max.value) / size) return;
  // A force P at a point causes stresses of about P / h^2 at most.
  const least = 1e-3 * vonMises.max.value * thicknessIn(shell, 0) ** 2;
  const acting = supports.filter(
    (_, k) => Math.hypot(reactions[k].forceX, reactions[k].forceY, reactions[k].force) > least,
  );
  for (const { where, sketch } of [...loads, ...acting]) {
    const isAt = (at: readonly number[]): boolean =>
      sketch.points?.some((point) => norm(plus(point, at, -1)) < 1e-3 * size) ?? false;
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
