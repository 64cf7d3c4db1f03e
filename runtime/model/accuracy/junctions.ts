/** Whether the lines that meet at a node make it singular. */
import { isInterior } from "../../mesh/mesh.js";
import type { Placed } from "../placed.js";
import type { SingularPoint } from "../results/result.js";
import type { Load } from "../schema.js";
import type { Structure } from "../structure/structure.js";
import { angleBetween } from "../supports/curves.js";
import { type End, tangentOf } from "../supports/edge-ends.js";
import type { Vector } from "../supports/traces.js";
import type { Linework } from "./linework.js";
import { SAME_ANGLE, type Side, shearsWithoutBound, strengthOf } from "./wedges.js";

export interface Flaw extends Pick<SingularPoint, "kind" | "unbounded"> {
  /** As wedges.ts has it: 1 for a logarithm. It is 0 where even the energy is infinite. */
  readonly strength: number;
  /** The keys of the loads that cause it, if it is not there in every case. */
  readonly loads?: readonly string[];
  /** If it is a fault of the model. */
  readonly warning?: string;
}

/** Walls cannot be as singular as edges, as the plate goes on over them. Steps in stiffness and beams are milder still. */
export const STRENGTHS = { wall: 0.5, step: 0.75, logarithm: 1 };

const DEGREES = 180 / Math.PI;

/** Two lines from a node, the angle of the material between them, and how they hold it. */
interface Wedge {
  readonly rays: readonly [End, End];
  readonly angle: number;
  readonly sides: readonly Side[];
}

/** In degrees, above 0 and up to 360. */
function anticlockwise(from: Vector, to: Vector): number {
  const angle = DEGREES * angleBetween(from, to);
  return angle > 0 ? angle : angle + 360;
}

export class Junctions {
  /** At a small enough scale, a beam is as good as a wall, or with a stiffness in torsion as a clamp. */
  private readonly beams = new Map<number, Side>();
  private readonly restrained: ReadonlySet<number>;

  constructor(
    private readonly structure: Structure,
    private readonly lines: Linework,
    private readonly loads: readonly Placed<Load>[],
  ) {
    for (const { spec, edges } of structure.beams)
      for (const edge of edges!)
        if (this.beams.get(edge) !== "fixed") this.beams.set(edge, spec.GJ ? "fixed" : "hinged");
    const springs = structure.supports.filter(({ spec }) => spec.type === "spring" && spec.rotationalStiffness);
    this.restrained = new Set(springs.flatMap(({ edges = [] }) => edges));
  }

  flawsAt(meeting: readonly End[]): Flaw[] {
    const own = [...this.amongLines(meeting, false), this.atSteps(meeting) ?? []].flat();
    if (own.some((flaw) => !flaw.loads) || !meeting.some(({ edge }) => this.beams.has(edge))) return own;
    const ofBeams = this.amongLines(meeting, true).filter((flaw) => !flaw.loads);
    return [
      ...own,
      ...ofBeams.map((flaw): Flaw => ({
        ...flaw,
        kind: "beam end",
        strength: Math.max(flaw.strength, STRENGTHS.step),
      })),
    ];
  }

  /** The wedges of material between the edges and walls that leave a node, and the beams if those count. */
  wedgesOf(meeting: readonly End[], withBeams: boolean = false): Wedge[] {
    const { mesh, bending } = this.structure;
    const rays = meeting
      .filter((end) => this.isRay(end) || (withBeams && this.beams.has(end.edge)))
      .sort((a, b) => anticlockwise([1, 0], a.chord) - anticlockwise([1, 0], b.chord));
    const sideOf = (ray: End): Side => {
      const [own, beam] = [this.sideOf(ray, Boolean(bending)), withBeams ? this.beams.get(ray.edge) : undefined];
      return !beam ? own : own === "free" || own === "hinged" ? beam : "fixed";
    };
    return rays.flatMap((ray, i): Wedge[] => {
      const next = rays[(i + 1) % rays.length];
      if (!isInterior(mesh, ray.edge) && !ray.materialOnLeft) return [];
      const angle = anticlockwise(ray.chord, next.chord) + DEGREES * (next.turn - ray.turn);
      return [{ rays: [ray, next], angle, sides: [sideOf(ray), sideOf(next)] }];
    });
  }

  private isRay({ edge }: End): boolean {
    return !isInterior(this.structure.mesh, edge) || this.lines.held.has(edge);
  }

  private sideOf({ edge }: End, bends: boolean): Side {
    const line = this.lines.held.get(edge);
    if (!line) return "free";
    const own = line.traces.filter(({ field, auxiliary }) => !auxiliary && (field === "u") !== bends);
    if (!bends) return (["free", "mirror", "fixed"] as const)[own.length];
    return own.length === 0 ? "free" : own.length === 1 && own[0].derivative + own[0].component ? "mirror" : line.kind;
  }

  private get unbounded(): Flaw["unbounded"] {
    return this.structure.bending ? "moments" : "stresses";
  }

  /** Where the moments of a thin plate are finite, but jump about the point. Those of a thick one are not finite. */
  private inShear(kind: Flaw["kind"], loads?: readonly string[]): Flaw {
    return {
      kind,
      unbounded: this.structure.shears ? "moments" : "shear forces",
      strength: STRENGTHS.logarithm,
      loads,
    };
  }

  private amongLines(meeting: readonly End[], withBeams: boolean): Flaw[] {
    const wedges = this.wedgesOf(meeting, withBeams);
    const isCorner = ({ rays }: Wedge): boolean => rays.every(({ edge }) => !isInterior(this.structure.mesh, edge));
    const flaws = wedges.every(isCorner) ? wedges.map((wedge) => this.atCorner(wedge)) : [this.atWalls(wedges)];
    return flaws.filter((flaw) => flaw !== undefined);
  }

  private atCorner({ rays, angle, sides }: Wedge): Flaw | undefined {
    const { mesh, bending, stretching, isotropic } = this.structure;
    const isHinged = sides.every((side) => side === "hinged");
    const [a, b] = rays.map((ray) => isotropic?.(mesh.edgeTriangles[2 * ray.edge], tangentOf(ray)) ?? tangentOf(ray));
    // In an anisotropic plate, a right angle may act as an obtuse one.
    const felt = isHinged && angle < 179 ? Math.max(angle, anticlockwise(a, b)) : angle;
    const inPlane = rays.map((ray) => this.sideOf(ray, false));
    const strength = Math.min(
      (bending && strengthOf(felt, sides, true)) ?? Infinity,
      (stretching && strengthOf(angle, inPlane, false)) ?? Infinity,
    );
    const isStraight = Math.abs(angle - 180) < SAME_ANGLE;
    const kind = isStraight && sides[0] !== sides[1] ? "change of support" : "corner";
    if (strength < Infinity) return { kind, unbounded: this.unbounded, strength };
    if (!bending) return undefined;
    const restraints = rays.filter(({ edge }) => this.restrained.has(edge)).length;
    if (isStraight && isHinged && this.lines.abrupt.has(rays[0].node))
      return { kind: "change of curvature", unbounded: this.unbounded, strength: STRENGTHS.logarithm };
    if (isStraight) return restraints === 1 ? this.inShear("change of support") : undefined;
    if (shearsWithoutBound(angle, sides) || (restraints > 0 && sides.includes("free"))) return this.inShear(kind);

    // A temperature or an edge moment asks for two moments at once where a simple edge ends.
    const bends = ({ spec, edges, triangles }: Placed<Load>): boolean =>
      rays.some(({ edge }) =>
        "edgeMoment" in spec
          ? edges!.includes(edge)
          : "temperatureDifference" in spec && triangles?.includes(mesh.edgeTriangles[2 * edge]) !== false,
      );
    const causes = this.loads.filter(bends).map(({ where }) => where);
    if (causes.length === 0 || angle < 90 - SAME_ANGLE) return undefined;
    if (isHinged) return { kind, unbounded: this.unbounded, strength: STRENGTHS.logarithm, loads: causes };
    return sides.includes("hinged") && sides.includes("free") ? this.inShear(kind, causes) : undefined;
  }

  private atWalls(wedges: readonly Wedge[]): Flaw | undefined {
    const [{ rays, sides }] = wedges;
    const isThrough = wedges.length === 2 && rays[0].twin === rays[1];
    if (isThrough && sides[0] === sides[1] && this.sideOf(rays[0], false) === this.sideOf(rays[1], false))
      return undefined;
    if (this.structure.bending && wedges.every(({ angle }) => angle < 90 + SAME_ANGLE)) {
      // Between two spans, a wall is a clamp for the part of the deflection that is symmetric about it.
      return wedges.some((wedge) => wedge.sides.includes("free")) ? this.inShear("wall end") : undefined;
    }
    const kind = rays[0] === rays[1] ? "wall end" : isThrough ? "change of support" : "wall junction";
    return { kind, unbounded: this.unbounded, strength: STRENGTHS.wall };
  }

  /** A step is regular where it goes straight on, or is square to a held line, which mirrors it. */
  private atSteps(meeting: readonly End[]): Flaw | undefined {
    const { mesh, bending, stretching } = this.structure;
    const own = meeting.filter(({ edge }) => this.lines.steps.has(edge));
    const rays = meeting.filter((end) => this.isRay(end));
    const isSquare = (step: End): boolean =>
      rays.every((ray) => {
        const angle = DEGREES * angleBetween(tangentOf(step), tangentOf(ray));
        return this.lines.held.has(ray.edge) && Math.abs(angle - 90 * Math.round(angle / 90)) < SAME_ANGLE;
      });
    const goesOn = own.length === 2 && own[0].twin === own[1];
    const meetsEdge = own.length === 1 && !this.isRay(own[0]) && rays.length > 0;
    if (own.length === 0 || ((goesOn || meetsEdge) && own.every(isSquare))) return undefined;
    const isOneSection = ({ edge }: End): boolean =>
      [bending, stretching].every(
        (layer) => layer?.of(mesh.edgeTriangles[2 * edge]) === layer?.of(mesh.edgeTriangles[2 * edge + 1]),
      );
    const heating = this.loads.filter(({ spec }) => "temperature" in spec || "temperatureDifference" in spec);
    if (heating.length === 0 || !own.every(isOneSection))
      return { kind: "step in stiffness", unbounded: this.unbounded, strength: STRENGTHS.step };
    const loads = heating.map(({ where }) => where);
    return { kind: "step in temperature", unbounded: this.unbounded, strength: STRENGTHS.logarithm, loads };
  }
}
