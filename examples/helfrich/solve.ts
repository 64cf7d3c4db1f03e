/** The bending energy of Canham and Helfrich, and its shapes, by the method of Neunteufel, Schoeberl and Sturm (2023). */
import { type CellMeshData, ModelError } from "bellwright";
import { type ClosedSurface, closedSurface } from "./closed-surface.js";
import { KAPPA, type State, WIDTH, createMembrane, displaced, vectorAt } from "./membrane.js";
import { BENDING, type BendingOptions, EQUILIBRIUM, type EquilibriumOptions, checkOptions } from "./options.js";
import { findMinimum, sphereVolume } from "./stages.js";
import type { SurfaceData, Vector } from "./triangles.js";
import { shapeWarnings } from "./warnings.js";

export interface Shape {
  /** The vertices in their given order, then for degree 2 a node on each edge; and the triangles, with outward normals. */
  readonly mesh: SurfaceData;
  readonly energy: number;
  readonly area: number;
  readonly volume: number;
  readonly reducedVolume: number;
  /** The lifted mean curvature at each node of `mesh`: +1 / radius on a sphere. */
  readonly meanCurvature: readonly number[];
  readonly warnings: readonly string[];
}

export interface Bending extends Shape {
  /** The derivative of the energy in x, y and z of each node of `mesh`. */
  readonly shapeDerivative: readonly Vector[];
}

/** The energy, plus `tension` times the area, less `pressure` times the volume, is stationary. */
export interface Equilibrium extends Shape {
  readonly tension: number;
  /** That inside, less that outside. */
  readonly pressure: number;
  readonly steps: number;
}

/** A state in the user's units. */
function shapeOf(surface: ClosedSurface, state: State, rigidity: number): Shape {
  const { centre, scale } = surface;
  const { nodes, triangles } = displaced(surface, state.values);
  const mesh = { nodes: nodes.map((node) => node.map((x, i) => centre[i] + scale * x)), triangles };
  return {
    mesh,
    energy: rigidity * state.energy,
    area: scale ** 2 * state.area,
    volume: scale ** 3 * state.volume,
    reducedVolume: state.volume / sphereVolume(state.area),
    meanCurvature: nodes.map((_, node) => state.values[WIDTH * node + KAPPA] / (2 * scale)),
    warnings: shapeWarnings(mesh),
  };
}

const FLAT =
  "On flat triangles the energy converges only if the mesh is regular, and is too high otherwise. " +
  "Give triangles of six nodes on the true surface, and use degree 2.";

/**
 * The bending energy of a closed surface as it stands, with its shape derivative. The triangles may turn either way.
 *
 * @throws ModelError for a bad option, or a mesh that is not one closed surface of triangles.
 */
export async function bendingEnergy(mesh: CellMeshData, options: BendingOptions = {}): Promise<Bending> {
  checkOptions(options, BENDING);
  const { degree, rigidity = 1, spontaneousCurvature = 0 } = options;
  const surface = closedSurface(mesh, degree);
  const membrane = await createMembrane(surface, spontaneousCurvature * surface.scale);
  const state = membrane.lift(membrane.start);
  const gradient = membrane.gradient([{ form: "lagrangian" }], state.values).map((x) => (rigidity * x) / surface.scale);
  const shape = shapeOf(surface, state, rigidity);
  return {
    ...shape,
    shapeDerivative: surface.nodes.map((_, node) => vectorAt(gradient, node)),
    warnings: [...shape.warnings, ...(membrane.start.every((x) => Math.abs(x) < 1e-9) ? [FLAT] : [])],
  };
}

/**
 * Descends from a closed surface to a local minimum of the bending energy, at a given area and, if wanted, volume.
 *
 * @throws ModelError for a bad option or mesh, or if the descent finds no minimum.
 */
export async function equilibriumShape(mesh: CellMeshData, options: EquilibriumOptions = {}): Promise<Equilibrium> {
  checkOptions(options, EQUILIBRIUM);
  const { degree, rigidity = 1, spontaneousCurvature = 0, volume, steps: limit = 200 } = options;
  if (volume !== undefined && options.reducedVolume !== undefined)
    throw new ModelError("invalid-model", "volume", "says the same as reducedVolume; give one of them");
  const surface = closedSurface(mesh, degree);
  const unloaded = await createMembrane(surface, 0);
  const ownArea = unloaded.value({ form: "size", a: 1, v: 0 }, unloaded.start);
  const { area = surface.scale ** 2 * ownArea } = options;
  if (volume !== undefined && volume >= sphereVolume(area))
    throw new ModelError(
      "invalid-model",
      "volume",
      `must be below ${sphereVolume(area)}, that of a sphere of the area ${area}`,
    );

  const scale = Math.sqrt(area / ownArea);
  const membrane = await createMembrane(surface, spontaneousCurvature * scale);
  const reducedVolume = volume === undefined ? options.reducedVolume : volume / sphereVolume(area);
  const { state, constraints, steps } = findMinimum(surface, membrane, reducedVolume, limit);
  const [onArea, onVolume] = constraints;
  return {
    ...shapeOf({ ...surface, scale }, state, rigidity),
    tension: (rigidity * onArea.multiplier * onArea.a) / scale ** 2,
    pressure: onVolume ? -(rigidity * onVolume.multiplier * onVolume.v) / scale ** 3 : 0,
    steps,
  };
}
