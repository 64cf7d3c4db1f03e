// Whatever a release offered keeps working. Here, and only here, the expected values are our own output.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { type Model, type StaticResult, elementNames, solve } from "../../runtime/index.js";
import { loadModel } from "../../scripts/solve/model-file.js";
import { NODE_FLAGS } from "../loader/node-flags.js";
import { folderWith } from "../scripts/sample.js";
import { flagsIn, kernelOffer, keysOfSchema } from "./offer.js";

const json = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const missing = (released: string[], now: readonly string[]) => released.filter((name) => !now.includes(name));

/** Every value of a result by its path. An index counts as `[]` in the `kind`, whose values share their units. */
function leaves(value: unknown, path = ""): { path: string; kind: string; value: unknown }[] {
  if (typeof value === "object" && value !== null)
    return Object.entries(value).flatMap(([key, part]) => leaves(part, `${path}/${key}`));
  const field = /(?:probes\/\d+|extremes)\/([A-Za-z]\w*)(?!.*\/at\/)/.exec(path)?.[1];
  // The components of one quantity are measured together, so that one of mere round-off does not count.
  const quantity = field?.replace(/^([MNQs]|[uw](?=[xyXYZ])|theta).*/, "$1.");
  return [
    {
      path,
      kind: quantity ?? path.replace(/.*\/(?=\D)|\/\d+$/g, "").replace(/^(load|reaction|force).*/, "force"),
      value,
    },
  ];
}

/** Words may improve. Round-off decides the residual, which of two equal peaks is taken, and so a mode's sign. */
const FREE = /\/(warnings|notes)\/|\/residual$|\/(min|max)\/at\/|\/peak\/|odes\/\d+\/probes\//;

/** A thin plate's shear forces were third derivatives, often far off. test/runtime/model/slabs holds them to statics. */
const RECOVERED = /\/Q[xy](\/|$)/;

/** The paths at which a result lacks a released value, or differs by more than a part of the largest of its kind. */
function differences(released: object, result: object, tolerance: number, only = /./): string[] {
  const now = new Map(leaves(JSON.parse(JSON.stringify(result))).map(({ path, value }) => [path, value]));
  const [before, sizes] = [leaves(released), new Map<string, number>()];
  for (const { kind, value } of before) sizes.set(kind, Math.max(sizes.get(kind) ?? 0, Math.abs(Number(value))));
  return before.flatMap(({ path, kind, value }) => {
    const found = now.get(path);
    if (!only.test(path) || found === value || /\/(warnings|notes)\//.test(path)) return [];
    const slack = tolerance * sizes.get(kind)! + (kind === "force" ? 1e-6 : 0);
    const isFree = FREE.test(path) || (RECOVERED.test(path) && !now.has("/extremes/thetax/max/value"));
    const close = typeof found === "number" && (isFree || Math.abs(found - Number(value)) <= slack);
    return close ? [] : [`${path}: ${value} is now ${found}`];
  });
}

/** Peaks beside a node, which a release fell short of. These are held to a search of every triangle. */
const MISSED_PEAKS: Record<string, string[]> = {
  "0.1.0 heated-disc": ["wy/min"],
  "0.1.0 manual-shells-3": ["Mxx/max", "Myy/max", "M1/min"],
  "0.1.0 manual-shells-5": ["w/max"],
};

/** A lattice on every triangle, and then ever finer ones around each triangle's best point. */
function sampledExtreme({ mesh, fields, cases }: StaticResult, field: string, sign: number): number {
  const [values, k] = [new Float64Array(fields.length), fields.findIndex(({ name }) => name === field)];
  let most = -Infinity;
  for (let triangle = 0; triangle < mesh.triangles.length / 3; triangle++) {
    let best = { score: -Infinity, a: 0.5, b: 0.5 };
    for (let step = 1 / 8; step > 1e-3; step /= 4) {
      const centre = best;
      for (let n = 0; n < 81; n++) {
        const [a, b] = [centre.a + step * ((n % 9) - 4), centre.b + step * (Math.floor(n / 9) - 4)];
        if (a < 0 || b < 0 || a + b > 1) continue;
        cases[0].evaluate(triangle, [1 - a - b, a, b], values);
        if (sign * values[k] > best.score) best = { score: sign * values[k], a, b };
      }
    }
    most = Math.max(most, best.score);
  }
  return sign * most;
}

/** What does not hang on the details of a mesh. */
const HEADLINES = /^\/(analysis|element|frequencies\/\d+|bucklingFactors\/\d+|cases\/\d+\/(load|probes\/\d+\/w))$/;

describe.each(readdirSync("test/release").filter((name) => /^\d/.test(name)))("release %s", (version) => {
  const folder = `test/release/${version}`;
  const names = json(`${folder}/names.json`);
  const recorded = (part: string) => readdirSync(`${folder}/${part}`).map((name) => name.replace(/\.json$/, ""));

  test("its entry points and their values are exported", async () => {
    expect(missing(names.entryPoints, Object.keys(json("package.json").exports))).toEqual([]);
    for (const [path, values] of Object.entries<string[]>(names.values))
      expect(missing(values, Object.keys(await import(/* @vite-ignore */ `../../${path}.ts`)))).toEqual([]);
  });

  test("its types hold", () => {
    const { options } = ts.convertCompilerOptionsFromJson(json("tsconfig.json").compilerOptions, ".");
    // Only the list of elements imports the kernels' megabytes, and it gives them as `object`.
    const host = ts.createCompilerHost(options);
    host.readFile = (path) => (path.includes("generated/kernels/") ? "export {};" : ts.sys.readFile(path));
    const program = ts.createProgram([`${folder}/types.ts`], { ...options, noUnusedLocals: false, noEmit: true }, host);
    const file = program.getSourceFile(`${folder}/types.ts`)!;
    const faults = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `line ${file.getLineAndCharacterOfPosition(start!).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    );
    expect(faults).toEqual([]);
  });

  test.each(Object.keys(names.flags))("the command %j has its flags", (command) => {
    const words = [...NODE_FLAGS, "scripts/bellwright.ts", ...(command ? [command] : []), "--help"];
    expect(missing(names.flags[command], flagsIn(execFileSync(process.execPath, words, { encoding: "utf8" })))).toEqual(
      [],
    );
  });

  test("a model has its keys and their words", () => {
    expect(missing(names.modelKeys, keysOfSchema(json("generated/model.schema.json")))).toEqual([]);
  });

  test.each(recorded("kernels"))("the kernels of %s have their layouts and values", async (name) => {
    const { layout, digests } = json(`${folder}/kernels/${name}.json`);
    const [module, simd] = await Promise.all(
      [name, `${name}.simd`].map((file) => import(/* @vite-ignore */ `../../generated/kernels/${file}.ts`)),
    );
    const now = kernelOffer(module, simd);
    expect(elementNames).toContain(name);
    expect(now.layout).toMatchObject(layout);
    for (const [form, [mean, size]] of Object.entries<number[]>(digests)) {
      const [meanNow, sizeNow] = now.digests[form];
      expect(Math.hypot(meanNow - mean, sizeNow - size), form).toBeLessThan(1e-10 * size);
    }
  });

  test.each(recorded("models"))("the model %s gives its result", async (name) => {
    const { text, mesh, result } = json(`${folder}/models/${name}.json`);
    const { model } = await loadModel(folderWith({ "model.yaml": text })("model.yaml"));
    const now = (await solve({ ...model, ...(mesh && { mesh }) } as Model)) as StaticResult;
    const missed = MISSED_PEAKS[`${version} ${name}`] ?? [];
    const isMissed = (line: string) => missed.some((peak) => line.includes(`/extremes/${peak}/value`));
    expect(differences(result, now, 1e-7).filter((line) => !isMissed(line))).toEqual([]);
    for (const [field, end] of missed.map((peak) => peak.split("/"))) {
      const [released, found] = [result, now].map(({ extremes }) => extremes[field][end].value);
      const sampled = sampledExtreme(now, field, end === "max" ? 1 : -1);
      expect(Math.abs(found - sampled)).toBeLessThan(Math.abs(released - sampled) / 5);
    }
    if (mesh) expect(differences(result, await solve(model), 0.02, HEADLINES)).toEqual([]);
  });
});
