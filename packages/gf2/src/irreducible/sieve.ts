// Quick reasons for which a polynomial must have a factor.

const MAX_FIELD_DEGREE = 20;

interface SmallField {
  /** The powers of a generator. */
  readonly powers: Int32Array;
  /** The logarithm of one root of each irreducible polynomial of the field's own degree. */
  readonly roots: Int32Array;
}

const fields: (SmallField | undefined)[] = [];

/**
 * Whether x^n + x^k + 1 is a square, or has an even number of factors by Swan, "Factorization of
 * polynomials over finite fields" (1962).
 */
export function isRuledOutBySwan(n: number, given: number): boolean {
  if (n % 2 === 0) return given % 2 === 0 || (n !== 2 * given && ((n * given) / 2) % 4 <= 1);
  const k = given % 2 === 0 ? given : n - given;
  return ((2 * n) % k === 0) === (n % 8 === 1 || n % 8 === 7);
}

/** Whether it has a root in a small field. The fields are as many as the full test's time justifies. */
export function hasSmallFactor(exponents: readonly number[]): boolean {
  const [degree] = exponents;
  const affordable = Math.floor(2 * Math.log2(degree) - 7 - Math.log2(exponents.length / 3));
  const reach = Math.min(Math.max(affordable, 6), MAX_FIELD_DEGREE, degree >> 1);
  for (let bits = 2; bits <= reach; bits++) {
    const { powers, roots } = (fields[bits] ??= smallField(bits));
    const order = powers.length;
    const reduced = exponents.slice(0, -1).map((exponent) => exponent % order);
    for (const root of roots) {
      let sum = 1;
      for (const exponent of reduced) {
        const product = exponent * root;
        sum ^= powers[product - Math.floor(product / order) * order];
      }
      if (sum === 0) return true;
    }
  }
  return false;
}

function smallField(bits: number): SmallField {
  const order = 2 ** bits - 1;
  const powers = new Int32Array(order);
  for (let modulus = order + 4, length = 0; length < order; modulus += 2) {
    length = 0;
    for (
      let power = 1;
      length === 0 || power !== 1;
      power = power > order >> 1 ? (power << 1) ^ modulus : power << 1
    ) {
      powers[length++] = power;
    }
  }
  // Conjugates have logarithms that are rotations of each other; the least stands for them.
  const roots: number[] = [];
  for (let root = 1; root < order; root += 2) {
    let turns = 1;
    while (turns < bits && (((root << turns) & order) | (root >> (bits - turns))) > root) turns++;
    if (turns === bits) roots.push(root);
  }
  return { powers, roots: Int32Array.from(roots) };
}
