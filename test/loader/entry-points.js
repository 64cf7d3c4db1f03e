/** Examples and docs import the package by its name; tests run them against the sources. */
export const ENTRY_POINTS = [
  [/^bellwright$/, "runtime/index.ts"],
  [/^bellwright\/report$/, "runtime/report/index.ts"],
  [/^bellwright\/generator$/, "generator/index.ts"],
  [/^bellwright\/kernels\/(.*)$/, "generated/kernels/$1.ts"],
];
