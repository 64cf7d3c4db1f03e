import { expect, test } from "vitest";
import { AbortError, solve } from "../../../../runtime/index.js";
import { E, nonlinear, nu, strip, transient } from "./models.js";
import { SINE, bent, period } from "./motions.js";

test("a step that is too long for the motion or for a load is warned of", async () => {
  const loads = [
    { pressure: SINE },
    {
      pressure: SINE,
      history: [
        [0.3 * period, 0],
        [0.31 * period, 1],
        [0.32 * period, 0],
      ],
    },
  ];
  const { warnings } = await transient(bent({ loads }), { duration: 2 * period, step: period / 4 });
  expect(warnings).toEqual([
    expect.stringMatching(/^loads\[1\].history: .*100% of its impulse/),
    expect.stringMatching(/step is too long.*peaks are missed/),
  ]);
  expect(
    (await transient(bent({ loads: [loads[0]] }), { duration: 20 * period, step: period / 15 })).warnings.join(),
  ).toMatch(/lags/);
});

test("a support that jumps, and a load that the steps never see, are warned of", async () => {
  const supports = [{ on: "left", type: "clamped", deflection: 1e-3, history: "t > 0.5" }];
  const loads = [{ pressure: 1e-3, history: "sin(20 * pi * t)" }];
  const { warnings } = await transient(strip({ inPlane: undefined, supports, loads }, 2), { duration: 1, step: 0.1 });
  expect(warnings.join()).toMatch(
    /supports\[0\].history: it makes a support jump.*loads\[0\].history: .*100%.*the method has lost/,
  );
});

test("only some steps keep their fields: the last, the greatest, and no more than asked besides", async () => {
  const { steps } = await transient(bent({ loads: [{ pressure: SINE }] }), {
    duration: 0.9 * period,
    step: period / 100,
    keep: 4,
  });
  const kept = steps.flatMap((step, i) => (step.solution ? [i] : []));
  expect(kept).toEqual([0, 32, 50, 64, 90]);
  for (const i of kept) expect(steps[i].solution!.at(0.5, 0.1)).toEqual(steps[i].probes[0]);
  expect(JSON.stringify(steps[0])).not.toContain("solution");
});

test.each(["transient", "nonlinear"])(
  "a %s analysis tells of its progress, and a signal stops it with the steps so far",
  async (type) => {
    const [controller, fractions] = [new AbortController(), [] as number[]];
    const progress = (stage: string, fraction: number) => {
      if (stage.endsWith(" steps") && fractions.push(fraction) === 3) setTimeout(() => controller.abort("enough"));
    };
    const [model, options] = [strip({ loads: [{ pressure: 1e-3 }] }), { progress, signal: controller.signal }];
    const error = await (
      type === "transient"
        ? transient(model, { duration: 1, step: 2e-5 }, options)
        : nonlinear(model, { steps: 50_000 }, options)
    ).catch((error) => error);
    expect(error).toBeInstanceOf(AbortError);
    expect(error).toMatchObject({
      cause: "enough",
      partial: { analysis: type, partial: expect.stringMatching(/stopped at/) },
    });
    expect(error.partial.steps).toHaveLength(fractions.length);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    await expect(solve(model as never, options)).rejects.toThrow(/before it began/);
  },
);

test.each([
  [{ material: { E, nu } }, {}, /material.density: is missing, and a transient analysis needs it/],
  [{}, { step: 1e-9 }, /analysis.step: .* the limit is 100000/],
  [{}, { method: "explicit", duration: 1e6, step: 1e3 }, /analysis.method: a stable step is/],
  [{ element: "hhj1" }, { method: "explicit" }, /explicit steps need a mass in every dof/],
  [{}, { beta: 0.3 }, /analysis.beta: is for the method newmark/],
  [{}, { method: "newmark", beta: 0.1 }, /analysis.beta: .*stable/],
  [{}, { damping: { ratio: 0.05 } }, /analysis.damping.frequencies: is missing/],
  [{ loads: [{ pressure: "sin(t)" }] }, {}, /time belongs in a history/],
  [{}, { imperfection: "x" }, /analysis.imperfection: needs large deformations/],
  [{}, { initial: { velocity: [1, 0] } }, /analysis.initial.velocity: a vector of 2/],
  [{ loads: [{ pressure: 1, history: "sin(x)" }] }, {}, /loads\[0\].history: /],
  [
    { loads: [{ pressure: 1, history: "1 / t" }] },
    {},
    /loads\[0\].history: must be finite, but is Infinity at the time 0/,
  ],
  [
    {
      loads: [
        {
          pressure: 1,
          history: [
            [1, 0],
            [0, 1],
          ],
        },
      ],
    },
    {},
    /loads\[0\].history\[1\]: .*order of time/,
  ],
  [{ loads: [] }, {}, /needs a load, a support that moves, or an initial velocity/],
  [{ supports: [{ on: "boundary", type: "simple", history: "t" }] }, {}, /supports\[0\].history: multiplies/],
  [{ supports: [{ on: "boundary", type: "simple", tension: false }] }, {}, /cannot lift off in a transient/],
  [{ inPlane: { Nxx: -1 } }, {}, /inPlane: the plate buckles at/],
])("%j with %j is refused", async (change, analysis, message) => {
  await expect(transient(bent({ loads: [{ pressure: 1 }], ...change }), { duration: 1, ...analysis })).rejects.toThrow(
    message,
  );
});
