import { outOfRange } from "../../analysis/equations.js";
import { type DofMap, hasCurvatures } from "../../assembly/dof-map.js";
import { CENTROID, CORNERS, type Mesh, signedArea } from "../../mesh/mesh.js";
import type { ShearRecovery } from "../accuracy/shear-recovery.js";
import { pointIn } from "../site.js";
import type { Extreme, Extremes, FieldInfo, Solution } from "./result.js";

/** A mesh of up to this many triangles is sampled on the lattice everywhere. */
const SMALL_MESH = 400;
/** Where the fields are continuous at the vertices, those alone show what happens in this small a part of the area. */
const SMALL_TRIANGLE = 1 / 2000;
/** How many of the best triangles are kept for each extreme, and from how many of them it is climbed to. */
const KEPT = 6;
const CLIMBS = 3;
/** Values that differ by this part are equal but for round-off. */
const TIE = 1e-9;
const LATTICE_ORDER = 4;
const SMALLEST_STEP = 1e-4;
/** For fields that are dear to evaluate, or have ridges that a climb follows slowly. It leaves 1e-4 of the value or so. */
const ROUGH_STEP = 4e-3;

const RIDGED = /(Bottom|Top)$/;

const LATTICE: number[][] = [];
for (let i = 0; i <= LATTICE_ORDER; i++) {
  for (let j = 0; i + j <= LATTICE_ORDER; j++)
    LATTICE.push([i, j, LATTICE_ORDER - i - j].map((n) => n / LATTICE_ORDER));
}
// A split element has two values at each corner, and three at its centroid.
const SPLIT_POINTS = [0, 1, 2].flatMap((k) =>
  [
    [1, 1e-15, 0],
    [1, 0, 1e-15],
    [1 / 3, 1 / 3, 1 / 3 - 1e-15],
  ].map(([a, b, c]) => [a, b, c, a, b].slice(k, k + 3)),
);

interface Candidate {
  score: number;
  triangle: number;
  L: readonly number[];
}

/** A solution, some of whose fields may be dear. */
export interface Searched extends Pick<Solution, "evaluate"> {
  readonly recovery?: Pick<ShearRecovery, "places" | "own" | "slackIn">;
}

interface Choice {
  /** Only so many of the fields. */
  readonly count?: number;
  /** Only these minima (sign -1) and maxima, among the values that are not NaN. The others are as given `otherwise`. */
  readonly wanted?: (field: number, sign: number) => boolean;
  readonly otherwise?: Extremes;
  /** Triangles that are searched in any case, as narrow peaks are likely there. */
  readonly suspects?: readonly number[];
}

/**
 * The least and greatest value of each field, inside the triangles too. Nodes and centroids show where to look, a
 * lattice narrows it down, and a pattern search climbs from the best points.
 */
export function findExtremes(
  dofs: DofMap,
  fields: readonly FieldInfo[],
  { evaluate, recovery }: Searched,
  { count = fields.length, wanted, otherwise, suspects = [] }: Choice = {},
): Extremes {
  const screen = recovery?.own ?? evaluate;
  const dear = recovery?.places.filter((place) => place < count) ?? [];
  const { mesh, metadata } = dofs;
  const triangleCount = mesh.triangles.length / 3;
  const values = new Float64Array(fields.length);
  // Ranking 2 i is for the minimum of field i, and 2 i + 1 for its maximum. Each holds a triangle at most once.
  const rankings = Array.from({ length: 2 * count }, (): Candidate[] => []);
  const threshold = Float64Array.from(rankings, (_, i) =>
    wanted?.(i >> 1, i % 2 ? 1 : -1) === false ? Infinity : -Infinity,
  );

  function enter(ranking: number, score: number, triangle: number, L: readonly number[]): void {
    const list = rankings[ranking];
    let place = list.length - 1;
    while (place >= 0 && list[place].triangle !== triangle) place--;
    if (place >= 0 && list[place].score >= score) return;
    if (place < 0) place = Math.min(list.length, KEPT - 1);
    for (; place > 0 && list[place - 1].score < score; place--) list[place] = list[place - 1];
    list[place] = { score, triangle, L };
    if (list.length === KEPT) threshold[ranking] = list[KEPT - 1].score;
  }
  /** Whether a dear field is worth working out, by the cheap value that stands for it. */
  function mayRank(slack: number): boolean {
    for (let k = 0; slack > 0 && k < dear.length; k++) {
      const value = values[dear[k]];
      for (let end = 0; end < 2; end++) {
        const bar = threshold[2 * dear[k] + end];
        if ((2 * end - 1) * value > Math.min(bar * (1 - slack), bar * (1 + slack))) return true;
      }
    }
    return false;
  }
  function sample(triangle: number, L: readonly number[]): void {
    screen(triangle, L, values);
    if (dear.length > 0 && mayRank(recovery!.slackIn(triangle))) evaluate(triangle, L, values);
    for (let i = 0; i < count; i++) {
      const value = values[i];
      if (!Number.isFinite(value) && !wanted) throw outOfRange();
      if (-value > threshold[2 * i]) enter(2 * i, -value, triangle, L);
      if (value > threshold[2 * i + 1]) enter(2 * i + 1, value, triangle, L);
    }
  }

  const promising = new Uint8Array(mesh.nodes.length / 2).fill(triangleCount <= SMALL_MESH ? 1 : 0);
  // Curvatures among the vertex dofs make the moments continuous there; a vertex where they jump has copies.
  const continuous = hasCurvatures(metadata);
  if (triangleCount > SMALL_MESH) {
    const seen = new Uint8Array(Math.max(promising.length, dofs.firstEdge));
    let area = 0;
    for (let t = 0; t < triangleCount; t++) area += Math.abs(signedArea(mesh, t));
    // A stride makes the rankings settle early, even where the values rise with the triangles' numbers.
    for (let start = 0; start < 61; start++) {
      for (let t = start; t < triangleCount; t += 61) {
        if (!continuous || Math.abs(signedArea(mesh, t)) > SMALL_TRIANGLE * area) sample(t, CENTROID);
        for (let k = 0; k < 3; k++) {
          const vertex = continuous ? dofs.entities[t * dofs.slots + k] : mesh.triangles[3 * t + k];
          if (!seen[vertex]) sample(t, CORNERS[k]);
          seen[vertex] = 1;
        }
      }
    }
    for (const { triangle, L } of rankings.flat()) {
      for (let k = 0; k < 3; k++) if (L[k] > 0) promising[mesh.triangles[3 * triangle + k]] = 1;
    }
  }
  for (const t of suspects) for (let k = 0; k < 3; k++) promising[mesh.triangles[3 * t + k]] = 1;
  const lattice = continuous ? LATTICE : [...LATTICE, ...SPLIT_POINTS];
  const searched = touching(mesh, promising);
  for (const t of searched) for (const L of lattice) sample(t, L);

  function extreme(field: number, sign: number): Extreme {
    const isDear = dear.includes(field);
    const scoreAt = (triangle: number, L: readonly number[]): number => {
      (isDear ? evaluate : screen)(triangle, L, values);
      return sign * values[field];
    };
    const ranking = rankings[2 * field + (sign > 0 ? 1 : 0)];
    if (ranking.length === 0) return otherwise![fields[field].name][sign > 0 ? "max" : "min"];
    const starts = isDear ? bestOf(ranking, scoreAt) : ranking.slice(0, CLIMBS);
    // The triangles around a node tie there, and round-off must not decide which of them are searched.
    const isTied = ({ score }: Candidate): boolean =>
      isDear || Math.abs(score - ranking[CLIMBS]?.score) < TIE * Math.abs(score);
    for (const tied of starts.filter(isTied)) {
      for (const { triangle, L } of sharing(mesh, tied, searched)) {
        if (!starts.some((start) => start.triangle === triangle))
          starts.push({ triangle, L, score: scoreAt(triangle, L) });
      }
    }
    const peaks = starts.map((start) =>
      climb(start, scoreAt, isDear || RIDGED.test(fields[field].name) ? ROUGH_STEP : SMALLEST_STEP),
    );
    const { score, triangle, L } = peaks.reduce((a, b) => (b.score > a.score ? b : a));
    return { value: sign * score + 0, at: pointIn(mesh, triangle, L) };
  }
  return Object.fromEntries(
    fields.slice(0, count).map(({ name }, i) => [name, { min: extreme(i, -1), max: extreme(i, 1) }]),
  );
}

/** The one candidate that is best by its true score. */
function bestOf(
  ranking: readonly Candidate[],
  scoreAt: (triangle: number, L: readonly number[]) => number,
): Candidate[] {
  const scored = ranking.map(({ triangle, L }) => ({ triangle, L, score: scoreAt(triangle, L) }));
  return [scored.reduce((a, b) => (b.score > a.score ? b : a))];
}

/** The triangles with a marked node. */
function touching({ triangles }: Mesh, marked: Uint8Array): number[] {
  const found: number[] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    if (marked[triangles[i]] + marked[triangles[i + 1]] + marked[triangles[i + 2]] > 0) found.push(i / 3);
  }
  return found;
}

/** A point as each of some triangles sees it, if it lies in that one too. */
function sharing(
  { triangles }: Mesh,
  { triangle, L }: Candidate,
  among: readonly number[],
): Omit<Candidate, "score">[] {
  const weights = new Map(L.map((weight, k) => [triangles[3 * triangle + k], weight]));
  const weightOf = (t: number, k: number): number => weights.get(triangles[3 * t + k]) ?? 0;
  return among
    .filter((t) => weightOf(t, 0) + weightOf(t, 1) + weightOf(t, 2) > 1 - TIE)
    .map((t) => ({ triangle: t, L: [0, 1, 2].map((k) => weightOf(t, k)) }));
}

/** Moves parallel to the triangle's sides while that helps, and then halves the step. */
export function climb(
  start: Candidate,
  scoreAt: (triangle: number, L: readonly number[]) => number,
  least: number,
): Candidate {
  const { triangle } = start;
  let { score, L } = start;
  function improves(step: number): boolean {
    const before = score;
    for (let move = 0; move < 6; move++) {
      const from = move >> 1;
      const length = Math.min(step, L[from]);
      if (length < 1e-12) continue;
      const next = L.slice();
      next[from] -= length;
      next[(from + 1 + (move & 1)) % 3] += length;
      const trial = scoreAt(triangle, next);
      // Round-off alone must not move a peak off its node.
      if (trial > score + 1e-13 * Math.abs(score)) [score, L] = [trial, next];
    }
    return score > before;
  }
  // Most peaks are on the lattice already, and one small step shows it.
  if (!improves(SMALLEST_STEP)) return start;
  for (let step = 0.5 / LATTICE_ORDER, rounds = 0; step > least && rounds < 60; rounds++) {
    if (!improves(step)) step /= 2;
  }
  return { score, triangle, L };
}
