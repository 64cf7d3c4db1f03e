import type { Point } from "../mesh/mesh-data.js";
import type { RequiredGeometry } from "../mesh/schema.js";
import type { LoadSketch, SupportSketch } from "../results/result.js";
import type { Load, Model, Support } from "./schema.js";
import { type Place, type Site, selectEdges, selectPoints, selectTriangles } from "./site.js";

/** A support or a load, with the part of the mesh that it acts on. */
export interface Placed<Spec> {
  readonly spec: Spec;
  /** Its key in the model. */
  readonly where: string;
  readonly edges?: readonly number[];
  /** For a line force, which need not follow the edges. */
  readonly line?: readonly Point[];
  readonly points?: readonly Place[];
  /** Absent for the whole mesh. */
  readonly triangles?: Int32Array;
}

export interface PlacedCase {
  readonly name: string;
  readonly loads: readonly Placed<Load>[];
}

/** The columns and walls that the mesh of an outline must contain. */
export function requiredGeometry(model: Model): RequiredGeometry {
  const supports = [...(model.supports ?? []), ...(model.inPlane?.supports ?? [])];
  return {
    points: supports.flatMap((spec) => ("at" in spec && typeof spec.at !== "string" ? [spec.at] : [])),
    lines: supports.flatMap((spec) => (lineOf(spec) ? [lineOf(spec)!] : [])),
  };
}

function lineOf(spec: Support | Load): Point[] | undefined {
  return "on" in spec && typeof spec.on === "object" && "line" in spec.on ? spec.on.line : undefined;
}

function place<Spec extends Support | Load>(site: Site, spec: Spec, where: string): Placed<Spec> {
  const given: Support | Load = spec;
  if ("lineForce" in given && lineOf(given)) return { spec, where, line: lineOf(given) };
  if ("on" in given) return { spec, where, edges: selectEdges(site, given.on, `${where}.on`) };
  if ("at" in given) return { spec, where, points: selectPoints(site, given.at, `${where}.at`) };
  return {
    spec,
    where,
    triangles: given.region === undefined ? undefined : selectTriangles(site, given.region, `${where}.region`),
  };
}

/**
 * The supports, in order. An edge has one rigid support, besides any springs: `boundary` yields to every other, and an
 * earlier one to a later one.
 */
export function placeSupports(site: Site): Placed<Support>[] {
  const supports = (site.model.supports ?? []).map((spec, i) => place(site, spec, `supports[${i}]`));
  const isGeneral = ({ spec }: Placed<Support>): boolean => "on" in spec && spec.on === "boundary";
  const competes = ({ spec, edges }: Placed<Support>): boolean => edges !== undefined && spec.type !== "spring";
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

export function placeCases(site: Site): PlacedCase[] {
  const { loads = [], cases } = site.model;
  const placeAll = (list: Load[], key: string): Placed<Load>[] =>
    list.map((load, i) => place(site, load, `${key}[${i}]`));
  if (!cases) return [{ name: "loads", loads: placeAll(loads, "loads") }];
  return cases.map((given, i) => ({ name: given.name, loads: placeAll(given.loads, `cases[${i}].loads`) }));
}

/** The name of a support among the reactions. */
export function supportName({ spec, where }: Placed<Support>): string {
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
export function sketchLoads({ inPlane = {} }: Model, cases: readonly PlacedCase[]): LoadSketch[][] {
  const given = Object.entries(inPlane).filter(([, force]) => force !== undefined);
  const solved = inPlane.loads ?? inPlane.supports;
  const value = solved
    ? "from a plane-stress solution"
    : given.map(([key, force]) => `${key} = ${inWords(force)}`).join(", ");
  return cases.map(({ loads }) => [...loads.map(sketchLoad), ...(value ? [{ type: "inPlane", value }] : [])]);
}

function inWords(value: unknown): string {
  if (typeof value === "function") return "f(x, y)";
  return typeof value === "object" && !Array.isArray(value) ? JSON.stringify(value) : [value].flat().join(", ");
}

function sketchLoad({ spec, edges, line, points, triangles }: Placed<Load>): LoadSketch {
  const [type, given] = Object.entries(spec).find(([key]) => !["on", "at", "region"].includes(key))!;
  return { type, value: inWords(given), edges, line, points: points?.map(({ at }) => at), triangles };
}
