import { expect, test } from "vitest";
import { type Model, ModelError, type ModelErrorCode, solve } from "../../../runtime/index.js";
import { SIMPLE, grid, plate } from "./plate/models.js";

const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const simple = (on: unknown, more = {}): object => ({ on, type: "simple", ...more });

test.each<[object, ModelErrorCode, RegExp]>([
  [{ supports: [] }, "mechanism", /nothing holds it/],
  [{ supports: [simple("left")] }, "mechanism", /rotate about the line through \(0, .*\) and \(0, /],
  [{ supports: [{ at: [0.25, 0.5], type: "column" }] }, "mechanism", /tilt about the point \(0.25, 0.5\)/],
  [{ supports: [{ on: "boundary", type: "symmetry" }] }, "mechanism", /move along w/],
  [{ probs: [] }, "invalid-model", /^probs: unknown key.*"probes"/],
  [{ loads: [{ presure: 1 }] }, "invalid-model", /^loads\[0\].presure: .*pressure/],
  [{ supports: [simple("lefft")] }, "invalid-model", /^supports\[0\].on: .*"left"/],
  [{ supports: [{ on: "left", type: "clamp" }] }, "invalid-model", /^supports\[0\].type: .*clamped/],
  [{ element: "argiris" }, "invalid-model", /^element: .*argyris/],
  [{ material: undefined }, "invalid-model", /^material: is missing/],
  [{ material: { E: -1, nu: 0.3 } }, "invalid-model", /^material.E: must be greater than 0/],
  [{ material: { E: 1, nu: 0.6 } }, "invalid-model", /^material.nu: must be at most 0.5/],
  [{ material: { E1: 1, E2: 4, nu12: 0.6, G12: 1 } }, "invalid-model", /^material.nu12/],
  [
    {
      material: {
        D: [
          [1, 2, 0],
          [2, 1, 0],
          [0, 0, 1],
        ],
      },
    },
    "invalid-model",
    /^material.D: must be positive definite/,
  ],
  [{ material: { E: 1, nu: 0 }, analysis: { type: "vibration" } }, "invalid-model", /^material.density: is missing/],
  [{ material: { E: 1, nu: 0 }, loads: [{ temperatureDifference: 1 }] }, "invalid-model", /^material.alpha/],
  [{ thickness: "x - 0.5" }, "invalid-model", /^thickness: must be greater than 0/],
  [{ loads: [{ pressure: NaN }] }, "invalid-model", /^loads\[0\].pressure: must be a finite number/],
  [{ loads: [{ pressure: "sqrt(x - 0.5)" }] }, "invalid-model", /^loads\[0\].pressure: must be finite, but is NaN at/],
  [{ loads: [{ pressure: "2 x" }] }, "invalid-model", /operator is missing/],
  [{ loads: [{ pressure: "2 * z" }] }, "invalid-model", /unknown name "z"/],
  [{ cases: [{ name: "a", loads: [] }] }, "invalid-model", /^cases: give either/],
  [{ loads: undefined, cases: [0, 1].map(() => ({ name: "a", loads: [] })) }, "invalid-model", /^cases\[1\].name/],
  [{ analysis: { type: "buckling" } }, "invalid-model", /^inPlane: is missing/],
  [{ inPlane: { Nxx: -8 * Math.PI ** 2 } }, "invalid-model", /^inPlane: the plate buckles at 0.5000/],
  [{ supports: [simple("left", { deflection: 1 }), simple("top")] }, "invalid-model", /different value at \(0, 1\)/],
  [
    {
      supports: [
        simple({
          line: [
            [0.4, 0],
            [0.4, 1],
          ],
        }),
      ],
    },
    "invalid-model",
    /leaves the mesh's edges/,
  ],
  [
    {
      mesh: {
        nodes: [
          [0, 0],
          [1, 0],
          [2, 0],
        ],
        triangles: [[0, 1, 2]],
      },
    },
    "invalid-mesh",
    /triangle.*0/,
  ],
  [
    {
      mesh: {
        nodes: SQUARE,
        triangles: [
          [0, 1, 2],
          [0, 2, 3],
          [2, 1, 0],
        ],
      },
    },
    "invalid-mesh",
    /triangle.*2/,
  ],
  [
    {
      mesh: {
        nodes: [...SQUARE, [0.5, 0.5]],
        triangles: [
          [0, 1, 2],
          [0, 4, 3],
          [4, 2, 3],
        ],
      },
    },
    "invalid-mesh",
    /node 4/,
  ],
  [
    {
      mesh: {
        nodes: [...SQUARE, [0, 0]],
        triangles: [
          [0, 1, 2],
          [4, 2, 3],
        ],
      },
    },
    "invalid-mesh",
    /merge/,
  ],
  [{ probes: [[2, 0]] }, "outside", /^probes\[0\]: \(2, 0\) is outside/],
  [{ loads: [{ force: 1, at: [-1, 0] }] }, "outside", /^loads\[0\].at/],
  [
    {
      loads: [
        {
          lineForce: 1,
          on: {
            line: [
              [2, 0],
              [2, 1],
            ],
          },
        },
      ],
    },
    "outside",
    /misses the mesh/,
  ],
  [{ mesh: { file: "slab.msh" } }, "unsupported", /^mesh.file/],
  [{ version: 2 }, "unsupported", /upgrade/],
  [
    { supports: [simple("boundary", { zeroNormalCurvature: true })], loads: [{ temperatureDifference: 1 }] },
    "unsupported",
    /thermal load/,
  ],
  [{ mesh: { rectangle: { width: 1, height: 1, cells: [1e5, 1e5] } } }, "too-large", /limit/],
  [{ material: { E: 1e300, nu: 0 }, thickness: 1e10 }, "numerical", /overflow/],
  [{ material: { E: 1e-300, nu: 0 }, loads: [{ pressure: 1e300 }] }, "numerical", /^model: .*overflow/],
  [{ supports: [{ type: "foundation", stiffness: 1e-30 }] }, "numerical", /round-off/],
])("%j is refused", async (changes, code, message) => {
  const error: unknown = await solve({ ...plate(), ...changes } as Model).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(ModelError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
});

test.each([
  ["-2^2 + 2^3^2 / 64", 4],
  ["(-2)^2 * 2^-1", 2],
  ["8 / 4 / 2 - 1 - 1", -1],
  ["max(1, 2) * cos(pi) + 1e1", 8],
  ["4 * (x < 0.5 && y >= 0.5)", 1],
])("the pressure %s totals %d", async (pressure, total) => {
  const { load } = await solve({
    ...plate({ mesh: grid(2), supports: SIMPLE, loads: [{ pressure }] }),
    analysis: undefined,
  });
  expect(load).toBeCloseTo(total, 12);
});
