import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { afterAll, describe, expect, test, vi } from "vitest";
import { morley } from "../examples/elements/morley.js";
import * as generator from "../generator/index.js";
import * as runtime from "../runtime/index.js";
import * as report from "../runtime/report/index.js";
import { loadModel } from "../scripts/solve/model-file.js";

const pages = ["README.md", ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];
const textOf = (page: string) => readFileSync(page, "utf8");
const blocksOf = (page: string, language: string) =>
  [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);

// Inside the project, so that imports resolve. The tutorial's kernels lie where it tells the reader to put them.
const folder = mkdtempSync(resolve("test/.docs-"));
afterAll(() => rmSync(folder, { recursive: true }));
mkdirSync(join(folder, "kernels"));
for (const [name, text] of await generator.emit(morley)) writeFileSync(join(folder, "kernels", name), text);

let files = 0;
function saved(code: string, extension: string): string {
  const path = join(folder, `${files++}.${extension}`);
  writeFileSync(path, code);
  return path;
}

describe.each(pages)("%s", (page) => {
  blocksOf(page, "ts").forEach((code, k) =>
    test(`program ${k + 1} runs, and prints or exports something sound`, async () => {
      const log = vi.spyOn(console, "log").mockReturnValue();
      const exports = await import(saved(code, "ts"));
      const printed = log.mock.calls.flat();
      log.mockRestore();
      expect(printed.length + Object.keys(exports).length).toBeGreaterThan(0);
      expect(printed.map(String).join()).not.toMatch(/NaN|undefined|Infinity/);
    }),
  );

  blocksOf(page, "yaml").forEach((code, k) =>
    test(`model ${k + 1} solves`, async () => {
      const { model } = await loadModel(saved(code, "yaml"));
      expect((await runtime.solve(model as runtime.Model)).dofs).toBeGreaterThan(0);
    }),
  );

  test("links lead somewhere", () => {
    const links = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, path]) => join(dirname(page), path));
    expect(links.filter((path) => !existsSync(path))).toEqual([]);
  });
});

test("the tutorial shows the example that the other tests generate", () => {
  expect(blocksOf("docs/generator.md", "ts")[0]).toBe(textOf("examples/elements/morley.ts"));
});

test("every public value is documented", () => {
  const manual = pages.map(textOf).join();
  const names = [runtime, generator, report].flatMap((module) => Object.keys(module));
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(manual))).toEqual([]);
});
