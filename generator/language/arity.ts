/** JavaScript drops the arguments that a function has no use for, and a form would lose a factor or a term. */
import { DeclarationError } from "./error.js";

/** The index of each component that came from unpacking a value, which `Array.from` passes on beside it. */
export const unpackedAt = new WeakMap<object, number>();

/** `operation`, which now refuses further arguments, but for the index and the array that `map` and its like add. */
export function fixedArity<F extends (...operands: never[]) => unknown>(name: string, operation: F): F {
  const count = operation.length;
  const checked = (...given: never[]): unknown => {
    const [item, index, array]: unknown[] = given.slice(count - 1);
    const isCallback = Array.isArray(array)
      ? array[index as number] === item
      : unpackedAt.get(item as object) === index;
    if (given.length <= count || isCallback) return operation(...given);
    throw new DeclarationError(
      `${name} takes ${["one argument", "two arguments", "three arguments", "four arguments"][count - 1]}, not ${given.length}`,
    );
  };
  return checked as F;
}
