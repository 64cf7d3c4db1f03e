/** Conditions that give a field the values of a function on facets or at vertices. */
import { ModelError } from "../errors.js";
import { CellMap } from "../mesh/cell-map.js";
import { vertexWeight } from "../mesh/cell-points.js";
import { formatPoint } from "../mesh/mesh-data.js";
import { type Choice, chooseFacets, sidesOf } from "../mesh/selection.js";
import { sideName } from "../mesh/topology.js";
import { cubicDefect, dataOn, type Demand, frameOf, type Site, STRAIGHT } from "./boundary-data.js";
import type { Condition } from "./constraints.js";
import type { Discretisation } from "./discretisation.js";
import { localDofs } from "./dof-map.js";
import { controlValues, samplesOf, type Station, stationsOn } from "./facet-dofs.js";
import { type OfPosition, positionFunction, unknownName } from "./position-functions.js";
import { combination, isFramed, prescribed } from "./traces.js";

/** Facets by name or by a test of position, named points, or the coordinates of a vertex. */
export type Place = Choice | readonly number[];

export type BoundaryValues = Readonly<Record<string, OfPosition>>;

/** With `clamped`, each function gives the normal slope too. */
export function boundaryConditions(
  space: Discretisation,
  on: Place,
  values: BoundaryValues,
  clamped: boolean,
): Condition[] {
  const where = clamped ? "clamp" : "fix";
  const { metadata } = space.element;
  if (typeof values !== "object" || Object.keys(values ?? {}).length === 0)
    throw new ModelError(
      "invalid-model",
      where,
      `needs values by name, as in { ${Object.keys(metadata.degrees)[0]}: 0 }`,
    );
  const sites = sitesOf(space, on, where);
  const demands = Object.entries(values).flatMap(([name, value]) =>
    (clamped ? [name, `${name}_n`] : [name]).map((own): Demand => {
      const what = prescribed(metadata, own, where);
      const at = positionFunction(value, what.whole ? what.cartesian.length : 1, `${where}, ${name}`);
      return { ...what, name: own, at, fromValue: own !== name };
    }),
  );
  return demands.flatMap((demand) => {
    const base = demand.name.replace(/_n$/, "");
    const hasBoth = [base, `${base}_n`].every((name) => demands.some((other) => other.name === name));
    return conditionsOf(space, sites, demand, hasBoth, `${where}, ${demand.name}`);
  });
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
    const k = found ? vertices.findIndex((_, vertex) => vertexWeight(mesh.cell, vertex, found.L) > 1 - STRAIGHT) : -1;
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

/** Each trace, and each derivative of it along an edge, is held wherever the dofs at a point can express it. */
function conditionsOf(
  space: Discretisation,
  sites: readonly Site[],
  demand: Demand,
  isClamp: boolean,
  where: string,
): Condition[] {
  const { mesh, element, dofs, geometry } = space;
  const { field, traces, cartesian } = demand;
  const [map, dofsOf] = [new CellMap(geometry), localDofs(dofs)];
  const stationsAt = new Map(
    [...mesh.cell.facets, ...mesh.cell.vertices.map((_, k) => [k])].map((among) => [
      String(among),
      stationsOn(element.metadata, field, among),
    ]),
  );
  const conditions: Condition[] = [];
  const held = new Set<number>();
  // A slope that only the vertices hold, as Bell's, would lose an order if its mean along the edges were not kept too.
  const defects = new Map<string, { length: number; defect: number }>();
  const defectKeys = new Map<Condition, string>();

  for (const site of sites) {
    const stations = stationsAt.get(String(site.vertices))!;
    const isVertex = site.facet < 0;
    const refuse = (reason: (place: string) => string): never => {
      const side = site.cell * mesh.cell.facets.length + site.facet;
      throw new ModelError(
        "unsupported",
        where,
        reason(
          isVertex
            ? `the vertex ${formatPoint(...map.at(mesh.cell.vertices[site.vertices[0]]).point())}`
            : sideName(mesh, side),
        ),
      );
    };
    map.moveTo(site.cell);
    if (isVertex && traces.some(isFramed)) refuse((place) => `${place} has no normal or tangent; name facets`);
    const needsFrame =
      !isVertex &&
      [...traces, ...stations.flatMap((station) => station.traces)].some(
        (trace) => isFramed(trace) || trace.derivative,
      );
    const { frame, curved } = needsFrame ? frameOf(space, map, site) : { frame: {}, curved: false };
    const { index, sign } = dofsOf(site.cell);
    const samples = stations.map((station) => samplesOf(space, map, station, site.vertices, frame, demand));

    for (const trace of traces) {
      const data = dataOn(space, map, site, frame, demand, trace);
      const taken = (k: number, order: number): number =>
        samples[k].reduce((sum, { L, s, weight }) => sum + weight * data(L, s, order), 0);
      const controls =
        stations[0]?.control && !trace.derivative
          ? controlValues(
              space,
              map,
              field,
              stations,
              stations.map((_, k) => taken(k, 0)),
            )
          : undefined;
      const keyOf = ({ dofs: [dof] }: Station): string => `${index[dof]} ${trace.component}`;
      let found = 0;
      stations.forEach((station, k) => {
        const most = Math.max(...station.traces.map(({ derivative }) => derivative.length)) - trace.derivative.length;
        for (let order = 0; order <= (isVertex ? Math.min(most, 0) : most); order++) {
          const wanted = { component: trace.component, derivative: trace.derivative + "s".repeat(order) };
          const weights = combination(station.traces, wanted, frame, cartesian);
          if (!weights) continue;
          // Two directions at each vertex of a curve would hold more than was asked (Babuska and Pitkaranta 1990).
          if (curved && station.atVertex && isFramed(wanted) && !isClamp)
            refuse(
              (place) =>
                `${place} is curved, and conditions along its normal or tangent would lock; impose it by a form`,
            );
          found++;
          const used = station.dofs.filter((_, i) => weights[i] !== 0);
          if (used.length === 1 && held.has(index[used[0]])) continue;
          if (used.length === 1) held.add(index[used[0]]);
          conditions.push({
            dofs: used.map((i) => index[i]),
            weights: used.map((i) => sign[i] * weights[station.dofs.indexOf(i)]),
            value: controls?.[k] ?? taken(k, order),
            ...(isFramed(wanted) && { tolerance: STRAIGHT }),
          });
          if (order === 0) defectKeys.set(conditions.at(-1)!, keyOf(station));
        }
      });
      if (trace.derivative && found === 4 && stations.every(({ atVertex }) => atVertex)) {
        const own = cubicDefect(space, site, data);
        for (const key of stations.map(keyOf)) {
          const { length, defect } = defects.get(key) ?? { length: 0, defect: 0 };
          defects.set(key, { length: length + own.length, defect: defect + own.defect });
        }
      }
      if (found === 0)
        refuse((place) => `${element.metadata.name} has no dofs that give this on ${place}; impose it by a form`);
    }
  }
  return conditions.map((condition) => {
    const near = defects.get(defectKeys.get(condition)!);
    return near ? { ...condition, value: condition.value! + near.defect / near.length } : condition;
  });
}
