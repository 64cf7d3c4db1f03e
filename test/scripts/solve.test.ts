import { spawnSync } from "node:child_process";
import { linkSync, readFileSync, readdirSync } from "node:fs";
import { build } from "esbuild";
import { Matrix, solve as solveDense } from "ml-matrix";
import { expect, test } from "vitest";
import type { SolveFlags } from "../../scripts/solve/options.js";
import { progressDisplay } from "../../scripts/solve/progress.js";
import { run } from "./run-solve.js";
import { SQUARE, SQUARE_DEFLECTION, folderWith } from "./sample.js";

const spawn = (words: string[], input?: string) =>
  spawnSync(process.execPath, ["--import", "tsx", "scripts/bellwright.ts", ...words], { input, encoding: "utf8" });

test("the program reads standard input, and --json prints the result alone", () => {
  const { status, stdout } = spawn(["solve", "-", "--json"], SQUARE);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    reaction: expect.closeTo(1, 9),
    probes: [{ w: expect.closeTo(SQUARE_DEFLECTION, 7) }],
  });
});

test("the program has a version, and bad usage exits with 2", () => {
  expect(spawn(["--version"]).stdout.trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
  expect(spawn(["solve", "m.yaml", "--htm", "x"])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("--html"),
  });
});

test("solve cannot reach the generator", async () => {
  const options = { bundle: true, packages: "external", platform: "node", format: "esm", write: false } as const;
  const { metafile } = await build({ ...options, entryPoints: ["scripts/solve/command.ts"], metafile: true });
  expect(Object.keys(metafile.inputs)).toContain("runtime/model/solve.ts");
  expect(Object.keys(metafile.inputs).filter((path) => path.includes("generator/"))).toEqual([]);
});

test("the summary gives the extremes, the reactions and the frequencies", async () => {
  const path = folderWith({ "a.yaml": SQUARE, "b.yaml": `${SQUARE}analysis: { type: vibration, modes: 1 }` });
  const { code, out } = await run(path("a.yaml"), { element: "argyris" });
  expect(code).toBe(0);
  expect(out).toMatch(/element argyris: 72 triangles, 49 nodes, \d+ dofs/);
  expect(out).toMatch(/w +0 +\(.*\) +0\.004062\d +\(0\.5, 0\.5\)/);
  expect(out).toMatch(/total reaction +1\n +total load +1\n/);
  // omega = 2 pi^2, so the frequency is pi.
  expect((await run(path("b.yaml"))).out).toMatch(/mode 1 +3\.141[56]/);
});

const gmsh = (top: number): string =>
  `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n11 0 0 0\n12 2 0 0\n13 2 ${top} 0\n14 0 3 0\n$EndNodes\n$Elements\n`;
const QUADRILATERAL = `${gmsh(3)}1\n7 3 0 11 12 13 14\n$EndElements\n`;
const onFile = (file: string): string => SQUARE.replace(/rectangle.*/, `file: ${file}`);

test("a mesh file is found from the model's folder, and its notes and faults carry its name", async () => {
  const path = folderWith({
    "models/a.yaml": onFile("..\\meshes\\a.msh"),
    "meshes/a.msh": QUADRILATERAL,
    "flat.yaml": onFile("flat.msh"),
    "flat.msh": `${gmsh(1e-20)}1\n7 2 0 11 12 13\n$EndElements\n`,
    "cut.yaml": onFile("cut.msh"),
    "cut.msh": QUADRILATERAL.slice(0, 60),
  });
  const result = JSON.parse((await run(path("models/a.yaml"), { json: true })).out);
  expect(result.reaction).toBeCloseTo(6, 9);
  expect(result.notes[0]).toMatch(/a\.msh: .*quadrilateral/);
  expect((await run(path("flat.yaml"))).err).toMatch(/flat\.msh: triangle 7: is flat/);
  expect((await run(path("cut.yaml"))).err).toMatch(/^error: \S*cut\.msh:\d+: /);
});

const STIFFENED = [
  "BEGIN BULK",
  "GRID,1,,0.,0.",
  "GRID,2,,2.,0.",
  "GRID,3,,2.,1.",
  "GRID,4,,0.,1.",
  "CQUAD4,1,1,1,2,3,4",
]
  .concat("CBAR,2,2,1,2,0.,0.,1.", "ENDDATA")
  .join("\n");

test("what the reader leaves out of the structure is a warning in the summary, the JSON and the report", async () => {
  const path = folderWith({ "m.yaml": onFile("a--b.bdf"), "a--b.bdf": STIFFENED });
  const { out, err } = await run(path("m.yaml"), { json: true, html: path("r.html") });
  expect(JSON.parse(out).warnings[0]).toMatch(/a--b\.bdf: Beams and rods are left out.*CBAR \(1, on line 7\)/);
  expect(err).toMatch(/^warning: .*CBAR/);
  expect((await run(path("m.yaml"))).out).toMatch(/^warning: .*CBAR/m);
  expect(readFileSync(path("r.html"), "utf8")).toMatch(/Warning.*CBAR/);
});

test("an error comes with the reader's notes and warnings", async () => {
  const path = folderWith({ "m.yaml": onFile("a.bdf").replace("boundary", "wall"), "a.bdf": STIFFENED });
  const { code, err } = await run(path("m.yaml"), { quiet: true });
  expect([code, err]).toEqual([
    1,
    expect.stringMatching(/^error: .*"wall".*\nnote: .*quadrilateral.*\nwarning: .*CBAR.*$/),
  ]);
});

test.each<[string, SolveFlags, number, RegExp]>([
  [SQUARE.replace("0.5, 0.5", "5, 5"), {}, 1, /m\.yaml:9: probes\[0\]: /],
  [SQUARE.replace("0.3", "0,3"), {}, 1, /m\.yaml:3: .*a decimal comma; use a point/],
  [SQUARE.replace("boundary", "left"), {}, 3, /m\.yaml:5: supports: .*free to/],
  [SQUARE.replace("boundary", '"\\e[2J\\u009b"'), {}, 1, /^\P{Cc}*$/u],
  [SQUARE.replace(/probes.*/, ""), { csv: "probes.csv" }, 2, /the model has none/],
  [SQUARE, { element: "argiris" }, 2, /did you mean "argyris"/],
  [SQUARE, { field: "w" }, 2, /--field goes with --svg/],
  [SQUARE, { svg: "plot.svg", field: "mxx" }, 2, /--field: .*did you mean "Mxx"/],
  [SQUARE, { svg: "plot.svg", mode: "2" }, 2, /--mode: .*no modes/],
  [SQUARE, { svg: "plot.svg", envelope: "max" }, 2, /--envelope: .*one load case/],
  [SQUARE, { svg: "plot.svg", envelope: "most" }, 2, /--envelope takes min or max/],
  [SQUARE, { svg: "plot.svg", envelope: "max", case: "loads" }, 2, /takes the place of --case/],
  [SQUARE, { svg: "report.html" }, 2, /would overwrite the output of --html/],
  [SQUARE, { svg: "other.yaml" }, 2, /name of a model/],
  [SQUARE, { svg: "m.yaml/plot.svg" }, 1, /cannot be written/],
])("a failure prints one line, and writes nothing (%#)", async (model, flags, code, message) => {
  const path = folderWith({ "m.yaml": model, "report.html": "old" });
  const outputs = { html: path("report.html"), ...(flags.svg && { svg: path(flags.svg) }) };
  const ran = await run(path("m.yaml"), { ...flags, ...outputs });
  expect(ran).toEqual({ code, out: "", err: expect.stringMatching(message) });
  expect(ran.err).toMatch(/^error: .*$/);
  expect(readFileSync(path("report.html"), "utf8")).toBe("old");
  expect(readdirSync(path()).sort()).toEqual(["m.yaml", "report.html"]);
});

test("no output replaces the model or its mesh, under any name", async () => {
  const path = folderWith({ model: onFile("K.mtx"), "K.mtx": QUADRILATERAL });
  linkSync(path("model"), path("twin.html"));
  for (const flags of [{ csv: `${path()}/./model` }, { html: path("twin.html") }, { matrices: path() }]) {
    expect(await run(path("model"), flags)).toMatchObject({
      code: 2,
      err: expect.stringContaining("overwrite the input"),
    });
  }
  expect(readFileSync(path("K.mtx"), "utf8")).toBe(QUADRILATERAL);
});

function readMatrix(path: string): Matrix {
  const [head, , size, ...lines] = readFileSync(path, "utf8").trimEnd().split("\n");
  const [rows, columns, count] = size.split(" ").map(Number);
  if (head.endsWith("array real general")) return Matrix.from1DArray(columns, rows, lines.map(Number)).transpose();
  expect(head).toBe("%%MatrixMarket matrix coordinate real symmetric");
  expect(lines).toHaveLength(count);
  const matrix = Matrix.zeros(rows, columns);
  const entries = lines.map((line) => line.split(" ").map(Number));
  expect(entries.every(([i, j]) => j <= i)).toBe(true);
  for (const [i, j, value] of entries) matrix.set(i - 1, j - 1, value).set(j - 1, i - 1, value);
  return matrix;
}

test("another solver gets the square's lowest frequency, buckling load and energy from the matrices", async () => {
  const model = `element: argyris\n${SQUARE.replace("[6, 6]", "[4, 4]")}`;
  const path = folderWith({
    "m.yaml": `${model}inPlane: { Nxx: -1 }`,
    "light.yaml": model.replace(", density: 1", ""),
  });
  expect((await run(path("m.yaml"), { matrices: path("out") })).code).toBe(0);
  const [K, M, G, f] = ["K", "M", "G", "f"].map((name) => readMatrix(path(`out/${name}.mtx`)));
  let u = solveDense(K, f);
  // The integral of the deflection, from Navier's series.
  expect(u.dot(f) / 1.70251e-3).toBeCloseTo(1, 4);
  for (let i = 0; i < 2; i++) u = solveDense(K, M.mmul(u));
  expect(u.dot(K.mmul(u)) / u.dot(M.mmul(u)) / (4 * Math.PI ** 4)).toBeCloseTo(1, 4);
  expect(u.dot(K.mmul(u)) / u.dot(G.mmul(u)) / (4 * Math.PI ** 2)).toBeCloseTo(-1, 4);

  expect((await run(path("light.yaml"), { matrices: path("light") })).err).toMatch(/M\.mtx is left out: .*density/);
  expect(readdirSync(path("light")).sort()).toEqual(["K.mtx", "f.mtx"]);
  expect((await run(path("light.yaml"), { matrices: path("out") })).err).toContain("M.mtx is of another model");
});

test.each([
  [false, ["factorising 50% (2 s)\n", "modes 0% (2 s)\n"]],
  [true, ["\rfactorising 50% (2 s)\x1b[K", "\rmodes 0% (2 s)\x1b[K", "\r\x1b[K"]],
])("progress waits for a long run, and then shows each stage (terminal: %s)", (isTTY, expected) => {
  const written: unknown[] = [];
  const times = [0, 100, 2000, 2010, 2020];
  const { progress, clear } = progressDisplay({ isTTY, write: (text) => written.push(text) > 0 }, () => times.shift()!);
  progress("mesh", 1);
  progress("factorising", 0.5);
  progress("factorising", 0.6);
  progress("modes", 0);
  clear();
  expect(written).toEqual(expected);
});
