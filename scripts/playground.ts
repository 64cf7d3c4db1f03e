import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { type BuildOptions, type OutputFile, build } from "esbuild";
import { writeAtomically } from "./files.js";

const EXAMPLES = fileURLToPath(new URL("../examples", import.meta.url));
const DEFAULT_PORT = 8000;
const TYPES: Readonly<Record<string, string>> = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

const { port, out } = new Command("npm run playground --")
  .description("Serves the playground on this computer only.")
  .option("--port <number>", "the port; the default is 8000, or any free one if that is taken")
  .option("--out <folder>", "write the static files there, and serve nothing")
  .parse()
  .opts<{ port?: string; out?: string }>();

const models = readdirSync(EXAMPLES)
  .filter((name) => name.endsWith(".yaml"))
  .sort()
  .map((name) => [basename(name, ".yaml"), readFileSync(join(EXAMPLES, name), "utf8")]);

const options = {
  entryPoints: ["index.html", "style.css", "page.ts", "worker.ts"].map((name) => join(EXAMPLES, "playground", name)),
  loader: { ".html": "copy" },
  define: { EXAMPLES: JSON.stringify(Object.fromEntries(models)) },
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  outdir: out ?? "playground",
  write: false,
} satisfies BuildOptions;

/** Serves one build from memory, and gives the port. The bundler's own server would build anew for each request. */
async function serve(files: readonly OutputFile[], wanted: number): Promise<number> {
  const byPath = new Map(files.map(({ path, contents }) => [`/${basename(path)}`, contents]));
  const server = createServer(({ url = "/" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const contents = byPath.get(path);
    if (!contents) return void response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": `${TYPES[extname(path)]}; charset=utf-8` }).end(contents);
  });
  await once(server.listen(wanted, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

try {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536))
    throw new Error("--port takes a number up to 65535");
  const { outputFiles } = await build(options);
  if (out === undefined) {
    const serving = serve(outputFiles, Number(port ?? DEFAULT_PORT));
    const taken = await (port === undefined ? serving.catch(() => serve(outputFiles, 0)) : serving);
    console.log(`The playground is at http://127.0.0.1:${taken}/ (Ctrl-C stops it).`);
  } else {
    writeAtomically(new Map(outputFiles.map(({ path, contents }) => [path, contents])));
    console.log(`Wrote the playground to ${out}; any static web server can serve it.`);
  }
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exit(1);
}
