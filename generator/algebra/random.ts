/** A seeded source of numbers from 0 up to 1: the same on every run and machine. */
export function seededRandom(seed: number): () => number {
  let state = BigInt(seed);
  return () => {
    // Knuth's 64-bit linear congruence; its high bits are the good ones.
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 11n) / 2 ** 53;
  };
}
