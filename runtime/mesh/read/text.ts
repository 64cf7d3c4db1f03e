import { ModelError } from "../../errors.js";

/** The most bytes that a file may have: JavaScript's strings end a little above this. */
export const MAX_FILE_BYTES = 500_000_000;

/** Refuses a file past the limit. */
export function checkFileSize(bytes: Uint8Array, fileName: string): void {
  if (bytes.length <= MAX_FILE_BYTES) return;
  throw new ModelError("too-large", fileName, `the file is past the limit of ${MAX_FILE_BYTES / 1e6} MB`);
}

/**
 * The text of a file as people save it, with every line ending in `\n`. UTF-8 and UTF-16 are read with or without a
 * byte-order mark; bytes that are neither are taken as Windows-1252.
 *
 * @throws ModelError if the file is not text.
 */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  checkFileSize(bytes, fileName);
  const fail = (reason: string): never => {
    throw new ModelError("invalid-file", fileName, reason);
  };
  const mark = String.fromCharCode(...bytes.subarray(0, 4));
  if (mark === "\xff\xfe\0\0" || mark === "\0\0\xfe\xff") fail("the file is in UTF-32; save it as UTF-8");
  const wide = wideEncoding(bytes);
  const text = wide
    ? (decodeStrictly(bytes, wide) ?? fail("the file begins as UTF-16, but is cut short or damaged"))
    : decodeNarrow(mark.startsWith("\xef\xbb\xbf") ? bytes.subarray(3) : bytes);
  if (text.includes("\0")) fail("the file is not text: it holds zero bytes");
  // DOS ended its files with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r\r\n|\r\n?/g, "\n");
}

/** UTF-16, if the file has its mark, or begins with the zeros that it gives ASCII in every other byte. */
export function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 512);
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += +(byte === 0)));
  if (Math.max(...zeros) <= start.length / 8 || Math.min(...zeros) > Math.max(...zeros) / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The characters of the bytes 80 to 9F in Windows-1252, where Latin-1 has control codes. Five bytes have none. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** UTF-8, or else Windows-1252. */
export function decodeNarrow(bytes: Uint8Array): string {
  return (
    decodeStrictly(bytes, "utf-8") ??
    // Some versions of Node decode it as Latin-1.
    new TextDecoder("windows-1252").decode(bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80])
  );
}

/** The text, unless the bytes are not in that encoding. */
export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Some of a file's text in quotes, short and printable, for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

/** "1 node", "2 nodes". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
