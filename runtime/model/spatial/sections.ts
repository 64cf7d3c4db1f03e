/** What each cell is made of, and the local axes in which that is given. */
import { ModelError } from "../../errors.js";
import type { CellMap } from "../../mesh/cell-map.js";
import { CORNERS, cellCount, cellName } from "../../mesh/mesh.js";
import { dot, plus, scaled } from "../../mesh/surface/vectors.js";
import type { Material } from "../schema/material.js";
import { type Laminate, homogeneous, laminateOf } from "../sections/laminate.js";
import type { Vector } from "./result.js";
import { warnIfRough } from "./roughness.js";
import type { SpatialModel } from "./schema.js";
import { selectCells } from "./selection.js";
import { type Field, type Site, createField, createVectorField, pointAt } from "./site.js";
import { AXES, formatVector, tripleAt } from "./vectors.js";

export interface Section {
  /** Without layers, it has one ply of a unit thickness. */
  readonly laminate: Laminate;
  readonly hasLayers: boolean;
  /** What multiplies the laminate's thickness. */
  readonly scale: Field;
  /** A vector whose shadow is the local x, at the point where the map stands. */
  axisAt(map: CellMap, L: readonly number[]): Vector;
}

export interface Sections {
  readonly all: readonly Section[];
  /** The rule for the local axes, in words. */
  readonly rule: string;
  of(cell: number): Section;
}

type Entry = Pick<SpatialModel, "material" | "thickness" | "layers" | "direction">;

/** The square of the sine of 5 degrees, within which x counts as normal to the surface; and of the least angle of any axis. */
const STEEP = 0.0076;
const SINGULAR = 1e-10;

const shadowOf = (axis: Vector, { tangents }: CellMap): number =>
  1 - dot(axis, tripleAt(tangents, 6)) ** 2 / dot(axis, axis);
const alongX = (map: CellMap): Vector => AXES[shadowOf(AXES[0], map) > STEEP ? 0 : 1];

/** The direction in which x grows in the plane mesh, where each triangle is as good as straight. */
function alongLinesOfX({ mesh }: Site): Section["axisAt"] {
  const steps = new Float64Array(2 * cellCount(mesh));
  for (let t = 0; 2 * t < steps.length; t++) {
    const [a, b, c] = CORNERS.map((L) => mesh.planPoint!(t, L));
    const turn = Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
    steps.set([turn * (c[1] - a[1]), turn * (a[1] - b[1])], 2 * t);
  }
  return ({ tangents, cell }) => plus(scaled(steps[2 * cell], tangents), tripleAt(tangents, 3), steps[2 * cell + 1]);
}

/** Where the direction is normal to the surface, as at a pole, it says nothing; any other will do at that one point. */
function alongDirection(
  site: Site,
  spec: NonNullable<Entry["direction"]>,
  where: string,
  cells: readonly number[],
): Section["axisAt"] {
  const field = createVectorField(site, spec, where);
  const isSingular = (cell: number, L: readonly number[]): boolean =>
    !(shadowOf(field({ cell, L }), site.map.moveTo(cell).at(L)) > 1e-4);
  const bad = cells.find((t) => CORNERS.filter((L) => isSingular(t, L)).length > 1);
  if (bad !== undefined) {
    const near = formatVector(pointAt(site, { cell: bad, L: CORNERS[0] }), site.size);
    throw new ModelError(
      "invalid-model",
      where,
      `is zero or normal to the surface near ${near}, so it gives no axis there; give that region a section with another`,
    );
  }
  return (map, L) => {
    const axis = field({ cell: map.cell, L });
    return shadowOf(axis, map) > SINGULAR ? axis : alongX(map);
  };
}

function positiveField(
  site: Site,
  spec: NonNullable<Entry["thickness"]>,
  where: string,
  cells: readonly number[],
): Field {
  const field = createField(site, spec, where);
  const refuse = (value: number, place: string): never => {
    throw new ModelError("invalid-model", where, `must be greater than 0, not ${Number(value.toPrecision(4))}${place}`);
  };
  if (field.constant !== undefined) return field.constant > 0 ? field : refuse(field.constant, "");
  warnIfRough(site, ({ cell, L }) => [field.at(cell, L)], where, { cells });
  return {
    at(cell, L) {
      const value = field.at(cell, L);
      return value > 0 ? value : refuse(value, ` at ${formatVector(pointAt(site, { cell, L }), site.size)}`);
    },
  };
}

const UNSCALED: Field = { constant: 1, at: () => 1 };

/** A later entry overrides an earlier one key by key. Layers stand for a material and a thickness. */
export function readSections(site: Site): Sections {
  const { model, mesh, isLevel } = site;
  const entries: Entry[] = [model, ...(model.sections ?? [])];
  const keyOf = (entry: number, key: string): string => (entry === 0 ? key : `sections[${entry - 1}].${key}`);
  const [materialOf, thicknessOf, directionOf] = [0, 1, 2].map(() => new Int32Array(cellCount(mesh)));
  entries.forEach(({ material, thickness, layers, direction }, i) => {
    if (layers && (material ?? thickness) !== undefined)
      throw new ModelError(
        "invalid-model",
        keyOf(i, "layers"),
        "take the place of material and thickness; give one or the other",
      );
    for (const t of i === 0 ? [] : selectCells(site, model.sections![i - 1].region, keyOf(i, "region"))!) {
      if (material ?? layers) materialOf[t] = i;
      if (thickness !== undefined || layers) thicknessOf[t] = i;
      if (direction) directionOf[t] = i;
    }
  });
  const numbers = new Map<number, number>();
  const members: number[][] = [];
  const sectionOf = materialOf.map((material, t) => {
    const key = (material * entries.length + thicknessOf[t]) * entries.length + directionOf[t];
    if (!numbers.has(key)) numbers.set(key, members.push([]) - 1);
    members[numbers.get(key)!].push(t);
    return numbers.get(key)!;
  });

  const byDefault = model.surface ? alongLinesOfX(site) : alongX;
  const laminates = new Map<number, Laminate>();
  const all = members.map((cells): Section => {
    const [t] = cells;
    const [m, h, d] = [materialOf[t], thicknessOf[t], directionOf[t]];
    const [{ material, layers }, { thickness }, { direction }] = [entries[m], entries[h], entries[d]];
    const missing = `is missing${members.length > 1 ? ` for ${cellName(mesh, t)}` : ""}`;
    if (!material && !layers) throw new ModelError("invalid-model", "material", missing);
    if (layers && h !== m)
      throw new ModelError(
        "invalid-model",
        keyOf(h, "thickness"),
        `cannot change that of ${keyOf(m, "layers")}; give layers`,
      );
    if (!layers && thickness === undefined) throw new ModelError("invalid-model", keyOf(m, "thickness"), missing);
    if (material && "law" in material)
      throw new ModelError(
        "unsupported",
        keyOf(m, "material.law"),
        "these shells take small strains and linear materials; give E and nu",
      );
    if (
      !direction &&
      !model.surface &&
      !isLevel &&
      (layers ?? [{ material: material! }]).some((ply) => !("E" in ply.material))
    )
      throw new ModelError(
        "invalid-model",
        keyOf(m, "direction"),
        "is missing: a material that is not isotropic needs a vector for its axis, such as [0, 0, 1]",
      );
    if (!laminates.has(m))
      laminates.set(
        m,
        layers ? laminateOf(layers, keyOf(m, "layers")) : homogeneous(material as Material, 1, keyOf(m, "material")),
      );
    return {
      laminate: laminates.get(m)!,
      hasLayers: layers !== undefined,
      scale: layers ? UNSCALED : positiveField(site, thickness!, keyOf(h, "thickness"), cells),
      axisAt: direction ? alongDirection(site, direction, keyOf(d, "direction"), cells) : byDefault,
    };
  });

  const usual = model.surface
    ? "along the lines on which the plane mesh's x grows"
    : "the shadow of the global x on the surface (of y, where x is within 5 degrees of the normal)";
  const given = members.filter(([t]) => entries[directionOf[t]].direction).length;
  const x =
    given === 0
      ? usual
      : `the shadow of the section's direction on the surface${given < all.length ? `, or without one ${usual}` : ""}`;
  return { all, of: (t) => all[sectionOf[t]], rule: `the local x is ${x}; the local y is the normal cross that` };
}

/** A property that every ply needs for some purpose. */
export function requireProperty({ laminate }: Section, property: "density" | "expansion" | "S", purpose: string): void {
  const ply = laminate.plies.find((each) => each[property] === undefined);
  if (!ply) return;
  const keys = { density: "density", expansion: "alpha, or alpha1 and alpha2,", S: "G13 and G23" };
  throw new ModelError("invalid-model", ply.where, `needs ${keys[property]} for ${purpose}`);
}

/** Writes the upper triangle of ABD for a thickness that is scaled. A grows as the thickness, and D as its cube. */
export function writeStiffness({ ABD }: Laminate, scale: number, out: Float64Array, at: number = 0): void {
  for (let i = 0; i < 6; i++)
    for (let j = i; j < 6; j++) out[at++] = ABD[i][j] * scale * (i > 2 ? scale : 1) * (j > 2 ? scale : 1);
}
