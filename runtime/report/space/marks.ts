/** The supports and loads, on the skin. */
import { createLocator } from "../../mesh/locate.js";
import { isPlane } from "../../mesh/mesh.js";
import type { LoadSketch } from "../../model/results/result.js";
import type { SpatialSketch } from "../../model/spatial/result.js";
import type { Numbers } from "../../model/tensors.js";
import { isNamed } from "../annotations.js";
import type { AnyResult } from "../any-result.js";
import { LOAD_COLOURS, describeLoad } from "../model-figure.js";
import { INK } from "../plan.js";
import { printable, shorten } from "../text.js";
import type { Mark } from "../view/scene.js";
import type { Effigy } from "./effigy.js";
import { forcesOf } from "./load-directions.js";
import { pairsAlong } from "./tessellation.js";

const SUPPORT_COLOURS = [INK, "#0f766e", "#64748b", "#92400e", "#0369a1", "#a21caf"];
/** The least distance between two signs, as a part of the structure's size: along a line, and over an area. */
const [ALONG, ACROSS] = [1 / 25, 1 / 9];
const MAX_POINTS = 500;
const LINE_PARTS = 12;

/** That of a structure in space, or of a shell on a plane mesh. */
type Sketch = Pick<SpatialSketch, "type" | "edges" | "cells"> &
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
      const signs = signsOf(verticesOf(load, effigy), forcesOf(load.type, value, effigy));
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

/** Arrows where the force is known, and none where it is zero. */
function signsOf(vertices: readonly number[], forceAt?: (vertex: number) => Numbers): Mark["signs"] {
  if (!forceAt) return vertices.map((vertex) => ({ vertex }));
  return vertices.flatMap((vertex) => {
    const force = forceAt(vertex);
    const length = Math.hypot(...force);
    return length > 0 && length < Infinity
      ? { vertex, direction: force.map((part) => Number((part / length).toFixed(3))) }
      : [];
  });
}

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
