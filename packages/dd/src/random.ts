import { checkWhole } from "./errors.js";

/** Seeded random integers of any size, from Doty-Humphrey's small fast counting generator. */
export class Random {
  private a = 0;
  private b: number;
  private c: number;
  private counter = 1;

  constructor(seed: number) {
    checkWhole("the seed", seed, 0, Number.MAX_SAFE_INTEGER);
    this.b = seed | 0;
    this.c = Math.floor(seed / 2 ** 32);
    for (let round = 0; round < 15; round++) this.word();
  }

  /** Uniform from 0 up to, but not including, `bound`. */
  below(bound: bigint): bigint {
    const bits = bound.toString(2).length;
    for (;;) {
      let digits = "0x";
      for (let have = 0; have < bits; have += 32)
        digits += this.word().toString(16).padStart(8, "0");
      const value = BigInt.asUintN(bits, BigInt(digits));
      if (value < bound) return value;
    }
  }

  private word(): number {
    const result = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }
}
