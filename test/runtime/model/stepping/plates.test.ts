import { describe, expect, test } from "vitest";
import { ConvergenceError, solve } from "../../../../runtime/index.js";
import { clampedDisc, clampedSquare } from "../../../../scripts/papers/large-deflection.js";
import { A, D, E, PI, STEEL, alpha, h, nonlinear, nu, off, rectangle, root, strip } from "./models.js";

describe("von Karman's plate", () => {
  test.each([
    ["bell", 4, 0.002],
    ["argyris", 3, 0.002],
    ["hct12", 6, 0.002],
    ["hct9", 6, 0.01],
  ] as const)("the clamped square deflects by 1.8559 thicknesses at Q = 402, with %s", async (element, cells, part) => {
    const result = await nonlinear(clampedSquare(element, cells, 402), { steps: 2 });
    expect(off(result.probes[0].w / 1e-3, 1.8559)).toBeLessThan(part);
    expect(off(result.reaction, result.load)).toBeLessThan(1e-7);
    expect(result.factor).toBe(1);
    expect(result.probes).toEqual(result.steps.at(-1)!.probes);
  });

  test("the clamped disc has Way's deflection and stresses", async () => {
    const { probes } = await nonlinear(clampedDisc(0.25, 15), { steps: 2 });
    expect(off(probes[0].w / 1e-3, 1.3021)).toBeLessThan(0.002);
    expect(off(probes[0].Nxx / 1e-9, 1.6109)).toBeLessThan(0.005);
    expect(off(probes[0].sxx / 1e-6, 2.9761)).toBeLessThan(0.005);
    expect(off(probes[0].vonMises / 1e-6, 1.6109 + 2.9761)).toBeLessThan(0.005);
  });

  test("Newton's method converges quadratically, with mixed integration points or without, to the same state", async () => {
    const model = strip({ loads: [{ pressure: 0.05 }] });
    const [mixed, plain] = await Promise.all(
      [true, false].map((mixed) => nonlinear(model, { steps: 3, mixed, tolerance: 1e-13 })),
    );
    expect(off(mixed.probes[0].w, plain.probes[0].w)).toBeLessThan(1e-11);
    for (const { residuals } of [mixed, plain].map(({ steps }) => steps.at(-1)!)) {
      const [a, b, c] = residuals.filter((size) => size > 1e-13).slice(-3);
      expect(Math.log(c / b) / Math.log(b / a)).toBeGreaterThan(1.6);
    }
  });

  test("a strip under pressure follows the closed form of Timoshenko, and pulls on its hinges", async () => {
    const q = 0.3;
    const slope = (N: number, x: number, k = Math.sqrt(N / D)) =>
      (q / N) * (Math.sinh(k * (x - 0.5)) / (k * Math.cosh(k / 2)) - (x - 0.5));
    const stretch = (N: number) =>
      Array.from({ length: 2000 }, (_, i) => slope(N, (i + 0.5) / 2000) ** 2 / 4000).reduce((a, b) => a + b);
    const N = root((N) => A * stretch(N) - N, 1e-2, 1e2);
    const w = (q / N) * (1 / 8 - (D / N) * (1 - 1 / Math.cosh(Math.sqrt(N / D) / 2)));
    const supports = ["left", "right"].map((on) => ({ on, type: "clamped" }));
    const { probes, reactions, strainEnergy, steps } = await nonlinear(
      strip({ loads: [{ pressure: q }], inPlane: { supports } }, 8),
      { steps: 1 },
    );
    expect(w).toBeGreaterThan(h);
    expect(off(probes[0].w, w)).toBeLessThan(1e-4);
    expect(off(probes[0].Nxx, N)).toBeLessThan(1e-3);
    expect(off(probes[0].Nyy, nu * N)).toBeLessThan(1e-3);
    expect(reactions.map(({ name }) => name).slice(2, 4)).toEqual(["left (in plane)", "right (in plane)"]);
    expect(off(reactions[2].forceX!, 0.2 * N)).toBeLessThan(1e-3);
    const moment = (x: number, k = Math.sqrt(N / D)) =>
      (q / k ** 2) * (1 - Math.cosh(k * (x - 0.5)) / Math.cosh(k / 2));
    const bending = Array.from({ length: 500 }, (_, i) => moment((i + 0.5) / 500) ** 2 / (1000 * D)).reduce(
      (a, b) => a + b,
    );
    expect(off(strainEnergy, 0.2 * (bending + N ** 2 / (2 * A)))).toBeLessThan(1e-3);
    expect(steps.length).toBeGreaterThan(1);
  });

  test("under small loads it is the linear plate, with all that its model has", async () => {
    const model = {
      ...STEEL,
      mesh: rectangle(2, 1, 4, 2),
      thickness: "0.01 + 0.002 * x",
      sections: [
        {
          region: { where: "x > 1" },
          material: { E1: 3e5, E2: 1e5, nu12: 0.25, G12: 5e4, angle: 30, alpha1: 1e-5, alpha2: 0 },
        },
      ],
      supports: [
        { on: "left", type: "clamped", deflection: 1e-8 },
        { at: [2, 0], type: "column", name: "post" },
        { at: [2, 1], type: "spring", stiffness: 3, name: "coil" },
        { type: "foundation", stiffness: 0.1 },
      ],
      beams: [{ on: "top", EI: 0.05, GJ: 0.02 }],
      cases: [
        { name: "G", loads: [{ pressure: 1e-8 }, { force: 1e-8, at: [1.3, 0.4] }, { temperatureDifference: 1e-5 }] },
        {
          name: "S",
          loads: [
            { settlement: 2e-8, support: "post" },
            { settlement: 1e-8, support: "coil" },
          ],
        },
      ],
      combinations: [{ name: "both", factors: { G: 1.35, S: 2 } }],
      probes: [
        [1.5, 0.5],
        [0.4, 0.7],
      ],
    };
    const linear = (await solve(model as never)).cases[2];
    const result = await nonlinear(model, { case: "both", steps: 2 });
    for (const key of ["w", "Mxx", "Mxy", "bearing"])
      result.probes.forEach((probe, i) => expect(off(probe[key], linear.probes[i][key])).toBeLessThan(1e-6));
    linear.reactions.forEach(({ force }, i) => expect(off(result.reactions[i].force, force)).toBeLessThan(1e-6));
    expect(off(result.strainEnergy, linear.strainEnergy)).toBeLessThan(1e-6);
    expect(off(result.steps[0].probes[0].Mxx, linear.probes[0].Mxx / 2)).toBeLessThan(1e-6);
    expect(result.notes.join()).toMatch(/the edges slide/);
    await expect(nonlinear(model)).rejects.toThrow(/analysis.case: is missing.*"G", "S", "both"/);
  });

  test("the linear plate's note points here, and a steep or narrow bend is warned of", async () => {
    const model = strip({ loads: [{ pressure: 3000 }] }, 2);
    expect((await solve({ ...model, inPlane: undefined } as never)).notes.join()).toMatch(
      /exceeds the thickness.*type: nonlinear/,
    );
    const { warnings } = await nonlinear(model, { steps: 1 });
    expect(warnings.join()).toMatch(/a slope reaches.*confine bending to a width/);
  });
});

describe("buckling", () => {
  const critical = (PI ** 2 * D * (1 - nu)) / (E * h * alpha);
  const heated = strip({
    inPlane: { supports: [{ on: ["left", "right"], type: "clamped" }], loads: [{ temperature: 3 * critical }] },
  });
  /** The force stays at Euler's, so the slopes take up the rest of the expansion. */
  const bowed = (factor: number) => (2 / PI) * Math.sqrt((1 + nu) * alpha * critical * (3 * factor - 1));

  test("a heated strip leaves the flat state at its buckling temperature, and bows as the closed form says", async () => {
    const { bifurcations, steps, warnings, strainEnergy } = await nonlinear(heated, { branch: true, steps: 4 });
    expect(bifurcations).toMatchObject([{ factor: expect.closeTo(1 / 3, 6), followed: true }]);
    for (const step of steps.slice(bifurcations[0].step + 1))
      expect(off(step.probes[0].w, bowed(step.factor))).toBeLessThan(1e-3);
    expect(steps.map(({ factor }) => factor)).toEqual(expect.arrayContaining([0.25, 0.5, 0.75, 1]));
    // Across the strip the strain is held at zero, so its force there is nu times Euler's, and that of the heat.
    const [along, across] = [PI ** 2 * D, nu * PI ** 2 * D + 3 * E * h * alpha * critical];
    const stretching = (along ** 2 - 2 * nu * along * across + across ** 2) / (2 * E * h);
    const bending = (D * PI ** 4 * bowed(1) ** 2) / 4;
    expect(off(strainEnergy, 0.2 * (bending + stretching))).toBeLessThan(1e-3);
    expect(warnings).toEqual([]);
  });

  test("unless it is asked to branch, it stays flat, and says that this is unstable", async () => {
    const { bifurcations, steps, warnings, probes } = await nonlinear(heated, { steps: 2 });
    expect(bifurcations).toMatchObject([{ factor: expect.closeTo(1 / 3, 6), followed: false }]);
    expect([probes[0].w, steps.at(-1)!.unstable]).toEqual([0, 1]);
    expect(warnings).toEqual([expect.stringMatching(/buckles at a load factor of 0.33333.*branch: true/)]);
  });

  test.each([["-1e-3 * sin(pi * x)"], [{ mode: 1, amplitude: -1e-3 }]])(
    "the imperfection %j grows without a bifurcation",
    async (imperfection) => {
      const { bifurcations, probes } = await nonlinear(heated, { imperfection, steps: 1 });
      const force = (w: number) => (A * PI ** 2 * ((w + 1e-3) ** 2 - 1e-6)) / 4 - 3 * PI ** 2 * D;
      expect(
        off(
          -probes[0].w,
          root((w) => D * PI ** 2 * w + force(w) * (w + 1e-3), 1e-4, 1),
        ),
      ).toBeLessThan(1e-4);
      expect(bifurcations).toEqual([]);
    },
  );

  const panel = {
    ...STEEL,
    mesh: rectangle(1, 1, 3, 3),
    supports: [{ on: "boundary", type: "simple" }],
    probes: [[0.5, 0.5]],
  };
  const N = 6 * PI ** 2 * D;

  test("a compressed panel branches at its linear buckling load, alike under given forces and edge loads", async () => {
    const [given, loaded] = await Promise.all(
      [{ Nxx: -N }, { loads: [{ normalTraction: -N, on: ["left", "right"] }] }].map((inPlane) =>
        nonlinear({ ...panel, inPlane }, { branch: true, steps: 3 }),
      ),
    );
    const [linear] = (
      (await solve({
        ...panel,
        inPlane: { Nxx: -N },
        analysis: { type: "buckling" },
      } as never)) as never as VibrationResult
    ).bucklingFactors;
    for (const { bifurcations } of [given, loaded]) expect(off(bifurcations[0].factor, linear)).toBeLessThan(1e-6);
    expect(off(linear, 4 / 6)).toBeLessThan(1e-3);
    expect(given.probes[0].w).toBeGreaterThan(h);
    for (const key of ["w", "Nxx", "Mxx"]) expect(off(given.probes[0][key], loaded.probes[0][key])).toBeLessThan(1e-6);
  });

  test("a displacement that only the branch has can still be gone to, and is missed without it", async () => {
    const [model, until] = [
      { ...panel, inPlane: { Nxx: -1e-3 * N } },
      { at: [0.5, 0.5], displacement: h },
    ];
    const { probes, factor } = await nonlinear(model, { until, branch: true, steps: 2 });
    expect(Math.hypot(probes[0].w, probes[0].ux, probes[0].uy)).toBeCloseTo(h, 9);
    expect(factor).toBeGreaterThan(667);
    await expect(nonlinear(model, { until })).rejects.toThrow(/does not grow with the loads/);
    await expect(nonlinear(model, { until, control: "arc-length" })).rejects.toThrow(
      /passed a bifurcation; give branch/,
    );
  });

  test("loads in the plane must be in balance where nothing holds it", async () => {
    const inPlane = { loads: [{ normalTraction: -N, on: "left" }] };
    await expect(nonlinear({ ...panel, inPlane })).rejects.toThrow(/inPlane.supports: .*not in balance/);
  });
});

describe("a shallow arch under a sine load", () => {
  const arch = (rise: number) => ({
    model: strip({ loads: [{ pressure: "0.1 * sin(pi * x)" }] }, 8),
    imperfection: `-${rise} * sin(pi * x)`,
    factorAt: (w: number) => (PI ** 4 * (D * w + (A / 4) * w * (w - rise) * (w - 2 * rise))) / 0.1,
    until: { at: [0.5, 0.1], displacement: 2.3 * rise },
  });
  const { model, imperfection, factorAt, until } = arch(h);
  const limits = [-1, 1].map((sign) => h + sign * Math.sqrt((h * h - (4 * D) / A) / 3));

  test.each(["arc-length", "displacement"])(
    "snaps through, and the control %s locates both limit points",
    async (control) => {
      const { limitPoints, steps, bifurcations, displacementAt } = await nonlinear(model, {
        control,
        until,
        imperfection,
        steps: 8,
      });
      expect(limitPoints.map(({ factor }) => factor / factorAt(limits[0]))).toEqual(
        limits.map((w) => expect.closeTo(factorAt(w) / factorAt(limits[0]), 3)),
      );
      limitPoints.forEach(({ displacement }, k) => expect(off(displacement, limits[k])).toBeLessThan(1e-3));
      for (const { factor, probes } of steps)
        expect(Math.abs(factor - factorAt(probes[0].w))).toBeLessThan(5e-4 * factorAt(2.3 * h));
      const between = steps.slice(limitPoints[0].step + 1, limitPoints[1].step);
      expect(between.map(({ unstable }) => unstable)).toEqual(between.map(() => 1));
      expect([bifurcations, displacementAt, steps.at(-1)!.displacement]).toEqual([
        [],
        [0.5, 0.1],
        expect.closeTo(2.3 * h, 9),
      ]);
      expect(steps[limitPoints[0].step].solution!.at(0.5, 0.1).w).toBe(limitPoints[0].probes[0].w);
    },
  );

  test.each([1, 3, 100])(
    "under %d times the load, control of the load stops at the limit, and keeps what converged",
    async (factor) => {
      const error = await nonlinear(model, { imperfection, steps: 1, until: { factor } }).catch((error) => error);
      expect(error).toBeInstanceOf(ConvergenceError);
      expect(error).toMatchObject({
        name: "ModelError",
        code: "numerical",
        message: expect.stringMatching(/beyond a load factor of.*limit point.*arc-length/),
      });
      expect(off(error.partial.factor, factorAt(limits[0]))).toBeLessThan(1e-3);
      expect(JSON.parse(JSON.stringify(error.partial)).partial).toMatch(/no equilibrium beyond/);
      for (const step of error.partial.steps) expect(off(step.factor, factorAt(step.probes[0].w))).toBeLessThan(1e-3);
    },
  );

  test("a higher arch branches before its limit, into a shape of two half waves", async () => {
    const high = arch(2 * h);
    const result = await nonlinear(high.model, {
      control: "arc-length",
      branch: true,
      imperfection: high.imperfection,
      until: { at: [0.5, 0.1], displacement: 2 * h },
      steps: 5,
    });
    const w = 2 * h - Math.sqrt(4 * h * h - (16 * D) / A);
    expect(off(result.bifurcations[0].factor, high.factorAt(w))).toBeLessThan(2e-3);
    // The force stays at the second of Euler's. The first harmonic alone carries the load, and it is flat.
    expect(off(result.factor, (PI ** 4 * D * 2 * h) / 0.1)).toBeLessThan(5e-3);
    expect(Math.abs(result.at(0.25, 0.1).w - result.at(0.75, 0.1).w)).toBeGreaterThan(h);
  });
});

test("in-plane supports on the boundary yield to a line of symmetry, as all supports there do", async () => {
  const named = clampedSquare("bell", 2, 402);
  const general = { ...named, inPlane: { supports: [{ on: "boundary", type: "clamped" }] } };
  const [one, other] = await Promise.all([named, general].map((model) => nonlinear(model, { steps: 1 })));
  expect(off(other.probes[0].Nxx, one.probes[0].Nxx)).toBeLessThan(1e-7);
});

test("an imperfection is among the fields, and one that the mesh cannot follow is warned of", async () => {
  const model = strip({ loads: [{ pressure: 1e-4 }] }, 4);
  const smooth = await nonlinear(model, { steps: 1, imperfection: "1e-3 * sin(pi * x)" });
  expect([smooth.probes[0].w0, smooth.warnings]).toEqual([expect.closeTo(1e-3, 6), []]);
  const { warnings } = await nonlinear(model, { steps: 1, imperfection: "1e-3 * exp(-(20 * (x - 0.4))^2)" });
  expect(warnings.join()).toMatch(/imperfection varies too fast/);
});

test.each([
  [{ imperfection: 0.5 }, /analysis.imperfection: is the same everywhere/],
  [{ imperfection: { amplitude: 1 } }, /no buckling mode 1/],
  [{ until: { at: [0, 0], displacement: 1 } }, /analysis.until.at: is held in place/],
  [{ control: "displacement" }, /analysis.until: needs the point/],
])("the analysis %j is refused", async (analysis, message) => {
  await expect(nonlinear(strip({ loads: [{ pressure: 1 }] }, 2), analysis)).rejects.toThrow(message);
});

test("a bowed strip's membrane force comes of the length that it gains beyond its imperfection", async () => {
  const [bow, w] = [h, h / 2];
  const stretching = (A * PI ** 2 * w * (w + 2 * bow)) / 4;
  const pressure = PI ** 4 * D * w + PI ** 2 * stretching * (w + bow);
  const { probes, at } = await nonlinear(strip({ loads: [{ pressure: `${pressure} * sin(pi * x)` }] }), {
    steps: 2,
    imperfection: `${bow} * sin(pi * x)`,
  });
  expect(off(probes[0].w, w)).toBeLessThan(1e-3);
  for (const x of [0.25, 0.5]) expect(off(at(x, 0.1).Nxx, stretching)).toBeLessThan(5e-3);
});
