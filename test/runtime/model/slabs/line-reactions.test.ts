import { expect, test } from "vitest";
import type { Model, StaticResult } from "../../../../runtime/index.js";
import type { LineReaction } from "../../../../runtime/model/results/line-results.js";
import { CLAMPED, ELEMENTS, bend, expectNear, grid, jittered, plate, strip } from "../plate/models.js";

/** A beam with D = 1 that is thin in shear too. */
const material = { E1: 12, E2: 12, nu12: 0, G12: 6, G13: 1e6, G23: 1e6 };
const PLATES = [...ELEMENTS, "hhj1", "hhj2", "hhj3", "tdnns1", "tdnns2", "tdnns3"];
const isFine = (element: string): boolean => ["bell", "argyris", "hhj3", "tdnns3"].includes(element);
const SLAB = { material: { E: 30e6, nu: 0.2 }, thickness: 0.25, loads: [{ pressure: 10 }] };

/** The first stretch of each support, once all are seen to add up. */
function linesOf({ reactions }: StaticResult): LineReaction[] {
  for (const { force, lines } of reactions) {
    expect(lines!.reduce((sum, line) => sum + line.force, 0)).toBeCloseTo(force, 6);
    for (const { stations, corners, ...line } of lines!) {
      const integral = (key: "force" | "moment"): number =>
        stations
          .slice(1)
          .reduce(
            (sum, next, i) => sum + ((next[key] + stations[i][key]) * (next.distance - stations[i].distance)) / 2,
            0,
          );
      expect(corners.reduce((sum, corner) => sum + corner.force, integral("force"))).toBeCloseTo(line.force, 7);
      expect(integral("moment")).toBeCloseTo(line.moment, 7);
      expect(stations.at(-1)!.distance).toBeCloseTo(line.length, 9);
    }
  }
  return reactions.map(({ lines }) => lines![0]);
}

const stationAt = ({ stations }: LineReaction, distance: number): LineReaction["stations"][number] =>
  stations.find((station) => Math.abs(station.distance - distance) < 1e-9)!;

test.each(PLATES)("%s: a cantilever, on a clamp or on springs", async (element) => {
  const roots: Model["supports"] = [
    { on: "left", type: "clamped" },
    { on: "left", type: "spring", stiffness: 20, rotationalStiffness: 5 },
  ];
  for (const root of roots) {
    const [line] = linesOf(await bend(strip({ element, material, mesh: grid(12, 12), supports: [root] })));
    expect(line).toMatchObject({
      ends: [
        [0, 1],
        [0, 0],
      ],
      centre: [0, expect.closeTo(0.5)],
    });
    expectNear(line.moment, -0.5, 1e-8);
    expectNear(line.momentY, -0.5, 1e-8);
    expect(line.momentX).toBeCloseTo(0, 8);
    expectNear(stationAt(line, 0.5).force, 1, 0.01);
    expectNear(stationAt(line, 0.5).moment, -0.5, 0.01);
  }
});

test.each(PLATES)("%s: the middle wall of two spans takes 1.25 q L", async (element) => {
  const supports: Model["supports"] = [
    { on: ["left", "right"], type: "simple" },
    {
      on: {
        line: [
          [1, 0],
          [1, 1],
        ],
      },
      type: "simple",
    },
  ];
  const result = await bend(strip({ element, material, mesh: grid(24, 8, 2, 1), supports }));
  expect(result.reactions[0].lines!.map(({ centre }) => centre[0])).toEqual([0, 2]);
  const [end, middle] = linesOf(result);
  expectNear(stationAt(end, 0.5).force, 0.375, 0.015);
  expectNear(stationAt(middle, 0.5).force, 1.25, 0.01);
  expect(middle.moment).toBe(0);
});

// Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, for nu = 0.3.
test.each(PLATES)("%s: simple and clamped squares", async (element) => {
  const model = plate({ element, thickness: 0.001, mesh: grid(16) });
  const [simple] = linesOf(await bend(model));
  expectNear(stationAt(simple, 1.5).force, 0.42, 0.01);
  expect(simple.corners).toHaveLength(4);
  for (const { force } of simple.corners) expectNear(force, -0.065, isFine(element) ? 0.003 : 0.05);
  const [clamped] = linesOf(await bend({ ...model, supports: CLAMPED }));
  expectNear(stationAt(clamped, 2.5).moment, -0.0513, isFine(element) ? 0.003 : 0.03);
  expect(clamped).toMatchObject({ ends: [], corners: [] });
});

test("edges that are supports of their own share their corners", async () => {
  const supports = ["left", "right", "top", "bottom"].map((on) => ({ on, type: "simple" as const }));
  for (const { corners } of linesOf(await bend(plate({ mesh: jittered(8), supports }))))
    for (const { force } of corners) expectNear(force, -0.065 / 2, 0.01);
});

test.each(["bell", "hhj3", "morley"])("%s: discs, with a spot of tiny triangles", async (element) => {
  const mesh = {
    outline: { circle: { radius: 3 } },
    size: 0.5,
    refine: [{ at: [0, 2.9] as [number, number], size: 0.01 }],
  };
  for (const type of ["simple", "clamped"] as const) {
    const [{ stations, corners }] = linesOf(
      await bend({ ...SLAB, element, mesh, supports: [{ on: "boundary", type }] }),
    );
    expect(corners).toEqual([]);
    expect(stations.length).toBeLessThan(50);
    for (const { force, moment } of stations) {
      expectNear(force, 15, isFine(element) ? 0.03 : 0.15);
      if (type === "clamped") expectNear(moment, -11.25, isFine(element) ? 0.01 : 0.06);
    }
  }
});

test.each(["bell", "morley", "tdnns2"])("%s: the unbalanced moment on a square column", async (element) => {
  const result = await bend({
    ...SLAB,
    element,
    mesh: {
      outline: { rectangle: { center: [0.5, -0.25], width: 4, height: 4 } },
      holes: [{ rectangle: { center: [0, 0], width: 0.4, height: 0.4 } }],
      size: 1,
    },
    supports: [{ on: "holes", type: "clamped" }],
  });
  const [column] = linesOf(result);
  expectNear(column.force, 158.4, 1e-6);
  expectNear(column.momentY, -80, 1e-6);
  expectNear(column.momentX, -40, 1e-6);
  expect(column.corners.map(({ singular }) => singular)).toEqual([true, true, true, true]);
  expect(result.notes.join()).toMatch(/supports\[0\] gathers at singular points/);
});

test("walls that branch are one stretch, and an edge that lifts never pulls", async () => {
  const supports: Model["supports"] = [{ on: "walls", type: "simple" }];
  const mesh = grid(2);
  const node = (x: number, y: number): number => mesh.nodes.findIndex((p) => p[0] === x && p[1] === y);
  const walls = [node(0, 0.5), node(1, 0.5), node(0.5, 1)].map((end): [number, number] => [node(0.5, 0.5), end]);
  const [tee] = linesOf(await bend(plate({ mesh: { ...mesh, edges: { walls } }, supports })));
  expect(tee.ends).toHaveLength(3);
  expectNear(tee.momentX, -1 / 12, 1e-8);

  const [{ stations }] = linesOf(
    await bend(plate({ mesh: grid(8), supports: [{ on: "boundary", type: "simple", tension: false }] })),
  );
  expect(stations[0].force).toBe(0);
  for (const { force } of stations) expect(force).toBeGreaterThan(-0.005);
});

test.each(["bell", "morley", "hhj2"])(
  "%s: a point that holds rotation takes the moment of the load",
  async (element) => {
    const points: Model["supports"] = [
      { at: [0.5, 0.25], type: "clamped" },
      { at: [0.3, 0.4], type: "spring", stiffness: 5, rotationalStiffness: 5 },
    ];
    for (const support of points) {
      const { reactions } = await bend(plate({ element, mesh: grid(4), supports: [support] }));
      const [{ at, moment }] = reactions[0].points!;
      expect(moment).toEqual([expect.closeTo(0.5 - at[1], 8), expect.closeTo(at[0] - 0.5, 8)]);
    }
  },
);
