import { fork } from "node:child_process";
import { once } from "node:events";
import { cpus } from "node:os";
import { Argument, Command } from "commander";

interface Options {
  readonly element?: string[];
  readonly plot?: string;
}

const PARTS: Readonly<Record<string, (options: Options) => Promise<void>>> = {
  assembly: async () => (await import("./bench/getfem.js")).assemblyBenchmark(),
  process: async () => (await import("./bench/getfem.js")).processBenchmark(),
  shells: async () => (await import("./bench/calculix.js")).shellBenchmark(),
  accuracy: async ({ plot }) => (await import("./bench/accuracy.js")).accuracyBenchmark(plot),
  adaptive: async () => (await import("./bench/adaptive.js")).adaptiveBenchmark(),
  estimate: async () => (await import("./bench/estimate.js")).estimateBenchmark(),
  "shell-estimate": async () => (await import("./bench/estimate-shells.js")).shellEstimateBenchmark(),
  kernels: async ({ element }) => (await import("./bench/kernels.js")).kernelBenchmark(element),
  ffcx: async ({ element }) => (await import("./bench/ffcx.js")).ffcxBenchmark(element),
  solver: async () => (await import("./bench/solver.js")).solverBenchmark(),
  reading: async () => (await import("./bench/reading.js")).readingBenchmark(),
};

await new Command("npm run bench --")
  .description("Measures speed beside the peers, in one run. Leave the machine otherwise idle.")
  .addArgument(new Argument("[parts...]", "the benchmarks; all by default").choices(Object.keys(PARTS)))
  .option("--element <names...>", "the kernels of these elements alone")
  .option("--plot <file>", "write the plot of error against time, as SVG")
  .action(async (parts: string[], options: Options) => {
    if (!process.send) console.log(`${cpus()[0]?.model}, Node ${process.versions.node}`);
    if (parts.length === 1) return PARTS[parts[0]](options);
    // A process for each, or the heap of one would slow the garbage collection of the next.
    const flags = process.argv.slice(2).filter((word) => !Object.hasOwn(PARTS, word));
    for (const part of parts.length > 0 ? parts : Object.keys(PARTS)) {
      const [code] = await once(fork(process.argv[1], [part, ...flags]), "exit");
      if (code !== 0) process.exitCode = 1;
    }
  })
  .parseAsync();
