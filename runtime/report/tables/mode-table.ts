import type { ModeResult } from "../../model/results/result.js";
import { type ResultOf, isSpatial } from "../any-result.js";
import { hasMoments } from "../fields.js";
import { statesOf } from "../states.js";
import { formatNumber, formatPercent } from "../text.js";
import { type Table, placeFormat } from "./table.js";

/** The frequencies with their effective masses, or the buckling factors. */
export function modeTable(result: ResultOf<"vibration" | "buckling">): Table {
  const place = placeFormat(result);
  const states = statesOf(result);
  const modes = states.map(({ solution }) => solution as ModeResult);
  const mass = result.analysis === "vibration" ? result.mass : undefined;
  const axes = (["X", "Y", ""] as const).filter(
    (axis) =>
      mass &&
      modes[0]?.[`effectiveMass${axis}`] !== undefined &&
      (axis !== "" || isSpatial(result) || hasMoments(result.fields)),
  );
  const isEstimated = modes.some(({ estimatedError }) => estimatedError !== undefined);
  const share = (part: number): string => `${((100 * part) / mass!).toFixed(1)}%`;
  const rows = modes.map(({ frequency, factor = NaN, peak, estimatedError }, i) => [
    states[i].name,
    formatNumber(frequency ?? factor, 0, 6),
    place(peak),
    ...(isEstimated ? [estimatedError === undefined ? "" : formatPercent(estimatedError)] : []),
    ...axes.flatMap((axis) => {
      const masses = modes.slice(0, i + 1).map((mode) => mode[`effectiveMass${axis}`] ?? 0);
      return [formatNumber(masses[i], mass, 4), share(masses[i]), share(masses.reduce((sum, each) => sum + each))];
    }),
  ]);
  const head = [
    "",
    result.analysis === "vibration" ? "frequency" : "buckling factor",
    "peak at",
    ...(isEstimated ? ["error"] : []),
    ...axes.flatMap((axis) => [
      axes.length > 1 ? `mass ${axis.toLowerCase() || "z"}` : "effective mass",
      "share",
      "sum",
    ]),
  ];
  return {
    title: result.analysis === "vibration" ? "Frequencies" : "Buckling factors",
    head,
    rows: rows.length > 0 ? rows : [["no mode", "", ""]],
    note: axes.length > 0 ? `The shares are of the whole mass, ${formatNumber(mass!)}.` : undefined,
  };
}
