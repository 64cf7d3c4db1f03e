import { expect, test, vi } from "vitest";
import { solve } from "../../../../runtime/index.js";
import { htmlReport } from "../../../../runtime/report/index.js";
import { cap, quarter } from "../../../../scripts/papers/shells.js";
import { plate } from "../plate/models.js";

const { loaded, watch } = vi.hoisted(() => {
  const names: string[] = [];
  return {
    loaded: names,
    watch: (name: string) => (original: () => Promise<object>) => {
      names.push(name);
      return original();
    },
  };
});
vi.mock("../../../../generated/kernels/shallow-shell.js", watch("shallow-shell"));
vi.mock("../../../../generated/kernels/trshl.js", watch("trshl"));
vi.mock("../../../../generated/kernels/curshl.js", watch("curshl"));
vi.mock("../../../../generated/kernels/trplt1-shear.js", watch("trplt1-shear"));
vi.mock("../../../../generated/kernels/lagrange3.js", watch("lagrange3"));
vi.mock("../../../../generated/kernels/bell-large.js", watch("bell-large"));
vi.mock("../../../../runtime/model/stepping/run.js", watch("steps"));
vi.mock("../../../../generated/resultants/shallow-shell.js", watch("resultants"));
vi.mock("../../../../runtime/model/rims/stretching.js", watch("membranes"));
vi.mock("../../../../runtime/model/surface/surface.js", watch("shells"));

test("a plate loads no kernel or theory of a shell, and a shell only its own, which the report can draw", async () => {
  await solve(plate());
  await solve(plate({ element: "trplt1" }));
  expect(loaded).toEqual([]);
  const result = await solve(cap("shallow-shell", 0.02, quarter(1)));
  expect(loaded.toSorted()).toEqual(["membranes", "resultants", "shallow-shell", "shells"]);
  expect(htmlReport(result)).toContain("membrane force Nxx");
});
