/** Shells in space, as whole processes beside CalculiX. */
import { spawnSync } from "node:child_process";
import type { SpatialModel } from "../../runtime/index.js";
import { table } from "./measure.js";
import { SOLVE, bestRun, canTime, oneCore, pathOf } from "./whole-process.js";

/** What the peer's script prints. Its time and memory are those of ccx alone. */
interface Peer {
  readonly equations: number;
  readonly wall: number;
  readonly megabytes: number;
  readonly errorsPercent: readonly number[];
}

interface Race {
  readonly title: string;
  /** The settings with which CalculiX is quickest at a sound 1%. */
  readonly peer: string;
  readonly model: SpatialModel;
  /** For each probe, a field and its published value. */
  readonly expected: readonly (readonly [field: string, value: number])[];
}

const RACES: readonly Race[] = [
  {
    title: "A quarter of the hemisphere of Sze, Liu and Lo, nonlinear.\nTarget: within 1% in half the time",
    peer: "hemisphere --element C3D20R --cells 24 4 --patient --tolerance 0.2",
    model: {
      element: "hhj-shell2",
      mesh: { rectangle: { width: Math.PI / 2, height: 0.4 * Math.PI, cells: [10, 10] } },
      surface: { X: "10 * cos(y) * cos(x)", Y: "10 * cos(y) * sin(x)", Z: "10 * sin(y)" },
      material: { E: 6.825e7, nu: 0.3 },
      thickness: 0.04,
      supports: [
        { on: ["left", "right"], type: "symmetry" },
        { at: [10, 0, 0], type: "displacement", uz: 0 },
      ],
      loads: [
        { force: [200, 0, 0], at: [10, 0, 0] },
        { force: [0, -200, 0], at: [0, 10, 0] },
      ],
      analysis: { type: "nonlinear", steps: 2 },
      probes: [
        [10, 0, 0],
        [0, 10, 0],
      ],
    },
    expected: [
      ["ux", 4.067],
      ["uy", -8.178],
    ],
  },
  {
    title:
      "A quarter of the roof of Scordelis and Lo, linear. Each error is against its own theory.\nTarget: half the time, within 650 MB",
    peer: "roof --element S8R --cells 69",
    model: {
      element: "hhj-shell2",
      mesh: { rectangle: { width: 25, height: (2 * Math.PI) / 9, cells: [75, 75] } },
      surface: { X: "x", Y: "25 * sin(y)", Z: "25 * cos(y)" },
      material: { E: 4.32e8, nu: 0 },
      thickness: 0.25,
      supports: [
        { on: ["left", "bottom"], type: "symmetry" },
        { on: "right", type: "diaphragm" },
      ],
      loads: [{ bodyForce: [0, 0, -90] }],
      probes: [[0, (2 * Math.PI) / 9]],
    },
    expected: [["uz", -0.3006]],
  },
];

const worstOf = (errors: readonly number[]): number => Math.max(...errors.map(Math.abs));

export function shellBenchmark(): void {
  if (!canTime()) return;
  const hasPeer = ["ccx", "python3"].every((name) => !spawnSync(name, ["-v"], { input: "" }).error);
  if (!hasPeer)
    console.log("\nCalculiX is left out, since it is missing. On Debian: apt-get install calculix-ccx python3");
  const pin = oneCore();
  for (const { title, peer, model, expected } of RACES) {
    const row = table(`${title}${pin.length > 0 ? ", on one core" : ""}`, [
      "program",
      "unknowns",
      "error, %",
      "seconds",
      "MB",
      "faster",
    ]);
    const theirs = hasPeer
      ? bestRun<Peer>([...pin, "python3", pathOf("peers/ccx_peer.py"), ...peer.split(" ")]).output
      : undefined;
    if (theirs) row("CalculiX", `${theirs.equations}`, worstOf(theirs.errorsPercent), theirs.wall, theirs.megabytes);
    const { seconds, megabytes, output } = bestRun<{ dofs: number; probes: Record<string, number>[] }>(
      [...pin, ...SOLVE],
      JSON.stringify(model),
    );
    const error = worstOf(expected.map(([field, value], k) => 100 * (output.probes[k][field] / value - 1)));
    row("bellwright", `${output.dofs}`, error, seconds, megabytes, (theirs?.wall ?? NaN) / seconds);
  }
}
