import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { ENTRY_POINTS } from "./test/loader/entry-points.js";
import { NODE_FLAGS } from "./test/loader/node-flags.js";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** These mock the console or change the engine, so each file needs a process of its own. */
const ALONE = ["test/runtime/solver/**/*.test.ts", "test/examples/equations.test.ts"];

/** Vitest can mock only the modules that it runs itself. */
const MOCKING = ["test/runtime/model/shell/loading.test.ts"];

/**
 * Vitest turns each use of an import into a call of a getter, and maps the megabytes of generated/ anew in each run.
 * So it runs the tests alone, and leaves the product to Node.
 */
const root = source(".")
  .replaceAll("\\", "/")
  .replace(/[^\w/]/g, "\\$&");
const native = {
  execArgv: NODE_FLAGS,
  setupFiles: ["test/loader/stack-traces.js"],
  server: { deps: { external: [new RegExp(`${root}(examples|generated|generator|runtime|scripts)/`)] } },
};

export default defineConfig({
  resolve: { alias: ENTRY_POINTS.map(([find, path]) => ({ find, replacement: source(path) })) },
  test: {
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // Files that share a process load the kernels, and warm them up, only once.
      {
        extends: true,
        test: {
          ...native,
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: [...ALONE, ...MOCKING],
          isolate: false,
        },
      },
      { extends: true, test: { ...native, name: "alone", include: ALONE } },
      { extends: true, test: { name: "mocking", include: MOCKING } },
    ],
  },
});
