import { setFlagsFromString } from "node:v8";
import { afterAll, beforeAll, describe, expect } from "vitest";
import { selectEngine } from "../../../runtime/solver/workspace.js";

if (process.versions.node.startsWith("20.")) setFlagsFromString("--experimental-wasm-relaxed-simd");

/** Runs some tests on each of the three sets of dense kernels. */
export function onEveryEngine(tests: () => void) {
  describe.each(["fused", "simd", "scalar"] as const)("on the %s engine", (engine) => {
    beforeAll(() => void expect(selectEngine(engine)).toBe(engine));
    afterAll(() => void selectEngine("simd"));
    tests();
  });
}
