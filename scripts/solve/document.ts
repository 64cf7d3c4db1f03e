import { ModelError } from "../../runtime/errors.js";
import { deckNumberFault } from "../../runtime/model/expression/deck-number.js";

/** The keys and indices that lead to a value. */
export type KeyPath = readonly (string | number)[];

/** A parsed YAML or JSON text. */
export interface Document {
  readonly value: unknown;
  /** The offset in the text of the value at `path`, or else of the nearest value that would hold it. */
  offsetOf(path: KeyPath): number | undefined;
}

/** Lists and objects may nest this deep; no model comes near. */
export const MAX_DEPTH = 64;

/** `file:line`. */
export function placeOf(fileName: string, text: string, offset: number): string {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return `${fileName}:${line}`;
}

/** What comes along when a text is copied from a word processor, a web page or a spreadsheet. */
const IMPOSTORS: readonly [RegExp, string][] = [
  [/[\u00a0\u2007\u202f]/, "a no-break space; use a plain space"],
  [/[\u200b\ufeff]/, "an invisible character; type it again"],
  [/[\u201c\u201d]/, "typographic quotes; use plain ones"],
  [/^```/, "a Markdown fence; remove it"],
  [/[\u2212\u2013]/, "a typographic dash; use a plain minus"],
];

const ESCAPES: Readonly<Record<string, string>> = { t: "a tab", n: "a line break", r: "a line break" };

/** A backslash in a path between double quotes, which YAML and JSON take for an escape. */
function escapeInPath(line: string): string | undefined {
  const [, letter] = /\bfile"?\s*:\s*"(?:[^"\\]|\\[\\/]|\\u[\da-f]{4})*\\(?!u[\da-f]{4})([^\\/])/i.exec(line) ?? [];
  return letter && `\\${letter} in double quotes, which is ${ESCAPES[letter] ?? "an escape"}; write the path with /`;
}

function commaInNumber(line: string): string | undefined {
  const [, typed] = /:\s*["']?([+-]?\d[\d.]*(?:,\d[\d.]*)+)/.exec(line) ?? [];
  if (!typed) return undefined;
  const [whole, decimal] = [typed.replaceAll(",", ""), typed.replaceAll(".", "").replace(",", ".")];
  if (!/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(typed)) return `a decimal comma; use a point, as in ${decimal}`;
  if (/,.*[,.]/.test(typed)) return `a thousands separator; write ${whole}`;
  return `${typed}: write ${whole} if the comma is a thousands separator, or ${decimal} if it is a decimal comma`;
}

/** The end of a message about the line at `offset`, if that line holds one of those. */
export function impostorHint(text: string, offset: number): string {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const [line] = text.slice(Math.max(start, offset - 500), offset + 500).split("\n");
  const found = IMPOSTORS.find(([pattern]) => pattern.test(line))?.[1] ?? escapeInPath(line) ?? commaInNumber(line);
  return found ? ` (the line holds ${found})` : "";
}

/** A fault in the syntax of a file. */
export function syntaxError(fileName: string, text: string, offset: number, reason: string): ModelError {
  const before = /[\w.+-]*$/.exec(text.slice(Math.max(0, offset - 40), offset))![0];
  const word = before + /^[\w.+-]*/.exec(text.slice(offset, offset + 40))![0];
  const cause = deckNumberFault(word, "number") ?? reason + impostorHint(text, offset);
  return new ModelError("invalid-file", placeOf(fileName, text, offset), cause);
}
