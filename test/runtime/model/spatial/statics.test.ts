import { describe, expect, test } from "vitest";
import { D, E, EI, FOOT, STEEL, STRIP, TEE, TIP, alpha, cross, displacement, gap, h } from "./shapes.js";
import { nu, off, rectangle, run, tube, turned, walls } from "./shapes.js";
import { thickPlate } from "./thick-plate.js";

describe("a flat shell in any plane is the plate and the membrane of its degree", () => {
  const nodes = [
    [0, 0],
    [1, 0],
    [1.1, 0.9],
    [0, 1],
    [0.45, 0.55],
  ];
  const triangles = [
    [0, 1, 4],
    [2, 1, 4],
    [4, 2, 3],
    [0, 3, 4],
  ];
  const edges = { root: [[0, 3]], far: [[1, 2]], side: [[0, 1]] };
  const turn = (v: number[]) => turned([...v, 0].slice(0, 3), [2 / 7, 3 / 7, 6 / 7], 2);
  const section = {
    material: { E1: 9e4, E2: 2e4, nu12: 0.25, G12: 8e3, G13: 7e3, G23: 4e3, angle: 25 },
    thickness: 0.1,
  };
  const probe = [0.6, 0.3];
  const inSpace = {
    ...section,
    mesh: { nodes: nodes.map(turn), triangles, edges },
    direction: turn([1, 0]),
    probes: [turn(probe)],
  };
  const inPlane = { ...section, mesh: { nodes, triangles, edges }, probes: [probe] };

  test.each(["hhj2", "hhj3", "tdnns2", "tdnns3"])("%s", async (plate) => {
    const acting = {
      supports: [
        { on: "root", type: "clamped" },
        { on: "side", type: "simple" },
      ],
      loads: [{ pressure: 3 }, { edgeMoment: 0.4, on: "far" }, { lineForce: -1, on: "far" }],
    };
    const flat = await run({
      ...inPlane,
      ...acting,
      element: plate.startsWith("hhj") ? plate : await thickPlate(+plate.at(-1)!),
    });
    const shell = await run({ ...inSpace, ...acting, element: plate.replace(/\d/, "-shell$&") });
    for (const key of ["w", "Mxx", "Myy", "Mxy"])
      expect(off(shell.probes[0][key], flat.probes[0][key]), key).toBeLessThan(1e-8);
    expect(off(shell.strainEnergy, flat.strainEnergy)).toBeLessThan(1e-8);
    expect(off(shell.probes[0].sxxPlus, flat.probes[0].sxx)).toBeLessThan(1e-7);
  });

  test.each([2, 3])("lagrange%i", async (degree) => {
    const supports = [{ on: "root", type: "clamped" }];
    const loads = (force: number[]) => [
      { traction: force, on: "far" },
      { normalTraction: 2, on: "side" },
    ];
    const flat = await run({ ...inPlane, supports, loads: loads([1, 2]), element: `lagrange${degree}` });
    const shell = await run({ ...inSpace, supports, loads: loads(turn([1, 2])), element: `hhj-shell${degree}` });
    for (const key of ["Nxx", "Nyy", "Nxy", "u"])
      expect(off(shell.probes[0][key], flat.probes[0][key]), key).toBeLessThan(1e-8);
    expect(gap(shell.axes.probes[0].x, turn([1, 0]))).toBeLessThan(1e-12);
  });
});

describe("folds and branches", () => {
  const P = 1e-3;
  const loaded = {
    ...STRIP,
    mesh: TEE,
    supports: [FOOT],
    loads: [{ traction: [0, 0, -P], on: TIP }],
    probes: [
      [1, 0.1, 1],
      [-1, 0.1, 1],
      [0, 0.1, 0.5],
    ],
  };

  test.each(["hhj-shell3", "tdnns-shell3"])("%s: a tee bends as a frame does", async (element) => {
    const { probes, reactions } = await run({ ...loaded, element });
    const [shortening, shear] = [P / (E * h), element.startsWith("tdnns") ? P / ((5 / 12) * E * h) : 0];
    expect(off(-probes[0].uz, (4 * P) / (3 * EI) + shortening + shear)).toBeLessThan(1e-7);
    expect(off(probes[0].ux, P / (2 * EI))).toBeLessThan(1e-7);
    // The other arm carries nothing, and turns with the joint.
    expect(off(probes[1].uz, P / EI - shortening)).toBeLessThan(1e-7);
    expect(Math.abs(probes[1].M1)).toBeLessThan(1e-7 * P);
    // The post's local x is the global y.
    expect(off(Math.abs(probes[2].Myy), P)).toBeLessThan(1e-7);
    expect(off(probes[2].vonMises, (6 * P) / h ** 2 + P / h)).toBeLessThan(1e-7);
    expect(gap(reactions[0].about, [0, 0.1, 0])).toBeLessThan(1e-12);
    expect(gap(reactions[0].moment, cross([1, 0, 1], [0, 0, -0.2 * P]))).toBeLessThan(1e-8 * P);
  });

  test.each(["hhj-shell2", "tdnns-shell2"])("%s: the faces may be turned any way", async (element) => {
    const triangles = TEE.quadrilaterals.flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ]);
    const model = { ...loaded, ...STEEL, thickness: 0.05, element, loads: [{ traction: [1, 2, "10 * y"], on: TIP }] };
    const [plain, mixed] = await Promise.all(
      [triangles, triangles.map((each, t) => ([0, 3, 4, 9].includes(t) ? each.toReversed() : each))].map((faces) =>
        run({ ...model, mesh: { nodes: TEE.nodes, triangles: faces, merge: 1e-9 } }),
      ),
    );
    expect(gap(displacement(plain.probes[0]), displacement(mixed.probes[0]))).toBeLessThan(1e-9 * plain.probes[0].u);
  });

  test("a closed box twists by the formula of Bredt", async () => {
    const corners = [
      [-0.5, -0.5],
      [0.5, -0.5],
      [0.5, 0.5],
      [-0.5, 0.5],
    ];
    const mesh = walls(
      corners.map((from, k) => [from, corners[(k + 1) % 4]]),
      3,
      1,
      2,
    );
    const flow = [["z * (abs(z) > 0.4999)", 0, "-x * (abs(x) > 0.4999)"]].map((traction) => ({
      traction,
      on: { where: "y > 2.999" },
    }));
    const { probes, reactions } = await run({
      ...STEEL,
      mesh,
      supports: [{ on: { where: "y < 1e-9" }, type: "clamped" }],
      loads: flow,
      probes: [[0, 3, 0.5]],
    });
    // A shear flow of 0.5 makes a torque of 1, and the torsion constant is h.
    expect(off(reactions[0].moment[1], 1)).toBeLessThan(1e-9);
    expect(off(probes[0].ux / 0.5, 3 / ((E / 2.6) * h))).toBeLessThan(1e-3);
    expect(off(Math.abs(probes[0].Nxy), 0.5)).toBeLessThan(2e-3);
  });
});

describe("a tube", () => {
  const sector = {
    ...STEEL,
    ...tube(1, 1, [2, 28], 0.15),
    probes: [
      [1, 0, 0],
      [1, 0, 1],
    ],
  };
  const sides = { on: ["left", "right"], type: "symmetry" };

  test("under pressure has the edge moment and the hoop force of Timoshenko", async () => {
    const { probes, reactions } = await run({
      ...sector,
      supports: [sides, { on: "bottom", type: "clamped" }],
      loads: [{ pressure: 1 }],
    });
    const beta = (3 * (1 - nu * nu)) ** 0.25 / Math.sqrt(h);
    expect(off(probes[0].Myy, -1 / (2 * beta ** 2))).toBeLessThan(0.01);
    expect(off(probes[1].Nxx, 1)).toBeLessThan(1e-3);
    expect(off(probes[1].w, 1 / (E * h))).toBeLessThan(1e-3);
    // The shear at the clamp is p / beta, on a chord of the arc.
    expect(off(Math.hypot(reactions[1].forceX, reactions[1].forceY), (2 * Math.sin(0.075)) / beta)).toBeLessThan(0.1);
  });

  test("takes its fibres from the direction, around it or along it", async () => {
    const material = { E1: 1e5, E2: 1e4, nu12: 0.3, G12: 5e3 };
    const model = {
      ...sector,
      mesh: rectangle(0.15, 1, 1, 4),
      material,
      supports: [sides, { on: "bottom", type: "symmetry" }],
      loads: [{ pressure: 1 }],
    };
    const around = await run({ ...model, direction: ["-Y", "X", 0] });
    const along = await run({ ...model, direction: [0, 0, 1] });
    const across = await run({ ...model, direction: [0, 0, 1], material: { ...material, angle: 90 } });
    expect(off(around.probes[0].w, 1 / (1e5 * h))).toBeLessThan(2e-3);
    expect(off(along.probes[0].w, 1 / (1e4 * h))).toBeLessThan(2e-3);
    expect(off(along.probes[0].Nyy, 1)).toBeLessThan(2e-3);
    expect(off(across.probes[0].w, around.probes[0].w)).toBeLessThan(1e-5);
  });

  test("that is hotter outside has the moment of a held plate", async () => {
    const supports = [sides, { on: "bottom", type: "symmetry" }, { on: "top", type: "displacement", slope: 0 }];
    const { probes } = await run({
      ...sector,
      mesh: rectangle(0.15, 1, 1, 4),
      supports,
      loads: [{ temperatureDifference: 20 }],
    });
    expect(off(probes[0].Myy, (-D * (1 + nu) * alpha * 20) / h)).toBeLessThan(1e-3);
    expect(off(probes[0].syyPlus, (-E * alpha * 10) / (1 - nu))).toBeLessThan(1e-3);
  });
});
