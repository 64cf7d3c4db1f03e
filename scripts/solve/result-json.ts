import type { AnyResult } from "../../runtime/report/any-result.js";

const STEPS_PER_PIECE = 500;

/** A result as JSON, in pieces, since one string cannot hold a long history. Any steps come last, one to a line. */
export function* resultJson(result: AnyResult): Iterable<string> {
  if (!("steps" in result)) return yield `${JSON.stringify(result, null, 2)}\n`;
  const { steps, ...rest } = result;
  yield `${JSON.stringify(rest, null, 2).slice(0, -"\n}".length)},\n  "steps": [`;
  for (let from = 0; from < steps.length; from += STEPS_PER_PIECE) {
    const lines = steps.slice(from, from + STEPS_PER_PIECE).map((step) => `\n    ${JSON.stringify(step)}`);
    yield (from > 0 ? "," : "") + lines.join(",");
  }
  yield "\n  ]\n}\n";
}
