// Solves one simply supported Argyris square, and prints what that cost as JSON. Arguments: cells a side, and modes.

import { existsSync, readFileSync } from "node:fs";
import { type Model, solve } from "../../runtime/index.js";

/** What a run cost, and the relative error of its answer. */
export interface SquareRun {
  readonly dofs: number;
  readonly seconds: number;
  readonly megabytes: number;
  readonly error: number;
}

/** Navier's series for the central deflection of the unit square, with unit pressure and stiffness. */
function navierDeflection(): number {
  let sum = 0;
  for (let m = 1; m < 1000; m += 2) {
    for (let n = 1; n < 1000; n += 2) sum += ((m + n) % 4 === 2 ? 1 : -1) / (m * n * (m * m + n * n) ** 2);
  }
  return (16 * sum) / Math.PI ** 6;
}

/** The frequencies of that square with unit mass, ascending; complete for the first `count`. */
function navierFrequencies(count: number): number[] {
  const waves = Array.from({ length: count }, (_, k) => k + 1);
  return waves.flatMap((m) => waves.map((n) => (Math.PI / 2) * (m * m + n * n))).sort((a, b) => a - b);
}

/** On Linux `maxRSS` starts from the size of the parent process, and the high-water mark does not. */
function peakMegabytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024) / 1e6;
}

async function run(cells: number, modes: number): Promise<SquareRun> {
  const model: Model = {
    element: "argyris",
    mesh: { rectangle: { width: 1, height: 1, cells: [cells, cells] } },
    material: { E: 10.92e6, nu: 0.3, density: 100 },
    thickness: 0.01,
    supports: [{ on: "boundary", type: "simple" }],
    loads: [{ pressure: 1 }],
    probes: [[0.5, 0.5]],
    analysis: modes === 0 ? { type: "static" } : { type: "vibration", modes },
  };
  const start = process.cpuUsage();
  const result = await solve(model);
  const { user, system } = process.cpuUsage(start);
  const exact = modes === 0 ? [navierDeflection()] : navierFrequencies(modes);
  const found =
    result.analysis === "static" ? [result.probes[0].w] : result.analysis === "vibration" ? result.frequencies : [];
  return {
    dofs: result.dofs,
    seconds: (user + system) / 1e6,
    megabytes: peakMegabytes(),
    error: Math.max(...found.map((value, k) => Math.abs(value / exact[k] - 1))),
  };
}

void run(Number(process.argv[2]), Number(process.argv[3])).then((cost) => console.log(JSON.stringify(cost)));
