import { Rational } from "./rational.js";

/** Exponents by variable. They are never zero, and may be negative. */
export type Powers = Readonly<Record<string, number>>;

export interface Monomial {
  readonly coefficient: Rational;
  readonly powers: Powers;
}

function keyOf(powers: Powers): string {
  let key = "";
  for (const name of Object.keys(powers).sort()) key += powers[name] === 1 ? `*${name}` : `*${name}^${powers[name]}`;
  return key;
}

function combine(a: Powers, b: Powers, times = 1): Powers {
  const powers: Record<string, number> = {};
  for (const name in { ...a, ...b }) {
    const exponent = (a[name] ?? 0) + times * (b[name] ?? 0);
    if (exponent !== 0) powers[name] = exponent;
  }
  return powers;
}

/** An exact polynomial in named variables. Negative exponents let it be divided by any monomial. */
export class Polynomial {
  static readonly zero = new Polynomial([]);
  static readonly one = Polynomial.constant(1);

  /** `terms` are distinct, nonzero and in a fixed order. */
  private constructor(readonly terms: readonly Monomial[]) {}

  static of(terms: Iterable<Monomial>): Polynomial {
    const like = new Map<string, Monomial>();
    for (const term of terms) {
      const key = keyOf(term.powers);
      const earlier = like.get(key);
      like.set(key, earlier ? { powers: term.powers, coefficient: earlier.coefficient.add(term.coefficient) } : term);
    }
    const sorted = [...like.keys()].sort().map((key) => like.get(key)!);
    return new Polynomial(sorted.filter((term) => !term.coefficient.isZero));
  }

  static constant(value: Rational | number): Polynomial {
    return Polynomial.of([{ coefficient: typeof value === "number" ? Rational.fromNumber(value) : value, powers: {} }]);
  }

  static variable(name: string, exponent = 1): Polynomial {
    return Polynomial.monomial([name], [exponent]);
  }

  static monomial(names: readonly string[], exponents: readonly number[]): Polynomial {
    const powers = combine(Object.fromEntries(names.map((name, i) => [name, exponents[i]])), {});
    return new Polynomial([{ coefficient: Rational.one, powers }]);
  }

  static sum(parts: readonly Polynomial[]): Polynomial {
    return Polynomial.of(parts.flatMap((part) => part.terms));
  }

  static product(parts: readonly Polynomial[]): Polynomial {
    return parts.reduce((a, b) => a.mul(b), Polynomial.one);
  }

  get isZero(): boolean {
    return this.terms.length === 0;
  }

  add(b: Polynomial): Polynomial {
    return Polynomial.sum([this, b]);
  }

  sub(b: Polynomial): Polynomial {
    return this.add(b.scale(-1));
  }

  scale(factor: Rational | number): Polynomial {
    const by = typeof factor === "number" ? Rational.fromNumber(factor) : factor;
    if (by.isZero) return Polynomial.zero;
    return new Polynomial(this.terms.map(({ coefficient, powers }) => ({ coefficient: coefficient.mul(by), powers })));
  }

  mul(b: Polynomial): Polynomial {
    return Polynomial.of(
      this.terms.flatMap((s) =>
        b.terms.map((t) => ({ coefficient: s.coefficient.mul(t.coefficient), powers: combine(s.powers, t.powers) })),
      ),
    );
  }

  /** Only a monomial has negative powers. */
  pow(exponent: number): Polynomial {
    if (exponent >= 0) return Polynomial.product(Array<Polynomial>(exponent).fill(this));
    if (this.terms.length !== 1) throw new RangeError(`cannot divide by ${this.toString()}`);
    const [{ coefficient, powers }] = this.terms;
    return new Polynomial([{ coefficient: coefficient.pow(exponent), powers: combine({}, powers, exponent) }]);
  }

  derivative(name: string): Polynomial {
    return Polynomial.of(
      this.terms.map(({ coefficient, powers }) => ({
        coefficient: coefficient.mul(Rational.of(powers[name] ?? 0)),
        powers: combine(powers, { [name]: -1 }),
      })),
    );
  }

  /** Replaces the given variables all at once, and leaves the others. */
  substitute(values: Readonly<Record<string, Polynomial>>): Polynomial {
    return Polynomial.sum(
      this.terms.map(({ coefficient, powers }) =>
        Polynomial.product(
          Object.entries(powers).map(([name, k]) => values[name]?.pow(k) ?? Polynomial.variable(name, k)),
        ).scale(coefficient),
      ),
    );
  }

  evaluate(value: (name: string) => Rational): Rational {
    return Rational.sum(
      this.terms.map(({ coefficient, powers }) =>
        Object.entries(powers).reduce((product, [name, k]) => product.mul(value(name).pow(k)), coefficient),
      ),
    );
  }

  /** The value in floating point. */
  approximate(value: (name: string) => number): number {
    let total = 0;
    for (const { coefficient, powers } of this.terms) {
      let product = coefficient.toNumber();
      for (const name in powers) {
        const factor = powers[name] < 0 ? 1 / value(name) : value(name);
        for (let k = Math.abs(powers[name]); k > 0; k--) product *= factor;
      }
      total += product;
    }
    return total;
  }

  /** Splits off the largest common monomial. `rest` has coprime whole coefficients, the first of them positive. */
  factorContent(): { readonly content: Polynomial; readonly rest: Polynomial } {
    if (this.isZero) return { content: Polynomial.zero, rest: Polynomial.one };
    const names = this.variables();
    const lowest = names.map((name) => Math.min(...this.terms.map((term) => term.powers[name] ?? 0)));
    const common = Polynomial.monomial(names, lowest);
    const reduced = this.mul(common.pow(-1));
    const size = Rational.content(reduced.terms.map((term) => term.coefficient));
    const scale = reduced.terms[0].coefficient.isNegative ? size.neg() : size;
    return { content: common.scale(scale), rest: reduced.scale(scale.pow(-1)) };
  }

  /** The quotient, if `divisor` divides this exactly. The divisor has no negative powers and no monomial factor. */
  divideExactly(divisor: Polynomial): Polynomial | undefined {
    const names = [...new Set([...this.variables(), ...divisor.variables()])];
    const leading = (p: Polynomial): Polynomial =>
      new Polynomial([
        p.terms.reduce((best, term) => {
          const name = names.find((v) => (term.powers[v] ?? 0) !== (best.powers[v] ?? 0))!;
          return (term.powers[name] ?? 0) > (best.powers[name] ?? 0) ? term : best;
        }),
      ]);
    const { content, rest } = this.factorContent();
    const reciprocal = leading(divisor).pow(-1);
    let [quotient, remainder] = [Polynomial.zero, rest];
    while (!remainder.isZero) {
      const step = leading(remainder).mul(reciprocal);
      if (Object.values(step.terms[0].powers).some((k) => k < 0)) return undefined;
      [quotient, remainder] = [quotient.add(step), remainder.sub(step.mul(divisor))];
    }
    return quotient.mul(content);
  }

  variables(): string[] {
    return [...new Set(this.terms.flatMap((term) => Object.keys(term.powers)))].sort();
  }

  /** A canonical text, which computer algebra systems read too. */
  toString(): string {
    return this.terms.map((term) => `(${term.coefficient.toString()})${keyOf(term.powers)}`).join("+") || "0";
  }
}
