/** Our kernels in every target, beside FFCx's for the same forms and rules. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { seededRandom } from "../../generator/algebra/random.js";
import { cPrefix } from "../../generator/emit/c.js";
import { compile, emit } from "../../generator/index.js";
import { hasCompiler } from "../generator/c-kernels.js";
import { shippedKernels } from "../generator/verify.js";
import { type Match, MATCHES } from "./ffcx-forms.js";
import { cRival, engineRival, type Rival } from "./ffcx-rivals.js";
import { simdJob, typescriptJob } from "./kernel-jobs.js";
import { table } from "./measure.js";
import { pythonWith } from "./python.js";

type Points = readonly (readonly number[])[];

/** What peers/ffcx_forms.py answers. */
interface PeerKernel {
  readonly source: string;
  readonly include: string;
  readonly kernel: string;
  readonly nodes: Points;
}

/** A rival, and the test field's dofs in its basis. */
type Entry = readonly [rival: Rival, v: readonly number[]];

const PLAIN = ["-O3", "-march=native"];
const FAST = [...PLAIN, "-ffast-math", "-mprefer-vector-width=512"];
const [CELL_COUNT, ROUNDS] = [64, 15];
const AGREEMENT = 1e-11;
const VERTICES = [
  [0.1, 0.2, 0],
  [1.3, 0.1, 0.2],
  [0.4, 1.1, -0.1],
  [0.3, 0.4, 0.9],
];

/** The vertices of each cell. All but the first are jittered. */
function cellsOf({ peer }: Match): Points[] {
  const dimension = peer.cell === "triangle" ? 2 : 3;
  const first = VERTICES.slice(0, dimension + 1).map((vertex) => vertex.slice(0, dimension));
  const random = seededRandom(CELL_COUNT);
  return Array.from({ length: CELL_COUNT }, (_, t) =>
    first.map((vertex) => vertex.map((x) => (t === 0 ? x : x + 0.1 * (random() - 0.5)))),
  );
}

/** Component i of a field that the element holds exactly, at a point of the first cell. */
function testField(match: Match, cell: Points, at: readonly number[], i: number): number {
  const [x, y, z = 0] = cell[0].map((_, axis) => cell.reduce((sum, vertex, k) => sum + at[k] * vertex[axis], 0));
  return (1 + (i + 1) * x - y / 2 + ((i - 1) * z) / 4) ** match.peer.degree;
}

/** The displacement at which a Hessian is taken. */
const stateOf = (v: readonly number[]): number[] => v.map((value) => value / 50);

/** v^T A v, which does not depend on the basis. */
function checkValue([{ matrix }, v]: Entry): number {
  return v.reduce((sum, vi, i) => sum + vi * v.reduce((row, vj, j) => row + matrix[i * v.length + j] * vj, 0), 0);
}

/** FFCx with plain and with fast flags. Its kernels add to their output, so clearing that is part of a call. */
function peerEntries(match: Match, peer: PeerKernel, cells: readonly Points[], folder: string): Entry[] {
  const v = peer.nodes.flatMap((at) => cells[0][0].map((_, i) => testField(match, cells[0], at, i)));
  const kernel = {
    files: new Map([["peer.c", peer.source]]),
    declaration: `void ${peer.kernel}(double *, const double *, const double *, const double *, const int *, const unsigned char *);`,
    call: `memset(out, 0, sizeof out); ${peer.kernel}(out, w, c, xy, 0, 0);`,
    inputs: { w: match.nodal ?? stateOf(v), c: match.constants },
    outputs: v.length ** 2,
    cells: cells.map((cell) => cell.flatMap(([x, y, z = 0]) => [x, y, z])),
  };
  return [PLAIN, FAST].map((flags) => [cRival({ ...kernel, flags: [...flags, `-I${peer.include}`] }, folder), v]);
}

/** SIMD, TypeScript and C. */
async function ourEntries(match: Match, cells: readonly Points[], folder: string): Promise<Entry[]> {
  const { element, kernel } = match;
  const module = await (match.shipped ? shippedKernels : compile)(element);
  const { places, dofs, forms } = module.metadata;
  const v = places!.map(({ entity, quantity, at }) =>
    testField(match, cells[0], at!, "xyz".indexOf(dofs[entity]![quantity].component)),
  );
  const c = Float64Array.from([...match.coefficients, ...(forms[kernel].takesDofs ? stateOf(v) : [])]);
  const corners = cells.map((cell) => Float64Array.from(cell.flat()));
  const outputs = v.length ** 2;

  const batch = module.batch?.(kernel);
  if (!batch) throw new Error(`${match.name}: the kernel ${kernel} has no SIMD batch that runs here`);
  batch.xy.set(corners[0]);
  batch.c.set(c);
  batch.run(1);
  const [fromSimd, fromTypescript] = [batch.out.slice(0, outputs), new Float64Array(outputs)];
  module.kernels[kernel](corners[0], c, fromTypescript);
  const inC = {
    files: await emit(element, "c"),
    flags: PLAIN,
    declaration: `#include "${element.name}.h"`,
    call: `${cPrefix(element.name)}_${kernel}(xy, c, out);`,
    inputs: { c: [...c] },
    outputs,
    cells: cells.map((cell) => cell.flat()),
  };
  return [
    [engineRival(simdJob(module, kernel, c, corners), fromSimd), v],
    [engineRival(typescriptJob(module, kernel, c, corners), fromTypescript), v],
    [cRival(inC, folder), v],
  ];
}

async function compare(matches: readonly Match[], peers: readonly PeerKernel[], folder: string): Promise<void> {
  const row = table(
    `Beside FFCx: microseconds of processor time for a cell, the best of ${ROUNDS} turns each.\n` +
      `FFCx and C are at ${PLAIN.join(" ")}; fast adds ${FAST.slice(2).join(" ")}.\n` +
      "Each x is the better of FFCx's two times over ours, and the target is for SIMD.",
    [
      "form (ours / FFCx's)",
      "FFCx",
      "fast",
      "SIMD",
      "TS",
      "C",
      "SIMD x",
      "TS x",
      "C x",
      "target",
      "v^T A v of FFCx",
      "differs by",
    ],
    28,
  );
  for (const [k, match] of matches.entries()) {
    const cells = cellsOf(match);
    const entries = [...peerEntries(match, peers[k], cells, folder), ...(await ourEntries(match, cells, folder))];
    const checks = entries.map(checkValue);
    const difference = Math.max(...checks.map((check) => Math.abs(check / checks[0] - 1)));
    if (!(difference < AGREEMENT)) throw new Error(`${match.name}: the check values disagree: ${checks.join(", ")}`);
    const rounds = Array.from({ length: ROUNDS }, () => entries.map(([rival]) => rival.time()));
    const [plain, fast, ...ours] = entries.map((_, j) => Math.min(...rounds.map((round) => round[j])));
    const ratios = ours.map((time) => Math.min(plain, fast) / time);
    const target = match.target === undefined ? "-" : `${match.target}`;
    row(match.name, plain, fast, ...ours, ...ratios, target, checks[0].toPrecision(13), difference.toExponential(0));
  }
}

/** `only` names the elements to time, such as `elasticity2`, `neo-hookean2` or `lagrange3`. */
export async function ffcxBenchmark(only?: readonly string[]): Promise<void> {
  const python = pythonWith("ffcx", "FFCx");
  if (!python) return;
  if (!hasCompiler()) return console.log("\nFFCx is left out, for want of a compiler. On Debian: apt-get install gcc");
  const matches = MATCHES.filter(({ element }) => only?.includes(element.name) ?? true);
  if (matches.length === 0) {
    const names = new Set(MATCHES.map(({ element }) => element.name));
    return console.log(`\nFFCx is left out, since its elements are ${[...names].join(", ")}.`);
  }
  const script = fileURLToPath(new URL("peers/ffcx_forms.py", import.meta.url));
  const input = JSON.stringify(matches.map(({ peer }) => peer));
  const peers = JSON.parse(
    execFileSync(python, [script], { input, encoding: "utf8", maxBuffer: Infinity }),
  ) as PeerKernel[];
  const folder = mkdtempSync(join(tmpdir(), "bellwright-ffcx-"));
  try {
    await compare(matches, peers, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
