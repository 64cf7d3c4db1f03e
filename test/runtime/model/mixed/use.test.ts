import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { catalogue } from "../../../../generator/catalogue.js";
import { type ElementMetadata, type Model, solve } from "../../../../runtime/index.js";
import { htmlReport } from "../../../../runtime/report/index.js";
import { THICK, THIN, irregular, unitPlate } from "./models.js";

test.each([...THIN, ...THICK, "tdnns-plane"])("%s is drawn in the report", async (element) => {
  const plane = element === "tdnns-plane";
  const model: Model = {
    ...unitPlate(element).plate,
    mesh: irregular([2, 2]),
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ selfWeight: plane ? [0, 1] : 1 }],
  };
  for (const analysis of [{ type: "static" }, { type: "vibration", modes: 1 }] as const) {
    const result = await solve({ ...model, analysis });
    const html = htmlReport(result);
    expect(html).toContain(result.fields[0].label);
    expect(html).toContain("<svg");
    expect(html).not.toMatch(/\b(NaN|undefined|Infinity)\b/);
  }
});

test("importing the package loads no element's kernels and no theory", async () => {
  const options = { bundle: true, packages: "external", format: "esm", write: false, metafile: true } as const;
  const { inputs } = (await build({ ...options, entryPoints: ["runtime/index.ts"] })).metafile;
  const loaded = new Set(["runtime/index.ts"]);
  for (const file of loaded) {
    for (const { path, kind, external } of inputs[file].imports) {
      if (kind === "import-statement" && !external) loaded.add(path);
    }
  }
  expect(loaded).toContain("runtime/model/solve.ts");
  expect(Object.keys(inputs)).toContain("runtime/model/theories/mixed-plane.ts");
  expect(
    [...loaded].filter((path) => /^(generated\/(kernels|resultants)|runtime\/model\/theories)\//.test(path)),
  ).toEqual([]);
});

test.each(catalogue.map(({ name }) => name))("docs/elements.md gives the dofs of %s", async (name) => {
  const { metadata } = (await import(`../../../../generated/kernels/${name}.ts`)) as { metadata: ElementMetadata };
  const { vertex, edge, cell } = metadata.dofs;
  const perNode = vertex.length + 3 * edge.length + 2 * cell.length;
  const row = new RegExp(`^\\| \`${name}\` .*\\| ${metadata.size} +\\| ${perNode} +\\|`, "m");
  expect(readFileSync("docs/elements.md", "utf8")).toMatch(row);
});
