/** `bellwright generate`. */
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { denseKernelFiles } from "../../generator/dense/index.js";
import { GENERATED } from "../../generator/emit/banner.js";
import { emit } from "../../generator/emit/emit.js";
import { destinationOf, FileError, writeAtomically } from "../files.js";
import { schemaFiles } from "../solve/json-schema.js";
import { hasCompiler } from "./c-kernels.js";
import { findingsOf, printFindings } from "./check-table.js";
import { elementListFiles } from "./element-list.js";
import { withProgress } from "./progress.js";
import { resultantFiles } from "./resultants.js";
import type { Selection, SelectionOptions } from "./selection.js";
import { withSelection } from "./selection.js";
import { viewerFiles } from "./viewer-script.js";

export interface GenerateOptions extends SelectionOptions {
  readonly out?: string;
  readonly check?: boolean;
  readonly verify?: boolean;
}

const textOf = (path: string): string | undefined =>
  existsSync(destinationOf(path)) ? readFileSync(path, "utf8").replaceAll("\r\n", "\n") : undefined;

async function kernelFiles({ elements, targets }: Selection, folder: string): Promise<Map<string, string>> {
  const files = await withProgress("generated", elements, async (element) => {
    const emitted = await Promise.all(targets.map((target) => emit(element, target)));
    return emitted.flatMap((texts) => [...texts].map(([name, text]) => [join(folder, name), text] as const));
  });
  return new Map(files.flat());
}

async function passesVerification({ elements, targets }: Selection): Promise<boolean> {
  const { verifyElements } = await import("./verify.js");
  const runnable = targets.filter((target) => target !== "c" || hasCompiler());
  if (runnable.length < targets.length) {
    console.error("note: there is no C compiler here, so the C kernels are verified through their TypeScript twins");
  }
  return printFindings(findingsOf(await verifyElements(elements, runnable)));
}

/** Writes the files that differ, or with `check` names them. `leftovers` are generated files that nothing makes. */
function deliver(
  files: ReadonlyMap<string, string>,
  leftovers: readonly string[],
  folder: string,
  check?: boolean,
): number {
  const changed = new Map([...files].filter(([path, text]) => textOf(path) !== text));
  if (check) {
    for (const path of [...changed.keys(), ...leftovers]) console.error(`error: ${path} is out of date`);
    if (changed.size + leftovers.length > 0) return 1;
  } else {
    writeAtomically(changed);
    for (const path of leftovers) rmSync(path);
  }
  console.log(
    `${folder}: ${changed.size} of ${files.size} files written${changed.size === 0 ? "; all are current" : ""}.`,
  );
  return 0;
}

/** In the package's own sources: all that generated/ holds. */
async function generatePackage(selection: Selection, { element, check }: GenerateOptions): Promise<number> {
  const folder = relative(".", fileURLToPath(new URL("../../generated", import.meta.url))) || ".";
  const kernels = join(folder, "kernels");
  const files = await kernelFiles(selection, kernels);
  if (element) return deliver(files, [], folder, check);
  const { catalogue, companions, resultants } = await import("../../generator/catalogue.js");
  const others = await Promise.all([
    elementListFiles(catalogue, companions),
    resultantFiles(resultants),
    denseKernelFiles(),
    schemaFiles(),
    viewerFiles(),
  ]);
  for (const [path, text] of others.flatMap((each) => [...each])) files.set(join(folder, path), text);
  const present = existsSync(kernels) ? readdirSync(kernels).map((name) => join(kernels, name)) : [];
  const leftovers = present.filter(
    (path) => !files.has(path) && path.endsWith(".ts") && textOf(path)?.includes(GENERATED),
  );
  return deliver(files, leftovers, folder, check);
}

/** Returns the exit code. */
export function generateCommand(file: string | undefined, options: GenerateOptions): Promise<number> {
  const { out, target, check, verify = true } = options;
  return withSelection(file, options, async (selection) => {
    if (import.meta.url.endsWith(".ts") && !file && !out && !target) return generatePackage(selection, options);
    const folder = out || "kernels";
    const files = await kernelFiles(selection, folder);
    const foreign = [...files.keys()].find((path) => !check && textOf(path)?.includes(GENERATED) === false);
    if (foreign)
      throw new FileError(`${foreign}: is not a generated file, so it stays; choose another folder with --out`);
    if (file && verify && !check && !(await passesVerification(selection))) {
      throw new FileError(`${file}: verification failed, so nothing was written; --no-verify skips it`);
    }
    return deliver(files, [], folder, check);
  });
}
