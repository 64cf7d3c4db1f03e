import { describe, expect, test } from "vitest";
import { D, E, EI, FOOT, PI, STEEL, STRIP, TEE, TIP, alpha, cross, density, displacement, gap, h } from "./shapes.js";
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

describe("loads and supports", () => {
  const tee = { ...STEEL, element: "hhj-shell2", mesh: TEE, probes: [[1, 0.2, 1]] };

  test("a free body grows with its temperature, without stress", async () => {
    const supports = [
      { at: [0, 0, 0], type: "simple" },
      { at: [0, 0.2, 0], type: "displacement", ux: 0, uz: 0 },
      { at: [0, 0, 1], type: "displacement", ux: 0 },
    ];
    const { probes, extremes, strainEnergy, warnings } = await run({ ...tee, supports, loads: [{ temperature: 50 }] });
    expect(
      gap(
        displacement(probes[0]),
        [1, 0.2, 1].map((x) => 50 * alpha * x),
      ),
    ).toBeLessThan(1e-11);
    expect(extremes.vonMises.max.value).toBeLessThan(1e-7 * E * alpha * 50);
    expect(strainEnergy).toBeLessThan(1e-15);
    expect(warnings).toEqual([]);
  });

  test.each(["hhj-shell2", "tdnns-shell3"])(
    "%s: heat opens no arch, and a hinged one has the thrust of beam theory",
    async (element) => {
      const arch = {
        ...STRIP,
        ...tube(1, 0.2, [12, 1], PI),
        element,
        loads: [{ temperature: 100 }],
        probes: [
          [-1, 0, 0],
          [0, 1, 0.1],
        ],
      };
      const free = [
        { on: "left", type: "displacement", ux: 0, uy: 0, slope: 0 },
        { at: [1, 0, 0], type: "displacement", uz: 0 },
      ];
      const grown = await run({ ...arch, supports: free });
      expect(gap(displacement(grown.probes[0]), [-200 * alpha, 0, 0])).toBeLessThan(1e-4 * 200 * alpha);
      expect(grown.extremes.vonMises.max.value).toBeLessThan(1e-7 * E * alpha * 100);
      const large = await run({ ...arch, supports: free }, { type: "nonlinear", steps: 1 });
      expect(gap(displacement(large.probes[0]), [-200 * alpha, 0, 0])).toBeLessThan(2e-3 * 200 * alpha);
      // Fibres that alone expand, around the arch.
      const material = { E1: E, E2: E, nu12: 0, G12: E / 2, G13: E, G23: E, alpha1: alpha, alpha2: 0 };
      const hinged = await run({ ...arch, material, supports: [{ on: ["left", "right"], type: "simple" }] });
      expect(off(hinged.probes[1].Mxx, (4 * EI * 100 * alpha) / PI)).toBeLessThan(0.02);
    },
  );

  test("a condition picks every line that meets it, inside or not", async () => {
    const beam = {
      ...STRIP,
      element: "hhj-shell3",
      mesh: rectangle(2, 0.2, 4, 1),
      loads: [{ pressure: 1 }],
      probes: [[1, 0.1]],
    };
    const { probes } = await run({ ...beam, supports: [{ on: { where: "abs(sin(pi * x)) < 1e-6" }, type: "simple" }] });
    expect(off(probes[0].Mxx, -1 / 8)).toBeLessThan(1e-3);
  });

  test("a plate that is held has the stress and the energy of its heat", async () => {
    const model = {
      ...STEEL,
      element: "hhj-shell2",
      mesh: rectangle(1, 2, 2, 2),
      supports: [{ on: "boundary", type: "clamped" }],
    };
    const { extremes, strainEnergy, warnings } = await run({ ...model, loads: [{ temperature: 50 }] });
    const stress = (-E * alpha * 50) / (1 - nu);
    expect(off(extremes.sxxMinus.min.value, stress)).toBeLessThan(1e-9);
    expect(off(strainEnergy, -2 * h * stress * alpha * 50)).toBeLessThan(1e-9);
    expect(warnings).toEqual([]);
  });

  test("weight follows the sections and a thickness that varies, and combinations add up", async () => {
    const { cases, envelope } = await run({
      ...tee,
      supports: [FOOT],
      sections: [{ region: { where: "x > 0" }, thickness: "0.02 - 0.01 * x" }],
      cases: [
        { name: "G", loads: [{ selfWeight: [0, 0, -10] }] },
        { name: "Q", loads: [{ force: [0, 0.3, 0], at: [0.63, 0.07, 1] }] },
      ],
      combinations: [{ name: "both", factors: { G: 2, Q: -3 } }],
    });
    const [G, Q, both] = cases;
    expect(off(G.reaction, -10 * density * 0.2 * (2 * h + 0.015))).toBeLessThan(1e-9);
    expect(off(G.reactions[0].moment[1], 10 * density * 0.2 * (0.01 - 0.01 / 3 - h / 2))).toBeLessThan(1e-8);
    expect(gap(Q.reactions[0].moment, cross([0.63, -0.03, 1], [0, 0.3, 0]))).toBeLessThan(1e-8);
    expect(off(both.probes[0].uz, 2 * G.probes[0].uz - 3 * Q.probes[0].uz)).toBeLessThan(1e-8);
    expect(envelope.extremes.u.max).toMatchObject({ case: "both", value: both.extremes.u.max.value });
  });

  test("springs and a foundation take what statics says", async () => {
    const [k, r] = [1e3, 0.05];
    const spring = { on: FOOT.on, type: "spring", stiffness: [k, k, k], rotationalStiffness: r };
    const model = {
      ...tee,
      ...STRIP,
      element: "hhj-shell3",
      supports: [spring],
      loads: [{ traction: [0, 0, -1e-3], on: TIP }],
    };
    const { probes, reactions } = await run(model);
    expect(off(-probes[0].uz, 1e-3 * (4 / (3 * EI) + 1 / (E * h) + 1 / k + 1 / r))).toBeLessThan(1e-7);
    expect(gap([reactions[0].force, reactions[0].moment[1]], [-2e-4, 2e-4])).toBeLessThan(1e-10);

    const bed = await run({
      ...STEEL,
      ...tube(1, 0.2, [2, 1], 0.2),
      supports: [
        { on: ["left", "right", "bottom"], type: "symmetry" },
        { type: "foundation", stiffness: 3000 },
      ],
      loads: [{ pressure: 1 }],
      probes: [[0.1, 0]],
    });
    expect(off(bed.probes[0].w, 1 / (E * h + 3000))).toBeLessThan(1e-3);
  });

  test("a support that moves and turns carries the body along", async () => {
    const support = { on: FOOT.on, type: "displacement", ux: 0.1, uy: 0, uz: "0.2 * y", slope: 0 };
    const { probes, strainEnergy } = await run({ ...tee, supports: [support] });
    expect(gap(displacement(probes[0]), [0.1, -0.2, 0.04])).toBeLessThan(1e-8);
    expect(strainEnergy).toBeLessThan(1e-12);
  });

  test("a mirror that is oblique to the shell takes its normal from the model", async () => {
    const model = { ...STRIP, element: "hhj-shell3", loads: [{ bodyForce: [0, 0, -1e-3] }], probes: [[0, 0, 0.5]] };
    const eaves = { on: { where: "z < 1e-9" }, type: "simple" };
    const whole = await run({
      ...model,
      mesh: walls(
        [
          [
            [-1, 0],
            [0, 0.5],
          ],
          [
            [0, 0.5],
            [1, 0],
          ],
        ],
        0.2,
      ),
      supports: [eaves],
    });
    const ridge = { on: { where: "x < 1e-9" }, type: "symmetry" };
    const half = {
      ...model,
      mesh: walls(
        [
          [
            [0, 0.5],
            [1, 0],
          ],
        ],
        0.2,
      ),
    };
    const { probes } = await run({ ...half, supports: [eaves, { ...ridge, normal: [1, 0, 0] }] });
    expect(off(probes[0].uz, whole.probes[0].uz)).toBeLessThan(1e-6);
    const { warnings } = await run({ ...half, supports: [eaves, ridge] });
    expect(warnings).toContainEqual(
      expect.stringMatching(
        /supports\[1\]: a plane of symmetry is taken to have the normal \(-0.894\d*, 0, 0.447\d*\)/,
      ),
    );
  });

  test("units and the place in space change nothing", async () => {
    const [unit, small, far] = await Promise.all(
      [
        [1, 0],
        [1e-5, 0],
        [1e3, 1e8],
      ].map(async ([scale, shift]) => {
        const { probes } = await run({
          element: "tdnns-shell2",
          mesh: rectangle(PI / 2, 1, 3, 3),
          surface: { X: `${shift} + ${scale} * cos(x)`, Y: `${scale} * sin(x)`, Z: `${scale} * y` },
          material: { E, nu },
          thickness: 0.02 * scale,
          supports: [
            { on: "bottom", type: "diaphragm" },
            { on: ["left", "right", "top"], type: "symmetry" },
          ],
          loads: [{ pressure: "cos(2 * x)" }],
          probes: [[0, 1]],
        });
        return probes[0].w / scale;
      }),
    );
    expect(Math.max(off(small, unit), off(far, unit))).toBeLessThan(1e-7);
  });
});
