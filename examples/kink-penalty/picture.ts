/** Prints Kiendl's cylinder as SVG: at rest, half way, and pinched by 160 mm. */
import type { CellMeshData } from "bellwright";
import { cylinderMesh, pinchedCylinder } from "./benchmarks.js";
import type { PathStep } from "./shell.js";
import { cosine, normalOf } from "./surface.js";

/** To the right, down, and towards the eye. */
function viewed([x, y, z]: readonly number[]): number[] {
  const [right, back] = [0.94 * x + 0.34 * y, 0.94 * y - 0.34 * x];
  return [right, -0.95 * z - 0.31 * back, 0.31 * z - 0.95 * back];
}

/** The quarter and its mirror images, with the far triangles painted first. */
function polygons({ nodes, triangles }: CellMeshData, step?: PathStep): string[] {
  const places = nodes.map(([x, y, z]) => {
    const { ux = 0, uy = 0, uz = 0 } = step?.solution.at(x, y, z) ?? {};
    return [x + ux, y + uy, z + uz];
  });
  const images = [1, -1].flatMap((a) => [1, -1].map((b) => places.map(([x, y, z]) => viewed([a * x, b * y, z]))));
  const depth = (corners: number[][]): number => corners[0][2] + corners[1][2] + corners[2][2];
  return images
    .flatMap((image) => triangles!.map((row) => row.slice(0, 3).map((node) => image[node])))
    .sort((a, b) => depth(a) - depth(b))
    .map((corners) => {
      const light = Math.round(45 + 45 * Math.abs(cosine(normalOf(corners), [-0.3, -0.8, 0.5])));
      const points = corners.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
      return `<polygon points="${points}" fill="hsl(208,50%,${light}%)"/>`;
    });
}

export function picture(mesh: CellMeshData, steps: readonly PathStep[]): string {
  const views = [undefined, steps[(steps.length >> 1) - 1], steps.at(-1)].flatMap((step, k) => [
    `<g transform="translate(${165 + 335 * k} 150)" stroke="#234" stroke-width="0.3" stroke-linejoin="round">`,
    ...polygons(mesh, step),
    `<text y="192" stroke="none">${(step?.factor ?? 0).toFixed(1)} kN</text></g>`,
  ]);
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1020 355" font-family="sans-serif" font-size="16" text-anchor="middle">',
    '<rect width="1020" height="355" fill="#fff"/>',
    ...views,
    "</svg>",
  ].join("\n");
}

if (process.argv[1]?.endsWith("picture.ts")) {
  const mesh = cylinderMesh([36, 2]);
  console.log(picture(mesh, await pinchedCylinder(mesh)));
}
