import { type Point, formatPoint } from "../mesh/mesh-data.js";
import { warnOfClamps } from "./close-supports.js";
import { createEdgeFinder } from "./edge-finder.js";
import { edgesUnder, placeLine } from "./lines.js";
import { type Placed, type PlacedCase, entryOf } from "./placed.js";
import type { LoadSketch, SupportSketch } from "./results/result.js";
import { crossingOf } from "./route.js";
import type { AddedMass, Beam, Load, Model, Support } from "./schema.js";
import { casesOf, isLarge, isLoaded, steppingOf } from "./scope.js";
import {
  type Attraction,
  type Origin,
  type Site,
  namedEdges,
  placePoint,
  selectPoints,
  selectTriangles,
  unrefined,
} from "./site.js";
import { byHistory } from "./stepping/load-groups.js";
import type { Problem } from "./structure/body.js";

/** The supports that hold the deflection rigidly. */
const HOLDING = ["simple", "soft", "clamped", "diaphragm", "column"];

/** @param attraction For a support; a load stays where it is. */
function place<Spec extends Support | Load | Beam | AddedMass>(
  site: Site,
  spec: Spec,
  where: string,
  attraction?: Attraction,
): Placed<Spec> {
  const given: Support | Load | Beam | AddedMass = spec;
  if ("support" in given) return { spec, where };
  if ("on" in given) {
    const [{ on }, key] = [given, `${where}.on`];
    if (typeof on === "string" || Array.isArray(on)) return { spec, where, edges: namedEdges(site, on, key) };
    if ("lineForce" in given || "mass" in given)
      return { spec, where, line: on.line, legs: placeLine(site, on.line, key) };
    return { spec, where, edges: edgesUnder(site, on.line, key) };
  }
  if ("at" in given) {
    const [{ at }, key] = [given, `${where}.at`];
    const points =
      attraction || typeof at === "string" ? selectPoints(site, at, key, attraction) : [placePoint(site, at, key)];
    return { spec, where, points };
  }
  return {
    spec,
    where,
    triangles: given.region === undefined ? undefined : selectTriangles(site, given.region, `${where}.region`),
  };
}

/** The supports, in order. */
function placeSupports(site: Site): Placed<Support>[] {
  const { mesh, model } = site;
  const all = (model.supports ?? []).map((spec, i) => ({ spec, where: `supports[${i}]` }));
  const onLines = shareEdges(
    site,
    all.filter(({ spec }) => "on" in spec).map(({ spec, where }) => place(site, spec, where)),
  );
  const edgesOf = (supports: Placed<Support>[]): number[] => supports.flatMap(({ edges }) => edges!);
  const lines = new Set([...mesh.namedEdges.get("boundary")!, ...edgesOf(onLines)]);
  const edges = createEdgeFinder(mesh, [...lines], model.corners?.curveAngle);
  const holds = ({ spec }: Placed<Support>): boolean => HOLDING.includes(spec.type);
  const held = new Set(edgesOf(onLines.filter(holds)));
  // Named points are nodes, and stay; a point that is typed goes to them, or to an earlier one.
  const isTyped = ({ spec }: Placed<Support>): boolean => "at" in spec && typeof spec.at !== "string";
  const placed = new Map(onLines.map((support) => [support.where, support]));
  const columns: Point[] = [];
  for (const given of [...all.filter((other) => !isTyped(other)), ...all.filter(isTyped)]) {
    if (placed.has(given.where)) continue;
    const support = place(site, given.spec, given.where, { edges, columns, held: holds(given) ? held : undefined });
    for (const { at } of support.points ?? []) columns.push(at);
    placed.set(given.where, support);
  }
  const supports = all.map(({ where }) => placed.get(where)!);
  warnOfClamps(site, supports.filter(holds));
  return supports;
}

/**
 * An edge has one rigid support, besides any springs: `boundary` yields to every other, and an earlier one to a later
 * one.
 */
function shareEdges(site: Site, supports: readonly Placed<Support>[]): Placed<Support>[] {
  const isGeneral = ({ spec }: Placed<Support>): boolean => "on" in spec && spec.on === "boundary";
  const competes = ({ spec }: Placed<Support>): boolean => spec.type !== "spring";
  const rigid = supports.filter(competes);
  const owner = new Map<number, Placed<Support>>();
  for (const support of [...rigid.filter(isGeneral), ...rigid.filter((other) => !isGeneral(other))]) {
    for (const edge of support.edges!) {
      const earlier = owner.get(edge);
      if (earlier && isGeneral(earlier) === isGeneral(support)) {
        site.notes.add(`${support.where} replaces ${earlier.where} on the edges that they share`);
      }
      owner.set(edge, support);
    }
  }
  return supports.map((support) =>
    competes(support) ? { ...support, edges: support.edges!.filter((edge) => owner.get(edge) === support) } : support,
  );
}

/** The load cases, and then the combinations, each with the factored loads of its cases; or the parts of one of them. */
function placeCases(site: Site): PlacedCase[] {
  const { model } = site;
  const cases = casesOf(model).map(({ name, loads, where }) => ({ name, loads: placeAll(site, loads, where) }));
  if (isLoaded(model))
    warnOfCrossings(
      site,
      cases.flatMap(({ loads }) => loads),
    );
  const combinations = (model.combinations ?? []).map(({ name, factors }) => ({
    name,
    factors,
    loads: cases.flatMap((each) => {
      const factor = Object.hasOwn(factors, each.name) ? factors[each.name] : 0;
      return factor === 0 ? [] : each.loads.map((load) => ({ ...load, factor }));
    }),
  }));
  return steppingOf(model) ? byHistory(model, [...cases, ...combinations]) : [...cases, ...combinations];
}

function placeAll<Spec extends Load | Beam | AddedMass>(site: Site, specs: Spec[] = [], key: string): Placed<Spec>[] {
  return specs.map((spec, i) => place(site, spec, `${key}[${i}]`));
}

/** A model on its mesh, with everything in place. */
export function placeModel(site: Site): Problem {
  const { model, origin } = site;
  const own = unrefined(site);
  const inherited = <Spec>(all: readonly Placed<Spec>[]): readonly Placed<Spec>[] =>
    origin ? all.map((each) => inherit(origin, each)) : all;
  return {
    ...site,
    probes: (model.probes ?? []).map((at, i) => placePoint(site, at, `probes[${i}]`, origin?.probe(at))),
    supports: inherited(placeSupports(own)),
    beams: inherited(placeAll(own, model.beams, "beams")),
    masses: inherited(placeAll(own, model.masses, "masses")),
    cases: placeCases(own).map((each) => ({ ...each, loads: inherited(each.loads) })),
  };
}

function inherit<Spec>(origin: Origin, { edges, legs, points, triangles, ...rest }: Placed<Spec>): Placed<Spec> {
  return {
    ...rest,
    edges: edges && origin.edges(edges),
    legs: legs?.map((leg) => ({ ...leg, pieces: leg.pieces.flatMap(origin.pieces), rim: undefined })),
    points: points?.map(origin.place),
    triangles: triangles && origin.triangles(triangles),
  };
}

/** The shear force jumps under a line force, which a triangle's polynomial cannot do. */
function warnOfCrossings(site: Site, loads: readonly Placed<Load>[]): void {
  const [first, ...others] = loads.flatMap(({ where, legs = [] }) => {
    const at = crossingOf(site, legs);
    return at ? [{ where, at, isChord: legs.some(({ rim }) => rim?.isDeep) }] : [];
  });
  if (!first) return;
  const more = others.length > 0 ? `, and so do the lines of ${others.length} more of the loads` : "";
  const advice = "outline" in site.model.mesh ? "draw it in mesh.lines, to force the mesh" : "make the mesh follow it";
  site.warnings.add(
    `${first.where}.on: the line crosses triangles near ${formatPoint(...first.at)}${more}; the shear forces beside ` +
      `such a line may be far off: ${advice}${first.isChord ? "; or, if the curved edge beside it is meant, name that edge" : ""}`,
  );
}

/** The name of a support among the reactions, or of a beam. */
export function supportName({ spec, where }: Placed<Support | Beam>): string {
  const target = "on" in spec ? spec.on : "at" in spec ? spec.at : undefined;
  const names = [target].flat().filter((item) => typeof item === "string");
  return spec.name ?? (names.join(", ") || where);
}

export function sketchSupport(support: Placed<Support>): SupportSketch {
  const { spec, edges, points, triangles } = support;
  const type = points && spec.type === "simple" ? "column" : spec.type;
  return { name: supportName(support), type, edges, points: points?.map(({ at }) => at), triangles };
}

/** The loads of each case, with the in-plane forces, which act in all of them. */
export function sketchLoads(model: Model, cases: readonly PlacedCase[]): LoadSketch[][] {
  const { inPlane = {} } = model;
  const given = Object.entries(inPlane).filter(([, force]) => force !== undefined);
  const solved = inPlane.loads ?? inPlane.supports;
  const value =
    solved && !isLarge(model)
      ? "from a plane-stress solution"
      : given
          .map(([key, force]) => `${key} = ${Array.isArray(force) ? JSON.stringify(force) : inWords(force)}`)
          .join(", ");
  return cases.map(({ loads }) => [...loads.map(sketchLoad), ...(value ? [{ type: "inPlane", value }] : [])]);
}

function inWords(value: unknown): string {
  if (typeof value === "function") return "f(x, y)";
  return typeof value === "object" && !Array.isArray(value) ? JSON.stringify(value) : [value].flat().join(", ");
}

function sketchLoad({ spec, edges, line, points, triangles, factor }: Placed<Load>): LoadSketch {
  const [type, given] = entryOf(spec);
  const own = factor === undefined ? inWords(given) : `${factor} × (${inWords(given)})`;
  const history = typeof spec.history === "string" ? spec.history : "f(t)";
  const value = spec.history === undefined ? own : `(${own}) × (${history})`;
  return { type, value, edges, line, points: points?.map(({ at }) => at), triangles };
}

export function sketchMass({ spec, edges, line, points, triangles }: Placed<AddedMass>): LoadSketch {
  return { type: "mass", value: String(spec.mass), edges, line, points: points?.map(({ at }) => at), triangles };
}
