/** Continuity: between two neighbours however they meet, and between the pieces of a split triangle. */
import type { Cell } from "../../runtime/cells.js";
import type { Element } from "../../runtime/element.js";
import { productRule } from "../../runtime/quadrature.js";
import { compositions, range, tabled } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import type { LocalDof } from "../derive/dofs.js";
import { AXES } from "../language/cell-geometry.js";
import type { DeclaredElement } from "../language/element.js";
import type { Field } from "../language/field.js";
import { degreeOf, rankOf } from "../language/field.js";
import { geometryOf } from "../language/placement.js";
import type { Shape } from "../language/reference-cell.js";
import { facetOf, shapeOf, vertexWeights, verticesOf } from "../language/reference-cell.js";
import { corners, endOf, startOf } from "../language/triangle.js";
import { alongInnerEdge } from "./physical-basis.js";
import { facetFrame, frameOf } from "./physical-cell.js";
import type { ElementAtPoint, PhysicalElement } from "./physical-element.js";
import { dofsIn, physicalElement } from "./physical-element.js";
import { innerPointsOf } from "./points.js";
import type { Pairing } from "./test-cells.js";
import { neighboursOf, pairingsOf, testCells } from "./test-cells.js";
import { call, worst } from "./trials.js";
import type { Vector } from "./vectors.js";
import { blend, difference, dot } from "./vectors.js";

/** Shape functions from the `shapes` kernel; where that does not give the declared field itself, from its basis. */
export function kernelValues(
  physical: PhysicalElement,
  module: Element,
  L: Vector,
  piece: number,
): ElementAtPoint["values"] {
  const { element, cell } = physical;
  const shapes = tabled(() => call(module, "shapes", [cell], L));
  return (slot) => {
    const [rank, { dimension }] = [rankOf(element.fields[slot.field]), cell.geometry];
    const letters = range(rank).map((k) => AXES[Math.floor(slot.component / dimension ** (rank - 1 - k)) % dimension]);
    const find = (component: string): number =>
      module.metadata.quantities.findIndex(
        (q) => q.field === slot.field && q.component === component && q.derivative === slot.derivative,
      );
    const row = [letters.join(""), letters.sort().join("")].map(find).find((k) => k >= 0);
    return row !== undefined && !element.combined ? shapes()[row] : physical.at(L, piece).values(slot);
  };
}

/** A continuous quantity, as weights of a field's slots. */
type Trace = readonly { component: number; derivative: string; weight: number }[];

/** What a field claims to keep continuous across an edge with the given frame. */
export function claimedTraces({ basis, copies, broken }: Field, frame: Readonly<Record<string, Vector>>): Trace[] {
  if (broken) return [];
  if (basis.kind === "dual" || basis.edgeOnly) {
    const smoothness = basis.kind === "dual" ? (basis.smoothness ?? -1) : 0;
    const orders = ["", ...AXES.slice(0, frame.n.length)].filter(({ length }) => length <= smoothness);
    return range(copies).flatMap((component) => orders.map((derivative) => [{ component, derivative, weight: 1 }]));
  }
  if (basis.maps.length === 0) return range(copies).map((component) => [{ component, derivative: "", weight: 1 }]);
  return basis.traces.map((name) =>
    [...name]
      .reduce<Vector>((weights, letter) => weights.flatMap((weight) => frame[letter].map((part) => weight * part)), [1])
      .map((weight, component) => ({ component, derivative: "", weight })),
  );
}

/** Points of a facet in its own coordinates, with the weights of a sum over them. */
type Sum = readonly { readonly point: Vector; readonly weight: number }[];

/** The largest jump of a field's claimed traces. */
export const jumpBetweenNeighbours = (element: DeclaredElement, module: Element, field: string): number =>
  jump(
    element,
    module,
    field,
    (frame) => claimedTraces(element.fields[field], frame),
    (shape) => innerPointsOf(shape).map((point) => [{ point, weight: 1 }]),
  );

/** The largest jump in the mean of the value or of the gradient. An element with none passes the patch test. */
export function meanJump(element: DeclaredElement, module: Element, field: string, order: number): number {
  const { basis, copies } = element.fields[field];
  const derivatives = compositions(order, geometryOf(element).dimension).map((counts) =>
    counts.map((count, axis) => AXES[axis].repeat(count)).join(""),
  );
  const traces = range(copies).flatMap((component) =>
    derivatives.map((derivative) => [{ component, derivative, weight: 1 }]),
  );
  return jump(
    element,
    module,
    field,
    () => traces,
    ({ factors }) => [productRule(factors, degreeOf(basis))],
  );
}

/** The second cell's dofs: shared with the first as the metadata says, and otherwise random. */
function sharedDofs(
  { cell, dofs, module }: { cell: Cell; dofs: readonly LocalDof[]; module: Element },
  [first, second]: Pairing,
  given: Vector,
  random: () => number,
): number[] {
  const on = (entity: string, index: number): number[] =>
    range(dofs.length).filter((j) => dofs[j].place.entity === entity && dofs[j].place.index === index);
  const across = (vertex: number): number => first.vertices[second.vertices.indexOf(vertex)];
  return dofs.map(({ place: { entity, index, at }, quantity }, j) => {
    if (entity === "cell" || entity === "condensed") return random();
    const [vertices, k] = [verticesOf(cell, { kind: entity, index }).map(across), on(entity, index).indexOf(j)];
    if (vertices.some((vertex) => vertex === undefined)) return random();
    if (entity === "vertex") return given[on(entity, vertices[0])[k]];
    if (entity === "face") {
      const weights = vertexWeights(cell, at!);
      const point = blend(
        second.vertices.map((vertex) => weights[vertex]),
        first.vertices.map((vertex) => cell.vertices[vertex]),
      );
      const isSame = (i: number): boolean =>
        dofs[i].quantity.name === quantity.name &&
        dofs[i].field === quantity.field &&
        worst(difference(dofs[i].place.at!, point)) < 1e-12;
      return given[on(entity, first.facet).find(isSame)!];
    }
    const edge = cell.edges.findIndex((ends) => ends.every((end) => vertices.includes(end)));
    const [{ oddInNormal, reversed }, theirs] = [module.metadata.dofs.edge[k], on(entity, edge)];
    const value =
      cell.edges[edge][0] === vertices[0] ? given[theirs[k]] : reversed.sign * given[theirs[reversed.index]];
    return oddInNormal ? -value : value;
  });
}

/** The largest jump of some traces between neighbours. */
function jump(
  element: DeclaredElement,
  module: Element,
  field: string,
  tracesIn: (frame: Readonly<Record<string, Vector>>) => Trace[],
  sumsOn: (shape: Shape) => Sum[],
): number {
  const [geometry, dofs, random] = [geometryOf(element), dofsIn(element), seededRandom(1965)];
  const [{ cell }, { scalene, mirrored }, { basis }] = [geometry, testCells(geometry), element.fields[field]];
  const given = dofs.map(() => random() - 0.5);
  const seen = pairingsOf(cell).map((pairing, p) => {
    // The two orders of an edge's corners give the same neighbours, so each has its own first cell.
    const [{ facet, vertices }] = pairing;
    const first = vertices[0] === cell.facets[facet][0] ? scalene : mirrored;
    const shape = shapeOf(cell, facetOf(cell, facet));
    const traces = tracesIn(facetFrame(cell, frameOf(first, cell.vertices[vertices[0]]), facet));
    return [first, neighboursOf(first)(p)].map((each, side) => {
      const own = side === 0 ? given : sharedDofs({ cell, dofs, module }, pairing, given, random);
      const onEdges = basis.kind === "template" && basis.edgeOnly ? basis : undefined;
      const isBackwards = pairing[side].vertices[0] !== cell.facets[pairing[side].facet][0];
      const flips = onEdges?.functions[0].component === "t" ? isBackwards : side === 1 && onEdges?.edgeOnly === "odd";
      const sign = flips ? -1 : 1;
      const at = (point: Vector): Vector => {
        const L = blend(
          vertexWeights(shape, point),
          pairing[side].vertices.map((vertex) => cell.vertices[vertex]),
        );
        const values = kernelValues(physicalElement(element)(each), module, L, pairing[side].facet);
        return traces.map((trace) =>
          trace.reduce((total, slot) => total + sign * slot.weight * dot(values({ ...slot, field }), own), 0),
        );
      };
      return sumsOn(shape).flatMap((sum) =>
        blend(
          sum.map(({ weight }) => weight),
          sum.map(({ point }) => at(point)),
        ),
      );
    });
  });
  // The dofs are of order one, so a trace that is zero throughout is measured against those.
  return worst(seen.flatMap(([a, b]) => difference(a, b))) / Math.max(worst(seen.flatMap(([a]) => a)), 0.01);
}

/** The largest jump of a shape function's value or slope, a hair's breadth to each side of the inner edges. */
export function jumpBetweenPieces(physical: PhysicalElement, module: Element, field: string): number {
  const jumps = corners.flatMap((vertex) =>
    [0.3, 0.8].flatMap((s) => {
      const [a, b] = [startOf(vertex), endOf(vertex)].map((piece) => {
        const L = alongInnerEdge(vertex, s).map((part, i) => part + (i === piece ? -2e-15 : 1e-15));
        const values = kernelValues(physical, module, L, piece);
        return ["", "x", "y"].flatMap((derivative) => values({ field, component: 0, derivative }));
      });
      return difference(a, b);
    }),
  );
  return worst(jumps);
}
