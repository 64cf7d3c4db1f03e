import { expect, test } from "vitest";
import { type Mesh, createMesh, rectangleMesh } from "../../../runtime/index.js";
import { colourScale } from "../../../runtime/report/colour-scale.js";
import { Tracer } from "../../../runtime/report/contours.js";
import { Frame } from "../../../runtime/report/frame.js";
import { latticePositions } from "../../../runtime/report/lattice.js";
import { outlineOf } from "../../../runtime/report/plan.js";

type Field = (x: number, y: number, triangle: number) => number;

/** The unit square, with every third triangle clockwise. */
function square(cells: number, offset: number = 0): Mesh {
  const { nodes, triangles } = rectangleMesh({ width: 1, height: 1, cells: [cells, cells] });
  return createMesh({
    nodes: nodes.map(([x, y]) => [x + offset, y + offset]),
    triangles: triangles.map(([a, b, c], i) => (i % 3 === 0 ? [a, c, b] : [a, b, c])),
  });
}

function sample(mesh: Mesh, field: Field): { tracer: Tracer; values: Float64Array } {
  const tracer = new Tracer(new Frame(mesh));
  const xy = latticePositions(mesh, tracer.lattice);
  const perTriangle = tracer.lattice.points.length;
  const values = new Float64Array(xy.length / 2).map((_, i) =>
    field(xy[2 * i], xy[2 * i + 1], Math.floor(i / perTriangle)),
  );
  return { tracer, values };
}

/** The area within a path, in the model's units. Every line of it must be closed. */
function areaWithin(path: string, { scale }: Frame): number {
  let twice = 0;
  for (const line of path.split("M").slice(1)) {
    expect(line.at(-1)).toBe("z");
    const [, , ...steps] = line.match(/-?[\d.]+/g)!.map(Number);
    for (let i = 0, x = 0, y = 0; i < steps.length; x += steps[i++], y += steps[i++])
      twice += y * steps[i] - x * steps[i + 1];
  }
  return twice / 2 / scale ** 2;
}

function areasAbove(mesh: Mesh, field: Field, levels: number[]): number[] {
  const { tracer, values } = sample(mesh, field);
  return tracer.trace(values, levels).map((path) => areaWithin(path, tracer.frame));
}

const near = (values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 2.8));

test.each([0, 1e6])("circles are traced inside two triangles, %d from the origin", (offset) => {
  const radii = [0.1, 0.3, 0.45];
  const distance: Field = (x, y) => Math.hypot(x - offset - 0.5, y - offset - 0.5);
  expect(areasAbove(square(1, offset), distance, radii)).toEqual(near(radii.map((r) => 1 - Math.PI * r * r)));
});

test("levels through nodes, along edges and beyond the field are closed", () => {
  expect(areasAbove(square(4), (x) => x, [-1, 0.25, 0.5, 2])).toEqual(near([1, 0.75, 0.5, 0]));
});

test("a field that jumps between triangles keeps its jumps", () => {
  const mesh = square(5);
  expect(areasAbove(mesh, (_x, _y, t) => t % 5, [0.5, 1.5, 3.5])).toEqual(near([0.8, 0.6, 0.2]));
  // Of the two triangles of a cell, one rises with x and the other falls, so equal parts of them are high.
  const [lower, upper] = [(x: number): number => x, (x: number): number => 1 - x];
  expect(areasAbove(square(1), (x, _y, t) => (t === 0 ? lower : upper)(x), [0.3, 0.8])).toEqual(
    near([1 - 0.3 ** 2, 1 - 0.8 ** 2]),
  );
});

test("an outline leaves its hole open", () => {
  const frame = new Frame(square(3));
  const ring = [...Array(18).keys()].filter((triangle) => triangle >> 1 !== 4);
  expect([areaWithin(outlineOf(frame), frame), areaWithin(outlineOf(frame, ring), frame)]).toEqual(near([1, 8 / 9]));
});

function scaleOf(field: Field, min: number, max: number): ReturnType<typeof colourScale> {
  const { tracer, values } = sample(square(2), field);
  return colourScale(values, tracer.areas, min, max);
}

test("levels are round in any units, and a uniform field has none", () => {
  for (const unit of [1e-30, 1, 1e30]) {
    const { levels, colours, open } = scaleOf((x) => unit * x, 0, unit);
    expect(levels.map((level) => level / unit)).toEqual(near([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]));
    expect(new Set(colours).size).toBe(10);
    expect(open).toEqual([false, false]);
  }
  expect(scaleOf(() => 0, 0, 0).levels).toEqual([]);
  expect(scaleOf((x) => 5 + 1e-14 * x, 5, 5 + 1e-14).levels).toEqual([]);
});

test("a narrow peak opens the scale's end, and leaves its step", () => {
  const { levels, open } = scaleOf((x, y) => x + (Math.hypot(x - 0.5, y - 0.5) < 0.02 ? 20 : 0), 0, 20.52);
  expect(levels[1] - levels[0]).toBeCloseTo(0.1, 12);
  expect(open).toEqual([false, true]);
});

test("a peak a million times the rest leaves the step too, and one on a level field is all there is to show", () => {
  const peak = (x: number, y: number): number => (Math.hypot(x - 0.5, y - 0.5) < 0.02 ? 1e6 : 0);
  const stepOf = ({ levels }: ReturnType<typeof colourScale>): number => levels[1] - levels[0];
  expect(stepOf(scaleOf((x, y) => x + peak(x, y), 0, 1e6 + 0.52))).toBeCloseTo(0.1, 12);
  expect(stepOf(scaleOf(peak, 0, 1e6))).toBe(1e5);
});

test("a narrow peak of the other sign does not turn a field that is far from zero red", () => {
  const field: Field = (x, y) => (Math.hypot(x - 0.5, y - 0.5) < 0.02 ? -1 : 10 + x);
  expect(scaleOf(field, -1, 11).colours[0]).toBe(scaleOf((x) => x, 0, 1).colours[0]);
});

test("with both signs, negative is blue and positive is red", () => {
  const { levels, colours } = scaleOf((x) => x - 0.3, -0.3, 0.7);
  const isRed = (colour: string): boolean => {
    const [red, , blue] = colour.match(/\d+/g)!.map(Number);
    return red > blue;
  };
  expect(colours.map(isRed)).toEqual([false, ...levels.map((level) => level >= 0)]);
});
