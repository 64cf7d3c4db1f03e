import { Matrix, solve } from "ml-matrix";

const { PI, sinh, cosh } = Math;
const NU = 0.3;

type Amplitudes = Record<"w" | "Myy" | "Mxy" | "Qy", number>;

/**
 * Levy's solution for a thick unit square with D = 1, under the pressure sin(pi x), and hard at x = 0 and 1. The sections
 * turn by the gradient of f(y) sin(pi x), plus the curl of a boundary layer C sinh(mu y) cos(pi x), with y from the middle.
 */
export function levy(S: number, edges: "soft" | "free"): (y: number) => Amplitudes {
  const mu = Math.sqrt(PI * PI + (2 * S) / (1 - NU));
  /** For f = P / pi^4 + A cosh(pi y) + B pi y sinh(pi y). */
  function amplitudes([A, B, C, P]: readonly number[], y: number): Amplitudes {
    const shapes = [cosh(PI * y), sinh(PI * y)];
    const derivative = (k: number): number =>
      PI ** k * ((A + k * B) * shapes[k % 2] + B * PI * y * shapes[1 - (k % 2)]);
    const [f, f1, f2, f3] = [P / PI ** 4 + derivative(0), derivative(1), derivative(2), derivative(3)];
    return {
      w: f - (f2 - PI * PI * f) / S,
      Myy: NU * PI * PI * f - f2 - (1 - NU) * C * PI * mu * cosh(mu * y),
      Mxy: ((NU - 1) / 2) * (2 * PI * f1 + C * (mu * mu + PI * PI) * sinh(mu * y)),
      Qy: PI * PI * f1 - f3 - S * C * PI * sinh(mu * y),
    };
  }
  const [A, B, C, P] = [0, 1, 2, 3].map((i) => {
    const { w, Myy, Mxy, Qy } = amplitudes(
      [0, 1, 2, 3].map((j) => Number(i === j)),
      0.5,
    );
    return [edges === "soft" ? w : Qy, Myy, Mxy];
  });
  const constants = solve(new Matrix([A, B, C]).transpose(), Matrix.columnVector(P).neg()).to1DArray();
  return (y) => amplitudes([...constants, 1], y);
}
