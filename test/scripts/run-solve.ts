import { vi } from "vitest";
import { solveCommand } from "../../scripts/solve/command.js";
import type { SolveFlags } from "../../scripts/solve/options.js";

/** Runs `bellwright solve` in this process, and gives its exit code and what it printed. */
export async function run(path: string, flags: SolveFlags = {}): Promise<{ code: number; out: string; err: string }> {
  const out = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  const err = vi.spyOn(console, "error").mockReturnValue();
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  try {
    const code = await solveCommand(path, flags);
    return { code, out: out.mock.calls.map(([text]) => text).join(""), err: err.mock.calls.join("\n") };
  } finally {
    vi.restoreAllMocks();
  }
}
