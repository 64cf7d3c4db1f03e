import { type LocalArrays, integrate } from "../../assembly/integrate.js";
import type { Coefficients } from "../../assembly/kernel-inputs.js";
import { CENTROID, CORNERS } from "../../mesh/mesh.js";
import type { Placed, PlacedCase } from "../placed.js";
import type { Piecewise } from "../projection.js";
import type { AddedMass, Beam, Support } from "../schema.js";
import { type Sampled, sampleAt, taperedSection } from "../sections/properties.js";
import type { Sections } from "../sections/sections.js";
import type { Place, Site } from "../site.js";
import type { Trace } from "../supports/traces.js";
import { type Chart, PLANE } from "../surface/chart.js";

/** A model on its mesh, with its supports and loads in place. */
export interface Problem extends Site {
  readonly supports: readonly Placed<Support>[];
  readonly beams: readonly Placed<Beam>[];
  readonly masses: readonly Placed<AddedMass>[];
  /** The load cases, and then the combinations. */
  readonly cases: readonly PlacedCase[];
  readonly probes: readonly Place[];
}

/** The sections that stretch, or those that bend, with the temperature that strains them in each load case. */
export interface Layer extends Sections {
  readonly temperatures: readonly (Piecewise | undefined)[];
}

/** The form that each kind of load feeds, and the coefficient that takes it. */
export type LoadForms = Readonly<
  Record<"pressure" | "bodyForce" | "lineForce" | "traction" | "edgeMoment", readonly [form: string, name: string]>
>;

/** How a theory's forms and dofs differ from those of a flat, thin structure. */
export interface Conventions {
  /** The trace by which a section turns along x or y, or along an edge's normal. The default is the slope. */
  readonly rotation?: (direction: string) => Trace;
  /** The fields of the edges, if any, that stand for the slope across them and for u along their normals. */
  readonly normalSlope?: string;
  readonly normalDisplacement?: string;
  /** Where the mesh lies in the plane of a surface's parameters. */
  readonly chartAt?: (triangle: number, L: ArrayLike<number>) => Chart;
  readonly loadForms?: LoadForms;
  /** Coefficients that any form may take. */
  readonly coefficients?: Coefficients;
}

/** A plate bends, a plane model stretches, and a shell does both. */
export interface Body extends Problem, Conventions {
  readonly bending?: Layer;
  readonly stretching?: Layer;
  /** By spring: the edges along which it acts at the nodes alone. */
  readonly lumped?: ReadonlyMap<Placed<Support>, ReadonlySet<number>>;
}

export type Plate = Body & { readonly bending: Layer };
export type Membrane = Body & { readonly stretching: Layer };

export const layersOf = ({ stretching, bending }: Body): Layer[] => [stretching ?? [], bending ?? []].flat();

export const isLaminated = (body: Body): boolean => layersOf(body)[0].all.some(({ laminate }) => laminate);

export const chartOf = ({ chartAt }: Body, triangle: number, L: ArrayLike<number>): Chart =>
  chartAt?.(triangle, L) ?? PLANE;

/** One form, on every triangle or on the given ones. */
export function term(body: Body, form: string, coefficients: Coefficients, triangles?: ArrayLike<number>): LocalArrays {
  return integrate(body.mesh, body.element, form, { ...body.coefficients, ...coefficients }, triangles);
}

/** One form where the thickness is constant in a triangle, and a dearer one elsewhere. Each has its coefficients. */
export function termsByTaper(body: Body, ...forms: readonly (readonly [string, Coefficients])[]): LocalArrays[] {
  const tapered = layersOf(body).filter(taperedSection);
  if (tapered.length === 0) return [term(body, ...forms[0])];
  const groups: number[][] = [[], []];
  for (let t = 0; t < body.mesh.triangles.length / 3; t++) {
    groups[Number(tapered.some(({ h }) => CORNERS.some((L) => h.at(t, L) !== h.at(t, CENTROID))))].push(t);
  }
  return groups.flatMap((triangles, i) => (triangles.length > 0 ? [term(body, ...forms[i], triangles)] : []));
}

/** A coefficient per area of the surface, as one per area of the mesh. */
export function perMeshArea({ chartAt }: Body, given: Sampled): Sampled {
  if (!chartAt) return given;
  return (t, L, out) => {
    sampleAt(given, t, L, out);
    for (let i = 0; i < out.length; i++) out[i] *= chartAt(t, L).area;
  };
}
