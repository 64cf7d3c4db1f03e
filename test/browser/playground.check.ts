import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { MARKUP, SQUARE, SQUARE_DEFLECTION, folderWith } from "../scripts/sample.js";
import { TEE } from "../scripts/spatial-samples.js";
import { CAP, FAILING, STRIP, ringing } from "../scripts/stepped-samples.js";
import { launch, openPage, screenshot, scrollsSideways } from "./chromium.js";

const PLAYGROUND = ["--import", "tsx", "scripts/playground.ts"];

let browser: Browser;
let server: ChildProcess;
let address: string;
beforeAll(async () => {
  server = spawn(process.execPath, [...PLAYGROUND, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  address = /http:\S+/.exec(String(await once(server.stdout!, "data")))![0];
  browser = await launch();
});
afterAll(async () => {
  server.kill();
  await browser.close();
});

const settled = (page: Page): Promise<unknown> =>
  page.waitForSelector("#results:not(.stale) :is(#plot svg, #space)", { timeout: 120_000 });
const plotTitle = (page: Page): Promise<string | null> => page.locator("#plot svg").getAttribute("aria-label");

async function open(): ReturnType<typeof openPage> {
  const opened = await openPage(browser);
  await opened.page.goto(address);
  await settled(opened.page);
  return opened;
}

/** Moves the pointer to a place given as parts of the plate's width and height, and reads the values there. */
async function hover(page: Page, across: number, up: number): Promise<Record<string, number>> {
  const box = (await page.locator("#plot .bands").boundingBox())!;
  await page.mouse.move(box.x + across * box.width, box.y + (1 - up) * box.height);
  const lines = (await (await page.waitForSelector("#values")).textContent())!.split("\n");
  return Object.fromEntries(lines.map((line) => line.split(/ +/)).map(([name, value]) => [name, Number(value)]));
}

test("every example is solved in a worker, with nothing from elsewhere", async () => {
  const { page, faults, requests } = await open();
  expect(page.workers()).toHaveLength(1);
  await page.selectOption("#state", { label: "envelope, min" });
  await page.selectOption("#field", "MxTop");
  await expect.poll(() => plotTitle(page), { timeout: 30_000 }).toMatch(/envelope, min: .*MxTop/);
  expect((await hover(page, 0.33, 0.3)).MxTop).toBeLessThan(0);
  await screenshot(page, "playground");
  for (const name of await page.$$eval("#example option", (all) =>
    all.map((option) => option.getAttribute("value")!),
  )) {
    await page.selectOption("#example", name);
    await settled(page);
    const isShell = await page.isVisible("#space");
    const viewer = page.frameLocator("#space");
    const title = (): Promise<string | null> => (isShell ? viewer.locator("title").textContent() : plotTitle(page));
    const [, wanted] = /^title: ([^:\n]*)/m.exec(readFileSync(`examples/${name}.yaml`, "utf8"))!;
    await expect.poll(title, { timeout: 30_000 }).toContain(wanted);
    if (isShell) await viewer.locator('.stage[aria-busy="false"]').waitFor();
    if (isShell || (await page.isVisible("#curve"))) await screenshot(page, `playground-${name}`);
  }
  await page.selectOption("#state", { label: "reversed mode 1" });
  await expect.poll(() => plotTitle(page), { timeout: 30_000 }).toContain("reversed mode 1, factor -86");
  await page.setViewportSize({ width: 380, height: 700 });
  expect(await scrollsSideways(page)).toBe(false);
  await screenshot(page, "playground-narrow");
  expect(faults).toEqual([]);
  expect(requests.filter((url) => !url.startsWith(address))).toEqual([]);
});

test("an edit, an element and a field change the plot and the values under the pointer", async () => {
  const { page, faults } = await open();
  await page.fill("#model", SQUARE);
  await settled(page);
  expect((await hover(page, 0.5, 0.5)).w / SQUARE_DEFLECTION).toBeCloseTo(1, 3);
  await page.mouse.move(0, 0);
  expect(await hover(page, 0.25, 0.75)).toMatchObject({ x: expect.closeTo(0.25, 1.7), y: expect.closeTo(0.75, 1.7) });

  await page.selectOption("#element", "hct9");
  await settled(page);
  expect(await page.textContent("#summary")).toContain("element hct9");
  await page.selectOption("#field", "Mxy");
  await expect.poll(() => plotTitle(page), { timeout: 30_000 }).toContain("Mxy");

  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#report")]);
  expect(readFileSync(await download.path(), "utf8")).toContain("element hct9");
  expect(faults).toEqual([]);
});

test("a bad model is explained, and a long solve gives way to the next edit", async () => {
  const { page, faults } = await open();
  await page.fill("#model", SQUARE.replace("thickness", "thicknes"));
  expect(await (await page.waitForSelector("#error")).textContent()).toContain('did you mean "thickness"');
  expect(await page.locator("#results.stale").count()).toBe(1);
  await screenshot(page, "playground-error");

  await page.fill("#model", SQUARE.replace("[6, 6]", "[300, 300]"));
  await page.getByText("Solving:").waitFor();
  await page.fill("#model", `${SQUARE}title: ${JSON.stringify(MARKUP)}`);
  await settled(page);
  expect(await page.textContent("#summary")).toContain("72 triangles");
  expect(await plotTitle(page)).toContain(MARKUP);
  expect(await page.isHidden("#error")).toBe(true);
  expect(faults).toEqual([]);
});

test("an analysis with steps has a curve and a choice of step, and rubber is read where it has moved to", async () => {
  const { page, faults } = await open();
  const curveTitle = (): Promise<string | null> => page.locator("#curve svg").getAttribute("aria-label");
  expect(await page.isVisible("#quantity")).toBe(false);
  await page.fill("#model", CAP);
  await settled(page);
  expect(await curveTitle()).toBe("load factor against deflection (w)");
  expect(await page.locator("#state option", { hasText: "limit point" }).count()).toBe(2);

  await page.fill("#model", STRIP);
  await settled(page);
  expect(await plotTitle(page)).toContain("step 3, factor 1");
  expect(await hover(page, 0.75, 0.5)).toMatchObject({ x: expect.closeTo(1.5, 1.5), ux: expect.closeTo(1.5, 1.5) });
  await page.selectOption("#state", { label: "1: factor 0.5" });
  await page.selectOption("#quantity", "energy");
  await expect.poll(curveTitle, { timeout: 30_000 }).toContain("energy");
  expect(await plotTitle(page)).toContain("step 1, factor 0.5");
  expect(await page.isHidden("#partial")).toBe(true);
  expect(faults).toEqual([]);
});

test("a shell is shown in the viewer, which keeps its angles and its field through an edit", async () => {
  const { page, faults } = await open();
  const viewer = page.frameLocator("#space");
  const drawn = (): Promise<void> => viewer.locator('.stage[aria-busy="false"]').waitFor();
  await page.fill("#model", JSON.stringify(TEE));
  await settled(page);
  await drawn();
  expect(await page.locator("#field:visible, #plot svg").count()).toBe(0);
  await viewer.locator(".field").selectOption("bending moment Mxx");
  await viewer.locator(".stage").press("ArrowLeft");
  await drawn();
  const status = await viewer.locator(".status").textContent();

  await page.fill("#model", JSON.stringify({ ...TEE, title: MARKUP }));
  await expect.poll(() => viewer.locator("title").textContent(), { timeout: 30_000 }).toBe(MARKUP);
  await drawn();
  expect(await viewer.locator(".status").textContent()).toBe(status);
  expect(await viewer.locator(".stage").getAttribute("aria-label")).toBe("bending moment Mxx");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#report")]);
  expect(readFileSync(await download.path(), "utf8")).toContain('id="viewer"');

  await page.fill("#model", SQUARE);
  await page.waitForSelector("#results:not(.stale) #plot svg");
  expect(await page.isHidden("#space")).toBe(true);
  expect(faults).toEqual([]);
});

test("a run that fails or is stopped shows its steps as partial", async () => {
  const { page, faults } = await open();
  await page.fill("#model", FAILING);
  await settled(page);
  expect(await page.isVisible("#partial")).toBe(true);

  await page.fill("#model", ringing(99_000).replace("[2, 2]", "[12, 12]"));
  await page.getByText("Solving: time steps").waitFor();
  await screenshot(page, "playground-running");
  await page.click("#stop");
  await settled(page);
  expect(await page.textContent("#partial")).toContain("stopped");
  expect(await plotTitle(page)).toMatch(/^PARTIAL: step \d+, time/);
  await screenshot(page, "playground-partial");

  await page.fill("#model", SQUARE.replace("[6, 6]", "[300, 300]"));
  await page.getByText("Solving:").waitFor();
  await page.click("#stop");
  expect(await page.textContent("#status")).toBe("Stopped");
  await page.fill("#model", SQUARE);
  await settled(page);
  expect(await page.locator("#partial:visible, #curve:visible, #stop:visible, #again:visible").count()).toBe(0);
  expect(faults).toEqual([]);
});

test("the page type-checks against the public API, and builds as static files", () => {
  execFileSync("npx", ["tsc", "--project", "examples/playground"], { stdio: "inherit" });
  const path = folderWith();
  execFileSync(process.execPath, [...PLAYGROUND, "--out", path()]);
  expect(readFileSync(path("index.html"), "utf8")).toContain("page.js");
  const names = readdirSync(path());
  expect(names).toEqual(expect.arrayContaining(["page.js", "worker.js", "style.css"]));
  expect(names.some((name) => readFileSync(path(name), "utf8").includes("Flat slab on columns"))).toBe(true);
});
