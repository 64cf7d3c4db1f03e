/**
 * The indices from `first` to `last` that are enough to draw a line. Each run of `stride` points keeps its ends and the
 * extremes of each coordinate, so that no peak is lost.
 */
export function thinned(
  coordinates: readonly (readonly number[])[],
  first: number,
  last: number,
  stride: number,
): number[] {
  const kept: number[] = [];
  for (let from = first; from <= last; from += stride) {
    const to = Math.min(from + stride - 1, last);
    const extremes = coordinates.flatMap((values) => {
      let [least, most] = [from, from];
      for (let i = from + 1; i <= to; i++) {
        if (values[i] < values[least]) least = i;
        if (values[i] > values[most]) most = i;
      }
      return [least, most];
    });
    kept.push(...new Set([from, ...extremes.sort((a, b) => a - b), to]));
  }
  return kept;
}
