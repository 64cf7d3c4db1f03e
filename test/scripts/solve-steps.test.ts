import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { run } from "./run-solve.js";
import { SQUARE, folderWith } from "./sample.js";
import { FAILING, STRIP, ringing } from "./stepped-samples.js";

test("a run with steps writes its curve, its table and a series", async () => {
  const path = folderWith({ "a.yaml": STRIP });
  const outputs = { svg: path("a.svg"), curve: path("curve.svg"), csv: path("a.csv"), vtu: path("R&D.vtu") };
  const { code, out, err } = await run(path("a.yaml"), { ...outputs, json: true, step: "1", quantity: "energy" });
  expect(code).toBe(0);
  expect(JSON.parse(out).steps.map(({ factor }: { factor: number }) => factor)).toEqual([0.25, 0.5, 0.75, 1]);
  expect(err).toContain("4 steps in");
  const text = (name: string): string => readFileSync(path(name), "utf8");
  expect(text("a.svg")).toContain("step 1, factor 0.5");
  expect(text("curve.svg")).toContain("energy against");
  expect(text("a.csv").trimEnd().split("\n")).toHaveLength(5);
  const listed = [...text("R&D.pvd").matchAll(/file="R&#38;D-steps\/([^"]*)"/g)].map(([, name]) => name);
  expect(listed).toEqual(readdirSync(path("R&D-steps")));
  expect(text("R&D.vtu")).toBe(text(`R&D-steps/${listed[1]}`));
});

test("options that cannot be met write nothing", async () => {
  const path = folderWith({ "a.yaml": ringing(20), "b.yaml": SQUARE });
  const [svg, vtu] = [path("a.svg"), path("a.vtu")];
  for (const [model, flags, message] of [
    ["a.yaml", { svg, vtu, step: "1" }, /--step: the fields of step 1 were not kept; .*analysis\.keep/],
    ["a.yaml", { svg, step: "last" }, /--step takes numbers/],
    ["a.yaml", { svg, mode: "1" }, /--mode: a transient analysis has steps/],
    ["a.yaml", { vtu, csv: path("a.pvd") }, /would overwrite the output of --vtu/],
    ["a.yaml", { vtu, csv: path("a-steps/step-000000.vtu") }, /--vtu needs the folder/],
    ["a.yaml", { curve: svg, quantity: "W" }, /--quantity: there is no "W"/],
    ["a.yaml", { matrices: path("m") }, /--matrices writes the equations of a static/],
    ["b.yaml", { curve: svg }, /--curve: a static analysis has no steps/],
  ] as const) {
    expect(await run(path(model), flags)).toMatchObject({ code: 2, err: expect.stringMatching(message) });
  }
  expect(readdirSync(path())).toEqual(["a.yaml", "b.yaml"]);
});

test("a run that does not converge writes its steps, marked as partial", async () => {
  const path = folderWith({ "a.yaml": FAILING });
  const outputs = { html: "a.html", svg: "a.svg", curve: "curve.svg", csv: "a.csv", vtu: "a.pvd" };
  const flags = Object.fromEntries(Object.entries(outputs).map(([flag, name]) => [flag, path(name)]));
  const { code, out, err } = await run(path("a.yaml"), { ...flags, step: "9999" });
  expect(code).toBe(3);
  expect(out).toContain("PARTIAL");
  expect(err).toMatch(/no fields of step 9999[^]*\nerror: \S*a\.yaml:\d+: analysis: /);
  for (const name of Object.values(outputs)) expect(readFileSync(path(name), "utf8")).toMatch(/PARTIAL|,partial\n/);
});

test.skipIf(process.platform === "win32")("Ctrl-C keeps the steps so far", async () => {
  const path = folderWith({ "a.yaml": ringing(99_000).replace("[2, 2]", "[8, 8]") });
  const words = ["--import", "tsx", "scripts/bellwright.ts", "solve", path("a.yaml"), "--csv", path("a.csv")];
  const child = spawn(process.execPath, words, { stdio: ["ignore", "ignore", "pipe"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  let err = "";
  child.stderr.on("data", (text) => {
    err += text;
    if (err.includes("time steps") && !child.killed) child.kill("SIGINT");
  });
  expect(await once(child, "close")).toEqual([130, null]);
  expect(err).toMatch(/with partial results\nerror: /);
  expect(readFileSync(path("a.csv"), "utf8")).toMatch(/,partial\n0,0,.*,true\n/);
});
