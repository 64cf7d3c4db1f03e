/** A field's dofs on a facet or a vertex of the cell, and what each takes from a function. */
import type { ElementMetadata } from "../element.js";
import { ModelError } from "../errors.js";
import type { CellMap } from "../mesh/cell-map.js";
import { blend, type Coordinates, vertexWeight } from "../mesh/cell-points.js";
import { addTo } from "../mesh/mesh-data.js";
import { solveRegular } from "../mesh/small-systems.js";
import { lineRule } from "../quadrature.js";
import type { Discretisation } from "./discretisation.js";
import { cellOf, placesOf, quantityAt, slotsOf } from "./places.js";
import { type Frame, inAxes, isFramed, type Prescribed, type Trace } from "./traces.js";

/** The dofs at one point, or one dof that is a mean along an edge. */
export interface Station {
  readonly dofs: readonly number[];
  /** What each is. Here `s` is the tangent from the edge's start to its end. */
  readonly traces: readonly Trace[];
  readonly atVertex: boolean;
  /** Whether they are coefficients of a Bezier field, and not its values. */
  readonly control: boolean;
  readonly at?: Coordinates;
}

/** A point at which a station takes a function. It lies a part `s` of the way along an edge. */
export interface Sample {
  readonly L: Coordinates;
  readonly s: number;
  readonly weight: number;
}

/** The stations of a field on the entities that have only some of the cell's vertices. */
export function stationsOn(metadata: ElementMetadata, field: string, among: readonly number[]): Station[] {
  const places = placesOf(metadata);
  const groups = new Map<string, number[]>();
  for (const { vertices, start, end } of slotsOf(metadata)) {
    if (!vertices.every((k) => among.includes(k))) continue;
    for (let i = start; i < end; i++)
      if (quantityAt(metadata, places[i]).field === field) addTo(groups, `${start} ${places[i].at ?? i}`, i);
  }
  return [...groups.values()].map((dofs) => {
    const { entity, at, control = false } = places[dofs[0]];
    const traces = dofs.map((i) => {
      const { component, derivative } = quantityAt(metadata, places[i]);
      return { component: component.replaceAll("t", "s"), derivative: derivative.replaceAll("t", "s") };
    });
    return { dofs, traces, atVertex: entity === "vertex", control, at };
  });
}

/** A function of local dofs that gives their shape functions' parts in a Cartesian quantity, at a point of the map's cell. */
export function shapesAt(
  { element }: Discretisation,
  map: CellMap,
  L: Coordinates,
  field: string,
): (key: string, dof: number) => number {
  const { forms, quantities } = element.metadata;
  const { rows, columns } = forms.shapes;
  const out = new Float64Array(rows * columns);
  element.kernels.shapes(map.xy, Float64Array.from(L), out);
  const keys = quantities.map((q) => q.field === field && `${q.component}_${q.derivative}`);
  return (key, dof) => out[columns * keys.indexOf(key) + dof];
}

/** Where a station on the edge between two vertices, or on a face, takes a function. */
export function samplesOf(
  space: Discretisation,
  map: CellMap,
  station: Station,
  ends: readonly number[],
  frame: Frame,
  { field, cartesian }: Prescribed,
): Sample[] {
  const { metadata } = space.element;
  const cell = cellOf(metadata);
  if (station.at) return [{ L: station.at, s: vertexWeight(cell, ends.at(-1)!, station.at), weight: 1 }];

  // A mean is weighted by the Legendre polynomial for which this dof's shape function has mean one, and no other has any.
  const degree = metadata.degrees[field];
  const parts = [...inAxes(station.traces[0], frame, cartesian)];
  const points = lineRule(2 * degree + 2).map(({ point, weight }) => {
    const L = blend(
      ends.map((k) => cell.vertices[k]),
      point,
    );
    const shape = shapesAt(space, map, L, field);
    const shapes = Array.from({ length: metadata.size }, (_, i) =>
      parts.reduce((sum, [key, part]) => sum + part * shape(key, i), 0),
    );
    return { L, s: point[1], weight, shapes };
  });
  const candidates = Array.from({ length: degree + 1 }, (_, k) =>
    points.map((p) => ({ ...p, weight: p.weight * legendre(k, 2 * p.s - 1) })),
  );
  const misfits = candidates.map((samples) =>
    Math.hypot(
      ...points[0].shapes.map((_, i) =>
        samples.reduce((sum, p) => sum + p.weight * p.shapes[i], i === station.dofs[0] ? -1 : 0),
      ),
    ),
  );
  const best = Math.min(...misfits);
  if (ends.length === 2 && best < 1e-3) return candidates[misfits.indexOf(best)];
  throw new ModelError(
    "unsupported",
    "boundary values",
    `${field} has a dof that is neither at a point nor a mean along an edge`,
  );
}

/**
 * A trace that each edge has to itself is the function's projection there, which keeps its moments and never asks for it
 * at a vertex. Gives where each station takes the function for that, or nothing for other fields.
 */
export function projectionOf(
  metadata: ElementMetadata,
  field: string,
  stations: readonly Station[],
  ends: readonly number[],
): Sample[][] | undefined {
  const cell = cellOf(metadata);
  const count = stations.length;
  const isOwn = ({ at, atVertex, control, traces }: Station): boolean =>
    at !== undefined &&
    !atVertex &&
    !control &&
    traces.every((trace) => !trace.derivative && (isFramed(trace) || metadata.degrees[field] < count));
  if (ends.length !== 2 || !stations.every(isOwn)) return undefined;
  const rule = lineRule(2 * count + 14);
  return stations.map(({ at }) => {
    const x = 2 * vertexWeight(cell, ends[1], at!) - 1;
    return rule.map(({ point, weight }) => {
      let kernel = 0;
      for (let k = 0; k < count; k++) kernel += (2 * k + 1) * legendre(k, x) * legendre(k, 2 * point[1] - 1);
      return {
        L: blend(
          ends.map((k) => cell.vertices[k]),
          point,
        ),
        s: point[1],
        weight: weight * kernel,
      };
    });
  });
}

function legendre(degree: number, x: number): number {
  let [value, previous] = [1, 0];
  for (let j = 1; j <= degree; j++) [value, previous] = [((2 * j - 1) * x * value - (j - 1) * previous) / j, value];
  return value;
}

/** The coefficients of the Bezier function that has given values at the stations, in the map's cell. */
export function controlValues(
  space: Discretisation,
  map: CellMap,
  field: string,
  stations: readonly Station[],
  values: readonly number[],
): Float64Array {
  const key = `${stations[0].traces[0].component}_`;
  const matrix = stations.map(({ at }) => {
    const shape = shapesAt(space, map, at!, field);
    return stations.map(({ dofs }) => shape(key, dofs[0]));
  });
  return solveRegular(matrix, values);
}
