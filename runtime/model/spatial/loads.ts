/** The loads of a shell in space. */
import type { Action } from "../../analysis/stepping/mechanics.js";
import { addTimes } from "../../analysis/vectors.js";
import { sumVectors } from "../../assembly/assemble.js";
import { localValues } from "../../assembly/dof-map.js";
import { type CellArrays, type Coefficients, integrate } from "../../assembly/integrate.js";
import type { Domain } from "../../assembly/visits.js";
import { ModelError } from "../../errors.js";
import { cellCount } from "../../mesh/mesh.js";
import { scaled } from "../../mesh/surface/vectors.js";
import type { Loaded } from "./energy.js";
import type { Heat } from "./heat.js";
import { weightsAt } from "./nodes.js";
import type { SpatialSketch, Vector } from "./result.js";
import { warnIfRough } from "./roughness.js";
import type { FieldSpec, Load } from "./schema.js";
import { requireProperty } from "./sections.js";
import { placePoints, requireFree, requireSmooth, selectCells, selectEdges } from "./selection.js";
import { type Site, type Spot, alongNormalOr, createField, createVectorField, edgeFrame } from "./site.js";
import { normalOf } from "./rigid-supports.js";
import { tripleAt } from "./vectors.js";

/** A residual of the element that gives a load for any displacement. */
type Follower = (suffix: "" | "Tangent", u: Float64Array, factor: number) => CellArrays;

export interface PlacedLoad {
  readonly spec: Load;
  readonly where: string;
  readonly sketch: SpatialSketch;
  /** What multiplies it in a combination. */
  readonly factor: number;
  /** Each is one of these: forces on all dofs that keep their direction, a load that follows, or a temperature. */
  readonly dead?: () => Float64Array;
  readonly follower?: Follower;
  readonly heat?: Heat;
}

export const massPerArea = ({ sections }: Loaded, { cell, L }: Spot): number =>
  (sections.of(cell).laminate.mass?.[0] ?? 0) * sections.of(cell).scale.at(cell, L);

/** The load of a force per area, or per length of some edges, on all dofs. */
export function spread(site: Site, density: (spot: Spot, edge: number) => Vector, domain: Domain): Float64Array {
  const f = (cell: number, L: readonly number[], _: unknown, edge: number): Vector => density({ cell, L }, edge);
  return sumVectors(site.dofs, [
    integrate(site.mesh, site.element, domain.facets ? "traction" : "bodyForce", { f }, domain),
  ]);
}

function followerOf(
  site: Site,
  form: string,
  coefficients: (factor: number) => Coefficients,
  domain: Domain,
): Follower {
  return (suffix, u, factor) => {
    const gather = localValues(site.dofs, u);
    return integrate(
      site.mesh,
      site.element,
      form + suffix,
      { ...coefficients(factor), dofs: (t, _, out) => gather(t, out) },
      domain,
    );
  };
}

type Placed = Pick<PlacedLoad, "dead" | "follower" | "heat"> & Pick<SpatialSketch, "cells" | "edges" | "points">;

function onArea(site: Loaded, spec: Exclude<Load, { on: unknown } | { at: unknown }>, where: string): Placed {
  const { sections, mesh, isLevel } = site;
  const cells = selectCells(site, spec.region, `${where}.region`);
  const used = cells ? [...new Set(Array.from(cells, sections.of))] : sections.all;
  if ("pressure" in spec) {
    const { at, constant } = createField(site, spec.pressure, `${where}.pressure`);
    const p = (factor: number): Coefficients => ({
      p: constant === undefined ? (t, L) => factor * at(t, L) : [factor * constant],
    });
    return { cells, follower: followerOf(site, "pressure", p, { cells }) };
  }
  if ("bodyForce" in spec) {
    const force = createVectorField(site, spec.bodyForce, `${where}.bodyForce`);
    return { cells, dead: () => spread(site, force, { cells }) };
  }
  if ("selfWeight" in spec) {
    if (typeof spec.selfWeight === "number" && !isLevel)
      throw new ModelError(
        "invalid-model",
        `${where}.selfWeight`,
        "needs the direction of gravity, as in [0, 0, -9.81]",
      );
    for (const section of used) requireProperty(section, "density", `${where}.selfWeight`);
    const gravity = alongNormalOr(site, spec.selfWeight, `${where}.selfWeight`);
    return { cells, dead: () => spread(site, (spot) => scaled(massPerArea(site, spot), gravity(spot)), { cells }) };
  }
  const [k, key, given] =
    "temperature" in spec
      ? [0, "temperature", spec.temperature]
      : [1, "temperatureDifference", spec.temperatureDifference];
  for (const section of used) requireProperty(section, "expansion", `${where}.${key}`);
  const [{ at }, inside] = [
    createField(site, given, `${where}.${key}`),
    new Uint8Array(cellCount(mesh)).fill(cells ? 0 : 1),
  ];
  for (const t of cells ?? []) inside[t] = 1;
  return { cells, heat: (t, L, out) => void (out.fill(0)[k] = inside[t] && at(t, L)) };
}

function onEdges(site: Loaded, spec: Extract<Load, { on: unknown }>, where: string): Placed {
  const facets = selectEdges(site, spec.on, `${where}.on`);
  const traction = (density: Parameters<typeof spread>[1]): Placed => ({
    edges: [...facets],
    dead: () => spread(site, density, { facets }),
  });
  if ("traction" in spec) return traction(createVectorField(site, spec.traction, `${where}.traction`));
  if ("lineForce" in spec) {
    requireSmooth(site, facets, `${where}.lineForce`, "give a traction");
    return traction(alongNormalOr(site, spec.lineForce, `${where}.lineForce`));
  }
  const [key, given] = "edgeMoment" in spec ? ["edgeMoment", spec.edgeMoment] : ["normalTraction", spec.normalTraction];
  requireFree(site, facets, `${where}.${key}`);
  const { at } = createField(site, given, `${where}.${key}`);
  if (key === "normalTraction")
    return traction((spot, edge) => scaled(at(spot.cell, spot.L), edgeFrame(site, spot, edge).conormal));
  const { energy } = site;
  const points = energy.hinges.points!.map(String);
  const coefficients = (factor: number): Coefficients => ({
    M: (t, L, _, edge) => (L[edge] === 0 ? factor * at(t, L) : 0),
    frame(t, L, out) {
      const [{ frame }, q] = [energy.recent, points.indexOf(String(L))];
      for (let i = 0; frame && i < 6; i++) out[i] = frame[(6 * t + i) * points.length + q];
    },
  });
  return { edges: [...facets], follower: followerOf(site, "edgeMoment", coefficients, { facets }) };
}

function atPoints(site: Site, { at, force }: Extract<Load, { at: unknown }>, where: string): Placed {
  const places = placePoints(site, at, `${where}.at`);
  const forces = new Float64Array(site.dofs.size);
  for (const place of places) {
    const [spot] = place.spots;
    const vector =
      typeof force === "number"
        ? scaled(force, normalOf(site, place, `${where}.force`, "give a vector"))
        : createVectorField(site, force, `${where}.force`)(spot);
    const { dofs, weights } = weightsAt(site, spot, vector);
    dofs.forEach((dof, i) => (forces[dof] += weights[i]));
  }
  return { points: places.map((place) => place.at), dead: () => forces };
}

/** A value that is given by a formula. */
function judgeFormula(
  site: Site,
  given: FieldSpec | readonly FieldSpec[],
  where: string,
  { cells, edges }: Placed,
): void {
  const fields = [given].flat().map((spec) => createField(site, spec, where));
  if (fields.some(({ constant }) => constant === undefined))
    warnIfRough(site, ({ cell, L }) => fields.map(({ at }) => at(cell, L)), where, { cells, facets: edges });
}

export function placeLoad(site: Loaded, spec: Load, where: string): PlacedLoad {
  const { dead, follower, heat, ...place } =
    "at" in spec ? atPoints(site, spec, where) : "on" in spec ? onEdges(site, spec, where) : onArea(site, spec, where);
  const [type, value] = Object.entries(spec).find(([key]) => !["at", "on", "region", "history"].includes(key)) as [
    string,
    FieldSpec | FieldSpec[],
  ];
  judgeFormula(site, value, `${where}.${type}`, place);
  const text = (part: FieldSpec): string => (typeof part === "function" ? "a function" : String(part));
  const isConstant = Array.isArray(value) && value.every((part) => typeof part === "number");
  const sketch = {
    type,
    name: Array.isArray(value) ? `[${value.map(text).join(", ")}]` : text(value),
    ...place,
    ...(isConstant && { direction: tripleAt([...value, 0]) }),
  };
  return { spec, where, sketch, factor: 1, dead, follower, heat };
}

/** What some loads do together. */
export interface Loading extends Pick<Action, "follower"> {
  /** Those that keep their direction, on all dofs. */
  readonly dead: Float64Array;
  readonly heat?: Heat;
}

export function loadingOf({ dofs }: Site, loads: readonly PlacedLoad[]): Loading {
  const dead = new Float64Array(dofs.size);
  for (const load of loads) if (load.dead) addTimes(dead, load.factor, load.dead());
  const following = loads.filter(({ follower }) => follower);
  const of =
    (suffix: "" | "Tangent") =>
    (u: Float64Array): CellArrays[] =>
      following.map(({ follower, factor }) => follower!(suffix, u, factor));
  return {
    dead,
    heat: heatOf(loads),
    ...(following.length > 0 && { follower: { forces: of(""), tangent: of("Tangent") } }),
  };
}

/** The sum of some temperatures, each times its factor. */
export function heatOf(parts: readonly Pick<PlacedLoad, "factor" | "heat">[]): Heat | undefined {
  const [heating, own] = [parts.filter(({ heat }) => heat), new Float64Array(2)];
  if (heating.length === 0) return undefined;
  return (t, L, out) => {
    out.fill(0);
    for (const { heat, factor } of heating) {
      heat!(t, L, own);
      addTimes(out, factor, own);
    }
  };
}

/** All forces of a loading on the undeformed shell, but for those of its heat. */
export const forcesAtRest = ({ dofs }: Site, { dead, follower }: Loading): Float64Array =>
  addTimes(sumVectors(dofs, follower?.forces(new Float64Array(dofs.size)) ?? []), 1, dead);
