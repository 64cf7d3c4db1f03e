/** Runs a function of a declaration on an element's cell, with the fields and coefficients that it computes with. */
import { range } from "../algebra/lists.js";
import { AXES } from "../language/cell-geometry.js";
import type { DeclaredElement } from "../language/element.js";
import { DeclarationError } from "../language/error.js";
import { mapsOf, rankOf } from "../language/field.js";
import type { Coefficients, Fields } from "../language/form.js";
import { onCell } from "../language/geometry.js";
import { geometryOf } from "../language/placement.js";
import { stateName } from "../language/symbols.js";
import type { Terms } from "../language/value.js";
import { Value } from "../language/value.js";
import { one, symbol } from "../program/expression.js";
import { coefficientValue } from "./inputs.js";

/** A record that says what it holds when it is asked for something else. */
function guarded(what: string, holder: string, values: Fields): Fields {
  const misused = (): never => {
    throw new DeclarationError(`${holder} holds the ${what}s; write ${holder}.${Object.keys(values)[0] ?? "name"}`);
  };
  return new Proxy(values, {
    get(target, name): Value | undefined {
      if (name === Symbol.toPrimitive || name === Symbol.iterator) misused();
      if (typeof name === "symbol" || Object.hasOwn(target, name)) return target[name as string];
      throw new DeclarationError(`there is no ${what} "${name}"; there is ${Object.keys(target).join(", ") || "none"}`);
    },
  });
}

/** Every field as forms see it: the trial function, the test function, or the state at which a form is taken. */
export function fieldValues(element: DeclaredElement, role: "trial" | "test" | "state"): Fields {
  const geometry = geometryOf(element);
  const declared = Object.entries(element.fields).map(([field, declaration]): [string, Value] => {
    const extent = mapsOf(declaration.basis).includes("parametric") ? geometry.cell.dimension : geometry.dimension;
    const shape = range(rankOf(declaration)).map(() => extent);
    const entries = range(extent ** shape.length).map((component): Terms => {
      const slot = { field, component, derivative: "" };
      return [role === "state" ? { coefficient: symbol(stateName(slot)) } : { [role]: slot, coefficient: one }];
    });
    return [field, new Value(shape, entries)];
  });
  const holder = role === "test" ? "v" : "u";
  const fields = guarded("field", holder, Object.fromEntries(declared));
  return guarded("field", holder, { ...fields, ...onCell(geometry, () => element.combined?.(fields)) });
}

/** `work` must finish with its values: `position` and its like belong to the cell only while it runs. */
export function withArguments<T>(
  element: DeclaredElement,
  coefficients: Coefficients,
  role: "trial" | "state",
  work: (u: Fields, v: Fields, c: Fields) => T,
): T {
  const geometry = geometryOf(element);
  const values = Object.entries(coefficients).map(
    ([name, kind]) => [name, coefficientValue(geometry.cell, name, kind)] as const,
  );
  const c = guarded("coefficient", "c", Object.fromEntries(values));
  return onCell(geometry, () => work(fieldValues(element, role), fieldValues(element, "test"), c));
}

/** What each entry of a value is called, row by row: by axes if it has their number in each index, and else by number. */
export const entryNames = ({ shape }: Value, dimension: number): string[] =>
  shape.reduce<string[]>(
    (heads, n) =>
      heads.flatMap((head) =>
        range(n).map((i) => head + (shape.every((m) => m === dimension) ? AXES[i] : `${head && "_"}${i}`)),
      ),
    [""],
  );
