/** Integrals and norms of a solution. */
import { parametersOf } from "../cells.js";
import { ModelError } from "../errors.js";
import { CellMap } from "../mesh/cell-map.js";
import { type Coordinates, middleOf, ruleOf } from "../mesh/cell-points.js";
import { cellCount, cellName } from "../mesh/mesh.js";
import { formatPoint } from "../mesh/mesh-data.js";
import { chooseCells, chooseFacets, requireSides, seenFrom } from "../mesh/selection.js";
import { counterpart, isSolution, type SolutionPart } from "./coefficient-values.js";
import { sideMatters } from "./either-side.js";
import { type Evaluation, placesOfName, slopeOf } from "./evaluation.js";
import { fromInside, isShared } from "./one-sided.js";
import { type OfPosition, positionFunction, requireKeys, unknownName } from "./position-functions.js";
import type { Over } from "./terms.js";

export interface IntegralOptions extends Over {
  /** The degree of the rule. The default is exact for the square of a polynomial one degree above the element's. */
  readonly degree?: number;
}

/** The step, in a cell's coordinates, of the central differences of an exact function. */
const STEP = 1e-4;

type Integrand = (values: Float64Array, map: CellMap, L: Coordinates, normal: readonly number[]) => number;

export function requireDegree(degree: number, least: number, where: string): void {
  if (Number.isInteger(degree) && degree >= least && degree <= 60) return;
  throw new ModelError("invalid-model", where, `the degree must be a whole number from ${least} to 60, not ${degree}`);
}

/** Two sides of a facet may differ by `noise`, and still count as the same. */
export function integral(
  { space, evaluate }: Evaluation,
  integrand: Integrand,
  options: IntegralOptions,
  where: string,
  noise: number = 0,
): number {
  const { mesh, element, geometry } = space;
  const { cell } = mesh;
  requireKeys(options, ["region", "on", "degree"], where, "option");
  const { region, on, degree = 2 * (Math.max(...Object.values(element.metadata.degrees)) + geometry.degree) } = options;
  requireDegree(degree, 0, where);
  const cells = region === undefined ? undefined : chooseCells(mesh, region, where);
  const map = new CellMap(geometry);
  function finite(value: number): number {
    if (Number.isFinite(value)) return value;
    const place = `${formatPoint(...map.point())}, in ${cellName(mesh, map.cell)}`;
    throw new ModelError("numerical", where, `the integrand is ${value} at ${place}`);
  }

  let sum = 0;
  if (on === undefined) {
    const rule = ruleOf(cell, degree).map((entry) => ({ ...entry, table: map.tabulate(entry.point) }));
    for (let i = 0, count = cells?.length ?? cellCount(mesh); i < count; i++) {
      const t = cells?.[i] ?? i;
      for (const { point, weight, table } of rule) {
        map.moveTo(t).atTabulated(table);
        sum += weight * Math.abs(map.jacobian) * finite(integrand(evaluate(t, point), map, point, []));
      }
    }
    return sum;
  }

  const rules = cell.facets.map((_, facet) => ruleOf(cell, degree, facet));
  const split = (side: number): number[] => [Math.floor(side / rules.length), side % rules.length];
  let [normal, measure]: [readonly number[], number] = [[], 0];
  const plain = (t: number, L: Coordinates): number => integrand(evaluate(t, L), map.moveTo(t).at(L), L, normal);
  const inside = fromInside(mesh, (t, L) => Float64Array.of(finite(plain(t, L))), 1);
  function onSide(side: number, L: Coordinates): number {
    const [t, facet] = split(side);
    ({ normal, measure } = map.moveTo(t).at(L).onFacet(facet));
    return isShared(mesh, t, facet) ? inside(t, L, facet)[0] : finite(plain(t, L));
  }
  let [size, worst] = [0, { gap: 0, side: -1 }];
  for (const [side, ...others] of requireSides(mesh, chooseFacets(mesh, on, where), cells, where)) {
    const [t, facet] = split(side);
    for (const { point, weight } of rules[facet]) {
      const value = onSide(side, point);
      sum += weight * measure * value;
      for (const other of others) {
        const gap = Math.abs(onSide(other, seenFrom(mesh, side, point, other)) - value);
        size = Math.max(size, Math.abs(value));
        if (gap > worst.gap) worst = { gap, side };
      }
    }
    // What vanishes on the facets is all round-off there, and has its size only within the cells.
    const within = others.length > 0 ? Math.abs(plain(t, middleOf(cell))) : 0;
    if (Number.isFinite(within)) size = Math.max(size, 1e-3 * within);
  }
  if (worst.gap > 1e-8 * size + noise) throw sideMatters(mesh, worst.side, where);
  return sum;
}

/** The norm of the named fields or quantities less their exact values; without any, of all fields. */
export function norm(
  evaluation: Evaluation,
  kind: "L2" | "H1",
  exact: Readonly<Record<string, OfPosition | SolutionPart>> | undefined,
  options: IntegralOptions,
): number {
  if (kind !== "L2" && kind !== "H1") throw unknownName("norm", "norm", kind, ["L2", "H1"]);
  const { quantities, space } = evaluation;
  const given = exact ?? Object.fromEntries(space.element.metadata.quantities.map(({ field }) => [field, 0]));
  if (typeof given !== "object" || Object.keys(given).length === 0)
    throw new ModelError(
      "invalid-model",
      "norm",
      `needs the exact values by name, as in { ${quantities[0].field}: exact }`,
    );
  const axes = [..."xyz".slice(0, kind === "H1" ? space.mesh.dimension : 0)];
  const parameters = parametersOf(space.mesh.cell);

  const parts = Object.entries(given).map(([name, value]): Integrand => {
    const places = placesOfName(evaluation, name, "norm");
    const [where, { field }] = [`norm, exact ${name}`, quantities[places[0]]];
    // A symmetric tensor lists its xy once.
    const counts = places.map((i) => (places.length === 3 && quantities[i].component === "xy" ? 2 : 1));
    const slopes = places.flatMap((i) => axes.map((axis) => slopeOf(evaluation, i, axis)));
    if (slopes.includes(-1)) noSlopes(name);
    if (isSolution(value)) {
      const part = counterpart(value, name);
      const at = part.asCoefficient(space, field, places.length, where);
      const slopesAt = axes.length > 0 ? (part.asGradient(space, field, where) ?? noSlopes(part.names[0])) : undefined;
      return (values, { cell }, L) => {
        const own = values.slice();
        const distance = (from: number[], to: ArrayLike<number>): number =>
          from.reduce(
            (sum, i, j) => sum + counts[Math.floor((j * places.length) / from.length)] * (own[i] - to[j]) ** 2,
            0,
          );
        const sum = distance(places, at(cell, L)) + (slopesAt ? distance(slopes, slopesAt(cell, L)) : 0);
        values.set(own);
        return sum;
      };
    }
    const at = positionFunction(value, places.length, where);
    const gradient = new Float64Array(slopes.length);
    return (values, map, L) => {
      const point = map.point();
      const own = at(point);
      let sum = places.reduce((total, place, i) => total + counts[i] * (values[place] - own[i]) ** 2, 0);
      gradient.fill(0);
      for (let k = 0; axes.length > 0 && typeof value === "function" && k < parameters.length; k++) {
        const step = Math.min(STEP, ...L.map((part) => part / 2 || STEP));
        for (const way of [step, -step]) {
          const there = at(point.map((part, i) => part + way * map.tangents[3 * k + i]));
          for (let j = 0; j < gradient.length; j++)
            gradient[j] += (there[Math.floor(j / axes.length)] * map.duals[3 * k + (j % axes.length)]) / (2 * way);
        }
      }
      slopes.forEach((place, j) => (sum += counts[Math.floor(j / axes.length)] * (values[place] - gradient[j]) ** 2));
      return sum;
    };
  });
  const squares: Integrand = (values, map, L, normal) =>
    parts.reduce((sum, part) => sum + part(values, map, L, normal), 0);
  // An error near round-off differs from side to side by much of itself.
  const largest = options.on === undefined ? 0 : largestValue(evaluation, Object.keys(given));
  return Math.sqrt(integral(evaluation, squares, options, "norm", (1e-7 * largest) ** 2));
}

function noSlopes(name: string): never {
  throw new ModelError("unsupported", "norm", `H1 needs the derivatives of ${name}, which the element does not give`);
}

/** The largest of some fields or quantities in the middles of the cells. */
function largestValue(evaluation: Evaluation, names: readonly string[]): number {
  const { mesh } = evaluation.space;
  const [places, middle] = [names.flatMap((name) => placesOfName(evaluation, name, "norm")), middleOf(mesh.cell)];
  let largest = 0;
  for (let t = 0; t < cellCount(mesh); t++) {
    const values = evaluation.evaluate(t, middle);
    for (const i of places) largest = Math.max(largest, Math.abs(values[i]) || 0);
  }
  return largest;
}
