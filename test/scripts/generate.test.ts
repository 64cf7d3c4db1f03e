import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { importGenerated } from "../../generator/emit/compile.js";
import type { Element } from "../../runtime/index.js";
import { solve } from "../../runtime/index.js";
import { hasCompiler } from "../../scripts/generator/c-kernels.js";
import { type GenerateOptions, generateCommand } from "../../scripts/generator/generate.js";
import { NODE_FLAGS } from "../loader/node-flags.js";

const folder = mkdtempSync(join(tmpdir(), "generate-"));
afterAll(() => rmSync(folder, { recursive: true }));

const MORLEY = readFileSync("examples/elements/morley.ts", "utf8");
const inFolder = (command: string, words: string[]) => spawnSync(command, words, { cwd: folder, encoding: "utf8" });
const bellwright = (words: string) =>
  inFolder(process.execPath, [...NODE_FLAGS, resolve("scripts/bellwright.ts"), ...words.split(" ")]);

/** `bellwright generate` in this process, which has the generator loaded. The program exits with 1 for a FileError. */
async function generate(file: string | undefined, options: GenerateOptions) {
  const home = process.cwd();
  const errors = vi.spyOn(console, "error").mockReturnValue();
  vi.spyOn(console, "log").mockReturnValue();
  process.chdir(folder);
  try {
    return { status: await generateCommand(file, options), stderr: errors.mock.calls.join("\n") };
  } catch (error) {
    if ((error as Error).name !== "FileError") throw error;
    return { status: 1, stderr: `error: ${(error as Error).message}` };
  } finally {
    process.chdir(home);
    vi.restoreAllMocks();
  }
}

test("a user's file, saved as UTF-16, gives verified kernels that solve a plate", async () => {
  expect(MORLEY.split("\n").length).toBeLessThan(20);
  writeFileSync(join(folder, "mine.ts"), `\ufeff${MORLEY.replaceAll("\n", "\r\n")}`, "utf16le");
  const { status, stdout } = bellwright("generate mine.ts --out out");
  expect(status).toBe(0);
  expect(stdout).toMatch(/stiffness +\de-1\d/);
  expect(readdirSync(join(folder, "out"))).toEqual(["my-morley.simd.ts", "my-morley.ts"]);
  const result = await solve({
    element: (await importGenerated(readFileSync(join(folder, "out/my-morley.ts"), "utf8"))) as Element,
    mesh: { rectangle: { width: 1, height: 1, cells: [40, 40] } },
    material: { E: 10920, nu: 0.3 },
    thickness: 0.1,
    supports: [{ on: "boundary", type: "simple" }],
    loads: [{ pressure: 1 }],
    probes: [[0.5, 0.5]],
  });
  expect(result.probes[0].w / 0.00406235).toBeCloseTo(1, 2);
});

test("dependent dofs are named, and the folder stays as it was", async () => {
  const before = readFileSync(join(folder, "out/my-morley.ts"), "utf8");
  const bad = MORLEY.slice(MORLEY.indexOf("export"))
    .replace("morley =", "second =")
    .replace("my-morley", "bad")
    .replace('"n"', '"t"');
  writeFileSync(join(folder, "mine.ts"), MORLEY.replace("1968", "changed") + bad);
  const { status, stderr } = await generate("mine.ts", { out: "out" });
  expect(status).toBe(1);
  expect(stderr).toMatch(/error: mine.ts: element "bad": the dofs of w .*\n +dependent: w at vertex/);
  expect(readdirSync(join(folder, "out"))).toHaveLength(2);
  expect(readFileSync(join(folder, "out/my-morley.ts"), "utf8")).toBe(before);
});

test.each([
  ["export const = 1", /^error: bad.ts:3: Expected/],
  [
    "export const e = g.element({ name: 'e', fields: { w: g.lagrange(1) }, forms: {\nf: g.load({}, (v) => g.dot(v.w, [1, 2])) } })",
    /^error: bad.ts:4: element "e": form "f": dot needs/,
  ],
  ["export const e = 1", /^error: bad.ts: it exports no element/],
])("a mistake gets its file and line, and no stack: case %#", async (text, message) => {
  writeFileSync(join(folder, "bad.ts"), `import * as g from "bellwright/generator";\n\n${text}`);
  const { status, stderr } = await generate("bad.ts", { out: "none" });
  expect([status, existsSync(join(folder, "none"))]).toEqual([1, false]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain("    at ");
});

test("kernels never replace a file that a person wrote, and the program says so with no stack", () => {
  const text = `import * as g from "bellwright/generator";
export const e = g.element({ name: "linear", fields: { w: g.lagrange(1) } });`;
  writeFileSync(join(folder, "linear.ts"), text);
  const { status, stderr } = bellwright("generate linear.ts --out .");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: linear.ts: is not a generated file/m);
  expect(stderr).not.toContain("    at ");
  expect(readFileSync(join(folder, "linear.ts"), "utf8")).toBe(text);
});

test("--check names files that are out of date, and an unknown name is bad usage", async () => {
  expect(await generate(undefined, { element: ["lagrange1"], out: "out", check: true })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("lagrange1.ts is out of date"),
  });
  expect(bellwright("verify --target rust")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("typescript, wasm, c"),
  });
});

test.skipIf(!hasCompiler() || spawnSync("python3", ["-V"]).error)("Python calls a C kernel through ctypes", () => {
  expect(bellwright("generate --target c --element bell --out kernels").status).toBe(0);
  expect(inFolder("cc", "-Wall -Wextra -shared -fPIC kernels/bell.c -lm -o libbell.so".split(" "))).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(Number(inFolder("python3", [resolve("examples/ctypes/stiffness.py"), "./libbell.so"]).stdout)).toBeCloseTo(
    0.75,
    12,
  );
});
