/**
 * Facets that meet at a small angle stand for one smooth wall. A condition from each would hold both directions at their
 * common node, and lock. Their weighted mean holds one: for `un`, the normal that conserves mass (Engelman, Sani and
 * Gresho 1982). A function that meets each facet's condition meets the mean too.
 */
import { addTo } from "../mesh/mesh-data.js";
import { dot } from "../mesh/small-systems.js";
import type { Condition } from "./condition.js";
import { DisjointSets } from "../mesh/disjoint-sets.js";
import type { Trace } from "./traces.js";

/** The least angle between normals that makes a corner, in degrees, unless the user gives one. */
const CORNER = 25;

const cornerOf = ({ corner = CORNER }: Share): number => (corner * Math.PI) / 180;

/** What some facets bring to the condition at a node. */
export interface Share {
  /** The lowest dof at the node. */
  readonly node: number;
  readonly trace: Trace;
  readonly facets: readonly number[];
  readonly normal: readonly number[];
  /** Set if the facet has cells on both sides, so that the normal may point either way. */
  readonly twoSided: boolean;
  readonly weight: number;
  /** The angle that the user gave for a corner. */
  readonly corner?: number;
  /** The largest angle between the normals that it is the mean of, in degrees. */
  readonly kink?: number;
  /** For a derivative along an edge: the condition that it is the derivative of, negated at the edge's end. */
  readonly primitive?: Condition;
}

const shares = new WeakMap<Condition, Share>();

export function withShare(condition: Condition, share: Share): Condition {
  shares.set(condition, share);
  return condition;
}

/** The conditions of one call. Those on one smooth wall at one node become their mean. */
export function shareNormals(conditions: readonly Condition[]): Condition[] {
  return [...new Set(onSmoothWalls(conditions, meanOf))];
}

/** Likewise those of several calls, each in its place. Where they overlap or disagree, the first holds. */
export function joinWalls(conditions: readonly Condition[]): Condition[] {
  const joined = onSmoothWalls(conditions, (wall) => {
    const facets = wall.flatMap((condition) => shares.get(condition)!.facets);
    const agree = new Set(facets).size === facets.length && wall.every(({ value }) => value === wall[0].value);
    return agree ? meanOf(wall) : wall[0];
  });
  return atMirrors(joined);
}

/** Rounded coordinates and curved cells leave kinks below this, in degrees. */
const NOTICED = 1;

/** Nothing tells a polygon from a curve that it stands for, and the two can differ much, however fine the mesh. */
export function kinkWarnings(conditions: readonly Condition[]): string[] {
  const kinks = joinWalls(conditions).flatMap((condition) => {
    const { node, corner, kink = 0 } = shares.get(condition) ?? {};
    return kink > NOTICED && corner === undefined ? [{ node, kink }] : [];
  });
  if (kinks.length === 0) return [];
  const most = kinks.reduce((angle, { kink }) => Math.max(angle, kink), 0);
  const found = `the fixed facets have kinks of up to ${most.toPrecision(2)} degrees, at ${new Set(kinks.map(({ node }) => node)).size} nodes`;
  return [
    `${found}, which count as a smooth curve; for true corners give fix() the option { corner: 1 }, and for a curve { corner: ${CORNER} }`,
  ];
}

const keyOf = (node: number, { component, derivative }: Trace): string => `${node} ${component} ${derivative}`;

function byNode(conditions: readonly Condition[]): Map<string, Condition[]> {
  const nodes = new Map<string, Condition[]>();
  for (const condition of conditions) {
    const share = shares.get(condition);
    if (share) addTo(nodes, keyOf(share.node, share.trace), condition);
  }
  return nodes;
}

/** Where two walls meet nearly square, the tangent of one is the normal of the other, and only one of them is held. */
function atMirrors(conditions: readonly Condition[]): Condition[] {
  const nodes = byNode(conditions);
  const replaced = new Map<Condition, Condition>();
  for (const condition of [...nodes.values()].flat()) {
    const { node, trace, facets, normal, weight, primitive } = shares.get(condition)!;
    const isSlope = /^ss?$/.test(trace.derivative);
    if (facets.length > 1 || !(isSlope || (trace.component === "t" && !trace.derivative))) continue;
    const across = isSlope ? { ...trace, derivative: "n" } : { ...trace, component: "n" };
    const mirror = nodes.get(keyOf(node, across))?.find((other) => {
      const skew = Math.abs(dot(normal, shares.get(other)!.normal));
      // A wall within half that angle of square to a line of symmetry makes no corner with its mirror image.
      return skew > 1e-9 && skew < Math.sin(cornerOf(shares.get(condition)!) / 2);
    });
    if (!mirror) continue;
    if (primitive)
      replaced.set(
        condition,
        sumOf([
          [condition, 1],
          [primitive, 2 / weight],
        ]),
      );
    else if (condition.value === mirror.value || conditions.indexOf(mirror) < conditions.indexOf(condition))
      replaced.set(condition, mirror);
    else replaced.set(mirror, condition);
  }
  return conditions.map((condition) => replaced.get(condition) ?? condition);
}

function onSmoothWalls(conditions: readonly Condition[], join: (wall: Condition[]) => Condition): Condition[] {
  const joined = new Map<Condition, Condition>();
  for (const wall of [...byNode(conditions).values()].flatMap(wallsAt)) {
    const one = join(wall);
    for (const condition of wall) joined.set(condition, one);
  }
  return conditions.map((condition) => joined.get(condition) ?? condition);
}

/** The groups of several facets that small angles link, but for those that close about a tip. */
function wallsAt(conditions: Condition[]): Condition[][] {
  const own = conditions.map((condition) => shares.get(condition)!);
  const least = Math.cos(Math.min(...own.map(cornerOf)));
  const isNear = (a: Share, b: Share): boolean =>
    dot(a.normal, b.normal) > least || ((a.twoSided || b.twoSided) && dot(a.normal, b.normal) < -least);
  const sets = new DisjointSets(own.length);
  for (let i = 0; i < own.length; i++) for (let j = 0; j < i; j++) if (isNear(own[i], own[j])) sets.join(i, j);
  const walls = new Map<number, Condition[]>();
  conditions.forEach((condition, i) => addTo(walls, sets.find(i), condition));
  return [...walls.values()].filter((wall) => {
    const members = wall.map((condition) => shares.get(condition)!);
    const normal = meanNormal(members);
    return wall.length > 1 && members.every((share) => Math.abs(dot(share.normal, normal)) > least);
  });
}

function meanNormal(own: readonly Share[]): number[] {
  const weights = own.map(({ normal, weight }) => weight * Math.sign(dot(normal, own[0].normal)));
  const sum = own[0].normal.map((_, i) => own.reduce((total, { normal }, k) => total + weights[k] * normal[i], 0));
  return sum.map((part) => part / Math.hypot(...sum));
}

function meanOf(wall: readonly Condition[]): Condition {
  const own = wall.map((condition) => shares.get(condition)!);
  const total = own.reduce((sum, { weight }) => sum + weight, 0);
  // A derivative along the wall has a part from the turning of its frame: w_ss gains the curvature times w_n.
  const turns = own.length === 2 && own.every(({ primitive }) => primitive);
  const parts = wall.flatMap((condition, k): Multiple[] => {
    const inFirst = condition.dofs.map((dof) => wall[0].weights[wall[0].dofs.indexOf(dof)] ?? 0);
    const times = Math.sign(dot(condition.weights, inFirst)) / total;
    const part: Multiple = [condition, times * own[k].weight];
    return turns ? [part, [own[k].primitive!, 2 * times]] : [part];
  });
  const facets = own.flatMap((share) => share.facets);
  const angle = (a: Share, b: Share): number =>
    (Math.acos(Math.min(1, Math.abs(dot(a.normal, b.normal)))) * 180) / Math.PI;
  const kink = Math.max(...own.flatMap((a) => [a.kink ?? 0, ...own.map((b) => angle(a, b))]));
  return withShare(sumOf(parts), {
    ...own[0],
    facets,
    normal: meanNormal(own),
    weight: total,
    kink,
    primitive: undefined,
  });
}

type Multiple = readonly [condition: Condition, times: number];

function sumOf(parts: readonly Multiple[]): Condition {
  const row = new Map<number, number>();
  let value = 0;
  for (const [condition, times] of parts) {
    condition.dofs.forEach((dof, i) => row.set(dof, (row.get(dof) ?? 0) + times * condition.weights[i]));
    value += times * condition.value!;
  }
  return { ...parts[0][0], dofs: [...row.keys()], weights: [...row.values()], value };
}
