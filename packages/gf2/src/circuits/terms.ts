// Polynomials in a circuit. Sums spend a gate only where both sides have a bit.
import { type Builder, type Signal, uint } from "@lutsmith/netlist";

/** `bits` times x^`low`. */
export interface Shifted {
  readonly bits: Signal;
  readonly low: number;
}

/** The sum, as a balanced tree. */
export function sumOf(m: Builder, terms: readonly Shifted[]): Shifted {
  if (terms.length === 1) return terms[0];
  const half = terms.length >> 1;
  const [a, b] = [sumOf(m, terms.slice(0, half)), sumOf(m, terms.slice(half))].sort(
    (p, q) => p.low - q.low,
  );
  const offset = b.low - a.low;
  if (offset >= a.bits.width)
    return {
      low: a.low,
      bits: m.concat([a.bits, m.constant(0).wrap(uint(offset - a.bits.width)), b.bits]),
    };
  const shared = Math.min(a.bits.width - offset, b.bits.width);
  const both = a.bits.slice(offset, shared).xor(b.bits.slice(0, shared));
  return {
    low: a.low,
    bits: m.concat([
      a.bits.slice(0, offset),
      both,
      a.bits.slice(offset + shared),
      b.bits.slice(shared),
    ]),
  };
}

/** A row of AND gates for each bit of b, and (n − 1)² XOR gates. */
export function schoolbook(m: Builder, a: Signal, b: Signal): Signal {
  return sumOf(
    m,
    Array.from({ length: b.width }, (_, low) => ({ low, bits: a.and(b.bit(low).repeat(a.width)) })),
  ).bits;
}

/** Three products of half the size, down to `leafBits`. The factors have one width. */
export function karatsuba(m: Builder, a: Signal, b: Signal, leafBits: number): Signal {
  if (a.width <= leafBits) return schoolbook(m, a, b);
  const half = Math.ceil(a.width / 2);
  const [lows, highs] = [
    [a, b].map((factor) => factor.slice(0, half)),
    [a, b].map((factor) => factor.slice(half)),
  ];
  const sums = lows.map(
    (low, k) =>
      sumOf(m, [
        { low: 0, bits: low },
        { low: 0, bits: highs[k] },
      ]).bits,
  );
  const [low, high, middle] = [lows, highs, sums].map(([p, q]) => karatsuba(m, p, q, leafBits));
  // (1 + x^h)(low + x^h · high) + x^h · middle shares the sum of the two outer products.
  const outer = sumOf(m, [
    { low: 0, bits: low },
    { low: half, bits: high },
  ]).bits;
  return sumOf(m, [
    { low: 0, bits: outer },
    { low: half, bits: outer },
    { low: half, bits: middle },
  ]).bits.slice(0, 2 * a.width - 1);
}

/** The remainder modulo the polynomial with these falling exponents. */
export function reduced(m: Builder, bits: Signal, exponents: readonly number[]): Signal {
  const [degree, second] = exponents;
  const spacing = degree - second;
  const isEven =
    exponents.length > 3 && exponents.every((exponent, k) => exponent === degree - k * spacing);
  // An all-one or equally spaced polynomial divides x^(n + d) + 1, which is far cheaper to reduce by.
  return divided(m, isEven ? divided(m, bits, [degree + spacing, 0]) : bits, exponents).wrap(
    uint(degree),
  );
}

/** Long division, as many bits at a time as do not reach each other. It takes a gate for each bit and lower term. */
function divided(m: Builder, dividend: Signal, [degree, ...lower]: readonly number[]): Signal {
  const reach = degree - lower[0];
  const mask = lower.reduce((sum, exponent) => sum | (1n << BigInt(exponent)), 0n);
  let rest = dividend;
  while (rest.width > degree) {
    const low = Math.max(rest.width - reach, degree) - degree;
    const quotient = rest.slice(degree + low);
    const added =
      lower.length <= Math.max(quotient.width, 8)
        ? lower.map((exponent) => ({ low: low + exponent, bits: quotient }))
        : Array.from({ length: quotient.width }, (_, k) => ({
            low: low + k,
            bits: quotient
              .bit(k)
              .repeat(lower[0] + 1)
              .and(mask),
          }));
    rest = added.reduce((sum, term) => sumOf(m, [sum, term]), {
      low: 0,
      bits: rest.slice(0, degree + low),
    }).bits;
  }
  return rest;
}
