/** A seeded stream of numbers in [-1, 1), by Marsaglia's xorshift, so that every run gives the same answer. */
export function randomStream(seed = 0x2545f491): () => number {
  let state = seed | 0;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}
