import { expect, test } from "vitest";
import { parse } from "yaml";
import { type NonlinearResult, type TransientResult, solve } from "../../../runtime/index.js";
import { stepsCsv } from "../../../runtime/report/csv.js";
import { contourSvg, curveSvg, htmlReport, summaryText } from "../../../runtime/report/index.js";
import { lineChart } from "../../../runtime/report/line-chart.js";
import { pvdText } from "../../../runtime/report/steps/pvd.js";
import { keptSteps, notableSteps } from "../../../runtime/report/steps/steps.js";
import { vtuPieces } from "../../../runtime/report/vtu.js";
import { MARKUP, SQUARE } from "../../scripts/sample.js";
import { CAP, STRIP, ringing } from "../../scripts/stepped-samples.js";

const solved = async <Kind>(text: string): Promise<Kind> => (await solve(parse(text))) as Kind;
const [cap, strip] = [await solved<NonlinearResult>(CAP), await solved<NonlinearResult>(STRIP)];
const ring = await solved<TransientResult>(ringing(80));

const titleOf = (svg: string): string => /aria-label="([^"]*)"/.exec(svg)![1];
const linesOf = (svg: string): string => /<g class="lines">([^]*?)<\/g>/.exec(svg)![1];
/** The pixels of a chart's first solid or dashed line. */
function pointsOf(svg: string, dashes: string = "none"): number[][] {
  const [, path] = new RegExp(`<path d="M([^"]*)"[^>]*stroke-dasharray="${dashes}"`).exec(linesOf(svg))!;
  return path.match(/[\d.]+ [\d.]+/g)!.map((pair) => pair.split(" ").map(Number));
}
function rowsOf(result: NonlinearResult | TransientResult): Record<string, string>[] {
  const lines = [...stepsCsv(result)].join("").trimEnd().split("\n");
  const [head, ...rows] = lines.map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(row.map((cell, i) => [head[i], cell])));
}

test("a load path has its limit points marked, and is dashed from its first critical point to its last", () => {
  const svg = curveSvg(cap);
  expect(titleOf(svg)).toBe("load factor against deflection (w)");
  const rings = [...linesOf(svg).matchAll(/cx="([\d.]+)" cy="([\d.]+)" r="4.5"/g)].map(([, x, y]) => [+x, +y]);
  const dashed = pointsOf(svg, "6 4");
  const critical = [...cap.limitPoints, ...cap.bifurcations].map(({ step }) => step);
  const first = Math.min(...critical);
  expect(dashed).toHaveLength(Math.max(...critical) - first + 1);
  expect(rings).toEqual(cap.limitPoints.map(({ step }) => dashed[step - first]));
  expect(rings[0][1]).toBeLessThan(rings[1][1]);
});

test("a long line is thinned, and keeps a peak of one point", () => {
  const x = Array.from({ length: 100_000 }, (_, i) => i);
  const y = x.map((i) => (i === 54_321 ? 3 : i === 54_322 ? -3 : Math.sin(i)));
  const heights = pointsOf(lineChart("", ["", ""], [{ name: "", x, y }])).map(([, height]) => height);
  const sparse = pointsOf(lineChart("", ["", ""], [{ name: "", x: [0, 1], y: [3, -3] }]));
  expect(heights.length).toBeLessThan(2100);
  expect([Math.min(...heights), Math.max(...heights)]).toEqual(sparse.map(([, height]) => height));
});

test("the report draws the limit points and the last step, or the steps that are asked for", () => {
  const headings = (html: string): number[] => [...html.matchAll(/<h3>Step (\d+)/g)].map(([, step]) => Number(step));
  expect(notableSteps(cap)).toEqual([...cap.limitPoints.map(({ step }) => step), cap.steps.length - 1]);
  const html = htmlReport(ring, { steps: [0] });
  expect(headings(html)).toEqual([0]);
  expect(html).toContain("energy in time");
  expect(html).not.toMatch(/NaN|undefined|Infinity/);
});

test("what a result does not have is refused, with what it has", async () => {
  expect(() => contourSvg(ring, { step: 1 })).toThrow(/step 1 were not kept; .* are 0, .*80, and analysis\.keep/);
  expect(() => htmlReport(strip, { steps: [4] })).toThrow(
    "steps: there is no step 4; the steps with fields are 0 to 3",
  );
  expect(() => contourSvg(strip, { mode: 1 })).toThrow("has steps, and no modes");
  expect(() => curveSvg(strip, "ux")).toThrow("the model has none");
  expect(() => curveSvg(ring, "reaction")).toThrow('did you mean "reactions"');
  const still = await solve(parse(SQUARE.replace("[6, 6]", "[2, 2]")));
  expect(() => curveSvg(still)).toThrow("has no steps");
  expect(() => contourSvg(still, { step: 0 })).toThrow("has no steps");
});

test("rubber is drawn true to scale in one frame, and its curve is that of the pull", () => {
  const [half, whole] = [1, 3].map((step) => contourSvg(strip, { step }));
  const frameOf = (svg: string): number[] => /data-frame="([^"]*)"/.exec(svg)![1].split(" ").map(Number);
  expect(frameOf(half)).toEqual(frameOf(whole));
  const [left, top, unit] = frameOf(half);
  const numbers = /class="bands"[^>]*><path d="([^"]*)"/.exec(half)![1].match(/-?[\d.]+/g)!;
  const reach = (axis: number): number[] => {
    let at = 0;
    return numbers.filter((_, i) => i % 2 === axis).map((move) => (at += Number(move)));
  };
  expect(left + unit * Math.max(...reach(0))).toBeCloseTo(3, 2);
  expect(top - unit * Math.min(...reach(1))).toBeCloseTo(1 + strip.steps[1].solution!.at(1, 1).uy, 2);

  // What the iterations leave of a stress that is zero has no contours.
  expect(/class="bands"[^]*?<\/g>/.exec(contourSvg(strip, { field: "syy" }))![0].match(/<path/g)).toHaveLength(1);

  const curve = curveSvg(strip);
  expect(titleOf(curve)).toBe("reaction against greatest displacement");
  expect(curve.match(/>[xy] of \w+</g)).toEqual([">x of left<"]);
});

test("the summary stays short, and has the critical points or the peaks", () => {
  const [path, history] = [cap, ring].map(summaryText);
  expect(path.match(/^ {2}limit point +\d+/gm)).toHaveLength(2);
  expect(history).toContain("80 steps to the time 0.4");
  expect(history).toContain(String(Number(ring.peaks.w.max.value.toPrecision(5))));
  for (const text of [path, history]) expect(text.split("\n").length).toBeLessThan(55);
});

test("the CSV has every step in full precision", () => {
  const rows = rowsOf(ring);
  expect(rows.map((row) => Number(row["probes[0].w"]))).toEqual(ring.steps.map(({ probes }) => probes[0].w + 0));
  const { time, kineticEnergy, reaction } = ring.steps[7];
  expect(rows[7]).toMatchObject({ time: `${time}`, kineticEnergy: `${kineticEnergy}`, reaction: `${reaction}` });
  expect(rows[7]).not.toHaveProperty("partial");
  expect(rowsOf(strip)[3]["right: forceX"]).toBe(`${strip.reactions[2].forceX}`);
  expect(rowsOf(cap)[cap.limitPoints[0].step].critical).toBe("limit point");
});

test("the times of a series increase, even where the load does not", () => {
  const timesOf = (result: NonlinearResult | TransientResult): number[] => {
    const text = pvdText(result, new Map(keptSteps(result).map((step) => [step, "a.vtu"])));
    return [...text.matchAll(/timestep="([^"]*)"/g)].map(([, time]) => Number(time));
  };
  expect(timesOf(strip)).toEqual([0.25, 0.5, 0.75, 1]);
  expect(timesOf(ring)).toEqual(keptSteps(ring).map((step) => ring.steps[step].time));
  expect(timesOf(cap)).toEqual(keptSteps(cap));
});

test("the reason for a partial result stays text", async () => {
  const partial = Object.assign(await solved<NonlinearResult>(STRIP), { partial: `${MARKUP} ---> -` });
  const html = htmlReport(partial, { steps: [] });
  expect(html).toMatch(/<h1>PARTIAL[^]*<p class="partial">/);
  const [, comment] = /<!--(.*)-->/.exec(pvdText(partial, new Map()))!;
  expect(html + comment).not.toContain("<script");
  expect(comment).not.toContain("--");
  expect([...vtuPieces(partial)].join("")).toContain('Name="partial"');
});
