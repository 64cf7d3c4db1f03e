import type { DofMap } from "../../assembly/dof-map.js";
import type { Coefficients, LocalArrays } from "../../assembly/integrate.js";
import type { Point } from "../../mesh/mesh-data.js";
import type { Placed } from "../placed.js";
import type { FieldInfo, Solution } from "../results/result.js";
import type { EdgeSupport, PointSupport, Support } from "../schema.js";
import type { End } from "../supports/edge-ends.js";
import type { Frame, Trace, Vector } from "../supports/traces.js";

/** A trace that a support holds. */
export interface HeldTrace extends Trace {
  /** Its value at a point where the edge has the given frame; zero if absent. */
  readonly value?: (x: number, y: number, frame: Frame) => number;
  /** True for a condition that only helps accuracy. It is imposed as it stands, not differentiated along the edge. */
  readonly auxiliary?: boolean;
  /** The field of the edges that stands for its derivative along the normal, and carries it from a chord to the curve. */
  readonly across?: string;
  /** The field of the edges that stands for its component along the normal. */
  readonly normalPart?: string;
  /** True for a component of a membrane's displacement, which is held on the true curve of an edge and in its frame. */
  readonly followsCurve?: boolean;
}

/** How an edge behaves at corners: it is free to rotate, it is a line of symmetry, or neither. */
export type EdgeKind = "hinged" | "mirror" | "fixed";

/** What a rigid support holds along some edges. */
export interface HeldLine {
  readonly kind: EdgeKind;
  readonly traces: readonly HeldTrace[];
}

/** A trace that is held, rigidly or by a spring, at one point. */
export interface Hold {
  readonly triangle: number;
  readonly at: Point;
  readonly trace: Trace;
  readonly frame: Frame;
}

export interface RigidMotions {
  readonly count: number;
  /** What each motion does to a trace at (x, y). Coordinates are from the middle of a part, in units of its size. */
  response(trace: Trace, frame: Frame, x: number, y: number, at: Point): number[];
  /** True if the element strains a little in these motions, by its discretisation or by its theory. */
  readonly approximate?: boolean;
  /** The free combinations of the motions, in words that follow "is free to". */
  describe(free: readonly (readonly number[])[], toModel: (x: number, y: number) => Point): string;
}

/** A spring or a foundation. */
export interface ElasticSupport {
  /** One term in all; for springs at points, one for each. */
  readonly stiffness: readonly LocalArrays[];
  readonly holds: Iterable<Hold>;
}

/** Turns the element's `quantities` at a point into the values of the theory's `fields`. */
export type FieldRule = (triangle: number, L: ArrayLike<number>, quantities: Float64Array, out: Float64Array) => void;

/** The terms of one load case. */
export interface Loading {
  readonly forces: readonly LocalArrays[];
  /** The loads of initial strains, and the energy that those strains would have if nothing moved. */
  readonly initial?: { readonly forces: readonly LocalArrays[]; readonly energy: number };
  readonly fields: FieldRule;
}

/** The in-plane forces of the model. */
export interface Prestress {
  readonly stiffness: LocalArrays;
  /** Whether they are compressive, and whether tensile, anywhere in any direction. */
  readonly compresses: boolean;
  readonly stretches: boolean;
}

/** What the material between the chords and the true curve of a clamped edge adds. */
export interface Rim {
  readonly stiffness: LocalArrays;
  /** The loads of its initial strains, in each load case. */
  readonly initial: readonly (LocalArrays | undefined)[];
}

/** The curved edges of one rigid support, or the curved cuts that no support holds. */
export interface HeldCurve {
  /** The support's index, or -1 for the cuts. */
  readonly support: number;
  readonly where: string;
  readonly traces: readonly HeldTrace[];
  /** The ends of each edge. */
  readonly chords: readonly (readonly [End, End])[];
}

/** What holds or joins a membrane on a curve, between the vertices. The force that it takes is its support's. */
export interface MembraneRim {
  readonly stiffness: readonly LocalArrays[];
  mass(): LocalArrays;
  /** For each load case. */
  readonly forces: readonly (readonly LocalArrays[])[];
}

/** The response to loads that equal a solution's dofs, and the work of those loads in that solution. */
export interface Dual {
  readonly solution: Solution;
  readonly work: number;
}

/** A theory applied to one model. The supports, the analyses and the results know a theory only through this. */
export interface Structure {
  /** The results at a point. Modes are scaled by the first. */
  readonly fields: readonly FieldInfo[];
  /** Or by the largest of this many: a shell has modes with no deflection. */
  readonly modeFields?: number;
  /** The fields that grow without bound at point forces and singular corners. */
  readonly singularFields: readonly string[];
  /** The greatest thickness of a plate, beside which its deflection must be small. */
  readonly thickness?: number;
  /** All dofs in a unit translation along z, and along x and y if loads and reactions are totalled along those. */
  translations(dofs: DofMap, recover: (motion: Float64Array) => void): readonly Float64Array[];
  readonly rigidMotions: RigidMotions;

  /** The traces that are continuous across every edge. */
  readonly continuous: readonly Trace[];
  /** The interior edges across which vertex dofs must be free to jump, as far as `continuous` allows. */
  readonly cuts: readonly number[];
  /** A direction in a triangle, after the stretch that makes the material there most nearly isotropic. */
  readonly isotropic?: (triangle: number, direction: Vector) => Vector;
  edgeSupport(support: Placed<EdgeSupport>): HeldLine;
  pointSupport(support: Placed<PointSupport>): readonly HeldTrace[];
  elasticSupport(support: Placed<Support>): ElasticSupport;

  readonly stiffness: readonly LocalArrays[];
  readonly rim?: (ends: readonly End[]) => Rim | undefined;
  readonly membraneRim?: (curve: HeldCurve) => MembraneRim | undefined;
  /** The coefficients of the element's `recovery` form, if it has condensed dofs. */
  readonly recovery: Coefficients;
  readonly prestress?: Prestress;
  /** The mass, and roughly the square of the lowest circular frequency that the structure would have if it were free. */
  inertia(): { readonly mass: readonly LocalArrays[]; readonly eigenvalue: number };
  /** One for each load case. */
  readonly loadings: readonly Loading[];
  /** The fields of a mode. */
  readonly unloaded: FieldRule;
  /** Warns of what shows only in a load case or a mode that has been solved. */
  readonly judge?: (solution: Solution, solveDual?: () => Dual) => void;
}
