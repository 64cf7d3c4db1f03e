/** The mean of some quantity over one of a row of intervals. */
export interface Mean {
  readonly length: number;
  readonly value: number;
}

/**
 * The parabola that has the given means over an interval and its two nearest neighbours; with fewer, a line or a
 * constant. It gives its value and its rate, a fraction `s` of the way along that interval.
 */
export function parabolaAt(means: readonly Mean[], index: number): (s: number) => { value: number; rate: number } {
  const first = Math.max(0, Math.min(index - 1, means.length - 3));
  const [p, q, r] = means.slice(first, first + 3);
  // Newton's form of the cubic through the integral, from the start of the first interval.
  const [x1, x2] = [p.length, p.length + (q?.length ?? 0)];
  const second = q ? (q.value - p.value) / x2 : 0;
  const third = r ? ((r.value - q.value) / (q.length + r.length) - second) / (x2 + r.length) : 0;
  return (s) => {
    const x = [0, x1, x2][index - first] + s * means[index].length;
    return {
      value: p.value + second * (2 * x - x1) + third * (3 * x * x - 2 * x * (x1 + x2) + x1 * x2),
      rate: 2 * second + third * (6 * x - 2 * (x1 + x2)),
    };
  };
}
