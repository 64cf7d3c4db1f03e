/** Continuity: between two neighbours in every order of their vertices, and between the pieces of a split triangle. */
import type { Element } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import { isCondensed } from "../derive/dofs.js";
import { lineRule } from "../../runtime/quadrature.js";
import type { DeclaredElement } from "../language/element.js";
import type { Field } from "../language/field.js";
import { degreeOf, rankOf } from "../language/field.js";
import { corners, endOf, startOf } from "../language/triangle.js";
import { alongInnerEdge } from "./physical-basis.js";
import type { PhysicalElement } from "./physical-element.js";
import { physicalElement } from "./physical-element.js";
import type { PhysicalTriangle, Vector } from "./physical-triangle.js";
import { dot, physicalTriangle, testTriangles } from "./physical-triangle.js";
import { call, worst } from "./trials.js";

/** Shape functions from the `shapes` kernel; where that does not give the declared field itself, from its basis. */
export function kernelValues(
  element: DeclaredElement,
  module: Element,
  triangle: PhysicalTriangle,
): PhysicalElement["values"] {
  return (slot, L, piece) => {
    const rank = rankOf(element.fields[slot.field]);
    const letters = range(rank).map((k) => "xy"[(slot.component >> (rank - 1 - k)) & 1]);
    const find = (component: string): number =>
      module.metadata.quantities.findIndex(
        (q) => q.field === slot.field && q.component === component && q.derivative === slot.derivative,
      );
    const row = [letters.join(""), letters.sort().join("")].map(find).find((k) => k >= 0);
    if (row !== undefined && !element.combined) return call(module, "shapes", triangle, L)[row];
    return physicalElement(element)(triangle).values(slot, L, piece);
  };
}

/** A continuous quantity, as weights of a field's slots. */
type Trace = readonly { component: number; derivative: string; weight: number }[];

/** What a field claims to keep continuous across an edge with the given frame. */
export function claimedTraces({ basis, copies, broken }: Field, frame: Readonly<Record<string, Vector>>): Trace[] {
  if (broken) return [];
  if (basis.kind === "dual" || basis.edgeOnly) {
    const smoothness = basis.kind === "dual" ? (basis.smoothness ?? -1) : 0;
    const orders = ["", "x", "y"].filter(({ length }) => length <= smoothness);
    return range(copies).flatMap((component) => orders.map((derivative) => [{ component, derivative, weight: 1 }]));
  }
  return basis.traces.map((name) =>
    [...name]
      .reduce<Vector>((weights, letter) => weights.flatMap((weight) => frame[letter].map((part) => weight * part)), [1])
      .map((weight, component) => ({ component, derivative: "", weight })),
  );
}

/** Nodes 0 and 1 are the ends of the shared edge; 2 and 3 lie on its two sides. */
const NODES: readonly Vector[] = [
  [0.13, -0.21],
  [0.94, 0.42],
  [0.08, 0.77],
  [1.31, -0.58],
];
const ORDERS = corners.flatMap((k) => [
  [k, startOf(k), endOf(k)],
  [k, endOf(k), startOf(k)],
]);
const NEIGHBOURS = [2, 3].flatMap((apex) =>
  ORDERS.map((order) => {
    const nodes = order.map((k) => [0, 1, apex][k]);
    return { nodes, edge: nodes.indexOf(apex), triangle: physicalTriangle(nodes.map((node) => NODES[node])) };
  }),
);

/** Places along an edge, with the weights of a sum over them. */
type Station = readonly { readonly s: number; readonly weight: number }[];

/** The largest jump of a field's claimed traces. */
export const jumpBetweenNeighbours = (element: DeclaredElement, module: Element, field: string): number =>
  jump(
    element,
    module,
    field,
    (frame) => claimedTraces(element.fields[field], frame),
    [0.1875, 0.59375, 0.9375].map((s) => [{ s, weight: 1 }]),
  );

/** The largest jump in the mean of the derivatives of one order. An element with none passes the patch test. */
export function meanJump(element: DeclaredElement, module: Element, field: string, order: number): number {
  const { basis, copies } = element.fields[field];
  const traces = range(copies).flatMap((component) =>
    range(order + 1).map((dy) => [{ component, derivative: "x".repeat(order - dy) + "y".repeat(dy), weight: 1 }]),
  );
  return jump(element, module, field, () => traces, [
    lineRule(degreeOf(basis)).map(({ point: [s], weight }) => ({ s, weight })),
  ]);
}

/** The largest jump of some traces, when the neighbours share dofs as the metadata says. */
function jump(
  element: DeclaredElement,
  module: Element,
  field: string,
  tracesIn: (frame: Readonly<Record<string, Vector>>) => Trace[],
  stations: readonly Station[],
): number {
  const { vertex, edge: edgeDofs } = module.metadata.dofs;
  const random = seededRandom(1965);
  const atNode = NODES.map(() => vertex.map(() => random() - 0.5));
  const onEdge = edgeDofs.map(() => random() - 0.5);
  const [{ triangle: first, edge: firstEdge }] = NEIGHBOURS;
  const frame = { n: first.normals[firstEdge], t: first.tangents[firstEdge] };
  const { basis } = element.fields[field];

  const seen = NEIGHBOURS.map(({ nodes, edge, triangle }) => {
    const [forwards, facing] = [nodes[startOf(edge)] === 0, Math.sign(dot(triangle.normals[edge], frame.n))];
    const shared = edgeDofs.map(
      ({ oddInNormal, reversed }, k) =>
        (forwards ? onEdge[k] : reversed.sign * onEdge[reversed.index]) * (oddInNormal ? facing : 1),
    );
    const assembled = [
      ...nodes.flatMap((node) => atNode[node]),
      ...corners.flatMap((k) => (k === edge ? shared : shared.map(() => random()))),
    ];
    const dofs = physicalElement(element)(triangle).dofs.map((dof, j) =>
      isCondensed(dof) ? random() : (assembled[j] ?? random()),
    );
    const values = kernelValues(element, module, triangle);
    const sign = basis.kind === "template" && basis.edgeOnly === "odd" ? facing : 1;
    const at = (trace: Trace, s: number): number => {
      const L = nodes.map((node) => [1 - s, s, 0, 0][node]);
      return trace.reduce(
        (total, slot) => total + sign * slot.weight * dot(values({ ...slot, field }, L, edge), dofs),
        0,
      );
    };
    return stations.flatMap((station) =>
      tracesIn(frame).map((trace) => station.reduce((total, { s, weight }) => total + weight * at(trace, s), 0)),
    );
  });
  // The dofs are of order one, so a trace that is zero throughout is measured against those.
  return worst(seen.flatMap((traces) => traces.map((value, k) => value - seen[0][k]))) / Math.max(worst(seen[0]), 0.01);
}

/** The largest jump of a shape function's value or slope, a hair's breadth to each side of the inner edges. */
export function jumpBetweenPieces(element: DeclaredElement, module: Element, field: string): number {
  const values = kernelValues(element, module, testTriangles.scalene);
  const jumps = corners.flatMap((vertex) =>
    [0.3, 0.8].flatMap((s) =>
      ["", "x", "y"].flatMap((derivative) => {
        const [a, b] = [startOf(vertex), endOf(vertex)].map((piece) => {
          const L = alongInnerEdge(vertex, s).map((part, i) => part + (i === piece ? -2e-15 : 1e-15));
          return values({ field, component: 0, derivative }, L, piece);
        });
        return a.map((value, j) => value - b[j]);
      }),
    ),
  );
  return worst(jumps);
}
