/** Numbers that a user gives outright, or as a function of position. */
import { ModelError } from "../errors.js";
import { formatPoint } from "../mesh/mesh-data.js";
import { quote, suggest } from "../nearest.js";

/** A number, or the components of a vector or a matrix. 0 also stands for any number of zeros. */
export type Components = number | ArrayLike<number> | readonly (readonly number[])[];

/** Components, or a function that gives them. In the plane z is zero. */
export type OfPosition = Components | ((x: number, y: number, z: number) => Components);

/** Copies `given` into `out`. Throws in the name of `where` unless it has that many finite numbers. */
export function readComponents(given: unknown, out: Float64Array, where: string, at?: ArrayLike<number>): Float64Array {
  if (typeof given === "number" && (given === 0 || (out.length === 1 && Number.isFinite(given))))
    return out.fill(given);
  const isList = Array.isArray(given) || ArrayBuffer.isView(given);
  const list = (Array.isArray(given) && Array.isArray(given[0]) ? given.flat() : given) as number[];
  if (isList && list.length === out.length && list.every(Number.isFinite)) {
    out.set(list);
    return out;
  }
  const needed = out.length === 1 ? "a finite number" : `${out.length} finite numbers`;
  const shown = isList ? `[${list.slice(0, 12).join(", ")}]` : typeof given === "string" ? quote(given) : String(given);
  throw new ModelError(
    "invalid-model",
    where,
    `needs ${needed}, not ${shown}${at ? ` at ${formatPoint(...Array.from(at))}` : ""}`,
  );
}

/** Gives `count` checked components at a point of two or three coordinates, always in the same array. */
export function positionFunction(
  given: OfPosition,
  count: number,
  where: string,
): (point: ArrayLike<number>) => Float64Array {
  const out = new Float64Array(count);
  if (typeof given === "function")
    return (point) => readComponents(given(point[0], point[1], point[2] ?? 0), out, where, point);
  readComponents(given, out, where);
  return () => out;
}

export function unknownName(where: string, what: string, name: string, known: Iterable<string>): ModelError {
  return new ModelError(
    "invalid-model",
    where,
    `there is no ${what} ${quote(String(name))}; ${suggest(String(name), known)}`,
  );
}

/** Refuses a key that is not among the known ones. */
export function requireKeys(given: object, known: readonly string[], where: string, what: string): void {
  const stray = Object.keys(given).find((key) => !known.includes(key));
  if (stray !== undefined) throw unknownName(where, what, stray, known);
}
