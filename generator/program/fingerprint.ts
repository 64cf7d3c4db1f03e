/**
 * Tells equal expressions apart from unequal ones without expanding them, by exact evaluation modulo a large prime at
 * fixed pseudo-random points (Schwartz 1980). Unequal expressions of degree d agree with a chance near (d / 2^61)^2.
 */
import { memoise } from "../algebra/lists.js";
import type { Rational } from "../algebra/rational.js";
import type { Expression } from "./expression.js";

const prime = 2n ** 61n - 1n;
const reduce = (n: bigint): bigint => ((n % prime) + prime) % prime;

function reciprocal(n: bigint): bigint {
  let [r, nextR, t, nextT] = [prime, n, 0n, 1n];
  while (nextR !== 0n) [r, nextR, t, nextT] = [nextR, r % nextR, nextT, t - (r / nextR) * nextT];
  return reduce(t);
}

const residue = ({ numerator, denominator }: Rational): bigint =>
  reduce(denominator === 1n ? numerator : numerator * reciprocal(denominator % prime));

function scramble(text: string): bigint {
  let state = 0x9e3779b97f4a7c15n % prime;
  for (const character of `${text}...`) state = (state * state + BigInt(character.codePointAt(0)!)) % prime;
  return state;
}

/** Equal for equal expressions. `negative` is the key of the negated expression; zero is its own negative. */
export interface Fingerprint {
  readonly key: string;
  readonly negative: string;
}

/**
 * Each probe gives values to the symbols that are tied by identities, and leaves the free ones undefined.
 * Functions such as `sqrt` are opaque: only the same function of an equal argument is equal.
 */
export function fingerprinting(
  probes: readonly ((name: string) => Rational | undefined)[],
): (e: Expression) => Fingerprint {
  const evaluators = probes.map((probe, seed) => {
    const evaluate = memoise((e: Expression): bigint => {
      if (e.tag === "constant") return residue(e.value);
      if (e.tag === "load") return scramble(`${seed} ${e.buffer.name} ${JSON.stringify(e.index)}`);
      if (e.tag === "symbol") {
        const tied = probe(e.name);
        return tied ? residue(tied) : scramble(`${seed} ${e.name}`);
      }
      const a = evaluate(e.a);
      if (e.tag !== "binary") return e.tag === "neg" ? reduce(-a) : scramble(`${seed} ${e.name} ${a}`);
      const b = evaluate(e.b);
      if (e.operator === "add" || e.operator === "sub") return reduce(e.operator === "add" ? a + b : a - b);
      if (e.operator === "mul") return (a * b) % prime;
      if (e.operator === "div") return (a * reciprocal(b)) % prime;
      return e.operator === "when"
        ? (scramble(`${seed} when ${a}`) * b) % prime
        : scramble(`${seed} ${a} ${e.operator} ${b}`);
    });
    return evaluate;
  });
  return (e) => {
    const values = evaluators.map((evaluate) => evaluate(e));
    return { key: values.join(), negative: values.map((value) => reduce(-value)).join() };
  };
}
