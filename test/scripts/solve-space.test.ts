import { createHash } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { arraysOf } from "../runtime/report/made-up.js";
import { run } from "./run-solve.js";
import { MARKUP, folderWith } from "./sample.js";
import { ANALYSES, TEE, TEE_CASES, TEE_SAG } from "./spatial-samples.js";

async function solved(model: object, outputs: string[], flags = {}) {
  const path = folderWith({ "a.json": JSON.stringify(model) });
  const files = Object.fromEntries(outputs.map((flag) => [flag, path(`out.${flag}`)]));
  const ran = await run(path("a.json"), { ...files, ...flags });
  return { ...ran, path, read: (flag: string) => readFileSync(path(`out.${flag}`), "utf8") };
}

function rowsOf(csv: string): Record<string, number>[] {
  const [head, ...rows] = csv
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(head.map((name, i) => [name, Number(row[i])])));
}

test("a branched shell's outputs have its places, its axes and the moment at its foot", async () => {
  const { code, out, read, path } = await solved(TEE, ["csv", "vtu", "matrices"]);
  expect(code).toBe(0);
  expect(out).toMatch(/^local axes: \w+/m);
  // The load pulls down at an arm of 1 along x, and so turns the support about +y.
  expect(out).toMatch(/moment z +about\n +foot +0 +0\.3 +0 +\(0, 0\.5, 0\)/);
  expect(out).toMatch(/local y +normal\n +\(1, 0\.5, 1\) .* \(0, 0, -?1\)/);
  expect(rowsOf(read("csv"))).toMatchObject([{ x: 1, y: 0.5, z: 1, uz: expect.closeTo(-TEE_SAG, 2) }]);
  expect(readdirSync(path("out.matrices")).sort()).toEqual(["K.mtx", "M.mtx", "f.mtx"]);
  const { points, displacement, normal, uz } = arraysOf(read("vtu"));
  uz.forEach((value, i) => {
    expect(displacement[3 * i + 2]).toBe(value);
    // A point on the fold is there once for the web, and once for the flange.
    expect(Math.abs(normal[3 * i]) > 0.5 ? points[3 * i] : points[3 * i + 2] - 1).toBeCloseTo(0, 12);
  });
});

test("several cases have an envelope, which is drawn at rest", async () => {
  const { out, read } = await solved(TEE_CASES, ["svg"], { envelope: "min", field: "uz" });
  // Twice the weight at an arm of 1, less the wind at a height of 1, which also twists the foot.
  expect(out).toMatch(/foot +0 +0\.5 \[2\] +-?0\.05 /);
  expect(read("svg")).toMatch(/>undeformed<[^]*>min -0\.7\d*, against</);
});

test("the report has the viewer's data and script, and keeps a user's names as text", async () => {
  const supports = [{ ...TEE.supports[0], name: `<!--${MARKUP}` }];
  const { read } = await solved({ ...TEE, title: MARKUP, supports, analysis: { type: "vibration", modes: 1 } }, [
    "html",
  ]);
  const html = read("html");
  expect(html.match(/<(script|img|!--)/g)).toEqual(["<script", "<script"]);
  expect(html.replace(/<script[^]*<\/script>/, "")).not.toMatch(/NaN|Infinity|undefined/);
  const hash = createHash("sha256")
    .update(/<script>([^]*)<\/script>/.exec(html)![1])
    .digest("base64");
  expect(html).toContain(`default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'"`);
});

test.each(["vibration", "buckling"])("every file takes %s in space", async (name) => {
  const flags = { view: "0,0", scale: "0.25" };
  const { code, out, read } = await solved(
    { ...TEE, analysis: ANALYSES[name] },
    ["svg", "csv", "vtu", "matrices"],
    flags,
  );
  expect(code).toBe(0);
  expect(out).toMatch(/mode 1 +[\d.]+ +\([^,]+, [^,]+, [^,]+\)/);
  expect(read("svg")).toMatch(/>Tee: mode 1, [^]*>displacements × 0.25</);
  const arrays = arraysOf(read("vtu"));
  expect(Math.max(...arrays["mode 1: u"])).toBeCloseTo(1, 1);
  expect(arrays["mode 1: displacement"]).toHaveLength(arrays.points.length);
});

test.each(["nonlinear", "transient"])("every file takes a %s analysis in space", async (name) => {
  const { code, out, read, path } = await solved({ ...TEE, analysis: ANALYSES[name] }, ["curve", "csv", "vtu"]);
  expect(code).toBe(0);
  expect(out).toContain("u at (1, 0.5, 1)");
  expect(read("curve")).toContain("size of the displacement");
  const rows = rowsOf(read("csv"));
  expect(readdirSync(path("out-steps"))).toHaveLength(rows.length);
  const last = rows.at(-1)!;
  expect(last["probes[0].z"]).toBe(1);
  expect(Math.min(...arraysOf(read("vtu")).uz)).toBeCloseTo(last["probes[0].uz"], 2);
  if (name === "nonlinear") expect(last["foot: momentY"]).toBeCloseTo(0.3 * (1 + last["probes[0].ux"]), 3);
});

test.each([
  [{ svg: "a.svg", view: "10" }, "--view takes"],
  [{ svg: "a.svg", view: "10,91" }, "--view takes"],
  [{ svg: "a.svg", scale: "big" }, "--scale takes"],
  [{ view: "space" }, "--view goes with --svg"],
])("%j is bad usage", async (flags, message) => {
  expect(await run("none.yaml", flags)).toMatchObject({ code: 2, err: expect.stringContaining(message) });
});
