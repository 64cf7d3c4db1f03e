import { rectangleMesh } from "bellwright";
import { solveThreeField } from "../../examples/three-field/solve.js";

/** The tip of a cantilever, a hundred times as long as it is deep, in twenty triangles. */
export async function bend(): Promise<number[]> {
  const { solution } = await solveThreeField(rectangleMesh({ width: 10, height: 0.1, cells: [10, 1] }), {
    material: { mu: 6e5, lambda: 0 },
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ on: "right", traction: [0, 40] }],
    steps: 5,
    updatedLagrangian: true,
  });
  const { ux, uy } = solution.at(10, 0.05);
  return [ux, uy];
}
if (process.argv[1]?.endsWith("cantilever.ts")) console.log(await bend());
