import { ModelError } from "../../errors.js";
import { quote } from "./text.js";

const INTEGER = /^[+-]?\d{1,15}$/;
/** The exponent's letter may be D, or left out before a sign: `2.3+2` is 230. */
const REAL = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ED]([+-]?\d+)|([+-]\d+))?$/i;
/** What repeats or steps a field of the entry before: `=`, `==`, `*(1)`, `*1`, `%(1.8)`, `/`. */
const REPLICATION = /^(=|\*[(\d.+-]|%\(|\/+$)/;

export const NO_REPLICATION = "replication with = or * is not read; write the entries out";

/** The value of a field, or NaN if it is no number. */
export function realOf(text: string): number {
  const match = REAL.exec(text);
  return match ? Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`) : NaN;
}

/** A bulk data entry with its continuations. `fields[0]` is the second field of its first line. */
export class Card {
  private doubt: { readonly from: number; readonly reason: string } | undefined;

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

  /** Says that the fields still to be added are lost, or can be read in two ways. Only their use is an error. */
  doubtTheRest(reason: string): void {
    this.doubt ??= { from: this.fields.length, reason };
  }

  isBlank(field: number): boolean {
    return !this.fields[field];
  }

  /** Whether any field from `start` up to `end` holds something other than zero. */
  hasAny(start: number, end: number = this.fields.length): boolean {
    for (let field = start; field < end; field++)
      if (this.fields[field] && realOf(this.fields[field]) !== 0) return true;
    return false;
  }

  /** Refuses fields past the entry's last: they are out of place, or belong to another entry. */
  checkLength(count: number): void {
    for (let field = count; field < this.fields.length; field++) {
      if (this.isBlank(field)) continue;
      const cause =
        "a line has 8, or 4 large ones, and one that begins with blanks or a comma continues the one before";
      this.fail(`has more than its ${count} fields, with ${quote(this.text(field))}; ${cause}`);
    }
  }

  /** An identification number. It may be zero or blank only if there is a `fallback`, which a blank stands for. */
  id(field: number, label: string, fallback?: number): number {
    const text = this.text(field);
    if (!text) return fallback ?? this.fail(`${label} is blank`);
    const value = INTEGER.test(text) ? Number(text) : -1;
    if (value > 0 || (value === 0 && fallback !== undefined)) return value;
    return this.refuse(text, `${label} must be a positive whole number`);
  }

  /** A real number; a blank is zero. */
  real(field: number, label: string): number {
    const text = this.text(field);
    const value = text ? realOf(text) : 0;
    return Number.isFinite(value) ? value : this.refuse(text, `${label} must be a finite number`);
  }

  private text(field: number): string {
    if (this.doubt && field >= this.doubt.from) this.fail(this.doubt.reason);
    return this.fields[field] ?? "";
  }

  private refuse(text: string, rule: string): never {
    return REPLICATION.test(text) ? this.fail(NO_REPLICATION, "unsupported") : this.fail(`${rule}, not ${quote(text)}`);
  }
}
