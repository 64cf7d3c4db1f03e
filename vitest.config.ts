import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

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
  test: { include: ["test/**/*.test.ts"], maxWorkers: "100%", testTimeout: 120_000, hookTimeout: 120_000 },
});
