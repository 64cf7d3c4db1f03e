import { ModelError } from "../../errors.js";
import { addTo } from "../mesh-data.js";
import { Card, NO_REPLICATION } from "./nastran-card.js";
import { DESIGN, isEntryName, isInert } from "./nastran-entries.js";
import { continues, isContinuation, type Line, markerOf, markersOf, splitLine } from "./nastran-lines.js";
import type { Remarks } from "./remarks.js";
import { quote } from "./text.js";

/** The start of a plate element's entry, anywhere in a line. */
const PLATE_ELEMENT = /(C(?:TRIA[36R]|QUAD[48R]|TRIM6|TRPLT1|TRSHL))\*?[\s,]+\d/i;
/** Entries whose continuation is used, and may be left out: only its marker shows that it is theirs. */
const NEEDS_MARKER = /^([CP]TR(IM6|PLT1|SHL)|MAT2)$/;
const SPREADSHEET = /^"|;/;

/** The lines of a deck without their comments, and where its bulk data is among them. */
interface Bulk {
  readonly lines: readonly string[];
  readonly start: number;
  readonly end: number;
  fail(index: number, reason: string, code?: ModelError["code"]): never;
}

/** The entries of a deck's bulk data in their order, after any PARAM of its case control. */
export function* readCards(text: string, fileName: string, remarks: Remarks): Generator<Card> {
  const bulk = findBulk(text, fileName, remarks);
  const { lines, start, end, fail } = bulk;
  for (let at = 0; at < start; at++) {
    const [name, ...fields] = lines[at].trim().split(/[\s,=]+/);
    if (name.toUpperCase() === "PARAM") yield new Card("PARAM", fields, at + 1, fileName);
  }
  checkLines(bulk);
  const displaced = displacedContinuations(bulk);
  const moved = new Set(displaced.values());
  const taken = new Uint8Array(end);

  for (let first = start; first < end; first++) {
    if (lines[first] === "" || isContinuation(lines[first])) continue;
    let line: Line | undefined = splitLine(lines[first]);
    const card = new Card(nameOf(line, first, bulk), [], first + 1, fileName);
    for (let at = first; line;) {
      const following = nextLine(bulk, at);
      const adjacent = following < end && isContinuation(lines[following]) && !moved.has(following);
      at = adjacent ? following : (displaced.get(at) ?? -1);
      const next: Line | undefined = at < 0 ? undefined : splitLine(lines[at]);
      if (next) taken[at] = 1;
      append(card, line, next);
      line = next;
    }
    yield card;
  }
  for (let at = start; at < end; at++) {
    if (!taken[at] && /[^\s,]/.test(lines[at]) && isContinuation(lines[at]))
      fail(at, "this continuation belongs to no entry");
  }
}

function nameOf({ head }: Line, at: number, { lines, fail }: Bulk): string {
  const name = head.toUpperCase().replace(/\s*\*$/, "");
  if (name.startsWith("=")) fail(at, NO_REPLICATION, "unsupported");
  if (name.startsWith("BEGIN")) fail(at, `${quote(lines[at])}: a deck in several parts is not read`, "unsupported");
  if (/^[A-Z][A-Z0-9]*$/.test(name)) return name;
  const rule = SPREADSHEET.test(head)
    ? "save the deck with commas between its fields, and without semicolons or quotes"
    : "a name is letters and digits, a comment begins with $, and fields are 8 or 16 columns wide, or divided by commas";
  return fail(at, `${quote(head)} is no entry's name: ${rule}`);
}

/** Adds the fields of a line to its entry, and pads them to where those of the `next` line belong. */
function append(card: Card, line: Line, next: Line | undefined): void {
  const { fields } = card;
  const tail = line.tail.trim();
  if (line.doubt) card.doubtTheRest(line.doubt);
  for (const field of line.data) fields.push(field);
  const linked = next !== undefined && continues(line.tail, next.head);
  const halfLine = fields.length % 8 === 4;
  if (line.mayRunOn && !linked) {
    if (tail.includes(".") || (halfLine && !next)) fields.push(tail);
    else {
      const advice = "put data on the next line, and begin a marker with +";
      card.doubtTheRest(`${quote(tail)} in field 10 may be data or a continuation's marker; ${advice}`);
    }
  } else if (!next) {
    // A large GRID that lost its second line would otherwise read as z = 0.
    if (fields.length === 4 && markerOf(tail) !== "")
      card.doubtTheRest(`its continuation ${quote(markerOf(tail))} is missing`);
  } else if (!linked && /^[+*]./.test(tail) && markerOf(next.head) !== "") {
    card.doubtTheRest(`its continuation ${quote(tail)} is missing, and ${quote(next.head)} stands in its place`);
  } else if (tail === "" && !halfLine && markerOf(next.head) !== "" && NEEDS_MARKER.test(card.name)) {
    card.doubtTheRest(`${quote(next.head)} follows it, but may continue an entry that is gone; put it in field 10`);
  }
  if (!next) return;
  if (halfLine && next.count === 8 && next.data.some((field) => /[1-9]/.test(field)))
    card.doubtTheRest("a line of large fields lacks its second half, which must begin with *");
  // Two large lines make one small one.
  while (fields.length % next.count !== 0) fields.push("");
}

function findBulk(text: string, fileName: string, { notes, warnings }: Remarks): Bulk {
  const lines = text
    .split("\n")
    .map((line) => (line.includes("$") ? line.slice(0, line.indexOf("$")) : line).trimEnd());
  const fail: Bulk["fail"] = (index, reason, code = "invalid-file") => {
    throw new ModelError(code, `${fileName}:${index + 1}`, reason);
  };
  const begin = lines.findIndex((line) => /^\s*BEGIN\s+BULK\b/i.test(line));
  const end = lines.findIndex((line, i) => i > begin && /^[\s,]*END ?DATA\b/i.test(line));
  if (end < 0 && begin >= 0) fail(lines.length - 1, "BEGIN BULK has no ENDDATA: the file may be truncated");
  const passOver = (from: number, to: number, place: string, note: string): void => {
    const outside = lines.slice(from, to);
    const element = outside.findIndex((line) => line.trimStart().search(PLATE_ELEMENT) === 0);
    if (element >= 0) warnings.push(`The elements ${place}, from line ${from + element + 1}, are left out.`);
    else if (outside.some((line) => /[^\s,]/.test(line))) notes.push(`What comes ${place} was not read${note}.`);
  };
  if (begin > 0) passOver(0, begin, "before BEGIN BULK", ": the model gives the analysis");
  if (end >= 0) passOver(end + 1, lines.length, "after ENDDATA", "");
  else notes.push("The file has no ENDDATA, so nothing shows that it is complete.");
  return { lines, start: begin + 1, end: end < 0 ? lines.length : end, fail };
}

/** Refuses a line that brings in other lines, or holds an entry that would pass for part of another. */
function checkLines({ lines, start, end, fail }: Bulk): void {
  let owner = "";
  for (let at = start; at < end; at++) {
    const line = lines[at];
    const [lead = "", first = ""] = /^[\s,]*([A-Z][A-Z0-9]*)?/i.exec(line)!;
    const word = first.toUpperCase();
    if (word === "INCLUDE" || word.startsWith("READFILE"))
      fail(at, `${word.slice(0, 8)} is not read; put that file's lines in its place`, "unsupported");
    if (/^\*\*\w+\*\*/.test(line)) fail(at, "a name in Markdown's stars would continue the entry before; remove them");
    if (word !== "" && !isContinuation(line)) owner = word;
    else if (word === "BEGIN" || (word !== "" && isEntryName(word) && !(DESIGN.test(owner) && isInert(word)))) {
      const place = lead.includes(",") ? "follows a comma" : "is indented";
      fail(at, `${word} ${place}, which makes it part of the entry before; begin its name in column 1`);
    }
    const [, second] = PLATE_ELEMENT.exec(line.slice(lead.length)) ?? [];
    if (!second || DESIGN.test(owner)) continue;
    // A marker may be named after its entry.
    const isMarker = word === "" && at > start && continues(splitLine(lines[at - 1]).tail, second);
    if (!isMarker) fail(at, `${second} is in the line of another entry; give it a line of its own`);
  }
}

function nextLine({ lines, end }: Bulk, at: number): number {
  do at++;
  while (at < end && lines[at] === "");
  return at;
}

/** For a line whose continuation does not follow it, where that is: a sorted deck has them anywhere. */
function displacedContinuations(bulk: Bulk): Map<number, number> {
  const { lines, start, end, fail } = bulk;
  const strays = new Map<string, number[]>();
  const continued = new Set<number>();
  for (let before = -1, at = nextLine(bulk, start - 1); at < end; before = at, at = nextLine(bulk, at)) {
    if (!/^\s*[+*][^,]/.test(lines[at])) continue;
    const { head } = splitLine(lines[at]);
    const marker = markerOf(head);
    if (marker === "") continue;
    if (before >= 0 && continues(splitLine(lines[before]).tail, head)) continued.add(before);
    else addTo(strays, marker, at);
  }
  const displaced = new Map<number, number>();
  const claimed = new Set<string>();
  for (let at = start; at < end && strays.size > 0; at++) {
    const marker = continued.has(at) ? undefined : markersOf(splitLine(lines[at]).tail).find((m) => strays.has(m));
    if (marker === undefined) continue;
    const [place, rival] = strays.get(marker)!;
    if (rival !== undefined || claimed.has(marker))
      fail(rival ?? at, `the marker ${quote(marker)} is used twice, so a continuation could belong to either entry`);
    claimed.add(marker);
    displaced.set(at, place);
  }
  return displaced;
}
