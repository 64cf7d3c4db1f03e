import { Matrix, solve } from "ml-matrix";

export interface Rigidity {
  EI: number;
  GJ?: number;
}

/** The n-th derivative of sin(k x). */
const sine = (k: number, x: number, n: number) => k ** n * Math.sin(k * x + (n * Math.PI) / 2);

/**
 * Levy's series for a strip with D = 1 under unit pressure, simply supported at x = 0 and 1. It has beams, whose ends
 * cannot twist, along some lines y = const; the first and the last are its edges. Each term is Y(y) sin(m pi x).
 */
export function levy(lines: ({ y: number } & Rigidity)[], nu = 0.3, terms = 400) {
  const panels = lines.length - 1;
  const series = Array.from({ length: terms }, (_, i) => {
    const k = (2 * i + 1) * Math.PI;
    /** The n-th derivative of Y in a panel, over k^n: weights on all constants, and then the particular part. */
    function row(panel: number, y: number, n: number): number[] {
      const out = Array<number>(4 * panels + 1).fill(0);
      if (panel < 0 || panel >= panels) return out;
      const [a, b, sign] = [k * (y - lines[panel].y), k * (lines[panel + 1].y - y), (-1) ** n];
      out.splice(
        4 * panel,
        4,
        sign * Math.exp(-a),
        sign * (a - n) * Math.exp(-a),
        Math.exp(-b),
        (b - n) * Math.exp(-b),
      );
      out[4 * panels] = n === 0 ? 4 / k ** 5 : 0;
      return out;
    }
    const equations = lines.flatMap(({ y, EI, GJ = 0 }, line) => {
      const jump = (n: number) => row(line, y, n).map((above, j) => above - row(line - 1, y, n)[j]);
      const own = (n: number) => row(Math.min(line, panels - 1), y, n);
      const sum = (...parts: [number, number[]][]) =>
        own(0).map((_, j) => parts.reduce((s, [f, r]) => s + f * r[j], 0));
      return [
        sum([1, jump(3)], [nu - 2, jump(1)], [EI * k, own(0)]),
        sum([1, jump(2)], [-nu, jump(0)], [-GJ * k, own(1)]),
        ...(line > 0 && line < panels ? [jump(0), jump(1)] : []),
      ];
    });
    const [left, right] = [equations.map((each) => each.slice(0, -1)), equations.map((each) => -each.at(-1)!)];
    const constants = [...solve(new Matrix(left), Matrix.columnVector(right)).to1DArray(), 1];
    const Y = (panel: number, y: number, n: number) =>
      k ** n * row(panel, y, n).reduce((s, v, j) => s + v * constants[j], 0);
    return { k, Y, onLines: lines.map(({ y }, line) => [0, 1].map((n) => Y(Math.min(line, panels - 1), y, n))) };
  });

  /** A derivative of w; on a line, as seen from above it. */
  function w(x: number, y: number, dx = 0, dy = 0): number {
    const panel = Math.min(
      panels - 1,
      lines.findLastIndex((line) => line.y <= y),
    );
    return series.reduce((sum, { k, Y }) => sum + Y(panel, y, dy) * sine(k, x, dx), 0);
  }
  function beam(line: number, x: number) {
    const { EI, GJ = 0 } = lines[line];
    const along = (dx: number, dy = 0) =>
      series.reduce((sum, { k, onLines }) => sum + onLines[line][dy] * sine(k, x, dx), 0);
    return { w: along(0), moment: -EI * along(2), shear: -EI * along(3), torque: -GJ * along(1, 1) };
  }
  return { w, beam };
}

/** The root of a function that changes sign once between two values. */
export function rootOf(f: (x: number) => number, low: number, high: number): number {
  const middle = (low + high) / 2;
  if (high - low < 1e-12 * high) return middle;
  return f(middle) > 0 === f(high) > 0 ? rootOf(f, low, middle) : rootOf(f, middle, high);
}

export const sumOverOdd = (term: (n: number) => number, count = 200): number =>
  Array.from({ length: count }, (_, i) => term(2 * i + 1)).reduce((sum, each) => sum + each);
