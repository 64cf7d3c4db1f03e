import { keyOf } from "../../mesh/allowance.js";
import { addTo } from "../../mesh/mesh-data.js";
import { nodePoint } from "../../mesh/mesh.js";
import { type Place, extentOf, nodeAt } from "../site.js";
import type { Structure } from "../structure/structure.js";
import type { End } from "../supports/edge-ends.js";
import type { System } from "../system.js";
import { along } from "./motions.js";
import { type Run, type Sector, type Stretch, farNode, sectorsAt, stretchesOf } from "./stretches.js";

const DEGREE = Math.PI / 180;

/** A line that turns by more than this at a node has a corner there, unless it is known to be a curve. */
const KINK = 30.1 * DEGREE;

/** In a wider corner, the reactions per length have no bound. */
const REGULAR = 91 * DEGREE;

/** The most intervals of one run. */
const MOST_INTERVALS = 48;

/** Stations need be no closer than the plate is thick, or than this part of its extent. */
const FINEST = 1 / 50;

/** A node where runs end. */
export interface Corner {
  readonly sectors: readonly Sector[];
  /** Whether a force is known to be concentrated there, by its angle or by what else acts on it. */
  readonly isSingular: boolean;
}

/** A run, with the distance to each of its nodes, and the numbers of those that are stations. */
export interface Span {
  readonly run: Run;
  readonly nodes: readonly number[];
  readonly distances: readonly number[];
  readonly stations: readonly number[];
}

export interface Line extends Stretch {
  readonly spans: readonly Span[];
  readonly corners: ReadonlyMap<number, Corner>;
}

/** Where the reactions of a plate are reported. It is the same in every load case. */
export interface Layout {
  /** By support. */
  readonly lines: ReadonlyMap<number, readonly Line[]>;
  /** The edges on which a support acts, with those supports. */
  readonly supported: ReadonlyMap<number, readonly number[]>;
}

/** Whether a plate shears, but has no dofs for that on its edges: its nodal forces then mix reaction and twisting moment. */
export const mixesTwist = ({ shears, normalSlope }: Structure): boolean => Boolean(shears) && !normalSlope;

const layouts = new WeakMap<System, Layout>();

export function layoutOf(system: System): Layout {
  return layouts.get(system) ?? layouts.set(system, layOut(system)).get(system)!;
}

function layOut({ structure, restraints }: System): Layout {
  const { mesh, element, supports, cases, beams, thickness = Infinity } = structure;
  const acting = [...supports.keys()].filter((i) => supports[i].edges && supports[i].spec.type !== "free");
  const nodesOf = (edge: number): number[] => [mesh.edges[2 * edge], mesh.edges[2 * edge + 1]];
  const [supported, edgesAt] = [new Map<number, number[]>(), new Map<number, number[]>()];
  for (const support of acting) for (const edge of supports[support].edges!) addTo(supported, edge, support);
  for (const edge of supported.keys()) for (const node of nodesOf(edge)) addTo(edgesAt, node, edge);
  const points = [...supports, ...cases.flatMap(({ loads }) => loads)].flatMap(
    (each): readonly Place[] => each.points ?? [],
  );
  const loaded = new Set([
    ...points.map((place) => nodeAt(mesh, place)),
    ...beams.flatMap(({ edges = [] }) => edges.filter((edge) => !supported.has(edge)).flatMap(nodesOf)),
  ]);
  const decided = new Map(restraints.decisions.map(({ at, treat }) => [keyOf([at]), treat]));
  function isCorner(a: End, b: End): boolean {
    if (loaded.has(a.node) || edgesAt.get(a.node)!.length > 2) return true;
    const treat = decided.size > 0 ? decided.get(keyOf([nodePoint(mesh, a.node)])) : undefined;
    return treat ? treat !== "smooth" : -along(a.chord, b.chord) < Math.cos(KINK);
  }

  const finest = Math.min(thickness, FINEST * extentOf(mesh));
  // The nodal forces of an element of low degree scatter, and alternate where the diagonals do.
  const fewestEdges = element.metadata.degrees.w > 2 ? 1 : 2;
  function lineOf(stretch: Stretch): Line {
    const ends = stretch.isRing
      ? []
      : stretch.runs.flatMap((run) => [run[0], { ...run.at(-1)!, node: farNode(mesh, run.at(-1)!) }]);
    const corners = ends.map((end): [number, Corner] => {
      const sectors = sectorsAt(mesh, end, (edge) => supported.has(edge));
      return [end.node, { sectors, isSingular: loaded.has(end.node) || sectors.some(({ angle }) => angle > REGULAR) }];
    });
    const spans = stretch.runs.map((run) => {
      const distances = [0];
      for (const { length } of run) distances.push(distances.at(-1)! + length);
      const nodes = [...run.map(({ node }) => node), farNode(mesh, run.at(-1)!)];
      const spacing = Math.max(finest, distances.at(-1)! / MOST_INTERVALS);
      return {
        run,
        nodes,
        distances,
        stations: stationsOf(run.map(({ length }) => Math.min(length / spacing, 1 / fewestEdges))),
      };
    });
    return { ...stretch, spans, corners: new Map(corners) };
  }
  const lines = new Map(acting.map((i) => [i, stretchesOf(mesh, supports[i].edges!, isCorner).map(lineOf)]));
  return { lines, supported };
}

/** The nodes that divide a run most evenly, given the part of an interval that each edge is worth. */
function stationsOf(worth: readonly number[]): number[] {
  const total = worth.reduce((sum, each) => sum + each, 0);
  const count = Math.max(1, Math.floor(total + 1e-6));
  const stations = [0];
  for (let i = 0, passed = 0; i < worth.length && stations.length < count; passed += worth[i++]) {
    if (i > 0 && passed + worth[i] / 2 > (stations.length * total) / count) stations.push(i);
  }
  return [...stations, worth.length];
}
