/** Assembly, and a whole solve, beside GetFEM's. */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as bellwright from "../../runtime/index.js";
import { timeJobs, typescriptJob } from "./kernel-jobs.js";
import { bestTimes, table } from "./measure.js";
import { jitteredSquare } from "./meshes.js";
import { pythonWith } from "./python.js";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const PEER = path("peers/getfem_plate.py");
const TIME = "/usr/bin/time";
const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };

const ELEMENTS = [
  ["argyris", "FEM_ARGYRIS", "IM_TRIANGLE(6)"],
  ["hct12", "FEM_HCT_TRIANGLE", "IM_HCT_COMPOSITE(IM_TRIANGLE(2))"],
  ["hct9", "FEM_REDUCED_HCT_TRIANGLE", "IM_HCT_COMPOSITE(IM_TRIANGLE(2))"],
];

export async function assemblyBenchmark(): Promise<void> {
  const [python, data] = [pythonWith("getfem", "GetFEM"), jitteredSquare(64)];
  const [mesh, count] = [bellwright.createMesh(data), data.triangles.length];
  const D = Float64Array.of(1, 0.3, 0, 1, 0, 0.35);
  const row = table(
    `Global stiffness of ${count} jittered triangles, pattern known: microseconds for each.\n` +
      "Targets: assembly 25 times faster for Argyris, 20 for HCT; one Argyris call in TypeScript 20 times faster",
    ["element", "GetFEM", "assembly", "faster", "without SIMD", "one call", "faster", "traces differ by"],
    10,
  );
  for (const [name, ...method] of ELEMENTS) {
    const element = await bellwright.loadElement(name);
    const sparsity = bellwright.createSparsity(
      bellwright.constrain(bellwright.createDofMap(mesh, element.metadata), []),
    );
    const K = bellwright.assembleMatrix(sparsity, [bellwright.integrate(mesh, element, "stiffness", { D })]);
    const jobs = [element, { ...element, batch: undefined }].map((each) => (): unknown => {
      return bellwright.assembleMatrix(
        sparsity,
        [bellwright.integrate(mesh, each, "stiffness", { D })],
        K.values.fill(0),
      );
    });
    const [ours, scalar] = jobs.map((job) => (1e6 * bestTimes([job], 0.03)[0]) / count);
    const [call] = timeJobs([typescriptJob(element, "stiffness", D)]);
    let trace = 0;
    bellwright.lowerEntries(K, (i, j, value) => (trace += i === j ? value : 0));
    const output = python && execFileSync(python, [PEER, "assemble", ...method], { input: JSON.stringify(data), env });
    const peer = output
      ? (JSON.parse(`${output}`) as { seconds: number; trace: number })
      : { seconds: NaN, trace: NaN };
    const theirs = (1e6 * peer.seconds) / count;
    row(name, theirs, ours, theirs / ours, scalar, call, theirs / call, Math.abs(trace / peer.trace - 1));
  }
}

const square = (cells: number): string =>
  JSON.stringify({
    element: "argyris",
    mesh: { rectangle: { width: 1, height: 1, cells: [cells, cells] } },
    material: { E: 10920, nu: 0.3 },
    thickness: 0.1,
    supports: [{ on: "boundary", type: "simple" }],
    loads: [{ pressure: 1 }],
    probes: [[0.5, 0.5]],
  });

/** The fastest of three runs of a program, from its start to its end. */
function bestRun(command: string[], input?: string): { seconds: number; megabytes: number; w: string } {
  const runs = [1, 2, 3].map(() => {
    const { stdout, stderr, status } = spawnSync(TIME, ["-f", "%e %M", ...command], {
      input,
      env,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
    const [seconds, kibibytes] = stderr.trim().split("\n").at(-1)!.split(" ").map(Number);
    const result = JSON.parse(stdout) as { w: number; probes?: { w: number }[] };
    return {
      seconds,
      megabytes: kibibytes * 1024e-6,
      w: (result.probes?.[0] ?? result).w.toFixed(8),
    };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

export function processBenchmark(): void {
  if (!existsSync(TIME))
    return console.log("\nThe whole process is left out, for want of GNU time. On Debian: apt-get install time");
  const python = pythonWith("getfem", "GetFEM");
  // Both would use further cores: GetFEM in its libraries, and Node to compile and to collect garbage.
  const oneCore = spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0"] : [];
  const row = table(
    `Whole process${oneCore.length > 0 ? ", on one core" : ""}: a simply supported Argyris square of 100 x 100 cells.\n` +
      "Targets: 2.5 times faster, in less memory. Navier's series gives w = 0.00406235",
    ["program", "seconds", "MB", "central w ", "faster"],
    24,
  );
  const peer = python ? bestRun([...oneCore, python, PEER, "solve", "100"]) : undefined;
  if (peer) row("GetFEM", peer.seconds, peer.megabytes, peer.w);
  const command = [...oneCore, process.execPath, path("../../dist/scripts/bellwright.js"), "solve", "-", "--json"];
  const ours = bestRun(command, square(100));
  row("bellwright", ours.seconds, ours.megabytes, ours.w, (peer?.seconds ?? NaN) / ours.seconds);
  const small = bestRun(command, square(2));
  row("the same, 2 x 2 cells", small.seconds, small.megabytes);
}
