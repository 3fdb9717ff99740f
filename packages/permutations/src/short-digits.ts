// Factorial digits of values of a few words. Each bigint operation allocates, so doubles are faster.

/** The most digits whose values are all below 2^128. */
export const MAX_IN_LIMBS = 34;

const LIMB = 2 ** 32;
/** A remainder below this, with one more limb, is exact in a double. */
const MAX_DIVISOR = 2 ** 20;

const wide = new BigUint64Array(2);
const limbs = new Uint32Array(wide.buffer);
wide[0] = 1n;
/** 1 on a big-endian machine, where the halves of each 64-bit word are swapped. */
const SWAP = limbs[1];

/** Runs of radices from 1 up, each with a product that is a safe divisor. */
const RUNS: { readonly end: number; readonly size: number }[] = [];
for (let end = 1; end <= MAX_IN_LIMBS;) {
  let size = 1;
  while (size * end <= MAX_DIVISOR) size *= end++;
  RUNS.push({ end, size });
}

/** Fills `digits`, the most significant first, with those of a value that they can hold. */
export function splitInLimbs(value: bigint, digits: number[]): void {
  const n = digits.length;
  wide[0] = value;
  wide[1] = n > 20 ? value >> 64n : 0n;
  let top = 3;
  for (let run = 0, radix = 1; radix <= n; run++) {
    const { end, size } = RUNS[run];
    while (top > 0 && limbs[top ^ SWAP] === 0) top--;
    let remainder = 0;
    for (let at = top; at >= 0; at--) {
      const dividend = remainder * LIMB + limbs[at ^ SWAP];
      const quotient = Math.floor(dividend / size);
      limbs[at ^ SWAP] = quotient;
      remainder = dividend - quotient * size;
    }
    for (let rest = remainder | 0; radix < end && radix <= n; radix++) {
      const quotient = (rest / radix) | 0;
      digits[n - radix] = (rest - Math.imul(quotient, radix)) | 0;
      rest = quotient;
    }
  }
}
