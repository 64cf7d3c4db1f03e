import { ModelError } from "../errors.js";
import { quote } from "./text.js";

const INTEGER = /^[+-]?\d{1,15}$/;
/** The exponent's letter may be D, or left out before a sign: `2.3+2` is 230. */
const REAL = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ED]([+-]?\d+)|([+-]\d+))?$/i;

/** A bulk data entry with its continuations. `fields[0]` is the second field of its first line. */
export class Card {
  constructor(
    readonly name: string,
    readonly fields: string[],
    readonly line: number,
    private readonly fileName: string,
  ) {}

  fail(reason: string, code: ModelError["code"] = "invalid-file"): never {
    const id = INTEGER.test(this.fields[0]) ? ` ${this.fields[0]}` : "";
    throw new ModelError(code, `${this.fileName}:${this.line}`, `${this.name}${id}: ${reason}`);
  }

  isBlank(field: number): boolean {
    return !this.fields[field];
  }

  /** Whether any field from `start` up to `end` holds something other than zero. */
  hasAny(start: number, end: number = this.fields.length): boolean {
    for (let field = start; field < end; field++)
      if (this.fields[field] && Number(this.fields[field]) !== 0) return true;
    return false;
  }

  /** Refuses fields past the entry's last, which are most likely another entry that was indented. */
  checkLength(count: number): void {
    if (this.hasAny(count))
      this.fail(`has more than its ${count} fields; a line that begins with blanks continues the one before`);
  }

  /** An identification number. It may be zero or blank only if there is a `fallback`, which a blank stands for. */
  id(field: number, label: string, fallback?: number): number {
    const text = this.fields[field];
    if (!text) return fallback ?? this.fail(`${label} is blank`);
    const value = INTEGER.test(text) ? Number(text) : -1;
    if (value > 0 || (value === 0 && fallback !== undefined)) return value;
    return this.fail(`${label} must be a positive whole number, not ${quote(text)}`);
  }

  /** A real number; a blank is zero. */
  real(field: number, label: string): number {
    const text = this.fields[field];
    if (!text) return 0;
    const match = REAL.exec(text);
    const value = match ? Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`) : NaN;
    return Number.isFinite(value) ? value : this.fail(`${label} must be a finite number, not ${quote(text)}`);
  }
}

/** One line: its first field, its data, and the marker in its last field without the leading + or *. */
interface Line {
  readonly head: string;
  readonly data: string[];
  readonly tail: string;
}

/** The entries of a deck's bulk data, in their order. Remarks on what surrounds them are added to `notes`. */
export function* readCards(text: string, fileName: string, notes: string[]): Generator<Card> {
  const lines = text.split("\n").map(clean);
  const [start, end] = bulkRange(lines, fileName, notes);
  const fail = (index: number, reason: string, code: ModelError["code"] = "invalid-file"): never => {
    throw new ModelError(code, `${fileName}:${index + 1}`, reason);
  };
  const displaced = displacedContinuations(lines, start, end);
  const moved = new Set(displaced.values());
  const taken = new Uint8Array(end);

  for (let first = start; first < end; first++) {
    if (lines[first] === "" || isContinuation(lines[first])) continue;
    if (/^\s*INCLUDE\b/i.test(lines[first]))
      fail(first, "INCLUDE is not read; put that file's lines in its place", "unsupported");
    let line = splitLine(lines[first]);
    const name = line.head.toUpperCase().replace(/\s*\*$/, "");
    if (name.startsWith("=")) fail(first, "replication with = is not read; write the entries out", "unsupported");
    if (name.startsWith("BEGIN"))
      fail(first, `${quote(lines[first])}: a deck in several parts is not read`, "unsupported");
    if (!/^[A-Z][A-Z0-9]*$/.test(name)) {
      fail(first, `${quote(line.head)} is no entry's name: fields are 8 or 16 columns wide, or divided by commas`);
    }
    const fields = line.data;
    for (let at = first; ;) {
      let following = at + 1;
      while (following < end && lines[following] === "") following++;
      const adjacent = following < end && isContinuation(lines[following]) && !moved.has(following);
      at = adjacent ? following : (displaced.get(line.tail) ?? -1);
      if (at < 0 || taken[at]) break;
      taken[at] = 1;
      line = splitLine(lines[at]);
      // Two large lines make one small one.
      while (fields.length % (line.head.startsWith("*") ? 4 : 8) !== 0) fields.push("");
      for (const field of line.data) fields.push(field);
    }
    const card = new Card(name, fields, first + 1, fileName);
    // A large GRID that lost its second line would otherwise read as z = 0.
    if (fields.length === 4 && line.tail !== "") card.fail(`its continuation ${quote(line.tail)} is missing`);
    yield card;
  }
  for (let at = start; at < end; at++) {
    if (!taken[at] && lines[at] !== "" && isContinuation(lines[at])) fail(at, "this continuation belongs to no entry");
  }
}

/** Removes the comment, and expands tabs to the fields' stops. */
function clean(line: string): string {
  const comment = line.indexOf("$");
  const code = (comment < 0 ? line : line.slice(0, comment)).trimEnd();
  if (!code.includes("\t")) return code;
  return code.split("\t").reduce((done, part) => done + " ".repeat(8 - (done.length % 8)) + part);
}

function bulkRange(lines: string[], fileName: string, notes: string[]): [number, number] {
  const begin = lines.findIndex((line) => /^\s*BEGIN\s+BULK\b/i.test(line));
  const end = lines.findIndex((line, i) => i > begin && /^\s*END ?DATA\b/i.test(line));
  const hasText = (from: number, to: number): boolean => lines.slice(from, to).some((line) => line !== "");
  if (begin > 0 && hasText(0, begin))
    notes.push("What comes before BEGIN BULK was not read: the model gives the analysis.");
  if (end >= 0 && hasText(end + 1, lines.length)) notes.push("What comes after ENDDATA was not read.");
  if (end >= 0) return [begin + 1, end];
  if (begin >= 0) {
    throw new ModelError(
      "invalid-file",
      `${fileName}:${lines.length}`,
      "BEGIN BULK has no ENDDATA: the file may be truncated",
    );
  }
  notes.push("The file has no ENDDATA, so nothing shows that it is complete.");
  return [0, lines.length];
}

/** Continuations that do not follow their entry, by marker: a sorted deck has them anywhere. */
function displacedContinuations(lines: string[], start: number, end: number): Map<string, number> {
  const displaced = new Map<string, number>();
  for (let at = start, before = ""; at < end; at++) {
    if (lines[at] === "") continue;
    const marker = /^[+*][^,]/.test(lines[at]) ? markerOf(splitLine(lines[at]).head) : "";
    if (marker !== "" && marker !== splitLine(before).tail) displaced.set(marker, at);
    before = lines[at];
  }
  if (displaced.size === 0) return displaced;
  const tails = new Set(lines.slice(start, end).map((line) => splitLine(line).tail));
  return new Map([...displaced].filter(([marker]) => tails.has(marker)));
}

function isContinuation(line: string): boolean {
  return /^( *[+*,]| {8}(?! *[A-Z]\w*\*? *,))/i.test(line);
}

function markerOf(field: string): string {
  return field.trim().replace(/^[+*]/, "").trim().toUpperCase();
}

function splitLine(line: string): Line {
  const free = line.includes(",") && /^ *[^ ,]* *,/.test(line);
  const head = (free ? line.slice(0, line.indexOf(",")) : line.slice(0, 8)).trim();
  const count = head.includes("*") ? 4 : 8;
  const data: string[] = [];
  if (!free) {
    for (let at = 8; at < 72; at += 64 / count)
      data.push(at < line.length ? line.slice(at, at + 64 / count).trim() : "");
    return { head, data, tail: line.length > 72 ? markerOf(line.slice(72, 80)) : "" };
  }
  for (const field of line.split(",").slice(1)) data.push(field.trim());
  // A line may run on past its last field; only a last item that is no plain number is a marker.
  const tail = data.length === count + 1 && !/^-?[\d.]/.test(data[count]) ? markerOf(data.pop()!) : "";
  while (data.length < count) data.push("");
  return { head, data, tail };
}
