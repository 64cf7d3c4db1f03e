// Module hooks with which Node itself runs the project's TypeScript. Unlike tsx, they give generated/ no source
// maps, and wrap no closure to keep its name, which is slow in a hot loop.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transform, version } from "esbuild";
import { ENTRY_POINTS } from "./entry-points.js";

const ROOT = new URL("../../", import.meta.url).href;
const CACHE = new URL("node_modules/.cache/bellwright/", ROOT);

const isOurs = (url) => url.startsWith(ROOT) && !url.startsWith(`${ROOT}node_modules/`);

export function resolve(specifier, context, next) {
  const parent = context.parentURL ?? ROOT;
  const entry = isOurs(parent) && ENTRY_POINTS.find(([name]) => name.test(specifier));
  if (entry) return { url: ROOT + specifier.replace(...entry), shortCircuit: true };
  if (parent.startsWith("file:") && /^(\.|file:).*\.js$/.test(specifier)) {
    const url = new URL(specifier.replace(/js$/, "ts"), parent);
    if (isOurs(url.href) && existsSync(url)) return { url: url.href, shortCircuit: true };
  }
  return next(specifier, context);
}

export async function load(url, context, next) {
  if (!isOurs(url) || !new URL(url).pathname.endsWith(".ts")) return next(url, context);
  const text = readFileSync(new URL(url), "utf8");
  const options = {
    loader: "ts",
    target: "es2022",
    // tsconfig.json leaves out the examples.
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: !url.startsWith(`${ROOT}examples/`) } },
    sourcefile: url.split("/").at(-1),
    sourcesContent: false,
    sourcemap: !url.startsWith(`${ROOT}generated/`) && "inline",
  };
  const file = new URL(
    createHash("sha256")
      .update(version + JSON.stringify(options) + text)
      .digest("hex"),
    CACHE,
  );
  if (!existsSync(file)) {
    // Another process may be reading the same entry, so it appears whole or not at all.
    const draft = `${fileURLToPath(file)}.${process.pid}`;
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(draft, (await transform(text, options)).code);
    renameSync(draft, file);
  }
  return { format: "module", source: readFileSync(file), shortCircuit: true };
}
