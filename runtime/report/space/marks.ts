/** The supports and loads, on the skin. */
import { createLocator } from "../../mesh/locate.js";
import { isPlane } from "../../mesh/mesh.js";
import type { LoadSketch } from "../../model/results/result.js";
import type { SpatialSketch } from "../../model/spatial/result.js";
import { type Numbers, mix } from "../../model/tensors.js";
import { isNamed } from "../annotations.js";
import type { AnyResult } from "../any-result.js";
import { LOAD_COLOURS, describeLoad } from "../model-figure.js";
import { INK } from "../plan.js";
import { printable, shorten } from "../text.js";
import type { Mark } from "../view/scene.js";
import type { Effigy } from "./effigy.js";
import { pairsAlong } from "./tessellation.js";

const SUPPORT_COLOURS = [INK, "#0f766e", "#64748b", "#92400e", "#0369a1", "#a21caf"];
/** The least distance between two signs, as a part of the structure's size: along a line, and over an area. */
const [ALONG, ACROSS] = [1 / 25, 1 / 11];
const MAX_POINTS = 500;
const LINE_PARTS = 12;
/** The loads whose one number is along the normal, and those whose components are those of a direction. */
const NORMAL_LOADS = ["pressure", "force", "lineForce", "selfWeight"];
const VECTOR_LOADS = ["force", "lineForce", "traction", "bodyForce", "selfWeight"];

/** That of a structure in space, or of a shell on a plane mesh. */
type Sketch = Pick<SpatialSketch, "type" | "edges" | "cells" | "direction"> &
  Partial<Pick<LoadSketch, "value" | "line" | "triangles"> & { name: string; points: readonly Numbers[] }>;

export function marksOf({ sketch }: AnyResult, effigy: Effigy): Mark[] {
  const types = [...new Set(sketch.supports.map(({ type }) => type))];
  const supports = sketch.supports.map((support: Sketch): Mark => {
    const { type, edges } = support;
    const names = sketch.supports.flatMap((other) => (other.type === type && isNamed(other.name) ? other.name : []));
    return {
      text: keyText(names.length > 0 ? `${type}: ${names.join(", ")}` : type),
      colour: SUPPORT_COLOURS[types.indexOf(type) % SUPPORT_COLOURS.length],
      lines: pairsAlong(effigy.tessellation, edges ?? []),
      signs: edges ? [] : verticesOf(support, effigy).map((vertex) => ({ vertex })),
    };
  });
  const colours = new Map<string, string>();
  const loads = sketch.loads.flatMap((own: readonly Sketch[], loadCase) =>
    own.map((load): Mark => {
      const value = load.value ?? load.name ?? "";
      const text = keyText(describeLoad(load.type, value));
      if (!colours.has(text)) colours.set(text, LOAD_COLOURS[colours.size % LOAD_COLOURS.length]);
      const signs = verticesOf(load, effigy).map((vertex) => ({
        vertex,
        direction: directionOf(load, value, effigy, vertex),
      }));
      return {
        text,
        colour: colours.get(text)!,
        loadCase,
        lines: pairsAlong(effigy.tessellation, load.edges ?? []),
        signs,
      };
    }),
  );
  return [...supports, ...loads];
}

const keyText = (text: string): string => shorten(printable(text), 60);

/** The vertices that get a sign. */
function verticesOf({ type, points, edges, line, cells, triangles }: Sketch, effigy: Effigy): number[] {
  const { body, tessellation } = effigy;
  if (points) return points.slice(0, MAX_POINTS).map((at) => effigy.nearest(body.place(at)));
  if (edges) return spaced(pairsAlong(tessellation, edges), ALONG, effigy);
  if (line && isPlane(body.mesh)) {
    const locator = createLocator(body.mesh);
    const along = line.slice(1, MAX_POINTS / LINE_PARTS).flatMap(([x, y], leg) => {
      const [x0, y0] = line[leg];
      return Array.from({ length: LINE_PARTS + 1 }, (_, k) => [
        x0 + ((x - x0) * k) / LINE_PARTS,
        y0 + ((y - y0) * k) / LINE_PARTS,
      ]);
    });
    const carried = along.filter(([x, y]) => locator.locate(x, y));
    return spaced(
      carried.map((at) => effigy.nearest(body.place(at))),
      ALONG,
      effigy,
    );
  }
  if (type === "settlement" || type === "inPlane") return [];
  const region = (cells ?? triangles) && new Set(Array.from((cells ?? triangles)!));
  // On a fold, a vertex has the normal of only one of its faces.
  const folded = new Set(effigy.skin.folds);
  const all = tessellation.samples.flatMap(({ cell }, i) =>
    !region || region.has(cell) ? tessellation.vertexOf[i] : [],
  );
  const inner = all.filter((vertex) => !folded.has(vertex));
  return spaced(inner.length > 0 ? inner : all, ACROSS, effigy);
}

/** Of some vertices, those that are no nearer than `gap` to one before them. */
function spaced(vertices: readonly number[], gap: number, { skin: { positions } }: Effigy): number[] {
  const kept: number[] = [];
  for (const vertex of new Set(vertices)) {
    const [x, y, z] = [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
    const isNear = (other: number): boolean =>
      (positions[3 * other] - x) ** 2 + (positions[3 * other + 1] - y) ** 2 + (positions[3 * other + 2] - z) ** 2 <
      gap ** 2;
    if (kept.findLastIndex(isNear) < 0) kept.push(vertex);
  }
  return kept;
}

/** The unit vector of a force. One that is given by a formula has none, since its sign is not known here. */
function directionOf({ type, direction }: Sketch, value: string, effigy: Effigy, vertex: number): number[] | undefined {
  const { normal, directions } = effigy.points[vertex];
  const parts = value
    .replace(/^\[|\]$/g, "")
    .split(",")
    .map(Number);
  let vector: Numbers | undefined = VECTOR_LOADS.includes(type) ? direction : undefined;
  if (parts.length === 1 && normal && NORMAL_LOADS.includes(type)) vector ??= mix(parts[0], normal);
  if (parts.length === 2 && VECTOR_LOADS.includes(type))
    vector ??= mix(parts[0], directions[0], parts[1], directions[1]);
  if (parts.length === 3 && VECTOR_LOADS.includes(type)) vector ??= parts;
  const length = Math.hypot(...(vector ?? []));
  return length > 0 ? vector!.map((part) => Number((part / length).toFixed(3))) : undefined;
}
