/** A plate model whose laminate stretches as it bends, as a flat shell. Its supports keep the meanings of a plate's. */
import { ModelError } from "../../errors.js";
import { parseModel } from "../parse.js";
import type { Support } from "../schema.js";
import type { Site } from "./site.js";
import { findMechanism } from "./mechanism.js";
import type { Hold } from "./supports.js";
import { AXES, lengthOf, plus, vectorAt } from "./vectors.js";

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

export function asFlatShell(input: unknown): object {
  const { inPlane: { supports = [], loads, ...forces } = {}, ...model } = parseModel(input);
  const { type = "static" } = model.analysis ?? {};
  const [key] = Object.keys(forces);
  if (key)
    throw new ModelError(
      "unsupported",
      `inPlane.${key}`,
      "is not for a laminate that stretches as it bends; give inPlane.loads",
    );
  if (loads && (model.cases || (type !== "buckling" && type !== "nonlinear")))
    throw new ModelError(
      "unsupported",
      "inPlane.loads",
      "a laminate that stretches as it bends takes these in buckling and nonlinear analyses, beside one list of loads",
    );
  return {
    ...model,
    supports: [...(model.supports ?? []).map(acrossPlane), ...supports.map(inPlane)],
    ...(loads && { loads: [...(type === "buckling" ? [] : (model.loads ?? [])), ...loads] }),
  };
}

/** The fewest holds that keep a flat shell from sliding and spinning in its plane, beside those that it has. */
export function againstSliding(site: Site, holds: readonly Hold[]): Hold[] {
  const { nodes, cells, cell } = site.mesh;
  const offsetOf = (corner: number): ReturnType<typeof plus> =>
    plus(vectorAt(nodes, 3 * cells[corner]), vectorAt(nodes, 3 * cells[0]), -1);
  const far = cells.reduce(
    (best, _, corner) => (lengthOf(offsetOf(corner)) > lengthOf(offsetOf(best)) ? corner : best),
    0,
  );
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
