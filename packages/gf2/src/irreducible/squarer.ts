// Repeated squaring modulo a polynomial, which is all the time that a test of irreducibility takes.
import { LimitError } from "@lutsmith/base";
import { Polynomial } from "../polynomial/polynomial.js";
import { WASM } from "./bits-wasm.js";

/** The room around each string of bits, which the kernel reads and writes past its ends. */
const GUARD = 64;
const MAX_DENSE_DEGREE = 2 ** 15;
const MAX_SPARSE_PASSES = 256;

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly spread: (to: number, from: number, length: number) => void;
  readonly shiftDown: (to: number, from: number, length: number, by: number) => void;
  readonly addShifted: (to: number, from: number, length: number, by: number) => void;
}

let loaded: Kernel | undefined;

/** A power of x modulo a polynomial. All instances share one memory, so only the newest is valid. */
export class PowerOfX {
  private readonly kernel: Kernel;
  private readonly bytes: Uint8Array;
  private readonly lower: readonly number[];
  /** The degree that residues stay below: the modulus's, or for the table the next whole byte. */
  private readonly bits: number;
  private readonly length: number;
  private readonly usesTable: boolean;
  private value: number;
  private spare: number;
  private readonly high: number;
  private readonly table: number;

  /** Starts at x^0. `exponents` fall, and the degree is at least 2. */
  constructor(private readonly exponents: readonly number[]) {
    const [degree, ...lower] = exponents;
    const passes = passesFor(exponents);
    this.lower = lower;
    this.usesTable = passes > Math.min(degree / 8, MAX_SPARSE_PASSES);
    if (this.usesTable && degree > MAX_DENSE_DEGREE) {
      throw new LimitError(
        `the degree is ${degree}; the limit is 2^15 for a polynomial with many terms or close leading ones`,
      );
    }
    this.bits = this.usesTable ? 8 * Math.ceil(degree / 8) : degree;
    this.length = 16 * Math.ceil((this.bits + 8) / 128);
    const slot = 2 * this.length + 2 * GUARD;
    [this.value, this.spare, this.high, this.table] = [0, 1, 2, 3].map(
      (place) => GUARD + place * slot,
    );
    const size = this.table + (this.usesTable ? 256 * (this.length + GUARD) : 0);
    this.kernel = loaded ??= load();
    this.kernel.memory.grow(
      Math.max(Math.ceil((size - this.kernel.memory.buffer.byteLength) / 2 ** 16), 0),
    );
    this.bytes = new Uint8Array(this.kernel.memory.buffer).fill(0, 0, size);
    if (this.usesTable) this.fillTable();
    this.bytes[this.value] = 1;
  }

  /** Squares, and then multiplies by x if `shift` is 1. */
  square(shift = 0): void {
    const { kernel, bytes, length, value, spare } = this;
    if (shift === 0) {
      kernel.spread(spare, value, length);
    } else {
      kernel.spread(this.high, value, length);
      bytes.fill(0, spare, spare + 2 * length);
      kernel.addShifted(spare, this.high, 2 * length, 1);
    }
    this.value = spare;
    this.spare = value;
    if (this.usesTable) this.reduceByTable();
    else this.reduceByTerms();
  }

  /** The present power, fully reduced. */
  residue(): Polynomial {
    const words = new Uint32Array(this.kernel.memory.buffer, this.value, this.length / 4);
    const residue = Polynomial.ofWords(words);
    return this.usesTable ? residue.divide(Polynomial.from(this.exponents)).remainder : residue;
  }

  /** Takes off what lies above the degree, and adds it back once for each lower term. */
  private reduceByTerms(): void {
    const { kernel, bytes, bits, lower, value, high } = this;
    const edge = value + (bits >> 3);
    for (let excess = bits; excess > 0; excess += lower[0] - bits) {
      const length = (excess >> 3) + 2;
      kernel.shiftDown(high, edge, length, bits & 7);
      bytes[edge] &= (1 << (bits & 7)) - 1;
      // A call of fill costs more than a short loop.
      if (length < 16) for (let k = 1; k <= length; k++) bytes[edge + k] = 0;
      else bytes.fill(0, edge + 1, edge + length + 1);
      for (const exponent of lower)
        kernel.addShifted(value + (exponent >> 3), high, length, exponent & 7);
    }
  }

  /** Clears a byte at a time from the top, by adding the multiple of the modulus that starts with it. */
  private reduceByTable(): void {
    const { kernel, bytes, value, table, length } = this;
    const count = this.bits / 8;
    for (let offset = count - 1; offset >= 0; offset--) {
      kernel.addShifted(
        value + offset,
        table + bytes[value + count + offset] * (length + GUARD),
        length,
        0,
      );
    }
  }

  private fillTable(): void {
    const { kernel, bytes, high, table, length, bits } = this;
    const entry = (top: number): number => table + top * (length + GUARD);
    for (const exponent of this.exponents.map((each) => each + bits - this.exponents[0]))
      bytes[high + (exponent >> 3)] |= 1 << (exponent & 7);
    const tops = [0];
    for (let shift = 0; shift < 8; shift++) {
      for (const top of [...tops]) {
        bytes.copyWithin(this.spare, entry(top), entry(top) + length);
        kernel.addShifted(this.spare, high, length, shift);
        tops.push(bytes[this.spare + bits / 8]);
        bytes.copyWithin(entry(bytes[this.spare + bits / 8]), this.spare, this.spare + length);
      }
    }
  }
}

/** About how many passes over a residue a reduction by the terms takes. */
export function passesFor([degree, ...lower]: readonly number[]): number {
  return (lower.length * degree) / (degree - lower[0]);
}

function load(): Kernel {
  const module = new WebAssembly.Module(Uint8Array.from(atob(WASM), (byte) => byte.charCodeAt(0)));
  return new WebAssembly.Instance(module).exports as unknown as Kernel;
}
