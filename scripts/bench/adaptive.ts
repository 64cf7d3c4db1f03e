/** Refinement to a tolerance, and what the estimate of the error costs. */
import { Session } from "node:inspector/promises";
import { type Model, solve } from "../../runtime/index.js";
import { UNIT_PLATE } from "../papers/plates.js";
import { table } from "./measure.js";

/** Morley's deflection at the centre of the 30-degree rhombus, in q a^4 / D. */
const MORLEY = 0.408e-3;
const TARGETS = { error: 0.002, seconds: 5, share: 0.1 };

const SIMPLE = {
  ...UNIT_PLATE,
  supports: [{ on: "boundary", type: "simple" }],
  loads: [{ pressure: 1 }],
} satisfies Partial<Model>;

async function rhombus(): Promise<void> {
  const row = table(
    "Morley's rhombus with a tolerance of 0.002",
    ["run", "meshes", "dofs", "1000 w", "error %", "s"],
    8,
  );
  const [c, s] = [Math.cos(Math.PI / 6), 0.5];
  const mesh = {
    outline: [
      [0, 0],
      [1, 0],
      [1 + c, s],
      [c, s],
    ] as [number, number][],
    size: 0.125,
  };
  for (const run of ["cold", "warm"]) {
    const start = performance.now();
    const { probes, dofs, convergence } = await solve({
      ...SIMPLE,
      mesh,
      probes: [[(1 + c) / 2, s / 2]],
      tolerance: 0.002,
    });
    const [seconds, error] = [(performance.now() - start) / 1000, probes[0].w / MORLEY - 1];
    row(run, `${convergence!.passes.length}`, `${dofs}`, (1000 * probes[0].w).toFixed(5), 100 * error, seconds);
    if (Math.abs(error) > TARGETS.error || seconds > TARGETS.seconds) process.exitCode = 1;
  }
}

/** The part of the profiler's samples that fall within the estimate. */
async function shareOfEstimate(model: Model): Promise<{ dofs: number; share: number }> {
  const { dofs } = await solve(model);
  for (const start = performance.now(); performance.now() - start < 1000;) await solve(model);
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  for (const start = performance.now(); performance.now() - start < 2000;) await solve(model);
  const { nodes } = (await session.post("Profiler.stop")).profile;
  session.disconnect();
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const within = (id: number): number =>
    (byId.get(id)!.children ?? []).reduce((sum, child) => sum + within(child), byId.get(id)!.hitCount ?? 0);
  const own = nodes.filter(({ callFrame }) => callFrame.functionName === "estimateError");
  return { dofs, share: own.reduce((sum, { id }) => sum + within(id), 0) / within(nodes[0].id) };
}

export async function adaptiveBenchmark(): Promise<void> {
  await rhombus();
  const row = table("The estimate's share of the time of solve, warm", ["square", "dofs", "%"], 24);
  const square = (element: string, n: number): Model => ({
    ...SIMPLE,
    element,
    mesh: { rectangle: { width: 1, height: 1, cells: [n, n] } },
  });
  const sheet = (element: string, n: number): Model => ({
    ...square(element, n),
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ bodyForce: [0, 1] }],
  });
  const models: [string, Model][] = [
    ...[8, 32, 120].map((n): [string, Model] => ["bell", square("bell", n)]),
    ["bell, six modes", { ...square("bell", 32), analysis: { type: "vibration" } }],
    ["morley", square("morley", 64)],
    ["tdnns3", square("tdnns3", 24)],
    ["lagrange1", sheet("lagrange1", 100)],
    ["lagrange3", sheet("lagrange3", 32)],
  ];
  for (const [name, model] of models) {
    const { dofs, share } = await shareOfEstimate(model);
    row(name, `${dofs}`, 100 * share);
    if (share / (1 - share) > TARGETS.share) process.exitCode = 1;
  }
}
