import { ModelError } from "../../errors.js";
import { compile } from "../expression/expression.js";
import { parseExpression } from "../expression/parse.js";
import type { HistorySpec } from "../schema/values.js";

/** A factor in time. */
export interface History {
  /** The model's key; absent for what acts in full throughout. */
  readonly where?: string;
  /** The times of a table, between which it is straight. */
  readonly knots?: readonly number[];
  at(time: number): number;
}

export const STEADY: History = { at: () => 1 };

/** Times that differ by this part are the same but for round-off. */
const SAME_TIME = 1e-12;

export function createHistory(spec: HistorySpec | undefined, where: string): History {
  if (spec === undefined) return STEADY;
  if (Array.isArray(spec)) return tableOf(spec, where);
  const own = typeof spec === "string" ? compile(parseExpression(spec, where, ["t"]), "t") : spec;
  return {
    where,
    at(time) {
      const given: unknown = own(time, 0);
      const value = typeof given === "boolean" ? Number(given) : given;
      if (Number.isFinite(value)) return value as number;
      throw new ModelError("invalid-model", where, `must be finite, but is ${String(value)} at the time ${time}`);
    },
  };
}

/** Straight between its rows, and level beyond them. At a jump it has the mean of both sides, which keeps the impulse. */
function tableOf(rows: readonly (readonly [number, number])[], where: string): History {
  const knots = rows.map(([time]) => time);
  const early = knots.findIndex((time, i) => time < knots[i - 1]);
  if (early > 0) {
    const reason = `the time ${knots[early]} comes after ${knots[early - 1]}; each row is [time, factor], in order of time`;
    throw new ModelError("invalid-model", `${where}[${early}]`, reason);
  }
  /** From the rows up to the time `seen`, and the next. */
  function valueAt(time: number, seen: number): number {
    let [low, high] = [0, rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (knots[middle] <= seen) low = middle + 1;
      else high = middle;
    }
    if (low === 0 || low === rows.length) return rows[Math.max(0, low - 1)][1];
    const [[t0, f0], [t1, f1]] = [rows[low - 1], rows[low]];
    return f0 + ((f1 - f0) * (time - t0)) / (t1 - t0);
  }
  return {
    where,
    knots,
    at: (time) => (valueAt(time, time * (1 - SAME_TIME)) + valueAt(time, time * (1 + SAME_TIME))) / 2,
  };
}
