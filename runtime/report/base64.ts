/** A multiple of 3, so that the pieces join without padding. */
const BYTES_PER_PIECE = 3 * 2 ** 13;

export function* base64Pieces(bytes: Uint8Array): Iterable<string> {
  for (let at = 0; at < bytes.length; at += BYTES_PER_PIECE) {
    yield btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + BYTES_PER_PIECE)));
  }
}

export const base64Of = (bytes: Uint8Array): string => [...base64Pieces(bytes)].join("");
