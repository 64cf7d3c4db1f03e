import { solve } from "../../../../runtime/index.js";

export const [E, nu, h, alpha, density] = [2e5, 0.3, 0.01, 1e-5, 8];
export const D = (E * h ** 3) / (12 * (1 - nu * nu));
export const STEEL = { material: { E, nu, alpha, density }, thickness: h };
/** Without Poisson's ratio a strip is a beam, whose stiffness per width is EI. */
export const STRIP = { material: { E, nu: 0, alpha, density }, thickness: h };
export const EI = (E * h ** 3) / 12;
export const { PI } = Math;

export const run = (model: object, analysis?: object) => solve({ ...model, ...(analysis && { analysis }) } as never);

export const off = (ours: number, theirs: number) => Math.abs(ours / theirs - 1);

export const rectangle = (width: number, height: number, ...cells: number[]) => ({
  rectangle: { width, height, cells },
});

/** A tube about z, over an angle. */
export const tube = (R: number, length: number, cells: number[], angle = 2 * PI) => ({
  mesh: rectangle(angle, length, ...cells),
  surface: { X: `${R} * cos(x)`, Y: `${R} * sin(x)`, Z: "y" },
});

/** Straight walls between points (x, z), each cut into `cuts` pieces, drawn out along y. Shared points are merged. */
export function walls(lines: number[][][], width: number, cuts = 2, across = 1) {
  const [nodes, quadrilaterals] = [[] as number[][], [] as number[][]];
  for (const [[x0, z0], [x1, z1]] of lines) {
    const first = nodes.length;
    for (let i = 0; i <= cuts; i++)
      for (let j = 0; j <= across; j++)
        nodes.push([x0 + ((x1 - x0) * i) / cuts, (width * j) / across, z0 + ((z1 - z0) * i) / cuts]);
    const at = (i: number, j: number) => first + i * (across + 1) + j;
    for (let i = 0; i < cuts; i++)
      for (let j = 0; j < across; j++) quadrilaterals.push([at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
  }
  return { nodes, quadrilaterals, merge: 1e-9 };
}

/** A post of height 1 with an arm of length 1 to each side, 0.2 wide. */
// prettier-ignore
export const TEE = walls([[[0, 0], [0, 1]], [[0, 1], [1, 1]], [[0, 1], [-1, 1]]], 0.2);
export const FOOT = { on: { where: "z < 1e-9" }, type: "clamped" };
export const TIP = { where: "x > 0.999" };

export const cross = (a: number[], b: number[]) =>
  a.map((_, i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);

/** A vector turned about a unit axis, by the formula of Rodrigues. */
export function turned(v: number[], axis: number[], angle: number) {
  const along = axis.reduce((sum, part, i) => sum + part * v[i], 0) * (1 - Math.cos(angle));
  return v.map((part, i) => part * Math.cos(angle) + cross(axis, v)[i] * Math.sin(angle) + axis[i] * along);
}

export const gap = (a: readonly number[], b: readonly number[]) => Math.hypot(...a.map((part, i) => part - b[i]));
export const displacement = ({ ux, uy, uz }: Record<string, number>) => [ux, uy, uz];
