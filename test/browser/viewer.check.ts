import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { solve } from "../../runtime/index.js";
import { htmlReport } from "../../runtime/report/index.js";
import { cube, madeUp } from "../runtime/report/made-up.js";
import { MARKUP, folderWith } from "../scripts/sample.js";
import { ANALYSES, TEE, TEE_CASES } from "../scripts/spatial-samples.js";
import { launch, openPage, screenshot, scrollsSideways } from "./chromium.js";

let browser: Browser;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser.close());

const drawn = (page: Page) => page.waitForSelector('.stage[aria-busy="false"]');
const status = async (page: Page) => (await drawn(page)) && page.textContent(".status");
const outline = async (page: Page) => (await drawn(page)) && (await page.locator(".stage .outline").boundingBox())!;

function addressOf(result): string {
  const path = folderWith()("report.html");
  writeFileSync(path, htmlReport(result));
  return pathToFileURL(path).href;
}

async function show(result): ReturnType<typeof openPage> {
  const opened = await openPage(browser);
  await opened.page.goto(addressOf(result));
  await opened.page.locator(".stage").scrollIntoViewIfNeeded();
  await drawn(opened.page);
  return opened;
}

/** The value, and then x, y and z, at some parts of the drawn shape's width and height. */
async function hover(page: Page, across: number, up: number): Promise<number[]> {
  const { x, y, width, height } = await outline(page);
  await page.mouse.move(x + across * width, y + (1 - up) * height);
  return (await page.textContent(".reading"))!.match(/-?[\d.]+(e-?\d+)?/g)!.map(Number);
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 1.5));

test("the face in front is the one that is coloured and read, from either side", async () => {
  const { page, faults, requests } = await show(madeUp(cube(2), ([x, y]) => (x + y) / 2));
  await page.selectOption(".field", "f");
  await page.selectOption(".side", "from −y");
  expect(await hover(page, 0.3, 0.6)).toEqual(near([0.15, 0.3, 0, 0.6]));
  await page.selectOption(".side", "from +y");
  expect(await hover(page, 0.1, 0.6)).toEqual(near([0.95, 0.9, 1, 0.6]));

  // In the middle of a face that is square to the eye, the colour is all but that of the legend.
  await page.selectOption(".field", "uy");
  await drawn(page);
  const colour = await page.$eval("canvas", (canvas) => [
    ...canvas.getContext("2d")!.getImageData(canvas.width / 2 + 9, canvas.height / 2, 1, 1).data,
  ]);
  const swatch = (await page.getAttribute(".bar path", "fill"))!.match(/\w\w/g)!.map((pair) => parseInt(pair, 16));
  swatch.forEach((channel, k) => expect(Math.abs(colour[k] - channel)).toBeLessThan(8));
  expect(faults).toEqual([]);
  expect(requests).toHaveLength(1);
});

test("the mouse, the keys and two fingers turn, pan and zoom", async () => {
  const { page, faults } = await show(madeUp(cube(), () => 0));
  const first = await outline(page);
  const [x, y] = [first.x + first.width / 2, first.y + first.height / 2];
  async function drag(dx: number, dy: number): Promise<void> {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + dx, y + dy, { steps: 2 });
    await page.mouse.up();
  }
  await drag(40, 20);
  expect(await status(page)).toBe("deformed, true to scale; view -75,35");
  await page.keyboard.press("ArrowLeft");
  expect(await status(page)).toContain("view -65,35");
  await page.keyboard.press("Home");
  await page.keyboard.down("Shift");
  await drag(25, -10);
  await page.keyboard.up("Shift");
  expect(await outline(page)).toMatchObject({
    x: expect.closeTo(first.x + 25, -0.3),
    y: expect.closeTo(first.y - 10, -0.3),
  });
  await page.keyboard.press("-");
  expect((await outline(page)).width / first.width).toBeCloseTo(0.8, 1.5);
  await page.mouse.wheel(0, 100);
  await expect.poll(async () => (await outline(page)).width / first.width).toBeLessThan(0.7);

  await page.mouse.dblclick(x, y);
  const session = await page.context().newCDPSession(page);
  const fingers = (gap: number) => [-1, 1].map((side, id) => ({ id, x: x + side * gap, y }));
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(100) });
  await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(50) });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect.poll(async () => (await outline(page)).width / first.width).toBeCloseTo(0.5, 1.3);
  expect(faults).toEqual([]);
});

test("a step and a factor set the shape, and Play runs through the steps", async () => {
  const { page, faults } = await show(madeUp(cube(), () => 0, 4));
  await page.selectOption(".side", "from −y");
  const length = async () => outline(page).then(({ width, height }) => width / height);
  expect(await length()).toBeCloseTo(2, 1);
  await page.selectOption(".state", "step 1, factor 0.5");
  expect(await length()).toBeCloseTo(1.5, 1);
  await page.fill(".factor", "0.5");
  expect(await length()).toBeCloseTo(1.25, 1);
  await page.click(".play");
  await page.waitForSelector('.stage[aria-label^="step 2"]');
  await page.click(".play");
  expect(await status(page)).toContain("displacements × 0.5");
  expect(faults).toEqual([]);
});

test.each(Object.keys(ANALYSES))("the report of a branched shell in a %s analysis fits", async (name) => {
  const { page, faults } = await show(
    await solve({ ...(name === "static" ? TEE_CASES : TEE), analysis: ANALYSES[name] } as never),
  );
  await screenshot(page, `tee-${name}`);
  for (const index of Array(await page.locator(".state option").count()).keys()) {
    await page.selectOption(".state", { index });
    expect(await status(page)).not.toMatch(/NaN/);
  }
  await page.setViewportSize({ width: 380, height: 700 });
  await drawn(page);
  expect(await scrollsSideways(page)).toBe(false);
  await screenshot(page, `tee-${name}-narrow`);
  expect(faults).toEqual([]);
});

test("print, and a browser without scripts, have the stills alone", async () => {
  const address = addressOf(await solve(TEE as never));
  const pages = await Promise.all([true, false].map((javaScriptEnabled) => browser.newPage({ javaScriptEnabled })));
  await pages[0].emulateMedia({ media: "print" });
  for (const page of pages) {
    await page.goto(address);
    expect(await page.isVisible("#viewer")).toBe(false);
    expect(await page.locator(".figures .bands:visible").count()).toBe(4);
  }
});

test("markup in names stays text in the viewer", async () => {
  const name = `<!--<script>${MARKUP}`;
  const cases = [name, "other"].map((each) => ({ name: each, loads: TEE.loads }));
  const model = { ...TEE, title: name, loads: undefined, cases, supports: [{ ...TEE.supports[0], name }] };
  const { page, faults } = await show(await solve(model as never));
  expect(await page.textContent(".state option")).toContain(name.slice(0, 70));
  expect(await page.textContent(".key li")).toContain(name.slice(0, 45));
  expect(await page.locator("script, img").count()).toBe(2);
  expect(faults).toEqual([]);
});
