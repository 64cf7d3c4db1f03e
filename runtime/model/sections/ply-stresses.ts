/** The stresses in the plies of laminates, for plates and shells alike. */
import type { Laminate } from "./laminate.js";

/** Along the material's axis 1 (the fibres), along its axis 2, and in shear between them. */
export type PlyStress = Readonly<Record<"s11" | "s22" | "s12", number>>;

export type PlyFace = "bottom" | "top";

export interface PlyExtreme<At> {
  readonly value: number;
  readonly at: At;
  readonly face: PlyFace;
}

export interface PlyRange<At> {
  /** Degrees anticlockwise from the local x to the material's axis 1. */
  readonly angle: number;
  readonly extremes: Readonly<Record<keyof PlyStress, Readonly<Record<"min" | "max", PlyExtreme<At>>>>>;
}

/** Plies are listed as in the model, from the -normal face up. */
export interface Plies<At = readonly number[]> {
  /** For each probe, the stresses on both faces of each ply. The list is empty where there is no laminate. */
  readonly probes: readonly (readonly Readonly<Record<PlyFace, PlyStress>>[])[];
  /** Each is named by its key in the model, such as `sections[0].layers`. */
  readonly laminates: readonly { readonly name: string; readonly plies: readonly PlyRange<At>[] }[];
}

/** A solution, as far as its plies need it. `L` are the coordinates of a point in a cell. */
export interface PlySource<At> {
  readonly cells: number;
  /** Undefined for a cell that was not given `layers`. The cells of one laminate share one object. */
  laminateIn(cell: number): Laminate | undefined;
  /** Writes eight numbers: the six strains of `ABD`, the rise of the mean temperature, and the faces' difference. */
  strainsAt(cell: number, L: ArrayLike<number>, out: Float64Array): void;
  readonly probes: readonly { readonly cell: number; readonly L: ArrayLike<number> }[];
  /** The points of every cell at which the extremes are sought. */
  readonly samples: readonly (readonly number[])[];
  placeOf(cell: number, L: readonly number[]): At;
}

const STRESSES = ["s11", "s22", "s12"] as const;
const FACES = ["bottom", "top"] as const;

/** Undefined if no cell has a laminate. */
export function plyStresses<At>(source: PlySource<At>): Plies<At> | undefined {
  const strains = new Float64Array(8);
  const searches = new Map<Laminate, Search>();
  for (let cell = 0; cell < source.cells; cell++) {
    const laminate = source.laminateIn(cell);
    if (!laminate) continue;
    if (!searches.has(laminate)) searches.set(laminate, createSearch(laminate));
    const search = searches.get(laminate)!;
    for (const L of source.samples) {
      source.strainsAt(cell, L, strains);
      search.enter(cell, L, strains);
    }
  }
  if (searches.size === 0) return undefined;

  const probes = source.probes.map(({ cell, L }) => {
    const laminate = source.laminateIn(cell);
    if (!laminate) return [];
    source.strainsAt(cell, L, strains);
    const values = searches.get(laminate)!.enter(cell, Array.from(L), strains);
    const stressOf = (i: number): PlyStress => ({ s11: values[i] + 0, s22: values[i + 1] + 0, s12: values[i + 2] + 0 });
    return laminate.plies.map((_, ply) => ({ bottom: stressOf(6 * ply), top: stressOf(6 * ply + 3) }));
  });
  const laminates = Array.from(searches, ([{ where, plies }, { best }]) => ({
    name: where,
    plies: plies.map(({ angle }, ply) => {
      function extreme(stress: number, end: number): PlyExtreme<At> {
        const { score, cell, L, face } = best[6 * ply + 2 * stress + end];
        return { value: (2 * end - 1) * score + 0, at: source.placeOf(cell, L), face: FACES[face] };
      }
      const ranges = STRESSES.map((name, i) => [name, { min: extreme(i, 0), max: extreme(i, 1) }]);
      return { angle, extremes: Object.fromEntries(ranges) as PlyRange<At>["extremes"] };
    }),
  }));
  return { probes, laminates };
}

interface Peak {
  score: number;
  cell: number;
  L: readonly number[];
  face: number;
}

interface Search {
  /** By ply and stress: the least value, negated, and then the greatest. */
  readonly best: readonly Peak[];
  /** Gives the stresses at the point by ply, face and stress, which hold until the next call. */
  enter(cell: number, L: readonly number[], strains: Float64Array): Float64Array;
}

function createSearch({ plies, stressAt }: Laminate): Search {
  const [stress, values] = [new Float64Array(3), new Float64Array(6 * plies.length)];
  const best = Array.from(values, (): Peak => ({ score: -Infinity, cell: 0, L: [1, 0, 0], face: 0 }));
  const [cosines, sines] = [Math.cos, Math.sin].map((of) => plies.map(({ angle }) => of((angle * Math.PI) / 90)));
  function offer(peak: Peak, score: number, cell: number, L: readonly number[], face: number): void {
    if (!(score > peak.score)) return;
    peak.score = score;
    peak.cell = cell;
    peak.L = L;
    peak.face = face;
  }
  return {
    best,
    enter(cell, L, strains): Float64Array {
      for (let ply = 0; ply < plies.length; ply++) {
        for (let face = 0; face < 2; face++) {
          stressAt(ply, face ? plies[ply].top : plies[ply].bottom, strains, strains[6], strains[7], stress);
          // Mohr's circle.
          const [mean, half, first] = [(stress[0] + stress[1]) / 2, (stress[0] - stress[1]) / 2, 6 * ply + 3 * face];
          const along = half * cosines[ply] + stress[2] * sines[ply];
          values[first] = mean + along;
          values[first + 1] = mean - along;
          values[first + 2] = stress[2] * cosines[ply] - half * sines[ply];
          for (let i = 0; i < 3; i++) {
            offer(best[6 * ply + 2 * i], -values[first + i], cell, L, face);
            offer(best[6 * ply + 2 * i + 1], values[first + i], cell, L, face);
          }
        }
      }
      return values;
    },
  };
}
