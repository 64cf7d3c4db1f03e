import { describe, expect, test } from "vitest";
import { D, FOOT, PI, STEEL, STRIP, TEE, h, nu, off, rectangle, run, tube, walls } from "./shapes.js";

const about = (texts: readonly string[], pattern: RegExp) => texts.filter((text) => pattern.test(text));
const MIRRORS = { on: ["left", "right", "top"], type: "symmetry" };
const BASE = { on: "bottom", type: "clamped" };

describe("the bending at an edge", () => {
  const LAYER = /bends the shell within/;
  const wall = (cells: number, supports: object[] = [BASE]) => ({
    ...STEEL,
    ...tube(1, 1, [1, cells], 0.05),
    supports: [MIRRORS, ...supports],
    loads: [{ pressure: 1 }],
    probes: [0.005, 0.025, 0.045].map((x) => [x, 0]),
  });
  const mirrored = [{ ...BASE, type: "symmetry" }];

  test.each([1, 2, 4, 10])("is warned of if %i cells miss the moment at a clamp", async (cells) => {
    const { probes, warnings } = await run(wall(cells));
    // Timoshenko's p / (2 beta^2).
    const moment = h / (2 * Math.sqrt(3 * (1 - nu * nu)));
    expect(about(warnings, LAYER).length).toBe(+probes.some(({ Myy }) => off(Math.abs(Myy), moment) > 0.1));
  });

  test("is warned of at a step of the thickness, and not at a mirror", async () => {
    expect((await run(wall(2, mirrored))).warnings).toEqual([]);
    const { warnings } = await run({ ...wall(2, mirrored), thickness: `${h} * (1 + (y > 0.5))` });
    expect(about(warnings, LAYER)).toEqual([expect.stringMatching(/, 0\.5\), which bends/)]);
  });

  test("is not looked for along a straight line of a cylinder, nor at a support that leaves the wall free", async () => {
    const arch = await run({ ...wall(1), ...tube(1, 1, [4, 1], 1), supports: [{ ...BASE, on: "left" }] });
    const sliding = await run(wall(2, [{ on: "bottom", type: "displacement", uz: 0 }]));
    expect(about([...arch.warnings, ...sliding.warnings], LAYER)).toEqual([]);
  });
});

describe("a pipe under half the outside pressure that buckles it", () => {
  const pipe = (length: number) => ({
    ...STEEL,
    ...tube(0.2, length, [4, 2], PI / 2),
    element: "hhj-shell2",
    supports: [{ on: "boundary", type: "symmetry" }],
    loads: [{ pressure: (-1.5 * D) / 0.2 ** 3 }],
  });

  test("stands on short cells", async () => {
    expect((await run(pipe(0.2), { type: "nonlinear", steps: 2 })).warnings).toEqual([]);
  });

  test("blames long cells for its collapse", async () => {
    const model = { ...pipe(4), supports: [MIRRORS, BASE] };
    const error = await run(model, { type: "nonlinear", steps: 2 }).catch((thrown) => thrown);
    expect(error.message).toMatch(/the mesh may be the cause: the triangles near .* are 2 long/);
    expect(about(error.partial.warnings, /too long for the compression/)).toHaveLength(1);
  });
});

describe("as for a plate", () => {
  test.each([
    [0, 0],
    [90, 0],
    [30, 1],
  ])("fibres at %i degrees to a mirror get %i warnings", async (angle, count) => {
    const { warnings } = await run({
      ...tube(1, 1, [2, 1], 0.5),
      layers: [{ material: { E1: 40e3, E2: 9e3, nu12: 0.28, G12: 4e3 }, thickness: h, angle }],
      supports: [{ on: "boundary", type: "symmetry" }],
      loads: [{ pressure: 1 }],
    });
    expect(about(warnings, /axes are oblique/)).toHaveLength(count);
  });

  const tee = { ...STEEL, mesh: TEE, supports: [FOOT] };

  test("a note says that masses have no weight", async () => {
    const model = { ...tee, masses: [{ mass: 1, at: [1, 0, 1] }], loads: [{ selfWeight: [0, 0, -1] }] };
    expect(about((await run(model)).notes, /the masses act only/)).toHaveLength(1);
    expect(about((await run(model, { type: "vibration", modes: 1 })).notes, /the masses act only/)).toEqual([]);
  });

  test("the envelope has the probes and the reactions", async () => {
    const cases = [2, -3].map((force) => ({ name: `${force}`, loads: [{ force: [0, 0, force], at: [1, 0, 1] }] }));
    const result = await run({ ...tee, cases, probes: [[1, 0, 1]] });
    const { probes, reactions } = result.envelope;
    expect(reactions[0].force).toEqual({
      min: { value: expect.closeTo(-3), case: "-3" },
      max: { value: expect.closeTo(2), case: "2" },
    });
    expect(probes[0].uz.min).toEqual({ value: result.cases[1].probes[0].uz, case: "-3" });
  });
});

describe("no warning", () => {
  const strip = { ...STRIP, element: "hhj-shell2", mesh: rectangle(1, 0.1, 4, 1) };

  test("for a free strip that spins", async () => {
    const initial = { velocity: "0.1 * (x - 0.5)" };
    const analysis = { type: "transient", nonlinear: true, duration: 5 * PI, step: PI / 2, initial };
    const { warnings } = await run(strip, { ...analysis, damping: { stiffness: 0.1 } });
    expect(about(warnings, /unstable/)).toEqual([]);
  });

  test.each(["hhj-shell2", "bell"])("%s: for a load that is released, unless it never acted", async (element) => {
    const model = {
      ...strip,
      element,
      supports: [{ ...BASE, on: "left" }],
      loads: [{ pressure: 1e-5, history: "t <= 0" }],
    };
    const analysis = { type: "transient", duration: 1, step: 0.05 };
    expect(about((await run(model, { ...analysis, initial: { static: true } })).warnings, /impulse/)).toEqual([]);
    expect(about((await run(model, analysis)).warnings, /only for an instant/)).toHaveLength(1);
  });

  test("for the points that hold a frame which expands freely", async () => {
    // prettier-ignore
    const mesh = walls([[[0, 0], [1, 0]], [[1, 0], [1, 1]]], 1, 3);
    const supports = [
      { at: [0, 0, 0], type: "simple" },
      { at: [1, 0, 0], type: "displacement", uy: 0, uz: 0 },
      { at: [0, 1, 0], type: "displacement", uz: 0 },
    ];
    expect((await run({ ...STEEL, mesh, supports, loads: [{ temperature: 100 }] })).warnings).toEqual([]);
  });
});

test("a note tells of reversed buckling factors that the mesh cannot give", async () => {
  // The tension is in a narrow band, which buckles in short waves when the load is reversed.
  const { notes, estimatedError } = await run(
    {
      ...STEEL,
      element: "hhj-shell3",
      mesh: rectangle(1, 1, 3, 3),
      supports: [
        { on: "boundary", type: "displacement", uz: 0 },
        { on: "left", type: "displacement", ux: 0 },
        { at: [0, 0], type: "simple" },
      ],
      loads: [{ traction: ["1.2 * y - 1", 0, 0], on: "right" }],
    },
    { type: "buckling", modes: 1 },
  );
  expect(estimatedError).toBeLessThan(0.04);
  expect(about(notes, /too coarse for the reversed loads/)).toHaveLength(1);
});

test("explicit steps are refused in plain words", async () => {
  const model = { ...STEEL, mesh: TEE, supports: [FOOT], loads: [{ pressure: 1 }] };
  await expect(run(model, { type: "transient", duration: 1, method: "explicit" })).rejects.toThrow(
    /rotations of a shell's edges/,
  );
});
