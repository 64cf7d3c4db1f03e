// Results in space whose fields are formulas, so that a picture can be held to geometry.
import { createMesh } from "../../../runtime/index.js";
import { CellMap } from "../../../runtime/mesh/cell-map.js";
import { geometryOf } from "../../../runtime/mesh/geometry.js";
import type { SpatialResult } from "../../../runtime/model/spatial/result.js";

/** The faces of the unit cube, each of n by n quadrilaterals, or of twice as many triangles. */
export function cube(n = 1, kind = "triangles") {
  const nodes: number[][] = [];
  const quadrilaterals = [0, 1, 2].flatMap((axis) =>
    [0, 1].flatMap((level) =>
      Array.from({ length: n * n }, (_, k) =>
        ["00", "10", "11", "01"].map(([i, j]) => {
          const point = [(+i + (k % n)) / n, (+j + Math.floor(k / n)) / n];
          return nodes.push(point.toSpliced(axis, 0, level)) - 1;
        }),
      ),
    ),
  );
  const triangles = quadrilaterals.flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]);
  return { nodes, merge: 1e-9, ...(kind === "triangles" ? { triangles } : { quadrilaterals }) };
}

/** A path of load steps, along which the body stretches in x by the factor. `f` is a further field, at any factor. */
export function madeUp(data, f: (at: Float64Array, normal: Float64Array) => number, count = 1): SpatialResult {
  const mesh = createMesh(data);
  const map = new CellMap(geometryOf(mesh));
  const totals = { load: 0, loadX: 0, loadY: 0, reaction: 0, reactionX: 0, reactionY: 0, reactions: [] };
  const steps = Array.from({ length: count }, (_, k) => {
    const factor = (k + 1) / count;
    const evaluate = (cell, L, out) => {
      const { x, tangents } = map.moveTo(cell).at(L);
      out.set([factor * x[0], factor * x[0], 0, 0, f(x, tangents.subarray(6))]);
    };
    return {
      ...totals,
      factor,
      displacement: factor,
      strainEnergy: 1,
      iterations: 1,
      probes: [],
      solution: { evaluate },
    };
  });
  const range = (max) => ({ min: { value: 0, at: [0, 0, 0] }, max: { value: max, at: [1, 1, 1] } });
  const extremes = { u: range(1), ux: range(1), uy: range(0), uz: range(0), f: range(1) };
  return {
    ...steps[count - 1],
    ...steps[count - 1].solution,
    ...{ dimension: 3, analysis: "nonlinear", element: "none", nodes: 0, triangles: 0, dofs: 0 },
    ...{ axes: { rule: "none", probes: [] }, warnings: [], notes: [], limitPoints: [], bifurcations: [] },
    fields: Object.keys(extremes).map((name) => ({ name, label: name })),
    sketch: { supports: [], loads: [[]] },
    extremes,
    steps,
    mesh,
  } as unknown as SpatialResult;
}

/** The arrays of a VTU file, by name. */
export function arraysOf(vtu: string): Record<string, number[]> {
  const found = [...vtu.matchAll(/type="(\w+)" Name="([^"]*)"[^>]*>([^<]*)</g)];
  const types = { Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array };
  const bytes = (text: string) => Uint8Array.from(Buffer.from(text, "base64").subarray(4)).buffer;
  return Object.fromEntries(found.map(([, type, name, text]) => [name, [...new types[type](bytes(text))]]));
}
