#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";

// Each command loads its own code when it runs, so that `solve` never pays for the generator.

const { version } = createRequire(import.meta.url)("bellwright/package.json") as { version: string };
const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const TARGET = "typescript, wasm, c or latex; may be repeated; the default is typescript and wasm";
const ELEMENT = "only this element; may be repeated";
const DECLARATIONS = "a module that declares elements and forms; without it, the shipped ones";

const program = new Command("bellwright")
  .description("Derive finite element kernels from declarations, and solve with them.")
  .version(version)
  .showHelpAfterError("(add --help for usage)")
  .addHelpText(
    "after",
    "\nExit codes: 0 done, 1 failed, 2 bad usage, 3 the model has no solution, 70 a fault in bellwright,\n130 or 143 stopped by Ctrl-C or SIGTERM.",
  )
  .exitOverride();

program
  .command("solve")
  .description("analyse a model, print a summary, and write reports")
  .argument("<model>", "a YAML or JSON model, or - for standard input")
  .option("--json", "print the result as JSON, and nothing else, on standard output")
  .option("--element <name>", "use this element in place of the model's")
  .option("--html <file>", "write a self-contained report")
  .option("--svg <file>", "write a contour plot of one field")
  .option("--field <name>", "the field of --svg, such as Mxx; the default is the first, w in a plate")
  .option("--case <name>", "the load case or combination of --svg; the default is the first")
  .option("--envelope <bound>", "min or max: --svg draws that bound over the combinations, in place of a case")
  .option("--mode <number>", "the mode of --svg; the default is 1")
  .option("--view <angles>", "where --svg sees a shell from: azimuth,elevation in degrees, or space")
  .option("--scale <factor>", "the factor on the displacements of a shell in --svg")
  .option("--step <numbers>", "the steps whose fields --html draws, as in 0,12,-1; --svg and --vtu take the first")
  .option("--curve <file>", "write the load path or the time history as SVG")
  .option("--quantity <name>", "what --curve draws: displacement, reactions, energy, or a field at the probes")
  .option("--vtu <file>", "write the fields for ParaView; for steps, also a series with a .pvd file")
  .option("--csv <file>", "write the values at the probes, or a row for each step")
  .option("--matrices <folder>", "write K.mtx, M.mtx and f.mtx in Matrix Market format")
  .option("--quiet", "print only errors on standard error")
  .addHelpText("after", "\nExample:\n  bellwright solve slab.yaml --html slab.html")
  .action(async (model: string, options) => {
    const { solveCommand } = await import("./solve/command.js");
    process.exitCode = await solveCommand(model, options);
  });

program
  .command("generate")
  .description("derive, verify and write the kernels of elements")
  .argument("[file]", DECLARATIONS)
  .option("--out <dir>", "the folder to write to; the default is kernels")
  .option("--target <name>", TARGET, repeated)
  .option("--element <name>", ELEMENT, repeated)
  .option("--check", "write nothing, and fail if the files are out of date")
  .option("--no-verify", "skip the verification of a file's elements")
  .action(async (file: string | undefined, options) => {
    const { generateCommand } = await import("./generator/generate.js");
    process.exitCode = await generateCommand(file, options);
  });

program
  .command("verify")
  .description("check the kernels of elements against independent methods")
  .argument("[file]", DECLARATIONS)
  .option("--target <name>", TARGET, repeated)
  .option("--element <name>", ELEMENT, repeated)
  .action(async (file: string | undefined, options) => {
    const { verifyCommand } = await import("./generator/verify.js");
    process.exitCode = await verifyCommand(file, options);
  });

// A reader that has seen enough, such as head, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`error: standard output cannot be written: ${error.message}`);
  process.exit(1);
});
process.stderr.on("error", () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (error instanceof Error && ["FileError", "UsageError"].includes(error.name)) {
    console.error(`error: ${error.message}`);
    process.exitCode = error.name === "FileError" ? 1 : 2;
  } else {
    console.error("This is a fault in bellwright itself. Please report it, with the input and these lines:\n", error);
    process.exitCode = 70;
  }
}
