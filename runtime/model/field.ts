import { ModelError } from "../errors.js";
import { compile, isConstant } from "./expression/expression.js";
import { parseExpression } from "./expression/parse.js";
import { formatPoint } from "../mesh/mesh-data.js";
import type { FieldSpec } from "./schema.js";

/** A number that the model gives at every point. */
export interface Field {
  /** The model's key, for messages. */
  readonly where: string;
  /** Its value, if that is the same everywhere. */
  readonly constant?: number;
  /** Throws where the value is not finite. */
  at(x: number, y: number): number;
}

export function createField(spec: FieldSpec, where: string): Field {
  if (typeof spec === "number") {
    if (!Number.isFinite(spec)) throw new ModelError("invalid-model", where, `must be finite, not ${spec}`);
    return { where, constant: spec, at: () => spec };
  }
  if (typeof spec === "string") {
    const expression = parseExpression(spec, where);
    return createField(isConstant(expression) ? compile(expression)(0, 0) : compile(expression), where);
  }
  return {
    where,
    at(x: number, y: number): number {
      const given: unknown = spec(x, y);
      const value = typeof given === "boolean" ? Number(given) : given;
      if (Number.isFinite(value)) return value as number;
      throw new ModelError("invalid-model", where, `must be finite, but is ${String(value)} at ${formatPoint(x, y)}`);
    },
  };
}
