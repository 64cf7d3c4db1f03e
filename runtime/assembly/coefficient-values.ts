/** Coefficients as users think of them, turned into functions of a cell and a point of it. */
import type { CoefficientLayout, FormMetadata } from "../element.js";
import { ModelError } from "../errors.js";
import { CellMap } from "../mesh/cell-map.js";
import { blend, type Coordinates, middleOf } from "../mesh/cell-points.js";
import { cellCount, cellName } from "../mesh/mesh.js";
import { named } from "../mesh/selection.js";
import { largest } from "../mesh/small-systems.js";
import type { Discretisation } from "./discretisation.js";
import type { Coefficient, Coefficients } from "./kernel-inputs.js";
import { type CellFunction, fromInside, gapBetween } from "./one-sided.js";
import { type OfPosition, positionFunction, readComponents, requireKeys } from "./position-functions.js";

/** A solution, or some of its quantities, as a coefficient. */
export interface SolutionPart {
  readonly names: readonly string[];
  /** @internal Its values in the cells of `space`, for the coefficient of that name and size. */
  asCoefficient(space: Discretisation, name: string, components: number, where: string): CellFunction;
  /** @internal Likewise the derivatives of each component along each axis, if the solution has them. */
  asGradient(space: Discretisation, name: string, where: string): CellFunction | undefined;
}

/** Numbers, a function of position, a solution, or one of those for each region. */
export type CoefficientValue = OfPosition | SolutionPart | { readonly [region: string]: OfPosition | SolutionPart };

export type CoefficientValues = Readonly<Record<string, CoefficientValue>>;

/** Weights of vertices that make a point off every line of symmetry. */
const ASKEW = [0.41, 0.23, 0.13, 0.07, 0.05, 0.31];

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
export const isSolution = (value: unknown): value is SolutionPart => isObject(value) && "asCoefficient" in value;
const isByRegion = (value: unknown): value is Record<string, OfPosition | SolutionPart> =>
  isObject(value) && !Array.isArray(value) && !ArrayBuffer.isView(value) && !isSolution(value);

/** Of a whole solution, the quantity of a name if it has that. */
export function counterpart(given: SolutionPart, name: string): SolutionPart {
  const { pick } = given as { pick?: (name: string) => SolutionPart };
  return pick && given.names.includes(name) ? pick(name) : given;
}

/** The inputs that come from the mesh or the solution, and not from the user. */
function isSupplied({ name }: CoefficientLayout, { facets, sides, takesDofs, outputs }: FormMetadata): boolean {
  const supplied = { facets, corners: sides, dofs: takesDofs ?? outputs, L: outputs };
  return Object.hasOwn(supplied, name) && supplied[name as keyof typeof supplied] !== undefined;
}

/**
 * The coefficients of some kernels that belong together, the form's own first. A kernel of values at a point takes its
 * constants at `point()`.
 */
export function resolveCoefficients(
  space: Discretisation,
  kernels: readonly FormMetadata[],
  values: CoefficientValues,
  form: string,
  point?: () => Coordinates,
): Coefficients {
  const layouts = kernels.flatMap((kernel) => kernel.coefficients.filter((layout) => !isSupplied(layout, kernel)));
  const names = [...new Set(layouts.map(({ name }) => name))];
  requireKeys(values, names, `form ${form}`, "coefficient");
  const onFacets = kernels[0].facets === "alone" && !kernels[0].inner;

  function resolve(name: string): Coefficient {
    const own = layouts.filter((layout) => layout.name === name);
    const { components } = own[0];
    const where = `form ${form}, coefficient ${name}`;
    if (!Object.hasOwn(values, name))
      throw new ModelError("invalid-model", `form ${form}`, `needs the coefficient ${name}`);
    const given = values[name];
    if (typeof given !== "function" && !isSolution(given) && !isByRegion(given))
      return readComponents(given, new Float64Array(components), where);
    const at = cellFunction(space, given, own[0], where);
    if (own.some(({ edges, points }) => edges || points)) return (t, L, _, facet) => at(t, L, facet);
    return point ? (t) => at(t, point()) : constantIn(space, at, onFacets, components, where);
  }
  return Object.fromEntries(names.map((name) => [name, resolve(name)]));
}

/** Numbers, a function of position or a solution, in the cells of a space. `name` picks among a solution's fields. */
export function valueFunction(
  space: Discretisation,
  given: OfPosition | SolutionPart,
  name: string,
  components: number,
  where: string,
): CellFunction {
  if (isSolution(given)) return given.asCoefficient(space, name, components, where);
  const [at, map] = [positionFunction(given, components, where), new CellMap(space.geometry)];
  return typeof given === "function" ? (t, L) => at(map.moveTo(t).at(L).point()) : () => at([]);
}

function cellFunction(
  space: Discretisation,
  given: CoefficientValue,
  layout: CoefficientLayout,
  where: string,
): CellFunction {
  const { mesh } = space;
  if (!isByRegion(given)) {
    const at = valueFunction(space, given, layout.name, layout.components, where);
    return typeof given === "function" ? fromInside(mesh, at, layout.components) : at;
  }
  const regionOf = new Int32Array(cellCount(mesh)).fill(-1);
  const functions = Object.entries(given).map(([region, value], k) => {
    for (const t of named(mesh.regions, region, "region", where)) regionOf[t] = k;
    return cellFunction(space, value, layout, `${where}, region ${region}`);
  });
  return (t, L, facet) => {
    if (regionOf[t] >= 0) return functions[regionOf[t]](t, L, facet);
    throw new ModelError(
      "invalid-model",
      where,
      `has no value for ${cellName(mesh, t)}, which is in none of its regions`,
    );
  };
}

/** One value for a whole cell or facet would spoil the rate of convergence, unless the function is constant there. */
function constantIn(
  { mesh }: Discretisation,
  at: CellFunction,
  onFacets: boolean,
  components: number,
  where: string,
): Coefficient {
  const { cell } = mesh;
  const probes = [[...cell.vertices.keys()], ...cell.facets].map((among) => {
    const total = among.reduce((sum, _, k) => sum + ASKEW[k], 0);
    return [
      middleOf(cell, among),
      blend(
        among.map((k) => cell.vertices[k]),
        among.map((_, k) => ASKEW[k] / total),
      ),
    ];
  });
  const first = new Float64Array(components);
  return (t, _, __, facet) => {
    const [middle, askew] = probes[onFacets ? facet + 1 : 0];
    first.set(at(t, middle, facet));
    if (gapBetween(first, at(t, askew, facet)) <= 1e-9 * largest(first)) return first;
    const reason = `varies within ${cellName(mesh, t)}, but the form takes it as a constant there`;
    throw new ModelError("unsupported", where, `${reason}; declare it as sampled() or varying(degree)`);
  };
}
