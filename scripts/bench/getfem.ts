/** Assembly, and a whole solve, beside GetFEM's. */
import { execFileSync } from "node:child_process";
import * as bellwright from "../../runtime/index.js";
import { timeJobs, typescriptJob } from "./kernel-jobs.js";
import { bestTimes, table } from "./measure.js";
import { jitteredSquare } from "./meshes.js";
import { pythonWith } from "./python.js";
import { ONE_THREAD as env, SOLVE, bestRun, canTime, oneCore, pathOf } from "./whole-process.js";

const PEER = pathOf("peers/getfem_plate.py");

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

function timed(command: string[], input?: string): { seconds: number; megabytes: number; w: string } {
  const { output, ...run } = bestRun<{ w: number; probes?: { w: number }[] }>(command, input);
  return { ...run, w: (output.probes?.[0] ?? output).w.toFixed(8) };
}

export function processBenchmark(): void {
  if (!canTime()) return;
  const [python, pin] = [pythonWith("getfem", "GetFEM"), oneCore()];
  const row = table(
    `Whole process${pin.length > 0 ? ", on one core" : ""}: a simply supported Argyris square of 100 x 100 cells.\n` +
      "Targets: 2.5 times faster, in less memory. Navier's series gives w = 0.00406235",
    ["program", "seconds", "MB", "central w ", "faster"],
    24,
  );
  const peer = python ? timed([...pin, python, PEER, "solve", "100"]) : undefined;
  if (peer) row("GetFEM", peer.seconds, peer.megabytes, peer.w);
  const command = [...pin, ...SOLVE];
  const ours = timed(command, square(100));
  row("bellwright", ours.seconds, ours.megabytes, ours.w, (peer?.seconds ?? NaN) / ours.seconds);
  const small = timed(command, square(2));
  row("the same, 2 x 2 cells", small.seconds, small.megabytes);
}
