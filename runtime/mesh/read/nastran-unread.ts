import { type Card, realOf } from "./nastran-card.js";
import { isInert, partOf } from "./nastran-entries.js";
import type { Remarks } from "./remarks.js";

const INERT = "Not read, so the model must give what it needs of them";
const LINES = "Passed over as Gmsh's lines, since a bar needs an orientation";
const UNKNOWN = "Unknown entries are left out, and may be part of the structure";

const leftOut = (part: string): string => `${part} are left out, so the result is that of the structure without them`;
const OFFSETS = leftOut("Offsets from the plane of the grids");
const ANGLES = "Material angles are not read, so the model must give any material's axes";
const THICKNESSES = "Thicknesses at the corners are not read, so the model must give any taper";
const STIFFNESSES = "Changes to the stiffness or mass are left out";

/** Counts what a deck holds and the reader does not use, and tells what may change the structure from the rest. */
export class Unread {
  /** By what is to be said, and then by entry or field. */
  private readonly tallies = new Map<string, Map<string, { count: number; readonly line: number }>>();

  /** A whole entry. */
  entry(card: Card): void {
    const { name, fields } = card;
    const part = partOf(name);
    const unoriented = name === "CBAR" && fields.slice(4, 7).every(Boolean) && !card.hasAny(4);
    this.count(unoriented ? LINES : part ? leftOut(part) : isInert(name) ? INERT : UNKNOWN, name, card);
    if (name === "PARAM" && /^C(K[13]|M1)$/i.test(fields[0])) this.count(STIFFNESSES, `PARAM ${fields[0]}`, card);
  }

  /** The supports that a GRID or GRDSET holds. */
  gridFields(card: Card): void {
    if (card.hasAny(6, 7)) this.count(INERT, `PS of ${card.name}`, card);
  }

  /** What follows the `grids` of a plain plate element. */
  faceFields(card: Card, grids: number): void {
    // CQUAD8 has its thicknesses before its angle.
    const [angle, flag] = grids === 8 ? [14, 16] : [2 + grids, grids === 6 ? 13 : 9];
    if (!card.hasAny(2 + grids)) return;
    const of = (field: string): string => `${field} of ${card.name}`;
    if (card.hasAny(angle, angle + 1)) this.count(ANGLES, of("THETA or MCID"), card);
    if (card.hasAny(angle + 1, angle + 2)) this.count(OFFSETS, of("ZOFFS"), card);
    // With TFLAG, the thicknesses are fractions of the property's.
    const neutral = card.hasAny(flag, flag + 1) ? 1 : 0;
    const tapers = (_: string, field: number): boolean =>
      field >= 2 + grids &&
      ![angle, angle + 1, flag].includes(field) &&
      !card.isBlank(field) &&
      card.real(field, "a thickness") !== neutral;
    if (card.fields.some(tapers)) this.count(THICKNESSES, of("Ti"), card);
  }

  /** What a PSHELL of the mesh holds beyond a material and a thickness. */
  shellFields(card: Card): void {
    if (card.hasAny(4, 5) && realOf(card.fields[4]) !== 1) this.count(STIFFNESSES, "12I/T**3 of PSHELL", card);
    if (card.hasAny(7, 8)) this.count(leftOut("Added masses"), "NSM of PSHELL", card);
    if (card.hasAny(10, 11)) this.count(STIFFNESSES, "MID4 of PSHELL", card);
    if (card.hasAny(12, 13)) this.count(OFFSETS, "ZOFFS of PSHELL", card);
  }

  /** An entry that makes a material that was read depend on temperature or stress. */
  materialLaw(card: Card): void {
    this.count(STIFFNESSES, card.name, card);
  }

  report({ notes, warnings }: Remarks): void {
    for (const [finding, tally] of this.tallies) {
      const harmless = finding === INERT || finding === LINES;
      const list = [...tally].map(([what, { count, line }]) =>
        harmless ? `${what} (${count})` : `${what} (${count}, ${count === 1 ? "on" : "from"} line ${line})`,
      );
      (harmless ? notes : warnings).push(`${finding}: ${list.sort().join(", ")}.`);
    }
  }

  private count(finding: string, what: string, { line }: Card): void {
    if (!this.tallies.has(finding)) this.tallies.set(finding, new Map());
    const tally = this.tallies.get(finding)!;
    if (!tally.has(what)) tally.set(what, { count: 0, line });
    tally.get(what)!.count++;
  }
}
