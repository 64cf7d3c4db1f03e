/** Supports whose springs differ from one load case to another: they lift off, or their far ends settle. */
import { hasCurvatures } from "../../assembly/dof-map.js";
import type { LocalArrays } from "../../assembly/integrate.js";
import { ModelError } from "../../errors.js";
import { type Point, addTo } from "../../mesh/mesh-data.js";
import { CENTROID, isInterior, nodePoint, signedArea } from "../../mesh/mesh.js";
import { createField } from "../field.js";
import type { Placed } from "../placed.js";
import { LINE_RULE, TRIANGLE_RULE } from "../quadrature.js";
import { edgeLength } from "../route.js";
import type { Support } from "../schema.js";
import { isStatic, steppingOf } from "../scope.js";
import { extentOf, pointIn } from "../site.js";
import { type Body, chartOf } from "../structure/body.js";
import type { Springs } from "../structure/structure.js";
import { type PointTerm, alongEdges, atPlace, pointForces, pointSprings } from "./point-terms.js";
import { holdsDeflection } from "./rigid.js";
import { type Settlement, settlementsAt, totalAt } from "./settlements.js";
import { AT_NODES, edgeSprings, foundationOn, rotationalSprings } from "./springs.js";
import { bentEdges } from "./stiff-springs.js";
import { AXES, type Vector, w } from "./traces.js";

/**
 * A rigid support that may lift is a spring of so many times D / l^3 along an edge of length l, or D / area at a point.
 * The plate sinks into it by some millionths of its deflection.
 */
const RIGID = { edge: 1e4, point: 1e5 };

/** A spring on w at one point, and the edge of the mesh, the point of the support or the triangle that it is a part of. */
export interface Contact extends PointTerm {
  readonly part: number;
  /** How many times stiffer it is than the plate; 1 at a point or over an area, where that does not slow the search. */
  readonly hardness: number;
  /** The way from the point to the true curve of its edge, if it acts on w there. */
  readonly beyond?: Vector;
}

export interface Seat {
  readonly contacts: readonly Contact[];
  readonly lifts: boolean;
  /** Where the far end of each contact is. */
  baseIn(settlements: readonly Settlement[]): number[];
  /** For a rigid line, the nodes at which its contact ends. */
  liftOffs(touching: Float64Array): Point[];
  /** With these parts of the contacts' stiffness; by default, with all of it. */
  springs(base: readonly number[], touching?: Float64Array): Springs;
}

/** Whether a support lets the structure lift off in this analysis. */
export function liftsOff({ model, notes }: Body, { spec, where }: Placed<Support>): boolean {
  if (spec.tension !== false) return false;
  const bears = spec.type === "spring" ? spec.stiffness : spec.type === "foundation" || holdsDeflection(spec);
  if (!bears) throw new ModelError("invalid-model", `${where}.tension`, "is for a support that holds the deflection");
  if (steppingOf(model))
    throw new ModelError(
      "unsupported",
      `${where}.tension`,
      `supports cannot lift off in a ${model.analysis!.type} analysis`,
    );
  if (!isStatic(model))
    notes.add(`in ${model.analysis!.type}, the supports that cannot pull stay in contact everywhere`);
  else if (spec.type === "clamped") notes.add(`${where}: where this clamp lifts off, it still holds the slope`);
  return isStatic(model);
}

export function seatOf(body: Body, placed: Placed<Support>, support: number): Seat {
  const [{ mesh }, { spec, where, edges, points }] = [body, placed];
  const contacts = contactsOf(body, placed);
  const own = createField(("deflection" in spec && spec.deflection) || 0, `${where}.deflection`);
  const turning = spec.type === "spring" ? rotationalSprings(body, placed) : [];

  function springs(base: readonly number[], touching?: Float64Array): Springs {
    const acting = [...contacts.keys()].filter((i) => !touching || touching[i]);
    if (spec.type === "foundation") {
      const byTriangle = new Map<number, Contact[]>();
      for (const i of acting) addTo(byTriangle, contacts[i].part, contacts[i]);
      const isWhole = (some: Contact[]): boolean => some.length === TRIANGLE_RULE.length;
      const whole = [...byTriangle.values()].filter(isWhole).map(([{ part }]) => part);
      const partly = [...byTriangle.values()].filter((some) => !isWhole(some)).flat();
      return { stiffness: [both(foundationOn(body, spec.stiffness, whole), pointSprings(body, partly, where))] };
    }
    const groups = points?.map((_, point) => acting.filter((i) => contacts[i].part === point)) ?? [acting];
    const scaled = (i: number, by: number): PointTerm => ({
      ...contacts[i],
      size: contacts[i].size * (touching?.[i] ?? 1) * by,
    });
    const pushes = (group: number[]): PointTerm[] => group.map((i) => scaled(i, base[i]));
    return {
      stiffness: groups.map((group, k) =>
        pointSprings(body, [...group.map((i) => scaled(i, 1)), ...(turning[k] ?? [])], where),
      ),
      settled: base.some(Boolean) ? groups.map((group) => pointForces(body, pushes(group), where)) : undefined,
    };
  }

  const baseIn = (settlements: readonly Settlement[]): number[] =>
    contacts.map(({ triangle, L, part }) => {
      const at = pointIn(mesh, triangle, L);
      return own.at(...at) + totalAt(settlementsAt(settlements, support, part), ...at);
    });
  function liftOffs(touching: Float64Array): Point[] {
    if (!edges || spec.type === "spring") return [];
    const bearing = new Set(contacts.filter((_, i) => touching[i] > 0).map(({ part }) => part));
    const nodesOf = (some: readonly number[]): Set<number> =>
      new Set(some.flatMap((edge) => [mesh.edges[2 * edge], mesh.edges[2 * edge + 1]]));
    const [down, up] = [true, false].map((bears) => nodesOf(edges.filter((edge) => bearing.has(edge) === bears)));
    return [...down].filter((node) => up.has(node)).map((node) => nodePoint(mesh, node));
  }
  return { contacts, liftOffs, lifts: liftsOff(body, placed), baseIn, springs };
}

function contactsOf(body: Body, placed: Placed<Support>): Contact[] {
  const [{ mesh, bending, lumped }, { spec, where, edges, points, triangles }] = [body, placed];
  const areaOf = (t: number): number => Math.abs(signedArea(mesh, t)) * chartOf(body, t, CENTROID).area;
  if (spec.type === "foundation") {
    return [...(triangles ?? new Int32Array(mesh.triangles.length / 3).keys())].flatMap((triangle) =>
      TRIANGLE_RULE.map(({ L, weight }) => {
        const size = spec.stiffness * weight * Math.abs(signedArea(mesh, triangle)) * chartOf(body, triangle, L).area;
        return { triangle, L: L as Contact["L"], trace: w(), frame: AXES, size, part: triangle, hardness: 1 };
      }),
    );
  }
  const rigidityAt = (t: number): number => {
    const { D, h } = bending!.of(t);
    return Math.max(D[0], D[3]) * h.at(t, CENTROID) ** 3;
  };
  const given = spec.type === "spring" ? (spec.stiffness ?? 0) : undefined;
  if (points) {
    return points.flatMap((place, part) => {
      const [{ triangle }] = place.locations;
      const size = given ?? (RIGID.point * rigidityAt(triangle)) / areaOf(triangle);
      return atPlace(place, w(), size).map((term) => ({ ...term, part, hardness: 1 }));
    });
  }
  const bent = lumped ? bentEdges(body) : new Set<number>();
  const softest = extentOf(mesh) / 10;
  return edges!.flatMap((edge) => {
    const t = mesh.edgeTriangles[2 * edge];
    const rigid = (RIGID.edge * rigidityAt(t)) / edgeLength(mesh, edge) ** 3 / chartOf(body, t, CENTROID).area;
    const terms =
      given === undefined
        ? rigidAlong(body, edge, rigid, bent.has(edge), where)
        : edgeSprings(body, { ...placed, edges: [edge] }, given, lumped?.get(placed));
    const hardness = ((given ?? rigid) * softest ** 4) / rigidityAt(t);
    return terms.map((term) => ({ ...term, part: edge, hardness }));
  });
}

/**
 * Stiff springs along two edges that meet at an angle would clamp their vertex. So on a curve they act on the curve
 * itself, if the element can turn about its chords, and otherwise at the nodes alone.
 */
function rigidAlong(
  body: Body,
  edge: number,
  stiffness: number,
  isBent: boolean,
  where: string,
): Omit<Contact, "part" | "hardness">[] {
  const { mesh, boundary, element, stretching, warnings } = body;
  const spread = alongEdges(body, [edge], w(), stiffness);
  if (!isBent) return spread;
  const gaps = LINE_RULE.map(({ s }) => (isInterior(mesh, edge) ? 0 : boundary.bulgeAt(edge, s)));
  if (gaps.some(Boolean) && hasCurvatures(element.metadata) && !stretching) {
    return spread.map((term, i) => {
      const { n } = term.frame;
      return { ...term, plus: [{ ...w("n"), weight: gaps[i] }], beyond: [gaps[i] * n[0], gaps[i] * n[1]] };
    });
  }
  if (gaps.some(Boolean) || isInterior(mesh, edge)) {
    warnings.add(
      `${where}: where this line bends it bears at its nodes alone, as it cannot pull, so the moments along it may be a ` +
        "quarter off; read them a triangle away",
    );
  }
  return alongEdges(body, [edge], w(), stiffness, AT_NODES);
}

/** The sum of two terms, of which the first may lack the rows of condensed dofs. */
function both(first: LocalArrays, second: LocalArrays): LocalArrays {
  const [few, rows] = [first.rows, second.rows];
  const padded = new Float64Array(rows * rows);
  return {
    rows,
    forEach(visit, only): void {
      first.forEach((t, values, offset) => {
        if (few === rows) return visit(t, values, offset);
        for (let i = 0; i < few; i++) padded.set(values.subarray(offset + i * few, offset + (i + 1) * few), i * rows);
        visit(t, padded, 0);
      }, only);
      second.forEach(visit, only);
    },
  };
}
