import { ModelError } from "../../errors.js";
import type { Placed } from "../placed.js";
import type { EdgeSupport, PointSupport } from "../schema.js";
import type { Site } from "../site.js";
import type { Body } from "../structure/body.js";
import type { HeldTrace, Structure } from "../structure/structure.js";
import { pointSupport } from "../supports/rigid.js";
import { AXES, type Frame, directionOf } from "../supports/traces.js";
import { between } from "../tensors.js";
import { alongAll, isSquare, isUntwisted, shellEdgeSupport } from "./lines.js";
import { type Surface, lengthOf } from "./surface.js";

const FLAT_ONLY = ["slope", "rotationalStiffness"];

/**
 * The supports of a shell whose dofs are covariant components. The model's values are lengths along the local axes.
 * `turns` says whether the tangential displacement bends the shell.
 */
export function covariantSupports(
  site: Body,
  surface: Surface,
  turns: boolean,
): Pick<Structure, "edgeSupport" | "pointSupport"> {
  for (const { spec, where } of site.supports) {
    const [key] = Object.entries(spec).find(([name, value]) => FLAT_ONLY.includes(name) && value !== undefined) ?? [];
    const reason = `this is for plates and shallow shells, not for the element ${site.element.metadata.name}`;
    if (key) throw new ModelError("unsupported", `${where}.${key}`, reason);
  }
  return {
    edgeSupport(support) {
      const { spec, where, edges } = support;
      const isMirror = spec.type === "symmetry";
      if ((isMirror || spec.un !== undefined) && !alongAll(site, surface, edges!, isSquare)) {
        throw oblique(spec.un === undefined ? `${where}.type` : `${where}.un`);
      }
      if (isMirror && turns && !alongAll(site, surface, edges!, isUntwisted)) {
        const reason = "the surface twists along this line, so it is not symmetric about it";
        throw new ModelError("invalid-model", `${where}.type`, reason);
      }
      const { kind, traces } = shellEdgeSupport(site, surface, support);
      return { kind, traces: covariant(site, surface, support, traces) };
    },
    pointSupport: (support) => covariant(site, surface, support, pointSupport(site, support)),
  };
}

function oblique(where: string): ModelError {
  const reason = "needs parameters that keep a right angle on the surface there; choose others, or hold ux and uy both";
  return new ModelError("unsupported", where, reason);
}

/** The same traces, with the values of u turned into covariant components. */
function covariant(
  site: Site,
  surface: Surface,
  { spec, where, edges = [], points = [] }: Placed<EdgeSupport | PointSupport>,
  traces: readonly HeldTrace[],
): HeldTrace[] {
  if (spec.uy !== undefined && spec.ux === undefined) {
    const square = alongAll(site, surface, edges, (point) => isSquare(point, AXES));
    if (!square || !points.every(({ at }) => isSquare(surface(...at), AXES))) throw oblique(`${where}.uy`);
  }
  const local = [..."xy"].map((axis) => traces.find(({ component }) => component === axis)?.value);
  return traces.map((trace) => {
    const { component, value } = trace;
    if (component === "n" && value) {
      return { ...trace, value: (x, y, frame) => value(x, y, frame) * lengthOf(surface(x, y), frame.n) };
    }
    if (!["x", "y"].includes(component) || !local.some(Boolean)) return trace;
    function projected(x: number, y: number, frame: Frame): number {
      const point = surface(x, y);
      const direction = directionOf(component, frame);
      const shares = point.axes.map((axis) => between(point.metric, axis, direction));
      return shares.reduce((sum, share, i) => sum + share * (local[i]?.(x, y, frame) ?? 0), 0);
    }
    return { ...trace, value: projected };
  });
}
