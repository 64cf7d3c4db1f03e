import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { assembleMatrix } from "../../runtime/assembly/assemble.js";
import { constrain } from "../../runtime/assembly/constraints.js";
import { createDofMap } from "../../runtime/assembly/dof-map.js";
import { integrate } from "../../runtime/assembly/integrate.js";
import { createSparsity } from "../../runtime/assembly/pattern.js";
import { loadElement } from "../../runtime/model/elements.js";
import { buildMesh } from "../../runtime/mesh/build.js";
import type { MeshSpec } from "../../runtime/mesh/schema.js";
import { analyse } from "../../runtime/solver/analysis.js";
import { type BlockMatrix, combine, lowerEntries, orderOf } from "../../runtime/solver/block-matrix.js";
import { factorise } from "../../runtime/solver/factorise.js";
import { selectEngine } from "../../runtime/solver/workspace.js";
import { processorSeconds, table } from "./measure.js";
import { growthBenchmark } from "./solver-growth.js";
import { type Body, bodyOf, kindsBenchmark } from "./solver-kinds.js";

/** Processor seconds, and the entries of L. */
interface Measurement {
  readonly ordering: number;
  readonly factorising: number;
  readonly entries: number;
}

interface System {
  readonly K: BlockMatrix;
  readonly positions?: Float64Array;
}

const REPEATS = 2;

const grid = (cells: number): MeshSpec => ({ rectangle: { width: 1, height: 1, cells: [cells, cells] } });

const holes = (size: number): MeshSpec => ({
  outline: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  holes: [
    { circle: { center: [0.25, 0.3], radius: 0.12 } },
    { circle: { center: [0.7, 0.25], radius: 0.08 } },
    { circle: { center: [0.6, 0.7], radius: 0.15 } },
  ],
  size,
});

/** About 240,000 unknowns each, in blocks of one size (Bell) and of two (Argyris). */
const PLATES = [
  { element: "bell", name: "grid", spec: grid(200) },
  { element: "argyris", name: "grid", spec: grid(163) },
  { element: "argyris", name: "holes", spec: holes(0.00616) },
];

/** The stiffness of a plate whose deflection is held at the boundary nodes. */
async function plateOn(spec: MeshSpec, elementName: string): Promise<System> {
  const element = await loadElement(elementName);
  const mesh = await buildMesh(spec);
  const dofs = createDofMap(mesh, element.metadata);
  const held = new Set(
    [...mesh.namedEdges.get("boundary")!].flatMap((e) => [mesh.edges[2 * e], mesh.edges[2 * e + 1]]),
  );
  const constraints = constrain(
    dofs,
    [...held].map((node) => ({ dofs: [dofs.entityStart[node]], weights: [1] })),
  );
  const bending = integrate(mesh, element, "stiffness", { D: [1, 0.3, 0, 1, 0, 0.35] });
  return { K: assembleMatrix(createSparsity(constraints), [bending]), positions: constraints.positions };
}

function measureOurs({ K, positions }: System): Measurement {
  const start = processorSeconds();
  const analysis = analyse(K.pattern, { positions });
  const analysed = processorSeconds();
  const { entries } = factorise(K, { analysis });
  return { ordering: analysed - start, factorising: processorSeconds() - analysed, entries };
}

/** The path of the compiled peer, or nothing if it cannot be built here. */
function compilePeer(folder: string): string | undefined {
  const source = fileURLToPath(new URL("peers/cholmod.c", import.meta.url));
  const program = join(folder, "cholmod");
  if (spawnSync("cc", ["-O2", source, "-o", program, "-lcholmod"]).status === 0) return program;
  console.log(
    "CHOLMOD is left out, since its peer does not compile. On Debian: apt-get install gcc libsuitesparse-dev libopenblas-dev",
  );
  return undefined;
}

function writeTriplets(K: BlockMatrix, file: string): void {
  const rows = new Int32Array(K.values.length);
  const columns = new Int32Array(K.values.length);
  const values = new Float64Array(K.values.length);
  let count = 0;
  lowerEntries(K, (row, column, value) => {
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  });
  const parts = [
    Int32Array.of(orderOf(K.pattern), count),
    ...[rows, columns, values].map((all) => all.slice(0, count)),
  ];
  writeFileSync(file, Buffer.concat(parts.map(({ buffer }) => Buffer.from(buffer))));
}

function measurePeer(program: string, file: string): Measurement {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_THREAD_LIMIT: "1" };
  return JSON.parse(execFileSync(program, [file], { env, encoding: "utf8" })) as Measurement;
}

const total = ({ ordering, factorising }: Measurement): number => ordering + factorising;

function bestOf(measure: () => Measurement): Measurement {
  return Array.from({ length: REPEATS }, measure).sort((a, b) => total(a) - total(b))[0];
}

async function peerBenchmark(folder: string, solid: Body): Promise<void> {
  const engine = selectEngine("fused", "simd");
  const program = compilePeer(folder);
  const file = join(folder, "matrix");
  const row = table(
    `Ordering and factorisation: processor seconds, best of ${REPEATS}\n` +
      "Targets: within 1.25x of CHOLMOD's time, and 1.15x of its fill",
    ["matrix, unknowns: solver", "ordering", "factorise", "M entries", "time ratio", "fill ratio"],
    36,
  );
  const systems = new Map<string, () => Promise<System>>(
    PLATES.map(({ element, name, spec }) => [`${element} ${name}`, () => plateOn(spec, element)]),
  );
  systems.set(solid.name, async () => ({ K: combine(1, solid.K, 1, solid.M) }));
  for (const [name, build] of systems) {
    const system = await build();
    if (program) writeTriplets(system.K, file);
    const peer = program === undefined ? undefined : bestOf(() => measurePeer(program, file));
    const report = (solver: string, measured: Measurement): void => {
      const ratios = peer ? [total(measured) / total(peer), measured.entries / peer.entries] : [];
      const figures = [measured.ordering, measured.factorising, measured.entries / 1e6, ...ratios];
      row(`${name}, ${orderOf(system.K.pattern)}: ${solver}`, ...figures);
    };
    if (peer) report("CHOLMOD", peer);
    report(
      `ours, ${engine}`,
      bestOf(() => measureOurs(system)),
    );
  }
}

/** Prints the factorisation beside CHOLMOD's, its three kinds, and the cost of ten modes and of a million dofs. */
export async function solverBenchmark(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bellwright-solver-"));
  try {
    const solid = await bodyOf("tetrahedron");
    await peerBenchmark(folder, solid);
    kindsBenchmark([solid, await bodyOf("triangle")]);
    console.log();
    growthBenchmark(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
