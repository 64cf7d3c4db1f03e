/** A shell that is rigid in shear has no shear forces. The gradient of its moments gives them well enough for a warning. */
import { CENTROID } from "../../mesh/mesh.js";
import { dot, plus } from "../../mesh/surface/vectors.js";
import { type RigidInShear, warnOfNeglectedShear } from "../sections/neglected-shear.js";
import type { LocalAxes } from "./result.js";
import type { Shell } from "./shell.js";
import { type Spot, pointAt } from "./site.js";

const AROUND = [0, 1, 2].map((k) => [0, 1, 2].map((i) => (i === k ? 2 / 3 : 1 / 6)));

export function judgeLaminates(
  shell: Shell,
  { fields, evaluate }: Pick<RigidInShear, "fields" | "evaluate">,
  axesAt: (spot: Spot) => LocalAxes,
): void {
  const { sections, energy, size, warnings } = shell;
  if (fields.some(({ name }) => name === "Qx")) return;
  const { columns } = energy.layout;
  const first = fields.findIndex(({ name }) => name === "Mxx");
  const solution: RigidInShear = {
    cells: energy.cells,
    fields: [...fields, { name: "Qx" }, { name: "Qy" }],
    extent: size,
    laminateIn: (t) => (sections.of(t).hasLayers ? sections.of(t).laminate : undefined),
    areaOf: (t) => energy.weights.subarray(t * columns, (t + 1) * columns).reduce((sum, each) => sum + each),
    evaluate(cell, at, out) {
      const { x, y } = axesAt({ cell, L: CENTROID });
      const [origin, ...others] = AROUND.map((L) => {
        evaluate(cell, L, out);
        return { M: out.slice(first, first + 3), point: pointAt(shell, { cell, L }) };
      });
      const [p, q] = others.map(({ M, point }) => {
        const step = plus(point, origin.point, -1);
        return { dM: plus(M, origin.M, -1), dx: dot(step, x), dy: dot(step, y) };
      });
      const area = p.dx * q.dy - q.dx * p.dy;
      const alongX = (i: number): number => (p.dM[i] * q.dy - q.dM[i] * p.dy) / area;
      const alongY = (i: number): number => (q.dM[i] * p.dx - p.dM[i] * q.dx) / area;
      evaluate(cell, at, out);
      out.set([alongX(0) + alongY(2), alongX(2) + alongY(1)], fields.length);
    },
  };
  warnOfNeglectedShear(solution, warnings, "tdnns-shell3");
}
