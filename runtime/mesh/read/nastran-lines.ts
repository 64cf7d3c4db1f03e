import { realOf } from "./nastran-card.js";
import { quote } from "./text.js";

// The formats are those of the NASTRAN-95 User's Manual, section 2.4.1.

/** One line of bulk data, in fields. */
export interface Line {
  /** Field 1: an entry's name, or a continuation's marker. */
  readonly head: string;
  /** The data fields of a full line: 8, or 4 large ones. */
  readonly count: number;
  /** At least `count` fields; a line with commas may run on past them. */
  readonly data: readonly string[];
  /** Field 10: the marker of a continuation, or a remark such as a sequence number. */
  readonly tail: string;
  /** Whether field 10 is a number after a comma, and so may be data that runs on. */
  readonly mayRunOn?: boolean;
  /** Why the fields can be read in two ways. */
  readonly doubt?: string;
}

/** Whether a line without its comment continues an entry: field 1 is blank, or begins with + or *. */
export function isContinuation(line: string): boolean {
  return /^(\s*[+*,]| {8}(?!\s*[A-Z]\w*\*?\s*,))/i.test(expandTabs(line));
}

/** Whether `head`, the first field of a continuation, has the marker of `tail`. */
export function continues(tail: string, head: string): boolean {
  return markersOf(tail).includes(markerOf(head));
}

/** A marker without its + or *. */
export function markerOf(field: string): string {
  return field.trim().replace(/^[+*]/, "").trim().toUpperCase();
}

/** The markers that field 10 may stand for. Its first column is not compared, though people begin the marker there. */
export function markersOf(tail: string): string[] {
  return [...new Set([markerOf(tail), markerOf(tail.slice(1))])].filter(Boolean);
}

export function splitLine(text: string): Line {
  if (text.includes(",") && /^\s*[^\s,]*\s*,/.test(text)) return splitAtCommas(text);
  const line = splitAtColumns(text);
  if (!/^\s/.test(text) || isContinuation(text)) return line;
  // The indent may have moved the name alone, or the whole line.
  const moved = splitAtColumns(text.trimStart());
  const nameAlone = /\s\S/.test(moved.head) && /^\w+\*?$/.test(line.head) && moved.head.startsWith(`${line.head} `);
  if (nameAlone || (moved.head === line.head && `${moved.data}` === `${line.data}`)) return line;
  return { ...moved, doubt: "it is indented, so its columns are in doubt; begin its name in column 1" };
}

function splitAtCommas(text: string): Line {
  const [head, ...data] = text.split(",").map((field) => field.trim());
  const count = head.includes("*") ? 4 : 8;
  // A spreadsheet pads every row to the length of the longest.
  while (data.length > count && data.at(-1) === "") data.pop();
  const tail = data.length === count + 1 && !data[count].startsWith("=") ? data.pop()! : "";
  while (data.length < count) data.push("");
  return { head, count, data, tail, mayRunOn: !/^\+\d*$/.test(tail) && !Number.isNaN(realOf(tail)) };
}

function splitAtColumns(text: string): Line {
  const line = expandTabs(text);
  const head = line.slice(0, 8).trim();
  const count = head.includes("*") ? 4 : 8;
  const width = 64 / count;
  const data: string[] = [];
  for (let at = 8; at < 72; at += width) data.push(at < line.length ? line.slice(at, at + width).trim() : "");
  return { head, count, data, tail: line.slice(72, 80), doubt: line === text ? undefined : tabDoubt(text, width) };
}

/** A tab goes to the next stop, and does not divide fields. The two differ after a number that fills its field. */
function tabDoubt(text: string, width: number): string | undefined {
  const pieces = text.split("\t");
  const shifts = (piece: string, i: number): boolean =>
    piece.length > width || (piece.length === width && /[1-9]/.test(pieces.slice(i + 1).join("")));
  const wide = pieces.find((piece, i) => shifts(piece, i) && !Number.isNaN(realOf(piece)));
  return (
    wide && `${quote(wide)} leaves no room for a tab in its ${width} columns, which shifts what follows; use commas`
  );
}

function expandTabs(line: string): string {
  if (!line.includes("\t")) return line;
  return line.split("\t").reduce((done, part) => done + " ".repeat(8 - (done.length % 8)) + part);
}
