import { solveRegular } from "../../mesh/small-systems.js";
import { CENTROID, signedArea } from "../../mesh/mesh.js";
import type { Balance } from "../results/balance.js";
import { sampleAt } from "../sections/properties.js";
import { pointIn } from "../site.js";
import { type Frame, type Trace, type Vector, u, w } from "../supports/traces.js";
import { layoutOf } from "./layout.js";
import { along, offsetOf } from "./motions.js";
import { onNormal, samplerOf } from "./sample.js";

/** A force or a moment, by the trace that it works on. */
export type Component = readonly [trace: Trace, size: number];

/** What acts, per length, on a face whose outward normal is that of the frame. */
export type Traction = (triangle: number, L: ArrayLike<number>, frame: Frame) => Component[];

/** The tractions of the element's own fields. Those of a plate include what its in-plane forces carry along z. */
export function tractionOf(balance: Balance): Traction {
  const { bending, fields, rotation = w, normalDisplacement } = balance.system.structure;
  if (!bending) {
    const forces = samplerOf(balance, ["Nxx", "Nyy", "Nxy"]);
    const across = { ...u("n"), field: normalDisplacement ?? "u" };
    return (triangle, L, { t, n }) => {
      const force = onNormal(forces(triangle, L), n);
      return [
        [across, along(force, n)],
        [u("t"), along(force, t)],
      ];
    };
  }
  const own = samplerOf(balance, ["Mxx", "Myy", "Mxy", "Qx", "Qy"]);
  const resultants = fields.some(({ name }) => name === "Qx") ? own : fitted(balance, own);
  const tilted = tiltedForces(balance);
  return (triangle, L, { t, n }) => {
    const values = resultants(triangle, L);
    const moment = onNormal(values, n);
    const shear = along([values[3], values[4]], n) + (tilted ? along(tilted(triangle, L), n) : 0);
    return [
      [w(), shear],
      [rotation("n"), -along(moment, n)],
      [w("t"), -along(moment, t)],
    ];
  };
}

/** N grad w: the part along z of a plate's in-plane forces, if it has any. */
export function tiltedForces(balance: Balance): ((triangle: number, L: ArrayLike<number>) => Vector) | undefined {
  const { prestress } = balance.system.structure;
  if (!prestress) return undefined;
  const [slopes, N] = [samplerOf(balance, ["wx", "wy"]), new Float64Array(3)];
  return (triangle, L) => {
    const [wx, wy] = slopes(triangle, L);
    sampleAt(prestress.forces, triangle, L, N);
    return onNormal(N, [wx, wy]);
  };
}

type Sampler = ReturnType<typeof samplerOf>;

/** So many steps from neighbour to neighbour reach about twenty triangles. */
const RINGS = 3;

/** For constant moments: planes through those of the triangles around, short of any wall, and the shear forces of those. */
function fitted({ system }: Balance, own: Sampler): Sampler {
  const { mesh } = system.structure;
  const { supported } = layoutOf(system);
  const fits = new Map<number, Sampler>();
  function fit(triangle: number): Sampler {
    const patch = new Set([triangle]);
    for (let ring = 0; ring < RINGS; ring++) {
      for (const edge of [...patch].flatMap((t) => [...mesh.triangleEdges.subarray(3 * t, 3 * t + 3)]))
        for (const t of mesh.edgeTriangles.subarray(2 * edge, 2 * edge + 2))
          if (t >= 0 && !supported.has(edge)) patch.add(t);
    }
    const [origin, size] = [pointIn(mesh, triangle, CENTROID), Math.sqrt(Math.abs(signedArea(mesh, triangle)))];
    const basis = (t: number, L: ArrayLike<number>): number[] => [
      1,
      ...offsetOf(mesh, t, L, origin).map((x) => x / size),
    ];
    const samples = [...patch].map((t) => ({ b: basis(t, CENTROID), M: own(t, CENTROID) }));
    const sum = (of: (sample: (typeof samples)[number]) => number): number =>
      samples.reduce((all, each) => all + of(each), 0);
    // A trace of stiffness against sloping keeps a patch of one or two triangles regular.
    const gram = [0, 1, 2].map((i) =>
      [0, 1, 2].map((j) => sum(({ b }) => b[i] * b[j]) + (i === j && i > 0 ? 1e-6 : 0)),
    );
    const planes = [0, 1, 2].map((k) =>
      solveRegular(
        gram,
        [0, 1, 2].map((i) => sum(({ b, M }) => b[i] * M[k])),
      ),
    );
    const [xx, yy, xy] = planes;
    return (t, L) => {
      const [, x, y] = basis(t, L);
      return [
        ...planes.map((plane) => plane[0] + plane[1] * x + plane[2] * y),
        (xx[1] + xy[2]) / size,
        (xy[1] + yy[2]) / size,
      ];
    };
  }
  return (t, L) => (fits.get(t) ?? fits.set(t, fit(t)).get(t)!)(t, L);
}
