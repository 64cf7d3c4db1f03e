/** The seeded cells on which kernels are checked, and their neighbours. */
import type { Cell } from "../../runtime/cells.js";
import { parametersOf } from "../../runtime/cells.js";
import { memoise, range, tabled } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import type { Geometry } from "../language/cell-geometry.js";
import { planeTriangle } from "../language/plane-triangle.js";
import { centroidOf, vertexWeights } from "../language/reference-cell.js";
import type { PhysicalCell } from "./physical-cell.js";
import { frameOf, nodePoints, physicalCell, widthOf } from "./physical-cell.js";
import { triangleOf } from "./physical-triangle.js";
import type { Vector } from "./vectors.js";
import { blend, difference, dot, middleOf, orthogonalised, turned, unit } from "./vectors.js";

/** Takes a point of the reference cell's space, which may lie outside that cell, to a node. */
type Chart = (point: Vector) => Vector;

export interface TestCell extends PhysicalCell {
  readonly chart: Chart;
}

const referenceVertices = ({ cell, dimension }: Geometry): Vector[] =>
  cell.vertices.map((vertex) => range(dimension).map((a) => vertex[parametersOf(cell)[a]?.grows] ?? 0));

/** Cells of one chart that share vertices share the nodes between them too. */
function charted(geometry: Geometry, chart: Chart, vertices = referenceVertices(geometry)): TestCell {
  const xy = nodePoints(geometry).flatMap((L) => chart(blend(vertexWeights(geometry.cell, L), vertices)));
  return { ...physicalCell(geometry, xy), chart };
}

/** Waves that bend each coordinate, and one for the weights. */
const WAVES: readonly Vector[] = [
  [1.3, 1.7, -0.9],
  [-1.6, 1.1, 1.4],
  [1.5, -1.2, 1.0],
  [1.9, 1.3, -1.6],
];

/** A cell on the unit base with the given apex: bent as far as its geometry allows, turned, scaled and moved. */
function placed(geometry: Geometry, seed: number, [x, y]: Vector, scale = 1, offset = 2): TestCell {
  const { cell, dimension, affine, basis } = geometry;
  const random = seededRandom(seed);
  const [angle, x0, y0, z0, tilt] = range(5).map(random);
  const axes = [[1, 0, 0], [x, y, 0], cell.dimension === 3 ? [0.27, 0.19 * y, 0.9] : [0, 0, y]];
  return charted(geometry, (point) => {
    const wave = (i: number): number => Math.sin(dot(point, WAVES[i]) + seed + i);
    const bent = point.map((part, i) => part + (affine ? 0 : i < cell.dimension ? 0.08 : 0.2) * wave(i));
    const moved = turned(blend(bent, axes).slice(0, dimension), [2 * Math.PI * angle, 0.3 + tilt]);
    const node = moved.map((part, i) => offset * (1 + [x0, y0, z0][i]) + scale * part);
    return basis === "rational" ? [...node, 1 + 0.2 * wave(3)] : node;
  });
}

export const testCells = memoise((geometry: Geometry) => ({
  scalene: placed(geometry, 1, [0.31, 0.83]),
  obtuse: placed(geometry, 2, [1.43, 0.61]),
  mirrored: placed(geometry, 3, [0.72, -0.94]),
  tiny: placed(geometry, 4, [0.38, 0.71], 1e-6, 2e-6),
  "far from the origin": placed(geometry, 5, [0.63, -0.77], 1, 1e6),
}));

/** A flat cell and a needle, each `aspect` times longer than high. */
export const slivers = (geometry: Geometry, aspect: number): TestCell[] => [
  placed(geometry, 6, [0.37, 1 / aspect]),
  placed(geometry, 7, [1 - 0.4 / aspect, 1 / aspect]),
];

export interface Ball {
  readonly centre: Vector;
  readonly radius: number;
}

/** The largest disc in a triangle in the plane, and a small ball about the middle of any other cell. */
export function ballIn(physical: PhysicalCell): Ball {
  const { geometry, xy, nodes } = physical;
  const absolute = (point: Vector): Vector => point.map((part, i) => xy[i] + part);
  if (geometry !== planeTriangle)
    return { centre: absolute(frameOf(physical, centroidOf(geometry.cell)).position()), radius: widthOf(physical) / 8 };
  const { lengths, signedArea } = triangleOf(physical);
  const perimeter = lengths[0] + lengths[1] + lengths[2];
  const shares = lengths.map((length) => length / perimeter);
  return { centre: absolute(blend(shares, nodes)), radius: Math.abs(2 * signedArea) / perimeter };
}

/** A test cell, which is about the size of a unit ball, scaled and moved as that ball is to another. */
export function movedInto({ geometry, chart }: TestCell, { centre, radius }: Ball): TestCell {
  const middle = middleOf(referenceVertices(geometry).map(chart));
  return charted(geometry, (point) =>
    chart(point).map((part, i) => (i < geometry.dimension ? centre[i] + radius * (part - middle[i]) : part)),
  );
}

/** How two cells meet: in each, the facet and its vertices, in the same order around it. */
export type Pairing = readonly { readonly facet: number; readonly vertices: readonly number[] }[];

const ordersAround = (corners: readonly number[]): number[][] =>
  (corners.length > 2 ? [corners, corners.toReversed()] : [corners]).flatMap((way) =>
    way.map((_, k) => [...way.slice(k), ...way.slice(0, k)]),
  );

/** Every pair of facets that fit: on triangles in every order of their corners, and on other cells in a seeded one. */
export const pairingsOf = memoise((cell: Cell): Pairing[] => {
  const random = seededRandom(1973);
  const sides = cell.facets.map((corners, facet) => ordersAround(corners).map((vertices) => ({ facet, vertices })));
  return sides.flatMap((first) =>
    sides.flatMap((second) => {
      const all = first.length === second.length ? first.flatMap((a) => second.map((b) => [a, b])) : [];
      return cell.name === "triangle" ? all : all.splice(Math.floor(random() * all.length), 1);
    }),
  );
});

/** The cell on the other side of a facet, for each pairing by its number. A surface in space has a fold there. */
export const neighboursOf = memoise(({ geometry, chart }: TestCell) =>
  tabled((pairing: number): TestCell => {
    const [{ cell }, own] = [geometry, referenceVertices(geometry)];
    const [first, second] = pairingsOf(cell)[pairing];
    const shared = first.vertices.map((vertex) => own[vertex]);
    const sides = shared.slice(1, cell.dimension).map((corner) => difference(corner, shared[0]));
    const outwards = unit(orthogonalised([...sides, difference(shared[0], middleOf(own))]).at(-1)!);
    const vertices = own.map((_, vertex) => {
      if (second.vertices.includes(vertex)) return shared[second.vertices.indexOf(vertex)];
      const isJoined = (other: number): boolean =>
        cell.edges.some((ends) => ends.includes(vertex) && ends.includes(other));
      const foot = middleOf(shared.filter((_, k) => isJoined(second.vertices[k])));
      return blend([1, 0.7 + 0.03 * vertex, 0.13], [foot, outwards, sides[0]]).map((part, i) =>
        i < cell.dimension ? part : 0.5,
      );
    });
    return charted(geometry, chart, vertices);
  }),
);
