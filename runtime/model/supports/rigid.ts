import { ModelError } from "../../errors.js";
import { isInterior } from "../../mesh/mesh.js";
import { createField } from "../field.js";
import { warnOfPointMoment } from "../loads/point-loads.js";
import type { Placed } from "../placed.js";
import type { EdgeSupport, FieldSpec, PointSupport } from "../schema.js";
import type { Body } from "../structure/body.js";
import type { HeldLine, HeldTrace } from "../structure/structure.js";
import { zeroCurvature } from "./normal-curvature.js";
import { mirrorShear } from "./symmetry.js";
import { u, w } from "./traces.js";

type Rigid = EdgeSupport | PointSupport;

/** What each type holds: the deflection, the slope, and the components of the displacement in the surface. */
const HELD: Readonly<Record<Rigid["type"], { w?: true; slope?: true; u?: string }>> = {
  free: {},
  soft: { w: true },
  column: { w: true },
  simple: { w: true, u: "xy" },
  diaphragm: { w: true, u: "t" },
  clamped: { w: true, slope: true, u: "xy" },
  symmetry: { slope: true, u: "n" },
  displacement: {},
};

/** The type `displacement` holds what it has values for. */
function holds(spec: Rigid, part: "w" | "slope"): boolean {
  const given = part === "w" ? spec.deflection : "slope" in spec ? spec.slope : undefined;
  return spec.type === "displacement" ? given !== undefined : (HELD[spec.type][part] ?? false);
}

export const holdsDeflection = (spec: Rigid): boolean => holds(spec, "w");

const refusal = (where: string, reason: string): ModelError => new ModelError("invalid-model", where, reason);

/** The value of a held trace. */
function prescribed(spec: FieldSpec | undefined, where: string): HeldTrace["value"] {
  const field = createField(spec ?? 0, where);
  return field.constant === 0 ? undefined : field.at;
}

/** `mirrors` is false where a line of symmetry only acts as a sliding clamp. */
export function edgeSupport(body: Body, support: Placed<EdgeSupport>, mirrors: boolean = true): HeldLine {
  const { spec } = support;
  const traces = [...heldInBending(body, support), ...heldInStretching(body, support)];
  if (spec.type !== "symmetry") return { kind: body.bending && !holds(spec, "slope") ? "hinged" : "fixed", traces };
  return { kind: "mirror", traces: mirrors ? [...traces, ...mirrorShear(body, support.edges!)] : traces };
}

export function pointSupport(body: Body, support: Placed<PointSupport>): HeldTrace[] {
  const [{ bending, rotation = w }, { spec, where }] = [body, support];
  const traces: HeldTrace[] = [];
  if (bending && holds(spec, "w")) traces.push({ ...w(), value: prescribed(spec.deflection, `${where}.deflection`) });
  if (bending && holds(spec, "slope")) {
    warnOfPointMoment(body, where);
    traces.push(rotation("x"), rotation("y"));
  }
  return [...traces, ...heldInStretching(body, support)];
}

function heldInBending(body: Body, support: Placed<EdgeSupport>): HeldTrace[] {
  const [{ mesh, bending, rotation = w }, { spec, where, edges }] = [body, support];
  if (!bending) return [];
  const { type, deflection, slope, zeroNormalCurvature } = spec;
  const what = type === "diaphragm" ? "a diaphragm" : `a ${type} edge`;
  if (deflection !== undefined && !holds(spec, "w"))
    throw refusal(`${where}.deflection`, `${what} does not hold the deflection`);
  if (slope !== undefined && !holds(spec, "slope")) throw refusal(`${where}.slope`, `${what} does not hold the slope`);
  if (zeroNormalCurvature && type !== "simple")
    throw refusal(`${where}.zeroNormalCurvature`, "is only for a simple edge");

  const traces: HeldTrace[] = [];
  if (holds(spec, "w")) traces.push({ ...w(), value: prescribed(deflection, `${where}.deflection`) });
  if (Array.isArray(slope)) {
    const [wx, wy] = slope.map((part, i) => createField(part, `${where}.slope[${i}]`));
    traces.push({ ...rotation("n"), value: (x, y, { n }) => n[0] * wx.at(x, y) + n[1] * wy.at(x, y) });
  } else if (holds(spec, "slope")) {
    const value = prescribed(slope, `${where}.slope`);
    if (value && edges!.some((edge) => isInterior(mesh, edge))) {
      throw refusal(`${where}.slope`, "an interior line has no outward normal; give the gradient [w_x, w_y]");
    }
    traces.push({ ...rotation("n"), value });
  }
  return zeroNormalCurvature ? [...traces, zeroCurvature(body, bending, support)] : traces;
}

function heldInStretching({ mesh, stretching }: Body, { spec, where, edges }: Placed<Rigid>): HeldTrace[] {
  if (!stretching) return [];
  const given = Object.entries({ x: spec.ux, y: spec.uy, n: "un" in spec ? spec.un : undefined }).filter(
    ([, value]) => value !== undefined,
  );
  if (spec.type !== "displacement") {
    if (given.length > 0)
      throw refusal(`${where}.u${given[0][0]}`, `goes with the type displacement, not ${spec.type}`);
    return [...(HELD[spec.type].u ?? "")].map((component) => ({ ...u(component), followsCurve: true }));
  }
  if (given.length === 0 && spec.deflection === undefined && !("slope" in spec)) {
    throw refusal(where, "holds nothing; give the values to be held, such as ux: 0");
  }
  return given.map(([component, field]) => {
    const value = prescribed(field, `${where}.u${component}`);
    if (component === "n" && given.length > 1) throw refusal(`${where}.un`, "does not go with ux or uy");
    if (component === "n" && value && edges!.some((edge) => isInterior(mesh, edge))) {
      throw refusal(`${where}.un`, "an interior line has no outward normal; give ux and uy");
    }
    return { ...u(component), value, followsCurve: true };
  });
}
