import { expect, test } from "vitest";
import { FOOT, PI, STEEL, TEE, TIP, rectangle, run, tube, walls } from "./shapes.js";

const tee = { ...STEEL, element: "hhj-shell2", mesh: TEE, supports: [FOOT] };
const pipe = { ...STEEL, element: "hhj-shell2", ...tube(1, 2, [8, 2]) };
const JOINT = {
  line: [
    [0, 0, 1],
    [0, 0.2, 1],
  ],
};
const fibres = { E1: 10, E2: 1, nu12: 0.3, G12: 1 };
const hinged = {
  nodes: [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [2, 0, 1],
    [2, 1, 1],
  ],
  triangles: [
    [0, 1, 2],
    [1, 3, 4],
  ],
  edges: { root: [[0, 2]] },
};

test.each([
  [{ ...tee, supports: [] }, "the shell is free to move as a rigid body: nothing holds it"],
  [
    { ...tee, supports: [{ ...FOOT, type: "simple" }] },
    /the shell is free to turn about the axis through \(0, 0.1, 0\) along \(0, 1, 0\)$/,
  ],
  [
    { ...pipe, supports: [{ on: ["bottom", "top"], type: "diaphragm" }] },
    /the shell is free to slide along \(0, 0, 1\)$/,
  ],
  [
    { ...pipe, supports: [{ on: "bottom", type: "symmetry" }] },
    /slide along \(1, 0, 0\), to slide along \(0, 1, 0\) and to turn about the axis .* along \(0, 0, 1\)/,
  ],
  [
    { ...tee, mesh: hinged, supports: [{ on: "root", type: "clamped" }] },
    /the part with triangle 1 is free to turn .*joined only at single nodes, such as node 1/,
  ],
  [
    {
      ...tee,
      mesh: walls(
        [
          [
            [0, 0],
            [0, 1],
          ],
          [
            [2, 1],
            [3, 1],
          ],
        ],
        1,
      ),
    },
    /nothing holds it; the mesh has 2 separate parts/,
  ],
])("a mechanism is described in words, %#", async (model, message) => {
  await expect(run(model)).rejects.toThrow(message);
});

test.each([
  [
    { probes: [[0.5, 0.1, 0.5]] },
    /probes\[0\]: \(0.5, 0.1, 0.5\) is not on the shell; the nearest node is .* 0.5 away/,
  ],
  [{ probes: [[0.5, 0.1]] }, /probes\[0\]: needs three coordinates/],
  [{ loads: [{ selfWeight: 9.81 }] }, /loads\[0\].selfWeight: needs the direction of gravity/],
  [{ loads: [{ traction: [1, 0], on: TIP }] }, /loads\[0\].traction: needs three components/],
  [{ loads: [{ force: 1, at: [0, 0, 1] }] }, /loads\[0\].force: .*a fold has no one normal/],
  [{ loads: [{ lineForce: 1, on: JOINT }] }, /loads\[0\].lineForce: .*a fold has no one normal/],
  [{ loads: [{ edgeMoment: 1, on: JOINT }] }, /loads\[0\].edgeMoment: needs edges of one face alone/],
  [
    {
      loads: [
        {
          traction: [1, 0, 0],
          on: {
            line: [
              [0.2, 0, 1],
              [0.2, 0.2, 1],
            ],
          },
        },
      ],
    },
    /loads\[0\].on.line: edges of the mesh lie along only 0 of its length/,
  ],
  [{ loads: [{ traction: [1, 0, 0], on: { where: "x > 2" } }] }, /loads\[0\].on: no edge meets this condition/],
  [
    { loads: [{ traction: [1, 0, 0], on: { where: "x > 0.4" } }] },
    /loads\[0\].on: the condition holds on whole triangles/,
  ],
  [{ loads: [{ pressure: "log(x)" }] }, /loads\[0\].pressure: must be finite, but is .* at \(/],
  [
    { loads: [{ moment: [1, 0, 0], at: [1, 0, 1] }] },
    /loads\[0\].moment: a shell in space does not take this; use edgeMoment/,
  ],
  [{ beams: [] }, /beams: a shell in space does not take this; mesh a stiffener/],
  [{ thickness: "0.01 * x" }, /thickness: must be greater than 0, not .* at \(/],
  [{ material: { E: 1, nu: 0 }, loads: [{ temperature: 1 }] }, /material: needs alpha.* for loads\[0\].temperature/],
  [{ material: { E: 1, nu: 0 }, analysis: { type: "vibration" } }, /material: needs density/],
  [{ material: { law: "neo-hookean", E: 1, nu: 0 } }, /material.law: these shells take small strains/],
  [{ material: fibres }, /direction: is missing/],
  [{ material: fibres, direction: [1, 0, 0] }, /direction: is zero or normal to the surface near/],
  [{ material: fibres, direction: [0, 1, 0], element: "tdnns-shell2" }, /material: needs G13 and G23/],
  [{ supports: [{ ...FOOT, uz: 1 }] }, /supports\[0\].uz: goes with the type displacement, not clamped/],
  [
    { supports: [FOOT, { at: [0, 0, 0], type: "displacement", uz: 1 }] },
    /supports\[1\]: contradicts another support.* near \(0, 0, 0\)/,
  ],
  [{ analysis: { type: "buckling" } }, /loads: buckling needs a load/],
  [{ element: "bell" }, /mesh/],
])("bad input names its place and its cause: %j", async (changes, message) => {
  await expect(run({ ...tee, ...changes })).rejects.toThrow(message);
});

test("with surface, z is refused, since x and y are not those of space", async () => {
  const model = { ...pipe, supports: [{ on: "bottom", type: "clamped" }], loads: [{ pressure: "2 - z" }] };
  await expect(run(model)).rejects.toThrow(/loads\[0\].pressure: .*call the coordinates in space X, Y and Z/);
});

test("a thick shell, a point force and a large deflection are told of", async () => {
  const model = {
    ...pipe,
    thickness: 0.3,
    supports: [{ on: "bottom", type: "clamped" }],
    loads: [{ force: -1e4, at: [PI, 2] }],
  };
  const { warnings, notes } = await run(model);
  expect(warnings).toContainEqual(
    expect.stringMatching(/thickness of 0.3 is large for its radius of 1 .*tdnns-shell3/),
  );
  expect(warnings).toContainEqual(expect.stringMatching(/loads\[0\]: the greatest stress is at this point/));
  expect(notes).toContainEqual(expect.stringMatching(/deflects by more than its thickness/));
});

test("a point or a vector in space chooses the shell, and a plate stays a plate", async () => {
  const plate = { ...STEEL, mesh: rectangle(1, 1, 1, 1), supports: [{ on: "left", type: "clamped" }] };
  expect((await run({ ...plate, loads: [{ force: [0, 0, 1], at: [1, 1] }] })).element).toBe("hhj-shell3");
  expect((await run({ ...plate, loads: [{ force: 1, at: [1, 1] }] })).element).toBe("bell");
});

test.each([
  [{ loads: [{ pressure: 1, region: { where: "Z < 0.7" } }] }, /loads\[0\].region cuts through triangles/],
  [{ loads: [{ bodyForce: [0, 0, "Z < 0.6"] }] }, /loads\[0\].bodyForce jumps or varies too fast/],
  [{ loads: [{ lineForce: "x < 1", on: "top" }] }, /loads\[0\].lineForce jumps or varies too fast/],
  [{ thickness: "0.01 - 0.008 * (Z > 0.7)" }, /thickness jumps or varies too fast/],
  [{ surface: { X: "cos(x)", Y: "sin(x) + 0.3 * abs(y - 0.5)", Z: "y" } }, /the triangles miss the surface by/],
])("what the mesh cannot follow is warned of: %j", async (changes, message) => {
  const model = { ...pipe, supports: [{ on: "bottom", type: "clamped" }] };
  expect((await run({ ...model, ...changes })).warnings).toContainEqual(expect.stringMatching(message));
});

test("steps and kinks along lines of the mesh are not", async () => {
  const loads = [
    { pressure: "max(0, 1 - Z) * cos(x)" },
    { bodyForce: [0, 0, "Z < 1"], region: { where: "hypot(X, Y, Z) < 1.415" } },
  ];
  const { warnings } = await run({
    ...pipe,
    thickness: "0.01 + 0.01 * (Z < 1)",
    supports: [{ on: "bottom", type: "clamped" }],
    loads,
  });
  expect(warnings.filter((each: string) => !/coarse/.test(each))).toEqual([]);
});
