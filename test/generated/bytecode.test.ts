import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { catalogue } from "../../generator/catalogue.js";

/** V8 does not optimise a function with more bytecode than this. */
const LIMIT = 61_440;

test("V8 finds every generated function small enough to optimise", async () => {
  const sources = catalogue.map(({ name }) => readFileSync(`generated/kernels/${name}.ts`, "utf8"));
  const folder = mkdtempSync(join(tmpdir(), "bytecode-"));
  // Each function gets a prefix, for V8's filter, and is compiled at once. None is run.
  const scripts = sources.map((source) => transformSync(source, { loader: "ts", format: "iife" }).code);
  const marked = scripts.join("").replace(/^ +function (?=\w+\()/gm, "globalThis.kept = function kernel_");
  writeFileSync(join(folder, "all.cjs"), `process.exit();\n${marked}`);
  const flags = ["--no-lazy", "--print-bytecode", "--print-bytecode-filter=kernel_*"];
  const node = spawn(process.execPath, [...flags, join(folder, "all.cjs")]);
  const lengths: number[] = [];
  for await (const line of createInterface(node.stdout)) {
    if (line.startsWith("Bytecode length: ")) lengths.push(Number(line.slice(17)));
  }
  rmSync(folder, { recursive: true });
  expect(lengths).toHaveLength(sources.join("").match(/^(export )?function /gm)!.length);
  expect(Math.max(...lengths)).toBeLessThan(LIMIT);
});
