import { expect, test } from "vitest";

test("the primal and the four-field examples find Sky's greatest moment", async () => {
  const { primal, fourField } = await import("../../examples/elements/two-material-plate.js");
  expect(Math.abs(primal / 62.2 - 1)).toBeLessThan(0.03);
  expect(Math.abs(fourField / 62.2 - 1)).toBeLessThan(0.03);
});
