/**
 * What the theories' stress resultants share. They use no field, so that one kernel serves all elements of a theory:
 * it takes the fields and their derivatives at a point as coefficients.
 */
import type { FormOptions, Operand, Value } from "../language/index.js";
import { abs, add, divide, dot, ifLess, matrix, power, real, reals, sqrt, subtract } from "../language/index.js";
import { symmetricMatrix, tensor, times } from "../language/index.js";

type Results = Record<string, Value>;

/** The deflection and its slopes; the displacement in the surface and its gradient. */
export const deflection = { w: real, dw: reals(2) };
export const displacement = { u: reals(2), du: matrix(2, 2) };

/** The laws of a section: D is per thickness h cubed, and DchiT per h squared and per degree of dT; G and GeT give stresses. */
export const inBending = { D: symmetricMatrix(3), DchiT: reals(3), h: real, dT: real };
export const inStretching = { G: symmetricMatrix(3), GeT: reals(3), hm: real, T: real };

export const momentsOf = (curvature: Operand, { D, DchiT, h, dT }: Record<keyof typeof inBending, Value>): Value =>
  times(power(h, 2), subtract(times(h, times(D, curvature)), times(dT, DchiT)));

export const stressesOf = (strain: Operand, { G, GeT, T }: Record<keyof typeof inStretching, Value>): Value =>
  subtract(times(G, strain), times(T, GeT));

/** Q = div M, from the derivatives of (Mxx, Myy, Mxy) along x and along y. */
export const shearForcesOf = ([alongX, alongY]: Iterable<Value>): Value =>
  tensor([add(alongX.at(0), alongY.at(2)), add(alongX.at(2), alongY.at(1))]);

/** A vector's components, each under the name followed by its own ending. */
export const named = (name: string, vector: Value, endings: readonly string[] = ["x", "y"]): Results =>
  Object.fromEntries(endings.map((ending, i) => [name + ending, vector.at(i)]));

export const components = (name: string, stress: Value): Results => named(name, stress, ["xx", "yy", "xy"]);

export function principal(name: string, [xx, yy, xy]: Value): Results {
  const mean = times(0.5, add(xx, yy));
  const radius = sqrt(add(power(times(0.5, subtract(xx, yy)), 2), power(xy, 2)));
  return named(name, tensor([add(mean, radius), subtract(mean, radius)]), ["1", "2"]);
}

export function vonMises([xx, yy, xy]: Value, zz: Operand = 0): Value {
  const differences = [subtract(xx, yy), subtract(yy, zz), subtract(zz, xx)];
  return sqrt(add(times(0.5, dot(differences, differences)), times(3, power(xy, 2))));
}

/**
 * The moments that bars along x and y must resist on the side that M stretches (Wood 1968; Armer 1968). Where one
 * direction needs no bars, its compression takes some of the twisting from the other.
 */
function woodArmer([xx, yy, xy]: Value): Value {
  const twisting = abs(xy);
  const needed = (own: Value, other: Value): Value => {
    const shared = add(own, ifLess(add(other, twisting), 0, divide(power(xy, 2), abs(other)), twisting));
    return ifLess(shared, 0, 0, shared);
  };
  return tensor([needed(xx, yy), needed(yy, xx)]);
}

/** Values about zero take every sign in turn, so that verification reaches each case of the design moments. */
export const aboutZero = (...names: string[]): Pick<FormOptions, "sampleInputs"> => ({
  sampleInputs: { c: Object.fromEntries(names.map((name) => [name, 0])) },
});

/** The stresses of bending on the +z face. */
const onFace = (M: Value, h: Value): Value => times(divide(6, power(h, 2)), M);

export const plateResults = (M: Value, Q: Value, { w, dw, h }: Record<"w" | "dw" | "h", Value>): Results => ({
  w,
  ...named("w", dw),
  ...components("M", M),
  ...principal("M", M),
  ...named("Q", Q),
  ...components("s", onFace(M, h)),
  vonMises: vonMises(onFace(M, h)),
  ...named("M", woodArmer(M), ["xBottom", "yBottom"]),
  ...named("M", times(-1, woodArmer(times(-1, M))), ["xTop", "yTop"]),
});

/** In plane strain, `lateral` has nu and E alpha; in plane stress it is zero. */
export function planeResults(
  stress: Value,
  { u, hm, T, lateral }: Record<"u" | "hm" | "T" | "lateral", Value>,
): Results {
  return planeStresses(stress, dot(lateral, [add(stress.at(0), stress.at(1)), times(-1, T)]), u, hm);
}

export function planeStresses(stress: Value, szz: Value, u: Value, hm: Value): Results {
  return {
    ...named("u", u),
    u: sqrt(dot(u, u)),
    ...components("N", times(hm, stress)),
    ...components("s", stress),
    ...principal("s", stress),
    vonMises: vonMises(stress, szz),
    szz,
  };
}

/** `stress` is that of stretching, and `u` lies along the local axes. */
export function shellResults(
  stress: Value,
  M: Value,
  u: Value,
  { w, hm, h }: Record<"w" | "hm" | "h", Value>,
): Results {
  const N = times(hm, stress);
  const [outer, inner] = [add, subtract].map((combine) => vonMises(combine(stress, onFace(M, h))));
  return {
    w,
    ...named("u", u),
    ...components("N", N),
    ...components("M", M),
    ...principal("N", N),
    ...principal("M", M),
    vonMises: ifLess(outer, inner, inner, outer),
  };
}
