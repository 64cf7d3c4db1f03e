import { expect, test } from "vitest";
import { Bisection } from "../../../runtime/mesh/bisection.js";
import { createMesh } from "../../../runtime/mesh/create-mesh.js";
import { distance } from "../../../runtime/mesh/mesh-data.js";
import { type Mesh, nodePoint, signedArea } from "../../../runtime/mesh/mesh.js";
import { randomStream } from "../../../runtime/solver/random.js";
import { jittered } from "../model/plate/models.js";

function leastAngle(mesh: Mesh): number {
  const angles = Array.from(mesh.triangles, (node, i) => {
    const [a, b] = [1, 2].map((k) => nodePoint(mesh, mesh.triangles[i - (i % 3) + ((i + k) % 3)]));
    const [p, q, r] = [distance(nodePoint(mesh, node), a), distance(nodePoint(mesh, node), b), distance(a, b)];
    return Math.acos((p * p + q * q - r * r) / (2 * p * q));
  });
  return angles.reduce((a, b) => Math.min(a, b));
}

test("random refinements keep each triangle's area and sense, the names, and half the least angle", () => {
  const random = randomStream();
  const data = jittered(3);
  data.triangles.forEach((triangle, t) => t % 3 === 0 && triangle.reverse());
  const base = createMesh({ ...data, regions: { some: [1, 4] } });
  const bisection = new Bisection(base, new Map());
  for (let round = 0; round < 5; round++) {
    const at: [number, number] = [Math.abs(random()) % 1, Math.abs(random()) % 1];
    expect(bisection.refine((_, [corner]) => 0.003 + distance(corner, at), 1e5)).toBe(true);
  }
  const { mesh, parentTriangles, parentEdges } = bisection.snapshot();
  expect(parentTriangles.length).toBeGreaterThan(300);
  const areas = new Float64Array(18);
  parentTriangles.forEach((parent, t) => (areas[parent] += signedArea(mesh, t)));
  areas.forEach((area, t) => expect(area).toBeCloseTo(signedArea(base, t), 13));
  expect(leastAngle(mesh)).toBeGreaterThan(leastAngle(base) / 2 - 1e-9);
  expect(new Set(mesh.regions.get("some")!.map((t) => parentTriangles[t]))).toEqual(new Set([1, 4]));
  expect(new Set(mesh.namedEdges.get("left")!.map((e) => parentEdges[e]))).toEqual(
    new Set(base.namedEdges.get("left")),
  );
});

test("refinement stops short of a limit", () => {
  const bisection = new Bisection(createMesh(jittered(2)), new Map());
  expect([bisection.refine(() => 1e-6, 1000), bisection.count <= 1000]).toEqual([false, true]);
});
