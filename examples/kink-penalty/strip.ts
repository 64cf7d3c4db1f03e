import { patch } from "../../examples/kink-penalty/meshes.js";
import { createShell } from "../../examples/kink-penalty/shell.js";

/** The tip of a clamped strip of rubber, with fibres along it of the stiffness `alpha1`, under a load on its end. */
export async function droop(alpha1: number): Promise<number[]> {
  const mesh = patch([16, 1], (s, t) => [10 * s, t, 0]);
  const shell = await createShell(mesh, {
    thickness: 0.1,
    material: { mu: 6e5, lambda: 0 },
    fibres: [{ direction: [1, 0, 0], alpha1, alpha2: 2 }],
    supports: [{ type: "clamped", on: "left" }],
    loads: [{ lineLoad: [0, 0, -4], on: "right" }],
  });
  const [{ solution }] = [...shell.nonlinear({ steps: 4 })].slice(-1);
  const { ux, uz } = solution.at(10, 0.5, 0);
  return [ux, uz];
}
if (process.argv[1]?.endsWith("strip.ts")) console.log(await droop(0), await droop(1e6));
