import { addTo } from "../../mesh/mesh-data.js";
import type { SingularPoint } from "../../model/results/result.js";
import { type AnyResult, type AnyStepped, isSpatial } from "../any-result.js";
import { isStepped, keptSteps, parameterOf, stepsOf } from "../steps/steps.js";
import { formatCount, formatNumber, formatPercent } from "../text.js";
import { type Table, placeFormat } from "./table.js";

const ENERGY = { error: "the strain energy", value: "strain energy" };
/** What the estimated error is that of, and the value of each pass. */
const MEASURES = {
  static: ENERGY,
  vibration: { error: "the squared frequencies", value: "frequency" },
  buckling: { error: "the buckling factors", value: "buckling factor" },
  nonlinear: ENERGY,
  transient: ENERGY,
};

/** A line on the analysis and its size, and one each on any steps, estimated error and local axes. */
export function headlines(result: AnyResult): string[] {
  const { analysis, element, triangles, nodes, dofs, estimatedError, convergence } = result;
  const size = `${formatCount(triangles)} triangles, ${formatCount(nodes)} nodes, ${formatCount(dofs)} dofs`;
  const first = [`${analysis} analysis, element ${element}: ${size}`, ...(isStepped(result) ? [course(result)] : [])];
  const axes = isSpatial(result) ? [`local axes: ${result.axes.rule}`] : [];
  if (estimatedError === undefined) return [...first, ...axes];
  const goal = convergence
    ? `; the tolerance of ${formatPercent(convergence.tolerance)} is ${convergence.reached ? "met" : "not met"}`
    : "";
  return [
    ...first,
    `estimated error of the mesh: ${formatPercent(estimatedError)} of ${MEASURES[analysis].error}${goal}`,
    ...axes,
  ];
}

function course(result: AnyStepped): string {
  const [steps, parameter] = [stepsOf(result), parameterOf(result)];
  const counted = (count: number, word: string): string => `${formatCount(count)} ${word}${count === 1 ? "" : "s"}`;
  const iterations = steps.reduce((sum, step) => sum + step.iterations, 0);
  // The state at the time 0 is listed, but is no step.
  const taken = counted(steps.length - Number(result.analysis === "transient"), "step");
  return [
    `${taken} to the ${parameter} ${formatNumber(steps.at(-1)![parameter]!)}`,
    iterations > 0 ? `, in ${counted(iterations, "iteration")}` : "",
    `; fields kept at ${counted(keptSteps(result).length, "step")}`,
    "stableStep" in result && result.stableStep
      ? `; stable up to a step of ${formatNumber(result.stableStep, 0, 3)}`
      : "",
  ].join("");
}

/** Why the analysis ended early, if it did. */
export function partialRemarks(result: AnyResult): string[] {
  if (!isStepped(result) || result.partial === undefined) return [];
  return [`the analysis ended early, and these are the steps that converged: ${result.partial}`];
}

/** A row for each kind of singular point, with at most `listed` of its places. */
export function singularTable(result: AnyResult, listed: number = Infinity): Table {
  const place = placeFormat(result);
  const groups = new Map<string, SingularPoint[]>();
  for (const point of result.singularPoints ?? []) addTo(groups, `${point.kind}, ${point.unbounded}`, point);
  const rows = [...groups.values()].map((points) => {
    const radii = points.map(({ radius }) => radius).sort((a, b) => a - b);
    const range = new Set([radii[0], radii.at(-1)!].map((radius) => formatNumber(radius, 0, 2)));
    const places = points.slice(0, listed).map(({ at }) => place(at));
    const more = points.length > listed ? ` and ${points.length - listed} more` : "";
    const [{ kind, unbounded }] = points;
    const what = unbounded === "moments" ? "moments, shear" : unbounded;
    return [kind, String(points.length), what, [...range].join(" to "), places.join(", ") + more];
  });
  return {
    title: "Singular points",
    head: ["singular point", "count", "unbounded", "radius", "at"],
    rows,
    words: [0, 2, 4],
    note: result.analysis === "static" ? "Governing values are read outside the radius of each point." : undefined,
  };
}

/** The meshes that a tolerance led through. */
export function convergenceTable({ analysis, convergence }: AnyResult): Table {
  const passes = convergence?.passes ?? [];
  const hasProbes = passes.some(({ probeError }) => probeError !== undefined);
  const rows = passes.map(({ triangles, dofs, value, estimatedError, probeError }, i) => [
    String(i + 1),
    formatCount(triangles),
    formatCount(dofs),
    formatNumber(value, 0, 7),
    formatPercent(estimatedError),
    ...(hasProbes ? [probeError === undefined ? "" : formatPercent(probeError)] : []),
  ]);
  const head = ["pass", "triangles", "dofs", MEASURES[analysis].value, "estimated error"];
  return { title: "Convergence", head: hasProbes ? [...head, "at probes"] : head, rows };
}
