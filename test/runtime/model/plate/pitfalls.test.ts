import { describe, expect, test } from "vitest";
import { type MeshData, type Model, loadElement, solve } from "../../../../runtime/index.js";
import { mapNodes } from "../../../../scripts/papers/plates.js";
import { C1, CLAMPED, ELEMENTS, bend, expectNear, grid, jittered, plate, turn } from "./models.js";

/** The same mesh with node i renamed to 7 i + 3, modulo their number, which must be prime to 7. */
function shuffled({ nodes, triangles }: MeshData): MeshData {
  const renamed = (i: number): number => (7 * i + 3) % nodes.length;
  const moved = [...nodes];
  nodes.forEach((node, i) => (moved[renamed(i)] = node));
  return { nodes: moved, triangles: triangles.map(([a, b, c]) => [renamed(a), renamed(b), renamed(c)]) };
}

describe.each(ELEMENTS)("%s", (element) => {
  test("reversing all or half of the triangles changes nothing", async () => {
    const mesh = jittered(4);
    const run = async (every: number): Promise<number[]> => {
      const triangles = mesh.triangles.map(([a, b, c], t) => (t % every === 0 ? [a, c, b] : [a, b, c]));
      const result = await bend(
        plate({
          element,
          mesh: { ...mesh, triangles } as MeshData,
          thickness: "1 + x / 2",
          inPlane: { Nxy: "x * y" },
          supports: [
            { on: "left", type: "clamped" },
            { on: "bottom", type: "simple" },
          ],
          loads: [
            { pressure: "1 + x" },
            { temperatureDifference: "y" },
            { edgeMoment: "y", on: "right" },
            { lineForce: "x", on: "top" },
            { force: 1, at: [0.4, 0.7] },
          ],
        }),
      );
      return [...Object.values(result.at(0.61, 0.33)), result.strainEnergy, result.reactions[0].force];
    };
    const none = await run(NaN);
    for (const every of [1, 2])
      (await run(every)).forEach((value, i) =>
        expect(Math.abs(value - none[i])).toBeLessThanOrEqual(1e-9 * Math.abs(none[i])),
      );
  });

  test("shuffled nodes and a hole reproduce w = x y from its slope along the outward normal", async () => {
    const whole = grid(5);
    const mesh = shuffled({ ...whole, triangles: whole.triangles.filter((_, t) => t >> 1 !== 12) });
    const prescribed = { type: "clamped", deflection: "x * y" } as const;
    const supports: Model["supports"] = [
      { ...prescribed, on: "boundary", slope: ["y", "x"] },
      {
        ...prescribed,
        on: {
          line: [
            [0.4, 0.4],
            [0.4, 0.6],
          ],
        },
        slope: "y",
      },
      {
        ...prescribed,
        on: {
          line: [
            [0, 0],
            [0, 1],
          ],
        },
        slope: "-y",
      },
    ];
    const result = await bend(plate({ element, mesh, supports, loads: [] }));
    expectNear(result.at(0.31, 0.77).w, 0.31 * 0.77, 1e-9);
    expectNear(result.at(0.31, 0.77).Mxy, -0.7, 1e-8);
    expectNear(result.strainEnergy, 0.7 * 0.96, 1e-9);
  });

  test.each([
    [1e-6, 0],
    [1e6, 0],
    [1, 1e6],
  ])("lengths times %d, moved by %d, change nothing", async (scale, shift) => {
    const run = async (a: number, origin: number): Promise<number[]> => {
      const model = plate({ element, mesh: mapNodes(grid(4), (x, y) => [origin + a * x, origin + a * y]) });
      const { w, Mxx } = (await bend(model)).at(origin + 0.3125 * a, origin + 0.375 * a);
      const { frequencies } = await solve({ ...model, analysis: { type: "vibration", modes: 1 } });
      const { bucklingFactors } = await solve({ ...model, inPlane: { Nxx: -1 }, analysis: { type: "buckling" } });
      return [w / a ** 4, Mxx / a ** 2, frequencies[0] * a ** 2, bucklingFactors[0] * a ** 2];
    };
    const plain = await run(1, 0);
    (await run(scale, shift)).forEach((value, i) => expectNear(value, plain[i], 1e-8));
  });

  test("the TypeScript kernels give what the SIMD ones do", async () => {
    const { metadata, kernels, batch } = await loadElement(element);
    expect(batch?.("stiffness")).toBeDefined();
    const model = plate({ mesh: jittered(7), inPlane: { Nxx: "y" }, loads: [{ pressure: "x" }] });
    const simd = await bend({ ...model, element });
    for (const plain of [
      { metadata, kernels },
      { metadata, kernels, batch: () => undefined },
    ]) {
      expectNear((await bend({ ...model, element: plain })).strainEnergy, simd.strainEnergy, 1e-10);
    }
  });
});

test.each(["argyris", "bell"])("%s: a square turned by 30 degrees", async (element) => {
  const mesh = mapNodes(grid(10), turn(30));
  const centre = turn(30)(0.5, 0.5);
  expectNear((await bend(plate({ element, mesh }))).at(...centre).w, 0.00406235, 2e-6);
  expectNear((await bend(plate({ element, mesh, supports: CLAMPED }))).at(...centre).w, 0.00126532, 2e-5);
});

test.each(C1)("%s: a simple edge holds w between its nodes, and not the slope", async (element) => {
  const { w, wx, wy } = (await bend(plate({ element, mesh: mapNodes(grid(4), turn(30)) }))).at(...turn(30)(0.37, 0));
  expect(Math.abs(w)).toBeLessThan(1e-15);
  expect(Math.hypot(wx, wy)).toBeGreaterThan(0.01);
});

test.each(C1)("%s: the gradient is continuous across edges and the lines of the centroid split", async (element) => {
  const mesh = jittered(3);
  const result = await bend(plate({ element, mesh }));
  const [a, b, c] = mesh.triangles[8].map((node) => mesh.nodes[node]);
  for (const L of [
    [0.3, 0.7, 0],
    [0.6, 0.2, 0.2],
    [0.1, 0.1, 0.8],
  ]) {
    const [x, y] = [0, 1].map((i) => L[0] * a[i] + L[1] * b[i] + L[2] * c[i]);
    const [one, other] = [-1e-7, 1e-7].map((step) => result.at(x + step, y - 2 * step));
    for (const key of ["w", "wx", "wy"]) expect(Math.abs(one[key] - other[key])).toBeLessThan(5e-8);
  }
});

test.each([
  [0, 1, 2],
  [1, 2, 0],
  [2, 0, 1],
  [0, 2, 1],
  [2, 1, 0],
  [1, 0, 2],
])("Bell reproduces a quartic with vertices in the order %i %i %i", async (...order) => {
  const mesh = jittered(3);
  const result = await bend(
    plate({
      mesh: { ...mesh, triangles: mesh.triangles.map((each) => order.map((k) => each[k])) } as MeshData,
      supports: [{ on: "boundary", type: "clamped", deflection: "x^4 + x*y^3", slope: ["4*x^3 + y^3", "3*x*y^2"] }],
      loads: [{ pressure: 24 }],
    }),
  );
  expectNear(result.at(0.45, 0.6).w, 0.45 ** 4 + 0.45 * 0.6 ** 3, 1e-9);
  expectNear(result.at(0.45, 0.6).Qx, -(24 * 0.45 + 6 * 0.6), 1e-7);
});

test("nodes and edge points are inside, and a stray node has no dofs", async () => {
  const mesh = mapNodes(grid(3), turn(17));
  const probes = [...mesh.nodes, turn(17)(1, 0.123)];
  const result = await bend(plate({ mesh: { ...mesh, nodes: [...mesh.nodes, [5, 5]] }, probes }));
  expect(result.probes).toHaveLength(17);
  expect(result.dofs).toBe(4 * 6 + 8 * 3 + 4);
  expect(() => result.at(...turn(17)(1.001, 0.5))).toThrow(/outside/);
});

test.each([1, 2, 3, 4, 5, 6])("a simple square has the frequencies 2, 5, 5, 8, 10, 10: the first %i", async (modes) => {
  const mesh: Model["mesh"] = { rectangle: { width: 1, height: 1, cells: [6, 6], diagonals: "crossed" } };
  const { frequencies } = await solve({ ...plate({ mesh }), analysis: { type: "vibration", modes } });
  expect(frequencies.map((f) => Number(((2 * f) / Math.PI).toFixed(2)))).toEqual([2, 5, 5, 8, 10, 10].slice(0, modes));
});

test.each([1e-6, 1e-3, 1, 1e3, 1e6])("the critical load is the same from %d times itself", async (part) => {
  const Nxx = -4 * Math.PI ** 2 * part;
  const { bucklingFactors } = await solve({ ...plate({ inPlane: { Nxx } }), analysis: { type: "buckling" } });
  expectNear(bucklingFactors[0], 1 / part, 1e-5);
});

test("pure tension does not buckle, and its reverse does", async () => {
  const result = await solve({ ...plate({ inPlane: { Nxx: 1 } }), analysis: { type: "buckling" } });
  expect(result.bucklingFactors).toEqual([]);
  expectNear(result.reversedBucklingFactors[0], -4 * Math.PI ** 2, 1e-5);
});

describe.each(C1)("%s under a uniform temperature difference, with turned material axes", (element) => {
  const material = { E1: 40, E2: 10, nu12: 0.25, G12: 5, angle: 30, alpha1: 1, alpha2: 3 };
  const heated = { element, material, thickness: 0.5, mesh: jittered(4), loads: [{ temperatureDifference: 2 }] };

  test("a free plate takes its thermal curvatures without moments", async () => {
    const supports: Model["supports"] = [{ at: [0, 0], type: "clamped" }];
    const { at, extremes, strainEnergy } = await bend(plate({ ...heated, supports }));
    const [first, second] = turn(-30)(0.7, 0.9);
    expectNear(at(0.7, 0.9).w, -2 * (first ** 2 + 3 * second ** 2), 1e-9);
    expect(Math.max(extremes.M1.max.value, -extremes.M2.min.value, strainEnergy)).toBeLessThan(1e-9);
  });

  test("a clamped plate stays flat", async () => {
    const { at, warnings } = await bend(plate({ ...heated, supports: CLAMPED }));
    const D = 0.5 ** 3 / (12 * (1 - 0.25 ** 2 / 4));
    expect(Math.abs(at(0.3, 0.6).w)).toBeLessThan(1e-13);
    expectNear(at(0.3, 0.6).M2, -4 * D * (40 + 2.5 * 3), 1e-9);
    expectNear(at(0.3, 0.6).M1, -4 * D * (2.5 + 10 * 3), 1e-9);
    expect(warnings).toEqual([]);
  });
});
