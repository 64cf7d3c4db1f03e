import type { CaseResult, Result } from "../model/results/result.js";
import { type Ordinate, diagram } from "./diagram.js";
import { withinRadius } from "./singular-zones.js";
import { BEAM_FORCES } from "./tables/line-tables.js";
import { forceScale, isWall } from "./tables/reaction-table.js";
import { extentOf, placeFormat } from "./tables/table.js";
import { shorten } from "./text.js";

/** The most walls, and the most runs of beams, that get diagrams. */
export const MAX_DIAGRAMS = 24;

const boundsOf = (values: readonly number[]): Pick<Ordinate, "min" | "max"> => ({
  min: Math.min(...values),
  max: Math.max(...values),
});

/** For each wall, its reaction per length over some cases, and its clamping moment if it has one. */
export function wallFigures(result: Result, cases: readonly CaseResult[]): (() => string[])[] {
  const [place, extent, scale] = [placeFormat(result), extentOf(result), forceScale(cases)];
  const isSingular = withinRadius(result.singularPoints);
  return cases[0].reactions.flatMap(({ name, lines = [] }, i) =>
    lines.flatMap((line, k) => {
      const { stations, ends } = line;
      if (!isWall(line, extent) || stations.length < 2) return [];
      const way = ends.length === 2 ? ` to ${place(stations.at(-1)!.at)}` : ends.length > 2 ? ", branch by branch" : "";
      const drawn = (key: "force" | "moment", words: string, size: number): string => {
        const ordinates = stations.map(({ distance, at }, station) => ({
          distance,
          ...boundsOf(cases.map(({ reactions }) => reactions[i].lines![k].stations[station][key])),
          isSingular: isSingular(...at),
        }));
        return diagram(
          `${shorten(name, 36)}: ${words}`,
          `distance from ${place(stations[0].at)}${way}`,
          ordinates,
          size,
        );
      };
      return () => [
        drawn("force", "reaction per length", scale / extent),
        drawn("moment", "clamping moment per length", scale),
      ];
    }),
  );
}

/** For each unbroken run of each beam, its moment, shear and torque over some cases. */
export function beamFigures(result: Result, cases: readonly CaseResult[]): (() => string[])[] {
  const [place, extent, scale] = [placeFormat(result), extentOf(result), forceScale(cases)];
  return (cases[0].beams ?? []).flatMap(({ name, stations }, i) =>
    [...new Set(stations.map(({ run }) => run))].map((run) => () => {
      const own = [...stations.keys()].filter((k) => stations[k].run === run);
      const caption = `distance from ${place(stations[own[0]].at)} to ${place(stations[own.at(-1)!].at)}`;
      return BEAM_FORCES.map((key) => {
        const ordinates = own.map((k) => ({
          distance: stations[k].distance,
          ...boundsOf(cases.map(({ beams }) => beams![i].stations[k][key])),
        }));
        const title = `${shorten(name, 36)}: ${key}${key === "moment" ? ", sagging positive" : ""}`;
        return diagram(title, caption, ordinates, key === "shear" ? scale : scale * extent);
      });
    }),
  );
}
