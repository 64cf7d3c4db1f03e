/** The greatest common divisor, never negative. */
function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

const bitLength = (n: bigint): number => n.toString(2).length;

/** An exact fraction in lowest terms, with a positive denominator. */
export class Rational {
  static readonly zero = new Rational(0n, 1n);
  static readonly one = new Rational(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  static of(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
    const [n, d] = [BigInt(numerator), BigInt(denominator)];
    if (d === 1n) return new Rational(n, d);
    if (d === 0n) throw new RangeError("division by zero");
    const divisor = d < 0n ? -gcd(n, d) : gcd(n, d);
    return new Rational(n / divisor, d / divisor);
  }

  /** The simplest convergent that rounds to `x`, so that `1 / 12` and `0.3` mean what they say. */
  static fromNumber(x: number): Rational {
    if (!Number.isFinite(x)) throw new RangeError(`${x} is not a finite number`);
    let [scaled, d] = [Math.abs(x), 1n];
    for (; !Number.isInteger(scaled); d *= 2n) scaled *= 2;
    let n = BigInt(scaled);
    let [p, q, previousP, previousQ] = [1n, 0n, 0n, 1n];
    for (;;) {
      const whole = n / d;
      [p, q, previousP, previousQ] = [whole * p + previousP, whole * q + previousQ, p, q];
      [n, d] = [d, n % d];
      const convergent = new Rational(x < 0 ? -p : p, q);
      if (d === 0n || convergent.toNumber() === x) return convergent;
    }
  }

  static sum(values: readonly Rational[]): Rational {
    return values.reduce((a, b) => a.add(b), Rational.zero);
  }

  /** The largest rational of which all the values are whole multiples; one if all are zero. */
  static content(values: readonly Rational[]): Rational {
    let [n, d] = [0n, 1n];
    for (const { numerator, denominator } of values) {
      if (n !== 1n) n = gcd(n, numerator);
      if (d % denominator !== 0n) d *= denominator / gcd(d, denominator);
    }
    return n === 0n ? Rational.one : Rational.of(n, d);
  }

  get isZero(): boolean {
    return this.numerator === 0n;
  }

  get isOne(): boolean {
    return this.numerator === 1n && this.denominator === 1n;
  }

  get isNegative(): boolean {
    return this.numerator < 0n;
  }

  add(b: Rational): Rational {
    if (this.isZero) return b;
    if (b.isZero) return this;
    return Rational.of(
      this.numerator * b.denominator + b.numerator * this.denominator,
      this.denominator * b.denominator,
    );
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  abs(): Rational {
    return this.isNegative ? this.neg() : this;
  }

  sub(b: Rational): Rational {
    return this.add(b.neg());
  }

  mul(b: Rational): Rational {
    if (this.isZero || b.isZero) return Rational.zero;
    return Rational.of(this.numerator * b.numerator, this.denominator * b.denominator);
  }

  div(b: Rational): Rational {
    return Rational.of(this.numerator * b.denominator, this.denominator * b.numerator);
  }

  pow(exponent: number): Rational {
    const k = BigInt(Math.abs(exponent));
    const power = new Rational(this.numerator ** k, this.denominator ** k);
    return exponent < 0 ? Rational.one.div(power) : power;
  }

  equals(b: Rational): boolean {
    return this.numerator === b.numerator && this.denominator === b.denominator;
  }

  /** The nearest double: one rounding, however long the numerator and the denominator. */
  toNumber(): number {
    const n = this.isNegative ? -this.numerator : this.numerator;
    const d = this.denominator;
    if (n < 2n ** 53n && d < 2n ** 53n) return Number(this.numerator) / Number(d);
    // A quotient of 64 bits or more, with a sticky last bit, rounds as the exact one does.
    const shift = 65 - bitLength(n) + bitLength(d);
    const [top, bottom] = shift >= 0 ? [n << BigInt(shift), d] : [n, d << BigInt(-shift)];
    const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
    const half = Math.trunc(shift / 2);
    return (this.isNegative ? -1 : 1) * Number(quotient) * 2 ** -half * 2 ** (half - shift);
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}
