import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const scratch = mkdtempSync(join(tmpdir(), "install-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function packed(): string {
  execFileSync("npm", ["pack", "--pack-destination", scratch], { stdio: "pipe" });
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz"))!,
  );
}

// The git URL installs what is committed, not the working tree.
describe.each([
  ["npm pack", packed],
  ["a git URL", () => `git+${pathToFileURL(resolve("."))}`],
])("installed from %s", (origin, source) => {
  const cwd = join(scratch, origin);
  const run = (command: string, ...words: string[]) =>
    execFileSync(command, words, { cwd, encoding: "utf8", stdio: "pipe" });
  const bellwright = (...words: string[]) => run("npx", "--no", "--", "bellwright", ...words);

  beforeAll(() => {
    mkdirSync(cwd);
    writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
    run("npm", "install", "--no-audit", "--no-fund", source());
  });

  test("the command solves a model and verifies a shipped element", () => {
    const result = JSON.parse(bellwright("solve", resolve("examples/flat-slab.yaml"), "--json", "--html", "slab.html"));
    expect(result.dofs).toBeGreaterThan(1000);
    expect(readFileSync(join(cwd, "slab.html"), "utf8")).toContain("<svg");
    expect(bellwright("verify", "--element", "hct9")).toContain("Every check passed");
  });

  test("the tutorial generates, passes a strict type check, and solves its plate", () => {
    copyFileSync("examples/elements/morley.ts", join(cwd, "morley.ts"));
    bellwright("generate", "morley.ts", "--out", "kernels");
    const programs = ["generator", "kernels"].flatMap((page) => [
      ...readFileSync(`docs/${page}.md`, "utf8").matchAll(/^```ts\n([^]*?)^```/gm),
    ]);
    const names = programs.map(([, code], k) => (writeFileSync(join(cwd, `${k}.ts`), code), `${k}.ts`));
    run(
      process.execPath,
      resolve("node_modules/typescript/bin/tsc"),
      "--strict",
      "--declaration",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      ...names,
    );
    expect(Number(run(process.execPath, "1.js")) / 0.00406235).toBeCloseTo(1, 1);
    for (const k of names.keys()) expect(run(process.execPath, `${k}.js`)).not.toContain("NaN");
  });

  test("browser bundles hold only what they ask for", async () => {
    const inputsOf = async (contents: string) => {
      const options = {
        stdin: { contents, resolveDir: cwd },
        bundle: true,
        format: "esm",
        write: false,
        metafile: true,
      } as const;
      return Object.keys((await build(options)).metafile.inputs).filter((path) => path !== "<stdin>");
    };
    expect(await inputsOf('export { stiffness } from "bellwright/kernels/argyris"')).toHaveLength(1);
    expect((await inputsOf('export * from "bellwright"')).join()).not.toMatch(/dist\/generator\/|ts-morph|nerdamer/);
  });
});
