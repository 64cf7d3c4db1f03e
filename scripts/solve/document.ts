import { ModelError } from "../../runtime/errors.js";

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
  [/:\s+-?\d+,\d/, "a decimal comma; use a point"],
];

/** The end of a message about the line at `offset`, if that line holds one of those. */
export function impostorHint(text: string, offset: number): string {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const [line] = text.slice(Math.max(start, offset - 500), offset + 500).split("\n");
  const found = IMPOSTORS.find(([pattern]) => pattern.test(line));
  return found ? ` (the line holds ${found[1]})` : "";
}

/** A fault in the syntax of a file. */
export function syntaxError(fileName: string, text: string, offset: number, reason: string): ModelError {
  return new ModelError("invalid-file", placeOf(fileName, text, offset), reason + impostorHint(text, offset));
}
