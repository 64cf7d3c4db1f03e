import { describe, expect, test } from "vitest";
import { add, compile, dot, dx, element, energy, form, grad, lagrange, load, power } from "../../../generator/index.js";
import { real, residual, sqrt, subtract, times, exp } from "../../../generator/index.js";
import { correct } from "../../../runtime/analysis/stepping/corrector.js";
import { createSpace, rectangleMesh } from "../../../runtime/index.js";

const unit = rectangleMesh({ width: 1, height: 1, cells: [1, 1] });
const square = (x) => dot(x, x);

describe("a truss that is pushed through a soft spring", async () => {
  // Stiff gradients keep both fields uniform. The truss resists with a (a - 1) (a - 2).
  const stored = energy({ k: real }, ({ a, b }, { k }) =>
    add(
      times(0.25, power(times(a, subtract(a, 2)), 2)),
      times(0.5, k, power(subtract(b, a), 2)),
      times(50, add(square(grad(a)), square(grad(b)))),
    ),
  );
  const push = load({}, ({ b }) => b);
  const space = createSpace(
    unit,
    await compile(element({ name: "truss", fields: { a: lagrange(1), b: lagrange(1) }, forms: { stored, push } })),
  );
  const terms = [space.term("stored", { k: 0.5 }), space.term("push")];
  const until = { at: [0.3, 0.3], field: "b", displacement: 4 };

  test("arc length follows its snap-back, and finds both limit points", () => {
    const steps = [...space.nonlinear(terms, [], { control: "arc-length", until })];
    const states = steps.map(({ solution }) => solution.at(0.5, 0.5));
    states.forEach(({ a, b }, i) => {
      expect(steps[i].factor).toBeCloseTo(a * (a - 1) * (a - 2), 6);
      expect(b).toBeCloseTo(a + 2 * steps[i].factor, 6);
    });
    expect(states.some(({ b }, i) => b < states[i - 1]?.b)).toBe(true);
    expect(states.every(({ a }, i) => !(a < states[i - 1]?.a))).toBe(true);
    expect(states.at(-1)!.b).toBeCloseTo(4, 7);
    const limits = steps.filter(({ critical }) => critical);
    expect(limits).toMatchObject(
      [1, -1].map((sign) => ({ critical: "limit point", factor: expect.closeTo((sign * 2) / 27 ** 0.5, 7) })),
    );
  });

  test("control of the displacement stops where that turns back, and never jumps", () => {
    const seen: number[] = [];
    expect(() => {
      for (const { solution } of space.nonlinear(terms, [], { until, steps: 2 })) seen.push(solution.at(0.5, 0.5).a);
    }).toThrow(/the displacement turns back there; use control: arc-length/);
    expect(Math.max(...seen)).toBeCloseTo(1 - Math.sqrt(1 / 6), 2);
  });

  test.each([
    [{ steps: 0 }, "nonlinear.steps: must be a whole number"],
    [{ step: 3 }, /no option "step".*"steps"/],
    [{ control: "displacement" }, "nonlinear.until: needs the point"],
    [{ until: { at: [5, 5], field: "b", displacement: 1 } }, /until.at: .* not on/],
    [{ until: { at: [0, 0], displacement: 1 } }, /until.field: .*"u"/],
  ])("the options %j are refused at once", (options, message) => {
    expect(() => space.nonlinear(terms, [], options as never)).toThrow(message);
  });
});

test("a residual with no energy is followed too, as its boundary values grow", async () => {
  const flow = residual({}, ({ u }, { u: v }) => add(times(u, dx(u), v), times(0.2, dot(grad(u), grad(v)))));
  const space = createSpace(
    rectangleMesh({ width: 1, height: 0.1, cells: [16, 1] }),
    await compile(element({ name: "burgers", fields: { u: lagrange(2) }, forms: { flow } })),
  );
  const exact = (x: number) => -Math.tanh(2.5 * (x - 0.5));
  const steps = [...space.nonlinear([space.term("flow")], [space.fix(["left", "right"], { u: exact })], { steps: 2 })];
  expect(steps.map(({ factor }) => factor)).toEqual([0.5, 1]);
  expect(steps[1].solution.at(0.25, 0.05).u).toBeCloseTo(exact(0.25), 4);
});

test("the line search rescues an iteration whose whole corrections diverge", () => {
  const linearise = (at: number) => (x: number) => {
    const change = -Math.atan(x) * (1 + at * at);
    return {
      size: Math.abs(change),
      error: Math.abs(change),
      residual: Math.abs(Math.atan(x)),
      apply: (part: number) => x + part * change,
    };
  };
  const { state, residuals } = correct({
    first: linearise(3)(3),
    linearisation: linearise(3),
    linearise,
    tolerance: 1e-12,
    iterations: 10,
  });
  expect(Math.abs(state!)).toBeLessThan(1e-12);
  expect(residuals).toEqual(residuals.toSorted((a, b) => b - a));
});

describe("a string", async () => {
  const strain = ({ u }) => [subtract(sqrt(add(1, square(grad(u)))), 1), dx(u)];
  const density = ([e, slope]) => add(exp(e), times(0.5, power(slope, 2)));
  const forms = {
    split: energy({}, { strain, density }, { quadrature: 4 }),
    whole: energy({}, (u) => density(strain(u)), { quadrature: 4 }),
    tension: form({}, ({ u }, { u: v }) => dot(grad(u), grad(v))),
    mass: form({}, ({ u }, { u: v }) => times(u, v)),
    weight: load({}, ({ u }) => u),
  };
  const space = createSpace(
    rectangleMesh({ width: 1, height: 0.1, cells: [8, 1] }),
    await compile(element({ name: "string", fields: { u: lagrange(2) }, forms })),
  );
  const [mass, ends] = [[space.term("mass")], [space.fix(["left", "right"], { u: 0 })]];
  const bow = { u: (x: number) => 0.3 * Math.sin(Math.PI * x) };

  test.each(["split", "whole"])("keeps the energy %s in long steps", (name) => {
    const steps = [
      ...space.transient([space.term(name)], ends, {
        mass,
        duration: 1,
        step: 0.05,
        start: bow,
        method: "energy-conserving",
      }),
    ];
    const most = Math.max(...steps.map(({ kineticEnergy }) => kineticEnergy));
    for (const { energy, kineticEnergy } of steps)
      expect(Math.abs(energy + kineticEnergy - steps[0].energy)).toBeLessThan(1e-6 * most);
    expect(steps[14].solution.at(0.5, 0).u).toBeLessThan(-0.25);
  });

  test("has the same path with its strain and stress apart, in regions too", () => {
    const halves = [(x: number) => x < 0.5, (x: number) => x > 0.5].map((region) =>
      space.term("split", {}, { region }),
    );
    const [apart, whole] = [halves, [space.term("whole")]].map((terms) =>
      [...space.nonlinear([...terms, space.term("weight")], ends, { until: { factor: 6 }, steps: 2 })].at(-1)!,
    );
    expect(apart.solution.at(0.4, 0).u).toBeCloseTo(whole.solution.at(0.4, 0).u, 8);
  });

  test("carries d'Alembert's wave from an end that is driven", () => {
    const history = (t: number) => (t > 0 ? Math.sin(2 * t) ** 3 : 0);
    const driven = [{ conditions: [space.fix("left", { u: 1 })], history }];
    const { solution, velocity, work, energy, kineticEnergy } = [
      ...space.transient([space.term("tension")], [space.fix("right", { u: 0 })], {
        mass,
        driven,
        duration: 0.9,
        step: 0.01,
      }),
    ].at(-1)!;
    expect(solution.at(0.25, 0).u).toBeCloseTo(history(0.65), 2);
    expect(velocity.at(0.25, 0).u).toBeCloseTo(6 * Math.sin(1.3) ** 2 * Math.cos(1.3), 1);
    expect((energy + kineticEnergy) / work).toBeCloseTo(1, 2);
  });

  test("refuses a load as its mass, and a mass as a load", () => {
    const options = { mass, duration: 1, step: 0.1 };
    const run = (more: object) => () => space.transient([space.term("tension")], ends, { ...options, ...more });
    expect(run({ mass: [space.term("weight")] })).toThrow("transient.mass[0]: must be a bilinear form");
    expect(run({ driven: [{ terms: mass, history: () => 1 }] })).toThrow("driven[0].terms[0]: must be a load");
    expect(run({ mass: [] })).toThrow("transient.mass: must be positive");
    expect(run({ velocity: 1 })).toThrow("transient.velocity: must be a solution, or values by field");
    expect(run({ step: undefined })).toThrow("transient.step: must be a number greater than 0");
  });
});
