// The functions that JavaScript lacks, in doubles. Their error bounds are in `elementary.ts`.

const ROOT_PI = Math.sqrt(Math.PI);
/** Below this the series for erf is quick; above it the continued fraction for erfc is. */
const SERIES_BELOW = 2;

export function erf(x: number): number {
  const size = Math.abs(x);
  if (!(size < SERIES_BELOW)) return Math.sign(x) * (1 - erfc(size));
  // Abramowitz and Stegun, 7.1.6: all terms have one sign.
  let sum = size;
  for (let term = size, odd = 3; term > sum * 1e-17; odd += 2) {
    term *= (2 * x * x) / odd;
    sum += term;
  }
  return (Math.sign(x) * 2 * sum * Math.exp(-x * x)) / ROOT_PI;
}

export function erfc(x: number): number {
  if (x <= -SERIES_BELOW) return 2 - erfc(-x);
  if (x < SERIES_BELOW) return 1 - erf(x);
  // The even part of Abramowitz and Stegun, 7.1.14, from its far end.
  const square = x * x;
  let tail = 0;
  for (let n = Math.ceil(6 + 110 / square); n > 0; n--) {
    tail = (n * (n - 0.5)) / (square + 2 * n + 0.5 - tail);
  }
  return (x * Math.exp(-square)) / (ROOT_PI * (square + 0.5 - tail));
}

/** B(2k) / (2k (2k − 1)) for k from 1: the coefficients of Stirling's series in 1/x^(2k − 1). */
export const STIRLING = [
  1 / 12,
  -1 / 360,
  1 / 1260,
  -1 / 1680,
  1 / 1188,
  -691 / 360360,
  1 / 156,
  -3617 / 122400,
];
/** From here up, the series' next term and each of its first derivatives are below 1e-17. */
export const STIRLING_FROM = 12;
/** Further down, the recurrence takes too many steps and its product overflows. */
export const LEAST_GAMMA_ARGUMENT = -150;

export function gamma(x: number): number {
  if (!(x > LEAST_GAMMA_ARGUMENT)) return NaN;
  let product = 1;
  let shift = 0;
  for (; x + shift < STIRLING_FROM; shift++) product *= x + shift;
  const z = x + shift;
  const series = STIRLING.reduceRight((sum, coefficient) => coefficient + sum / (z * z), 0) / z;
  return (Math.sqrt((2 * Math.PI) / z) * Math.exp(z * Math.log(z) - z + series)) / product;
}
