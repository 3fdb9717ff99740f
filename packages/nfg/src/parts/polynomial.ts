/** Coefficients, the constant one first. */
export type Polynomial = readonly number[];

export function valueOf(polynomial: Polynomial, x: number): number {
  let sum = 0;
  for (let k = polynomial.length - 1; k >= 0; k--) sum = sum * x + polynomial[k];
  return sum;
}

/** polynomial(x) · (slope · x + offset) + constant. */
export function hornerStep(
  polynomial: Polynomial,
  slope: number,
  offset: number,
  constant: number,
): number[] {
  const result = [constant];
  for (let k = 0; k < polynomial.length; k++) {
    result[k] += polynomial[k] * offset;
    result.push(polynomial[k] * slope);
  }
  return result;
}

/** polynomial(slope · x + offset). */
export function substituted(polynomial: Polynomial, slope: number, offset: number): number[] {
  return polynomial.reduceRight<number[]>((sum, term) => hornerStep(sum, slope, offset, term), []);
}

/** Newton's divided differences of the points. */
export function dividedDifferences(xs: readonly number[], ys: readonly number[]): number[] {
  const table = ys.slice();
  for (let order = 1; order < table.length; order++) {
    for (let k = table.length - 1; k >= order; k--) {
      table[k] = (table[k] - table[k - 1]) / (xs[k] - xs[k - order]);
    }
  }
  return table;
}

/** The polynomial with these divided differences. */
export function fromNewton(xs: readonly number[], differences: readonly number[]): number[] {
  return differences.reduceRight<number[]>((sum, term, k) => hornerStep(sum, 1, -xs[k], term), []);
}

/** The polynomial of this degree with leading coefficient 1 that stays smallest on an interval. */
export function monicChebyshev(degree: number, low: number, high: number): number[] {
  let product = [1];
  for (let k = 0; k < degree; k++) {
    const root = (low + high + (high - low) * Math.cos(((k + 0.5) * Math.PI) / degree)) / 2;
    product = hornerStep(product, 1, -root, 0);
  }
  return product;
}

/** Up to `count` integers from `first` to `last`, ascending, and denser toward the ends. */
export function chebyshevCodes(first: number, last: number, count: number): number[] {
  const codes = [first];
  for (let k = 1; k < count; k++) {
    const code =
      first + Math.round(((last - first) * (1 - Math.cos((k * Math.PI) / (count - 1)))) / 2);
    if (code > codes[codes.length - 1]) codes.push(code);
  }
  return codes;
}
