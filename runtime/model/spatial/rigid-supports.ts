/** Rigid supports, as conditions on the dofs. */
import type { Condition } from "../../assembly/condition.js";
import { localDofs } from "../../assembly/dof-map.js";
import type { CellArrays } from "../../assembly/integrate.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { cross, dot, norm, plus, scaled, unit } from "../../mesh/surface/vectors.js";
import { type EdgeNode, type Run, doubtIn, leavesPlane, runsOf } from "./edge-directions.js";
import { localDofsOf, weightsAt } from "./nodes.js";
import type { Vector } from "./result.js";
import type { Support } from "./schema.js";
import { type Place, requireFree, requireSmooth } from "./selection.js";
import { type Site, type Spot, createField, edgeFrame, normalAt } from "./site.js";
import { AXES, formatVector, meanOf } from "./vectors.js";

/** What a support resists at a point: the displacement along a direction, or the rotation about it. */
export interface Hold {
  readonly spot: Spot;
  readonly direction: Vector;
  readonly turns?: boolean;
}

/** What a support does. */
export interface Parts {
  readonly holds: readonly Hold[];
  readonly conditions: readonly Condition[];
  readonly springs: readonly CellArrays[];
}

type Rigid = Exclude<Support, { type: "spring" | "foundation" }>;
type OnEdges = Extract<Rigid, { on: unknown }>;
/** Where supports meet, directions that are fitted to the mesh count as one if they differ by less than their doubt. */
type Held = Hold & { readonly value: number; readonly isFitted?: boolean };

/** Cosines between a plane's normal and the co-normals: a diaphragm is square to the surface, and a mirror cuts it. */
const CROSSING = { diaphragm: 0.996, symmetry: 0.05 };

const refusal = (where: string, reason: string): ModelError => new ModelError("invalid-model", where, reason);

export function refuseMisfits(spec: Rigid, where: string): void {
  const { type } = spec;
  const given = ["ux", "uy", "uz", "un", "deflection", "slope", "normal"].filter(
    (key) => spec[key as keyof Rigid] !== undefined,
  );
  const takes: Record<string, boolean> = {
    deflection: type !== "symmetry" && type !== "free",
    slope: type === "clamped" || type === "symmetry" || type === "displacement",
    normal: type === "symmetry" || type === "diaphragm",
  };
  const stray = given.find((key) => !(takes[key] ?? type === "displacement"));
  if (stray)
    throw refusal(
      `${where}.${stray}`,
      stray in takes ? `does not go with the type ${type}` : `goes with the type displacement, not ${type}`,
    );
  if (type === "displacement" && given.length === 0)
    throw refusal(where, "holds nothing; give the values to be held, such as uz: 0");
}

/** What is held at a point with a `normal`; on an edge, `across` is the direction that symmetry holds and a diaphragm frees. */
function holder(site: Site, spec: Rigid, where: string): (spot: Spot, normal: Vector, across?: Vector) => Held[] {
  const { type } = spec;
  const [ux, uy, uz, un, w] = (["ux", "uy", "uz", "un", "deflection"] as const).map((key) => {
    const given = (spec as OnEdges)[key];
    return given === undefined ? undefined : createField(site, given, `${where}.${key}`);
  });
  return (spot, normal, across) => {
    const along = (direction: Vector, value: number = 0, isFitted: boolean = true): Held => ({
      spot,
      direction,
      value,
      isFitted,
    });
    const lift = w?.at(spot.cell, spot.L) ?? 0;
    if (type === "free") return [];
    if (type === "column") return [along(normal, lift)];
    if (type === "symmetry") return [along(across!)];
    if (type === "diaphragm") {
      const upright = unit(plus(normal, across!, -dot(normal, across!)));
      return [along(upright, lift), along(cross(across!, upright))];
    }
    if (type !== "displacement") return AXES.map((axis) => along(axis, lift * dot(axis, normal), false));
    return [
      ...[ux, uy, uz].flatMap((field, i) => (field ? [along(AXES[i], field.at(spot.cell, spot.L), false)] : [])),
      ...(w ? [along(normal, lift)] : []),
      ...(un ? [along(across!, un.at(spot.cell, spot.L))] : []),
    ];
  };
}

/** A shell that is smooth across a mirror is square to it. Within this angle a kink may be the mesh's fault, and not meant. */
const SLIGHT_KINK = Math.PI / 12;

function tellOfMirror({ notes, warnings, mesh }: Site, where: string, { plane, nodes }: Run): void {
  const { normal, cosine } = plane!;
  const kink = Math.acos(Math.min(1, cosine));
  if (kink < SLIGHT_KINK && nodes.every(({ doubt }) => kink > Math.max(doubt, 0.01)))
    warnings.add(
      `${where}: the shell meets its plane of symmetry ${formatLength((180 * kink) / Math.PI, 2)} degrees off square, and bends there as at a fold; if it is smooth, give a mesh that is more cells wide, or one of second order`,
    );
  if (normal.some((part) => Math.abs(part) === 1)) return;
  // A facet's slope is that of its chord, and a ridge is not square to its mirror.
  const isGuess =
    plane!.isFromSurface && nodes.every(({ doubt }) => doubt < 1e-3) && (mesh.folds.includes(1) || !mesh.planPoint);
  (isGuess ? warnings : notes).add(
    `${where}: a plane of symmetry is taken to have the normal ${formatVector(normal, 100)}; the key normal gives another`,
  );
}

function acrossOf(site: Site, { type, normal }: OnEdges, where: string, run: Run): (node: EdgeNode) => Vector {
  const [{ warnings }, { plane, nodes }] = [site, run];
  if (normal && !(norm(normal) > 0)) throw refusal(`${where}.normal`, "must not be zero");
  const isMirror = type === "symmetry";
  if (normal && isMirror && leavesPlane(run, unit(normal)))
    throw refusal(
      `${where}.normal`,
      `is that of a plane of symmetry, but the edge through ${formatVector(nodes[0].at, norm(nodes[0].at))} lies in no such plane`,
    );
  if (normal) return () => unit(normal);
  if (plane && plane.cosine > CROSSING[isMirror ? "symmetry" : "diaphragm"]) {
    if (isMirror) tellOfMirror(site, where, run);
    return (node) => scaled(Math.sign(dot(node.conormal, plane.normal)), plane.normal);
  }
  if (isMirror)
    warnings.add(
      `${where}: the edge through ${formatVector(nodes[0].at, norm(nodes[0].at))} lies in no plane that cuts the shell, so it acts as a sliding clamp`,
    );
  return (node) => node.conormal;
}

/** A field's dofs on a side, as conditions. */
function onSide({ dofs }: Site, field: string, side: number, valueAt: (spot: Spot) => number = () => 0): Condition[] {
  const cell = Math.floor(side / 3);
  const { index, sign } = localDofs(dofs)(cell);
  return localDofsOf(dofs.metadata, field, side % 3).map(({ local, L }) => ({
    dofs: [index[local]],
    weights: [sign[local]],
    value: valueAt({ cell, L }),
  }));
}

export const turnsOn = (site: Site, side: number): Hold[] =>
  localDofsOf(site.dofs.metadata, "turn", side % 3).map(({ L }) => {
    const spot = { cell: Math.floor(side / 3), L };
    return { spot, direction: edgeFrame(site, spot, side % 3).tangent, turns: true };
  });

export function onEdges(site: Site, spec: OnEdges, where: string, edges: Int32Array): Partial<Parts> {
  const { type, slope, un, deflection } = spec;
  const sides = Array.from(edges, (edge) => site.mesh.facetSides[site.mesh.facetStart[edge]]);
  if (deflection !== undefined && deflection !== 0)
    requireSmooth(site, edges, `${where}.deflection`, "give ux, uy and uz");
  if (un) requireFree(site, edges, `${where}.un`);
  if (slope) requireFree(site, edges, `${where}.slope`);
  const [heldAt, holds, conditions] = [holder(site, spec, where), [] as Hold[], [] as Condition[]];
  for (const run of runsOf(site, edges)) {
    const across = acrossOf(site, spec, where, run);
    for (const node of run.nodes) {
      for (const held of heldAt(node, node.normal, across(node))) {
        holds.push(held);
        conditions.push({
          dofs: node.dofs,
          weights: held.direction,
          value: held.value,
          ...(held.isFitted && { tolerance: node.doubt }),
        });
      }
    }
  }
  if (type === "clamped" || type === "symmetry" || slope !== undefined) {
    const { at } = createField(site, slope ?? 0, `${where}.slope`);
    for (const side of sides) {
      conditions.push(...onSide(site, "turn", side, ({ cell, L }) => -at(cell, L)));
      holds.push(...turnsOn(site, side));
    }
  }
  // An edge that is held along the normal keeps its section from twisting, unless it is soft.
  const isHard = type === "displacement" ? deflection !== undefined : ["clamped", "simple", "diaphragm"].includes(type);
  const { facetStart, facetSides } = site.mesh;
  for (const edge of isHard ? edges : [])
    for (const side of facetSides.subarray(facetStart[edge], facetStart[edge + 1]))
      conditions.push(...onSide(site, "gamma", side));
  return { holds, conditions };
}

/** The one normal at a place. */
export function normalOf(site: Site, { spots }: Place, where: string, advice: string): Vector {
  const normals = spots.map((spot) => normalAt(site, spot));
  if (normals.every((each) => dot(each, normals[0]) > 0.9)) return unit(meanOf(normals));
  throw refusal(where, `acts along the normal, and a fold has no one normal; ${advice}`);
}

export function atPoints(site: Site, spec: Rigid, where: string, places: readonly Place[]): Partial<Parts> {
  const heldAt = holder(site, spec, where);
  const needsNormal = spec.type === "column" || spec.deflection !== undefined;
  const held = places.flatMap((place) =>
    heldAt(
      place.spots[0],
      needsNormal ? normalOf(site, place, where, "use the type displacement with ux, uy or uz") : AXES[2],
    ),
  );
  const conditions: Condition[] = held.map(({ spot, direction, value, isFitted }) => ({
    ...weightsAt(site, spot, direction),
    value,
    ...(isFitted && { tolerance: doubtIn(site, spot.cell) }),
  }));
  const holds: Hold[] = held;
  if (spec.type !== "clamped") return { holds, conditions };
  site.warnings.add(
    `${where}: a point can take no moment in this theory, so a clamp there grows softer as the mesh is refined`,
  );
  for (const { cell, L } of places.flatMap(({ spots }) => spots)) {
    if (!L.includes(1)) throw refusal(`${where}.at`, "a clamp at a point must be at a vertex of the mesh");
    for (const side of [0, 1, 2].filter((k) => L[k] === 0).map((k) => 3 * cell + k)) {
      const turns = turnsOn(site, side);
      const k = turns.findIndex(({ spot }) => spot.L[L.indexOf(1)] === 1);
      holds.push(turns[k]);
      conditions.push(onSide(site, "turn", side)[k]);
    }
  }
  return { holds, conditions };
}
