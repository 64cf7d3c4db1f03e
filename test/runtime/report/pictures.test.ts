import fc from "fast-check";
import { expect, test } from "vitest";
import { boxMesh, solve } from "../../../runtime/index.js";
import { contourSvg, solutionSvg, solutionVtu, viewerHtml } from "../../../runtime/report/index.js";
import { bodyOf } from "../../../runtime/report/space/body.js";
import { sceneOf } from "../../../runtime/report/space/scene-of.js";
import { restored } from "../../../runtime/report/view/packing.js";
import { Raster } from "../../../runtime/report/view/raster.js";
import type { Skin } from "../../../runtime/report/view/scene.js";
import { plate } from "../model/plate/models.js";
import { arraysOf, cube, madeUp } from "./made-up.js";

const group = (svg: string, name: string) => svg.split(`<g class="${name}"`)[1].split("</g>")[0];
const pathsIn = (markup: string) => [...markup.matchAll(/ d="([^"]*)"/g)].map(([, path]) => path);

/** The lines of a path, as lists of points. */
const linesOf = (path: string) =>
  path
    .split("M")
    .slice(1)
    .map((line) => {
      const numbers = line.match(/-?[\d.]+/g)!.map(Number);
      for (let i = 2; line.includes("l") && i < numbers.length; i++) numbers[i] += numbers[i - 2];
      return Array.from({ length: numbers.length / 2 }, (_, i) => numbers.slice(2 * i, 2 * i + 2));
    });
const sumOverLines = (path: string, term: (from: number[], to: number[]) => number) =>
  linesOf(path).reduce((sum, line) => line.slice(1).reduce((own, to, i) => own + term(line[i], to), sum), 0);
const areaOf = (path: string) => Math.abs(sumOverLines(path, ([a, b], [c, d]) => (a * d - b * c) / 2));
const lengthOf = (path: string) => sumOverLines(path, ([a, b], [c, d]) => Math.hypot(c - a, d - b));

test("the raster has the nearest of triangles that pierce each other", () => {
  const coordinates = fc.array(fc.integer({ min: -40, max: 160 }), { minLength: 45, maxLength: 45 });
  const corners = Int32Array.from({ length: 15 }, (_, i) => i);
  const raster = new Raster({ pieces: corners, vertexOf: corners } as Skin, { width: 12, height: 12 }, 1);
  const property = fc.property(coordinates, (list) => {
    const screen = Float32Array.from(list, (value, i) => value / 10 + Math.sin(i) / 30);
    const depths = Float64Array.from(corners, (i) => screen[3 * i + 2]);
    raster.fill(screen);
    return raster.pieces.every((piece, dot) => {
      const [x, y] = [(dot % 12) + 0.5, Math.floor(dot / 12) + 0.5];
      const area = (a, b) =>
        (screen[3 * a] - x) * (screen[3 * b + 1] - y) - (screen[3 * b] - x) * (screen[3 * a + 1] - y);
      const hits = [0, 3, 6, 9, 12].flatMap((first) => {
        const parts = [0, 1, 2].map((k) => area(first + ((k + 1) % 3), first + ((k + 2) % 3)));
        const L = parts.map((part) => part / (parts[0] + parts[1] + parts[2]));
        return L.every((part) => part >= 0) ? L.reduce((sum, part, k) => sum + part * depths[first + k], 0) : [];
      });
      return hits.length === 0 ? piece < 0 : Math.abs(raster.read(depths, dot) - Math.max(...hits)) < 1e-3;
    });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

const BOX = { width: 1, height: 1, depth: 1, cells: [2, 2, 2] } as const;
const ISOMETRIC = [45, (Math.atan(Math.SQRT1_2) * 180) / Math.PI] as const;

test.each([
  ["triangles", cube(2)],
  ["quadrilaterals", cube(2, "quadrilaterals")],
  ["tetrahedra", boxMesh(BOX)],
  ["prisms", boxMesh({ ...BOX, cell: "prism" })],
])("the still of a cube of %s shows three faces and nine edges", (_, data) => {
  const svg = contourSvg(
    madeUp(data, ([, , z]) => z),
    { field: "f", view: ISOMETRIC, scale: 0 },
  );
  // A hexagon fills the 340 pixels between the margins.
  const side = 170;
  const face = (Math.sqrt(3) / 2) * side ** 2;
  const bands = pathsIn(group(svg, "bands"));
  // The top, and of two walls what is above each tenth of their height.
  expect(bands.map((path) => areaOf(path) / face)).toEqual(bands.map((_, k) => expect.closeTo(3 - k / 5, 1.7)));
  expect(bands).toHaveLength(10);
  expect(lengthOf(pathsIn(group(svg, "outline"))[0]) / side).toBeGreaterThan(8.9);
  const corners = linesOf(pathsIn(group(svg, "outline"))[0]).flat();
  // Three hidden edges run from the middle too: upwards, and down to either side.
  expect(corners.filter(([x, y]) => Math.abs(x - 320) < 1 && y < 195 && y > 36)).toEqual([]);
});

test("a nonlinear step is drawn true to scale, in the frame of the furthest", () => {
  const result = madeUp(cube(), () => 0, 2);
  const [half, whole] = [0, 1].map((step) => contourSvg(result, { step, view: [-90, 0] }));
  const [first, last] = [half, whole].map((svg) => areaOf(pathsIn(group(svg, "bands"))[0]));
  expect(whole).toContain("true to scale");
  expect(last / (580 * 290)).toBeCloseTo(1, 2);
  expect(first / last).toBeCloseTo(1.5 / 2, 2);
});

test("the VTU keeps the values of each face at a fold", () => {
  const { points, f, displacement, connectivity } = arraysOf(solutionVtu(madeUp(cube(), (_, [x]) => Math.abs(x))));
  for (let i = 0; i < connectivity.length; i += 3) {
    const piece = connectivity.slice(i, i + 3);
    const isAcrossX = piece.every((point) => points[3 * point] === points[3 * piece[0]]);
    expect(piece.map((point) => f[point])).toEqual(Array(3).fill(+isAcrossX));
  }
  expect(displacement).toEqual(points.map((x, i) => (i % 3 === 0 ? x : 0)));
});

test("a scene that is too large loses steps, then fields, then triangles, and says so", () => {
  const result = madeUp(cube(12), ([x, y, z]) => x * y * z, 30);
  const { scene, omissions } = sceneOf(result, bodyOf(result)!, [7], 100_000)!;
  const { states, skin } = scene;
  const arrays = states.flatMap(({ motion, plots }) => [motion, ...plots.map(({ values }) => values)]);
  expect(arrays.reduce((sum, { counts }) => sum + counts.length, 0)).toBeLessThan(100_000);
  expect(omissions.join("; ")).toMatch(/^10 of the 30 steps.*; 4 of the 5 fields; a coarser surface/);
  expect([states[scene.first].caption, states[9].caption]).toEqual(["step 7, factor 0.26667", "step 29, factor 1"]);
  const places = Array.from(skin.positions, (value, i) => skin.origin[i % 3] + skin.size * value);
  const motion = restored(states[9].motion);
  expect(places.every((x, i) => Math.abs(skin.size * motion[i] - (i % 3 === 0 ? x : 0)) < 1e-4)).toBe(true);
  // The folds are still the cube's edges.
  const isOnEdge = (vertex) =>
    places.slice(3 * vertex, 3 * vertex + 3).filter((x) => Math.abs(x * (1 - x)) < 1e-6).length > 1;
  expect(skin.folds.length > 24 && skin.folds.every(isOnEdge)).toBe(true);
});

const SHELL = {
  mesh: { rectangle: { width: 1, height: 1, cells: [2, 2] } },
  material: { E: 1000, nu: 0.3 },
  thickness: 0.02,
  supports: [{ on: "left", type: "clamped" }],
  loads: [{ pressure: 1e-3 }],
} as const;

test("the VTU of curshl lies on its surface, and moves as uX, uY and uZ do", async () => {
  const surface = { X: "2 * x + y / 2", Y: "3 * sin(y / 3)", Z: "3 * cos(y / 3)" };
  const arrays = arraysOf(solutionVtu(await solve({ ...SHELL, element: "curshl", surface })));
  const { points, parameters, displacement, normal } = arrays;
  arrays.w.forEach((_, i) => {
    const [[x, y], own] = [parameters.slice(3 * i), (list) => list.slice(3 * i, 3 * i + 3)];
    const near = (list) => list.map((value) => expect.closeTo(value, 10));
    expect(own(points)).toEqual(near([2 * x + y / 2, 3 * Math.sin(y / 3), 3 * Math.cos(y / 3)]));
    expect(own(normal)).toEqual(near([0, Math.sin(y / 3), Math.cos(y / 3)]));
    expect(own(displacement)).toEqual(near(["uX", "uY", "uZ"].map((name) => arrays[name][i])));
  });
});

test("a shallow shell has its height in the VTU, and is drawn flat unless a view is asked for", async () => {
  const result = await solve({ ...SHELL, element: "shallow-shell", curvature: { xx: -0.4 } });
  const { points } = arraysOf(solutionVtu(result));
  for (let i = 0; i < points.length; i += 3) expect(points[i + 2]).toBeCloseTo(-0.2 * (points[i] - 0.5) ** 2, 12);
  expect(contourSvg(result)).toContain("data-frame");
  expect(contourSvg(result, { view: "space" })).toContain("displacements ×");
  expect(() => contourSvg(result, { view: [0, 91] })).toThrow(/^view: must be space, or/);
  expect(() => contourSvg(result, { scale: NaN })).toThrow(/^scale: must be/);
});

test("an arrow follows the sign of a formula, and there is none where it is zero", async () => {
  const loads = [{ pressure: "max(0, y - 0.75) - max(0, 0.25 - y)" }];
  const result = await solve({ ...SHELL, element: "curshl", surface: { X: "x", Y: 0, Z: "y" }, loads });
  const { marks, skin } = sceneOf(result, bodyOf(result)!)!.scene;
  const signs = marks[1].signs.map(({ vertex, direction }) => [skin.size * skin.positions[3 * vertex + 2], direction]);
  // The normal is along -Y, and heights are from the middle.
  expect(new Set(signs.map(([height, [, y]]) => `${Math.sign(height)} ${y}`))).toEqual(new Set(["1 -1", "-1 1"]));
  expect(signs.every(([height]) => Math.abs(height) > 0.249)).toBe(true);
});

test("what cannot be drawn is refused", async () => {
  const result = await solve(plate());
  expect(() => contourSvg(result, { view: "space" })).toThrow("view: is for shells");
  expect(() => viewerHtml(result)).toThrow("contourSvg");
  expect(() => solutionSvg(result as never)).toThrow("contourSvg");
  expect(() => solutionVtu(result, ["w"])).toThrow("takes no names");
});
