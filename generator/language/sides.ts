/** Values on the two sides of an inner facet. */
import { constant, mul, symbol } from "../program/expression.js";
import { add, subtract, times } from "./arithmetic.js";
import { fixedArity } from "./arity.js";
import { DeclarationError } from "./error.js";
import { INNER, takeOnSide } from "./symbols.js";
import type { Operand, Slot, Value } from "./value.js";
import { known, mapTerms, shown, tensor } from "./value.js";

/** A value in the first cell of an inner facet (side 0), out of which `normal` points, or in the second (side 1). */
export const onSide = fixedArity("onSide", (side: 0 | 1, operand: Operand): Value => {
  if (side !== 0 && side !== 1) throw new DeclarationError(`onSide takes the side first, 0 or 1, not ${shown(side)}`);
  const there = (slot?: Slot): Slot | undefined => slot && { ...slot, side: slot.side ?? side };
  return mapTerms(tensor(operand), ({ trial, test, coefficient }) => [
    { trial: there(trial), test: there(test), coefficient: takeOnSide[side](coefficient) },
  ]);
});

/** The value in the first cell less that in the second. On a facet that is seen from one side, the value itself. */
export const jump = fixedArity("jump", (operand: Operand): Value =>
  subtract(onSide(0, operand), times(known(symbol(INNER)), onSide(1, operand))),
);

/** The mean of the values in the two cells. On a facet that is seen from one side, the value itself. */
export const mean = fixedArity("mean", (operand: Operand): Value => {
  const share = known(mul(constant(0.5), symbol(INNER)));
  return add(times(subtract(1, share), onSide(0, operand)), times(share, onSide(1, operand)));
});
