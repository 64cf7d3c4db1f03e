/** The stresses in the plies of laminates, for plates and shells alike. */
import { climb } from "../results/extremes.js";
import type { Plies, PlyExtreme, PlyExtremes, PlyProbe, PlyStress } from "../results/ply-result.js";
import type { Laminate } from "./laminate.js";

interface Point {
  readonly cell: number;
  /** Area coordinates. */
  readonly L: readonly number[];
}

/** A solution, as far as its plies need it. */
export interface PlySource<At> {
  readonly cells: number;
  /** Undefined for a cell that was not given `layers`. The cells of one laminate share one object. */
  laminateIn(cell: number): Laminate | undefined;
  /** Writes eight numbers: the six strains of `ABD`, the rise of the mean temperature, and the faces' difference. */
  strainsAt(cell: number, L: ArrayLike<number>, out: Float64Array): void;
  /** Each probe as the cells that meet there see it. It gets their mean. */
  readonly probes: readonly (readonly Point[])[];
  /** The points of every cell at which the extremes are sought. Each is then climbed to, within its cell. */
  readonly samples: readonly (readonly number[])[];
  placeOf(cell: number, L: readonly number[]): At;
  /** Given this, the plies have `governing` values, from the other points. */
  readonly isSingular?: (cell: number, L: readonly number[]) => boolean;
}

const STRESSES = ["s11", "s22", "s12"] as const;
/** It leaves about 1e-6 of a smooth peak. */
const LEAST_STEP = 1e-3;

/** Writes a ply's three stresses on its bottom, and then on its top. */
type PlyRule = (ply: number, strains: Float64Array, out: Float64Array) => void;

/** By ply and stress: the least value, negated, and then the greatest. */
interface Peaks {
  readonly scores: Float64Array;
  readonly points: Point[];
}

/** Undefined if no cell has a laminate. */
export function plyStresses<At>(source: PlySource<At>): Plies<At> | undefined {
  const [strains, values] = [new Float64Array(8), new Float64Array(6)];
  const searches = new Map<Laminate, { rule: PlyRule; all: Peaks; regular: Peaks }>();
  for (let cell = 0; cell < source.cells; cell++) {
    const laminate = source.laminateIn(cell);
    if (!laminate) continue;
    if (!searches.has(laminate))
      searches.set(laminate, { rule: ruleOf(laminate), all: noPeaks(laminate), regular: noPeaks(laminate) });
    const { rule, all, regular } = searches.get(laminate)!;
    for (const L of source.samples) {
      const [point, isRegular] = [{ cell, L }, source.isSingular?.(cell, L) === false];
      source.strainsAt(cell, L, strains);
      for (let ply = 0; ply < laminate.plies.length; ply++) {
        rule(ply, strains, values);
        offer(all, ply, values, point);
        if (isRegular) offer(regular, ply, values, point);
      }
    }
  }
  if (searches.size === 0) return undefined;

  function extremesOf(rule: PlyRule, ply: number, peaks: Peaks, isBarred?: typeof source.isSingular): PlyExtremes<At> {
    function extreme(stress: number, sign: number): PlyExtreme<At> {
      function scoreAt(cell: number, L: readonly number[]): number {
        source.strainsAt(cell, L, strains);
        rule(ply, strains, values);
        return isBarred?.(cell, L) ? -Infinity : Math.max(sign * values[stress], sign * values[3 + stress]);
      }
      const slot = 6 * ply + 2 * stress + Number(sign > 0);
      const { cell, L: from } = peaks.points[slot] ?? { cell: 0, L: source.samples[0] };
      const { L } = climb({ triangle: cell, L: from, score: peaks.scores[slot] }, scoreAt, LEAST_STEP);
      const value = sign * scoreAt(cell, L) + 0;
      return { value, at: source.placeOf(cell, L), face: value === values[3 + stress] ? "top" : "bottom" };
    }
    const [s11, s22, s12] = STRESSES.map((_, i) => ({ min: extreme(i, -1), max: extreme(i, 1) }));
    return { s11, s22, s12 };
  }

  function probe(points: readonly Point[]): PlyProbe {
    const laminate = points.map(({ cell }) => source.laminateIn(cell)).find(Boolean);
    if (!laminate) return { plies: [] };
    const own = points.filter(({ cell }) => source.laminateIn(cell) === laminate);
    const means = laminate.plies.map(() => new Float64Array(6));
    for (const { cell, L } of own) {
      source.strainsAt(cell, L, strains);
      means.forEach((mean, ply) => {
        searches.get(laminate)!.rule(ply, strains, values);
        values.forEach((value, i) => (mean[i] += value / own.length));
      });
    }
    const stressOf = ([s11, s22, s12]: Float64Array): PlyStress => ({ s11, s22, s12 });
    const plies = means.map((mean) => ({ bottom: stressOf(mean), top: stressOf(mean.subarray(3)) }));
    return { laminate: laminate.where, plies };
  }

  const laminates = Array.from(searches, ([{ where, plies }, { rule, all, regular }]) => ({
    name: where,
    plies: plies.map(({ angle }, ply) => ({
      angle,
      extremes: extremesOf(rule, ply, all),
      ...(regular.points.length > 0 && { governing: extremesOf(rule, ply, regular, source.isSingular) }),
    })),
  }));
  return { probes: source.probes.map(probe), laminates };
}

const noPeaks = ({ plies }: Laminate): Peaks => ({
  scores: new Float64Array(6 * plies.length).fill(-Infinity),
  points: [],
});

function offer({ scores, points }: Peaks, ply: number, values: Float64Array, point: Point): void {
  for (let k = 0; k < 6; k++) {
    const sign = k & 1 ? 1 : -1;
    const score = Math.max(sign * values[k >> 1], sign * values[3 + (k >> 1)]);
    if (!(score > scores[6 * ply + k])) continue;
    scores[6 * ply + k] = score;
    points[6 * ply + k] = point;
  }
}

function ruleOf({ plies, stressAt }: Laminate): PlyRule {
  const stress = new Float64Array(3);
  const [cosines, sines] = [Math.cos, Math.sin].map((of) => plies.map(({ angle }) => of((angle * Math.PI) / 90)));
  return (ply, strains, out) => {
    for (let first = 0; first < 6; first += 3) {
      stressAt(ply, first ? plies[ply].top : plies[ply].bottom, strains, strains[6], strains[7], stress);
      // Mohr's circle.
      const mean = (stress[0] + stress[1]) / 2;
      const half = stress[0] - mean;
      const along = half * cosines[ply] + stress[2] * sines[ply];
      out[first] = mean + along;
      out[first + 1] = mean - along;
      out[first + 2] = stress[2] * cosines[ply] - half * sines[ply];
    }
  };
}
