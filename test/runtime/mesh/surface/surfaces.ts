/** Surfaces to test with, and measures of how well they come out. */
import { CellMap } from "../../../../runtime/mesh/cell-map.js";
import { latticeOf, ruleOf } from "../../../../runtime/mesh/cell-points.js";
import { geometryOf } from "../../../../runtime/mesh/geometry.js";
import { emptyLog } from "../../../../runtime/mesh/schema.js";
import { buildSurface } from "../../../../runtime/mesh/surface/build-surface.js";
import { CELLS } from "../../../../runtime/cells.js";

export async function build(spec, { degree = 3, ...options } = {}) {
  const log = emptyLog();
  const basis = { basis: "lagrange", degree, nodes: latticeOf(CELLS.triangle, degree) };
  const mesh = await buildSurface(spec, { basis, ...options }, log);
  return { mesh, notes: [...log.notes].join("\n"), warnings: [...log.warnings].join("\n") };
}

/** Points all over a surface, each with its normal and its share of the area. */
export function samples(mesh) {
  const map = new CellMap(geometryOf(mesh));
  const rule = ruleOf(mesh.cell, 6);
  return Array.from(mesh.cellLabels).flatMap((_, cell) =>
    rule.map(({ point, weight }) => {
      map.moveTo(cell).at(point);
      return { cell, L: point, x: map.point(), normal: [...map.tangents.subarray(6)], area: weight * map.jacobian };
    }),
  );
}

export const areaOf = (mesh) => samples(mesh).reduce((sum, { area }) => sum + area, 0);

export const pointOf = (mesh, { cell, L }) => new CellMap(geometryOf(mesh)).moveTo(cell).at(L).point();

export const foldCount = (mesh) => mesh.folds.reduce((sum, fold) => sum + fold, 0);

/** The largest distance of a geometry node from a surface. */
export function worstNode({ curved: { points } }, distance) {
  let worst = 0;
  for (let at = 0; at < points.length; at += 3)
    worst = Math.max(worst, Math.abs(distance(points[at], points[at + 1], points[at + 2])));
  return worst;
}

/** Quadrilaterals on a map of the unit square. Seams are left to `merge`. */
export function grid(nu, nv, map, order = 1) {
  const row = order * nu + 1;
  const nodes = Array.from({ length: row * (order * nv + 1) }, (_, k) =>
    map((k % row) / (order * nu), Math.floor(k / row) / (order * nv)),
  );
  const steps =
    order === 1 ? [0, 1, row + 1, row] : [0, 2, 2 * row + 2, 2 * row, 1, row + 2, 2 * row + 1, row, row + 1];
  const quadrilaterals = Array.from({ length: nu * nv }, (_, k) =>
    steps.map((step) => order * ((k % nu) + row * Math.floor(k / nu)) + step),
  );
  return { nodes, quadrilaterals };
}

/** Grids made into one mesh. */
export function joined(...grids) {
  const all = { nodes: [], quadrilaterals: [], merge: 1e-9 };
  for (const { nodes, quadrilaterals } of grids) {
    all.quadrilaterals.push(...quadrilaterals.map((face) => face.map((node) => node + all.nodes.length)));
    all.nodes.push(...nodes);
  }
  return all;
}
