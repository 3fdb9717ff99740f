/** Seeded random numbers (Marsaglia's xorshift), so that a search repeats. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = mix(seed + 1) || 1;
  }

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 1) % bound;
  }
}

/** Scatters the bits of a 32-bit number, for hashing. */
export function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
