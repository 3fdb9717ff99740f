// Exactly uniform integers of any size, from Doty-Humphrey's sfc32. They are not fit for secrets.
// A seed's draws are part of what was released, so the two streams keep their own ways to start and to draw.
import { checkWhole } from "./errors.js";
import { bitLength, type Integer, natural } from "./integers.js";

/** Gives a whole number from 0 up to, but not including, `bound`. */
export type Uniform = (bound: bigint) => bigint;

class Sfc32 {
  private a = 0;
  private counter = 1;

  constructor(
    private b = 0,
    private c = 0,
  ) {}

  stir(bits: number, rounds: number): void {
    this.b ^= bits;
    for (let round = 0; round < rounds; round++) this.word();
  }

  word(): number {
    const result = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }

  /** The first word is the highest, and gives its own highest bits. */
  bits(width: number): bigint {
    if (width <= 32) return BigInt(this.word() >>> (32 - width));
    const low = 32 * Math.ceil(width / 64);
    return (this.bits(width - low) << BigInt(low)) | this.bits(low);
  }
}

/** The stream of the enumerators, for a seed of any size. */
export function uniformFromLongSeed(seed: Integer): Uniform {
  const source = new Sfc32();
  let rest = natural("the seed", seed);
  do {
    source.stir(Number(BigInt.asIntN(32, rest)), 16);
    rest >>= 32n;
  } while (rest > 0n);
  return (bound) => firstBelow(bound, bitLength(bound - 1n) || 1, (width) => source.bits(width));
}

/** The stream of the decision diagrams, for a seed below 2^53. */
export function uniformFromSeed(seed: number): Uniform {
  checkWhole("the seed", seed, 0, Number.MAX_SAFE_INTEGER);
  const source = new Sfc32(seed | 0, Math.floor(seed / 2 ** 32));
  source.stir(0, 15);
  const lowBits = (width: number): bigint =>
    BigInt.asUintN(width, source.bits(32 * Math.ceil(width / 32)));
  return (bound) => firstBelow(bound, bitLength(bound), lowBits);
}

function firstBelow(bound: bigint, width: number, draw: (width: number) => bigint): bigint {
  for (;;) {
    const candidate = draw(width);
    if (candidate < bound) return candidate;
  }
}
