import type { DofMap } from "../../assembly/dof-map.js";
import type { LocalArrays } from "../../assembly/integrate.js";
import type { Coefficients } from "../../assembly/kernel-inputs.js";
import type { FormMetadata, Kernel } from "../../element.js";
import type { Point } from "../../mesh/mesh-data.js";
import type { Placed } from "../placed.js";
import type { Piecewise } from "../projection.js";
import type { Labels } from "../results/labels.js";
import type { FieldInfo, ShellPoint, Solution } from "../results/result.js";
import type { EdgeSupport, PointSupport } from "../schema.js";
import type { Sampled } from "../sections/properties.js";
import type { End } from "../supports/edge-ends.js";
import type { Frame, Trace, Vector } from "../supports/traces.js";
import type { Body, Problem } from "./body.js";

/** A trace that a support holds. */
export interface HeldTrace extends Trace {
  /** Its value at a point where the edge has the given frame; zero if absent. */
  readonly value?: (x: number, y: number, frame: Frame) => number;
  /** True for a condition that only helps accuracy. It is imposed as it stands, not differentiated along the edge. */
  readonly auxiliary?: boolean;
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
  /** Some free combinations of the motions, but not all, in words that follow "is free to". */
  describe(free: readonly (readonly number[])[], toModel: (x: number, y: number) => Point): string;
}

/** The structure feels the forces `settled - stiffness u`. */
export interface Springs {
  /** One term in all; for a support at points, one for each. */
  readonly stiffness: readonly LocalArrays[];
  /** Likewise, if their far ends have moved. */
  readonly settled?: readonly LocalArrays[];
}

/** A spring or a foundation. */
export interface ElasticSupport extends Springs {
  readonly holds: Iterable<Hold>;
}

/** Turns the element's `quantities` at a point into the values of the theory's `fields`. */
export type FieldRule = (triangle: number, L: ArrayLike<number>, quantities: Float64Array, out: Float64Array) => void;

/** The terms of one load case. */
export interface Loading {
  readonly forces: readonly LocalArrays[];
  /** The loads of initial strains, and the energy that those strains would have if nothing moved. */
  readonly initial: readonly LocalArrays[];
  readonly energy: number;
  readonly fields: FieldRule;
}

/** The in-plane forces of the model. */
export interface Prestress {
  /** Nxx, Nyy and Nxy. */
  readonly forces: Sampled;
  readonly stiffness: LocalArrays;
  /** Whether they are compressive, and whether tensile, anywhere in any direction. */
  readonly compresses: boolean;
  readonly stretches: boolean;
}

/** What the material between the chords and the true curve of a clamped edge, or of a step, adds. */
export interface BendingRim {
  readonly stiffness: LocalArrays;
  /** The loads of its initial strains, in each load case. */
  readonly initial: readonly (readonly LocalArrays[])[];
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

/** How a theory gets its results at a point. */
export interface Results {
  /** A module of generated/resultants, whose kernel goes from the element's quantities to the results. */
  readonly kernel: { readonly resultants: Kernel; readonly layout: FormMetadata };
  /** Its coefficients, besides those of the sections and the temperatures. */
  readonly coefficients?: Readonly<Record<string, Sampled>>;
  /** Its outputs that mean nothing in this model. */
  readonly without?: readonly string[];
}

/** What plates, plane models or shells have in common. */
export interface Family {
  /** The results at a point. Modes are scaled by the first. */
  readonly labels: Labels;
  /** Or by the largest of this many: a shell has modes with no deflection. */
  readonly modeFields?: number;
  /** The fields that grow without bound at point forces and singular corners. */
  readonly singularFields: readonly string[];
  /** The greatest thickness of a plate, beside which its deflection must be small. */
  readonly thickness?: number;
  /** True for a plate that shears. */
  readonly shears?: boolean;
  /** The structure's size, if it is not that of the mesh. */
  readonly size?: number;
  /** Where a point of a shell's mesh is in space. */
  readonly surface?: (x: number, y: number) => ShellPoint;
  /** All dofs in a unit translation along z, and along x and y if loads and reactions are totalled along those. */
  translations(dofs: DofMap, recover: (motion: Float64Array) => void): readonly Float64Array[];
  readonly rigidMotions: RigidMotions;
  /** Warns of what shows only in a load case or a mode that has been solved. */
  readonly judge?: (solution: Solution, solveDual?: () => Dual) => void;
}

/** What a theory says of itself. All else is the same for every theory, or follows from the layers that it has. */
export interface TheoryTable extends Partial<Pick<Family, "translations">> {
  readonly stiffness: readonly LocalArrays[];
  /** The coefficients of the element's `recovery` form, if it has condensed dofs. */
  readonly recovery: Coefficients;
  /** The consistent mass, for m per area. The default is the form `mass`. */
  readonly mass?: (m: Sampled) => LocalArrays[];
  /** The load vectors of a rise in temperature, and of a difference between the faces. */
  readonly temperature?: (T: Piecewise) => LocalArrays[];
  readonly temperatureDifference?: (dT: Piecewise) => LocalArrays[];
  /** True where the stresses are among the unknowns. The work of those loads then accounts for all of their energy. */
  readonly mixed?: boolean;
  readonly results: Results;
  /** The traces that are continuous across every edge. */
  readonly continuous?: readonly Trace[];
  /** A direction in a triangle, after the stretch that makes the material there most nearly isotropic. */
  readonly isotropic?: (triangle: number, direction: Vector) => Vector;
  readonly edgeSupport?: (support: Placed<EdgeSupport>) => HeldLine;
  readonly pointSupport?: (support: Placed<PointSupport>) => readonly HeldTrace[];
  readonly rim?: (clamped: readonly End[], joined: readonly End[]) => BendingRim | undefined;
  readonly membraneRim?: (curve: HeldCurve) => MembraneRim | undefined;
}

/** A theory applied to one model: all that the supports, the analyses and the results know of it. */
export interface Structure extends Body, Family, Omit<TheoryTable, "translations"> {
  readonly fields: readonly FieldInfo[];
  readonly continuous: readonly Trace[];
  /** The interior edges across which vertex dofs must be free to jump, as far as `continuous` allows. */
  readonly cuts: readonly number[];
  readonly prestress?: Prestress;
  /** One for each load case. */
  readonly loadings: readonly Loading[];
  /** The fields of a mode. */
  readonly unloaded: FieldRule;
}

/** Turns a problem into the terms of its equations. `solve` chooses one by the element's `metadata.theory`. */
export type Theory = (problem: Problem) => Structure;
