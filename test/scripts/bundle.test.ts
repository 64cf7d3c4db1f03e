import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { SQUARE, SQUARE_DEFLECTION, folderWith } from "./sample.js";

test("the bundled solve needs only the package's kernels, and carries the licences of what it holds", async () => {
  const script = `
    import { solveCommand } from "./dist/scripts/solve/command.js";
    await solveCommand("m.yaml", { json: true, quiet: true, html: "m.html" });`;
  const path = folderWith({ "package.json": readFileSync("package.json"), "m.yaml": SQUARE, "run.js": script });
  const entryPoints = ["generated/kernels/bell.ts", "generated/kernels/bell.simd.ts"];
  await build({ entryPoints, outdir: path("dist/generated/kernels") });
  execFileSync(process.execPath, ["--import", "tsx", "scripts/bundle.ts", path("dist")]);

  const result = JSON.parse(execFileSync(process.execPath, ["run.js"], { cwd: path(), encoding: "utf8" }));
  expect(result.probes[0].w).toBeCloseTo(SQUARE_DEFLECTION, 7);
  expect(readFileSync(path("m.html"), "utf8")).toContain("bending moment Mxx");
  expect(readFileSync(path("dist/node/LICENSES.txt"), "utf8")).toMatch(/^zod\n\nMIT License/m);
}, 60_000);
