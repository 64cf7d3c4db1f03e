import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TABLE_SETS } from "../../scripts/papers/sets.js";
import { compare, disagreements, render, within } from "../../scripts/papers/table.js";

const document = readFileSync(new URL("../../docs/papers.md", import.meta.url), "utf8");

test.each([...TABLE_SETS])("%s agrees with its source, as docs/papers.md says", async (_, load) => {
  const { tableSet } = await load();
  if (tableSet.slow) return expect(document).toContain(render(tableSet.title, []));
  const tables = await tableSet.tables();
  expect(disagreements(tables)).toEqual([]);
  expect(document).toContain(render(tableSet.title, tables));
});

test("a value past its tolerance, or not a number, is reported", () => {
  const cells = [compare("4.06", 4.069), compare("4.06", 4.071), compare("2.0e-3", 2.11e-3), within(0.01, "-5", NaN)];
  expect(disagreements([{ title: "T", note: "", columns: ["a", "b", "c", "d"], rows: [cells] }])).toEqual([
    "T, row 1, b: 4.06 / 4.071 DIFFERS",
    "T, row 1, c: 2.0e-3 / 2.1e-3 DIFFERS",
    "T, row 1, d: -5 / NaN DIFFERS",
  ]);
});
