/** Imports a user's TypeScript or JavaScript module, whatever kind of project it is in. */
import { isBuiltin, SourceMap } from "node:module";
import type { SourceMapPayload } from "node:module";
import { dirname, extname, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { BuildFailure, Plugin } from "esbuild";
import { build } from "esbuild";
import { decodeText } from "../../runtime/mesh/read/text.js";
import { FileError, readBytes } from "../files.js";

const MOST_BYTES = 10_000_000;
const SCRIPT = "bellwright-declarations";

/** Declarations must be made by the very generator that reads them, not by another copy of the package. */
const GENERATOR = new URL(`../../generator/index${extname(import.meta.url)}`, import.meta.url).href;

const packagesStayOutside: Plugin = {
  name: "packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^[@\w][^:]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (kind === "entry-point" || pluginData || isBuiltin(path)) return undefined;
      if (path === "bellwright/generator") return { path: GENERATOR, external: true };
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
      return found.errors.length > 0 ? undefined : { path: pathToFileURL(found.path).href, external: true };
    });
    bundler.onLoad({ filter: /\.[cm]?[jt]s$/i }, ({ path }) => {
      const name = relative(".", path);
      return { contents: decodeText(readBytes(name, MOST_BYTES), name), loader: "ts", resolveDir: dirname(path) };
    });
  },
};

export interface UserModule {
  load(): Promise<Record<string, unknown>>;
  /** The user's file and line where an error arose, if it passed through their code. */
  placeOf(error: Error): string | undefined;
}

/** @throws FileError with the line and the cause, if the file cannot be read or parsed. */
export async function bundleUserModule(file: string): Promise<UserModule> {
  if (!/\.[cm]?[jt]s$/i.test(file)) throw new FileError(`${file}: declarations belong in a .ts or .js file`);
  readBytes(file, MOST_BYTES);
  const { outputFiles } = await build({
    entryPoints: [resolve(file)],
    absWorkingDir: process.cwd(),
    outfile: `${SCRIPT}.js`,
    write: false,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    sourcemap: "external",
    logLevel: "silent",
    define: { "import.meta.url": JSON.stringify(pathToFileURL(file).href) },
    plugins: [packagesStayOutside],
  }).catch(({ errors: [{ location, text, detail }] }: BuildFailure) => {
    throw new FileError(detail ? text : `${location ? `${location.file}:${location.line}` : file}: ${text}`);
  });
  const [map, code] = [".map", ".js"].map((ending) => outputFiles.find(({ path }) => path.endsWith(ending))!.text);
  return {
    load: () =>
      import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(`${code}//# sourceURL=${SCRIPT}`)}`),
    placeOf({ stack = "" }) {
      const frame = new RegExp(`${SCRIPT}:(\\d+):(\\d+)`).exec(stack);
      if (!frame) return undefined;
      const entry = new SourceMap(JSON.parse(map) as SourceMapPayload).findEntry(+frame[1] - 1, +frame[2] - 1);
      return "originalSource" in entry ? `${entry.originalSource}:${entry.originalLine + 1}` : undefined;
    },
  };
}
