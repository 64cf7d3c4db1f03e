import { expect, test } from "vitest";
import { twoMaterialPlate } from "../../scripts/papers/mixed.js";

test("the primal and the four-field examples find Sky's greatest moment, and the deflection of tdnns3", async () => {
  const { primal, fourField } = await import("../../examples/elements/two-material-plate.js");
  const { extremes } = await twoMaterialPlate(8);
  for (const { w, Myy } of [primal, fourField]) {
    expect(Math.abs(Myy / 62.2 - 1)).toBeLessThan(0.03);
    expect(Math.abs(w / extremes.w.max.value - 1)).toBeLessThan(0.002);
  }
});
