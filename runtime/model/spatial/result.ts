/** What the analyses of a structure in space give. Points and vectors have components along x, y and z. */
import type { CellMesh } from "../../mesh/mesh.js";
import type { ConstrainedSystem, FieldInfo, Values } from "../results/result-parts.js";
import type { Envelope } from "../results/result.js";
import type { Plies } from "../results/ply-result.js";

export type Vector = readonly [number, number, number];

/** The values at a point, with its place before the deformation. */
export type SpatialProbe = Values & { readonly x: number; readonly y: number; readonly z: number };

export interface SpatialExtreme {
  readonly value: number;
  readonly at: Vector;
}

export type SpatialExtremes = Readonly<Record<string, { readonly min: SpatialExtreme; readonly max: SpatialExtreme }>>;

/** A solution over the whole mesh. These members are not enumerable, so JSON leaves them out. */
export interface SpatialSolution {
  /** The values at a point in space; or, without z, at a point of the plane mesh. Throws off the mesh. */
  at(x: number, y: number, z?: number): SpatialProbe;
  /** Writes the values at the coordinates `L` of a cell into `out`, in the order of `fields`. */
  evaluate(cell: number, L: ArrayLike<number>, out: Float64Array): void;
}

/** Signs are those of plates: a reaction is positive against a positive load. */
export interface SpatialReaction {
  /** The support's index in the model. */
  readonly support: number;
  readonly name: string;
  readonly forceX: number;
  readonly forceY: number;
  /** Along z. */
  readonly force: number;
  /** Right-handed, about the point `about`: the middle of the support, before the deformation. */
  readonly moment: Vector;
  readonly about: Vector;
}

/** `load` and `reaction` are along z. */
export interface SpatialTotals {
  readonly loadX: number;
  readonly loadY: number;
  readonly load: number;
  readonly reactionX: number;
  readonly reactionY: number;
  readonly reaction: number;
  readonly reactions: readonly SpatialReaction[];
  readonly strainEnergy: number;
}

export interface SpatialCase extends SpatialSolution, SpatialTotals {
  readonly name: string;
  readonly probes: readonly SpatialProbe[];
  readonly extremes: SpatialExtremes;
  /** If any section has layers. */
  readonly plies?: Plies<Vector>;
  /** The relative error of the strain energy that the mesh causes. */
  readonly estimatedError?: number;
  /** The load less the reaction, relative to the forces that act: a measure of round-off. */
  readonly residual: number;
  /** For a combination: its factor on each load case. */
  readonly factors?: Readonly<Record<string, number>>;
}

/** Scaled so that the length of its displacement peaks at 1. */
export interface SpatialMode extends SpatialSolution {
  readonly frequency?: number;
  readonly factor?: number;
  /** The mass that it carries when the supports move along x, y and z; vibration only. */
  readonly effectiveMassX?: number;
  readonly effectiveMassY?: number;
  readonly effectiveMass?: number;
  /** The relative error that the mesh causes in the factor, or in the square of the frequency. */
  readonly estimatedError?: number;
  readonly peak: Vector;
  readonly probes: readonly SpatialProbe[];
}

/** A support or a load, placed on the mesh for drawing. One on an area covers the whole mesh if it has no `cells`. */
export interface SpatialSketch {
  /** A support's name; for a load, its value as the model gives it, in text. */
  readonly name: string;
  /** A support's type, or the load's key in the model. */
  readonly type: string;
  /** Indices into the mesh's edges. */
  readonly edges?: readonly number[];
  readonly points?: readonly Vector[];
  readonly cells?: ArrayLike<number>;
  /** For a load that is one constant vector. */
  readonly direction?: Vector;
}

/** The local axes of forces, moments and stresses at a point, before the deformation. */
export interface LocalAxes {
  readonly x: Vector;
  readonly y: Vector;
  readonly normal: Vector;
}

export interface SpatialCommon {
  readonly title?: string;
  /** Tells these results from those of plates, whose points have two coordinates. */
  readonly dimension: 3;
  readonly element: string;
  readonly nodes: number;
  readonly triangles: number;
  /** The number of unknowns, after the supports are eliminated. */
  readonly dofs: number;
  /** The rule for the local axes, in words; and those axes at each probe. */
  readonly axes: { readonly rule: string; readonly probes: readonly LocalAxes[] };
  /** That of the worst load case, or of the worst of the `modes`. An analysis in steps has none. */
  readonly estimatedError?: number;
  readonly warnings: readonly string[];
  readonly notes: readonly string[];

  // The members below are not enumerable.
  readonly mesh: CellMesh;
  /** The quantities of probes, extremes and `evaluate`, in order. The first four are `u`, `ux`, `uy` and `uz`. */
  readonly fields: readonly FieldInfo[];
  /** The supports, and the loads of each case. */
  readonly sketch: {
    readonly supports: readonly SpatialSketch[];
    readonly loads: readonly (readonly SpatialSketch[])[];
  };
  readonly system: ConstrainedSystem;
}

/** The least and the greatest value of a field over the combinations, or else the cases, and which gives each. */
export type SpatialEnvelope = Pick<Envelope, "probes" | "reactions"> & {
  readonly cases: readonly string[];
  readonly extremes: Readonly<
    Record<string, Readonly<Record<"min" | "max", SpatialExtreme & { readonly case: string }>>>
  >;
};

/** The top level holds the first load case, and `cases` all of them, and then the combinations. */
export interface SpatialStaticResult extends SpatialCommon, Omit<SpatialCase, "name"> {
  readonly analysis: "static";
  readonly cases: readonly SpatialCase[];
  /** If there are combinations, or several cases. */
  readonly envelope?: SpatialEnvelope;
}

export interface SpatialVibrationResult extends SpatialCommon {
  readonly analysis: "vibration";
  /** In cycles per unit time, ascending. Motions that the supports leave free come first, as zeros. */
  readonly frequencies: readonly number[];
  readonly mass: number;
  readonly modes: readonly SpatialMode[];
}

export interface SpatialBucklingResult extends SpatialCommon {
  readonly analysis: "buckling";
  /** The positive multiples of the loads at which the structure buckles, ascending. */
  readonly bucklingFactors: readonly number[];
  readonly modes: readonly SpatialMode[];
  /** The negative multiples, nearest to zero first. */
  readonly reversedBucklingFactors: readonly number[];
  readonly reversedModes: readonly SpatialMode[];
}

/** One converged state, as a plate's step is. */
export interface SpatialStep extends SpatialTotals {
  readonly iterations: number;
  readonly probes: readonly SpatialProbe[];
  /** The length of the displacement: at the result's `displacementAt`, or else the greatest at the nodes. */
  readonly displacement: number;
  /** The fields, if this step is among those that are kept whole. The last always is. Not enumerable. */
  readonly solution?: SpatialSolution;
}

export interface SpatialLoadStep extends SpatialStep {
  readonly factor: number;
  readonly unstable?: number;
  readonly residuals: readonly number[];
}

export interface SpatialTimeStep extends SpatialStep {
  readonly time: number;
  readonly kineticEnergy: number;
  readonly work: number;
  readonly dissipated: number;
}

export interface SpatialCriticalPoint extends Pick<SpatialLoadStep, "factor" | "displacement" | "probes"> {
  /** Its index among the `steps`. */
  readonly step: number;
}

/** The top level holds the last step. */
interface SpatialStepped extends SpatialCommon, SpatialSolution, SpatialTotals {
  readonly probes: readonly SpatialProbe[];
  readonly extremes: SpatialExtremes;
  readonly plies?: Plies<Vector>;
  /** Only on the `partial` of an error: why the analysis ended before its end. */
  readonly partial?: string;
  readonly displacementAt?: Vector;
  readonly limitPoints: readonly SpatialCriticalPoint[];
}

export interface SpatialNonlinearResult extends SpatialStepped {
  readonly analysis: "nonlinear";
  readonly factor: number;
  readonly steps: readonly SpatialLoadStep[];
  readonly bifurcations: readonly (SpatialCriticalPoint & { readonly followed: boolean })[];
}

export interface SpatialTransientResult extends SpatialStepped {
  readonly analysis: "transient";
  readonly time: number;
  readonly kineticEnergy: number;
  /** From the time 0 on. */
  readonly steps: readonly SpatialTimeStep[];
  /** By field: its least and greatest value over all steps, at the nodes and the probes. */
  readonly peaks: Readonly<Record<string, Readonly<Record<"min" | "max", SpatialExtreme & { readonly time: number }>>>>;
}

export type SpatialSteppedResult = SpatialNonlinearResult | SpatialTransientResult;

/** What `solve` gives for a model in space. */
export type SpatialResult = SpatialStaticResult | SpatialVibrationResult | SpatialBucklingResult | SpatialSteppedResult;
