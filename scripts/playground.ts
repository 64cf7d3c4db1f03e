import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { type BuildOptions, build, context } from "esbuild";
import { writeAtomically } from "./files.js";

const EXAMPLES = fileURLToPath(new URL("../examples", import.meta.url));

const { port, out } = new Command("npm run playground --")
  .description("Serves the playground on this computer only.")
  .option("--port <number>", "the port; the default is the first free one from 8000")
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

try {
  if (out === undefined) {
    if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536))
      throw new Error("--port takes a number up to 65535");
    const server = await (await context(options)).serve({ host: "127.0.0.1", port: port ? Number(port) : undefined });
    console.log(`The playground is at http://127.0.0.1:${server.port}/ (Ctrl-C stops it).`);
  } else {
    const { outputFiles } = await build(options);
    writeAtomically(new Map(outputFiles.map(({ path, contents }) => [path, contents])));
    console.log(`Wrote the playground to ${out}; any static web server can serve it.`);
  }
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exit(1);
}
