/** Lamination theory by the formulas of Jones (1999), and Navier's solutions by those of Reddy (2004). */
import { solveRegular } from "../../../../runtime/mesh/small-systems.js";

/** Pagano's graphite and epoxy, with expansions and a density. */
export const FIBRE = {
  E1: 25,
  E2: 1,
  nu12: 0.25,
  G12: 0.5,
  G13: 0.5,
  G23: 0.2,
  density: 1,
  alpha1: 1e-3,
  alpha2: 3e-2,
};
export const Q = [25, 0.25, 1].map((modulus) => modulus / (1 - 0.25 ** 2 / 25));

export const stackOf = (angles: number[], h: number) =>
  angles.map((angle) => ({ material: FIBRE, thickness: h / angles.length, angle }));

const cosSin = (degrees: number) => [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));

function turnedQ(angle: number): number[][] {
  const [[c, s], [Q11, Q12, Q22], Q66] = [cosSin(angle), Q, FIBRE.G12];
  const [cs, sum] = [c * c * s * s, c ** 4 + s ** 4];
  const [p, q] = [Q11 - Q12 - 2 * Q66, Q12 - Q22 + 2 * Q66];
  const q12 = (Q11 + Q22 - 4 * Q66) * cs + Q12 * sum;
  const [q16, q26] = [p * c ** 3 * s + q * c * s ** 3, p * c * s ** 3 + q * c ** 3 * s];
  return [
    [Q11 * c ** 4 + 2 * (Q12 + 2 * Q66) * cs + Q22 * s ** 4, q12, q16],
    [q12, Q11 * s ** 4 + 2 * (Q12 + 2 * Q66) * cs + Q22 * c ** 4, q26],
    [q16, q26, (Q11 + Q22 - 2 * Q12 - 2 * Q66) * cs + Q66 * sum],
  ];
}

export function stiffnessOf(angles: number[], h: number): number[][] {
  const z = (k: number) => h * (k / angles.length - 0.5);
  const six = [0, 1, 2, 3, 4, 5];
  return six.map((i) =>
    six.map((j) => {
      const n = 1 + Math.floor(i / 3) + Math.floor(j / 3);
      return angles.reduce(
        (sum, angle, k) => sum + (turnedQ(angle)[i % 3][j % 3] * (z(k + 1) ** n - z(k) ** n)) / n,
        0,
      );
    }),
  );
}

/** The stresses along and across the fibres, and their shear, at the height z and a temperature. */
export function fibreStress(angle: number, strains: number[], z: number, T = 0) {
  const [[c, s], [xx, yy, xy]] = [cosSin(angle), [0, 1, 2].map((i) => strains[i] + z * strains[3 + i])];
  const e1 = c * c * xx + s * s * yy + c * s * xy - FIBRE.alpha1 * T;
  const e2 = s * s * xx + c * c * yy - c * s * xy - FIBRE.alpha2 * T;
  const shear = 2 * c * s * (yy - xx) + (c * c - s * s) * xy;
  return { s11: Q[0] * e1 + Q[1] * e2, s22: Q[1] * e1 + Q[2] * e2, s12: FIBRE.G12 * shear };
}

/** The strains of a free laminate that is heated by `T + dT z / h`. */
export function freeStrains(angles: number[], h: number, T: number, dT = 0): number[] {
  const heat = [0, 0, 0, 0, 0, 0];
  angles.forEach((angle, k) => {
    const [[c, s], { alpha1, alpha2 }] = [cosSin(angle), FIBRE];
    const alpha = [alpha1 * c * c + alpha2 * s * s, alpha1 * s * s + alpha2 * c * c, 2 * c * s * (alpha1 - alpha2)];
    const moment = (n: number) =>
      (h ** n * (((k + 1) / angles.length - 0.5) ** n - (k / angles.length - 0.5) ** n)) / n;
    turnedQ(angle).forEach((row, i) => {
      const stress = row.reduce((sum, entry, j) => sum + entry * alpha[j], 0);
      for (const n of [1, 2]) heat[i + 3 * (n - 1)] += stress * (T * moment(n) + (dT / h) * moment(n + 1));
    });
  });
  return [...solveRegular(stiffnessOf(angles, h), heat)];
}

/**
 * A simply supported a by b plate under the pressure sin(pi x / a) sin(pi y / b). The edges of a cross-ply plate are held
 * along themselves, and those of an angle-ply plate along their normals. `S` is its stiffness in shear along x and y.
 * Gives the deflection at the centre, and the six strains there and at the origin.
 */
export function navier(ABD: number[][], [a, b]: number[], kind: "cross" | "angle", S?: number[]) {
  const [p, q] = [Math.PI / a, Math.PI / b];
  // By unknown (u, v, w, and the shear strains): the amplitudes of the strains in sin sin, and in cos cos.
  const stretching =
    kind === "cross"
      ? [
          [
            [-p, 0, 0, 0, 0, 0],
            [0, 0, q, 0, 0, 0],
          ],
          [
            [0, -q, 0, 0, 0, 0],
            [0, 0, p, 0, 0, 0],
          ],
        ]
      : [
          [
            [0, 0, -q, 0, 0, 0],
            [p, 0, 0, 0, 0, 0],
          ],
          [
            [0, 0, -p, 0, 0, 0],
            [0, q, 0, 0, 0, 0],
          ],
        ];
  const shearing = [
    [
      [0, 0, 0, -p, 0, 0],
      [0, 0, 0, 0, 0, q],
    ],
    [
      [0, 0, 0, 0, -q, 0],
      [0, 0, 0, 0, 0, p],
    ],
  ];
  const modes = [
    ...stretching,
    [
      [0, 0, 0, p * p, q * q, 0],
      [0, 0, 0, 0, 0, -2 * p * q],
    ],
    ...(S ? shearing : []),
  ];
  const energy = (e: number[], f: number[]) =>
    ABD.reduce((sum, row, i) => sum + e[i] * row.reduce((own, entry, j) => own + entry * f[j], 0), 0);
  const K = modes.map((e, i) =>
    modes.map((f, j) => energy(e[0], f[0]) + energy(e[1], f[1]) + (i === j && i > 2 ? S![i - 3] : 0)),
  );
  const x = solveRegular(
    K,
    modes.map((_, i) => Number(i === 2)),
  );
  const [centre, corner] = [0, 1].map((k) =>
    ABD.map((_, i) => modes.reduce((sum, mode, m) => sum + x[m] * mode[k][i], 0)),
  );
  return { w: x[2], centre, corner };
}

/** The greatest difference between two sets of ply stresses, over the greatest stress of the second. */
export function misfit(found: object[], expected: object[]): number {
  const [a, b] = [found, expected].map((list) => list.flatMap((each) => Object.values(each) as number[]));
  return a.length === b.length
    ? Math.max(...b.map((value, i) => Math.abs(a[i] - value))) / Math.max(...b.map(Math.abs))
    : NaN;
}

/** By ply, on its bottom and then on its top. */
export const plyStressesOf = (angles: number[], h: number, strains: number[], T = 0, dT = 0) =>
  angles.flatMap((angle, k) =>
    [k, k + 1]
      .map((face) => face / angles.length - 0.5)
      .map((part) => fibreStress(angle, strains, part * h, T + part * dT)),
  );

export const facesOf = ({ plies }: { plies: readonly { bottom: object; top: object }[] }) =>
  plies.flatMap(({ bottom, top }) => [bottom, top]);
