import type { Plies, PlyRange, PlyStress } from "../../model/results/ply-result.js";
import { formatCoordinate, formatNumber } from "../text.js";
import { type Cell, type Table, indexOfMost } from "./table.js";

/** A load case or a last step, of a plate or of a shell. */
interface Loaded {
  readonly name: string;
  readonly plies?: Plies;
}

const STRESSES = ["s11", "s22", "s12"] as const;
const BOUNDS = [
  ["min", -1],
  ["max", 1],
] as const;

const governingOf = ({ extremes, governing = extremes }: PlyRange<readonly number[]>): typeof extremes => governing;

/** Each ply's least and greatest stresses over some cases, and where its fibres are most stressed. No rows without `layers`. */
export function plyTable(cases: readonly Loaded[]): Table {
  const laminates = cases[0].plies?.laminates ?? [];
  const all = cases.flatMap(({ plies }) => plies?.laminates.flatMap((each) => each.plies) ?? []);
  const peaks = all.flatMap((ply) => Object.values(governingOf(ply)).flatMap(({ min, max }) => [min, max]));
  const size = peaks.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const extent = peaks.reduce((most, { at }) => Math.max(most, ...at.map(Math.abs)), 0);

  const rows = laminates.flatMap(({ name, plies }, laminate) =>
    plies.map(({ angle }, ply): Cell[] => {
      const boundsOf = (stress: keyof PlyStress): { value: number; at: readonly number[]; case: string }[] =>
        BOUNDS.map(([bound, sign]) => {
          const found = cases.map((each) => governingOf(each.plies!.laminates[laminate].plies[ply])[stress][bound]);
          const index = indexOfMost(found, ({ value }) => sign * value);
          return { ...found[index], case: cases[index].name };
        });
      const bounds = STRESSES.flatMap(boundsOf);
      const cells = bounds.map(({ value, case: own }): Cell => {
        const text = formatNumber(value, size, 4);
        return cases.length > 1 && text !== "0" ? { text, case: own } : text;
      });
      const { at } = bounds[Number(bounds[1].value >= -bounds[0].value)];
      const place = `(${at.map((value) => formatCoordinate(value, extent)).join(", ")})`;
      return [`${name}[${ply}]`, formatNumber(angle, 90, 4), ...cells, place];
    }),
  );
  const away = all.some(({ governing }) => governing) ? ", away from singular points" : "";
  return {
    title: "Ply stresses",
    head: [
      "ply",
      "angle",
      ...STRESSES.flatMap((stress) => BOUNDS.map(([bound]) => `${stress} ${bound}`)),
      "peak s11 at",
    ],
    rows,
    note: `s11 is along the fibres, s22 across them and s12 their shear, on either face of the ply${away}.`,
  };
}
