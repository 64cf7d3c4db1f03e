import { printParseErrorCode, visit } from "jsonc-parser";
import { quote } from "../../runtime/nearest.js";
import { type Document, type KeyPath, MAX_DEPTH, syntaxError } from "./document.js";

/** Editors allow comments and trailing commas in JSON, and neither is ambiguous. */
const OPTIONS = { allowTrailingComma: true };

/** Parses JSON. Unlike `JSON.parse`, it gives the line of a fault and refuses a repeated key. */
export function parseJson(text: string, fileName: string): Document {
  const fail = (offset: number, reason: string): never => {
    throw syntaxError(fileName, text, offset, reason);
  };
  const root: unknown[] = [];
  const open: (unknown[] | object)[] = [root];
  let key = "";
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    // An assignment would take the key __proto__ for the object's prototype.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (value: object, offset: number): void => {
    add(value);
    if (open.push(value) > MAX_DEPTH) fail(offset, `lists and objects nest more than ${MAX_DEPTH} deep`);
  };
  const end = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: add,
      onObjectProperty: (name, offset) => {
        if (Object.hasOwn(open[open.length - 1], name)) fail(offset, `the key ${quote(name)} is given twice`);
        key = name;
      },
      onError: (code, offset, length) => {
        if (
          length === 0 ||
          (offset + length >= text.trimEnd().length && open.length > 1 && !/[\]}]/.test(text[offset]))
        ) {
          fail(Math.min(offset, text.trimEnd().length), "the file ends in the middle of the JSON; is it cut short?");
        }
        const words = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        fail(offset, `not valid JSON: ${words} at ${quote(text.slice(offset, offset + length))}`);
      },
    },
    OPTIONS,
  );
  return { value: root[0], offsetOf: (path) => offsetOf(text, path) };
}

function offsetOf(text: string, wanted: KeyPath): number | undefined {
  let best: number | undefined;
  let depth = 0;
  const consider = (path: KeyPath, offset: number): boolean => {
    const leads = path.every((key, i) => String(key) === String(wanted[i]));
    if (leads && path.length > depth) [best, depth] = [offset, path.length];
    return leads;
  };
  visit(
    text,
    {
      onObjectBegin: (offset, _length, _line, _column, path) => consider(path(), offset),
      onArrayBegin: (offset, _length, _line, _column, path) => consider(path(), offset),
      // The parser stops skipping a branch only in these.
      onObjectEnd: () => {},
      onArrayEnd: () => {},
      onLiteralValue: (_value, offset, _length, _line, _column, path) => void consider(path(), offset),
    },
    OPTIONS,
  );
  return best;
}
