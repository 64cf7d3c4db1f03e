import type { Point } from "../../mesh/mesh-data.js";
import { isInterior, nodePoint } from "../../mesh/mesh.js";
import type { Placed } from "../placed.js";
import type { SingularPoint } from "../results/result.js";
import type { Load, Support } from "../schema.js";
import { isStatic } from "../scope.js";
import { nodeAt } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { angleBetween } from "../supports/curves.js";
import { type End, byNode, tangentOf } from "../supports/edge-ends.js";
import type { Vector } from "../supports/traces.js";
import type { Linework } from "./linework.js";
import { SAME_ANGLE, type Side, shearsWithoutBound, strengthOf } from "./wedges.js";

/** A point at which the theory has no finite moments, stresses or shear forces. */
export interface Singularity extends Pick<SingularPoint, "kind" | "unbounded"> {
  readonly at: Point;
  /** As wedges.ts has it: 1 for a logarithm. It is 0 where even the energy is infinite. */
  readonly strength: number;
  /** The keys of the loads that cause it, if it is not there in every case. */
  readonly loads?: readonly string[];
}

/** Walls cannot be as singular as edges, as the plate goes on over them. Steps in stiffness are milder still. */
const STRENGTHS = { wall: 0.5, step: 0.75, logarithm: 1 };

const DEGREES = 180 / Math.PI;

/** Two lines from a node, and the angle of the material between them. */
interface Wedge {
  readonly rays: readonly [End, End];
  readonly angle: number;
}

type Found = Omit<Singularity, "at">;

export function findSingularities(structure: Structure, lines: Linework): Singularity[] {
  const { mesh, model, supports, beams, cases, bending, stretching, shears, isotropic } = structure;
  const loads = isStatic(model) ? cases.flatMap((each) => (each.factors ? [] : each.loads)) : [];
  const unbounded = bending ? "moments" : "stresses";
  // Where a clamp meets a free edge squarely, the two theories are singular in different ways.
  const atClamp = shears ? "moments" : "shear forces";
  const onBeam = new Set(beams.flatMap(({ edges }) => edges!));
  const isRay = ({ edge }: End): boolean => !isInterior(mesh, edge) || lines.held.has(edge);

  function sideOf({ edge }: End, bends: boolean): Side {
    const line = lines.held.get(edge);
    if (!line) return "free";
    const own = line.traces.filter(({ field, auxiliary }) => !auxiliary && (field === "u") !== bends);
    if (!bends) return (["free", "mirror", "fixed"] as const)[own.length];
    return own.length === 0 ? "free" : own.length === 1 && own[0].derivative + own[0].component ? "mirror" : line.kind;
  }

  function atCorner({ rays, angle }: Wedge): Found | undefined {
    const sides = rays.map((ray) => sideOf(ray, Boolean(bending)));
    const isHinged = sides.every((side) => side === "hinged");
    const [a, b] = rays.map((ray) => isotropic?.(mesh.edgeTriangles[2 * ray.edge], tangentOf(ray)) ?? tangentOf(ray));
    // In an anisotropic plate, a right angle may act as an obtuse one.
    const felt = isHinged && angle < 179 ? Math.max(angle, anticlockwise(a, b)) : angle;
    const inPlane = rays.map((ray) => sideOf(ray, false));
    const strength = Math.min(
      (bending && strengthOf(felt, sides, true)) ?? Infinity,
      (stretching && strengthOf(angle, inPlane, false)) ?? Infinity,
    );
    const kind = Math.abs(angle - 180) < SAME_ANGLE && sides[0] !== sides[1] ? "change of support" : "corner";
    if (strength < Infinity) return { kind, unbounded, strength };
    if (!bending || Math.abs(angle - 180) < SAME_ANGLE) return undefined;
    if (shearsWithoutBound(angle, sides)) return { kind, unbounded: atClamp, strength: STRENGTHS.logarithm };
    // A temperature or an edge moment asks for two moments at once at a simple corner.
    const bends = ({ spec, edges }: Placed<Load>): boolean =>
      "temperatureDifference" in spec || ("edgeMoment" in spec && rays.some(({ edge }) => edges!.includes(edge)));
    const causes = isHinged && angle > 90 - SAME_ANGLE ? loads.filter(bends).map(({ where }) => where) : [];
    return causes.length > 0 ? { kind, unbounded, strength: STRENGTHS.logarithm, loads: causes } : undefined;
  }

  function atWalls(rays: readonly End[], wedges: readonly Wedge[]): Found | undefined {
    const isThrough = rays.length === 2 && rays[0].twin === rays[1];
    const isSame = (bends: boolean): boolean => sideOf(rays[0], bends) === sideOf(rays[1], bends);
    if (isThrough && isSame(true) && isSame(false)) return undefined;
    if (!isThrough && bending && wedges.every(({ angle }) => angle < 90 + SAME_ANGLE)) {
      // Between two spans, a wall is a clamp for the part of the deflection that is symmetric about it.
      const meetsFreeEdge = rays.some((ray) => sideOf(ray, true) === "free");
      return meetsFreeEdge ? { kind: "wall end", unbounded: atClamp, strength: STRENGTHS.logarithm } : undefined;
    }
    const kind = rays.length === 1 ? "wall end" : isThrough ? "change of support" : "wall junction";
    return { kind, unbounded, strength: STRENGTHS.wall };
  }

  /** A step is regular where it goes straight on, or is square to a held line, which mirrors it. */
  function atSteps(meeting: readonly End[]): Found | undefined {
    const [own, rays] = [meeting.filter((end) => lines.steps.has(end.edge)), meeting.filter(isRay)];
    const isSquare = (step: End): boolean =>
      rays.every((ray) => {
        const angle = Math.abs(DEGREES * angleBetween(tangentOf(step), tangentOf(ray)));
        return lines.held.has(ray.edge) && Math.abs(angle - 90 * Math.round(angle / 90)) < SAME_ANGLE;
      });
    const goesOn = own.length === 2 && own[0].twin === own[1];
    const meetsEdge = own.length === 1 && !isRay(own[0]) && rays.length > 0;
    if (own.length === 0 || ((goesOn || meetsEdge) && own.every(isSquare))) return undefined;
    return { kind: "step in stiffness", unbounded, strength: STRENGTHS.step };
  }

  function atBeams(meeting: readonly End[], wedges: readonly Wedge[]): Found | undefined {
    const own = meeting.filter(({ edge }) => onBeam.has(edge));
    const isOpen = wedges.every(({ rays, angle }) => rays.every((ray) => !lines.held.has(ray.edge)) && angle > 91);
    const stops = own.length === 1 || (own.length === 2 && !own[0].twin && wedges.length === 0);
    return stops && isOpen ? { kind: "beam end", unbounded, strength: STRENGTHS.step } : undefined;
  }

  const meetings = byNode([...lines.ends.values()].flat());
  const wedgesAt = (node?: number): Wedge[] => wedgesOf(structure, meetings.get(node!)?.filter(isRay) ?? []);
  const found = new Map<string, Singularity>();
  function add(at: Point, own: Found | undefined): void {
    if (!own) return;
    const other = found.get(`${at}`) ?? own;
    const [worse, lesser] = [own, other].sort(
      (a, b) =>
        Number(a.unbounded === "shear forces") - Number(b.unbounded === "shear forces") || a.strength - b.strength,
    );
    const causes = worse.loads && lesser.loads && [...new Set([...worse.loads, ...lesser.loads])];
    found.set(`${at}`, { ...worse, at, loads: causes });
  }
  for (const [node, meeting] of meetings) {
    const [at, rays, wedges] = [nodePoint(mesh, node), meeting.filter(isRay), wedgesAt(node)];
    for (const wedge of wedges) if (wedge.rays.every(({ edge }) => !isInterior(mesh, edge))) add(at, atCorner(wedge));
    if (rays.some(({ edge }) => isInterior(mesh, edge))) {
      add(at, atWalls(rays, wedges));
    }
    add(at, atSteps(meeting));
    add(at, atBeams(meeting, wedges));
  }

  for (const { spec, where, points = [] } of [...supports, ...loads] as Placed<Support | Load>[]) {
    if ("settlement" in spec) continue;
    const isLoad = !("type" in spec);
    const turns = "moment" in spec || ("type" in spec && spec.type === "clamped") || "rotationalStiffness" in spec;
    const isSideways = isLoad ? "force" in spec && Array.isArray(spec.force) : spec.type === "displacement";
    const isFinite = bending && !shears && !turns && !isSideways;
    for (const place of points) {
      const wedges = wedgesAt(nodeAt(mesh, place));
      const sides = wedges.flatMap(({ rays }) => rays.map((ray) => sideOf(ray, Boolean(bending))));
      // A held edge takes the force, and a square free corner carries it by twisting alone.
      const isTaken = sides.includes("fixed") || (sides.includes("hinged") && !turns && !isSideways);
      const twists = isFinite && wedges.length === 1 && wedges[0].angle < 91 && sides.every((side) => side === "free");
      if (isTaken || twists) continue;
      const strength = isFinite ? STRENGTHS.logarithm : 0;
      add(place.at, {
        kind: isLoad ? "point load" : "column",
        unbounded,
        strength,
        loads: isLoad ? [where] : undefined,
      });
    }
  }
  return [...found.values()].sort((a, b) => a.at[0] - b.at[0] || a.at[1] - b.at[1]);
}

/** In degrees, above 0 and up to 360. */
function anticlockwise(from: Vector, to: Vector): number {
  const angle = DEGREES * angleBetween(from, to);
  return angle > 0 ? angle : angle + 360;
}

/** The wedges of material between the lines that leave a node. */
function wedgesOf({ mesh }: Structure, rays: readonly End[]): Wedge[] {
  const ordered = rays.toSorted((a, b) => anticlockwise([1, 0], a.chord) - anticlockwise([1, 0], b.chord));
  return ordered.flatMap((ray, i): Wedge[] => {
    const next = ordered[(i + 1) % ordered.length];
    if (!isInterior(mesh, ray.edge) && !ray.materialOnLeft) return [];
    return [{ rays: [ray, next], angle: anticlockwise(ray.chord, next.chord) + DEGREES * (next.turn - ray.turn) }];
  });
}
