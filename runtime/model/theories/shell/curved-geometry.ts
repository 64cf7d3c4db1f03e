import type { Coefficient, Coefficients } from "../../../assembly/integrate.js";
import { ModelError } from "../../../errors.js";
import { formatPoint } from "../../../mesh/mesh-data.js";
import { nodePoint } from "../../../mesh/mesh.js";
import type { Placed } from "../../placed.js";
import type { Support } from "../../schema.js";
import { type Site, coordinate } from "../../site.js";
import { middleOf } from "./supports.js";
import { type Surface, type SurfacePoint, createSurface, dot, lengthOf, mix } from "./surface.js";

/** A model's surface over its mesh. */
export interface Geometry {
  readonly surface: Surface;
  /** Whether the tangential displacement bends the shell, as it does in the theory of Koiter and Sanders. */
  readonly turns: boolean;
  at(triangle: number, L: ArrayLike<number>): SurfacePoint;
  /** A kernel's coefficient, from the surface at each of its points. */
  sampled(of: (point: SurfacePoint, triangle: number, L: readonly number[]) => readonly number[]): Coefficient;
  /** The coefficients that define the strains. */
  readonly tensors: Coefficients;
}

/** A form asks for its points in the same order for each coefficient, and has no more than this many. */
const MOST_POINTS = 64;

export function readGeometry({ model, mesh }: Site): Geometry {
  const spec = model.surface ?? { X: "x", Y: "y", Z: 0 };
  const surface = createSurface(spec);
  const turns = (spec.theory ?? "koiter-sanders") === "koiter-sanders";
  const at = (t: number, L: ArrayLike<number>): SurfacePoint =>
    surface(coordinate(mesh, t, L, 0), coordinate(mesh, t, L, 1));

  const recent: { t: number; L: readonly number[]; point: SurfacePoint }[] = [];
  let next = 0;
  const isAt = (i: number, t: number, L: readonly number[]): boolean =>
    i < recent.length && recent[i].t === t && recent[i].L[1] === L[1] && recent[i].L[2] === L[2];
  const sampled: Geometry["sampled"] = (of) => (t, L, out) => {
    if (next === MOST_POINTS || recent[0]?.t !== t || isAt(0, t, L)) next = 0;
    if (!isAt(next, t, L)) recent[next] = { t, L, point: at(t, L) };
    const values = of(recent[next++].point, t, L);
    for (let i = 0; i < values.length; i++) out[i] = values[i];
  };
  const tensors = {
    a: sampled(({ a }) => a),
    b: sampled(({ b }) => b),
    Gamma1: sampled(({ Gamma }) => Gamma[0]),
    Gamma2: sampled(({ Gamma }) => Gamma[1]),
    B: turns ? sampled(({ B }) => B) : [0, 0, 0, 0],
    dB1: turns ? sampled(({ dB }) => dB[0]) : [0, 0, 0],
    dB2: turns ? sampled(({ dB }) => dB[1]) : [0, 0, 0],
  };
  return { surface, turns, at, sampled, tensors };
}

/** Refuses a surface that folds over within a triangle, or that the mesh is far too coarse to follow. */
export function refuseFolds({ mesh }: Site, surface: Surface): void {
  const normals = Array.from({ length: mesh.nodes.length / 2 }, (_, node) => surface(...nodePoint(mesh, node)).normal);
  for (let i = 0; i < mesh.edges.length; i += 2) {
    const ends = [mesh.edges[i], mesh.edges[i + 1]];
    if (dot(normals[ends[0]], normals[ends[1]]) > -0.5) continue;
    const [from, to] = ends.map((node) => formatPoint(...nodePoint(mesh, node)));
    const reason = `its normal turns over between ${from} and ${to}: it folds there, or the mesh is far too coarse`;
    throw new ModelError("invalid-model", "surface", reason);
  }
}

/** A surface that closes on itself is slit where its edges meet. That is refused, unless a support names those edges. */
export function refuseSeams(site: Site, surface: Surface, supports: readonly Placed<Support>[]): void {
  const named = new Set(supports.flatMap(({ edges = [] }) => edges));
  const loose = Array.from(site.mesh.namedEdges.get("boundary")!)
    .filter((edge) => !named.has(edge))
    .map((edge) => {
      const { at, frame, length } = middleOf(site, edge);
      const point = surface(...at);
      // An oblique direction spreads the edges of any usual shell out along it.
      const order = dot(point.r[0], [0.48, 0.6, 0.64]);
      return { at, length, place: point.r[0], order, reach: 0.02 * length * lengthOf(point, frame.t) };
    })
    .toSorted((a, b) => a.order - b.order);
  loose.forEach(({ at, length, place, order, reach }, i) => {
    for (let j = i + 1; j < loose.length && loose[j].order < order + reach; j++) {
      const other = loose[j];
      const apart = Math.hypot(at[0] - other.at[0], at[1] - other.at[1]) > 0.1 * length;
      if (!apart || Math.hypot(...mix(1, place, -1, other.place)) > reach) continue;
      const reason =
        `it closes on itself, but its edges at ${formatPoint(...at)} and ${formatPoint(...other.at)} cannot be joined; ` +
        "model a part between lines of symmetry, or give those edges the support free if a slit is meant";
      throw new ModelError("unsupported", "surface", reason);
    }
  });
}
