/** Second opinions on the exact algebra, from two computer algebra systems. Both compare fractions, not decimals. */
// @ts-expect-error The package has no types.
import algebrite from "algebrite";
import { CELLS } from "../../runtime/cells.js";
import { range, tabled } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { seededRandom } from "../algebra/random.js";
import { Rational } from "../algebra/rational.js";
import { restrict } from "../algebra/simplex.js";
import { patchesOf } from "../derive/domain.js";
import { toReference } from "../derive/geometry-map.js";
import { pullBack, slotPolynomials } from "../derive/pull-back.js";
import type { IntegralForm } from "../language/form.js";
import { referenceTensor } from "../derive/reference-tensors.js";
import type { ShapeFunctions } from "../derive/shape-functions.js";
import { combination, pieceOf } from "../derive/span.js";
import { nerdamer } from "../emit/nerdamer.js";
import type { PlacedFunctional } from "../language/field.js";
import { planeTriangle } from "../language/plane-triangle.js";
import { corners, endOf, pieceHolding, rationalTriangle, startOf } from "../language/triangle.js";
import { constant, substitution } from "../program/expression.js";
import type { Check } from "./check.js";
import { check, reported } from "./check.js";
import { subjectsOf } from "./stations.js";

const SAMPLES = 2;

const picker = (seed: number): (<T>(items: readonly T[]) => T) => {
  const random = seededRandom(seed);
  return (items) => items[Math.floor(random() * items.length)];
};

/** Whether a system gets our value; undefined if it gives no fraction, or breaks down. */
type Verdict = boolean | undefined;

function fractionFrom(ask: () => string): Rational | undefined {
  try {
    const [, numerator, denominator = "1"] = /^(-?\d+)(?:\/(\d+))?$/.exec(ask().trim()) ?? [];
    return numerator === undefined ? undefined : Rational.of(BigInt(numerator), BigInt(denominator));
  } catch {
    return undefined;
  }
}

/** The check that a system's verdicts make, if it was asked at all. */
export function secondOpinion(system: string, what: string, verdicts: readonly Verdict[]): Check[] {
  const [disputed, lacking] = [false, undefined].map((kind) => verdicts.filter((verdict) => verdict === kind).length);
  if (verdicts.length === 0) return [];
  const of = `of ${verdicts.length} sampled ${what}`;
  if (disputed === 0 && lacking > 0) return [reported(system, NaN, `it could not work out ${lacking} ${of}`)];
  return [check(system, disputed, `it disputes ${disputed} ${of}`)];
}

const [X, Y] = ["x", "y"].map((name) => Polynomial.variable(name));
const inUnitTriangle = { L0: Polynomial.one.sub(X).sub(Y), L1: X, L2: Y };

/** The integral of x^a y^b over the unit triangle. nerdamer rounds long fractions, so it never sees a coefficient. */
const monomialIntegral = tabled((a: number, b: number) =>
  fractionFrom(() => {
    const inner = nerdamer
      .integrate(nerdamer(`x^${a}*y^${b}`), "y")
      .sub("y", "1-x")
      .expand();
    return nerdamer.integrate(inner, "x").sub("x", "1").text("fractions");
  }),
);

/** nerdamer's verdicts on sampled entries of the first form's reference tensors. */
function integralVerdicts(shapes: ShapeFunctions): Verdict[] {
  const form = Object.values(shapes.element.forms).find(
    (each): each is IntegralForm => each.kind === "matrix" || each.kind === "vector",
  );
  const cell = form && subjectsOf(shapes.element)(form)[0].integrals.find(({ domain }) => domain.kind === "cell");
  if (!cell?.terms.length) return [];
  const [pick, terms] = [picker(2011), pullBack(shapes, cell.terms)];
  return range(terms.length === 0 ? 0 : SAMPLES).map(() => {
    const { test, trial } = pick(terms);
    const [i, j] = [test, trial].map((slot) => pick(range(slot?.part.reference.functions.length ?? 1)));
    const split = [test, trial].some((slot) => slot && slot.part.reference.functions[0].length > 1);
    const patches = patchesOf(CELLS.triangle, cell.domain, split);
    const integrals = patches.flatMap(({ piece, corners: patch }) => {
      const factors = [slotPolynomials(test, piece)[i], trial ? slotPolynomials(trial, piece)[j] : Polynomial.one];
      const [f, g] = factors.map((factor) => restrict(factor, patch).substitute(inUnitTriangle).terms);
      return f.flatMap((s) =>
        g.map((t) => {
          const [a, b] = ["x", "y"].map((axis) => (s.powers[axis] ?? 0) + (t.powers[axis] ?? 0));
          return monomialIntegral(a, b)?.mul(s.coefficient).mul(t.coefficient);
        }),
      );
    });
    if (!integrals.every((integral) => integral !== undefined)) return undefined;
    const [ours] = referenceTensor(cell.domain, [0, 0, 0], [test, trial], [[i, j]]);
    return Rational.sum(integrals).mul(Rational.of(2, patches.length)).equals(ours);
  });
}

/** A scalene triangle with rational sides, and so with rational normals. */
const TRIANGLE = rationalTriangle([Rational.of(1, 5), Rational.of(5, 2), Rational.of(-4, 3)], Rational.of(7, 4));
const exact = (value: Rational | number): string =>
  `(${(typeof value === "number" ? Rational.fromNumber(value) : value).toString()})`;
const symbol = (name: string): string => exact(TRIANGLE(name)!);

/** A functional of the function with the given pieces, in algebrite's language. Vertex 0 is the origin. */
function applied(
  { entity: { kind, index }, derivative, at, moment }: PlacedFunctional,
  pieces: readonly Polynomial[],
): string {
  const vertices = ["x", "y"].map((axis) => ["0", symbol(`e2${axis}`), `(-${symbol(`e1${axis}`)})`]);
  const coordinate = (k: number): string => {
    const [x, y] = vertices.map((values) => values[startOf(k)]);
    return `((${symbol(`e${k}x`)}*(y-${y})-${symbol(`e${k}y`)}*(x-${x}))/${symbol("det")})`;
  };
  const piece = typeof at === "object" ? pieceHolding(at) : kind === "edge" ? index : endOf(index);
  const [tx, ty] = ["x", "y"].map((axis) => `${symbol(`e${index}${axis}`)}/${symbol(`length${index}`)}`);
  const directions: Record<string, string[]> = {
    x: ["1", "0"],
    y: ["0", "1"],
    t: [tx, ty],
    n: [`${symbol("sign")}*${ty}`, `(-${symbol("sign")})*${tx}`],
  };
  const along = moment === undefined && typeof at === "number" ? exact(at) : "s";
  const weights = corners.map((i) => {
    if (kind === "edge") return i === index ? "0" : i === endOf(index) ? along : `(1-${along})`;
    if (typeof at !== "object") return exact(+(i === index));
    // Rounded coordinates need not sum to one, so the last is what the others leave.
    return i < 2 ? exact(at[i]) : `(1-${exact(at[0])}-${exact(at[1])})`;
  });
  const [x, y] = vertices.map((values) => `${weights[1]}*${values[1]}+${weights[2]}*${values[2]}`);
  return [
    `f=${pieceOf(pieces, piece)
      .toString()
      .replace(/L(\d)/g, (_, k: string) => coordinate(Number(k)))}`,
    ...[...derivative].map((letter) => `f=${directions[letter][0]}*d(f,x)+${directions[letter][1]}*d(f,y)`),
    `f=eval(subst(${y},y,subst(${x},x,f)))`,
    moment === undefined ? "f" : `defint(f*eval(subst(2*s-1,z,legendre(z,${moment}))),s,0,1)`,
  ].join("\n");
}

/** algebrite's verdicts on sampled values of dofs and constraints on shape functions. */
function dofVerdicts({ parts }: ShapeFunctions): Verdict[] {
  const pick = picker(1974);
  const evaluate = substitution((name) => constant(TRIANGLE(name)!));
  return parts.flatMap(({ basis, reference, copy }) => {
    if (basis.kind !== "dual" || copy > 0) return [];
    const dofs = basis.functionals.filter(({ constraint }) => !constraint);
    return range(SAMPLES).flatMap((sample) => {
      const dof = pick(dofs);
      const unit = dofs.map((other) => constant(+(other === dof)));
      const weights = toReference(reference.map, unit).map((e) => (evaluate(e) as { value: Rational }).value);
      // Its own dof gives one; any other, and any constraint, gives zero.
      const functional = sample % 2 === 0 ? dof : pick(basis.functionals.slice(-Math.ceil(dofs.length / 2)));
      // Its integrals over a cell take too long.
      if (functional.weight) return [];
      const run = (algebrite as { run(script: string): string }).run;
      const script = `clearall\n${applied(functional, combination(weights, reference.functions))}`;
      return [fractionFrom(() => run(script))?.equals(Rational.of(+(functional === dof)))];
    });
  });
}

/** Both systems are asked about the straight triangle in the plane alone. */
export const checkAlgebra = (shapes: ShapeFunctions): Check[] =>
  shapes.geometry !== planeTriangle
    ? []
    : [
        ...secondOpinion("nerdamer", "entries of the reference tensors", integralVerdicts(shapes)),
        ...secondOpinion("algebrite", "dofs of shape functions", dofVerdicts(shapes)),
      ];
