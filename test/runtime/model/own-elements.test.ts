import { expect, test } from "vitest";
import { compile, element, lagrange, planeStress, vector } from "../../../generator/index.js";
import { solve } from "../../../runtime/index.js";

test("solve refuses an element of another cell, though it has a known theory", async () => {
  const fields = { u: vector(lagrange(1)) };
  const solved = solve({
    element: await compile(element({ name: "quad", cell: "quadrilateral", fields, theory: planeStress })),
    mesh: { rectangle: { width: 1, height: 1, cells: [2, 2] } },
    material: { E: 1, nu: 0.3 },
    thickness: 1,
    supports: [{ on: "left", type: "clamped" }],
  });
  await expect(solved).rejects.toThrow("solve takes elements on straight triangles in the plane, and quad is not one");
});
