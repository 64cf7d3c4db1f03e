import type { Convergence } from "../model/results/result.js";
import { CURVE, PLOT, chart } from "./diagram.js";
import { label, px, stroke } from "./plan.js";
import { formatCount, formatPercent } from "./text.js";

const [PROBES, TOLERANCE] = ["#b45309", "#047857"];

/** A logarithmic axis from one pixel to another, which takes in some values, and its round ticks. */
function logAxis(
  values: readonly number[],
  from: number,
  to: number,
): { place(value: number): number; ticks: number[] } {
  const [low, high] = [Math.log10(Math.min(...values)) - 0.15, Math.log10(Math.max(...values)) + 0.15];
  const decades = Array.from({ length: Math.ceil(high) - Math.floor(low) }, (_, i) => Math.floor(low) + i);
  const steps = high - low < 0.8 ? [1, 1.5, 2, 3, 5, 7] : high - low < 2.5 ? [1, 2, 5] : [1];
  const ticks = decades
    .filter((decade) => decade % Math.ceil((high - low) / 7) === 0)
    .flatMap((decade) => steps.map((step) => step * 10 ** decade))
    .filter((tick) => Math.log10(tick) >= low && Math.log10(tick) <= high);
  return { place: (value) => from + ((to - from) * (Math.log10(value) - low)) / (high - low), ticks };
}

/** The estimated error of each pass against its dofs, on logarithmic axes. Nothing if there is no line to draw. */
export function convergenceFigure({ passes, tolerance }: Convergence): string {
  const [energy, probes] = (["estimatedError", "probeError"] as const).map((key) =>
    passes
      .map((pass) => [pass.dofs, pass[key] ?? 0])
      .filter(([dofs, error]) => dofs > 0 && error > 0 && error < Infinity),
  );
  if (energy.length < 2) return "";
  const { left, right, top, bottom } = PLOT;
  const all = [...energy, ...probes];
  const x = logAxis(
    all.map(([dofs]) => dofs),
    left,
    right,
  );
  const y = logAxis([tolerance, ...all.map(([, error]) => error)], bottom, top);
  const curve = (points: readonly number[][], colour: string, name: string, at: number): string => {
    if (points.length === 0) return "";
    const pixels = points.map(([dofs, error]) => [px(x.place(dofs)), px(y.place(error))]);
    const dots = pixels.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3" fill="${colour}"/>`);
    return stroke(`M${pixels.flat().join(" ")}`, colour, 1.6) + dots.join("") + key(at, name, colour);
  };
  const key = (at: number, text: string, colour: string): string =>
    label(at, top - 8, text, "start", `fill="${colour}"`);
  return chart(
    "convergence",
    x.ticks.map((dofs) => [x.place(dofs), formatCount(Number(dofs.toPrecision(2)))]),
    y.ticks.map((error) => [y.place(error), formatPercent(error)]),
    "dofs",
    [
      stroke(`M${left} ${px(y.place(tolerance))}H${right}`, TOLERANCE, 1.2, "6 4"),
      key(left + 130, "- - tolerance", TOLERANCE),
      curve(energy, CURVE, "● estimated error", left),
      curve(probes, PROBES, "● at the probes", left + 240),
    ],
  );
}
