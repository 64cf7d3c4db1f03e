import { expect, test } from "vitest";
import type { Model } from "../../../../runtime/index.js";
import { buildMesh } from "../../../../runtime/mesh/build.js";
import type { Point } from "../../../../runtime/mesh/mesh-data.js";
import { emptyLog } from "../../../../runtime/mesh/schema.js";
import { bend, expectNear } from "../../model/plate/models.js";

const circle = (x: number, y: number, radius: number) => ({ circle: { center: [x, y] as Point, radius } });
const outline = { rectangle: { center: [0, 0] as Point, width: 60, height: 60 } };
const sheet = { material: { E: 1e4, nu: 0.3 }, thickness: 1 };
const ELEMENTS = ["lagrange3", "lagrange2", "hermite"];

test.each(ELEMENTS)(
  "%s finds Kirsch's factor of 3 within 2 per cent, wherever the hole is and however small",
  async (element) => {
    const supports: Model["supports"] = [
      { on: "left", type: "displacement", ux: 0 },
      { at: [-30, 0], type: "displacement", uy: 0 },
    ];
    for (const [hole, size] of [
      [circle(0, 0, 1), 4],
      [circle(7.3, -11.1, 0.04), 15],
    ] as const) {
      const mesh = { outline, holes: [hole], size };
      const result = await bend({ ...sheet, element, mesh, supports, loads: [{ normalTraction: 1, on: "right" }] });
      expectNear(result.extremes.sxx.max.value, 3, 0.02);
      expect(result.warnings).toEqual([]);
    }
  },
);

test.each(ELEMENTS)("%s finds Lamé's hoop stress within 2 per cent on both faces of a thick ring", async (element) => {
  const result = await bend({
    ...sheet,
    element,
    mesh: {
      outline: [
        [1, 0],
        { to: [2, 0], name: "cut" },
        { to: [0, 2], center: [0, 0] },
        { to: [0, 1], name: "cut" },
        { to: [1, 0], center: [0, 0], name: "bore" },
      ],
      size: 0.3,
    },
    supports: [{ on: "cut", type: "symmetry" }],
    loads: [{ normalTraction: -3, on: "bore" }],
  });
  for (const angle of [0.3, Math.PI / 4, 1.2]) {
    for (const r of [1, 2]) expectNear(result.at(r * Math.cos(angle), r * Math.sin(angle)).s1, 1 + 4 / r ** 2, 0.02);
  }
});

test("the holes of a perforated plate share a limited number of sides, with a warning", async () => {
  const holes = Array.from({ length: 64 }, (_, i) => circle(6 * (i % 8) - 21, 6 * (i >> 3) - 21, 1));
  const log = emptyLog();
  const mesh = await buildMesh({ outline, holes, size: 4 }, { forStresses: true }, log);
  expect(mesh.namedEdges.get("holes")).toHaveLength(32 * 192);
  expect([...log.warnings].join()).toContain("as few as 96 sides");
});
