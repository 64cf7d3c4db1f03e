import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

/** The runtime's own files, and then its folders. Each may import only from itself and from those before it. */
const FLOORS = ["", "solver", "mesh", "assembly", "analysis", "model", "report"];

const sources = ["runtime", "generator"].flatMap((root) =>
  readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${root}/${name.replaceAll("\\", "/")}`),
);

/** For each file, those of the project that it imports or exports from: values or types, at once or on demand. */
const imports = new Map(
  sources.map((file) => [
    file,
    ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => posix.join(posix.dirname(file), fileName).replace(/\.js$/, ".ts")),
  ]),
);

/** The package's entry point gathers from every floor, so it comes after them all. */
const floorOf = (file: string) =>
  file === "runtime/index.ts" ? FLOORS.length : FLOORS.indexOf(/^runtime\/(?:([^/]+)\/)?/.exec(file)![1] ?? "");

const offences = (root: string, allowed: (file: string, imported: string) => boolean) =>
  [...imports]
    .filter(([file]) => file.startsWith(root))
    .flatMap(([file, all]) => all.filter((other) => !allowed(file, other)).map((other) => `${file} imports ${other}`));

test("the scan sees imports of values, of types and on demand", () => {
  expect(imports.get("runtime/index.ts")).toEqual(expect.arrayContaining(["runtime/errors.ts", "runtime/element.ts"]));
  expect(imports.get("generator/index.ts")).toContain("generator/verify/verify.ts");
});

test("every folder of the runtime is a floor", () => {
  expect(sources.filter((file) => file.startsWith("runtime/") && floorOf(file) < 0)).toEqual([]);
});

test("the runtime's imports run one way", () => {
  const allowed = (file: string, other: string) =>
    other.startsWith("runtime/") ? floorOf(other) <= floorOf(file) : other.startsWith("generated/");
  expect(offences("runtime/", allowed)).toEqual([]);
});

test("the generator imports only the runtime's own files, and none of its folders", () => {
  const allowed = (_: string, other: string) =>
    other.startsWith("runtime/") ? floorOf(other) === 0 : other.startsWith("generator/");
  expect(offences("generator/", allowed)).toEqual([]);
});

test("no file imports itself by way of others", () => {
  const [done, cycles] = [new Set<string>(), [] as string[]];
  function visit(file: string, path: readonly string[]): void {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) for (const other of imports.get(file) ?? []) visit(other, [...path, file]);
    done.add(file);
  }
  for (const file of sources) visit(file, []);
  expect(cycles).toEqual([]);
});
