/** The parts that the results of all analyses are made of. */
import type { Mesh } from "../../mesh/mesh.js";
import type { BlockMatrix } from "../../solver/block-matrix.js";
import type { BeamResult } from "./beam-result.js";
import type { CutResult, LineReaction } from "./line-results.js";
import type { Plies } from "./ply-result.js";

type Point = readonly [number, number];

/** A quantity that has a value at every point. */
export interface FieldInfo {
  /** The key in probes and extremes, such as `w` or `Mxx`. */
  readonly name: string;
  /** In words, for a legend. */
  readonly label: string;
}

/** The value of every field, by name. Plates have `w`, `wx`, `wy`, `Mxx`, `Myy`, `Mxy` and more: see docs/results.md. */
export type Values = Readonly<Record<string, number>>;

/** The values at a point, with its `x` and `y`. */
export type Probe = Values & { readonly x: number; readonly y: number };

export interface Extreme {
  readonly value: number;
  readonly at: Point;
}

/** A solution over the whole mesh. These members are not enumerable, so JSON leaves them out. */
export interface Solution {
  /** The values at a point; on an edge or a node, the mean of the triangles there. Throws outside the mesh. */
  at(x: number, y: number): Probe;
  /** Writes the values at area coordinates `L` of a triangle into `out`, in the order of `fields`. Allocates nothing. */
  evaluate(triangle: number, L: ArrayLike<number>, out: Float64Array): void;
}

/** For plane elements and shells, which also carry forces across z. */
interface Sideways {
  readonly forceX?: number;
  readonly forceY?: number;
}

export interface Reaction extends Sideways {
  /** The support's index in the model. */
  readonly support: number;
  /** Its `name`, or else the name of its edges or points, or else `supports[i]`. */
  readonly name: string;
  /** The total force, positive against positive load. */
  readonly force: number;
  /** For a support at points: the force at each, and where it holds a plate's rotation, the moments about x and y. */
  readonly points?: readonly ({ readonly at: Point; readonly force: number; readonly moment?: Point } & Sideways)[];
  /** For a support of a plate along edges: each connected stretch of it, such as one wall or one column's outline. */
  readonly lines?: readonly LineReaction[];
}

/** The static solution of one load case. */
export interface CaseResult extends Solution {
  readonly name: string;
  readonly probes: readonly Probe[];
  /** By field. Where a field jumps between triangles, these are one-sided values. */
  readonly extremes: Extremes;
  /** The same away from the singular points, if this case has any. */
  readonly governing?: Extremes;
  /** The stresses in the plies, if the model has `layers`. */
  readonly plies?: Plies<Point>;
  /** The relative error of the strain energy that the mesh causes, for plates and plane models. */
  readonly estimatedError?: number;
  /** The total applied force, along +w. */
  readonly load: number;
  /** The total of the reactions, positive against positive load. */
  readonly reaction: number;
  /** The same along x and y, for plane elements and shells. */
  readonly loadX?: number;
  readonly loadY?: number;
  readonly reactionX?: number;
  readonly reactionY?: number;
  /** One for each support of the model, in order. */
  readonly reactions: readonly Reaction[];
  /** The elastic energy of the structure, its springs and its foundation. */
  readonly strainEnergy: number;
  /** The load less the reaction, relative to the forces that act: a measure of round-off. */
  readonly residual: number;
  /** For a combination: its factor on each load case. */
  readonly factors?: Readonly<Record<string, number>>;
  /** By name, if the model has `cuts`. */
  readonly cuts?: Readonly<Record<string, CutResult>>;
  /** One for each of the model's `beams`, if it has any. */
  readonly beams?: readonly BeamResult[];
}

/** A mode of vibration or buckling, scaled so that the first of `fields` peaks at +1. */
export interface ModeResult extends Solution {
  /** In cycles per unit time; vibration only. */
  readonly frequency?: number;
  /** The multiple of the in-plane forces; buckling only, and negative for the reversed load. */
  readonly factor?: number;
  /** The mass that the mode carries when the supports move along z; vibration only. */
  readonly effectiveMass?: number;
  /** The same along x and y, for plane elements and shells. */
  readonly effectiveMassX?: number;
  readonly effectiveMassY?: number;
  /** The relative error that the mesh causes in the square of the frequency, or in the factor. */
  readonly estimatedError?: number;
  /** Where the mode peaks. */
  readonly peak: Point;
  readonly probes: readonly Probe[];
}

/** What was decided about a vertex of a supported edge. The model's `corners` key overrides it. */
export interface VertexDecision {
  readonly at: Point;
  /** `smooth` stands for a curve; `relaxed` is a corner that holds only w; `held` has the conditions of all its edges. */
  readonly treat: "smooth" | "relaxed" | "held";
  /** The angle between the mesh's edges there, in degrees; inside the material on the boundary. */
  readonly angle: number;
  /** The radius of the curve at a smooth vertex. */
  readonly radius?: number;
}

/** A point at which the theory has no finite value of some results, so that they grow as the mesh is refined. */
export interface SingularPoint {
  readonly at: Point;
  readonly kind:
    | "corner"
    | "change of support"
    | "change of curvature"
    | "wall end"
    | "wall junction"
    | "step in stiffness"
    | "step in temperature"
    | "end of contact"
    | "beam end"
    | "column"
    | "point load";
  /** Where the moments are unbounded, so are the shear forces. */
  readonly unbounded: "moments" | "stresses" | "shear forces";
  /** The `governing` values are taken from outside this distance. */
  readonly radius: number;
  /** The indices of the model's probes that lie on the point, if any do. */
  readonly probes?: readonly number[];
}

/** The least and the greatest value of each field. */
export type Extremes = Readonly<Record<string, { readonly min: Extreme; readonly max: Extreme }>>;

/** The bounds of a value over the combinations, each with the name of the one that gives it. */
export interface Range<More = object> {
  readonly min: { readonly value: number; readonly case: string } & More;
  readonly max: { readonly value: number; readonly case: string } & More;
}

/** The bounds over all combinations; or, in a model without any, over its load cases. */
export interface Envelope {
  /** Their names. */
  readonly cases: readonly string[];
  /** By field. */
  readonly extremes: Readonly<Record<string, Range<Extreme>>>;
  readonly governing?: Readonly<Record<string, Range<Extreme>>>;
  /** For each probe, by field. */
  readonly probes: readonly Readonly<Record<string, Range>>[];
  /** For each support, its `force` and the like. */
  readonly reactions: readonly Readonly<Record<string, Range>>[];
  /** For each cut, its `force`, `moment` and the like. */
  readonly cuts?: Readonly<Record<string, Readonly<Record<string, Range>>>>;
  /** The least and the greatest values at any point. These two are not enumerable. */
  readonly min: Solution;
  readonly max: Solution;
}

/** One of the meshes that a `tolerance` led through. */
export interface Pass {
  readonly triangles: number;
  readonly dofs: number;
  /** The strain energy of the first load case, or the first frequency or buckling factor that is not zero. */
  readonly value: number;
  readonly estimatedError: number;
  /** The same for the worst probe, from the second mesh on. */
  readonly probeError?: number;
}

export interface Convergence {
  readonly tolerance: number;
  /** If not, a warning says why. */
  readonly reached: boolean;
  readonly passes: readonly Pass[];
}

/** A support, placed on the mesh for drawing. */
export interface SupportSketch {
  readonly name: string;
  /** As in the model: `simple`, `clamped`, `symmetry`, `free`, `column`, `spring` or `foundation`. */
  readonly type: string;
  /** Indices into the mesh's edges. */
  readonly edges?: readonly number[];
  readonly points?: readonly Point[];
  readonly triangles?: ArrayLike<number>;
}

/** A load, placed on the mesh for drawing. An area load without `triangles` covers the whole mesh. */
export interface LoadSketch {
  /** The load's key in the model: `pressure`, `force`, `lineForce` and so on. */
  readonly type: string;
  /** The value as the model gives it, in text. */
  readonly value: string;
  readonly edges?: readonly number[];
  readonly line?: readonly Point[];
  readonly points?: readonly Point[];
  readonly triangles?: ArrayLike<number>;
}

/** The equations after the supports are eliminated, for other solvers. Each call assembles anew. */
export interface ConstrainedSystem {
  /** With springs and foundations, and without the in-plane forces. */
  stiffness(): BlockMatrix;
  /** Throws if a material has no density. */
  mass(): BlockMatrix;
  /** The stiffness that the in-plane forces add; absent without them. */
  geometricStiffness?(): BlockMatrix;
  /** The right-hand side of a load case, the first by default; prescribed values are included. */
  load(index?: number): Float64Array;
}

/** A point of a shell whose mesh is plane. Vectors are along X, Y and Z. */
export interface ShellPoint {
  readonly at: readonly number[];
  readonly normal: readonly number[];
  /** The displacements that a unit `ux`, `uy` and `w` stand for. */
  readonly directions: readonly (readonly number[])[];
}

export interface Common {
  readonly title?: string;
  readonly element: string;
  readonly nodes: number;
  readonly triangles: number;
  /** The number of unknowns, after the supports are eliminated. */
  readonly dofs: number;
  /** Reasons to doubt a number. */
  readonly warnings: readonly string[];
  /** What was decided for the user. */
  readonly notes: readonly string[];
  /** The vertices of supported edges that are curved, relaxed or singular. */
  readonly vertices: readonly VertexDecision[];
  readonly singularPoints: readonly SingularPoint[];
  /** That of the worst load case or mode. A shell has it only with a `tolerance`. */
  readonly estimatedError?: number;
  /** If the model has a `tolerance`. */
  readonly convergence?: Convergence;

  // The members below are not enumerable.
  readonly mesh: Mesh;
  /** The quantities of probes, extremes and `evaluate`, in order. The first is the deflection. */
  readonly fields: readonly FieldInfo[];
  /** The supports, the loads of each case, and any beams, whose `type` is `beam`. */
  readonly sketch: {
    readonly supports: readonly SupportSketch[];
    readonly loads: readonly (readonly LoadSketch[])[];
    readonly beams?: readonly SupportSketch[];
    /** The added masses, whose `type` is `mass`. */
    readonly masses?: readonly LoadSketch[];
    /** The points of each cut, by name. */
    readonly cuts?: Readonly<Record<string, readonly Point[]>>;
  };
  readonly system: ConstrainedSystem;
  /** For a shell: where a point of the mesh is in space. */
  readonly surface?: (x: number, y: number) => ShellPoint;
}
