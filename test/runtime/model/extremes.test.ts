import { expect, test } from "vitest";
import { solve } from "../../../runtime/index.js";

test("a peak beside a node is found, though another place looks better at first", async () => {
  const { fields, triangles, extremes, evaluate } = await solve({
    element: "curshl",
    mesh: { rectangle: { width: 2, height: 1, cells: [4, 2], diagonals: "crossed" } },
    material: { E: 1000, nu: 0.2 },
    thickness: 0.08,
    surface: { X: "x", Y: "2*sin(y/1.5)", Z: "2*cos(y/1.5)" },
    supports: [
      { on: "left", type: "clamped" },
      { at: [0.7, 0.3], type: "simple" },
    ],
    loads: [
      { force: [-2, 0.5], at: [2, 1] },
      { lineForce: "sin(2*x)", on: "boundary" },
    ],
  });
  const [values, field] = [new Float64Array(fields.length), fields.findIndex(({ name }) => name === "N2")];
  const steps = 40;
  let sampled = -Infinity;
  for (let t = 0; t < triangles; t++) {
    for (let i = 0; i <= steps; i++) {
      for (let j = 0; i + j <= steps; j++) {
        evaluate(t, [i / steps, j / steps, (steps - i - j) / steps], values);
        sampled = Math.max(sampled, values[field]);
      }
    }
  }
  expect(extremes.N2.max.value / sampled).toBeGreaterThan(0.999);
  expect(extremes.N2.max.value / sampled).toBeLessThan(1.02);
});
