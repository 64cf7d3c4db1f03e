import { ModelError } from "../../errors.js";
import { quote } from "./text.js";

const [LF, CR, SPACE, DOLLAR, MINUS, ZERO] = [10, 13, 32, 36, 45, 48];
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** How a binary file writes its numbers. */
export interface BinaryLayout {
  readonly littleEndian: boolean;
  readonly sizeBytes: number;
  readonly realBytes: number;
}

/** Reads the lines and numbers of a Gmsh file, as text or, once `binary` is set, as binary. */
export class GmshCursor {
  position = 0;
  binary: BinaryLayout | undefined;
  /** The section being read, for messages. */
  section = "";
  private readonly view: DataView;
  /** Where the last line or number began. */
  private last = 0;
  private withinRecord = false;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly fileName: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** The file's name, with the line or, in a binary file, the byte. */
  where(position: number): string {
    if (this.binary) return `${this.fileName}, byte ${position}`;
    let line = 1;
    for (let i = 0; i < position; i++) {
      if (this.bytes[i] === LF || (this.bytes[i] === CR && this.bytes[i + 1] !== LF)) line++;
    }
    return `${this.fileName}:${line}`;
  }

  fail(reason: string, position: number = this.last): never {
    throw new ModelError("invalid-file", this.where(position), reason);
  }

  /** The next line that is not blank, without its indent; undefined at the end of the file. */
  line(): Uint8Array | undefined {
    const { bytes } = this;
    this.skipSpace();
    if (this.position >= bytes.length) return undefined;
    this.last = this.position;
    while (this.position < bytes.length && bytes[this.position] !== LF && bytes[this.position] !== CR) this.position++;
    const line = bytes.subarray(this.last, this.position);
    this.position += bytes[this.position] === CR && bytes[this.position + 1] === LF ? 2 : 1;
    return line;
  }

  /** Begins a record, which as text is one line, and returns its position. */
  beginRecord(): number {
    if (!this.binary) this.skipSpace();
    this.withinRecord = true;
    return this.position;
  }

  endRecord(): void {
    if (!this.binary) {
      this.skipSpace();
      if (this.bytes[this.position] > SPACE) this.fail(`this line of $${this.section} has too many numbers`);
    }
    this.withinRecord = false;
  }

  /** A C `int`. */
  int(): number {
    return this.binary ? this.view.getInt32(this.take(4), this.binary.littleEndian) : this.wholeNumber();
  }

  /** A C `size_t`. */
  size(): number {
    const { binary, view } = this;
    let value: number;
    if (!binary) value = this.wholeNumber();
    else if (binary.sizeBytes === 4) value = view.getUint32(this.take(4), binary.littleEndian);
    else {
      const at = this.take(8);
      const { littleEndian: little } = binary;
      value = view.getUint32(little ? at : at + 4, little) + view.getUint32(little ? at + 4 : at, little) * 2 ** 32;
    }
    return value >= 0 && value <= Number.MAX_SAFE_INTEGER ? value : this.fail(`${value} is no tag or count`);
  }

  /** A count of things to come, which the rest of the file must have room for. */
  count(what: string, value: number = this.size()): number {
    if (value >= 0 && value <= this.bytes.length - this.position) return value;
    return this.fail(
      `the file announces ${value} ${what}, but has no room for them: it is truncated, or the count is wrong`,
    );
  }

  /** A count that stands as text on its own line, in binary files too. */
  countLine(what: string): number {
    const value = this.wholeNumber();
    while (this.bytes[this.position] === SPACE) this.position++;
    if (this.binary && this.bytes[this.position] === CR) this.position++;
    if (this.binary) this.take(1);
    return this.count(what, value);
  }

  real(): number {
    const { binary, view } = this;
    if (binary?.realBytes === 4) return view.getFloat32(this.take(4), binary.littleEndian);
    if (binary) return view.getFloat64(this.take(8), binary.littleEndian);
    const token = this.token();
    return DECIMAL.test(token) ? Number(token) : this.unexpected(token, "a number");
  }

  /** Passes over a real number that is not used, and so may be anything, such as the box of an empty entity. */
  skipReals(count: number): void {
    if (this.binary) this.take(count * this.binary.realBytes);
    else for (let i = 0; i < count; i++) this.token();
  }

  private take(count: number): number {
    this.last = Math.min(this.position, this.bytes.length);
    this.position += count;
    return this.position > this.bytes.length ? this.truncated() : this.last;
  }

  truncated(): never {
    return this.fail(`the file ends inside $${this.section}: it is truncated`);
  }

  private wholeNumber(): number {
    const { bytes } = this;
    const start = this.startToken();
    const first = bytes[start] === MINUS ? start + 1 : start;
    let value = 0;
    let at = first;
    for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) value = 10 * value + (bytes[at] - ZERO);
    if (at === first || at - first > 16 || bytes[at] > SPACE) return this.unexpected(this.token(), "a whole number");
    this.position = at;
    return first > start ? -value : value;
  }

  private token(): string {
    const { bytes } = this;
    const start = this.startToken();
    let token = "";
    for (; bytes[this.position] > SPACE; this.position++) {
      if (this.position - start > 400) this.unexpected(token, "a number");
      token += String.fromCharCode(bytes[this.position]);
    }
    return token;
  }

  private startToken(): number {
    this.skipSpace();
    if (this.position >= this.bytes.length) this.truncated();
    if (this.bytes[this.position] <= SPACE) this.fail(`this line of $${this.section} has too few numbers`);
    this.last = this.position;
    if (this.bytes[this.position] === DOLLAR)
      this.fail(`$${this.section} ends early: it holds less than its counts say`);
    return this.position;
  }

  private skipSpace(): void {
    const { bytes, withinRecord } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] <= SPACE && !(withinRecord && (bytes[at] === LF || bytes[at] === CR))) at++;
    this.position = at;
  }

  private unexpected(token: string, expected: string): never {
    return this.fail(`expected ${expected} in $${this.section}, but found ${quote(token)}`);
  }
}
