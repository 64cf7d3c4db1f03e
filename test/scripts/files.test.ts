import { chmodSync, lstatSync, mkdirSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { type Content, readBytes, writeAtomically } from "../../scripts/files.js";
import { folderWith } from "./sample.js";

const write = (files: Record<string, Content>): void => writeAtomically(new Map(Object.entries(files)));

test("text, bytes and pieces are written, into new folders too", () => {
  const path = folderWith({ old: "old" });
  write({ [path("old")]: "né", [path("a/b/bytes")]: Uint8Array.of(0, 255), [path("a/pieces")]: ["one", "two"] });
  expect(readFileSync(path("old"), "utf8")).toBe("né");
  expect([...readFileSync(path("a/b/bytes"))]).toEqual([0, 255]);
  expect(readFileSync(path("a/pieces"), "utf8")).toBe("onetwo");
  expect(readdirSync(path(), { recursive: true }).sort()).toEqual(["a", "a/b", "a/b/bytes", "a/pieces", "old"]);
});

test.each([
  ["folder", "it is a folder"],
  ["old/child", "a part of its path is a file"],
  ["n".repeat(300), "its name is too long"],
])("a path that cannot be written leaves everything as it was (%#)", (bad, cause) => {
  const path = folderWith({ old: "old", "folder/kept": "" });
  expect(() => write({ [path("old")]: "new", [path("x/y/new")]: "new", [path(bad)]: "" })).toThrow(
    `${path(bad)}: cannot be written: ${cause}`,
  );
  expect(readFileSync(path("old"), "utf8")).toBe("old");
  expect(readdirSync(path()).sort()).toEqual(["folder", "old"]);
});

test("a failure after some files are in place puts the old ones back", () => {
  const path = folderWith({ old: "old" });
  function* obstructed(): Iterable<string> {
    mkdirSync(path("last"));
    yield "";
  }
  expect(() => write({ [path("old")]: "new", [path("new")]: "", [path("last")]: obstructed() })).toThrow(
    "last: cannot",
  );
  expect(readFileSync(path("old"), "utf8")).toBe("old");
  expect(readdirSync(path()).sort()).toEqual(["last", "old"]);
});

test.skipIf(process.platform === "win32")("a link is written through, and permissions are kept", () => {
  const path = folderWith({ target: "old" });
  chmodSync(path("target"), 0o600);
  symlinkSync("target", path("link"));
  write({ [path("link")]: "new" });
  expect(lstatSync(path("link")).isSymbolicLink()).toBe(true);
  expect(readFileSync(path("target"), "utf8")).toBe("new");
  expect(statSync(path("target")).mode & 0o777).toBe(0o600);
});

test("reading names the cause, and stops at its limit", () => {
  const path = folderWith({ file: "12345" });
  expect(readBytes(path("file"), 5)).toHaveLength(5);
  expect(() => readBytes(path("file"), 4)).toThrow("past the limit");
  expect(() => readBytes(path("none"), 5)).toThrow("none: cannot be read: there is no such file");
  expect(() => readBytes(path(), 1e6)).toThrow("it is a folder");
});
