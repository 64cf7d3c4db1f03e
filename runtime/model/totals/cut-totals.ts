import { cellTree } from "../../mesh/box-tree.js";
import type { Point } from "../../mesh/mesh-data.js";
import type { Balance } from "../results/balance.js";
import type { CutResult } from "../results/line-results.js";
import type { CaseResult } from "../results/result.js";
import type { Problem } from "../structure/body.js";
import type { Vector } from "../supports/traces.js";
import { judgeCut, judgeDoubt } from "./cut-caveats.js";
import { type Flux, FreeBodies } from "./flux.js";
import { along } from "./motions.js";
import { type Cut, placeCut } from "./path.js";

const placed = new WeakMap<Problem, [name: string, cut: Cut][]>();

function placeCuts(problem: Problem): [name: string, cut: Cut][] {
  const { mesh, model } = problem;
  const tree = cellTree(mesh.nodes, mesh.triangles, 3, 0);
  return Object.entries(model.cuts!).map(([name, line]) => [
    name,
    placeCut(problem, tree, line as Point[], `cuts.${name}`),
  ]);
}

/** The totals across the model's cuts in one load case, if it has any. */
export function cutTotals(balance: Balance): Pick<CaseResult, "cuts"> {
  const { system } = balance;
  const { structure } = system;
  if (!structure.model.cuts) return {};
  if (!placed.has(structure)) {
    placed.set(structure, placeCuts(structure));
    for (const [, cut] of placed.get(structure)!) judgeCut(system, cut);
  }
  const cuts = placed.get(structure)!;
  const crossed = new Uint8Array(structure.mesh.triangles.length / 3);
  for (const [, { passages }] of cuts) for (const { triangle } of passages) crossed[triangle] = 1;
  const bodies = new FreeBodies(balance, crossed);
  return { cuts: Object.fromEntries(cuts.map(([name, cut]) => [name, totalsOf(balance, bodies, cut)])) };
}

function totalsOf(balance: Balance, bodies: FreeBodies, cut: Cut): CutResult {
  const { length, centre, line } = cut;
  const whole = bodies.across(cut);
  const legs = cut.legs.map((leg) => ({ ...leg.frame, flux: line.length > 2 ? bodies.across(leg) : whole }));
  /** The sum over the legs of a vector's component, with its doubt. The vector is the work in two of the rigid motions. */
  function overLegs(first: number, direction: "t" | "n", sign: number): number[] {
    const pair = (triple: Flux["work"]): Vector => [triple[first], triple[first + 1]];
    const doubts = legs.map(({ flux, [direction]: [x, y] }) => along(pair(flux.doubt), [Math.abs(x), Math.abs(y)]));
    return [
      legs.reduce((sum, leg) => sum + sign * along(pair(leg.flux.work), leg[direction]), 0),
      Math.hypot(...doubts),
    ];
  }
  const { work, doubt, gross } = whole;
  if (!balance.system.structure.bending) {
    const [force, [shear]] = [overLegs(0, "n", 1), overLegs(0, "t", 1)];
    const resultant = Math.max(Math.abs(force[0]), Math.abs(shear));
    judgeDoubt(balance, cut, [resultant, force[1]], [work[2], doubt[2]], 1e-8 * gross);
    return { force: force[0], shear, moment: work[2], forceX: work[0], forceY: work[1], length, centre };
  }
  const moment = overLegs(1, "n", -1);
  judgeDoubt(balance, cut, [work[0], doubt[0]], moment, 1e-8 * gross);
  const torsion = line.length > 2 ? {} : { torsion: overLegs(1, "t", -1)[0] };
  return { force: work[0], moment: moment[0], ...torsion, momentX: work[2], momentY: 0 - work[1], length, centre };
}
