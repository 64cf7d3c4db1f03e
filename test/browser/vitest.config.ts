import { defineConfig } from "vitest/config";

// These checks need Chromium and Python's meshio, so `npm test` leaves them out.
export default defineConfig({
  test: { include: ["test/browser/*.check.ts"], testTimeout: 120_000, hookTimeout: 120_000, fileParallelism: false },
});
