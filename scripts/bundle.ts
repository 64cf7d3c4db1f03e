/**
 * The last step of `npm run build`: bundles the runtime and `bellwright solve` for Node, which takes twice as long to
 * start from the hundreds of small modules, most of them zod's and yaml's. Browsers' bundlers get those modules.
 * The argument is the compiler's folder.
 */
import { readFileSync, readdirSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Plugin, build } from "esbuild";
import { type Content, writeAtomically } from "./files.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const outdir = resolve(process.argv[2] ?? join(ROOT, "dist"));

/** The kernels are large, import nothing, and are in the package already. */
const shareKernels: Plugin = {
  name: "share kernels",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/kernels\// }, ({ path }) => ({
      path: `bellwright/kernels/${basename(path, ".js")}`,
      external: true,
    })),
};

const { outputFiles, metafile } = await build({
  absWorkingDir: ROOT,
  entryPoints: {
    "scripts/solve/command": "scripts/solve/command.ts",
    "node/index": "runtime/index.ts",
    "node/report": "runtime/report/index.ts",
  },
  outdir,
  chunkNames: "node/chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  // yaml's ES module loses its unused parts; what Node would pick is CommonJS, which cannot.
  alias: { yaml: "./node_modules/yaml/browser/index.js" },
  plugins: [shareKernels],
  metafile: true,
  write: false,
});

function licenceOf(folder: string): string {
  const name = readdirSync(join(ROOT, folder)).find((each) => /^licen[cs]e/i.test(each));
  if (!name) throw new Error(`${folder} has no licence file, so it cannot be bundled`);
  return `${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(join(ROOT, folder, name), "utf8")}`;
}

const packages = Object.keys(metafile.inputs).flatMap((path) => path.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
const files = new Map<string, Content>(outputFiles.map(({ path, contents }) => [path, contents]));
files.set(join(outdir, "node/LICENSES.txt"), [...new Set(packages)].sort().map(licenceOf).join("\n\n"));
rmSync(join(outdir, "node"), { recursive: true, force: true });
writeAtomically(files);
