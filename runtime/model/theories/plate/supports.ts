import { integrate } from "../../../assembly/integrate.js";
import { ModelError } from "../../../errors.js";
import { formatPoint } from "../../../mesh/mesh-data.js";
import { isInterior, nodePoint } from "../../../mesh/mesh.js";
import { createField } from "../../field.js";
import type { Placed } from "../../placed.js";
import type { EdgeSupport, FieldSpec, PointSupport, Support } from "../../schema.js";
import type { Site } from "../../site.js";
import { type PointTerm, alongEdges, atPlace, holdsOf, pointSprings } from "../../supports/point-terms.js";
import { AXES, type Trace, directionOf } from "../../supports/traces.js";
import type { EdgeKind, ElasticSupport, HeldTrace, Hold, RigidMotions } from "../../theory.js";

/** The deflection, or one of its derivatives. */
export function w(derivative: string = ""): Trace {
  return { field: "w", component: "", derivative };
}

/** The trace by which a section turns along x or y, or along an edge's normal. In a thin plate it is the slope. */
export type Rotation = (direction: string) => Trace;

const AT_NODES = [0, 1].map((s) => ({ s, weight: 0.5 }));

const KINDS = {
  simple: "hinged",
  soft: "hinged",
  clamped: "fixed",
  symmetry: "mirror",
  free: "hinged",
  diaphragm: "hinged",
  displacement: "fixed",
} as const;

export function edgeSupport(
  site: Site,
  { spec, where, edges }: Placed<EdgeSupport>,
  rotation: Rotation = w,
): { kind: EdgeKind; traces: HeldTrace[] } {
  const { type, deflection, slope, zeroNormalCurvature } = spec;
  const holdsDeflection = type === "simple" || type === "soft" || type === "clamped";
  const holdsSlope = type === "symmetry" || type === "clamped";
  const refuse = (key: string, reason: string): ModelError =>
    new ModelError("invalid-model", `${where}.${key}`, reason);
  if (deflection !== undefined && !holdsDeflection)
    throw refuse("deflection", `a ${type} edge does not hold the deflection`);
  if (slope !== undefined && !holdsSlope) throw refuse("slope", `a ${type} edge does not hold the slope`);
  if (zeroNormalCurvature && type !== "simple") throw refuse("zeroNormalCurvature", "is only for a simple edge");

  const traces: HeldTrace[] = [];
  if (holdsDeflection) traces.push({ ...w(), value: prescribed(deflection, `${where}.deflection`) });
  if (Array.isArray(slope)) {
    const [wx, wy] = slope.map((part, i) => createField(part, `${where}.slope[${i}]`));
    traces.push({ ...rotation("n"), value: (x, y, { n }) => n[0] * wx.at(x, y) + n[1] * wy.at(x, y) });
  } else if (holdsSlope) {
    const value = prescribed(slope, `${where}.slope`);
    if (value && edges!.some((edge) => isInterior(site.mesh, edge))) {
      throw refuse("slope", "an interior line has no outward normal; give the gradient [w_x, w_y]");
    }
    traces.push({ ...rotation("n"), value });
  }
  if (zeroNormalCurvature) traces.push({ ...w("nn"), auxiliary: true });
  return { kind: KINDS[type], traces };
}

/** The value of a held trace. */
export function prescribed(spec: FieldSpec | undefined, where: string): HeldTrace["value"] {
  const field = createField(spec ?? 0, where);
  return field.constant === 0 ? undefined : field.at;
}

export function pointSupport(site: Site, { spec, where }: Placed<PointSupport>, rotation: Rotation = w): HeldTrace[] {
  const deflection = { ...w(), value: prescribed(spec.deflection, `${where}.deflection`) };
  if (spec.type !== "clamped") return [deflection];
  warnOfPointMoment(site, where);
  return [deflection, rotation("x"), rotation("y")];
}

export function warnOfPointMoment({ warnings }: Site, where: string): void {
  warnings.add(
    `${where}: a plate offers no stiffness to a moment at a point, so the rotation there depends on the mesh`,
  );
}

/** Springs that resist the deflection along some edges; on the `lumped` ones, at their nodes alone. */
export function edgeSprings(
  site: Site,
  edges: readonly number[],
  stiffness: number,
  lumped: ReadonlySet<number> = new Set(),
): PointTerm[] {
  const spread = edges.filter((edge) => !lumped.has(edge));
  return [...alongEdges(site, spread, w(), stiffness), ...alongEdges(site, [...lumped], w(), stiffness, AT_NODES)];
}

export function elasticSupport(
  site: Site,
  { spec, where, edges, points, triangles }: Placed<Support>,
  rotation: Rotation = w,
  lumped?: ReadonlySet<number>,
): ElasticSupport {
  const { mesh, element } = site;
  if (spec.type === "foundation") {
    return {
      stiffness: [integrate(mesh, element, "mass", { m: [spec.stiffness] }, triangles)],
      holds: bedded(site, triangles),
    };
  }
  const { stiffness = 0, rotationalStiffness = 0 } = spec as Extract<Support, { type: "spring" }>;
  if (!("stiffness" in spec || "rotationalStiffness" in spec)) {
    throw new ModelError("invalid-model", where, "a spring needs stiffness or rotationalStiffness");
  }
  if (points && rotationalStiffness > 0) warnOfPointMoment(site, where);
  const groups: PointTerm[][] = points?.map((place) => [
    ...atPlace(place, w(), stiffness),
    ...["x", "y"].flatMap((axis) => atPlace(place, rotation(axis), rotationalStiffness)),
  ]) ?? [
    [...edgeSprings(site, edges!, stiffness, lumped), ...alongEdges(site, edges!, rotation("n"), rotationalStiffness)],
  ];
  return { stiffness: groups.map((terms) => pointSprings(site, terms, where)), holds: holdsOf(site, groups.flat()) };
}

/** A foundation resists every rigid motion of a part, and the nodes on its rim say so. */
export function* bedded({ mesh }: Site, triangles?: Int32Array): Generator<Hold> {
  const rim = triangles ?? mesh.namedEdges.get("boundary")!.map((edge) => mesh.edgeTriangles[2 * edge]);
  for (const triangle of rim) {
    for (let k = 0; k < 3; k++)
      yield { triangle, at: nodePoint(mesh, mesh.triangles[3 * triangle + k]), trace: w(), frame: AXES };
  }
}

/** w = 1, x and y. The component of a trace is that of the section's rotation. */
export const RIGID_MOTIONS: RigidMotions = {
  count: 3,
  response: ({ component, derivative }, frame, x, y) =>
    component + derivative === "" ? [1, x, y] : [0, ...directionOf(component + derivative, frame)],
  describe(free, toModel): string {
    const isLevel = ([, b, c]: readonly number[]): boolean => Math.hypot(b, c) < 1e-6;
    if (free.length === 3) return "move as a rigid body: nothing holds it";
    if (free.length === 2) {
      const [[a, b, c], [d, e, f]] = free;
      const determinant = b * f - c * e;
      if (Math.abs(determinant) < 1e-6) return "move along w and to tilt: only a slope is held";
      return `tilt about the point ${formatPoint(...toModel((c * d - a * f) / determinant, (a * e - b * d) / determinant))}`;
    }
    if (isLevel(free[0])) return "move along w: only slopes are held";
    const [a, b, c] = free[0].map((value) => value / Math.hypot(free[0][1], free[0][2]));
    const [from, to] = [-0.25, 0.25].map((s) => formatPoint(...toModel(-a * b - s * c, -a * c + s * b)));
    return `rotate about the line through ${from} and ${to}`;
  },
};
