/** Prints a prolate and an oblate shape as SVG, coloured by their mean curvature. */
import { interpolateViridis } from "d3-scale-chromatic";
import { spheroid } from "./shapes.js";
import { type Shape, equilibriumShape } from "./solve.js";
import { type Vector, areaVector, flatTriangles, unit } from "./triangles.js";

const [PANEL, HEIGHT, RADIUS] = [360, 270, 68];

/** A shape of area 4 pi about the origin. Its z axis points up, and is tipped towards the eye and then to the right. */
export interface View {
  readonly shape: Shape;
  readonly caption: string;
  readonly tip: number;
  readonly lean: number;
}

/** To the right, up, and towards the eye. */
function seen([x, y, z]: Vector, { tip, lean }: View): Vector {
  const up = y * Math.sin(tip) + z * Math.cos(tip);
  return [
    x * Math.cos(lean) + up * Math.sin(lean),
    up * Math.cos(lean) - x * Math.sin(lean),
    z * Math.sin(tip) - y * Math.cos(tip),
  ];
}

/** The faces that look towards the eye, from the back to the front. */
function faces(view: View, middle: number, colourOf: (H: number, light: number) => string): string[] {
  const { nodes, triangles } = flatTriangles(view.shape.mesh);
  const points = nodes.map((node) => seen(node, view));
  const mean = (corners: readonly number[], of: (node: number) => number): number =>
    corners.reduce((sum, node) => sum + of(node), 0) / 3;
  const depth = (corners: readonly number[]): number => mean(corners, (node) => points[node][2]);
  return triangles
    .toSorted((a, b) => depth(a) - depth(b))
    .flatMap((corners) => {
      const [a, b, c] = corners.map((node) => points[node]);
      const [, up, facing] = unit(areaVector(a, b, c));
      const outline = [a, b, c].map(([x, y]) => `${(middle + RADIUS * x).toFixed(1)} ${(105 - RADIUS * y).toFixed(1)}`);
      const colour = colourOf(
        mean(corners, (node) => view.shape.meanCurvature[node]),
        0.72 + 0.22 * facing + 0.15 * up,
      );
      return facing > 0 ? [`<path d="M${outline.join(" ")}z" fill="${colour}"/>`] : [];
    });
}

export function picture(views: readonly View[]): string {
  const all = views.flatMap(({ shape }) => shape.meanCurvature);
  const [low, high, width] = [Math.min(...all), Math.max(...all), PANEL * views.length];
  function colourOf(H: number, light: number): string {
    const channels = interpolateViridis((H - low) / (high - low)).match(/\w\w/g)!;
    return `#${channels
      .map((hex) =>
        Math.round(parseInt(hex, 16) * light)
          .toString(16)
          .padStart(2, "0"),
      )
      .join("")}`;
  }
  const text = (x: number, y: number, words: string): string => `<text x="${x}" y="${y}">${words}</text>`;
  const band = (k: number): string =>
    `<path d="M${width / 2 - 100 + 10 * k} 246h10v12h-10z" fill="${interpolateViridis((k + 0.5) / 20)}"/>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${HEIGHT}" font-family="sans-serif" font-size="13" text-anchor="middle">`,
    `<rect width="${width}" height="${HEIGHT}" fill="#fff"/><g stroke="#0003" stroke-width="0.3">`,
    ...views.flatMap((view, k) => faces(view, PANEL * (k + 0.5), colourOf)),
    "</g>",
    ...views.map(({ caption }, k) => text(PANEL * (k + 0.5), 220, caption)),
    ...Array.from({ length: 20 }, (_, k) => band(k)),
    text(width / 2 - 135, 257, `H = ${low.toFixed(2)}`),
    text(width / 2 + 122, 257, high.toFixed(2)),
    "</svg>",
  ].join("\n");
}

if (process.argv[1]?.endsWith("picture.ts")) {
  const shapeOf = (ratio: number, reducedVolume: number): Promise<Shape> =>
    equilibriumShape(spheroid(ratio, 2), { area: 4 * Math.PI, reducedVolume });
  const prolate = { shape: await shapeOf(1.5, 0.7), caption: "Prolate, v = 0.7", tip: 0.2, lean: 1.35 };
  const oblate = { shape: await shapeOf(0.6, 0.6), caption: "Oblate, v = 0.6", tip: 0.6, lean: 0.15 };
  console.log(picture([prolate, oblate]));
}
