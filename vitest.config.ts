import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** These mock modules or the console, or change the engine, so each file needs a process of its own. */
const ALONE = [
  "test/runtime/model/shell/loading.test.ts",
  "test/runtime/solver/**/*.test.ts",
  "test/examples/equations.test.ts",
];

export default defineConfig({
  // Examples and docs import the package by its name; tests run them against the sources.
  resolve: {
    alias: [
      { find: /^bellwright$/, replacement: source("runtime/index.ts") },
      { find: /^bellwright\/report$/, replacement: source("runtime/report/index.ts") },
      { find: /^bellwright\/generator$/, replacement: source("generator/index.ts") },
      { find: /^bellwright\/kernels\/(.*)$/, replacement: source("generated/kernels/$1.ts") },
    ],
  },
  test: {
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // Files that share a process load the kernels, and warm them up, only once.
      { extends: true, test: { name: "shared", include: ["test/**/*.test.ts"], exclude: ALONE, isolate: false } },
      { extends: true, test: { name: "alone", include: ALONE } },
    ],
  },
});
