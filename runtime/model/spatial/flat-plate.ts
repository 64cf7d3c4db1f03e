/** A plate model whose laminate stretches as it bends, as a flat shell. Its supports keep the meanings of a plate's. */
import { ModelError } from "../../errors.js";
import { norm, plus } from "../../mesh/surface/vectors.js";
import { parseModel } from "../parse.js";
import type { Load, Support } from "../schema.js";
import { isLarge } from "../scope.js";
import type { FieldSpec } from "./schema.js";
import type { Site } from "./site.js";
import { findMechanism } from "./mechanism.js";
import type { Hold } from "./rigid-supports.js";
import { AXES, tripleAt } from "./vectors.js";

export const AS_PLATE =
  "the laminate stretches as it bends, so the plate is solved as a flat shell; its edges slide in their plane unless inPlane.supports holds them";

/** What holds a plate across its plane holds nothing in it. */
function acrossPlane(support: Support): object {
  const { deflection = 0, ...rest } = support as Support & { deflection?: unknown };
  if (!("on" in support)) return support.type === "simple" ? { ...support, type: "column" } : support;
  if (support.type === "soft") return { ...rest, type: "displacement", uz: deflection };
  if (support.type !== "simple" && support.type !== "clamped") return support;
  return { ...(support.type === "clamped" && { slope: 0 }), ...rest, type: "displacement", deflection };
}

const IN_PLANE: Readonly<Record<string, object>> = { clamped: { ux: 0, uy: 0 }, symmetry: { un: 0 } };

const inPlane = (support: Support): object =>
  support.type in IN_PLANE ? { ...support, type: "displacement", ...IN_PLANE[support.type] } : support;

/** A plate's pressure keeps its direction, which a sliding edge could not otherwise bear. */
function alongZ(load: Load): Load {
  if (!("pressure" in load)) return load;
  const { pressure, ...rest } = load;
  return { ...rest, bodyForce: [0, 0, pressure] };
}

export interface FlatPlate {
  /** As a shell's. */
  readonly model: object;
  /** Nxx, Nyy and Nxy, under which it buckles. */
  readonly forces?: readonly FieldSpec[];
}

export function asFlatShell(input: unknown): FlatPlate {
  const plate = parseModel(input);
  const { inPlane: { supports = [], loads, ...forces } = {}, ...model } = plate;
  const { type = "static" } = model.analysis ?? {};
  const [key] = Object.keys(forces);
  if (key && (key === "element" || type !== "buckling" || loads || supports.length > 0))
    throw new ModelError(
      "unsupported",
      `inPlane.${key}`,
      "a laminate that stretches as it bends takes no element here, and forces only in buckling, without inPlane.loads or supports",
    );
  if (loads && (model.cases || (type !== "buckling" && type !== "nonlinear")))
    throw new ModelError(
      "unsupported",
      "inPlane.loads",
      "a laminate that stretches as it bends takes these in buckling and nonlinear analyses, beside one list of loads",
    );
  const dead = (list: readonly Load[] = []): readonly Load[] => (isLarge(plate) ? list.map(alongZ) : list);
  const shell = {
    ...model,
    ...(model.loads && { loads: dead(model.loads) }),
    ...(model.cases && { cases: model.cases.map((each) => ({ ...each, loads: dead(each.loads) })) }),
    supports: [...(model.supports ?? []).map(acrossPlane), ...supports.map(inPlane)],
    ...(loads && { loads: [...(type === "buckling" ? [] : dead(model.loads)), ...loads] }),
  };
  return { model: shell, forces: key ? [forces.Nxx ?? 0, forces.Nyy ?? 0, forces.Nxy ?? 0] : undefined };
}

/** The fewest holds that keep a flat shell from sliding and spinning in its plane, beside those that it has. */
export function againstSliding(site: Site, holds: readonly Hold[]): Hold[] {
  const { nodes, cells, cell } = site.mesh;
  const offsetOf = (corner: number): ReturnType<typeof plus> =>
    plus(tripleAt(nodes, 3 * cells[corner]), tripleAt(nodes, 3 * cells[0]), -1);
  const far = cells.reduce((best, _, corner) => (norm(offsetOf(corner)) > norm(offsetOf(best)) ? corner : best), 0);
  const [x, y] = offsetOf(far).map(Math.abs);
  const at = (corner: number, axis: number): Hold => ({
    spot: { cell: Math.floor(corner / 3), L: cell.vertices[corner % 3] },
    direction: AXES[axis],
  });
  const freeWith = (more: readonly Hold[]): number => findMechanism(site, [...holds, ...more])?.count ?? 0;
  return [at(0, 0), at(0, 1), at(far, x > y ? 1 : 0)].reduce<Hold[]>(
    (kept, next) => (freeWith([...kept, next]) < freeWith(kept) ? [...kept, next] : kept),
    [],
  );
}
