import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { denseKernelFiles } from "../../../generator/dense/index.js";

// The kernels themselves are tested on every engine through the solver, in test/runtime/solver.
it("reproduces the committed kernels byte for byte, in a file that imports nothing", async () => {
  const files = await denseKernelFiles();
  expect([...files.keys()]).toEqual(["solver/dense.ts"]);
  expect(await denseKernelFiles()).toEqual(files);
  for (const [path, text] of files) {
    expect(text).toBe(readFileSync(new URL(`../../../generated/${path}`, import.meta.url), "utf8"));
    expect(text).not.toMatch(/^import /m);
  }
});
