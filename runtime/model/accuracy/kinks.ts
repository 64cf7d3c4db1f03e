import { type Point, distance, formatPlace } from "../../mesh/mesh-data.js";
import { nodePoint } from "../../mesh/mesh.js";
import { type Field, createField } from "../field.js";
import type { Placed } from "../placed.js";
import type { Load } from "../schema.js";
import type { Structure } from "../structure/structure.js";
import { settlementsOf } from "../supports/settlements.js";
import type { Flaw } from "./junctions.js";
import type { Linework } from "./linework.js";

/** The steps along an edge at which a field is looked at, and the halvings that close in on its sharpest bend. */
const STEPS = 8;
const HALVINGS = 8;

/** Where a deflection that is prescribed along a rigid support has a kink or a step, which no plate can follow. */
export function kinksOf(
  structure: Structure,
  lines: Linework,
  loads: readonly Placed<Load>[],
): (Flaw & { at: Point })[] {
  const { mesh, supports } = structure;
  const given = [
    ...supports.map(({ spec, where, edges = [] }) => {
      const field = createField(("deflection" in spec && spec.deflection) || 0, `${where}.deflection`);
      return { field, edges, causes: undefined };
    }),
    ...loads.flatMap((load) =>
      settlementsOf(structure, [load])
        .filter(({ support }) => supports[support].edges)
        .map(({ field, parts }) => ({ field, edges: [...parts], causes: [load.where] })),
    ),
  ];
  return given.flatMap(({ field, edges, causes }) => {
    const found: Point[] = [];
    for (const edge of field.constant === undefined ? edges.filter((each) => lines.held.has(each)) : []) {
      const [start, end] = lines.ends.get(edge)!;
      const at = kinkBetween(
        field,
        nodePoint(mesh, start.node),
        nodePoint(mesh, end.node),
        [start, end].map(({ twin }) => twin !== undefined && edges.includes(twin.edge)),
      );
      if (at && !found.some((other) => distance(other, at) < start.length / STEPS)) found.push(at);
    }
    return found.map((at): Flaw & { at: Point } => {
      const warning =
        `${field.where} has a kink or a step at ${formatPlace(found[0])}, which a plate can follow only with infinite ` +
        "energy, so the moments and reactions depend on the mesh; give a smooth expression";
      return { at, kind: "change of support", unbounded: "moments", strength: 0, loads: causes, warning };
    });
  });
}

/** A second difference falls as the square of its step where a field is smooth, and only as the step at a kink. */
function kinkBetween(field: Field, from: Point, to: Point, goesOn: readonly boolean[]): Point | undefined {
  const pointAt = (s: number): Point => [from[0] + s * (to[0] - from[0]), from[1] + s * (to[1] - from[1])];
  const valueAt = (s: number): number => field.at(...pointAt(s));
  const sharpest = (places: number[], step: number): { s: number; bend: number } =>
    places
      .filter((s) => (goesOn[0] ? s >= 0 : s >= step) && (goesOn[1] ? s <= 1 : s <= 1 - step))
      .map((s) => ({ s, bend: Math.abs(valueAt(s - step) - 2 * valueAt(s) + valueAt(s + step)) }))
      .reduce((a, b) => (b.bend > a.bend ? b : a));
  let step = 1 / STEPS;
  const first = sharpest(
    Array.from({ length: STEPS + 1 }, (_, i) => i * step),
    step,
  );
  let last = first;
  for (let k = 0; k < HALVINGS; k++) {
    step /= 2;
    last = sharpest(
      [-2, -1, 0, 1, 2].map((i) => last.s + i * step),
      step,
    );
  }
  const size = Math.max(...[0, 0.5, 1].map((s) => Math.abs(valueAt(s))));
  return last.bend > Math.max(first.bend / 2 ** (HALVINGS + 3), 1e-10 * size) ? pointAt(last.s) : undefined;
}
