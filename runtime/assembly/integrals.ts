/** Integrals and norms of a solution. */
import { parametersOf } from "../cells.js";
import { ModelError } from "../errors.js";
import { CellMap } from "../mesh/cell-map.js";
import { type Coordinates, ruleOf } from "../mesh/cell-points.js";
import { cellCount, cellName } from "../mesh/mesh.js";
import { formatPoint } from "../mesh/mesh-data.js";
import { chooseCells, chooseFacets, sidesOf } from "../mesh/selection.js";
import { type Evaluation, placesOfName } from "./evaluation.js";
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

export function integral(
  { space, evaluate }: Evaluation,
  integrand: Integrand,
  options: IntegralOptions,
  where: string,
): number {
  const { mesh, element, geometry } = space;
  const { cell } = mesh;
  requireKeys(options, ["region", "on", "degree"], where, "option");
  const { region, on, degree = 2 * (Math.max(...Object.values(element.metadata.degrees)) + geometry.degree) } = options;
  requireDegree(degree, 0, where);
  const cells = region === undefined ? undefined : chooseCells(mesh, region, where);
  const map = new CellMap(geometry);
  const rules = (on === undefined ? [-1] : [...cell.facets.keys()]).map((facet) =>
    ruleOf(cell, degree, facet).map((entry) => ({ ...entry, table: map.tabulate(entry.point) })),
  );
  const sides = on === undefined ? undefined : sidesOf(mesh, chooseFacets(mesh, on, where), cells);
  if (sides?.length === 0) throw new ModelError("outside", where, "none of those facets lies in that region");

  let sum = 0;
  for (let i = 0, count = (sides ?? cells)?.length ?? cellCount(mesh); i < count; i++) {
    const t = sides ? Math.floor(sides[i] / rules.length) : (cells?.[i] ?? i);
    const facet = sides ? sides[i] % rules.length : 0;
    for (const { point, weight, table } of rules[facet]) {
      map.moveTo(t).atTabulated(table);
      const { normal, measure } = sides ? map.onFacet(facet) : { normal: [], measure: Math.abs(map.jacobian) };
      const value = integrand(evaluate(t, point), map, point, normal);
      if (!Number.isFinite(value))
        throw new ModelError(
          "numerical",
          where,
          `the integrand is ${value} at ${formatPoint(...map.point())}, in ${cellName(mesh, t)}`,
        );
      sum += weight * measure * value;
    }
  }
  return sum;
}

/** The norm of the named fields or quantities less their exact values; without any, of all fields. */
export function norm(
  evaluation: Evaluation,
  kind: "L2" | "H1",
  exact: Readonly<Record<string, OfPosition>> | undefined,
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
    const at = positionFunction(value, places.length, `norm, exact ${name}`);
    // A symmetric tensor lists its xy once.
    const counts = places.map((i) => (places.length === 3 && quantities[i].component === "xy" ? 2 : 1));
    const slopes = places.flatMap((i) => axes.map((axis) => slopeOf(evaluation, i, axis)));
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
  return Math.sqrt(integral(evaluation, squares, options, "norm"));
}

function slopeOf({ quantities }: Evaluation, place: number, axis: string): number {
  const { name, field, component, derivative } = quantities[place];
  const wanted = [...derivative, axis].sort().join("");
  const found = quantities.findIndex(
    (other) => other.field === field && other.component === component && other.derivative === wanted,
  );
  if (found >= 0) return found;
  throw new ModelError("unsupported", "norm", `H1 needs the derivatives of ${name}, which the element does not give`);
}
