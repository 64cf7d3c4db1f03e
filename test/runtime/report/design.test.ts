import { expect, test } from "vitest";
import { type Model, type Result, type StaticResult, solve } from "../../../runtime/index.js";
import { diagram } from "../../../runtime/report/diagram.js";
import { contourSvg, htmlReport, summaryText } from "../../../runtime/report/index.js";
import { formatNumber } from "../../../runtime/report/text.js";
import { MARKUP } from "../../scripts/sample.js";

const plate = { material: { E: 12, nu: 0, density: 1 }, thickness: 1 };
const solved = (model: object): Promise<Result> => solve({ ...plate, ...model } as Model);
/** The figure whose title has some words. */
const figureIn = (html: string, words: string): string =>
  html.match(/<svg[^]*?<\/svg>/g)!.find((svg) => /aria-label="([^"]*)"/.exec(svg)![1].includes(words)) ?? "";

// A cantilever of 4 by 2 with D = 1, and so a moment of -8 q per length at its root. Its combinations have q = 5, 2 and -1.
const cantilever = {
  mesh: { rectangle: { width: 4, height: 2, cells: [4, 2] } },
  supports: [{ on: "left", type: "clamped", name: "root" }],
  cases: [
    { name: "G", loads: [{ pressure: 1 }] },
    { name: "envelope", loads: [{ pressure: 2 }] },
  ],
  combinations: [
    { name: "down", factors: { G: 1, envelope: 2 } },
    { name: "mild", factors: { G: 2 } },
    { name: "up", factors: { G: 1, envelope: -1 } },
  ],
  cuts: {
    middle: [
      [2, 0],
      [2, 2],
    ],
  },
  probes: [[4, 1]],
};

test("the summary gives the envelope in full, each value with its combination, and the cases briefly", async () => {
  const summary = summaryText(await solved(cantilever));
  expect(summary).toMatch(/\[1\] down +1 × G \+ 2 × envelope\n.*\n +\[3\] up +1 × G - 1 × envelope\n/);
  expect(summary).toMatch(/MxTop +-40 \[1\] +\(0, /);
  expect(summary).toMatch(/MxBottom +8 \[3\] +\(0, /);
  expect(summary).toMatch(/root +-8 \[3\] +40 \[1\] +0 +-80 \[1\]\n/);
  expect(summary).toMatch(/middle +2 +-4 \[3\] +20 \[1\] +-20 \[1\] +4 \[3\]/);
  // The tip deflects by q L^4 / 8 D.
  expect(summary).toMatch(/\(4, 1\) min +-32 \[3\].*\n +\(4, 1\) max +160 \[1\]/);
  expect(summary).toMatch(/\n +mild +16 +0 +0 +-16 +0 +64 /);
  expect(summary.match(/total load/g)).toHaveLength(1);
});

test("the envelope is chosen apart from the cases, whatever their names", async () => {
  const result = await solved(cantilever);
  expect(contourSvg(result, { case: "envelope" })).toContain(">max 64<");
  expect(contourSvg(result, { envelope: "max" })).toMatch(/>min 0<.*>max 160, down</);
  expect(contourSvg(result, { envelope: "min" })).toMatch(/>min -32, up<.*>max 0</);
  expect(() => contourSvg(result, { envelope: "max", case: "G" })).toThrow("no case can be chosen");
});

test("the report leads with the design moments, and has the bounds of a wall's reactions", async () => {
  const html = htmlReport(await solved(cantilever));
  const titles = [...html.matchAll(/aria-label="envelope, (m..): [^"]*\((\w+)\)"/g)].map((match) =>
    match.slice(1).join(" "),
  );
  expect(titles).toEqual(["max MxBottom", "max MyBottom", "min MxTop", "min MyTop", "max w", "min w"]);
  expect(html).toContain("<td>40<small>down</small></td>");
  expect(figureIn(html, "root: reaction per length")).toMatch(/600">-4<[^]*600">20</);
  expect(figureIn(html, "root: clamping moment")).toMatch(/600">-40<[^]*600">8</);
  expect(figureIn(html, "cuts")).toContain(">middle<");
});

test("a beam's table and diagrams follow from statics, and names stay text", async () => {
  // Beam and plate have equal stiffnesses and loads, so each carries its own: a moment of 3 * 4^2 / 8 times the factor.
  const result = await solved({
    mesh: cantilever.mesh,
    supports: [{ on: ["left", "right"], type: "simple", name: MARKUP }],
    beams: [{ on: "top", EI: 2, name: MARKUP }],
    cases: [{ name: MARKUP, loads: [{ pressure: 1.5 }, { lineForce: 3, on: "top" }] }],
    combinations: [1, 2].map((factor) => ({ name: factor + MARKUP, factors: { [MARKUP]: factor } })),
    cuts: { [MARKUP]: cantilever.cuts.middle },
  });
  expect(summaryText(result)).toMatch(/moment .* 12(\.0\d*)? \[2\] +\(2, 2\)/);
  const html = htmlReport(result);
  expect(figureIn(html, "moment, sagging")).toMatch(/600">12(\.0\d)?</);
  expect(figureIn(html, "torque")).toBe("");
  expect(html).not.toMatch(/<script|<img|NaN|undefined/);
});

const onColumn = {
  mesh: { outline: { rectangle: { width: 6, height: 6 } }, size: 2 },
  thickness: 0.4,
  supports: [
    { on: "boundary", type: "simple" },
    { at: [3, 3], type: "column" },
  ],
  loads: [{ pressure: 1 }],
  probes: [
    [3, 3],
    [1.5, 1.5],
  ],
};

test("governing values stand beside the raw peaks, and set the legend", async () => {
  const result = (await solved(onColumn)) as StaticResult;
  const [governing, raw] = [result.governing!, result.extremes].map(({ Mxx }) => formatNumber(Mxx.min.value));
  expect(Number(raw)).toBeLessThan(1.2 * Number(governing));
  const summary = summaryText(result);
  expect(summary).toMatch(new RegExp(`Mxx +${governing} +\\(.*\\) +${raw}\n`));
  expect(summary).toMatch(/column +1 +moments, shear +[\d.]+ +\(3, 3\)/);
  expect(summary).toMatch(/\(3, 3\) +0 +\*-\d.*\n +\(1\.5, 1\.5\)[^*]*\n +\* On a singular point/);
  expect(contourSvg(result, { field: "Mxx" })).toMatch(new RegExp(`<circle[^]*>min ${governing}<.*>raw peak`));
  expect(contourSvg(result, { field: "w" })).not.toMatch(/<circle|raw peak/);
  const peaks = /class="peaks".*/.exec(contourSvg(result, { field: "MxTop" }))![0].match(/-[\d.]+(?=<\/text>)/g)!;
  expect(Math.min(...peaks.map(Number)) / result.governing!.MxTop.min.value).toBeCloseTo(1, 2);
});

test("the passes of a tolerance are listed and plotted", async () => {
  const result = await solved({
    ...onColumn,
    mesh: { rectangle: { width: 6, height: 6, cells: [2, 2] } },
    probes: [],
    tolerance: 1e-3,
  });
  const { passes } = result.convergence!;
  expect(passes.length).toBeGreaterThan(1);
  const summary = summaryText(result);
  expect(summary).toMatch(/estimated error.*the tolerance of 0\.1% is met/);
  expect(summary).toMatch(new RegExp(`\n +${passes.length} +${result.triangles} +${result.dofs} `));
  const heights = [...figureIn(htmlReport(result), "convergence").matchAll(/cy="([\d.]+)"/g)].map(([, y]) => Number(y));
  const fall = (i: number): number => Math.log(passes[0].estimatedError / passes[i].estimatedError);
  heights.forEach((y, i) =>
    expect((y - heights[0]) / (heights.at(-1)! - heights[0])).toBeCloseTo(fall(i) / fall(passes.length - 1), 3),
  );
  expect(heights).toHaveLength(passes.length);
});

test("effective masses have their share and its running sum", async () => {
  const supports = [{ on: "boundary", type: "simple" }];
  const result = await solved({
    mesh: { rectangle: { width: 4, height: 2, cells: [8, 4] } },
    supports,
    analysis: { type: "vibration", modes: 3 },
  });
  // The shares are 64 / pi^4, nothing, and a ninth of the first.
  expect(summaryText(result)).toMatch(/5\.256 +65\.7% +65\.7%\n.* 0\.0% +65\.7%\n.* 7\.3% +73\.0%\n.*whole mass, 8\./);
});

test("a foundation has its bearing pressure, and a support's settlement is no load on the area", async () => {
  const { mesh, supports } = cantilever;
  const raft = await solved({ mesh, supports: [{ type: "foundation", stiffness: 5 }], loads: [{ pressure: 3 }] });
  expect(summaryText(raft)).toMatch(/bearing +3 +\(.*\) +3 /);
  const plan = figureIn(
    htmlReport(await solved({ mesh, supports, loads: [{ settlement: 0.1, support: "root" }] })),
    "loads",
  );
  expect(plan).toContain("settlement of a support: 0.1");
  expect(plan).not.toContain("fill-opacity");
});

test("a singular ordinate does not set a diagram's scale, and round-off is not drawn", () => {
  const ordinates = [1e6, 2, 3].map((value, i) => ({ distance: i, min: value, max: value, isSingular: i === 0 }));
  expect(diagram("", "", ordinates, 1)).toMatch(/600">3</);
  expect(diagram("", "", ordinates, 1)).not.toContain("000000");
  expect(diagram("", "", ordinates, 1e12)).toBe("");
});
