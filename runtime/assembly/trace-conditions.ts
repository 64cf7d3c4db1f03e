/** The conditions on dofs that give one trace its values. */
import { ModelError } from "../errors.js";
import { CellMap } from "../mesh/cell-map.js";
import { formatPoint } from "../mesh/mesh-data.js";
import { sideName } from "../mesh/topology.js";
import { cubicDefect, dataOn, type Demand, type Site } from "./boundary-data.js";
import type { Condition } from "./condition.js";
import type { Discretisation } from "./discretisation.js";
import { localDofs } from "./dof-map.js";
import { controlValues, projectionOf, samplesOf, type Station, stationsOn } from "./facet-dofs.js";
import { middleFrame, stationFrames } from "./facet-frames.js";
import { isShared } from "./one-sided.js";
import { type Share, shareNormals, withShare } from "./shared-normals.js";
import { combination, isFramed, type Trace } from "./traces.js";

/** Directions that differ by less than this angle are one, as a normal and a tangent at a rounded right angle are. */
const SAME_DIRECTION = 5e-3;

interface Found {
  readonly condition: Condition;
  readonly share?: Share;
  readonly defectKey?: string;
}

/** Each trace, and each derivative of it along an edge, is held wherever the dofs at a point can express it. */
export function conditionsOf(
  space: Discretisation,
  sites: readonly Site[],
  demand: Demand,
  where: string,
): Condition[] {
  const { mesh, element, dofs, geometry } = space;
  const { field, traces, cartesian } = demand;
  const [map, dofsOf] = [new CellMap(geometry), localDofs(dofs)];
  const framesOf = stationFrames(space, map, field);
  const stationsAt = new Map(
    [...mesh.cell.facets, ...mesh.cell.vertices.map((_, k) => [k])].map((among) => {
      const stations = stationsOn(element.metadata, field, among);
      return [String(among), { stations, projection: projectionOf(element.metadata, field, stations, among) }];
    }),
  );
  const all: Found[] = [];
  const held = new Set<number>();
  // A slope that only the vertices hold, as Bell's, would lose an order if its mean along the edges were not kept too.
  const defects = new Map<string, { length: number; defect: number }>();

  for (const site of sites) {
    const { stations, projection } = stationsAt.get(String(site.vertices))!;
    const isVertex = site.facet < 0;
    const side = site.cell * mesh.cell.facets.length + site.facet;
    const refuse = (reason: (place: string) => string): never => {
      const vertex = formatPoint(...map.at(mesh.cell.vertices[site.vertices[0]]).point());
      throw new ModelError("unsupported", where, reason(isVertex ? `the vertex ${vertex}` : sideName(mesh, side)));
    };
    map.moveTo(site.cell);
    if (isVertex && traces.some(isFramed)) refuse((place) => `${place} has no normal or tangent; name facets`);
    const needsFrame =
      !isVertex &&
      [...traces, ...stations.flatMap((station) => station.traces)].some(
        (trace) => isFramed(trace) || trace.derivative,
      );
    const frame = needsFrame ? middleFrame(space, map, site) : {};
    const frames = needsFrame ? framesOf(site, stations) : [];
    const twoSided = !isVertex && isShared(mesh, site.cell, site.facet);
    const { index, sign } = dofsOf(site.cell);
    const samples =
      projection ?? stations.map((station) => samplesOf(space, map, station, site.vertices, frame, demand));

    for (const trace of traces) {
      const data = dataOn(space, site, frame, demand, trace);
      const taken = (k: number, order: number): number => {
        const own = demand.hasAll && frames[k] && !order ? dataOn(space, site, frames[k].frame, demand, trace) : data;
        return samples[k].reduce((sum, { L, s, weight }) => sum + weight * own(L, s, order), 0);
      };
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
        let primitive: Condition | undefined;
        for (let order = 0; order <= (isVertex ? Math.min(most, 0) : most); order++) {
          const wanted = { component: trace.component, derivative: trace.derivative + "s".repeat(order) };
          const weights = combination(station.traces, wanted, frames[k]?.frame ?? frame, cartesian);
          if (!weights) continue;
          found++;
          const used = station.dofs.filter((_, i) => weights[i] !== 0);
          if (used.length === 1 && !isFramed(wanted)) {
            if (held.has(index[used[0]])) continue;
            held.add(index[used[0]]);
          }
          const condition = {
            dofs: used.map((i) => index[i]),
            weights: used.map((i) => sign[i] * weights[station.dofs.indexOf(i)]),
            value: controls?.[k] ?? taken(k, order),
            ...(station.dofs.length > 1 && { tolerance: SAME_DIRECTION }),
          };
          if (twoSided && condition.value !== 0 && turnsWithSide(space, demand, trace))
            refuse((place) => `${place} lies between cells, so this has no sign there; give the whole field, or 0`);
          const share = isFramed(wanted)
            ? {
                node: Math.min(...station.dofs.map((i) => index[i])),
                trace: wanted,
                facets: [mesh.cellFacets[side]],
                normal: frames[k].frame.n,
                twoSided,
                weight: frames[k].weight,
                primitive,
              }
            : undefined;
          all.push({ condition, share, defectKey: order === 0 ? keyOf(station) : undefined });
          primitive = share && station.atVertex ? scaled(condition, samples[k][0].s < 0.5 ? 1 : -1) : undefined;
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
  return shareNormals(
    all.map(({ condition, share, defectKey }) => {
      const near = defects.get(defectKey!);
      const own = near ? { ...condition, value: condition.value! + near.defect / near.length } : condition;
      return share ? withShare(own, { ...share, corner: demand.corner }) : own;
    }),
  );
}

const scaled = ({ dofs, weights, value }: Condition, by: number): Condition => ({
  dofs,
  weights: weights.map((weight) => by * weight),
  value: by * value!,
});

/** Whether a given value would mean its opposite from the other side of a facet. */
function turnsWithSide({ element }: Discretisation, { field, hasAll, fromValue }: Demand, trace: Trace): boolean {
  const letters = (hasAll ? "" : trace.component) + (fromValue ? "" : trace.derivative);
  const isOdd = element.metadata.dofs.edge.some((dof) => dof.field === field && dof.oddInNormal && !isFramed(dof));
  return isOdd || letters.replace(/[xyz]/g, "").length % 2 === 1;
}
