import { formatLength } from "../../mesh/allowance.js";
import { formatPlace } from "../../mesh/mesh-data.js";
import { zoneFinder } from "../accuracy/survey.js";
import { supportName } from "../placement.js";
import type { Balance } from "../results/balance.js";
import type { BeamExtremes, BeamResult, BeamStation } from "../results/beam-result.js";
import type { SupportSketch } from "../results/result.js";
import { nodeAt } from "../site.js";
import type { Problem } from "../structure/body.js";
import { forcesAlong } from "./forces.js";
import { layoutOf } from "./layout.js";
import { runsOf } from "./runs.js";

/** Extremes are looked for at this many steps along each edge, and every fourth is listed. */
const STEPS = 16;
const LISTED = 4;

/** The key `beams` of a load case's result, if the model has any. */
export function beamResults(balance: Balance): { beams?: BeamResult[] } {
  const { structure } = balance.system;
  const { mesh, beams, supports, cases } = structure;
  if (beams.length === 0) return {};
  const zonesAt = zoneFinder(balance.zones);
  const { ends, joints, cramped } = layoutOf(structure);
  // Those of all cases, so that a combination is the sum of its parts.
  const points = [...supports, ...cases.flatMap(({ loads }) => loads)].flatMap((each) => each.points ?? []);
  const breaks = new Set([...joints, ...points.flatMap((place) => nodeAt(mesh, place) ?? [])]);
  return {
    beams: beams.map((beam) => {
      const byEdge = runsOf(mesh, ends, beam).flatMap((spans, run) => {
        let before = 0;
        return forcesAlong(balance, beam.spec, spans, { breaks, cramped }).map((forcesAt, i) => {
          const [start, { length }] = [before, spans[i][0]];
          before += length;
          return Array.from({ length: STEPS + 1 }, (_, k): BeamStation => {
            const { at, ...forces } = forcesAt(k / STEPS);
            return { at, run, distance: start + (k / STEPS) * length, ...forces };
          });
        });
      });
      const all = byEdge.flat();
      // At a singular point the plate gives the beam a force and a twist without bound, and takes them back beside it.
      const clear = all.filter(({ at }) => zonesAt(at).length === 0);
      const [shear, torque] = (["shear", "torque"] as const).map((key) =>
        extremesOf(clear.length > 0 ? clear : all, key),
      );
      const moment = extremesOf(all, "moment");
      const [zone] = all.flatMap(({ at }) => zonesAt(at));
      if (zone) {
        structure.notes.add(
          `${beam.where}: within ${formatLength(zone.radius)} of singular points, as at ${formatPlace(zone.at)}, its shear ` +
            "force and torque grow as the mesh is refined; their extremes are taken further away",
        );
      }
      const stations = byEdge.flatMap((own) => own.filter((_, k) => k % LISTED === 0));
      return { name: supportName(beam), moment, shear, torque, stations };
    }),
  };
}

/** The key `beams` of the result's sketch, if the model has any. */
export function sketchBeams({ beams }: Problem): { beams?: SupportSketch[] } {
  if (beams.length === 0) return {};
  return { beams: beams.map((beam) => ({ name: supportName(beam), type: "beam", edges: beam.edges })) };
}

function extremesOf(stations: readonly BeamStation[], key: "moment" | "shear" | "torque"): BeamExtremes {
  const [min, max] = [-1, 1]
    .map((sign) => stations.reduce((best, next) => (sign * next[key] > sign * best[key] ? next : best)))
    .map((station) => ({ value: station[key], at: station.at }));
  return { min, max };
}
