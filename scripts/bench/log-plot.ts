export interface Curve {
  readonly name: string;
  readonly points: readonly (readonly [x: number, y: number])[];
}

const FRAME = { left: 70, right: 600, top: 15, bottom: 345 };

/** Okabe and Ito's colours, which most colour-blind readers tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];

/** An axis over whole decades: the place of a value, and the decades' exponents. */
function axis(values: readonly number[], from: number, to: number): { at(value: number): number; decades: number[] } {
  const [low, high] = [Math.floor(Math.log10(Math.min(...values))), Math.ceil(Math.log10(Math.max(...values)))];
  return {
    at: (value) => Math.round(from + ((to - from) * (Math.log10(value) - low)) / (high - low)),
    decades: Array.from({ length: high - low + 1 }, (_, k) => low + k),
  };
}

/** Curves on logarithmic axes, as SVG. */
export function logPlot(curves: readonly Curve[], xLabel: string, yLabel: string): string {
  const { left, right, top, bottom } = FRAME;
  const all = curves.flatMap(({ points }) => points);
  const x = axis(
    all.map(([value]) => value),
    left,
    right,
  );
  const y = axis(
    all.map(([, value]) => value),
    bottom,
    top,
  );
  const parts = [
    `<rect width="640" height="400" fill="white"/>`,
    ...x.decades.map(
      (k) =>
        `<path d="M${x.at(10 ** k)} ${top}V${bottom}" stroke="#ddd"/><text x="${x.at(10 ** k)}" y="${bottom + 18}" text-anchor="middle">${Number(`1e${k}`)}</text>`,
    ),
    ...y.decades.map(
      (k) =>
        `<path d="M${left} ${y.at(10 ** k)}H${right}" stroke="#ddd"/><text x="${left - 6}" y="${y.at(10 ** k) + 4}" text-anchor="end">1e${k}</text>`,
    ),
    `<text x="${(left + right) / 2}" y="${bottom + 42}" text-anchor="middle">${xLabel}</text>`,
    `<text transform="translate(18 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${yLabel}</text>`,
    ...curves.map(({ name, points }, k) => {
      const placed = points.map(([a, b]) => [x.at(a), y.at(b)]);
      const [endX, endY] = placed.at(-1)!;
      const dots = placed.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3.5"/>`).join("");
      const line = `<polyline points="${placed.join(" ")}" fill="none" stroke="${COLOURS[k]}" stroke-width="2"/>`;
      return `<g fill="${COLOURS[k]}">${line}${dots}<text x="${endX - 8}" y="${endY + 12}" text-anchor="end" font-weight="bold">${name}</text></g>`;
    }),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 400" width="640" font-family="sans-serif" font-size="13">\n${parts.join("\n")}\n</svg>\n`;
}
