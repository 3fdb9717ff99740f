import { natural } from "./errors.js";

const WARM_UP_ROUNDS = 16;

/** Seeded random numbers from Doty-Humphrey's sfc32. They are not fit for secrets. */
export class Random {
  private a = 0;
  private b = 0;
  private c = 0;
  private counter = 1;

  constructor(seed: bigint | number) {
    let rest = natural("the seed", seed);
    do {
      this.b ^= Number(BigInt.asIntN(32, rest));
      for (let round = 0; round < WARM_UP_ROUNDS; round++) this.word();
      rest >>= 32n;
    } while (rest > 0n);
  }

  /** A source of whole numbers below `bound`. Rejection makes each exactly as likely. */
  below(bound: bigint): () => bigint {
    const width = (bound - 1n).toString(2).length;
    return () => {
      for (;;) {
        const candidate = this.bits(width);
        if (candidate < bound) return candidate;
      }
    };
  }

  private bits(width: number): bigint {
    if (width <= 32) return BigInt(this.word() >>> (32 - width));
    const low = 32 * Math.ceil(width / 64);
    return (this.bits(width - low) << BigInt(low)) | this.bits(low);
  }

  private word(): number {
    const result = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }
}
