import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { catalogue, companions } from "../../generator/catalogue.js";

/** V8 does not optimise a function with more bytecode than this. */
const LIMIT = 61_440;

test("V8 finds every generated function small enough to optimise", () => {
  const modules = [...catalogue, ...companions].map(({ name }) => {
    const { code } = transformSync(readFileSync(`generated/kernels/${name}.ts`, "utf8"), { loader: "ts" });
    const functions = [...code.matchAll(/^export function (\w+)|^function (\w+)/gm)].map(([, a, b]) => a ?? b);
    return { functions, script: `(() => {${code.replace(/^export /gm, "")}; ${functions.map((f) => `%DebugPrint(${f});`).join("")} })();` };
  });
  const folder = mkdtempSync(join(tmpdir(), "bytecode-"));
  const [script, log] = ["all.cjs", "log"].map((name) => join(folder, name));
  writeFileSync(script, modules.map((module) => module.script).join("\n"));
  const output = openSync(log, "w");
  spawnSync(process.execPath, ["--no-lazy", "--allow-natives-syntax", script], { stdio: ["ignore", output, "inherit"] });
  closeSync(output);
  const lengths = [...readFileSync(log, "utf8").matchAll(/- bytecode: .*<BytecodeArray\[(\d+)\]>/g)].map(([, n]) => +n);
  rmSync(folder, { recursive: true });
  expect(lengths).toHaveLength(modules.flatMap(({ functions }) => functions).length);
  expect(Math.max(...lengths)).toBeGreaterThan(10_000);
  expect(Math.max(...lengths)).toBeLessThan(LIMIT);
});
