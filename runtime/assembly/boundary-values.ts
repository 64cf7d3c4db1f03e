/** Conditions that give a field the values of a function on facets or at vertices. */
import { ModelError } from "../errors.js";
import { vertexWeight } from "../mesh/cell-points.js";
import { type Choice, chooseFacets, sidesOf } from "../mesh/selection.js";
import type { Demand, Site } from "./boundary-data.js";
import { counterpart, isSolution, type SolutionPart, valueFunction } from "./coefficient-values.js";
import type { Condition } from "./condition.js";
import type { Discretisation } from "./discretisation.js";
import { type OfPosition, requireKeys, unknownName } from "./position-functions.js";
import { conditionsOf } from "./trace-conditions.js";
import { prescribed } from "./traces.js";

/** The part of a cell by which a vertex's coordinates may be off. */
const AT_VERTEX = 1e-4;

/** Facets by name or by a test of position, named points, or the coordinates of a vertex. */
export type Place = Choice | readonly number[];

export type BoundaryValues = Readonly<Record<string, OfPosition | SolutionPart>>;

export interface BoundaryOptions {
  /** The least angle between two facets' normals that makes a corner, in degrees; 25 by default. */
  readonly corner?: number;
}

/** With `clamped`, each function gives the normal slope too. */
export function boundaryConditions(
  space: Discretisation,
  on: Place,
  values: BoundaryValues,
  clamped: boolean,
  options: BoundaryOptions = {},
): Condition[] {
  const where = clamped ? "clamp" : "fix";
  requireKeys(options, ["corner"], where, "option");
  const { corner } = options;
  if (corner !== undefined && !(corner >= 0.01 && corner <= 60))
    throw new ModelError("invalid-model", `${where}, corner`, `must be from 0.01 to 60 degrees, not ${corner}`);
  const { metadata } = space.element;
  if (typeof values !== "object" || Object.keys(values ?? {}).length === 0)
    throw new ModelError(
      "invalid-model",
      where,
      `needs values by name, as in { ${Object.keys(metadata.degrees)[0]}: 0 }`,
    );
  const sites = sitesOf(space, on, where);
  const demands = Object.entries(values).flatMap(([name, value]) =>
    (clamped ? [name, `${name}_n`] : [name]).map((own) => demandOf(space, own, name, value, where)),
  );
  return demands.flatMap((demand) => conditionsOf(space, sites, { ...demand, corner }, `${where}, ${demand.name}`));
}

/** What the value given for `name` asks of the trace `own`. Of a whole solution, each trace is that of the same field. */
function demandOf(
  space: Discretisation,
  own: string,
  name: string,
  value: BoundaryValues[string],
  call: string,
): Demand {
  const what = prescribed(space.element.metadata, own, call);
  const { field, whole, cartesian, traces } = what;
  const where = `${call}, ${name}`;
  if (!isSolution(value)) {
    const at = valueFunction(space, value, field, whole ? cartesian.length : 1, where);
    return { ...what, name: own, at, hasAll: whole, fromValue: own !== name };
  }
  const isSameField = "pick" in value && cartesian.every((component) => value.names.includes(field + component));
  const part = isSameField ? value : counterpart(value, name);
  const hasAll = whole || isSameField;
  const at = part.asCoefficient(space, field, hasAll ? cartesian.length : 1, where);
  const fromValue = own !== name || (isSameField && traces[0].derivative !== "");
  return { ...what, name: own, at, gradient: part.asGradient(space, field, where), hasAll, fromValue };
}

function sitesOf(space: Discretisation, on: Place, where: string): Site[] {
  const { mesh } = space;
  const { vertices, facets } = mesh.cell;
  const atCorner = (corner: number): Site => ({
    cell: Math.floor(corner / vertices.length),
    vertices: [corner % vertices.length],
    facet: -1,
  });
  const onFacets = (choice: Choice): Site[] =>
    Array.from(sidesOf(mesh, chooseFacets(mesh, choice, where)), (side) => {
      const facet = side % facets.length;
      return { cell: Math.floor(side / facets.length), vertices: facets[facet], facet };
    });
  if (typeof on === "function") return onFacets(on);
  const list = [on].flat();
  if (list.every((part) => typeof part === "number")) {
    const [found] = list.length === mesh.dimension ? space.locate(list) : [];
    const k = found ? vertices.findIndex((_, vertex) => vertexWeight(mesh.cell, vertex, found.L) > 1 - AT_VERTEX) : -1;
    if (k >= 0) return [atCorner(found.cell * vertices.length + k)];
    throw new ModelError("outside", where, `the mesh has no vertex at (${list.join(", ")})`);
  }
  return list.map(String).flatMap((name) => {
    if (mesh.namedFacets.has(name)) return onFacets(name);
    if (mesh.namedPoints.has(name))
      return Array.from(mesh.namedPoints.get(name)!, (node) => atCorner(mesh.cells.indexOf(node)));
    throw unknownName(where, "set of facets or points", name, [...mesh.namedFacets.keys(), ...mesh.namedPoints.keys()]);
  });
}
