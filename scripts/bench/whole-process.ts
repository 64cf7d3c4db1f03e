/** Programs, timed from their start to their end. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const TIME = "/usr/bin/time";

export const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
export const ONE_THREAD = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };

/** Solves the model on standard input. */
export const SOLVE = [process.execPath, pathOf("../../dist/scripts/bellwright.js"), "solve", "-", "--json"];

/** If not, it says that the benchmark is left out. */
export function canTime(): boolean {
  if (!existsSync(TIME))
    console.log("\nThe whole process is left out, for want of GNU time. On Debian: apt-get install time");
  return existsSync(TIME);
}

/** What keeps a command on one core. Peers would use more in their libraries, and Node to compile and to collect garbage. */
export const oneCore = (): string[] =>
  spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0"] : [];

/** The fastest of three runs of a program that prints JSON. */
export function bestRun<Output>(
  command: string[],
  input?: string,
): { seconds: number; megabytes: number; output: Output } {
  const runs = [1, 2, 3].map(() => {
    const { stdout, stderr, status } = spawnSync(TIME, ["-f", "%e %M", ...command], {
      input,
      env: ONE_THREAD,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
    const [seconds, kibibytes] = stderr.trim().split("\n").at(-1)!.split(" ").map(Number);
    return { seconds, megabytes: kibibytes * 1024e-6, output: JSON.parse(stdout) as Output };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}
