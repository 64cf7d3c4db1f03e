import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "yaml";
import { solve } from "../../runtime/index.js";
import { contourSvg, htmlReport } from "../../runtime/report/index.js";
import { loadModel } from "../../scripts/solve/model-file.js";
import { MARKUP, SQUARE, folderWith } from "../scripts/sample.js";
import { CAP, STRIP, ringing } from "../scripts/stepped-samples.js";
import { launch, openPage, screenshot, scrollsSideways } from "./chromium.js";

let browser: Browser;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser.close());

async function show(name: string, content: string): ReturnType<typeof openPage> {
  const path = folderWith()(name);
  writeFileSync(path, content);
  const opened = await openPage(browser);
  await opened.page.goto(pathToFileURL(path).href);
  return opened;
}

const STEPPED: Record<string, string> = { cap: CAP, strip: STRIP, ringing: ringing(50) };
const pathOf = (name: string): string =>
  name in STEPPED ? folderWith({ "a.yaml": `${STEPPED[name]}title: ${name}` })("a.yaml") : `examples/${name}.yaml`;

test.each([
  // Results; diagrams of the walls and the beam, and the plan of the cuts; the model, its loads and its mesh.
  ["flat-slab", 9 + (2 + 3 + 1) + (1 + 3 + 1)],
  ["skew-deck", 2 * 4 + 2 + (1 + 2 + 1)],
  ["heated-disc", 4 + 1 + 2],
  ["web-panel", 4 + 2],
  // Curves; two fields at each chosen step; the model and its mesh.
  ["cap", 1 + 2 * 3 + 2],
  ["strip", 1 + 2 + 2],
  ["ringing", 3 + 2 * 2 + 2],
])("the report of %s loads nothing, and its text fits", async (name, figures) => {
  const { model, text } = await loadModel(pathOf(name));
  const { page, faults, requests } = await show("report.html", htmlReport(await solve(model), { source: text }));
  expect(await page.locator("h1").textContent()).toBe(model.title);
  expect(await page.locator("svg:visible").count()).toBe(figures);
  await screenshot(page, name);
  await page.$$eval("details", (all) => all.forEach((details) => (details.open = true)));
  const clashes = await page.$$eval("svg", (all) =>
    all.flatMap((svg) => {
      const frame = svg.getBoundingClientRect();
      const boxes = [...svg.querySelectorAll("text")].map((text) => ({ text, box: text.getBoundingClientRect() }));
      const overlap = (a: DOMRect, b: DOMRect): boolean =>
        a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
      return boxes
        .filter(
          ({ box }, i) =>
            box.left < frame.left ||
            box.right > frame.right ||
            boxes.slice(0, i).some((other) => overlap(box, other.box)),
        )
        .map(({ text }) => text.textContent);
    }),
  );
  expect(clashes).toEqual([]);
  await screenshot(page, `${name}-open`);
  await page.setViewportSize({ width: 380, height: 700 });
  expect(await scrollsSideways(page)).toBe(false);
  await page.$$eval("details", (all) => all.forEach((details) => (details.open = false)));
  await screenshot(page, `${name}-narrow`);
  expect(faults).toEqual([]);
  expect(requests).toHaveLength(1);
});

test("markup in names stays text in the report and in the SVG", async () => {
  const { loads, ...square } = parse(SQUARE);
  const result = await solve({
    ...square,
    title: MARKUP,
    supports: [{ on: "boundary", type: "simple", name: MARKUP }],
    cases: [MARKUP, "other"].map((name) => ({ name, loads })),
  });
  const report = await show("report.html", htmlReport(result, { source: MARKUP }));
  expect(await report.page.title()).toBe(MARKUP);
  expect(await report.page.locator("h1, pre").allTextContents()).toEqual([MARKUP, MARKUP]);
  expect(await report.page.locator("tbody th").allTextContents()).toContain(MARKUP);
  const image = await show("plot.svg", contourSvg(result));
  expect(await image.page.locator("svg").getAttribute("aria-label")).toContain(MARKUP);
  for (const { page, faults } of [report, image]) {
    expect(await page.locator("script, img, parsererror").count()).toBe(0);
    expect(faults).toEqual([]);
  }
});
