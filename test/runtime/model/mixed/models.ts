import { expect } from "vitest";
import { type MeshData, type Model, type Probe, type StaticResult, rectangleMesh } from "../../../../runtime/index.js";
import { TRIANGLE_RULE } from "../../../../runtime/model/quadrature.js";
import { signedArea } from "../../../../runtime/mesh/mesh.js";
import { pointIn } from "../../../../runtime/model/site.js";

export const THIN = ["hhj1", "hhj2", "hhj3"];
export const THICK = ["tdnns1", "tdnns2", "tdnns3"];

export const degreeOf = (element: string): number => Number(element.at(-1));

/** A plate with D = 1, a mass of 1 per area and a thermal curvature of 1 per degree, and its shear stiffness S. */
export function unitPlate(
  element: string,
  thickness: number = 0.2,
  nu: number = 0.3,
): { plate: Pick<Model, "element" | "material" | "thickness">; S: number } {
  const material = { E: (12 * (1 - nu * nu)) / thickness ** 3, nu, density: 1 / thickness, alpha: thickness };
  return {
    plate: { element, material, thickness },
    S: THIN.includes(element) ? Infinity : (5 * (1 - nu)) / thickness ** 2,
  };
}

/** A rectangle with its inner nodes moved, its nodes out of order, and every third triangle clockwise. */
export function irregular(cells: [number, number], width: number = 1, height: number = 1): MeshData {
  const { nodes, triangles, edges } = rectangleMesh({ width, height, cells });
  const noise = (i: number): number => (1e4 * Math.sin(i + 1)) % 0.2;
  const order = [...nodes.keys()].toSorted((a, b) => noise(a) - noise(b));
  const place = new Map(order.map((node, i) => [node, i]));
  const renumbered = <List extends number[]>(list: List): List => list.map((node) => place.get(node)!) as List;
  const moved = (node: number, axis: number): number => {
    const [value, size] = [nodes[node][axis], [width, height][axis]];
    return value > 1e-9 && value < size - 1e-9 ? value + (noise(2 * node + axis) * size) / cells[axis] : value;
  };
  return {
    nodes: order.map((node) => [moved(node, 0), moved(node, 1)]),
    triangles: triangles.map(([a, b, c], t) => renumbered(t % 3 === 0 ? [b, a, c] : [b, c, a])),
    edges: Object.fromEntries(Object.entries(edges!).map(([name, pairs]) => [name, pairs.map(renumbered)])),
  };
}

/** The root mean square of a field's error. */
export function errorOf(result: StaticResult, field: string, exact: (x: number, y: number) => number): number {
  const { mesh, fields } = result;
  const index = fields.findIndex(({ name }) => name === field);
  const values = new Float64Array(fields.length);
  let sum = 0;
  for (let t = 0; t < result.triangles; t++) {
    for (const { L, weight } of TRIANGLE_RULE) {
      result.evaluate(t, L, values);
      sum += weight * Math.abs(signedArea(mesh, t)) * (values[index] - exact(...pointIn(mesh, t, L))) ** 2;
    }
  }
  return Math.sqrt(sum);
}

/** Bounds, from both sides, the rate of two errors on meshes of which the second is twice as fine. */
export function expectRate([coarse, fine]: readonly number[], rate: number, slack: number = 0.25): void {
  expect(Math.log2(Math.abs(coarse / fine))).toBeGreaterThan(rate - slack);
  expect(Math.log2(Math.abs(coarse / fine))).toBeLessThan(rate + slack);
}

export function expectWithin(part: number, value: number, exact: number): void {
  expect(Math.abs(value / exact - 1)).toBeLessThan(part);
}

export function expectValues(probe: Probe, exact: Readonly<Record<string, number>>, digits: number = 8): void {
  for (const [name, value] of Object.entries(exact)) expect(probe[name], name).toBeCloseTo(value, digits);
}
