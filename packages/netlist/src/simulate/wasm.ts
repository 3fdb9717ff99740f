// The few parts of the WebAssembly binary format that the simulator needs. Assemblers take longer
// to load than a simulator may take to start.

export const OP = {
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  branchIf: 0x0d,
  call: 0x10,
  select: 0x1b,
  get: 0x20,
  set: 0x21,
  tee: 0x22,
  load: 0x29,
  loadDouble: 0x2b,
  store: 0x37,
  storeDouble: 0x39,
  const32: 0x41,
  const64: 0x42,
  lt32: 0x49,
  eq: 0x51,
  ltSigned: 0x53,
  lt: 0x54,
  add32: 0x6a,
  mul32: 0x6c,
  and32: 0x71,
  or32: 0x72,
  xor32: 0x73,
  add: 0x7c,
  sub: 0x7d,
  mul: 0x7e,
  and: 0x83,
  or: 0x84,
  xor: 0x85,
  shiftLeft: 0x86,
  shiftRightSigned: 0x87,
  shiftRight: 0x88,
  narrow: 0xa7,
  widen: 0xad,
  toDouble: 0xb9,
  fromDouble: 0xb0,
} as const;

export const NO_RESULT = 0x40;
export const PAGE_BYTES = 65_536;
const I32 = 0x7f;
const I64 = 0x7e;

/** A function with 32-bit parameters, 64-bit locals and no result. */
export class WasmFunction {
  readonly code: number[] = [];
  private locals = 0;

  constructor(readonly parameters: number) {}

  op(...codes: number[]): this {
    this.code.push(...codes);
    return this;
  }

  get(local: number): this {
    return this.op(OP.get, ...unsigned(local));
  }

  set(local: number): this {
    return this.op(OP.set, ...unsigned(local));
  }

  /** Moves the top of the stack into a new local, and returns that local. */
  save(): number {
    const local = this.parameters + this.locals++;
    this.set(local);
    return local;
  }

  const32(value: number): this {
    return this.op(OP.const32, ...signed(BigInt(value | 0)));
  }

  const64(value: bigint | number): this {
    return this.op(OP.const64, ...signed(BigInt.asIntN(64, BigInt(value))));
  }

  /** A load or a store of eight bytes, at the address on the stack plus `offset`. */
  access(code: number, offset: number): this {
    return this.op(code, 3, ...unsigned(offset));
  }

  call(position: number): this {
    return this.op(OP.call, ...unsigned(position));
  }

  body(): number[] {
    return sized([1, ...unsigned(this.locals), I64].concat(this.code, OP.end));
  }
}

/** A module that imports its memory as `m.m` and exports its last function as `f`. */
export function assemble(functions: readonly WasmFunction[]): Uint8Array<ArrayBuffer> {
  const typeOf = ({ parameters }: WasmFunction): number[] => [
    0x60,
    parameters,
    ...Array<number>(parameters).fill(I32),
    0,
  ];
  const [m, f] = [
    [1, 0x6d],
    [1, 0x66],
  ];
  const pieces = [
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, functions.map(typeOf)),
    ...section(2, [[...m, ...m, 2, 0, 0]]),
    ...section(
      3,
      functions.map((_, position) => unsigned(position)),
    ),
    ...section(7, [[...f, 0, ...unsigned(functions.length - 1)]]),
    ...section(
      10,
      functions.map((each) => each.body()),
    ),
  ];
  const bytes = new Uint8Array(totalLength(pieces));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}

function section(id: number, entries: readonly number[][]): number[][] {
  const content = [unsigned(entries.length), ...entries];
  return [[id, ...unsigned(totalLength(content))], ...content];
}

function totalLength(pieces: readonly number[][]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

function sized(bytes: number[]): number[] {
  return unsigned(bytes.length).concat(bytes);
}

function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

function signed(value: bigint): number[] {
  const low = Number(value & 127n);
  return value >= -64n && value < 64n ? [low] : [low | 128, ...signed(value >> 7n)];
}
